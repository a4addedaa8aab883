"""A DITA or DocBook file as a `Document`."""

import re
from collections.abc import Iterator, Sequence

from docpipe.formats.decoding import Decoded
from docpipe.formats.document import Untranslated
from docpipe.formats.markup import Edit, Element, Entity, Kind, MarkupDocument
from docpipe.formats.xml.encoding import declaration_edits
from docpipe.formats.xml.parsing import CDATA_START
from docpipe.formats.xml.prolog import Prolog
from docpipe.formats.xml.recognition import DocumentType
from docpipe.formats.xml.vocabulary import XmlVocabulary
from docpipe.units import Pieces

_TAG = re.compile(r"<[^<>]*>")
_THREE_WORDS = re.compile(r"[^\W\d]\s+[^\W\d]++,?\s+[^\W\d]")


class XmlDocument(MarkupDocument):
    def __init__(
        self,
        decoded: Decoded,
        root: Element,
        prolog: Prolog,
        doctype: DocumentType,
        untranslated: Untranslated,
    ) -> None:
        self._xml = decoded
        self._prolog = prolog
        self._doctype = doctype
        self._vocabulary = XmlVocabulary(doctype.dialect, untranslated)
        self._vocabulary.enclose_labels(root)
        super().__init__(decoded, root, self._vocabulary, self._declarations)

    def notices(self, translations: Sequence[Pieces]) -> Sequence[str]:
        return (*super().notices(translations), *self._wording_kept())

    def _declarations(self, language: str) -> Iterator[Edit]:
        yield from declaration_edits(self._xml)
        top, attribute = self._doctype.top, self._doctype.language_attribute
        if attribute and not top.attributes.keys() & {"xml:lang", "lang"}:
            end = top.content_start - (2 if top.end == top.content_start else 1)
            yield Edit(end, end, [f' {attribute}="{language}"'])

    def _wording_kept(self) -> Iterator[str]:
        """Entities and CDATA sections outside listings that read like wording rather than a name."""
        seen: set[str] = set()
        for element in self._doctype.top.elements():
            entities = [child for child in element.children if isinstance(child, Entity)]
            if not entities or self._vocabulary.classify(element).kind in (Kind.SKIPPED, Kind.CARRIED):
                continue
            for entity in entities:
                written = self._xml.text[entity.start : entity.end]
                if written in seen:
                    continue
                seen.add(written)
                if written.startswith(CDATA_START):
                    what, wording = "a CDATA section", entity.text
                else:
                    what, wording = f"entity {written}", self._prolog.entities.get(written[1:-1]) or ""
                if _THREE_WORDS.search(_TAG.sub("", wording)):
                    yield f"{self.location(entity.start)}: {what} holds text that is not translated"
