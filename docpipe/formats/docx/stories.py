"""Where a document keeps its paragraphs, and what a person would call each place."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

from docpipe.formats.docx.markup import Element, attribute, child, name_of

# Relationships of the main part that lead to more paragraphs, and the label of such a part.
STORY_LABELS = {"header": "header {}", "footer": "footer {}", "footnotes": "", "endnotes": ""}

_PLACES = {
    "w:tbl": "table",
    "w:tr": "row",
    "w:tc": "cell",
    "w:txbxContent": "text box",
    "w:footnote": "footnote",
    "w:endnote": "endnote",
}
_WITHOUT_LIVE_TEXT = {"w:del", "w:moveFrom", "w:pPr", "w:rPr", "w:tblPr", "w:tcPr", "w:sectPr", "w:t"}


@dataclass(frozen=True, slots=True)
class Place:
    path: tuple[str, ...] = ()
    in_table: bool = False
    # Word stores a text box twice, for new and for old readers. Both copies share `alternatives`.
    alternatives: Element | None = None
    is_fallback: bool = False

    @property
    def location(self) -> str:
        return ", ".join(self.path)


def paragraphs(root: Element, label: str) -> Iterator[tuple[Element, Place]]:
    """Every paragraph of a part in document order; those of a text box follow their anchor's."""
    return _walk(root, Place((label,) if label else ()), Counter())


def _walk(parent: Element, place: Place, seen: Counter[str]) -> Iterator[tuple[Element, Place]]:
    for element in parent:
        name = name_of(element)
        if name in _WITHOUT_LIVE_TEXT or not len(element):
            seen[name] += name == "w:p"
        elif name == "w:p":
            seen[name] += 1
            opens_place = seen[name] == 1 and place.path
            path = place.path if opens_place else (*place.path, f"paragraph {seen[name]}")
            yield element, replace(place, path=path)
            if next(element.iter("{*}txbxContent"), None) is not None:
                yield from _walk(element, place, seen)
        elif name in _PLACES:
            if attribute(element, "type") not in ("", "normal"):
                # A note separator: it has no number, and seldom text.
                step = f"{_PLACES[name]} separator"
            else:
                seen[name] += 1
                step = f"{_PLACES[name]} {seen[name]}"
            inner = replace(place, path=(*place.path, step), in_table=name == "w:tc")
            yield from _walk(element, inner, Counter())
        elif name == "mc:AlternateContent":
            yield from _walk_alternatives(element, place, seen)
        elif name != "w:sdt" or child(element, "w:sdtPr", "w:bibliography") is None:
            yield from _walk(element, place, seen)


def _walk_alternatives(element: Element, place: Place, seen: Counter[str]) -> Iterator[tuple[Element, Place]]:
    if place.alternatives is None:
        place = replace(place, alternatives=element)
    before = seen.copy()
    for index, branch in enumerate(element.iterchildren("{*}*")):
        if index == 0:
            yield from _walk(branch, place, seen)
        else:
            yield from _walk(branch, replace(place, is_fallback=True), before.copy())
