"""Which parts of a package hold text, and the sites in each."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from docpipe.formats.docx.drawings import drawing_sites, paragraph_site
from docpipe.formats.docx.instructions import FIELD_TAGS, instruction_sites
from docpipe.formats.docx.labels import LABELLED_TAGS, attribute_sites, numbering_sites, property_sites
from docpipe.formats.docx.markup import Element, attribute, child, is_deleted, name_of
from docpipe.formats.docx.package import Package
from docpipe.formats.docx.paragraph import Paragraph
from docpipe.formats.docx.sites import Site
from docpipe.formats.docx.stories import Place, paragraphs
from docpipe.formats.docx.styles import Styles

# Relationships that lead to more text, and what a person calls such a part.
_LABELS = {
    "header": "header {}",
    "footer": "footer {}",
    "footnotes": "",
    "endnotes": "",
    "comments": "",
    "chart": "chart {}",
    "chartEx": "extended chart {}",
    "chartUserShapes": "chart drawing {}",
    "diagramData": "SmartArt {}",
    "diagramDrawing": "SmartArt {}",
    "numbering": "list numbering",
    "glossaryDocument": "",
}
_CONTENTS_BOOKMARK = re.compile(r"_Toc|__RefHeading")


@dataclass(frozen=True, slots=True)
class Part:
    name: str
    label: str = ""


def text_parts(package: Package, main: str) -> list[Part]:
    parts = {main: Part(main)}
    numbers: Counter[str] = Counter()
    sources = [main]
    for source in sources:
        for kind, label in _LABELS.items():
            for name in package.related(source, kind):
                if name not in parts:
                    numbers[kind] += 1
                    parts[name] = Part(name, label.format(numbers[kind]))
                    sources.append(name)
    for name in package.related("", "core-properties"):
        parts.setdefault(name, Part(name, "document properties"))
    return list(parts.values())


def sites(root: Element, part: Part, styles: Styles) -> Iterator[Site]:
    place, name = Place((part.label,) if part.label else ()), name_of(root)
    if name == "w:numbering":
        return numbering_sites(root, place)
    if name.endswith(":coreProperties"):
        return property_sites(root, place)
    return _story_sites(root, part.label, styles) if name.startswith("w:") else drawing_sites(root, place)


def by_paragraph(root: Element, *tags: str) -> dict[Element, list[Element]]:
    """Live elements by the paragraph they lie in. Those of a table or control go with its first one."""
    found: dict[Element, list[Element]] = defaultdict(list)
    for element in root.iter(*tags):
        if not is_deleted(element) and (paragraph := _paragraph_of(element)) is not None:
            found[paragraph].append(element)
    return found


def _paragraph_of(element: Element) -> Element | None:
    for ancestor in element.iterancestors("{*}p", "{*}tbl", "{*}sdt"):
        if name_of(ancestor) == "w:p":
            return ancestor
        first = next(ancestor.iter("{*}txbxContent", "{*}p"), None)
        if name_of(ancestor).startswith("w:") and first is not None and name_of(first) == "w:p":
            return first
    return None


def _story_sites(root: Element, label: str, styles: Styles) -> Iterator[Site]:
    labelled = by_paragraph(root, *LABELLED_TAGS)
    marks = by_paragraph(root, *FIELD_TAGS)
    drawn = by_paragraph(root, "{*}txBody")
    for element, place in paragraphs(root, label):
        role = styles.role(element, place.in_table)
        is_entry = styles.is_contents_entry(element) or _lies_in_contents(element, labelled.get(element, []))
        is_listed = not is_entry and (role in ("heading", "caption") or _is_contents_target(element))
        paragraph = partial(Paragraph, element, role, styles)
        yield Site(paragraph, place, role, is_entry=is_entry, is_listed=is_listed)
        for each in labelled.get(element, ()):
            yield from attribute_sites(each, place)
        yield from instruction_sites(marks.get(element, ()), place)
        for body in drawn.get(element, ()):
            yield from (paragraph_site(each, place.inside("shape")) for each in body.iterchildren("{*}p"))


def _lies_in_contents(paragraph: Element, labelled: list[Element]) -> bool:
    """Google Docs gives the entries no style of their own."""
    anchors = [attribute(each, "anchor") for each in labelled if name_of(each) == "w:hyperlink"]
    return bool(anchors) and (
        any(map(_CONTENTS_BOOKMARK.match, anchors))
        or any(
            attribute(child(control, "w:sdtPr", "w:docPartObj", "w:docPartGallery")) == "Table of Contents"
            for control in paragraph.iterancestors("{*}sdt")
        )
    )


def _is_contents_target(paragraph: Element) -> bool:
    bookmarks = paragraph.iterchildren("{*}bookmarkStart")
    return any(_CONTENTS_BOOKMARK.match(attribute(each, "name")) for each in bookmarks)
