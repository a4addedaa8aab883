"""Breaks a paragraph into lines, none of which may start a list, heading, quote, fence or table."""

import re
from collections.abc import Sequence

_NARROWEST = 40
_SENTENCE_END = re.compile(r"[.!?][\"'”“’)*_]*\s*\Z")
# Wider than CommonMark asks, for the sake of other dialects.
_NO_LINE_START = re.compile(r"[-+=#>|:<%]|[*_~]+\Z|```|~~~|\$\$|!!!|\?\?\?|\[[\^!]|(?:\d+|\w)[.)]\Z|\{[:%]")


def rewrap(words: Sequence[str], source: str) -> str:
    """In the manner of `source`: on one line, a sentence to a line, or filled to its width."""
    rows = source.split("\n")
    if len(rows) == 1 or not words:
        return " ".join(words)
    by_sentence = all(_SENTENCE_END.search(row) for row in rows[:-1]) and len(rows) - 1 == sum(
        bool(_SENTENCE_END.search(word)) for word in words[:-1]
    )
    width = max(_NARROWEST, *(len(row.strip()) for row in rows))
    groups = [[words[0]]]
    for word in words[1:]:
        if (
            _NO_LINE_START.match(word)
            or groups[-1][-1].endswith(("\\", "\n"))
            or word.startswith((" ", "\n"))
        ):
            groups[-1].append(word)
        else:
            groups.append([word])
    written: list[str] = []
    column = 0
    for text in map(" ".join, groups):
        if written:
            is_full = column + 1 + len(text.partition("\n")[0]) > width
            breaks = _SENTENCE_END.search(written[-1]) if by_sentence else is_full
            written.append("\n" if breaks else " ")
            column = 0 if breaks else column + 1
        written.append(text)
        column = len(text.rpartition("\n")[2]) + (0 if "\n" in text else column)
    return "".join(written)
