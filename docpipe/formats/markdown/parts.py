"""What every changeable part of a leaf gives the document."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Protocol

from docpipe.formats.markdown.edits import Edit, Patch
from docpipe.units import Pieces, Role, Text, visible_text


@dataclass(frozen=True, slots=True)
class Writing:
    language: str
    # From a URL of the source to the one to write.
    relink: Callable[[str], str]


class Part(Protocol):
    """A run of text, a title, a link's target or some HTML. It may lie inside an earlier part."""

    @property
    def start(self) -> int: ...

    @property
    def texts(self) -> Sequence[tuple[Role, Pieces]]: ...

    def edits(self, translations: Sequence[Pieces], patch: Patch, writing: Writing) -> Iterator[Edit]:
        """`patch` holds the leaf's content, with the edits of the parts inside this one."""
        ...


def collapse(text: str) -> str:
    """No-break spaces are not white space here."""
    return re.sub(r"[ \t\r\n\f\v]+", " ", text)


def plain_text(pieces: Pieces) -> str:
    return collapse(visible_text(pieces)).strip(" ")


def has_words(pieces: Pieces) -> bool:
    return any(isinstance(piece, Text) and any(map(str.isalnum, piece.text)) for piece in pieces)
