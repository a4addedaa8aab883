"""A whole file as the region finders see it, with the measurements they share."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from docpipe.formats.typeset.conventions import Conventions
from docpipe.formats.typeset.joining import Joiner
from docpipe.formats.typeset.lines import Line, indent_of
from docpipe.formats.typeset.listings import is_prompt
from docpipe.formats.typeset.markers import ends_sentence, find_leader, match_marker
from docpipe.formats.typeset.strokes import is_drawn

# A line printer's width. A longer line is a whole paragraph.
WIDEST_PAGE = 132
USUAL_PAGE = 72
_NARROWEST_PAGE = 40
_FENCE = re.compile(r" *(`{3,})[^`]*")


@dataclass(frozen=True, slots=True)
class Typescript:
    lines: Sequence[Line]
    seen: Sequence[str]
    margin: int
    # The column at which prose is wrapped; None where each paragraph is one line.
    measure: int | None
    shows_commands: bool
    conventions: Conventions
    joiner: Joiner

    @classmethod
    def of(cls, lines: Sequence[Line], conventions: Conventions) -> "Typescript":
        seen = _without_fenced_code([line.seen for line in lines])
        return cls(
            lines,
            seen,
            min((indent_of(line) for line in seen if line), default=0),
            find_measure(seen),
            any(map(is_prompt, seen)),
            conventions,
            Joiner.for_lines(seen, conventions),
        )

    def location(self, index: int) -> str:
        return f"line {self.lines[index].number}"


def find_measure(seen: Sequence[str]) -> int | None:
    prose = [line if _is_running_text(line) else "" for line in seen]
    broken = sum(
        bool(line and following) and not ends_sentence(line) and not match_marker(following)
        for line, following in pairwise(prose)
    ) or sum(
        bool(line) and not ends_sentence(line) and ends_sentence(following) and not match_marker(following)
        for line, following in zip(prose, seen[1:], strict=False)
        if len(following) <= WIDEST_PAGE
    )
    if broken <= sum(len(line) > WIDEST_PAGE for line in prose):
        return None
    widths = sorted(len(line) for line in prose if 0 < len(line) <= WIDEST_PAGE)
    # The longest few are overflows, such as a URL.
    return max(widths[len(widths) * 95 // 100], _NARROWEST_PAGE) if widths else None


def _without_fenced_code(seen: list[str]) -> list[str]:
    """What stands between two rows of backticks is blank to the region finders."""
    start, opening = 0, ""
    for index, line in enumerate(seen):
        if not (fence := _FENCE.fullmatch(line)):
            continue
        if not opening:
            start, opening = index, fence[1]
        elif line.strip() == fence[1] and len(fence[1]) >= len(opening):
            seen[start : index + 1] = [""] * (index + 1 - start)
            opening = ""
    return seen


def _is_running_text(line: str) -> bool:
    marker = match_marker(line)
    text = line[marker.end() :] if marker else line.lstrip()
    if "   " in text or is_drawn(text) or is_prompt(text) or find_leader(text):
        return False
    return text.count(" ") >= 3 and sum(map(str.isalpha, text)) * 3 > len(text) * 2
