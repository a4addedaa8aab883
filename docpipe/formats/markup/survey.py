"""Settles how each element is handled, given what stands around it and inside it."""

from dataclasses import dataclass

from docpipe.formats.markup.tree import Characters, Element, Entity
from docpipe.formats.markup.vocabulary import Kind, Treatment, Vocabulary
from docpipe.units import Role

BLOCKS = frozenset({Kind.BLOCK, Kind.PREFORMATTED, Kind.SKIPPED})
WHITE_SPACE = " \t\r\n\f"
# Deeper spans count as blocks, which bounds the work for each word.
MAX_SPAN_DEPTH = 40

_VERBATIM = frozenset({Kind.SKIPPED, Kind.CARRIED, Kind.TOGGLED})


@dataclass(slots=True)
class Standing:
    treatment: Treatment
    kind: Kind
    role: Role = "prose"
    language: str = ""
    translates_attributes: bool = True
    translates_text: bool = True
    preformatted: bool = False
    once: bool = False
    holds_once: bool = False


Survey = dict[Element, Standing]


def survey(root: Element, vocabulary: Vocabulary) -> Survey:
    """Every element's standing, in document order."""
    standings = {root: Standing(Treatment(Kind.BLOCK), Kind.BLOCK)}
    for element in root.elements():
        if element.parent is not None:
            standings[element] = _inherit(element, vocabulary.classify(element), standings[element.parent])
    heights: dict[Element, int] = {}
    for element, standing in reversed(standings.items()):
        if element.parent is not None and (standing.once or standing.holds_once):
            standings[element.parent].holds_once = True
        if standing.kind is Kind.SPAN:
            standing.kind = _span_kind(element, standings, heights)
        elif standing.kind not in BLOCKS and _is_unclosed(element):
            standing.kind = Kind.BLOCK
    return standings


def _inherit(element: Element, treatment: Treatment, outer: Standing) -> Standing:
    kind = treatment.kind
    allowed = outer.translates_attributes if treatment.translate is None else treatment.translate
    resumes = treatment.translate is True or kind is Kind.SUBFLOW
    translates_text = allowed and kind not in _VERBATIM and (outer.translates_text or resumes)
    if kind is Kind.SPAN and translates_text and not outer.translates_text:
        kind = Kind.BLOCK
    language = next((element.get(name) for name in treatment.language if element.get(name)), outer.language)
    keeps_lines = kind in (Kind.PREFORMATTED, Kind.SKIPPED) or (
        outer.preformatted and kind is not Kind.SUBFLOW
    )
    return Standing(
        treatment,
        kind,
        treatment.role or ("prose" if kind is Kind.SUBFLOW else outer.role),
        language,
        allowed,
        translates_text,
        keeps_lines,
        treatment.once or "id" in element.attributes or "xml:id" in element.attributes,
    )


def _span_kind(element: Element, standings: Survey, heights: dict[Element, int]) -> Kind:
    inner = [child for child in element.children if isinstance(child, Element)]
    heights[element] = 1 + max((heights.get(child, 0) for child in inner), default=0)
    kinds = {standings[child].kind for child in inner}
    if kinds & BLOCKS or heights[element] > MAX_SPAN_DEPTH or _is_unclosed(element):
        return Kind.BLOCK
    shows_text = any(isinstance(child, Characters | Entity) for child in element.children)
    if not shows_text and kinds <= {Kind.TOGGLED, Kind.SUBFLOW}:
        return Kind.TOGGLED
    return Kind.SPAN if standings[element].translates_text else Kind.CARRIED


def _is_unclosed(element: Element) -> bool:
    """Without an end tag it would swallow the words that move behind it, so it must stay where it is."""
    return element.content_end == element.end and bool(element.children)
