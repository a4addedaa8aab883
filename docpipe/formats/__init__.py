"""The filters, by file extension. A filter is a module with `read(data, name, untranslated) -> Document`."""

from importlib import import_module
from pathlib import PurePath

from docpipe.errors import DocpipeError
from docpipe.formats.document import Document, Untranslated

__all__ = [
    "FILTERS",
    "Document",
    "Untranslated",
    "filter_of",
    "is_supported",
    "read_document",
    "require_supported",
]

FILTERS = {
    **dict.fromkeys((".docx", ".docm", ".dotx", ".dotm"), "docpipe.formats.docx"),
    **dict.fromkeys((".html", ".htm", ".xhtml"), "docpipe.formats.html"),
    **dict.fromkeys((".md", ".markdown"), "docpipe.formats.markdown"),
    **dict.fromkeys(
        (".dita", ".ditamap", ".bookmap", ".docbook", ".docbook5", ".dbk", ".xml"), "docpipe.formats.xml"
    ),
    **dict.fromkeys((".txt", ".text"), "docpipe.formats.typeset"),
}

_REMEDIES = {
    ".pdf": "translate the file it was made from, or open it in Word and save it as .docx",
    **dict.fromkeys((".doc", ".odt", ".rtf"), "open it in Word or LibreOffice and save it as .docx"),
}


def filter_of(name: str) -> str | None:
    return FILTERS.get(_extension(name))


def is_supported(name: str) -> bool:
    return _extension(name) in FILTERS


def require_supported(name: str) -> None:
    if not is_supported(name):
        extension = _extension(name)
        kind = f"{extension} files" if extension else "files without an extension"
        remedy = _REMEDIES.get(extension, "save it as .docx or, if it is plain text, as .txt")
        raise DocpipeError(f"{name}: docpipe does not read {kind}; {remedy}.")


def read_document(data: bytes, name: str, untranslated: Untranslated | None = None) -> Document:
    require_supported(name)
    read = import_module(FILTERS[_extension(name)]).read
    document: Document = read(data, name) if untranslated is None else read(data, name, untranslated)
    return document


def _extension(name: str) -> str:
    return PurePath(name).suffix.lower()
