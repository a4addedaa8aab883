"""The filters, by file extension. A filter is a module with `read(data, name) -> Document`."""

from importlib import import_module
from pathlib import PurePath

from docpipe.errors import DocpipeError
from docpipe.formats.document import Document

__all__ = ["FILTERS", "Document", "is_supported", "read_document", "require_supported"]

FILTERS = {
    ".docx": "docpipe.formats.docx",
    ".text": "docpipe.formats.typeset",
    ".txt": "docpipe.formats.typeset",
}

_REMEDIES = {
    ".pdf": "translate the file it was made from, or open it in Word and save it as .docx",
    **dict.fromkeys((".doc", ".odt", ".rtf"), "open it in Word or LibreOffice and save it as .docx"),
    **dict.fromkeys((".htm", ".html", ".md"), "convert it to .docx, for example with pandoc"),
}


def is_supported(name: str) -> bool:
    return _extension(name) in FILTERS


def require_supported(name: str) -> None:
    if not is_supported(name):
        extension = _extension(name)
        kind = f"{extension} files" if extension else "files without an extension"
        remedy = _REMEDIES.get(extension, "save it as .docx or, if it is plain text, as .txt")
        raise DocpipeError(f"{name}: docpipe does not read {kind}; {remedy}.")


def read_document(data: bytes, name: str) -> Document:
    require_supported(name)
    document: Document = import_module(FILTERS[_extension(name)]).read(data, name)
    return document


def _extension(name: str) -> str:
    return PurePath(name).suffix.lower()
