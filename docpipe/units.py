"""Text with inline codes: what filters read and write, and what translators work on."""

from dataclasses import dataclass
from typing import Literal

Role = Literal["prose", "heading", "item", "cell", "caption"]
# A name acts as a noun phrase, a clause (an equation) as a statement or a value.
CarriedKind = Literal["name", "clause"]


@dataclass(frozen=True, slots=True)
class Text:
    text: str


@dataclass(frozen=True, slots=True)
class Open:
    """Start of a span (bold, link). Spans nest; a code opens again where its words have moved apart."""

    code: int


@dataclass(frozen=True, slots=True)
class Close:
    code: int


@dataclass(frozen=True, slots=True)
class Toggled:
    """Invisible to the analyser (bookmark, footnote mark); stays beside the word it stood by."""

    code: int
    text: str = ""


@dataclass(frozen=True, slots=True)
class Carried:
    """Part of the sentence but never changed (formula, field, code). `text` is what a reader sees."""

    code: int
    text: str
    kind: CarriedKind = "name"


Piece = Text | Open | Close | Toggled | Carried
Pieces = tuple[Piece, ...]


@dataclass(frozen=True, slots=True)
class Block:
    """A paragraph, cell or box as a filter found it. Codes are positive and local to the block."""

    location: str
    role: Role
    pieces: Pieces


@dataclass(frozen=True, slots=True)
class Unit:
    """One sentence of a block. Ids count from 1 in document order."""

    id: int
    location: str
    role: Role
    pieces: Pieces


def visible_text(pieces: Pieces) -> str:
    """The sentence as it is read: text and carried material."""
    return "".join(piece.text for piece in pieces if isinstance(piece, Text | Carried))
