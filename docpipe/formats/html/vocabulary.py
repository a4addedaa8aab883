"""What the elements of HTML, SVG and MathML are to a translator."""

import re
from dataclasses import dataclass
from itertools import islice

from docpipe.formats.document import Untranslated
from docpipe.formats.html import elements
from docpipe.formats.markup import Characters, Element, Kind, Treatment
from docpipe.units import Role

_KINDS = {
    **dict.fromkeys(elements.BLOCKS, Kind.BLOCK),
    **dict.fromkeys(elements.LISTINGS, Kind.SKIPPED),
    **dict.fromkeys(elements.CODE | elements.EMBEDDED, Kind.CARRIED),
    **dict.fromkeys(elements.UNSEEN, Kind.TOGGLED),
    **dict.fromkeys(elements.SUBFLOWS, Kind.SUBFLOW),
    "br": Kind.BREAK,
    "textarea": Kind.PREFORMATTED,
}
_ROLES: dict[str, Role] = {
    **dict.fromkeys((*elements.HEADINGS, "legend", "summary", "title"), "heading"),
    **dict.fromkeys(("dt", "li", "option"), "item"),
    **dict.fromkeys(("td", "th"), "cell"),
    **dict.fromkeys(("caption", "figcaption", "text"), "caption"),
    "dd": "prose",
}
_READABLE = (
    *("alt", "title", "placeholder"),
    *("aria-label", "aria-description", "aria-placeholder", "aria-roledescription", "aria-valuetext"),
)
_ALSO_READABLE = {
    **dict.fromkeys(("optgroup", "option", "track"), "label"),
    **dict.fromkeys(("td", "th"), "abbr"),
    "table": "summary",
}
_BUTTONS = ("button", "reset", "submit")
_DESCRIPTIONS = (
    *("description", "keywords", "dc.title", "dc.description"),
    *("og:title", "og:description", "og:image:alt", "twitter:title", "twitter:description"),
)
_REFERENCES = ("src", "href", "xlink:href", "poster", "background")
_SVG_TEXTS = ("desc", "foreignobject", "text", "title")
_RELATION = re.compile("[=<>≠≤≥≈≡]")
_NOTE_MARK = re.compile(r"\W*(\d+|[a-z])?\W*")


@dataclass(frozen=True, slots=True)
class HtmlVocabulary:
    untranslated: Untranslated

    def classify(self, element: Element) -> Treatment:
        name = element.name
        translate = self._translate(element)
        kind = _kind(element)
        if translate and name in elements.CODE | elements.LISTINGS:
            kind = Kind.SPAN if name in elements.CODE else Kind.PREFORMATTED
        is_equation = name == "math" and _RELATION.search(_text(element))
        return Treatment(
            kind,
            role=_ROLES.get(name),
            translate=translate,
            once=name in elements.SINGLE,
            holds_any_inline=not element.namespace,
            text=_stand_in(name),
            carried_kind="clause" if is_equation else "name",
            readable=_readable(element),
            language=("lang", "xml:lang", "content") if _names_language(element) else ("lang", "xml:lang"),
            references=() if name == "base" else ("data",) if name == "object" else _REFERENCES,
            picture=_is_picture(element),
        )

    def _translate(self, element: Element) -> bool | None:
        classes = set(element.get("class").lower().split())
        if element.name in self.untranslated.elements or classes & self.untranslated.styles:
            return False
        if "translate" in element.attributes:
            return {"no": False, "yes": True, "": True}.get(element.get("translate").strip().lower())
        return False if "notranslate" in classes else None


def _kind(element: Element) -> Kind:
    name = element.name
    if name in ("math", "svg"):
        return Kind.CARRIED
    if element.namespace == "math":
        return Kind.TOGGLED if name.startswith("annotation") else Kind.CARRIED
    if element.namespace == "svg":
        return _svg_kind(element)
    if name in ("a", "sup") and _is_note_mark(element):
        return Kind.TOGGLED
    if name in elements.EMBEDDED and _holds_fallback(element):
        return Kind.SUBFLOW
    return _KINDS.get(name, Kind.SPAN)


def _svg_kind(element: Element) -> Kind:
    if element.name in _SVG_TEXTS:
        return Kind.SUBFLOW
    if element.name in ("a", "tspan"):
        # A span with a position of its own is a line of the label.
        return Kind.BLOCK if element.attributes.keys() & {"x", "y", "dy"} else Kind.SPAN
    return Kind.SKIPPED if element.name in ("metadata", "script", "style") else Kind.BLOCK


def _is_note_mark(element: Element) -> bool:
    """A raised link to a footnote, or the sign beside a heading that links to it, is no part of a word."""
    only = element.children[0] if len(element.children) == 1 else None
    if isinstance(only, Characters):
        return element.name == "a" and only.text in ("¶", "#")
    if not isinstance(only, Element) or {element.name, only.name} != {"a", "sup"}:
        return False
    text = _text(only) if all(isinstance(child, Characters) for child in only.children) else ""
    return 0 < len(text) < 10 and bool(_NOTE_MARK.fullmatch(text))


def _holds_fallback(element: Element) -> bool:
    return any(
        child.text.strip()
        if isinstance(child, Characters)
        else isinstance(child, Element) and child.name not in elements.VOID
        for child in element.children
    )


def _stand_in(name: str) -> str | None:
    return "" if name in elements.EMBEDDED or name == "svg" else None


def _text(element: Element) -> str:
    return "".join(node.text for node in islice(element.walk(), 200) if isinstance(node, Characters))


def _readable(element: Element) -> tuple[str, ...]:
    name = element.name
    if name == "meta":
        is_read = (element.get("name") or element.get("property")).lower() in _DESCRIPTIONS
        return ("content",) if is_read else ()
    if name == "style" or (name == "link" and "stylesheet" in element.get("rel").lower()):
        # Their title is the key by which scripts choose a style sheet.
        return ()
    if name == "input" and element.get("type").lower() in _BUTTONS:
        return (*_READABLE, "value")
    return (*_READABLE, _ALSO_READABLE[name]) if name in _ALSO_READABLE else _READABLE


def _names_language(element: Element) -> bool:
    return element.name == "meta" and element.get("http-equiv").lower() == "content-language"


def _is_picture(element: Element) -> bool:
    if element.name == "input":
        return element.get("type").lower() == "image"
    return element.name in ("embed", "image", "img", "object")
