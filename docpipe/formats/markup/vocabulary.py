"""What a format says about its elements."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import Protocol

from docpipe.formats.markup.tree import Element
from docpipe.units import CarriedKind, Role


class Kind(Enum):
    # Ends the sentence before it and holds text of its own.
    BLOCK = auto()
    # A block whose text is translated line by line, with its white space kept (an address).
    PREFORMATTED = auto()
    # A block whose text stays (a listing, a script).
    SKIPPED = auto()
    # Follows its words. One that holds a block is a block; one that holds nothing to see is toggled.
    SPAN = auto()
    # Part of the sentence, but its text stays (code, a formula, a picture, an empty cross-reference).
    CARRIED = auto()
    # Not part of the sentence, and its text stays (an anchor, a draft comment).
    TOGGLED = auto()
    # Toggled, with text of its own that is translated, even inside a listing (a footnote, an index term).
    SUBFLOW = auto()
    # A line break: it ends the block unless the sentence runs on.
    BREAK = auto()


@dataclass(frozen=True, slots=True)
class Treatment:
    """How one element is handled. Attributes go by name; those the element lacks are passed over."""

    kind: Kind
    # None takes the role of the enclosing element.
    role: Role | None = None
    # False turns off text and readable attributes here and below, and makes a span carried. True turns them
    # on again, also inside what is skipped, carried or toggled. None inherits.
    translate: bool | None = None
    # A link, or the like: written once however its words move. So is any element with `id` or `xml:id`.
    once: bool = False
    # Whether such a span may take in other elements that come to stand between its words.
    holds_any_inline: bool = False
    # What the engine sees of a carried element, if not its text (a key's name).
    text: str | None = None
    carried_kind: CarriedKind = "name"
    # Attributes that people read, that name a language, and that hold one URL.
    readable: tuple[str, ...] = ()
    language: tuple[str, ...] = ()
    references: tuple[str, ...] = ()
    # Listed for a person to look at, under the first of its references.
    picture: bool = False


class Vocabulary(Protocol):
    def classify(self, element: Element) -> Treatment:
        """Asked once for each element but the root, in document order, when the tree is complete."""
        ...
