"""Reads an annotation file as an editor saved it, and refuses one that does not fit its source."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from pathlib import Path

from docpipe.annotate.marks import Extent, Kept, KeptKind, Marks, block_text, settled
from docpipe.errors import DocpipeError
from docpipe.formats.decoding import decode
from docpipe.lines import split_lines
from docpipe.review.annotations import IGNORED, LAST_LINE, MARKS, VERSION, is_listed
from docpipe.review.refusals import closing_index, refusal, require_version
from docpipe.source import Source
from docpipe.units import Block, Carried, Text, Toggled

_FIRST_LINE = re.compile(r"# docpipe annotation ([0-9]{1,9})")
_FIELDS = {
    "source": r".+",
    "sha256": r"[0-9a-f]{64}$",
    "language": r"[a-z]{2,3}(?:-\w{2,3})?$",
    **dict.fromkeys(MARKS, r"[^\s\0-\xff]{2}(?!\S)"),
}
_PLACE = re.compile(r"\s*([0-9]{1,9}):")
_KINDS: dict[str, KeptKind] = {"carried": "name", "equation": "clause", "toggled": "toggled"}
# What stands between these is there to be read, and is no part of the text.
_LABELS = ("place", "object", "anchor")
_QUOTED_CHARACTERS = 30


@dataclass(frozen=True, slots=True)
class _Token:
    """A stretch of text, a label with its content, or one bracket of another mark."""

    line: int
    text: str
    mark: str | None = None


@dataclass(frozen=True, slots=True)
class _Entry:
    number: int
    line: int
    tokens: list[_Token] = field(default_factory=list)


@dataclass(frozen=True, slots=True)
class AnnotationFile:
    name: str
    source: str
    sha256: str
    hash_line: int
    language: str
    brackets: Mapping[str, str]
    entries: tuple[_Entry, ...]
    last_line: int

    def mismatch(self, document: Path | str) -> DocpipeError:
        cause = (
            f"made from another file than {document}, or another version of it; run docpipe annotate again"
        )
        return refusal(self.name, self.hash_line, cause)

    def corrections_for(self, source: Source) -> dict[int, Marks]:
        """The marks that differ from the source's own, by the index of their block."""
        if source.sha256 != self.sha256:
            raise self.mismatch(source.path)
        corrections = {}
        entries = iter(self.entries)
        remedy = "restore it, or run docpipe annotate again if docpipe.toml has changed"
        for index, block in enumerate(source.document.blocks):
            if not is_listed(block):
                continue
            entry = next(entries, None)
            if entry is None or entry.number != index + 1:
                line = entry.line if entry else self.last_line
                raise refusal(self.name, line, f"text {index + 1} should come here; {remedy}")
            if (marks := self._marks(entry, block)) != source.annotated.marks[index]:
                corrections[index] = marks
        if extra := next(entries, None):
            raise refusal(self.name, extra.line, f"the source has no text {extra.number} here; remove it")
        return corrections

    def _marks(self, entry: _Entry, block: Block) -> Marks:
        cursor = _Cursor(block)
        units: list[Extent] = []
        kept: list[Kept] = []
        opened: list[tuple[_Token, int]] = []
        for token in entry.tokens:
            if token.mark is None or token.mark in _LABELS:
                if not cursor.take([token.mark] if token.mark else _signs(token.text)):
                    raise self._changed(token.line, cursor)
            elif token.text == self.brackets[token.mark][0]:
                if opened and (token.mark == "unit" or opened[-1][0].mark != "unit"):
                    raise self._unclosed(opened[-1][0], f" before {token.text} opens")
                opened.append((token, cursor.next_start()))
            elif not opened or opened[-1][0].mark != token.mark:
                if any(other.mark == token.mark for other, _ in opened):
                    raise self._unclosed(opened[-1][0], f" before {token.text}")
                opener = self.brackets[token.mark][0]
                raise refusal(self.name, token.line, f"{token.text} has no {opener}; add one, or remove it")
            elif (start := opened.pop()[1]) < cursor.end:
                if token.mark == "unit":
                    units.append((start, cursor.end))
                else:
                    kept.append(Kept(start, cursor.end, _KINDS[token.mark]))
        if not cursor.is_done:
            raise self._changed(entry.tokens[-1].line if entry.tokens else entry.line, cursor)
        if opened:
            raise self._unclosed(opened[-1][0], " within its paragraph")
        return settled(cursor.text, units, kept)

    def _unclosed(self, token: _Token, where: str) -> DocpipeError:
        closer = self.brackets[token.mark or "unit"][1]
        return refusal(
            self.name, token.line, f"{token.text} is not closed{where}; add {closer}, or remove it"
        )

    def _changed(self, line: int, cursor: "_Cursor") -> DocpipeError:
        if (label := cursor.expected) in _LABELS:
            cause = f"a {self.brackets[label]} is missing; it is the document's own markup, so put it back"
        else:
            nearby = cursor.text[max(cursor.end - _QUOTED_CHARACTERS, 0) : cursor.end + _QUOTED_CHARACTERS]
            cause = f"the text was changed, and only marks may be; the source has: {' '.join(nearby.split())}"
        return refusal(self.name, line, cause)


class _Cursor:
    """Walks through the signs of a block that an editor does not change."""

    def __init__(self, block: Block) -> None:
        self.text = block_text(block)
        self.end = 0
        signs: list[tuple[str, int]] = []
        offset = 0
        for piece in block.pieces:
            if isinstance(piece, Text):
                signs += (
                    (sign, at) for at, char in enumerate(piece.text, offset) for sign in _signs_of(char)
                )
                offset += len(piece.text)
            elif isinstance(piece, Carried | Toggled):
                signs.append(("object" if isinstance(piece, Carried) else "anchor", offset))
                offset += isinstance(piece, Carried)
        self._waiting = signs[::-1]

    @property
    def is_done(self) -> bool:
        return not self._waiting

    @property
    def expected(self) -> str:
        return self._waiting[-1][0] if self._waiting else ""

    def next_start(self) -> int:
        return next((at for sign, at in reversed(self._waiting) if sign != "anchor"), len(self.text))

    def take(self, signs: Sequence[str]) -> bool:
        for sign in signs:
            if sign != self.expected:
                return False
            offset = self._waiting.pop()[1]
            if sign != "anchor":
                self.end = offset + 1
        return True


def read(data: bytes, name: str) -> AnnotationFile:
    text = "" if data.startswith(b"PK\x03\x04") else decode(data, name).text.removesuffix("\x1a")
    lines = [line.strip() for line in split_lines(text)]
    first = next((index for index, line in enumerate(lines) if line), 0)
    version = _FIRST_LINE.fullmatch(lines[first]) if lines else None
    if not version:
        raise refusal(name, 1, "not an annotation file; make one with docpipe annotate")
    require_version(version[1], VERSION, name, first + 1)

    fields, numbers, position = {}, {}, first
    for key, form in _FIELDS.items():
        label = f"# {key}:"
        found = next((i for i in range(position, len(lines)) if lines[i].startswith(label)), None)
        if found is None:
            raise refusal(name, position + 2, f"the '{label}' line is missing; restore it")
        position = found
        # An editor that wraps lines may have put the value on the next one.
        rest = lines[found].removeprefix(label).strip() or "".join(lines[found + 1 : found + 2])
        value = re.match(form, rest)
        if not value:
            lost = "has lost its characters; save the file as UTF-8 and" if key in MARKS else "is damaged;"
            raise refusal(name, found + 1, f"the '{label}' line {lost} restore it")
        fields[key], numbers[key] = value[0], found + 1
    brackets = {mark: fields[mark] for mark in MARKS}
    if len(set("".join(brackets.values()))) != 2 * len(MARKS):
        raise refusal(name, numbers["unit"], "two marks share a character; restore the header")
    last = closing_index(lines, LAST_LINE, name)

    body = range(position + 1, last)
    entries: list[_Entry] = []
    for token in _tokens(lines, body, brackets, name):
        if token.mark == "place":
            if not (place := _PLACE.match(token.text)):
                raise refusal(name, token.line, "the number of this text is damaged; restore it")
            entries.append(_Entry(int(place[1]), token.line))
        elif entries:
            entries[-1].tokens.append(token)
    return AnnotationFile(
        name,
        fields["source"],
        fields["sha256"],
        numbers["sha256"],
        fields["language"],
        brackets,
        tuple(entries),
        last + 1,
    )


def _tokens(lines: Sequence[str], body: range, brackets: Mapping[str, str], name: str) -> Iterator[_Token]:
    marks = {bracket: mark for mark, pair in brackets.items() for bracket in pair}
    splitter = re.compile(f"([{''.join(marks)}])")
    label: _Token | None = None
    for index in body:
        for part in filter(None, splitter.split(lines[index])):
            mark = marks.get(part)
            if label and mark is None:
                label = replace(label, text=label.text or part)
            elif label and part == brackets[label.mark or ""][1]:
                yield label
                label = None
            elif label or (mark in _LABELS and part != brackets[mark][0]):
                broken = label or _Token(index + 1, part, mark)
                cause = f"a {brackets[broken.mark or '']} is broken or has a mark inside; restore it"
                raise refusal(name, broken.line, cause)
            elif mark in _LABELS:
                label = _Token(index + 1, "", mark)
            else:
                yield _Token(index + 1, part, mark)
    if label:
        raise refusal(name, label.line, f"a {brackets[label.mark or '']} is not closed; restore it")


def _signs(text: str) -> str:
    return "".join(map(_signs_of, text))


@lru_cache(maxsize=4096)
def _signs_of(character: str) -> str:
    return "" if IGNORED.match(character) else unicodedata.normalize("NFD", character)
