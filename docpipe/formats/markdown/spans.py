"""Lays the spans of a translation over its words, so that each is written once and none cross."""

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from docpipe.formats.markdown.parts import collapse
from docpipe.units import Carried, Close, Open, Piece, Pieces, Text, Toggled

# A link cannot hold another. An exact span (deletion, subscript) must not take in other words.
Nature = Literal["link", "exact", "other"]
SPACE = Text(" ")


@dataclass(frozen=True, slots=True)
class _Range:
    start: int
    end: int
    code: int


def arrange(pieces: Pieces, natures: Mapping[int, Nature]) -> list[Piece]:
    """Text comes back as words and single spaces, with no space at the edge of the whole or of a span."""
    atoms, found = _atoms(pieces)
    placed = {
        each
        for code, ranges in found.items()
        for each in ranges
        if len(ranges) == 1 or natures[code] == "exact"
    }
    links = [each for code, ranges in found.items() if natures[code] == "link" for each in ranges]
    links += [
        _Range(at, at + 1, atom.code)
        for at, atom in enumerate(atoms)
        if isinstance(atom, Carried | Toggled) and natures[atom.code] == "link"
    ]
    for code, ranges in sorted(found.items(), key=lambda item: natures[item[0]] != "link"):
        if ranges[0] in placed:
            continue
        whole = _widened(_Range(ranges[0].start, ranges[-1].end, code), placed)
        if natures[code] == "link":
            if any(o.code != code and o.start < whole.end and whole.start < o.end for o in links):
                whole = max(ranges, key=lambda each: each.end - each.start)
            links = [whole, *(each for each in links if each.code != code)]
        placed.add(whole)
    return _nested(atoms, placed)


def _atoms(pieces: Pieces) -> tuple[list[Piece], dict[int, list[_Range]]]:
    atoms: list[Piece] = []
    opened: list[int] = []
    found = defaultdict(list)
    for piece in pieces:
        if isinstance(piece, Open):
            opened.append(len(atoms))
        elif isinstance(piece, Close):
            start, end = opened.pop(), len(atoms)
            start += start < end and atoms[start] == SPACE
            end -= start < end and atoms[end - 1] == SPACE
            if start < end:
                found[piece.code].append(_Range(start, end, piece.code))
        elif isinstance(piece, Text):
            for word in re.findall(r" |[^ ]+", collapse(piece.text)):
                if word != " " or (atoms and atoms[-1] != SPACE):
                    atoms.append(Text(word))
        else:
            atoms.append(piece)
    return (atoms[:-1] if atoms[-1:] == [SPACE] else atoms), found


def _widened(whole: _Range, placed: set[_Range]) -> _Range:
    start, end = whole.start, whole.end
    crossed = [o for o in placed if o.start < start < o.end < end or start < o.start < end < o.end]
    return _Range(
        min([start, *(o.start for o in crossed)]), max([end, *(o.end for o in crossed)]), whole.code
    )


def _nested(atoms: list[Piece], placed: set[_Range]) -> list[Piece]:
    starting = defaultdict(list)
    for each in sorted(placed, key=lambda each: (-each.end, each.code)):
        starting[each.start].append(each)
    result: list[Piece] = []
    opened: list[_Range] = []
    for at, atom in enumerate(atoms):
        opened += starting[at]
        result += [*(Open(each.code) for each in starting[at]), atom]
        while opened and opened[-1].end <= at + 1:
            result.append(Close(opened.pop().code))
    return result
