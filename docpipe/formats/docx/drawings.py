"""Text in DrawingML: charts, SmartArt and the shapes drawn on them."""

from collections.abc import Iterator, Sequence
from copy import deepcopy
from dataclasses import replace
from functools import partial
from itertools import groupby

from docpipe.formats.docx.labels import LABELLED_TAGS, attribute_sites, content_site
from docpipe.formats.docx.markup import Element, child, legal_text, name_of, qualified, shown_text
from docpipe.formats.docx.sites import WORTH_TRANSLATING, Site
from docpipe.formats.docx.stories import Place
from docpipe.units import Carried, Close, Open, Piece, Pieces, Text

_BOUNDARIES = {"a:pPr", "a:br", "a:endParaRPr", ""}
_VISIBLE_SETTINGS = ("b", "i", "u", "strike", "baseline", "cap", "sz")
_VISIBLE_CHILDREN = ("{*}solidFill", "{*}highlight", "{*}hlinkClick")
_HOLDS_STRINGS = {"c:strCache", "c:strLit", "c:multiLvlStrCache", "c:tx", "cx:txData", "cx:strDim"}
_HOLDS_NUMBERS = {"c:numCache", "c:numLit", "cx:numDim"}


def drawing_sites(root: Element, place: Place) -> Iterator[Site]:
    """All the text of a chart or diagram part."""
    shapes = 0
    for element in root.iter("{*}p", "{*}v", "{*}pt", *LABELLED_TAGS):
        name = name_of(element)
        if name == "a:p":
            if shown_text(element):
                shapes += 1
                yield paragraph_site(element, place.inside(f"text {shapes}"))
        elif name in ("c:v", "cx:v", "cx:pt"):
            if _is_string(element):
                yield content_site(element, place.inside("data label"), "cell")
        elif name.partition(":")[2] not in ("p", "v", "pt"):
            yield from attribute_sites(element, place)


def paragraph_site(paragraph: Element, place: Place) -> Site:
    around = {name_of(each) for each in paragraph.iterancestors()}
    if "c:rich" not in around and "cx:rich" not in around:  # A chart makes room for its titles.
        place = replace(place, fixed_box=(place.location, "shape"))
    return Site(partial(_DrawnParagraph, paragraph), place, "cell", is_label=True)


def _is_string(value: Element) -> bool:
    names = (name_of(each) for each in value.iterancestors())
    return next((name for name in names if name in _HOLDS_STRINGS | _HOLDS_NUMBERS), "") in _HOLDS_STRINGS


class _DrawnParagraph:
    def __init__(self, paragraph: Element) -> None:
        groups = groupby(paragraph, lambda element: name_of(element) in _BOUNDARIES)
        lines = (_Line(paragraph, list(group)) for is_boundary, group in groups if not is_boundary)
        self._lines = [line for line in lines if line.pieces]

    @property
    def texts(self) -> list[Pieces]:
        return [line.pieces for line in self._lines]

    def replace(self, translations: Sequence[Pieces], tag: str, unused_ids: Iterator[int]) -> None:
        for line, translation in zip(self._lines, translations, strict=True):
            if translation != line.pieces:
                line.replace(translation, tag)


class _Line:
    """Runs, fields and formulas between two line breaks."""

    def __init__(self, paragraph: Element, elements: list[Element]) -> None:
        self._paragraph = paragraph
        self._elements = elements
        self._coded: dict[int, Element] = {}
        self.pieces: Pieces = ()
        runs = [element for element in elements if name_of(element) == "a:r"]
        if WORTH_TRANSLATING.search("".join(map(shown_text, runs))):
            self._base = max(runs, key=lambda run: (not _is_link(run), len(shown_text(run))))
            self.pieces = tuple(self._encode())

    def _encode(self) -> Iterator[Piece]:
        for look, group in groupby(self._elements, _look):
            elements, code = list(group), len(self._coded) + 1
            if name_of(elements[0]) != "a:r":
                self._coded[code] = elements[0]
                yield Carried(code, shown_text(elements[0]))
            elif text := "".join(map(shown_text, elements)).replace("\xad", ""):
                if look == _look(self._base):
                    yield Text(text)
                else:
                    self._coded[code] = elements[0]
                    yield from (Open(code), Text(text), Close(code))

    def replace(self, translation: Pieces, tag: str) -> None:
        position = self._paragraph.index(self._elements[0])
        for element in self._elements:
            self._paragraph.remove(element)
        written = []
        for model, group in groupby(self._with_models(translation), lambda pair: pair[0]):
            text = "".join(text for _, text in group)
            written.append(_run_like(model, text, tag) if name_of(model) == "a:r" else model)
        self._paragraph[position:position] = written

    def _with_models(self, translation: Pieces) -> list[tuple[Element, str]]:
        """Each stretch with the element it is written like. A link's run is written once."""
        stretches: list[tuple[Element, str]] = []
        models = [self._base]
        for piece in translation:
            if isinstance(piece, Open):
                models.append(self._coded[piece.code])
            elif isinstance(piece, Close):
                models.pop()
            elif isinstance(piece, Text):
                stretches.append((models[-1], piece.text))
            else:
                stretches.append((self._coded[piece.code], ""))
        for link in filter(_is_link, self._coded.values()):
            own = [index for index, (model, _) in enumerate(stretches) if model is link]
            if not own:
                stretches.append((link, ""))
                continue
            is_cut = False
            for index in range(own[0], own[-1] + 1):
                model, text = stretches[index]
                is_cut = is_cut or (model is not link and (_is_link(model) or name_of(model) != "a:r"))
                if not is_cut or model is link:
                    stretches[index] = (self._base if is_cut else link, text)
        return stretches


def _is_link(run: Element) -> bool:
    return name_of(run) == "a:r" and child(run, "a:rPr", "a:hlinkClick") is not None


def _look(element: Element) -> object:
    if name_of(element) != "a:r":
        return element
    properties = child(element, "a:rPr")
    if properties is None:
        return [], []
    return (
        [(key, properties.get(key)) for key in _VISIBLE_SETTINGS if properties.get(key, "0") != "0"],
        [
            (each.tag, each.items())
            for top in properties.iterchildren(*_VISIBLE_CHILDREN)
            for each in top.iter()
        ],
    )


def _run_like(model: Element, text: str, tag: str) -> Element:
    run = deepcopy(model)
    properties = child(run, "a:rPr")
    if properties is not None:
        properties.attrib.pop("err", "")
        properties.set("lang", tag)
    content = child(run, "a:t")
    if content is None:
        run.append(content := run.makeelement(qualified(run, "t")))
    content.text = legal_text(text)
    return run
