"""Where a document keeps its paragraphs, and what a person would call each place."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

from docpipe.formats.docx.markup import Element, attribute, child, name_of

# Something that does not grow with its text: its location, and what it is.
FixedBox = tuple[str, str]

_PLACES = {
    "w:tbl": "table",
    "w:tr": "row",
    "w:tc": "cell",
    "w:txbxContent": "text box",
    "w:footnote": "footnote",
    "w:endnote": "endnote",
    "w:comment": "comment",
    "w:docPart": "building block",
}
_WITHOUT_LIVE_TEXT = {"w:del", "w:moveFrom", "w:pPr", "w:rPr", "w:tblPr", "w:tcPr", "w:sectPr", "w:t"}


@dataclass(frozen=True, slots=True)
class Place:
    path: tuple[str, ...] = ()
    in_table: bool = False
    # Word stores a text box twice, for new and for old readers. Both copies share `alternatives`.
    alternatives: Element | None = None
    is_fallback: bool = False
    fixed_box: FixedBox | None = None

    @property
    def location(self) -> str:
        return ", ".join(self.path)

    def inside(self, step: str) -> "Place":
        """The place of a label here, which takes no room in a box."""
        return replace(self, path=(*self.path, step), fixed_box=None)


def paragraphs(root: Element, label: str) -> Iterator[tuple[Element, Place]]:
    """Every paragraph of a part in document order; those of a text box follow their anchor's."""
    return _walk(root, Place((label,) if label else ()), Counter())


def _walk(parent: Element, place: Place, seen: Counter[str]) -> Iterator[tuple[Element, Place]]:
    for element in parent:
        name = name_of(element)
        if name in _WITHOUT_LIVE_TEXT or (name != "w:p" and not len(element)):
            continue
        if name == "w:p":
            seen[name] += 1
            opens_place = seen[name] == 1 and place.path
            path = place.path if opens_place else (*place.path, f"paragraph {seen[name]}")
            own = replace(place, path=path)
            if attribute(child(element, "w:pPr", "w:framePr"), "hRule") == "exact":
                own = replace(own, fixed_box=(own.location, "frame"))
            yield element, own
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
            if name == "w:txbxContent":
                inner = replace(inner, fixed_box=None if _grows(element) else (inner.location, "text box"))
            elif name == "w:tr" and attribute(child(element, "w:trPr", "w:trHeight"), "hRule") == "exact":
                inner = replace(inner, fixed_box=(inner.location, "row"))
            yield from _walk(element, inner, Counter())
        elif name == "mc:AlternateContent":
            yield from _walk_alternatives(element, place, seen)
        elif name != "w:sdt" or child(element, "w:sdtPr", "w:bibliography") is None:
            yield from _walk(element, place, seen)


def _grows(content: Element) -> bool:
    """Whether a text box is set to resize with its text, in VML or in DrawingML."""
    for box in content.iterancestors("{*}textbox", "{*}wsp"):
        fits = "mso-fit-shape-to-text:t" in box.get("style", "").replace(" ", "")
        return fits or box.find("{*}bodyPr/{*}spAutoFit") is not None
    return False


def _walk_alternatives(element: Element, place: Place, seen: Counter[str]) -> Iterator[tuple[Element, Place]]:
    if place.alternatives is None:
        place = replace(place, alternatives=element)
    before = seen.copy()
    for index, branch in enumerate(element.iterchildren("{*}*")):
        if index == 0:
            yield from _walk(branch, place, seen)
        else:
            yield from _walk(branch, replace(place, is_fallback=True), before.copy())
