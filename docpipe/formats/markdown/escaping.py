"""Keeps text from being read as markup."""

import re
from collections.abc import Mapping

_MARKUP = re.compile(r"[\\`*\[\]<$~]|(?<![^\W_])_|_(?![^\W_])|&(?=#?\w*(?:;|\Z))|\{(?=[{%#.:])")
_BLOCK_START = re.compile(
    r"(?:\d{1,9}(?=[.)](?:\s|\Z))|(?=>|#{1,6}(?:\s|\Z)|[-+*:](?:\s|\Z)|[-=_*|: ]+(?:\n|\Z)|~~~|\[[ xX]\]\s)"
    r")"
)


def spell(text: str, spellings: Mapping[str, str], *, cautious: bool) -> str:
    """With the source's own entities and escapes and, if `cautious`, all that might be markup escaped."""
    risky = {match.start() for match in _MARKUP.finditer(text)} if cautious else set()
    if not risky and not spellings:
        return text
    return "".join(spellings.get(c) or ("\\" + c if at in risky else c) for at, c in enumerate(text))


def guard_joints(text: str, before: str, after: str) -> str:
    """Escape the edges of `text` where they would join the markup beside them."""
    if before.endswith("]") and text.startswith(("(", ":")):
        text = "\\" + text
    if after.startswith("[") and text.endswith(("!", "^")) and not text.endswith(("\\!", "\\^")):
        text = f"{text[:-1]}\\{text[-1]}"
    # A dollar sign beside a digit is money, not maths.
    if before.endswith("$") and text[:1].isdigit():
        text = f"&#{ord(text[0])};{text[1:]}"
    if after.startswith("$") and text[-1:].isdigit():
        text = f"{text[:-1]}&#{ord(text[-1])};"
    return text


def guard_line_start(text: str) -> str:
    match = _BLOCK_START.match(text)
    return f"{match[0]}\\{text[match.end() :]}" if match else text


def guard_heading_end(text: str) -> str:
    return re.sub(r"(?<!\S)#+\Z", r"\\\g<0>", text)
