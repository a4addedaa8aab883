"""Tells DITA from DocBook, and both from other XML."""

import re
from dataclasses import dataclass
from pathlib import PurePath

from docpipe.errors import DocpipeError
from docpipe.formats.markup import Element
from docpipe.formats.xml import dita, docbook
from docpipe.formats.xml.dialect import Dialect
from docpipe.formats.xml.parsing import FILE_NAMED
from docpipe.formats.xml.prolog import Prolog

DITA_EXTENSIONS = (".dita", ".ditamap", ".bookmap")
_DOCBOOK_EXTENSIONS = (".docbook", ".docbook5", ".dbk")
_DITA_CLASS = re.compile(r"\s*[-+]\s+(?:topic|map)/")
_WORD_REMEDY = "open it in Word or LibreOffice and save it as .docx"
_REMEDIES = {
    "html": "it is XHTML, so rename it to .xhtml",
    "wordDocument": _WORD_REMEDY,
    "package": _WORD_REMEDY,
}
_REMEDY = "if it is one of them, add its DOCTYPE or namespace; otherwise export it as DocBook, HTML or DOCX"


@dataclass(frozen=True, slots=True)
class DocumentType:
    dialect: Dialect
    top: Element
    # Empty for a fragment, which takes its language from the book that includes it.
    language_attribute: str


def recognise(root: Element, prolog: Prolog, name: str) -> DocumentType:
    top = next(
        (node for node in root.children if isinstance(node, Element) and node.name != FILE_NAMED), root
    )
    dialect = _declared(top, prolog) or _inferred(top, PurePath(name).suffix.lower())
    if dialect is None:
        raise DocpipeError(
            f"{name}: this XML, with the root <{top.name}>, is neither DITA nor DocBook; "
            f"{_REMEDIES.get(top.name, _REMEDY)}."
        )
    if dialect is dita.DIALECT or (top.namespace and " V4" not in prolog.public_id):
        return DocumentType(dialect, top, "xml:lang")
    return DocumentType(dialect, top, "lang" if prolog.public_id or prolog.system_id else "")


def _declared(top: Element, prolog: Prolog) -> Dialect | None:
    dtd = f"{prolog.public_id} {PurePath(prolog.system_id).name}".lower()
    if top.namespace == docbook.NAMESPACE or "docbook" in dtd:
        return docbook.DIALECT
    has_version = any(name.endswith("DITAArchVersion") for name in top.attributes)
    if re.search(r"\b(?:lw|x)?dita", dtd) or has_version or _DITA_CLASS.match(top.get("class")):
        return dita.DIALECT
    return None


def _inferred(top: Element, extension: str) -> Dialect | None:
    if top.namespace or top.name in ("", "html"):
        return None
    if extension in DITA_EXTENSIONS:
        return dita.DIALECT
    if extension in _DOCBOOK_EXTENSIONS:
        return docbook.DIALECT
    present = {element.name for element in top.elements()}
    if top.name in dita.ROOTS and present & dita.TELLTALES:
        return dita.DIALECT
    if top.name in docbook.ROOTS and present & docbook.TELLTALES:
        return docbook.DIALECT
    return None
