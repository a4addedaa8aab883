"""A page's encoding: the bytes count for more than the declaration, which is then made true."""

import codecs
import re
from collections.abc import Iterator

from docpipe.formats.decoding import Decoded, decode
from docpipe.formats.html.parsing import Page
from docpipe.formats.markup import Edit, Element

_DECLARED = re.compile(
    r"""<!--.*?(?:-->|\Z)|<(?:meta[^<>]*?charset|\?xml[^<>]*?encoding)\s*=\s*["']?\s*([\w.:-]+)""",
    re.IGNORECASE | re.DOTALL | re.ASCII,
)
_XML_DECLARATION = re.compile(
    r"""\s*<\?xml\s+version\s*=\s*["'][^"']*["'](?:\s+encoding\s*=\s*["']([^"']*))?"""
)
_CHARSET = re.compile(r"""charset\s*=\s*["']?([\w.:-]+)""", re.IGNORECASE)
_DOCTYPE = re.compile(r"<!DOCTYPE[^>]*>", re.IGNORECASE)
_WINDOWS_ONLY = re.compile(rb"[\x80-\x9f]")
_ASCII_SAMPLE = b"<a href='\\u0041.+-'>~&#1;"
_PROLOGUE = 8192
_LABELS = {"cp1252": "windows-1252", "iso8859-1": "iso-8859-1", "ascii": "utf-8"}


def decode_page(data: bytes, name: str) -> Decoded:
    labels = _DECLARED.findall(data[:_PROLOGUE].decode("latin-1"))
    declared = _codec(next(filter(None, labels), ""))
    if _is_credible(declared, data):
        return Decoded(data.decode(declared), declared)
    decoded = decode(data, name)
    if decoded.encoding == "utf-8" and data.isascii() and declared != "utf-8":
        # With character references for the rest, the page needs no declaration.
        return Decoded(decoded.text, "ascii")
    return decoded


def declaration_edits(decoded: Decoded, page: Page) -> Iterator[Edit]:
    source, codec = decoded.text, _codec(decoded.encoding)
    label = _LABELS.get(codec, codec.removesuffix("-le").removesuffix("-be"))
    places = list(_meta_labels(source, page.root))
    xml = _XML_DECLARATION.match(source)
    speaks_for_itself = bool(decoded.bom) or codec == "ascii"
    if xml and xml[1] is not None:
        places.append(xml.span(1))
    elif page.is_xhtml and not speaks_for_itself and codec != "utf-8":
        added = f' encoding="{label}"' if xml else f'<?xml version="1.0" encoding="{label}"?>'
        yield Edit(xml.end() if xml else 0, xml.end() if xml else 0, [added])
    for start, end in places:
        if _codec(source[start:end]) not in (codec, _codec(label)):
            yield Edit(start, end, [label])
    if not places and not xml and not speaks_for_itself:
        yield from _new_declaration(source, page, label)


def _new_declaration(source: str, page: Page, label: str) -> Iterator[Edit]:
    holders = {
        each.name: each.content_start for each in page.root.elements() if each.name in ("html", "head")
    }
    if page.is_xhtml and "head" not in holders:
        return
    doctype = _DOCTYPE.search(source, 0, _PROLOGUE)
    position = holders.get("head") or holders.get("html") or (doctype.end() if doctype else 0)
    end = "/>" if page.is_xhtml else ">"
    yield Edit(
        position, position, [f'<meta http-equiv="Content-Type" content="text/html; charset={label}"{end}']
    )


def _meta_labels(source: str, root: Element) -> Iterator[tuple[int, int]]:
    for meta in (element for element in root.elements() if element.name == "meta"):
        if meta.get("charset"):
            yield meta.attributes["charset"].start, meta.attributes["charset"].end
        elif meta.get("http-equiv").lower() == "content-type" and (content := meta.attributes.get("content")):
            yield from (match.span(1) for match in _CHARSET.finditer(source, content.start, content.end))


def _codec(label: str) -> str:
    try:
        return codecs.lookup(label).name
    except (LookupError, ValueError):
        return ""


def _is_credible(codec: str, data: bytes) -> bool:
    """A declared code page holds unless the bytes speak against it."""
    if not codec or codec.startswith("utf") or b"\0" in data or data.startswith(codecs.BOM_UTF8):
        return False
    if codec.startswith("iso8859") and _WINDOWS_ONLY.search(data):
        return False
    return (
        _survives(_ASCII_SAMPLE, codec, _ASCII_SAMPLE.decode())
        and _survives(data, codec)
        and (data.isascii() or not _survives(data, "utf-8"))
    )


def _survives(data: bytes, codec: str, expected: str | None = None) -> bool:
    try:
        text = data.decode(codec)
        return text.encode(codec, errors="xmlcharrefreplace") == data and expected in (None, text)
    except (ValueError, LookupError):
        return False
