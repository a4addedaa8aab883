"""What a page adds to a markup document: its declarations, the files its styles need, and its notices."""

import re
from collections.abc import Iterator, Sequence

from docpipe.formats.decoding import Decoded
from docpipe.formats.document import Untranslated
from docpipe.formats.html.charset import declaration_edits
from docpipe.formats.html.parsing import Page
from docpipe.formats.html.vocabulary import HtmlVocabulary
from docpipe.formats.markup import Edit, MarkupDocument
from docpipe.formats.markup.document import relative_path
from docpipe.units import Pieces, visible_text

_STYLE_URL = re.compile(r"""(?:url\(|@import)\s*+(?:"([^"\n]*+)"|'([^'\n]*+)'|(?<=\()([^\s"'()]++))""", re.I)
_CANDIDATE = re.compile(r"([^\s,]\S*)(?:(?<=,)|[^,]*)")
_ONLY_XML_LANG = re.compile(r"DTD XHTML (?:1\.1|Basic)")
_SVG_LABELS = (", text", ", tspan", ", textpath")


class HtmlDocument(MarkupDocument):
    def __init__(self, decoded: Decoded, page: Page, untranslated: Untranslated) -> None:
        super().__init__(decoded, page.root, HtmlVocabulary(untranslated), self._declarations)
        self._page = page

    @property
    def references(self) -> Sequence[str]:
        paths = (*super().references, *map(relative_path, self._embedded_urls()))
        return tuple(dict.fromkeys(filter(None, paths)))

    def notices(self, translations: Sequence[Pieces]) -> Sequence[str]:
        notices = list(super().notices(translations))
        for block, pieces in zip(self.blocks, translations, strict=True):
            text = visible_text(pieces)
            if block.location.endswith(_SVG_LABELS) and len(text) > len(visible_text(block.pieces)):
                notices.append(f'{block.location}: the label "{text}" grew and may not fit its drawing')
        if self._page.unfinished is not None:
            place = self.location(self._page.unfinished)
            notices.append(f"{place}: a tag, comment or script never ends, so the rest is not translated")
        return notices

    def _embedded_urls(self) -> Iterator[str]:
        for element in self._page.root.elements():
            yield from (url.rstrip(",") for url in _CANDIDATE.findall(element.get("srcset")))
            style = element.get("style")
            if element.name == "style":
                style = self._decoded.text[element.content_start : element.content_end]
            yield from map("".join, _STYLE_URL.findall(style))

    def _declarations(self, language: str) -> Iterator[Edit]:
        yield from declaration_edits(self._decoded, self._page)
        top = next((element for element in self._page.root.elements() if element.name == "html"), None)
        if top and not top.attributes.keys() & {"lang", "xml:lang"}:
            names = ["xml:lang"] if self._page.is_xhtml else []
            if not _ONLY_XML_LANG.search(self._decoded.text, 0, top.start):
                names.append("lang")
            position = top.start + len("<html")
            yield Edit(position, position, [f' {name}="{language}"' for name in names])
