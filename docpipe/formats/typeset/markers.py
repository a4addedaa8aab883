"""The signs that open a list item or a heading, close a sentence, or lead to a page number."""

import re

_MARKER = re.compile(
    r""" \ * (?:
        (?P<bullet> [-*+o•·◦▪■□●○–—►→>] | \[[ xX]\] )
      | (?P<hashes> ^\#{1,6} (?=\ [A-ZÀ-Þ]) )
      | (?P<section> (?:\d{1,2}|[A-Z]) (?:\.\d{1,3})+ \.? )
      | (?P<number> \d{1,3}[.)] | \d{1,3}(?=\ \ ) | [IVX]{1,5}\. | [A-Z]\.(?!\ \w\.) )
      | (?P<label> \(?(?:[a-zA-Z]|[ivx]{2,4})\) | [a-z]\.(?!\ \w\.) | \(\d{1,3}\) | \^?\[\d{1,3}\] )
    ) [\ \xa0]+ (?=\S)""",
    re.VERBOSE,
)
_DOTS = re.compile(r"\.(?: ?\.){2,}|…{2,}|·(?: ?·){2,}")
_SENTENCE_END = re.compile(r"[.:;!?][\"'“”«»)]*$")
_LONGEST_LEADER_TAIL = 40


def match_marker(line: str) -> re.Match[str] | None:
    """The indent, marker and gap before a line's text; `lastgroup` names the kind of marker."""
    return _MARKER.match(line)


def ends_sentence(line: str) -> bool:
    return _SENTENCE_END.search(line[-6:]) is not None


def find_leader(line: str) -> re.Match[str] | None:
    """The dots between an entry and its page number or value."""
    for dots in _DOTS.finditer(line):
        if len(line) - dots.end() > _LONGEST_LEADER_TAIL:
            continue
        tail = line[dots.end() :].strip()
        if tail and (len(dots[0].replace(" ", "")) > 4 or tail.isdigit()) and line[: dots.start()].strip():
            return dots
    return None
