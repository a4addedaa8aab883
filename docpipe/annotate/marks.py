"""Where a block's units are, and what in them is kept from the translator."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import regex

from docpipe.annotate.carried import find_carried
from docpipe.annotate.conventions import Conventions
from docpipe.annotate.runs import OBJECT
from docpipe.annotate.sentences import find_sentences
from docpipe.errors import DocpipeError
from docpipe.units import Block, Carried, CarriedKind, Piece, Text

# In characters. The longest sentences of real manuals have a few hundred.
MAX_SENTENCE = 2000
_PATTERN_SECONDS = 2
# The places to cut a longer one, best first.
_CUTS = tuple(
    regex.compile(cut)
    for cut in (r"(?r)(?<=[.!?;:])\s", r"(?r)(?<=,)\s", r"(?r)\s", r"(?r)(?=\P{M})(?<!\ufffc)")
)
_NOT_SPACE = regex.compile(r"\S")

Extent = tuple[int, int]
KeptKind = CarriedKind | Literal["toggled"]


@dataclass(frozen=True, slots=True)
class Kept:
    start: int
    end: int
    kind: KeptKind


@dataclass(frozen=True, slots=True)
class Marks:
    """Offsets into `block_text`, in order and not overlapping. Each kept stretch lies inside a unit."""

    units: tuple[Extent, ...]
    kept: tuple[Kept, ...]


def characters(piece: Piece) -> str:
    if isinstance(piece, Text):
        return piece.text
    return OBJECT if isinstance(piece, Carried) else ""


def block_text(block: Block) -> str:
    return "".join(map(characters, block.pieces))


def propose(block: Block, conventions: Conventions, patterns: Sequence[str]) -> Marks:
    text = block_text(block)
    kept = [Kept(found.start, found.end, found.kind) for found in find_carried(text, conventions)]
    if patterns:
        kept = _united([*kept, *_matches(text, patterns, block.location)])
    units = find_sentences(_masked(text, kept), text, block.role, conventions)
    return settled(text, list(units), kept)


def settled(text: str, units: Sequence[Extent], kept: Sequence[Kept]) -> Marks:
    """With long units cut, and without empty units or what is kept outside every unit."""
    masked = _masked(text, kept)
    parts = [
        (start, end)
        for unit in units
        for start, end in _cut(masked, *unit)
        if masked[start:end].replace(OBJECT, "").strip()
    ]
    inside, waiting = [], list(reversed(kept))
    for start, end in parts:
        while waiting and waiting[-1].end <= end:
            if (stretch := waiting.pop()).start >= start:
                inside.append(stretch)
    return Marks(tuple(parts), tuple(inside))


def _cut(masked: str, start: int, end: int) -> Iterator[Extent]:
    while end - start > MAX_SENTENCE:
        window = (start + MAX_SENTENCE // 2, start + MAX_SENTENCE)
        cut = next((found.start() for place in _CUTS if (found := place.search(masked, *window))), window[1])
        while cut < end and masked[cut - 1] == masked[cut] == OBJECT:
            cut += 1
        yield start, start + len(masked[start:cut].rstrip())
        following = _NOT_SPACE.search(masked, cut, end)
        start = following.start() if following else end
    yield start, end


def _matches(text: str, patterns: Sequence[str], location: str) -> Iterator[Kept]:
    for pattern in patterns:
        try:
            for match in regex.finditer(pattern, text, timeout=_PATTERN_SECONDS):
                if found := match[0].strip():
                    start = match.start() + match[0].index(found)
                    yield Kept(start, start + len(found), "name")
        except TimeoutError:
            raise DocpipeError(
                f"{location}: the pattern '{pattern}' takes too long here; simplify it in docpipe.toml."
            ) from None


def _united(stretches: Sequence[Kept]) -> list[Kept]:
    united: list[Kept] = []
    for stretch in sorted(stretches, key=lambda stretch: (stretch.start, -stretch.end)):
        if united and stretch.start < united[-1].end:
            united[-1] = Kept(united[-1].start, max(united[-1].end, stretch.end), united[-1].kind)
        else:
            united.append(stretch)
    return united


def _masked(text: str, kept: Sequence[Kept]) -> str:
    parts, position = [], 0
    for stretch in kept:
        parts.append(text[position : stretch.start] + OBJECT * (stretch.end - stretch.start))
        position = stretch.end
    return "".join(parts) + text[position:]
