"""The characters that lines are drawn with, and how a drawn line is made longer."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from docpipe.formats.typeset.lines import is_rule

HORIZONTALS = "-=_─━═┄┈╌"
VERTICALS = "|│┃║┆┊╎"
# A frame of stars uses one sign for edges and corners alike.
BLOCKS = "*#"
_BOX_DRAWING = "".join(map(chr, range(0x2500, 0x2580)))
JUNCTIONS = "+" + "".join(sign for sign in _BOX_DRAWING if sign not in HORIZONTALS + VERTICALS)
ROUND_CORNERS = ".,'`´/\\"

_DRAWN = re.compile(rf"[|{_BOX_DRAWING}]|[-=_*#]{{3}}|\+-|-\+")


@dataclass(frozen=True, slots=True)
class Axis:
    strokes: str
    forward_heads: str
    backward_heads: str


ACROSS = Axis(HORIZONTALS, ">►▶→", "<◄◀←")
DOWN = Axis(VERTICALS, "vV▼↓", "^▲↑")


def is_drawn(line: str) -> bool:
    return _DRAWN.search(line) is not None


def is_only_strokes(line: str) -> bool:
    return not any(map(str.isalnum, line)) and (is_drawn(line) or is_rule(line))


def stretch(signs: Sequence[str], counts: Mapping[int, int], axis: Axis) -> list[str]:
    """One row or column of a drawing, in which place `i` becomes `counts[i]` places (in rising order)."""
    source = [*signs, " ", " "]
    result: list[str] = []
    done = 0
    for index, count in counts.items():
        result += source[done:index]
        done = index + 1
        before, here, after, beyond = source[index - 1], source[index], source[done], source[done + 1]
        if count == 0:
            continue
        # An arrowhead stays against what it points at.
        if here in axis.forward_heads and before in axis.strokes + JUNCTIONS:
            result += [_stroke(before, before, axis)] * (count - 1) + [here]
        elif after in axis.backward_heads and beyond in axis.strokes and here != " ":
            result += [here, after] + [beyond] * (count - 2)
            source[done] = beyond
        else:
            result += [here] + [_stroke(here, after, axis)] * (count - 1)
    return result + source[done:-2]


def _stroke(here: str, after: str, axis: Axis) -> str:
    """What fills a gap opened between two neighbours."""
    if here in axis.strokes or (here == after and here in BLOCKS):
        return here
    if here != " " and after in axis.strokes:
        return after
    if here in JUNCTIONS and after in JUNCTIONS + axis.forward_heads + ROUND_CORNERS:
        return axis.strokes[0] if here == "+" else ("─" if axis is ACROSS else "│")
    return " "
