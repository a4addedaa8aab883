"""The encoding that an XML file really has, which is not always the one it declares."""

import codecs
import re

from docpipe.formats.decoding import Decoded, decode
from docpipe.formats.markup import Edit

_DECLARATION = re.compile(
    r"""<\?xml(?=\s)(?P<version>\s+version\s*=\s*["'][^"']*["'])?(?:\s+encoding\s*=\s*["'](?P<name>[\w.-]+))?""",
    re.ASCII,
)
# Python's codecs include some, such as unicode_escape, that are not character sets.
_LEGACY = re.compile(r"ascii|iso8859-\d+|cp\d+|mac-\w+|koi8-\w|shift_jis|euc_\w+|gb\w+|big5")
_C1_CONTROL = re.compile("[\x80-\x9f]")
_HEAD = 1024


def decode_xml(data: bytes, name: str) -> Decoded:
    """A declared code page counts unless the bytes speak against it."""
    declared = _declared(data[:_HEAD].decode("latin-1"))
    if _LEGACY.fullmatch(declared) and (data.isascii() or not _is_utf8(data)):
        text = data.decode(declared, errors="replace")
        fits = text.startswith("<?xml") and text.encode(declared, errors="replace") == data
        if fits and not _C1_CONTROL.search(text):
            return Decoded(text, declared)
    return decode(data, name)


def declaration_edits(decoded: Decoded) -> list[Edit]:
    """What makes the XML declaration true."""
    declared, actual = _declared(decoded.text), decoded.encoding
    family = actual.removesuffix("-le").removesuffix("-be")
    match = _DECLARATION.match(decoded.text)
    is_named = bool(match and match["name"])
    if declared in (actual, family) or (not is_named and (actual == "utf-8" or decoded.bom)):
        return []
    label = "windows-1252" if actual == "cp1252" else family.upper()
    if match is None:
        return [Edit(0, 0, [f'<?xml version="1.0" encoding="{label}"?>'])]
    if is_named:
        return [Edit(*match.span("name"), [label])]
    return [Edit(match.end(), match.end(), [f' encoding="{label}"'])]


def _declared(text: str) -> str:
    match = _DECLARATION.match(text)
    try:
        return codecs.lookup(match["name"]).name if match and match["name"] else ""
    except LookupError:
        return ""


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return False
    return True
