"""Running text to lines."""

import re

# Breaks that leave no doubt when the text is read again: inside a path, and before a compound's capital.
_INNER_BREAK = re.compile(r"(?<=\w/)(?=[\w.]{2})|(?<=\w\w-)(?=[A-ZÀ-Þ])")
# A number and the symbol of its unit, which are the same in every language.
_QUANTITY = (
    r"[(<>≤≥±+~-]?\d[\d.,–-]* "
    r"(?:[pnµμmcdhkKMGT]?(?:[AFJKLNVWglmstΩ]|Ah|Hz|Nm|Pa|VA|Wh|bar|i?B|bit)|°[CF]?|%|‰|h|min|dB|psi|rpm|V[AD]C|[€$£])"
    r"(?![^\W²³]|['’-])[^ ]*"
)
_UNBROKEN = re.compile(rf"{_QUANTITY}|[^ ]+")


def wrap(text: str, width: int, first_width: int | None = None) -> list[str]:
    """Fill lines greedily. A word is broken only if it is longer than a line, and is never hyphenated."""
    lines: list[str] = []
    line = ""
    room = width if first_width is None else first_width
    for word in _words(text):
        gap = " "
        for part in _INNER_BREAK.split(word) if len(word) > width else (word,):
            if line and len(line) + len(gap) + len(part) > room:
                lines.append(line)
                line, room = "", width
            line = line + gap + part if line else part
            gap = ""
    return [*lines, line]


def narrowest_width(text: str) -> int:
    """The width below which `wrap` overflows."""
    return max(len(part) for word in _words(text) for part in _INNER_BREAK.split(word))


def width_for_height(text: str, height: int) -> int:
    """The least width at which the text takes no more than `height` lines."""
    low, high = max(map(len, _words(text))), len(text)
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if len(wrap(text, middle)) <= height else (middle + 1, high)
    return low


def _words(text: str) -> list[str]:
    return _UNBROKEN.findall(text) or [""]
