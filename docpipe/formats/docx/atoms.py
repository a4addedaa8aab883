"""A paragraph as a flat list of atoms, each of which remembers the run and the elements around it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto

from docpipe.formats.docx.markup import Element, attribute, child, name_of, shown_text
from docpipe.formats.docx.styles import Look, Styles, paragraph_style
from docpipe.units import CarriedKind

NO_BREAK_HYPHEN = "\u2011"


class Kind(Enum):
    TEXT = auto()
    CARRIED = auto()
    TOGGLED = auto()
    TAB = auto()
    BREAK = auto()
    FIELD_MARK = auto()
    FIXED = auto()  # Never moves, and so ends a block.
    NOISE = auto()  # True only of the source's words: spelling marks, soft hyphens.


@dataclass(frozen=True, slots=True, eq=False)
class Wrapper:
    """What lies around some runs: an element (a link), or the two ends of a field."""

    element: Element | None = None
    opening: tuple["Atom", ...] = ()
    closing: tuple["Atom", ...] = ()

    @property
    def is_revision(self) -> bool:
        return self.element is not None and name_of(self.element) in ("w:ins", "w:moveTo")


@dataclass(frozen=True, slots=True, eq=False)
class Atom:
    """Some text, or one element, or several atoms (`parts`) that move as one."""

    kind: Kind
    wrappers: tuple[Wrapper, ...]
    text: str = ""
    element: Element | None = None
    run: Element | None = None
    look: Look = field(default=Look())
    parts: tuple["Atom", ...] = ()
    acts_as: CarriedKind = "name"

    @property
    def name(self) -> str:
        return "" if self.element is None else name_of(self.element)

    @property
    def is_space(self) -> bool:
        return self.kind is Kind.TEXT and self.text.isspace()

    @property
    def is_solid(self) -> bool:
        return self.kind is Kind.CARRIED or (self.kind is Kind.TEXT and not self.text.isspace())


WRAPPER_PROPERTIES = {"w:sdtPr", "w:sdtEndPr", "w:smartTagPr", "w:customXmlPr", "w:fldData"}
_WRAPPERS = {"w:hyperlink", "w:sdt", "w:ins", "w:moveTo", "w:smartTag", "w:customXml", "w:dir", "w:bdo"}
_VALUE_CONTROLS = {"?:checkbox", "w:date", "w:picture", "w:citation", "w:equation"}
_GRAPHICS = {"w:drawing", "w:pict", "w:object", "mc:AlternateContent"}
_FIELDS_SHOWING_PROSE = re.compile(
    r"\s*(HYPERLINK|TOC|INDEX|REF|STYLEREF|INCLUDETEXT|FORMTEXT|TITLE|SUBJECT|COMMENTS|KEYWORDS)\b", re.I
)
_WORD = re.compile(r"[^\W\d_]{2}")
_RELATION = re.compile("[=<>≤≥≈≠≡]")
_KINDS = {
    "w:tab": Kind.TAB,
    "w:ptab": Kind.TAB,
    "w:br": Kind.BREAK,
    "w:cr": Kind.BREAK,
    "w:fldChar": Kind.FIELD_MARK,
    "w:instrText": Kind.FIELD_MARK,
    "w:sym": Kind.CARRIED,
    "w:pgNum": Kind.CARRIED,
    "w:ruby": Kind.CARRIED,
    "m:oMathPara": Kind.FIXED,
    "w:proofErr": Kind.NOISE,
    "w:softHyphen": Kind.NOISE,
    "w:lastRenderedPageBreak": Kind.NOISE,
}


def flatten(paragraph: Element, styles: Styles) -> list[Atom]:
    return list(_contents(paragraph, (), styles, paragraph_style(paragraph)))


def shows_prose(instruction: str, result: str) -> bool:
    """Whether a field displays words of the document, and not a number, a date or a name."""
    return bool(_FIELDS_SHOWING_PROSE.match(instruction) and _WORD.search(result))


def shared_wrappers(atoms: Sequence[Atom]) -> tuple[Wrapper, ...]:
    shared = atoms[0].wrappers
    for atom in atoms:
        while atom.wrappers[: len(shared)] != shared:
            shared = shared[:-1]
    return shared


def bundle(kind: Kind, atoms: Sequence[Atom], text: str | None = None) -> Atom:
    """Several atoms as one."""
    shown = "".join(atom.text for atom in atoms) if text is None else text
    return Atom(kind, shared_wrappers(atoms), shown, parts=tuple(atoms))


def leaves(atoms: Sequence[Atom]) -> list[Atom]:
    """The atoms with every bundle undone."""
    return [leaf for atom in atoms for leaf in (leaves(atom.parts) if atom.parts else [atom])]


def _contents(parent: Element, wrappers: tuple[Wrapper, ...], styles: Styles, style: str) -> Iterator[Atom]:
    for element in parent:
        name = name_of(element)
        if name == "w:r":
            yield from _run_contents(element, wrappers, styles.look(element, style))
        elif name == "w:sdtContent":
            yield from _contents(element, wrappers, styles, style)
        elif name == "m:oMath":
            text = shown_text(element)
            acts_as: CarriedKind = "clause" if _RELATION.search(text) else "name"
            yield Atom(Kind.CARRIED, wrappers, text, element, acts_as=acts_as)
        elif _shows_a_value(element, name):
            text = shown_text(element)
            yield Atom(Kind.CARRIED if text else Kind.TOGGLED, wrappers, text, element)
        elif name in _WRAPPERS or name == "w:fldSimple":
            inner = list(_contents(element, (*wrappers, Wrapper(element)), styles, style))
            if all(atom.kind in (Kind.TOGGLED, Kind.NOISE) for atom in inner):
                inner = [Atom(Kind.TOGGLED, wrappers, element=element)]
            yield from inner
        elif name != "w:pPr" and name not in WRAPPER_PROPERTIES:
            yield Atom(_KINDS.get(name, Kind.TOGGLED), wrappers, element=element)


def _shows_a_value(element: Element, name: str) -> bool:
    if name == "w:fldSimple":
        return not shows_prose(attribute(element, "instr"), shown_text(element))
    properties = child(element, "w:sdtPr") if name == "w:sdt" else None
    return properties is not None and any(name_of(each) in _VALUE_CONTROLS for each in properties)


def _run_contents(run: Element, wrappers: tuple[Wrapper, ...], look: Look) -> Iterator[Atom]:
    for element in run:
        name = name_of(element)
        if name in ("w:t", "w:noBreakHyphen"):
            text = (element.text or "") if name == "w:t" else NO_BREAK_HYPHEN
            if look.hidden or _is_own_note_mark(run):
                yield Atom(Kind.TOGGLED, wrappers, "", element, run, look)
            elif text:
                yield Atom(Kind.TEXT, wrappers, text, None, run, look)
        elif name in _GRAPHICS:
            yield Atom(Kind.TOGGLED if _floats(element) else Kind.CARRIED, wrappers, "", element, run, look)
        elif name != "w:rPr":
            yield Atom(_KINDS.get(name, Kind.TOGGLED), wrappers, "", element, run, look)


def _is_own_note_mark(run: Element) -> bool:
    """A note marked with the author's own sign keeps that sign as text in the reference's run."""
    return len(run) > 1 and any(
        attribute(each, "customMarkFollows") in ("1", "true", "on")
        for each in run.iterchildren("{*}footnoteReference", "{*}endnoteReference")
    )


def _floats(graphic: Element) -> bool:
    for element in graphic.iter("{*}*"):
        name = name_of(element)
        if name in ("?:anchor", "?:inline"):
            return name == "?:anchor"
        if style := element.get("style"):
            return "position:absolute" in style.replace(" ", "")
    return False
