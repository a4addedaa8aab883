"""Atoms to pieces and back: the table of a block's inline codes."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from docpipe.formats.docx.atoms import Atom, Kind, Wrapper, bundle, leaves, shared_wrappers
from docpipe.formats.docx.markup import Element, attribute
from docpipe.formats.docx.sites import WORTH_TRANSLATING
from docpipe.formats.docx.words import dominant, mend
from docpipe.units import Carried, Close, Open, Piece, Pieces, Text, Toggled

_RANGE_MARK = re.compile(r"(w:\w+)(?:Start|End)")


@dataclass(frozen=True, slots=True)
class _Span:
    """Text in a span is formatted like `model`'s run, and lies in `wrapper` if there is one."""

    model: Atom | None
    wrapper: Wrapper | None = None


class CodedText:
    """One block's pieces, and what each of their codes stands for."""

    def __init__(self, source: Sequence[Atom]) -> None:
        atoms = mend(source)
        self._spans: dict[int, _Span] = {}
        self._held: dict[int, Atom] = {}
        self._depths: dict[Wrapper, int] = {}
        self._paths: set[tuple[Wrapper, ...]] = set()
        self.pieces: Pieces = ()
        if WORTH_TRANSLATING.search("".join(atom.text for atom in atoms if atom.kind is Kind.TEXT)):
            self._outer = shared_wrappers(atoms)
            self._base = _model(atoms, len(self._outer)) or _stand_in(source, len(self._outer))
            for atom in source:
                self._depths.update((wrapper, depth) for depth, wrapper in enumerate(atom.wrappers))
                self._paths.add(atom.wrappers)
            self.pieces = _joined(self._encode(atoms, len(self._outer), self._base))

    def atoms(self, translation: Pieces) -> list[Atom]:
        """The atoms that spell out a translation of `pieces`."""
        self._check(translation)
        atoms: list[Atom] = []
        spans: list[_Span] = []
        starts_line = False
        for piece in translation:
            if isinstance(piece, Open):
                spans.append(self._spans[piece.code])
            elif isinstance(piece, Close):
                spans.pop()
            elif isinstance(piece, Text):
                model = next((span.model for span in reversed(spans) if span.model), self._base)
                if text := piece.text.lstrip(" ") if starts_line else piece.text:
                    atoms.append(Atom(Kind.TEXT, self._nested(_wrappers_of(spans)), text, run=model.run))
                    starts_line = False
            else:
                placed = self._placed(self._held[piece.code], spans)
                atoms += placed
                is_break = any(atom.name in ("w:br", "w:cr") for atom in placed)
                starts_line = isinstance(piece, Toggled) and (starts_line or is_break)
        return self._in_working_order(atoms) + self._wordless(atoms)

    def _wordless(self, atoms: Sequence[Atom]) -> list[Atom]:
        """A link or control that the translation gave no words stays, empty."""
        written = {wrapper for atom in atoms for wrapper in atom.wrappers}
        lost = [each for each in _wrappers_of(list(self._spans.values())) if each not in written]
        return [Atom(Kind.TEXT, self._nested([wrapper]), run=self._base.run) for wrapper in lost]

    def _encode(self, atoms: Sequence[Atom], depth: int, base: Atom) -> Iterator[Piece]:
        for inner, group in groupby(atoms, lambda atom: atom.wrappers[depth : depth + 1]):
            stretch = list(group)
            if not inner:
                yield from self._encode_runs(stretch, base)
            elif all(atom.kind is Kind.TOGGLED for atom in stretch):
                yield self._hold(bundle(Kind.TOGGLED, stretch))
            else:
                model = _model(stretch, depth + 1)
                code = self._next_code()
                self._spans[code] = _Span(model, inner[0])
                yield from (Open(code), *self._encode(stretch, depth + 1, model or base), Close(code))

    def _encode_runs(self, atoms: Sequence[Atom], base: Atom) -> Iterator[Piece]:
        code = 0
        current = base
        marks: list[Atom] = []
        for atom in atoms:
            if atom.kind is Kind.TOGGLED:
                marks.append(atom)
                continue
            wanted = atom if atom.run is not None and (atom.kind is Kind.TEXT or atom.parts) else base
            changes = wanted.look != current.look
            if changes and code:
                yield Close(code)
                code = 0
            if marks:
                yield self._hold(bundle(Kind.TOGGLED, marks))
                marks = []
            if changes and wanted.look != base.look:
                code = self._next_code()
                self._spans[code] = _Span(wanted)
                yield Open(code)
            current = wanted
            yield Text(atom.text) if atom.kind is Kind.TEXT else self._hold(atom)
        if code:
            yield Close(code)
        if marks:
            yield self._hold(bundle(Kind.TOGGLED, marks))

    def _next_code(self) -> int:
        return len(self._spans) + len(self._held) + 1

    def _hold(self, atom: Atom) -> Piece:
        code = self._next_code()
        self._held[code] = atom
        return (
            Carried(code, atom.text, atom.acts_as) if atom.kind is Kind.CARRIED else Toggled(code, atom.text)
        )

    def _check(self, translation: Pieces) -> None:
        held = sorted(piece.code for piece in translation if isinstance(piece, Toggled | Carried))
        if held != sorted(self._held):
            raise ValueError("a translation must hold each toggled and carried code of its block once")

    def _placed(self, held: Atom, spans: Sequence[_Span]) -> list[Atom]:
        """Held material joins the links it has moved into, but never another author's revision."""
        around = [wrapper for wrapper in _wrappers_of(spans) if not wrapper.is_revision]
        own = [each for each in held.wrappers if each.is_revision or held.kind is Kind.CARRIED]
        wrappers, depth = self._nested([*around, *own]), len(held.wrappers)
        return [replace(leaf, wrappers=(*wrappers, *leaf.wrappers[depth:])) for leaf in leaves([held])]

    def _nested(self, wrappers: Sequence[Wrapper]) -> tuple[Wrapper, ...]:
        inner = sorted(
            dict.fromkeys(w for w in wrappers if w not in self._outer), key=self._depths.__getitem__
        )
        if (*self._outer, *inner) not in self._paths:
            inner.sort(key=lambda wrapper: wrapper.is_revision)  # A revision may not hold a link.
        return (*self._outer, *inner)

    def _in_working_order(self, atoms: list[Atom]) -> list[Atom]:
        """Swaps marks that reordering has crossed: a range starts before it ends."""
        rank = {leaf.element: index for index, leaf in enumerate(leaves(list(self._held.values())))}
        slots: dict[tuple[str, str], list[int]] = defaultdict(list)
        for index, atom in enumerate(atoms):
            if atom.element is not None and (series := _series(atom.name, atom.element)):
                slots[series].append(index)
        for indices in slots.values():
            ordered = sorted((atoms[index] for index in indices), key=lambda atom: rank[atom.element])
            for index, atom in zip(indices, ordered, strict=True):
                atoms[index] = replace(atom, wrappers=atoms[index].wrappers)
        return atoms


def _series(name: str, element: Element) -> tuple[str, str] | None:
    """What marks have in common whose order among themselves matters."""
    if mark := _RANGE_MARK.fullmatch(name):
        return mark[1], attribute(element, "id")
    if name == "w:commentReference":
        return "w:commentRange", attribute(element, "id")
    if (
        name in ("w:del", "w:moveFrom")
        and next(element.iter("{*}fldChar", "{*}delInstrText"), None) is not None
    ):
        return "deleted field", ""
    return None


def _wrappers_of(spans: Sequence[_Span]) -> list[Wrapper]:
    return [span.wrapper for span in spans if span.wrapper is not None]


def _model(atoms: Sequence[Atom], depth: int) -> Atom | None:
    """The atom whose formatting is the base at this depth of wrappers."""
    texts = [atom for atom in atoms if atom.kind is Kind.TEXT and atom.is_solid]
    direct = [atom for atom in texts if len(atom.wrappers) == depth]
    # The spaces between spans are formatted as the base, so it should not be one that shows on them.
    plain = [atom for atom in direct if not atom.look.shows_spaces]
    return dominant(plain or direct) if direct else None


def _stand_in(atoms: Sequence[Atom], depth: int) -> Atom:
    """A base for a block whose words all lie in links or revisions."""
    texts = [atom for atom in atoms if atom.kind is Kind.TEXT]
    return dominant([atom for atom in texts if len(atom.wrappers) == depth] or texts)


def _joined(pieces: Iterator[Piece]) -> Pieces:
    joined: list[Piece] = []
    for is_text, group in groupby(pieces, lambda piece: isinstance(piece, Text)):
        if is_text:
            joined.append(Text("".join(piece.text for piece in group if isinstance(piece, Text))))
        else:
            joined += group
    return tuple(joined)
