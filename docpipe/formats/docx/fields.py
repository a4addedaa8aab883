"""Fields written as begin, instruction, separator, result and end: each is made one thing."""

from collections.abc import Sequence
from dataclasses import replace

from docpipe.formats.docx.atoms import Atom, Kind, Wrapper, bundle, leaves, shows_prose
from docpipe.formats.docx.markup import attribute

# Word itself stops at 20 levels. The marks of deeper fields stay where they are.
_MAX_NESTING = 20


def fold_fields(atoms: Sequence[Atom]) -> list[Atom]:
    """A field becomes a carried atom or, if it shows prose, a wrapper around its result.

    The marks of a field that runs over several paragraphs (a table of contents) stay loose.
    """
    folded: list[Atom] = []
    starts: list[int] = []
    too_deep = False
    for atom in atoms:
        folded.append(atom)
        mark = _mark(atom)
        if mark == "begin":
            starts.append(len(folded) - 1)
            too_deep = too_deep or len(starts) > _MAX_NESTING
        elif mark == "end" and starts:
            start = starts.pop()
            if not too_deep:
                folded[start:] = _fold(folded[start:])
            too_deep = too_deep and bool(starts)
    return folded


def _mark(atom: Atom) -> str:
    return attribute(atom.element, "fldCharType") if atom.kind is Kind.FIELD_MARK else ""


def _fold(field: list[Atom]) -> list[Atom]:
    split = next((index + 1 for index, atom in enumerate(field) if _mark(atom) == "separate"), len(field) - 1)
    opening, result, end = field[:split], field[split:-1], field[-1]
    instruction = "".join(atom.element.text or "" for atom in opening if atom.element is not None)
    shown = "".join(atom.text for atom in result)
    if not shows_prose(instruction, shown):
        # An index entry shows nothing; a page number that was never computed will show something.
        is_invisible = instruction.upper().split()[:1] in (["XE"], ["TC"], ["TA"], ["RD"], ["SET"], [])
        whole = bundle(Kind.TOGGLED if is_invisible and not shown else Kind.CARRIED, field, shown)
        # With its result's look, a field does not cut the bold phrase that it stands in.
        model = next((atom for atom in result if atom.kind is Kind.TEXT), end)
        return [replace(whole, run=model.run, look=model.look)]
    outer = end.wrappers
    if any(atom.wrappers[: len(outer)] != outer for atom in field) or opening[0].wrappers != outer:
        return field  # It crosses the edge of a link or a revision.
    depth = len(outer)
    wrapper = Wrapper(
        opening=tuple(replace(atom, wrappers=atom.wrappers[depth:]) for atom in leaves(opening)),
        closing=(replace(end, wrappers=()),),
    )
    return [_wrap(atom, wrapper, depth) for atom in result]


def _wrap(atom: Atom, wrapper: Wrapper, depth: int) -> Atom:
    return replace(
        atom,
        wrappers=(*atom.wrappers[:depth], wrapper, *atom.wrappers[depth:]),
        parts=tuple(_wrap(part, wrapper, depth) for part in atom.parts),
    )
