"""The lines of a file, as saved and as seen: in what is seen, one character is one column."""

import re
import unicodedata
from dataclasses import dataclass

# Fills the second column of a wide character. Decoded text never holds it.
WIDE_FILLER = "\0"
PAGE_BREAKS = ("\f", "\x1a")

_LINE = re.compile(r"([\f\x1a])|(?=[^\f\x1a])([^\r\n\f\x1a]*)(\r\n|\r|\n|)")
_MAYBE_WIDE = re.compile("[\u1100-\U0003ffff]")
_LAYOUT_SPACE = re.compile(r"^[ \xa0]+|[ \xa0]{2,}|(?<=[|│┃║])\xa0|\xa0(?=[|│┃║])")
# A soft hyphen shows only at a line end. A backspace strikes a letter over, for bold or underline.
_INVISIBLE = re.compile(r"\xad(?=\w)|[\u200b\u2060\ufeff]|[^\x08]\x08")
_RULE = re.compile(r"([-=_~*#^+─━═])\1{2,}")


@dataclass(frozen=True, slots=True)
class Line:
    """A page break is a line of its own, with no ending."""

    number: int
    saved: str
    ending: str
    seen: str


def split_lines(text: str) -> list[Line]:
    lines: list[Line] = []
    number = 1
    for page_break, saved, ending in _LINE.findall(text):
        seen = _as_seen(_INVISIBLE.sub("", saved))
        # Some programs pad a framed row as if each soft hyphen took a column.
        if "\xad" in saved and lines and seen[-1:] in "|│┃║" and len(_as_seen(saved)) == len(lines[-1].seen):
            seen = _as_seen(saved)
        lines.append(Line(number, page_break or saved, ending, seen))
        number += bool(ending)
    return lines


def to_columns(text: str) -> str:
    """`text` composed and filled so that its length is its width."""
    return _MAYBE_WIDE.sub(_fill_wide, unicodedata.normalize("NFC", text))


def from_columns(text: str) -> str:
    return text.replace(WIDE_FILLER, "")


def indent_of(line: str) -> int:
    return len(line) - len(line.lstrip(" "))


def is_rule(line: str) -> bool:
    return _RULE.fullmatch(line.strip()) is not None


def _as_seen(saved: str) -> str:
    return _LAYOUT_SPACE.sub(lambda spaces: " " * len(spaces[0]), to_columns(saved).expandtabs()).rstrip()


def _fill_wide(match: re.Match[str]) -> str:
    return match[0] + WIDE_FILLER if unicodedata.east_asian_width(match[0]) in "WF" else match[0]
