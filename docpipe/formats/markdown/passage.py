"""A run of inline Markdown, and how its translation is written."""

import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

from docpipe.formats.markdown.edits import Edit, Patch
from docpipe.formats.markdown.escaping import guard_heading_end, guard_joints, guard_line_start, spell
from docpipe.formats.markdown.leaves import Kind
from docpipe.formats.markdown.parts import Writing, collapse
from docpipe.formats.markdown.spans import SPACE, Nature, arrange
from docpipe.formats.markdown.syntax import Syntax, is_one_block
from docpipe.formats.markdown.wrapping import rewrap
from docpipe.units import Close, Open, Piece, Pieces, Role, Text, Toggled

Extent = tuple[int, int]

_TAGS = {"*": "em", "_": "em", "**": "strong", "__": "strong", "~~": "s"}


@dataclass(frozen=True, slots=True)
class Code:
    """Emphasis has a marker. Other markup is copied from where it stands in the leaf's content."""

    opening: Extent = (0, 0)
    closing: Extent = (0, 0)
    marker: str = ""
    nature: Nature = "other"
    # Of a link whose text is also the name of its definition.
    label: str = ""
    is_break: bool = False


@dataclass(frozen=True, slots=True)
class Passage:
    start: int
    end: int
    role: Role
    pieces: Pieces
    codes: Mapping[int, Code]
    spellings: Mapping[str, str]
    syntax: Syntax
    # None inside brackets: alternative text, or an inline footnote.
    kind: Kind | None
    # Whether it shares its leaf with other text, which a stray marker might reach.
    has_neighbours: bool
    # Made with any translation: names the definition of a picture whose text did so.
    trailer: Edit | None = None

    @property
    def texts(self) -> Sequence[tuple[Role, Pieces]]:
        return ((self.role, self.pieces),)

    def edits(self, translations: Sequence[Pieces], patch: Patch, writing: Writing) -> Iterator[Edit]:
        if translations[0] == self.pieces:
            return
        natures = {number: code.nature for number, code in self.codes.items()}
        pieces = arrange(translations[0], natures)
        pieces += self._lost_links(pieces)
        words = self._plainest_words(pieces, patch)
        text = rewrap(words, patch.text[self.start : self.end])
        if self.kind == "heading":
            text = guard_heading_end(text)
        elif self.kind == "paragraph":
            text = guard_line_start(text)
            starts_line = patch.text[self.start - 1 : self.start] in ("", "\n")
            if not text or (starts_line and text[0] in "<$[`" and not is_one_block(text, "paragraph_open")):
                # A space that is not seen, and keeps the line from becoming another kind of block.
                text = "&#32;" + text
        yield Edit(self.start, self.end, text)
        if self.trailer:
            yield self.trailer

    def _lost_links(self, pieces: list[Piece]) -> list[Piece]:
        """A link that no word of the translation belongs to is added, with the words it had."""
        written = {piece.code for piece in pieces if isinstance(piece, Open)}
        added: list[Piece] = []
        for at, piece in enumerate(self.pieces):
            if (
                isinstance(piece, Open)
                and piece.code not in written
                and self.codes[piece.code].nature == "link"
            ):
                inner = self.pieces[at : self.pieces.index(Close(piece.code), at)]
                text = "".join(each.text for each in inner if isinstance(each, Text))
                added += [SPACE, piece, Text(text), Close(piece.code)]
        return added

    def _plainest_words(self, pieces: list[Piece], patch: Patch) -> list[str]:
        """The first spelling that the parser reads as it reads the one that cannot go wrong."""
        safe = self._words(pieces, patch, cautious=True, as_tags=True)
        expected = None
        for cautious in (True,) if self.has_neighbours else (False, True):
            words = self._words(pieces, patch, cautious=cautious, as_tags=False)
            if words == safe:
                break
            expected = expected or self.syntax.html(" ".join(safe))
            if self.syntax.html(" ".join(words)) == expected:
                return words
        return safe

    def _words(self, pieces: list[Piece], patch: Patch, *, cautious: bool, as_tags: bool) -> list[str]:
        pieces = _joined(pieces)
        written = [self._written(piece, patch, cautious) for piece in pieces]
        opened: list[int] = []
        for at, piece in enumerate(pieces):
            if isinstance(piece, Open):
                opened.append(at)
            elif isinstance(piece, Close):
                start, code = opened.pop(), self.codes[piece.code]
                if code.marker:
                    marker = "" if as_tags else _fitting(code.marker, written, start, at)
                    tag = _TAGS[code.marker]
                    written[start], written[at] = marker or f"<{tag}>", marker or f"</{tag}>"
                elif code.label and (cautious or "".join(written[start + 1 : at]) != code.label):
                    written[at] = f"][{code.label}]"
            elif isinstance(piece, Toggled) and self.codes[piece.code].is_break:
                _set_break(pieces, written, at)
        for at, piece in enumerate(pieces):
            before, after = written[at - 1] if at else "", "".join(written[at + 1 : at + 2])
            if isinstance(piece, Text):
                written[at] = guard_joints(written[at], before, after) if cautious else written[at]
            elif at and not isinstance(pieces[at - 1], Text) and _would_fuse(before, written[at]):
                written[at] = "<!---->" + written[at]
        is_gap = [piece == SPACE and text == " " for piece, text in zip(pieces, written, strict=True)]
        runs = groupby(range(len(written)), is_gap.__getitem__)
        return ["".join(written[at] for at in run) for gap, run in runs if not gap]

    def _written(self, piece: Piece, patch: Patch, cautious: bool) -> str:
        if isinstance(piece, Text):
            return spell(piece.text, self.spellings, cautious=cautious)
        code = self.codes[piece.code]
        return code.marker or patch.excerpt(*(code.closing if isinstance(piece, Close) else code.opening))


def _joined(pieces: list[Piece]) -> list[Piece]:
    joined: list[Piece] = []
    for piece in pieces:
        last = joined[-1] if joined else SPACE
        if isinstance(piece, Text) and isinstance(last, Text) and SPACE not in (piece, last):
            joined[-1] = Text(last.text + piece.text)
        else:
            joined.append(piece)
    return joined


def _set_break(pieces: list[Piece], written: list[str], at: int) -> None:
    """A line end makes a hard break only between words. Elsewhere it takes a tag."""
    beside = [at + step for step in (-1, 1) if pieces[at + step : at + step + 1] == [SPACE]]
    before, after = at - 1 - (at - 1 in beside), at + 1 + (at + 1 in beside)
    following = "".join(written[after : after + 1]) if after < len(pieces) else ""
    if before < 0 or not isinstance(pieces[before], Text) or not following[:1].isalpha():
        written[at] = "<br />"
        return
    written[at] = written[at].rstrip(" \t")
    for space in beside:
        written[space] = ""


def _would_fuse(before: str, after: str) -> bool:
    is_note_before_link = before.startswith("[^") and after.startswith("[") and not after.startswith("[^")
    return is_note_before_link or before[-1:] + after[:1] in ("``", "$$")


def _fitting(marker: str, written: list[str], start: int, end: int) -> str:
    """The marker that can open at `start` and close at `end`, if there is one."""
    edges = (
        (written[start - 1][-1:] if start else "", written[start + 1][:1]),
        ("".join(written[end + 1 : end + 2])[:1], written[end - 1][-1:]),
    )
    for outside, inside in edges:
        if not collapse(inside).strip() or (outside.isalnum() and _is_sign(inside) and inside not in "*_"):
            return ""
    return marker.replace("_", "*") if any(outside.isalnum() for outside, _ in edges) else marker


def _is_sign(character: str) -> bool:
    return unicodedata.category(character)[0] in "PS"
