"""Reads a Word package: every part that holds text, known by its root element."""

import re
from collections.abc import Iterator, Mapping, Sequence
from io import BytesIO
from typing import Any
from zipfile import ZipFile

from coverage_checker.reading import Reading
from coverage_checker.tagged import local, parse_xml

_TEXT_ROOTS = re.compile(
    "document|hdr|ftr|footnotes|endnotes|comments|chartSpace|userShapes|dataModel|drawing"
)
_CODE_STYLE = re.compile(r"(?i)code|verbatim|preformatted|Tok$")
_CODE_FONT = re.compile(r"(?i)courier|consolas|mono\b|menlo|lucida console")
_COUNTED = {
    "tbl": "tables",
    "tc": "cells",
    **dict.fromkeys(("drawing", "pict", "object"), "pictures"),
    "oMath": "formulas",
    "fldSimple": "fields",
    "hyperlink": "links",
    **dict.fromkeys(("footnoteReference", "endnoteReference", "commentReference"), "notes"),
    "bookmarkStart": "bookmarks",
    "sdt": "content controls",
    "p": "blocks",
}
_READ_ATTRIBUTES = {
    "docPr": ("descr", "title"),
    "shape": ("alt",),
    "textpath": ("string",),
    "hyperlink": ("tooltip",),
    "tblCaption": ("val",),
    "tblDescription": ("val",),
}


def parts(data: bytes) -> dict[str, bytes]:
    with ZipFile(BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist() if not name.endswith("/")}


def read_docx(data: bytes) -> Reading:
    reading = Reading()
    roots = [
        parse_xml(content, reading)
        for name, content in sorted(parts(data).items())
        # The glossary holds building blocks, which no page shows.
        if name.endswith((".xml", ".rels")) and "glossary/" not in name
    ]
    styles = {_attribute(style, "styleId"): style for root in roots for style in root.iterfind("{*}style")}
    for root in roots:
        if local(root.tag) == "coreProperties":
            reading.passages.append(root.findtext("{*}title") or "")
        elif _TEXT_ROOTS.fullmatch(local(root.tag)):
            _count(root, reading)
            reading.passages.extend(_labels(root))
            for paragraph in root.iter("{*}p"):
                reading.passages.append(_seen_text(paragraph, styles))
    return reading


def _count(root: Any, reading: Reading) -> None:
    depth = 0
    for element in root.iter("{*}*"):
        name = local(element.tag)
        if name in _COUNTED:
            reading.counts[_COUNTED[name]] += 1
        if name == "fldChar":
            kind = _attribute(element, "fldCharType")
            reading.counts["fields"] += kind == "begin"
            reading.flaws["field mark outside a field"] += kind != "begin" and depth == 0
            depth = max(0, depth + (kind == "begin") - (kind == "end"))
        elif name == "oMath":
            reading.kept.append("".join(text.text or "" for text in element.iter("{*}t")))
        elif name == "delText":
            reading.kept.append(element.text or "")
    reading.flaws["field without an end"] += depth
    for tag in ("{*}bookmarkStart", "{*}ins", "{*}del", "{*}docPr"):
        ids = [_attribute(element, "id") for element in root.iter(tag)]
        reading.flaws[f"repeated id of {local(tag)}"] += len(ids) - len(set(ids))


def _labels(root: Any) -> Iterator[str]:
    for element in root.iter("{*}*"):
        yield from (_attribute(element, name) for name in _READ_ATTRIBUTES.get(local(element.tag), ()))
    for cache in root.iter("{*}strCache", "{*}multiLvlStrCache", "{*}strLit"):
        yield from (value.text or "" for value in cache.iter("{*}v"))


def _seen_text(paragraph: Any, styles: Mapping[str, Any]) -> str:
    paragraph_styles = _lineage(_setting(paragraph, "{*}pPr/{*}pStyle"), styles)
    seen = []
    for element in paragraph.iter("{*}t", "{*}tab", "{*}br", "{*}cr", "{*}noBreakHyphen"):
        around = [local(ancestor.tag) for ancestor in element.iterancestors()]
        if next(element.iterancestors("{*}p")) is not paragraph or "moveFrom" in around or "del" in around:
            continue
        run = element.getparent()
        formatting = [run, *_lineage(_setting(run, "{*}rPr/{*}rStyle"), styles), *paragraph_styles]
        is_text = local(element.tag) == "t" and "oMath" not in around
        is_seen = is_text and not _is_hidden(formatting) and not any(map(_is_code, formatting))
        seen.append((element.text or "") if is_seen else " ")
    return "".join(seen)


def _lineage(style_id: str, styles: Mapping[str, Any]) -> list[Any]:
    """A style and those it is based on."""
    lineage: list[Any] = []
    while style_id in styles and styles[style_id] not in lineage:
        lineage.append(styles[style_id])
        style_id = _setting(lineage[-1], "{*}basedOn")
    return lineage


def _is_hidden(formatting: Sequence[Any]) -> bool:
    switch = next((switch for owner in formatting for switch in owner.iterfind("{*}rPr/{*}vanish")), None)
    return switch is not None and _attribute(switch, "val") not in ("0", "false", "off")


def _is_code(owner: Any) -> bool:
    fonts = (_attribute(fonts, "ascii") for fonts in owner.iterfind("{*}rPr/{*}rFonts"))
    return bool(_CODE_STYLE.search(_setting(owner, "{*}name"))) or any(map(_CODE_FONT.search, fonts))


def _setting(owner: Any, path: str) -> str:
    element = owner.find(path)
    return "" if element is None else _attribute(element, "val")


def _attribute(element: Any, name: str) -> str:
    """By local name, since strict and transitional files differ in their namespaces."""
    return next((str(value) for key, value in element.attrib.items() if local(key) == name), "")
