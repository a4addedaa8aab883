"""One paragraph: the texts in it, and their replacement."""

from collections.abc import Iterator, Sequence
from copy import deepcopy
from dataclasses import replace

from lxml import etree

from docpipe.formats.docx.atoms import Atom, flatten
from docpipe.formats.docx.codes import CodedText
from docpipe.formats.docx.fields import fold_fields
from docpipe.formats.docx.language import retag
from docpipe.formats.docx.markup import Element, child, name_of
from docpipe.formats.docx.rebuild import rebuild
from docpipe.formats.docx.segments import segments
from docpipe.formats.docx.styles import Styles
from docpipe.units import Pieces, Role


class Paragraph:
    def __init__(self, element: Element, role: Role, styles: Styles) -> None:
        self._element = element
        self._stretches: list[tuple[list[Atom], CodedText | None]] = []
        for atoms, is_text in segments(fold_fields(flatten(element, styles)), role):
            coded = CodedText(atoms) if is_text else None
            self._stretches.append((atoms, coded if coded and coded.pieces else None))

    @property
    def texts(self) -> list[Pieces]:
        return [coded.pieces for _, coded in self._stretches if coded]

    def replace(self, translations: Sequence[Pieces], tag: str, unused_ids: Iterator[int]) -> None:
        """Puts one translation in the place of each text. The paragraph is then spent."""
        remaining = iter(translations)
        atoms: list[Atom] = []
        for source, coded in self._stretches:
            if coded and (translation := next(remaining)) != coded.pieces:
                self._unbind_controls(source)
                atoms += _in_language(coded.atoms(translation), tag)
            else:
                atoms += source
        retag(child(self._element, "w:pPr", "w:rPr"), tag)
        rebuild(self._element, atoms, unused_ids)

    def _unbind_controls(self, source: Sequence[Atom]) -> None:
        """Word refills a bound control from its data on opening, which would undo the translation."""
        wrappers = {wrapper.element for atom in source for wrapper in atom.wrappers}
        for control in (*wrappers, *self._element.iterancestors("{*}sdt")):
            properties = child(control, "w:sdtPr")
            if properties is not None and child(properties, "w:showingPlcHdr") is None:
                for binding in list(properties.iterchildren("{*}dataBinding")):
                    properties.remove(binding)


def _in_language(atoms: Sequence[Atom], tag: str) -> list[Atom]:
    """Text gets its own copy of a tagged run, which an untranslated neighbour may share."""
    copies: dict[Element, Element] = {}
    tagged = []
    for atom in atoms:
        run = atom.run
        if atom.element is None and run is not None and child(run, "w:rPr", "w:lang") is not None:
            if run not in copies:
                copies[run] = etree.Element(run.tag)
                copies[run].extend([deepcopy(each) for each in run if name_of(each) == "w:rPr"])
                retag(copies[run], tag)
            atom = replace(atom, run=copies[run])
        tagged.append(atom)
    return tagged
