"""DITA topics and maps, and DocBook 4 and 5."""

from docpipe.formats.document import Document, Untranslated
from docpipe.formats.markup import check_size
from docpipe.formats.xml.document import XmlDocument
from docpipe.formats.xml.encoding import decode_xml
from docpipe.formats.xml.parsing import parse
from docpipe.formats.xml.prolog import read_prolog
from docpipe.formats.xml.recognition import DITA_EXTENSIONS, recognise

__all__ = ["read"]


def read(data: bytes, name: str, untranslated: Untranslated = Untranslated()) -> Document:  # noqa: B008
    check_size(data, name)
    decoded = decode_xml(data, name)
    prolog = read_prolog(decoded.text, name, may_be_fragment=not name.lower().endswith(DITA_EXTENSIONS))
    root = parse(decoded.text, prolog.entities)
    return XmlDocument(decoded, root, prolog, recognise(root, prolog, name), untranslated)
