"""What every kind of text in a package has in common, be it a paragraph, an attribute or a chart label."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Protocol

from docpipe.formats.docx.stories import Place
from docpipe.units import Pieces, Role

# A letter, or a number whose separators differ between languages.
WORTH_TRANSLATING = re.compile(r"[^\W\d_]|\d[.,]\d")


class Passage(Protocol):
    @property
    def texts(self) -> list[Pieces]: ...

    def replace(self, translations: Sequence[Pieces], tag: str, unused_ids: Iterator[int]) -> None:
        """Puts one translation in the place of each text. The passage is then spent."""
        ...


@dataclass(frozen=True, slots=True)
class Site:
    """Where a passage is. Taking it apart is the costly step, so that waits for `open`."""

    open: Callable[[], Passage]
    place: Place
    role: Role
    # Word stores a label in several places. All labels with one text and role are one block.
    is_label: bool = False
    # A line of a table of contents or of figures, and what such a line may repeat.
    is_entry: bool = False
    is_listed: bool = False
