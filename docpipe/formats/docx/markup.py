"""Element names that read the same in transitional and strict files, whatever their prefixes."""

import re
from functools import lru_cache
from typing import TypeAlias

from lxml import etree

Element: TypeAlias = etree._Element

_PREFIXES = {
    "http://schemas.openxmlformats.org/wordprocessingml/2006/main": "w",
    "http://purl.oclc.org/ooxml/wordprocessingml/main": "w",
    "http://schemas.openxmlformats.org/officeDocument/2006/math": "m",
    "http://purl.oclc.org/ooxml/officeDocument/math": "m",
    "http://schemas.openxmlformats.org/markup-compatibility/2006": "mc",
    "http://schemas.openxmlformats.org/drawingml/2006/main": "a",
    "http://purl.oclc.org/ooxml/drawingml/main": "a",
    "http://schemas.openxmlformats.org/drawingml/2006/chart": "c",
    "http://purl.oclc.org/ooxml/drawingml/chart": "c",
    "http://schemas.microsoft.com/office/drawing/2014/chartex": "cx",
}
XML_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_ILLEGAL_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def name_of(element: Element) -> str:
    """Such as `w:p`. Other vocabularies give `?:anchor`; an XML comment gives nothing."""
    return _short_name(element.tag)


@lru_cache(maxsize=1024)
def _short_name(tag: object) -> str:
    if not isinstance(tag, str):
        return ""
    namespace, _, local = tag.lstrip("{").rpartition("}")
    return f"{_PREFIXES.get(namespace, '?')}:{local}"


def qualified(relative: Element, local: str) -> str:
    """The full name of `local` in the namespace of `relative`."""
    return relative.tag[: relative.tag.find("}") + 1] + local


def attribute(element: Element | None, local: str = "val") -> str:
    return "" if element is None else element.get(qualified(element, local), "")


def child(element: Element | None, *path: str) -> Element | None:
    """The first element down a path of names."""
    for name in path:
        if element is None:
            break
        element = next((each for each in element if name_of(each) == name), None)
    return element


def is_on(switch: Element | None) -> bool:
    return switch is not None and attribute(switch) not in ("0", "false", "off")


def is_deleted(element: Element) -> bool:
    return next(element.iterancestors("{*}del", "{*}moveFrom"), None) is not None


def legal_text(text: str) -> str:
    return _ILLEGAL_IN_XML.sub("", text)


def shown_text(element: Element) -> str:
    return "".join(each.text or "" for each in element.iter("{*}t"))
