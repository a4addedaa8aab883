"""What a file is by its content, and what to do with one that cannot be read under its name."""

import re
from typing import Literal

Kind = Literal["docx", "html", "xml", "pdf", "doc", "odt", "rtf", "encrypted", "picture", "archive"]

_SAVE_AS_DOCX = "open it in Word or LibreOffice and save it as .docx"
ADVICE: dict[Kind, str] = {
    "docx": "this is a Word document; rename it to .docx",
    "html": "this is a web page; rename it to .html",
    "xml": "this is XML; if it is DITA or DocBook, rename it to .xml, else save it from its program as .docx",
    "pdf": "this is a PDF, which docpipe does not read; translate the file it was made from, "
    "or open it in Word and save it as .docx",
    "doc": f"this is in the old Office format (.doc), which docpipe does not read; {_SAVE_AS_DOCX}",
    "odt": f"this is an OpenDocument file (.odt), which docpipe does not read; {_SAVE_AS_DOCX}",
    "rtf": f"this is an RTF file, which docpipe does not read; {_SAVE_AS_DOCX}",
    "encrypted": "this document is encrypted; remove the password in Word and save it as .docx",
    "picture": "this is a picture; run it through OCR and save the text as .docx",
    "archive": "this is an archive and no Word document; unpack it, or save its text as .docx",
}
BY_EXTENSION: dict[str, Kind] = {".pdf": "pdf", ".doc": "doc", ".dot": "doc", ".odt": "odt", ".rtf": "rtf"}

# A ZIP file lists its members at its end, so both ends of a file are looked at.
SAMPLE_BYTES = 1 << 18
_SIGNATURES: dict[Kind, tuple[bytes, ...]] = {
    "pdf": (b"%PDF-",),
    "rtf": (b"{\\rtf",),
    "picture": (b"\x89PNG", b"\xff\xd8\xff", b"GIF87a", b"GIF89a", b"II*\0", b"MM\0*"),
    "archive": (b"\x1f\x8b", b"7z\xbc\xaf", b"Rar!\x1a"),
}
_ROOT = re.compile(
    r"<!--.*?(?:-->|\Z)|<!DOCTYPE\s+([\w.:-]+)|<([A-Za-z_][\w.:-]*)", re.DOTALL | re.IGNORECASE
)
_MANUAL_VOCABULARY = re.compile(
    r"//DTD (?:DITA|DocBook)|docbook\.org/ns/|dita\.oasis-open\.org|\bclass=.[-+] "
)
_MANUAL_ROOT = re.compile(r"book|article|chapter|appendix|preface|refentry|sect\d|topic|concept|bookmap|dita")


def kind_of(data: bytes) -> Kind | None:
    head, tail = data[:SAMPLE_BYTES], data[-SAMPLE_BYTES:]
    if head.startswith(b"PK\x03\x04"):
        if b"application/vnd.oasis.opendocument" in head[:200]:
            return "odt"
        return "docx" if b"word/" in head + tail else "archive"
    if head.startswith(b"\xd0\xcf\x11\xe0"):
        return "encrypted" if "EncryptedPackage".encode("utf-16-le") in head + tail else "doc"
    for kind, signatures in _SIGNATURES.items():
        if head.startswith(signatures):
            return kind
    text = _start_of(head)
    if text.startswith("<") and _root(text).lower() == "html":
        return "html"
    return "xml" if text.startswith("<?xml") else None


def looks_like_manual_xml(data: bytes) -> bool:
    """Tells damaged DITA or DocBook from XML that never was either."""
    text = _start_of(data)
    return bool(_MANUAL_VOCABULARY.search(text) or _MANUAL_ROOT.fullmatch(_root(text)))


def _start_of(data: bytes) -> str:
    """Good enough for ASCII markup in UTF-8, UTF-16 or a code page."""
    return data[:16384].decode("ascii", "ignore").replace("\0", "").lstrip()


def _root(text: str) -> str:
    return next((name for match in _ROOT.finditer(text) if (name := match[1] or match[2])), "")
