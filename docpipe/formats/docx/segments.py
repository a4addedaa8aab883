"""Cuts a paragraph into independent texts, and the material that stays put between them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from docpipe.formats.docx.atoms import Atom, Kind, shared_wrappers
from docpipe.units import Role

_SEPARATORS = (Kind.TAB, Kind.BREAK, Kind.FIELD_MARK, Kind.FIXED)
_CLAUSE_END = re.compile(r"""[.!?:;…]["'“”«»)\]]*$""")


def segments(atoms: Sequence[Atom], role: Role) -> Iterator[tuple[list[Atom], bool]]:
    """All the atoms in order, in stretches, each with whether it is a text of its own."""
    for is_separator, stretch in _stretches(atoms, role):
        if is_separator or not any(atom.is_solid for atom in stretch):
            yield stretch, False
        else:
            before, text, after = _trim(stretch)
            yield from ((before, False), (text, True), (after, False))


def _stretches(atoms: Sequence[Atom], role: Role) -> list[tuple[bool, list[Atom]]]:
    groups = [(key, list(group)) for key, group in groupby(atoms, lambda atom: atom.kind in _SEPARATORS)]
    joined: set[int] = set()
    for index in range(len(groups) - 2, 0, -1):
        is_separator, separator = groups[index]
        if is_separator and _is_one_line_break(separator):
            before, after = _text(groups[index - 1][1]), _text(groups[index + 1][1])
            finishes = role == "heading" or index + 2 in joined or bool(_CLAUSE_END.search(after))
            if _runs_on(before, after, finishes):
                joined.add(index)
    stretches: list[tuple[bool, list[Atom]]] = []
    for index, (is_separator, group) in enumerate(groups):
        if index in joined or index - 1 in joined:
            stretches[-1][1].extend(group)
        else:
            stretches.append((is_separator, group))
    return stretches


def _is_one_line_break(separator: Sequence[Atom]) -> bool:
    return separator[0].kind is Kind.BREAK and all(atom.kind is Kind.TAB for atom in separator[1:])


def _text(atoms: Sequence[Atom]) -> str:
    return "".join(atom.text for atom in atoms).strip()


def _runs_on(before: str, after: str, finishes: bool) -> bool:
    """Whether a line break falls inside a sentence. Lines of an address or a list never finish one."""
    if not finishes or not before or not after[:1].isalnum() or _CLAUSE_END.search(before):
        return False
    words = before.split()
    return before[-1] in ",-" or after[0].islower() or (len(words) > 1 and words[-1].islower())


def _trim(stretch: list[Atom]) -> tuple[list[Atom], list[Atom], list[Atom]]:
    """Leaves out what stands at the edges, so a bookmark around a heading still holds all of it."""
    solid = [index for index, atom in enumerate(stretch) if atom.is_solid]
    if len(solid) > 1 and _is_ornament(stretch[solid[0]], stretch[solid[1]]):
        del solid[0]
    start, end = solid[0], solid[-1] + 1
    depth = len(shared_wrappers([stretch[index] for index in solid]))
    # A link that may move takes along all that it holds.
    while start > 0 and len(shared_wrappers(stretch[start - 1 : start + 1])) > depth:
        start -= 1
    while end < len(stretch) and len(shared_wrappers(stretch[end - 1 : end + 1])) > depth:
        end += 1
    before, text, after = stretch[:start], stretch[start:end], stretch[end:]
    first = text[0]
    if _can_shed_spaces(first, depth) and (kept := first.text.lstrip()) != first.text:
        before.append(replace(first, text=first.text.removesuffix(kept)))
        text[0] = replace(first, text=kept)
    last = text[-1]
    if _can_shed_spaces(last, depth) and (kept := last.text.rstrip()) != last.text:
        after.insert(0, replace(last, text=last.text.removeprefix(kept)))
        text[-1] = replace(last, text=kept)
    return before, text, after


def _can_shed_spaces(atom: Atom, depth: int) -> bool:
    return atom.kind is Kind.TEXT and atom.is_solid and len(atom.wrappers) == depth


def _is_ornament(first: Atom, second: Atom) -> bool:
    """A warning sign or a bullet before a sentence is no part of it."""
    is_sign = first.look.symbol or (first.kind is Kind.CARRIED and not first.text and not first.parts)
    return is_sign and second.text.lstrip()[:1].isupper()
