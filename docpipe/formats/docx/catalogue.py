"""A document's blocks, and which block's translation goes to which text.

Texts that must agree share a block: a text box and its fall-back copy, the copies of a label, and a heading
and its contents entry.
"""

import re
from collections import defaultdict, deque
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from docpipe.formats.docx.sites import Site
from docpipe.formats.docx.stories import FixedBox
from docpipe.units import Block, Pieces, Role, Text, visible_text

_LEADING_NUMBER = re.compile(r"(?:[\dIVX]+|[A-Z])(?:\.\d+)*[.)]?\s+")

# An entry stands before its heading, so it waits: the heading's wording, its own pieces, its number.
_Waiting = tuple[str, Pieces, str]


@dataclass(frozen=True, slots=True)
class Use:
    """A text that takes a block's translation. A contents entry takes only its words, after `number`."""

    block: int
    entry: Pieces | None = None
    number: str = ""

    def translation(self, blocks: Sequence[Block], translations: Sequence[Pieces]) -> Pieces:
        translation = tuple(translations[self.block])
        if self.entry is None:
            return translation
        if translation == blocks[self.block].pieces:
            return self.entry
        return (Text(self.number + visible_text(translation)),)


@dataclass(frozen=True, slots=True)
class Slot:
    """A site that holds text: its number in its part, and a use for each text."""

    site: int
    uses: tuple[Use, ...]


class Catalogue:
    def __init__(self) -> None:
        self.blocks: list[Block] = []
        self.fixed_boxes: dict[FixedBox, list[int]] = defaultdict(list)
        self._labels: dict[tuple[Role, Pieces], int] = {}

    def add(self, sites: Iterable[Site]) -> list[Slot]:
        """Takes in one part."""
        found = [(number, site, texts) for number, site in enumerate(sites) if (texts := site.open().texts)]
        roles = {
            _wording(pieces): site.role for _, site, texts in found if site.is_listed for pieces in texts
        }
        listed: dict[str, deque[int]] = defaultdict(deque)
        originals: dict[object, deque[int]] = defaultdict(deque)
        rows: list[tuple[int, list[Use | _Waiting]]] = []
        for number, site, texts in found:
            row: list[Use | _Waiting] = []
            rows.append((number, row))
            for pieces in texts:
                role = site.role
                if site.is_entry:
                    prefix, wording = _split_entry(pieces, roles)
                    if wording in roles and all(isinstance(piece, Text) for piece in pieces):
                        row.append((wording, pieces, prefix))
                        continue
                    role = roles.get(wording, role)
                row.append(Use(block := self._block(site, role, pieces, originals)))
                if site.is_listed:
                    listed[_wording(pieces)].append(block)
                if site.place.fixed_box and not site.place.is_fallback:
                    self.fixed_boxes[site.place.fixed_box].append(block)
        return [
            Slot(number, tuple(u if isinstance(u, Use) else Use(_take(listed[u[0]]), *u[1:]) for u in row))
            for number, row in rows
        ]

    def _block(self, site: Site, role: Role, pieces: Pieces, originals: dict[object, deque[int]]) -> int:
        place, new = site.place, len(self.blocks)
        if site.is_label:
            if (known := self._labels.setdefault((role, pieces), new)) != new:
                return known
        elif place.is_fallback and (twins := originals[place.alternatives, pieces]):
            return _take(twins)
        elif place.alternatives is not None:
            originals[place.alternatives, pieces].append(new)
        self.blocks.append(Block(place.location, role, pieces))
        return new


def _take(blocks: deque[int]) -> int:
    """Blocks with the same words are handed out in turn."""
    blocks.rotate(-1)
    return blocks[-1]


def _wording(pieces: Pieces) -> str:
    return " ".join(visible_text(pieces).split())


def _split_entry(pieces: Pieces, headings: dict[str, Role]) -> tuple[str, str]:
    """An entry spells out the number that its heading gets from a list."""
    wording = _wording(pieces)
    number = None if wording in headings else _LEADING_NUMBER.match(wording)
    return (number[0], wording[number.end() :]) if number else ("", wording)
