"""A document tree whose nodes know where they stand in the source text."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from docpipe.errors import DocpipeError

MAX_BYTES = 100 * 2**20
MAX_DEPTH = 2000


@dataclass(frozen=True, slots=True)
class Characters:
    """Literal text, one character reference, or a whole CDATA section with its delimiters.

    For literal text, `text` is exactly the source from `start` to `end`, line ends included.
    """

    start: int
    end: int
    text: str


@dataclass(frozen=True, slots=True)
class Entity:
    """A reference that is carried as written. `text` is what a reader sees, or else the entity's name."""

    start: int
    end: int
    text: str


@dataclass(frozen=True, slots=True)
class Aside:
    """A comment, processing instruction, DOCTYPE or stray end tag. Inside a sentence it is toggled."""

    start: int
    end: int


@dataclass(frozen=True, slots=True)
class Attribute:
    """`start` and `end` lie inside the quotes. Without `parts`, the whole of `value` is plain text."""

    start: int
    end: int
    value: str
    quote: str = '"'
    parts: tuple[Characters | Entity, ...] = ()


@dataclass(eq=False, slots=True)
class Element:
    """The start tag is `start:content_start`, the end tag `content_end:end`. A parser fills in the latter.

    `name` is the local name. Attributes go by their names as written (`xml:lang`).
    """

    name: str
    start: int
    content_start: int
    content_end: int = 0
    end: int = 0
    attributes: dict[str, Attribute] = field(default_factory=dict)
    children: list["Node"] = field(default_factory=list, repr=False)
    parent: "Element | None" = field(default=None, repr=False)
    namespace: str = ""

    def get(self, name: str, default: str = "") -> str:
        attribute = self.attributes.get(name)
        return default if attribute is None else attribute.value

    def walk(self) -> Iterator["Node"]:
        """The element and all below it, in document order."""
        pending: list[Node] = [self]
        while pending:
            node = pending.pop()
            yield node
            if isinstance(node, Element):
                pending += reversed(node.children)

    def elements(self) -> Iterator["Element"]:
        return (node for node in self.walk() if isinstance(node, Element))


Node = Element | Characters | Entity | Aside


def check_size(data: bytes, name: str) -> None:
    if len(data) > MAX_BYTES:
        raise DocpipeError(f"{name}: the file is larger than {MAX_BYTES >> 20} MB. Split it into chapters.")


def check_depth(depth: int, name: str) -> None:
    if depth > MAX_DEPTH:
        raise DocpipeError(
            f"{name}: elements are nested more than {MAX_DEPTH} deep. Look for end tags that are missing."
        )
