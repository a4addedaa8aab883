"""Whether a copy is its source. It may be retargeted: in its language tags and its links to itself."""

import re
from pathlib import Path
from typing import Any, Literal
from zipfile import is_zipfile

from lxml import etree

from coverage_checker.reading import Reading, decode
from coverage_checker.tagged import local, parse_xml
from coverage_checker.word import parts

Sameness = Literal["bytes", "retargeted", "different"]

_LANGUAGE_TAG = re.compile(r"""(?im)\s(?:xml:)?lang=(["']?)[\w-]*\1|^lang(?:uage)?:.*$""")


def compare(source: Path, copy: Path) -> Sameness:
    if source.read_bytes() == copy.read_bytes():
        return "bytes"
    if is_zipfile(source):
        return _compare_package(source.read_bytes(), copy.read_bytes())
    before, after = (_LANGUAGE_TAG.sub("", decode(path.read_bytes())) for path in (source, copy))
    return "retargeted" if before == after.replace(copy.name, source.name) else "different"


def _compare_package(source: bytes, copy: bytes) -> Sameness:
    before, after = parts(source), parts(copy)
    if before == after:
        return "bytes"
    if before.keys() != after.keys():
        return "different"
    changed = (name for name in before if before[name] != after[name])
    same = all(
        name.endswith(".xml") and _untagged(before[name]) == _untagged(after[name]) for name in changed
    )
    return "retargeted" if same else "different"


def _untagged(part: bytes) -> list[tuple[Any, ...]]:
    root = parse_xml(part, Reading())
    etree.strip_elements(root, "{*}lang", "{*}themeFontLang", "{*}language", with_tail=False)
    for holder in ("{*}rPr", "{*}rPrDefault", "{*}docDefaults"):
        for element in list(root.iter(holder)):
            if len(element) == 0 and all(local(key) == "lang" for key in element.attrib):
                element.getparent().remove(element)
    return [
        (node.tag, len(node), node.text, node.tail, {k: v for k, v in node.items() if local(k) != "lang"})
        for node in root.iter("{*}*")
    ]
