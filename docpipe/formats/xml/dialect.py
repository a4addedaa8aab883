"""The shape of the tables that say what each element of a document type is."""

from collections.abc import Mapping
from dataclasses import dataclass

Names = frozenset[str]


def names(listing: str) -> Names:
    return frozenset(listing.split())


@dataclass(frozen=True, slots=True)
class Dialect:
    """Local names by treatment, then what cuts across treatments."""

    headings: Names
    items: Names
    cells: Names
    captions: Names
    paragraphs: Names
    # Translated line by line.
    verses: Names
    # Blocks that hold no text, only elements.
    containers: Names
    # Blocks that stay as they are.
    verbatim: Names
    # Translated as part of the sentence around them.
    styles: Names
    # The same, but each is one thing and is never written twice: a link, a label, a quotation.
    wholes: Names
    # Words of the sentence that stay as they are.
    carried: Names
    # Carried, but each child is a label that is translated on its own: a menu path.
    series: Names
    # Texts of their own, anchored in a sentence. Labels are not whole sentences.
    subflows: Names
    subflow_labels: Names
    # Unseen by the reader of the sentence.
    markers: Names

    # Spans whose content model admits the other inline elements.
    open_spans: Names
    # Inline elements that are valid only inside their parent: an access key, a link's description.
    dependents: Names
    pictures: Names
    # Elements whose descriptions are formulas.
    equations: Names
    # Attributes by element; "*" is any element.
    shown_attributes: Mapping[str, tuple[str, ...]]
    url_attributes: Names
    # Attributes that point at something which can supply an empty element's text.
    pointers: tuple[str, ...]
    # Attributes that replace an element's content with another's.
    transclusions: tuple[str, ...]
    style_attribute: str
