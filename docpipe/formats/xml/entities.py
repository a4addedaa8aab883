"""What a character or entity reference stands for."""

import re
from collections.abc import Iterator, Mapping
from html.entities import name2codepoint

from docpipe.formats.markup import Characters, Entity

_REFERENCE = re.compile(r"&([^;]+);")
_PREDEFINED = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}
# The DTDs declare the ISO names, as HTML does. Only letters and punctuation are taken on trust:
# &prod; and &part; are likelier to be a manual's own than mathematical signs.
_ISO = {
    name: chr(code)
    for name, code in name2codepoint.items()
    if 0xA0 <= code < 0x250 or 0x2000 <= code <= 0x203A or name in ("euro", "trade")
}
_MAX_SHOWN = 80


def text_nodes(
    text: str, start: int, end: int, declared: Mapping[str, str | None]
) -> Iterator[Characters | Entity]:
    for match in _REFERENCE.finditer(text, start, end):
        if start < match.start():
            yield Characters(start, match.start(), text[start : match.start()])
        name, start = match[1], match.end()
        if character := _character(name, declared):
            yield Characters(*match.span(), character)
        else:
            yield Entity(*match.span(), _shown(name, declared.get(name)))
    if start < end:
        yield Characters(start, end, text[start:end])


def _character(name: str, declared: Mapping[str, str | None]) -> str:
    if name.startswith("#"):
        digits, base = (name[2:], 16) if name.startswith("#x") else (name[1:], 10)
        return chr(int(digits.lstrip("0"), base))
    if name in _PREDEFINED:
        return _PREDEFINED[name]
    value = declared.get(name, _ISO.get(name)) or ""
    return value if len(value) == 1 and not value.isascii() else ""


def _shown(name: str, value: str | None) -> str:
    if not value or len(value) > _MAX_SHOWN or "<" in value or "&" in value:
        return name
    return " ".join(value.split()) or name
