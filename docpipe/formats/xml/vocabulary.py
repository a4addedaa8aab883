"""How an element is handled, from its dialect's tables, its attributes and its place."""

import re
from dataclasses import replace

from docpipe.formats.document import Untranslated
from docpipe.formats.markup import Characters, Element, Entity, Kind, Treatment
from docpipe.formats.xml.dialect import Dialect
from docpipe.formats.xml.parsing import FILE_NAMED

_MATHML = "http://www.w3.org/1998/Math/MathML"
_SVG = "http://www.w3.org/2000/svg"
_XINCLUDE = ("http://www.w3.org/2001/XInclude", "http://www.w3.org/2003/XInclude")
_SVG_TEXT = {
    "text": Treatment(Kind.SUBFLOW, "caption"),
    "title": Treatment(Kind.SUBFLOW, "caption"),
    "desc": Treatment(Kind.SUBFLOW, "caption"),
    # Each has a position of its own.
    "tspan": Treatment(Kind.BLOCK),
    "textPath": Treatment(Kind.BLOCK),
}
_WHEN_ASKED_FOR = {Kind.SKIPPED: Kind.PREFORMATTED, Kind.CARRIED: Kind.SPAN, Kind.TOGGLED: Kind.SUBFLOW}
_TRANSLATE = {"yes": True, "no": False}
_LAST_STEP = re.compile(r"[^/#]+(?=[/#]*$)")
_MAX_POINTER = 200
_MAX_LABEL_NODES = 100
# The namespace of an element without tags that holds all of a label's content.
_CONTENT = "#content"


class XmlVocabulary:
    def __init__(self, dialect: Dialect, untranslated: Untranslated) -> None:
        self._dialect = dialect
        self._untranslated = untranslated
        self._table = _table(dialect)
        self._holds_text: dict[Element, bool] = {}

    def enclose_labels(self, root: Element) -> None:
        """A span with a dependent child is translated on its own, so that the child cannot leave it."""
        for element in list(root.elements()):
            inner = [child for child in element.children if isinstance(child, Element)]
            if (
                any(self._known_name(child) in self._dialect.dependents for child in inner)
                and self._known_name(element) in self._dialect.wholes
                and not self._is_empty(element)
            ):
                start, end = element.content_start, element.content_end
                content = Element(
                    element.name, start, start, end, end, {}, element.children, element, _CONTENT
                )
                for child in inner:
                    child.parent = content
                element.children = [content]

    def classify(self, element: Element) -> Treatment:
        name = self._known_name(element)
        treatment = self._foreign(element) or self._native(element, name)
        if not element.attributes and not self._untranslated.elements and not treatment.picture:
            return treatment
        translate = self._translate(element)
        shown = self._dialect.shown_attributes
        return replace(
            treatment,
            kind=_WHEN_ASKED_FOR.get(treatment.kind, treatment.kind) if translate else treatment.kind,
            translate=translate,
            readable=shown["*"] + shown.get(name, ()),
            language=("xml:lang", "lang"),
            references=self._references(element),
        )

    def _known_name(self, element: Element) -> str:
        """A specialised DITA element lists its ancestry in `class`; the nearest known ancestor counts."""
        ancestry = element.get("class").split()
        if ancestry[:1] not in (["-"], ["+"]):
            return element.name
        names = (step.rpartition("/")[2] for step in reversed(ancestry))
        return next((name for name in names if name in self._table), element.name)

    def _foreign(self, element: Element) -> Treatment | None:
        if element.name == FILE_NAMED:
            return Treatment(Kind.SKIPPED)
        if element.namespace == _CONTENT:
            return Treatment(Kind.SUBFLOW, "item")
        if element.namespace == _MATHML:
            return Treatment(Kind.CARRIED)
        if element.namespace == _SVG:
            return _SVG_TEXT.get(element.name, Treatment(Kind.CARRIED))
        if element.namespace in _XINCLUDE:
            if any(isinstance(child, Element) for child in element.children) or element.name != "include":
                return Treatment(Kind.BLOCK)
            return Treatment(Kind.CARRIED, once=True, text=_last_step(element.get("href")) or element.name)
        return None

    def _native(self, element: Element, name: str) -> Treatment:
        dialect, parent = self._dialect, element.parent or element
        parent_name = self._known_name(parent)
        # An unknown element is inline wherever it has text beside it.
        treatment = self._table.get(name) or Treatment(
            Kind.SPAN if self._has_text(parent) else Kind.BLOCK, once=True
        )
        pointer = next((element.get(each) for each in dialect.pointers if each in element.attributes), None)
        if name in dialect.pictures:
            kind = Kind.BLOCK if element.get("placement") == "break" else treatment.kind
            return Treatment(kind, text=_last_step(pointer or "") or name, picture=True)
        if name in dialect.subflow_labels and parent_name in dialect.equations:
            return Treatment(Kind.TOGGLED)
        if name in dialect.series or _is_enclosed(element):
            return Treatment(Kind.CARRIED, once=True, text=self._labels(element) or name)
        if treatment.kind is Kind.PREFORMATTED and element.get("class") == "monospaced":
            return Treatment(Kind.SKIPPED)
        if treatment.kind is Kind.SPAN and parent_name in dialect.series:
            return Treatment(Kind.SUBFLOW, "item")
        if treatment.kind is Kind.SPAN and not self._admits_text(parent, parent_name):
            return Treatment(Kind.BLOCK, "item")
        if treatment.kind in (Kind.SPAN, Kind.CARRIED) and pointer is not None:
            if self._is_empty(element):
                return Treatment(Kind.CARRIED, once=True, text=_last_step(pointer) or name)
            return replace(treatment, once=True)
        return treatment

    def _labels(self, element: Element) -> str:
        texts: list[str] = []
        pending = element.children[::-1]
        while pending and len(texts) < _MAX_LABEL_NODES:
            node = pending.pop()
            texts.append(node.text if isinstance(node, Characters | Entity) else "")
            if isinstance(node, Element) and self._known_name(node) not in self._dialect.subflows:
                texts.append(" " if node.parent is element else "")
                pending += reversed(node.children)
        return " ".join("".join(texts).split())

    def _admits_text(self, element: Element, name: str) -> bool:
        return self._has_text(element) or (name in self._table and name not in self._dialect.containers)

    def _has_text(self, element: Element) -> bool:
        if element not in self._holds_text:
            self._holds_text[element] = any(
                isinstance(child, Characters) and child.text.strip() for child in element.children
            )
        return self._holds_text[element]

    def _is_empty(self, element: Element) -> bool:
        return not self._has_text(element) and not any(
            isinstance(child, Entity)
            or (isinstance(child, Element) and self._known_name(child) not in self._dialect.subflows)
            for child in element.children
        )

    def _translate(self, element: Element) -> bool | None:
        styles = element.get(self._dialect.style_attribute).lower().split()
        if element.name.lower() in self._untranslated.elements or self._untranslated.styles & {*styles}:
            return False
        # What a conref holds is a stand-in that is never shown, unless it is pushed to the other topic.
        is_replaced = any(name in element.attributes for name in self._dialect.transclusions)
        if is_replaced and "conaction" not in element.attributes:
            return False
        return _TRANSLATE.get(element.get("translate", element.get("its:translate")).strip().lower())

    def _references(self, element: Element) -> tuple[str, ...]:
        if element.get("scope") == "external":
            return ()
        return tuple(
            name for name in element.attributes if name.rpartition(":")[2] in self._dialect.url_attributes
        )


def _table(dialect: Dialect) -> dict[str, Treatment]:
    treatments = (
        (dialect.headings, Treatment(Kind.BLOCK, "heading")),
        (dialect.items, Treatment(Kind.BLOCK, "item")),
        (dialect.cells, Treatment(Kind.BLOCK, "cell")),
        (dialect.captions, Treatment(Kind.BLOCK, "caption")),
        (dialect.paragraphs | dialect.containers, Treatment(Kind.BLOCK)),
        (dialect.verses, Treatment(Kind.PREFORMATTED)),
        (dialect.verbatim, Treatment(Kind.SKIPPED)),
        (dialect.styles, Treatment(Kind.SPAN)),
        (dialect.wholes, Treatment(Kind.SPAN, once=True)),
        (dialect.carried | dialect.series, Treatment(Kind.CARRIED)),
        # `once` keeps these out of links, whose content models do not admit them.
        (dialect.subflows, Treatment(Kind.SUBFLOW, once=True)),
        (dialect.subflow_labels, Treatment(Kind.SUBFLOW, "item", once=True)),
        (dialect.markers, Treatment(Kind.TOGGLED, once=True)),
    )
    return {
        name: replace(treatment, holds_any_inline=name in dialect.open_spans)
        for names, treatment in treatments
        for name in names
    }


def _last_step(pointer: str) -> str:
    match = _LAST_STEP.search(pointer[-_MAX_POINTER:])
    return match[0] if match else ""


def _is_enclosed(element: Element) -> bool:
    return any(isinstance(child, Element) and child.namespace == _CONTENT for child in element.children[:1])
