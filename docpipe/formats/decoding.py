"""Bytes to text and back, for files that do not declare their encoding."""

import codecs
import re
from dataclasses import dataclass

from docpipe.errors import DocpipeError

__all__ = ["Decoded", "decode"]

# UTF-32 first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_SIGNATURES = (b"%PDF-", b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x89PNG", b"\xff\xd8\xff", b"\x1f\x8b")
# Backspace, escape and the DOS end-of-file mark do occur in text.
_CONTROL = re.compile(r"[\x01-\x07\x0e-\x19\x1c-\x1f]")
_NON_ASCII = re.compile(rb"[\x80-\xff]")
# Letters in DOS and Macintosh code pages; in Windows-1252, signs that never stand inside a word.
_OTHER_CODE_PAGE = re.compile(rb"(?<=[a-z])[\x84\x8a\x94\x9f](?=[a-z])")
_SAMPLE = 65536


@dataclass(frozen=True, slots=True)
class Decoded:
    """A file's text, with its line ends as they are and without its byte-order mark."""

    text: str
    encoding: str
    bom: bytes = b""

    def encode(self, text: str) -> bytes:
        """`text` as the file was saved, or as UTF-8 with a byte-order mark where it does not fit."""
        try:
            return self.bom + text.encode(self.encoding)
        except UnicodeEncodeError:
            return codecs.BOM_UTF8 + text.encode("utf-8", errors="replace")


def decode(data: bytes, name: str) -> Decoded:
    """Read UTF-8, UTF-16, UTF-32, Windows-1252 or Latin-1. Refuse what is binary, damaged or ambiguous."""
    if data.startswith(_SIGNATURES):
        raise _not_text(name)
    bom, encoding = next(((bom, code) for bom, code in _MARKS if data.startswith(bom)), (b"", ""))
    body = data[len(bom) :]
    encoding = encoding or _unmarked_utf16(body)
    if not encoding and _is_binary(body[:_SAMPLE].decode("latin-1")):
        raise _not_text(name)
    encoding = encoding or _byte_encoding(body, name)
    try:
        text = body.decode(encoding)
    except UnicodeDecodeError as error:
        raise _unreadable(name, body, error.start, encoding) from None
    if _is_binary(text):
        raise _not_text(name)
    return Decoded(text, encoding, bom)


def _unmarked_utf16(data: bytes) -> str:
    """Latin script in UTF-16 has a zero in every other byte."""
    sample = data[:_SAMPLE]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) * 4 <= len(sample) or min(even, odd) * 2 > max(even, odd):
        return ""
    return "utf-16-le" if odd > even else "utf-16-be"


def _byte_encoding(data: bytes, name: str) -> str:
    as_utf8 = data.decode("utf-8", errors="ignore")
    invalid = len(data) - len(as_utf8.encode("utf-8"))
    valid = len(as_utf8) - len(as_utf8.encode("ascii", errors="ignore"))
    # Mostly valid UTF-8 is damaged UTF-8: read as a code page, every accent would be garbled.
    if valid >= invalid:
        return "utf-8"
    suspects = [match.start() for match in _OTHER_CODE_PAGE.finditer(data)]
    if suspects and len(suspects) * 5 >= len(_NON_ASCII.findall(data)):
        raise _unreadable(name, data, suspects[0], "cp1252")
    # Every printable character of Latin-1 has the same byte in Windows-1252.
    return "cp1252"


def _is_binary(text: str) -> bool:
    sample = text[:_SAMPLE]
    return "\0" in text or len(_CONTROL.findall(sample)) * 20 > len(sample)


def _not_text(name: str) -> DocpipeError:
    return DocpipeError(f"{name}: this is binary data, not text. Export the document as plain text or DOCX.")


def _unreadable(name: str, data: bytes, offset: int, encoding: str) -> DocpipeError:
    line = data[:offset].decode(encoding, errors="replace").count("\n") + 1
    expected = "UTF-8 or Windows-1252" if encoding == "cp1252" else encoding.upper()
    return DocpipeError(
        f"{name}, line {line}: byte 0x{data[offset]:02X} is not {expected} text; the file is damaged or "
        "in another encoding. Open it in an editor, check that line and save it as UTF-8."
    )
