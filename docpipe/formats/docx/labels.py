"""Text without formatting, kept in an attribute or an element: alt text, list items, properties."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from docpipe.formats.docx.markup import Element, legal_text, name_of, qualified
from docpipe.formats.docx.sites import WORTH_TRANSLATING, Site
from docpipe.formats.docx.stories import Place
from docpipe.units import Carried, Pieces, Role, Text, visible_text

Stretch = tuple[int, int]

_LINE = re.compile(r"\S(?:[^\r\n]*\S)?")
_KEYWORD = re.compile(r"[^\s,;](?:[^\r\n,;]*[^\s,;])?")
# Word fills alt text with the picture's file name.
_FILE_NAME = re.compile(r"[^\r\n]*\.(png|jpe?g|gif|bmp|tiff?|svg|[ew]mf|eps|pdf|webp)(@[\w.]+)?", re.I)
_LEVEL_NUMBER = re.compile(r"(%\d(?:[-.]%\d)*)")
_WORD = re.compile(r"[^\W\d_]{3}")

_ALT_TEXT: tuple[tuple[str, ...], str, Role] = (("title", "descr"), "alt text", "caption")
_VML_SHAPES = ("shape", "group", "rect", "roundrect", "oval", "line", "polyline", "arc", "curve", "image")
# By local name: the attributes that people read, what to call them, and their role.
_ATTRIBUTES: dict[str, tuple[tuple[str, ...], str, Role]] = {
    "docPr": _ALT_TEXT,
    "cNvPr": _ALT_TEXT,
    **dict.fromkeys(_VML_SHAPES, (("title", "alt"), "alt text", "caption")),
    **dict.fromkeys(("tblCaption", "tblDescription"), (("w:val",), "table alt text", "caption")),
    "textpath": (("string",), "WordArt", "heading"),
    "hyperlink": (("w:tooltip",), "link tip", "caption"),
    "hlinkClick": (("tooltip",), "link tip", "caption"),
    "alias": (("w:val",), "control title", "cell"),
    "listItem": (("w:displayText",), "list item", "cell"),
    "listEntry": (("w:val",), "list item", "cell"),
}
LABELLED_TAGS = tuple(f"{{*}}{local}" for local in _ATTRIBUTES)

_PROPERTIES: dict[str, Role] = {
    "title": "heading",
    "subject": "heading",
    "description": "prose",
    "keywords": "cell",
    "category": "cell",
    "contentStatus": "cell",
}


class Label:
    """A string, some stretches of which are texts. `store` takes the whole string back."""

    def __init__(self, value: str, stretches: Sequence[Stretch], store: Callable[[str], None]) -> None:
        self._value = value
        self._stretches = [each for each in stretches if WORTH_TRANSLATING.search(value, *each)]
        self._store = store

    @property
    def texts(self) -> list[Pieces]:
        return [self.decode(self._value[start:end]) for start, end in self._stretches]

    def replace(self, translations: Sequence[Pieces], tag: str, unused_ids: Iterator[int]) -> None:
        written, position = [], 0
        for (start, end), source, translation in zip(self._stretches, self.texts, translations, strict=True):
            if translation != source:
                written += [self._value[position:start], self.encode(visible_text(translation))]
                position = end
        self._store(legal_text("".join(written)) + self._value[position:])

    def decode(self, stored: str) -> Pieces:
        return (Text(stored.replace("\xad", "")),)

    def encode(self, text: str) -> str:
        return text


class _LevelText(Label):
    """The pattern of a list's numbers, such as `Step %1`."""

    def decode(self, stored: str) -> Pieces:
        parts = enumerate(_LEVEL_NUMBER.split(stored))
        return tuple(Carried(index, part) if index % 2 else Text(part) for index, part in parts if part)


def attribute_sites(element: Element, place: Place) -> Iterator[Site]:
    """The labels of an element with one of `LABELLED_TAGS`."""
    keys, what, role = _ATTRIBUTES[name_of(element).partition(":")[2]]
    for key in keys:
        name = qualified(element, key[2:]) if key.startswith("w:") else key
        value = element.get(name, "")
        if not value and key == "w:displayText":
            value = element.get(qualified(element, "value"), "")  # Shown for want of a text, and kept.
        if value and not _FILE_NAME.fullmatch(value):
            label = partial(Label, value, _find(_LINE, value), partial(element.set, name))
            yield Site(label, place.inside(what), role, is_label=True)


def content_site(element: Element, place: Place, role: Role, unit: re.Pattern[str] = _LINE) -> Site:
    value = element.text or ""
    label = partial(Label, value, _find(unit, value), partial(setattr, element, "text"))
    return Site(label, place, role, is_label=True)


def property_sites(root: Element, place: Place) -> Iterator[Site]:
    for element in root:
        local = name_of(element).partition(":")[2]
        if local in _PROPERTIES:
            unit = _KEYWORD if local == "keywords" else _LINE
            yield content_site(element, place.inside(local), _PROPERTIES[local], unit)


def numbering_sites(root: Element, place: Place) -> Iterator[Site]:
    for element in root.iter("{*}lvlText"):
        name = qualified(element, "val")
        if _WORD.search(value := element.get(name, "")):
            label = partial(_LevelText, value, _find(_LINE, value), partial(element.set, name))
            yield Site(label, place, "heading", is_label=True)


def _find(unit: re.Pattern[str], value: str) -> list[Stretch]:
    return [match.span() for match in unit.finditer(value)]
