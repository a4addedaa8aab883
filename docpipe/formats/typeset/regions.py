"""A region is a run of lines that is laid out as a whole: a paragraph, a table, a flowchart."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

from docpipe.formats.typeset.lines import from_columns
from docpipe.units import Block, Role, Text

_WORD = re.compile(r"[^\W\d_]{2}")


class Layout(Protocol):
    def render(self, texts: Sequence[str | None]) -> list[str]:
        """The lines around one new text for each block; None keeps a block's text."""
        ...


@dataclass(frozen=True, slots=True)
class Region:
    start: int
    stop: int
    blocks: tuple[Block, ...]
    layout: Layout
    # A line of a contents list.
    is_entry: bool = False


def has_word(text: str) -> bool:
    return _WORD.search(text) is not None


def text_block(location: str, role: Role, text: str) -> Block:
    return Block(location, role, (Text(from_columns(text).replace("\xad", "")),))
