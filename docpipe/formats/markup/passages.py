"""Finds the blocks of a tree, each with the stretch of source text that its translation replaces."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

from docpipe.formats.markup.atoms import Atom, flows, leaf_atom
from docpipe.formats.markup.survey import Standing, Survey
from docpipe.formats.markup.tree import Attribute, Element
from docpipe.formats.markup.vocabulary import Kind
from docpipe.units import Carried, Close, Open, Piece, Pieces, Role, Text, Toggled

_WHITE_SPACE = re.compile(r"[ \t\r\n\f]+")


@dataclass(frozen=True, slots=True)
class Code:
    """An inline code's source, and the spans it stood in, outermost first."""

    atom: Atom
    around: tuple[int, ...]
    once: bool
    holds_any_inline: bool


@dataclass(frozen=True, slots=True)
class Passage:
    start: int
    end: int
    label: str
    role: Role
    language: str
    pieces: Pieces
    codes: Mapping[int, Code]
    # Characters that the source writes as references.
    spellings: Mapping[str, str]
    attribute: Attribute | None = None


def find_passages(source: str, standings: Survey) -> list[Passage]:
    passages: list[Passage] = []
    for element, standing in standings.items():
        if standing.translates_attributes:
            passages += _attribute_passages(source, element, standings)
        if standing.translates_text and standing.kind is not Kind.SPAN and element.children:
            passages += (
                _passage(source, atoms, element.name, standing, standings)
                for atoms in flows(element, standings)
            )
    return sorted(passages, key=lambda passage: passage.start)


def _attribute_passages(source: str, element: Element, standings: Survey) -> Iterator[Passage]:
    standing = standings[element]
    for name in standing.treatment.readable:
        attribute = element.attributes.get(name)
        if attribute is None:
            continue
        start, end = attribute.start, attribute.end
        atoms = [leaf_atom(part) for part in attribute.parts] or [Atom("text", start, end, attribute.value)]
        if any(atom.kind == "text" and atom.text.strip() for atom in atoms):
            # A tooltip shows its line ends.
            pieces, codes = _pieces(atoms, standings, collapse=False)
            label, spellings = f"{element.name} {name}", _spellings(source, atoms)
            yield Passage(
                start, end, label, "caption", standing.language, pieces, codes, spellings, attribute
            )


def _passage(
    source: str, atoms: Sequence[Atom], label: str, standing: Standing, standings: Survey
) -> Passage:
    pieces, codes = _pieces(atoms, standings, collapse=not standing.preformatted)
    start, end = atoms[0].start, atoms[-1].end
    return Passage(
        start, end, label, standing.role, standing.language, pieces, codes, _spellings(source, atoms)
    )


def _spellings(source: str, atoms: Sequence[Atom]) -> dict[str, str]:
    return {
        atom.text: source[atom.start : atom.end]
        for atom in atoms
        if atom.kind == "text"
        and len(atom.text) == 1
        and not atom.text.isascii()
        and source[atom.start] == "&"
        and source[atom.end - 1] == ";"
    }


def _pieces(atoms: Sequence[Atom], standings: Survey, *, collapse: bool) -> tuple[Pieces, dict[int, Code]]:
    pieces: list[Piece] = []
    codes: dict[int, Code] = {}
    around: tuple[int, ...] = ()
    after_space = False
    for is_text, group in groupby(atoms, lambda atom: atom.kind == "text"):
        if is_text:
            text = "".join(atom.text for atom in group)
            if collapse:
                text = _WHITE_SPACE.sub(" ", text).removeprefix(" " if after_space else "")
            if text:
                pieces.append(Text(text))
                after_space = text.endswith(" ")
            continue
        for atom in group:
            if atom.kind == "close":
                pieces.append(Close(around[-1]))
                around = around[:-1]
                continue
            number = len(codes) + 1
            codes[number] = _code(atom, around, standings)
            if atom.kind == "open":
                pieces.append(Open(number))
                around += (number,)
            elif atom.kind == "carried":
                kind = standings[atom.element].treatment.carried_kind if atom.element else "name"
                pieces.append(Carried(number, atom.text, kind))
                after_space = False
            else:
                pieces.append(Toggled(number))
                if atom.kind != "toggled" and not after_space:
                    pieces.append(Text(" "))
                    after_space = True
    return tuple(pieces), codes


def _code(atom: Atom, around: tuple[int, ...], standings: Survey) -> Code:
    if atom.element is None:
        return Code(atom, around, once=False, holds_any_inline=False)
    standing = standings[atom.element]
    once = standing.once or (atom.kind != "open" and standing.holds_once)
    return Code(atom, around, once, standing.treatment.holds_any_inline)
