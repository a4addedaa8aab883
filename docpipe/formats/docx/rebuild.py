"""Writes atoms back into their paragraph as runs, links and fields."""

import re
from collections.abc import Iterator, Sequence
from copy import deepcopy
from itertools import groupby

from lxml import etree

from docpipe.formats.docx.atoms import NO_BREAK_HYPHEN, WRAPPER_PROPERTIES, Atom, Wrapper, leaves
from docpipe.formats.docx.contiguity import in_one_piece
from docpipe.formats.docx.markup import XML_SPACE, Element, child, legal_text, name_of, qualified

_AS_ELEMENTS = {"\t": "tab", NO_BREAK_HYPHEN: "noBreakHyphen"}
_SPECIAL = re.compile(f"([{''.join(_AS_ELEMENTS)}])")


def rebuild(paragraph: Element, atoms: Sequence[Atom], unused_ids: Iterator[int]) -> None:
    """Elements are moved, not copied, so a text box among them can still be edited afterwards."""
    old = [element for element in paragraph if name_of(element) != "w:pPr"]
    writer = _Writer(unused_ids)
    writer.write(paragraph, in_one_piece(leaves(atoms)), 0)
    for element in old:
        if element not in writer.moved:
            paragraph.remove(element)


class _Writer:
    def __init__(self, unused_ids: Iterator[int]) -> None:
        self.moved: set[Element] = set()
        self._unused_ids = unused_ids
        self._written: set[Wrapper] = set()

    def write(self, parent: Element, atoms: Sequence[Atom], depth: int) -> None:
        for inner, group in groupby(atoms, lambda atom: atom.wrappers[depth : depth + 1]):
            stretch = list(group)
            if not inner:
                self._write_runs(parent, stretch)
                continue
            wrapper = inner[0]
            again = wrapper in self._written
            self._written.add(wrapper)
            if wrapper.element is not None:
                self.write(self._shell(parent, wrapper.element, again), stretch, depth + 1)
            else:
                self.write(parent, wrapper.opening, 0)
                self.write(parent, stretch, depth + 1)
                self.write(parent, wrapper.closing, 0)

    def _shell(self, parent: Element, source: Element, again: bool) -> Element:
        """An empty copy of a wrapping element; gives the place for its content.

        One is written `again` only if it reaches from a field's instruction into its result.
        """
        shell = _append_like(parent, source)
        shell.extend([deepcopy(each) for each in source if name_of(each) in WRAPPER_PROPERTIES])
        if again and qualified(shell, "id") in shell.attrib:
            shell.set(qualified(shell, "id"), str(next(self._unused_ids)))
        if name_of(shell) != "w:sdt":
            return shell
        identifier = child(shell, "w:sdtPr", "w:id")
        if again and identifier is not None:
            identifier.set(qualified(shell, "val"), str(next(self._unused_ids)))
        return etree.SubElement(shell, qualified(shell, "sdtContent"))

    def _write_runs(self, parent: Element, atoms: Sequence[Atom]) -> None:
        for (source, in_run), group in groupby(
            atoms, lambda a: (a.run, a.run is not None or a.element is None)
        ):
            target = _new_run(parent, source) if in_run else parent
            for element, alike in groupby(group, lambda atom: atom.element):
                if element is None:
                    _append_text(target, "".join(atom.text for atom in alike))
                elif element in self.moved:
                    target.append(deepcopy(element))
                else:
                    self.moved.add(element)
                    target.append(element)


def _append_like(parent: Element, source: Element) -> Element:
    element = etree.SubElement(parent, source.tag)
    for key, value in source.items():
        element.set(key, value)
    return element


def _new_run(parent: Element, source: Element | None) -> Element:
    if source is None:
        return etree.SubElement(parent, qualified(parent, "r"))
    run = _append_like(parent, source)
    properties = child(source, "w:rPr")
    if properties is not None:
        run.append(deepcopy(properties))
    return run


def _append_text(run: Element, text: str) -> None:
    for stretch in filter(None, _SPECIAL.split(legal_text(text))):
        element = etree.SubElement(run, qualified(run, _AS_ELEMENTS.get(stretch, "t")))
        if stretch not in _AS_ELEMENTS:
            element.text = stretch
            element.set(XML_SPACE, "preserve")
