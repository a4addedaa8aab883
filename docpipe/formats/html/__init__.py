"""HTML and XHTML, read as forgivingly as a browser reads them."""

from docpipe.formats.document import Document, Untranslated
from docpipe.formats.html.charset import decode_page
from docpipe.formats.html.document import HtmlDocument
from docpipe.formats.html.parsing import parse
from docpipe.formats.markup import check_size

__all__ = ["read"]

_NOTHING = Untranslated()


def read(data: bytes, name: str, untranslated: Untranslated = _NOTHING) -> Document:
    check_size(data, name)
    decoded = decode_page(data, name)
    return HtmlDocument(decoded, parse(decoded.text, name), untranslated)
