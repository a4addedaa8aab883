"""Writes the annotation file: a document's text with its marks. `corrections` reads it back."""

import sys
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from itertools import chain

import regex

from docpipe.annotate import Marks
from docpipe.source import Source
from docpipe.units import Block, Carried, Text, Toggled

VERSION = 1
LAST_LINE = "# end"

# Each mark's name in the header, its usual brackets and its meaning.
MARKS = {
    "unit": ("⟦⟧", "translated as one sentence; text outside units is left as it is"),
    "carried": ("⟪⟫", "never changed, and acts as a name in its sentence"),
    "equation": ("⦃⦄", "never changed, and acts as a clause"),
    "toggled": ("⟨⟩", "hidden from the engine, and kept beside its word"),
    "object": ("【】", "carried by the document's own markup; cannot be changed here"),
    "anchor": ("〖〗", "toggled by the document's own markup; cannot be changed here"),
    "place": ("⌈⌉", "the number and place of the text below it"),
}
MARK_OF_KIND = {"name": "carried", "clause": "equation", "toggled": "toggled"}
_SPARE_BRACKETS = ("「」", "『』", "〔〕", "⌊⌋", "⟅⟆", "⦅⦆", "⁅⁆")
_SPARE_SYMBOLS = range(0x25A0, sys.maxunicode, 2)

# What editors change or cannot show. It is not compared, and the document keeps its own.
IGNORED = regex.compile(r"[\s\p{Cc}\p{Cf}\p{Cs}\ufffe\uffff]")
_UNSHOWABLE = regex.compile(r"[\p{Cc}\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]")
_SHOWN_OF_OBJECT = 60


def write(source: Source, left_alone: Collection[int] = ()) -> bytes:
    """`left_alone` are the ids of the units that get no brackets."""
    brackets = _free_brackets(source)
    lines = [
        f"# docpipe annotation {VERSION}",
        f"# source: {_shown(source.path.name)}",
        f"# sha256: {source.sha256}",
        f"# language: {source.language}",
        "# Move, add or remove the first four marks, and leave the text as it is. Save as UTF-8.",
        *(f"# {name}: {brackets[name]} {meaning}" for name, (_, meaning) in MARKS.items()),
    ]
    first_id = 1
    for index, (block, marks) in enumerate(zip(source.document.blocks, source.annotated.marks, strict=True)):
        units = tuple(unit for number, unit in enumerate(marks.units, first_id) if number not in left_alone)
        first_id += len(marks.units)
        if is_listed(block):
            place = _shown(f"{index + 1}: {block.location}").join(brackets["place"])
            lines += ["", place, "".join(_marked(block, Marks(units, marks.kept), brackets)).strip()]
    return "\n".join([*lines, "", LAST_LINE, ""]).encode()


def is_listed(block: Block) -> bool:
    return any(isinstance(piece, Text) and IGNORED.sub("", piece.text) for piece in block.pieces)


def _marked(block: Block, marks: Marks, brackets: Mapping[str, str]) -> Iterator[str]:
    before: dict[int, str] = defaultdict(str)
    after: dict[int, str] = defaultdict(str)
    extents = chain(
        ((start, end, "unit") for start, end in marks.units),
        ((kept.start, kept.end, MARK_OF_KIND[kept.kind]) for kept in marks.kept),
    )
    for start, end, name in extents:
        before[start] += brackets[name][0]
        after[end - 1] = brackets[name][1] + after[end - 1]
    offset = 0
    for piece in block.pieces:
        shown: list[str] = []
        if isinstance(piece, Text):
            shown += _shown(piece.text)
        elif isinstance(piece, Carried):
            shown.append(_shortened(piece.text).join(brackets["object"]))
        elif isinstance(piece, Toggled):
            yield _shortened(piece.text).join(brackets["anchor"])
        for character in shown:
            yield before.get(offset, "") + character + after.get(offset, "")
            offset += 1


def _free_brackets(source: Source) -> dict[str, str]:
    used = set(source.path.name)
    for block in source.document.blocks:
        texts = (piece.text for piece in block.pieces if isinstance(piece, Text | Carried | Toggled))
        used.update(block.location, *texts)
    used.update(unicodedata.normalize("NFKD", "".join(used)))
    symbols = (chr(point) + chr(point + 1) for point in _SPARE_SYMBOLS)
    spare = (
        pair
        for pair in chain(_SPARE_BRACKETS, symbols)
        if used.isdisjoint(pair) and pair.isprintable() and unicodedata.is_normalized("NFKD", pair)
        if not any(sign in usual for usual, _ in MARKS.values() for sign in pair)
    )
    return {name: usual if used.isdisjoint(usual) else next(spare) for name, (usual, _) in MARKS.items()}


def _shown(text: str) -> str:
    return _UNSHOWABLE.sub(" ", text)


def _shortened(text: str) -> str:
    line = " ".join(_shown(text).split())
    return line if len(line) <= _SHOWN_OF_OBJECT else line[:_SHOWN_OF_OBJECT] + "..."
