"""Sets new text in the shape of the paragraph, heading or contents entry it replaces."""

from collections.abc import Sequence
from dataclasses import dataclass

from docpipe.formats.typeset.lines import indent_of
from docpipe.formats.typeset.wrapping import wrap

_NARROWEST_TEXT = 12
_SHORTEST_LEADER = 4


@dataclass(frozen=True, slots=True)
class Flowed:
    """`prefix` is the first line's indent and marker, `hang` the indent of the others."""

    prefix: str
    hang: int
    width: int | None

    def render(self, texts: Sequence[str | None]) -> list[str]:
        text = texts[0] or ""
        if self.width is None:
            return [self.prefix + text]
        first, *rest = wrap(text, max(self.width - self.hang, _NARROWEST_TEXT), self.width - len(self.prefix))
        return [self.prefix + first, *(" " * self.hang + line for line in rest)]


@dataclass(frozen=True, slots=True)
class Heading:
    original: str
    prefix: str
    underline: str
    overlined: bool
    centred: bool
    letter_spaced: bool
    width: int | None

    def render(self, texts: Sequence[str | None]) -> list[str]:
        text = " ".join(texts[0] or "") if self.letter_spaced else texts[0] or ""
        indent = indent_of(self.original)
        if self.centred:
            span = indent + len(self.original)
            text = self.prefix.lstrip() + text
            parts = [text] if self.letter_spaced else wrap(text, max(span, self.width or 0))
            lines = [" " * ((span - len(part)) // 2) + part for part in parts]
        else:
            lines = [self.prefix + text]
        if not self.underline:
            return lines
        left = max(min(map(indent_of, lines)) + indent_of(self.underline) - indent, 0)
        right = max(map(len, lines)) + len(self.underline) - len(self.original)
        rule = " " * left + self.underline[-1] * max(right - left, 3)
        return [rule] * self.overlined + lines + [rule]


@dataclass(frozen=True, slots=True)
class Entry:
    """A title, dots up to the column `dots_end`, and a page number or value."""

    prefix: str
    hang: int
    title: str
    gap: str
    dots: str
    dots_end: int
    tail: str

    def render(self, texts: Sequence[str | None]) -> list[str]:
        title = self.title if texts[0] is None else texts[0]
        value = texts[1] if len(texts) > 1 else None
        tail = self.tail if value is None else " " * indent_of(self.tail) + value
        width = self.dots_end - _SHORTEST_LEADER - len(self.gap)
        *upper, last = Flowed(self.prefix, self.hang, width).render([title])
        if len(last) > width:
            upper, last = [*upper, last], " " * self.hang
        room = max(self.dots_end - len(last + self.gap), _SHORTEST_LEADER)
        return [*upper, last + self.gap + (self.dots * room)[-room:] + tail]
