"""A tree and its vocabulary as a `Document`."""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from docpipe.formats.decoding import Decoded
from docpipe.formats.markup.passages import Passage, find_passages
from docpipe.formats.markup.splicing import Edit, splice
from docpipe.formats.markup.survey import survey
from docpipe.formats.markup.tree import Attribute, Element
from docpipe.formats.markup.vocabulary import Vocabulary
from docpipe.formats.markup.writing import attribute_edit, passage_edit
from docpipe.units import Block, Pieces

_LINE_END = re.compile(r"\r\n?|\n")
_ABSOLUTE = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:|[/\\]")
_QUERY_OR_FRAGMENT = re.compile("[?#]")
_MAX_SHOWN_URL = 100


class MarkupDocument:
    """The output has the encoding of `decoded`, with character references for what that lacks.

    `amendments` gives further edits for the target language (a missing language attribute, a true encoding
    declaration). They and the language attributes are written only if some text has changed.
    """

    def __init__(
        self,
        decoded: Decoded,
        root: Element,
        vocabulary: Vocabulary,
        amendments: Callable[[str], Iterable[Edit]] | None = None,
    ) -> None:
        self._decoded = decoded
        self._amendments = amendments
        self._standings = survey(root, vocabulary)
        self._passages = find_passages(decoded.text, self._standings)
        self._line_starts = [0, *(match.end() for match in _LINE_END.finditer(decoded.text))]
        self._blocks = tuple(
            Block(self.location(passage.start, passage.label), passage.role, passage.pieces)
            for passage in self._passages
        )
        self._links = [
            (attribute, path)
            for element, standing in self._standings.items()
            for attribute in _present(element, standing.treatment.references)
            if (path := relative_path(attribute.value))
        ]

    @property
    def blocks(self) -> Sequence[Block]:
        return self._blocks

    @property
    def references(self) -> Sequence[str]:
        return tuple(dict.fromkeys(path for _, path in self._links))

    def write(
        self, translations: Sequence[Pieces], language: str, renamed: Mapping[str, str] | None = None
    ) -> bytes:
        changed = [
            (passage, pieces)
            for passage, pieces in zip(self._passages, translations, strict=True)
            if tuple(pieces) != passage.pieces
        ]
        edits = [passage_edit(passage, pieces) for passage, pieces in changed]
        if changed:
            edits += self._language_edits([passage for passage, _ in changed], language)
            edits += self._amendments(language) if self._amendments else ()
        for attribute, path in self._links:
            if renamed and renamed.get(path, path) != path:
                edits.append(attribute_edit(attribute, attribute.value.replace(path, renamed[path], 1)))
        text = splice(self._decoded.text, edits)
        return self._decoded.bom + text.encode(self._decoded.encoding, errors="xmlcharrefreplace")

    def notices(self, translations: Sequence[Pieces]) -> Sequence[str]:
        """Each picture once, where it first appears."""
        notices: dict[str | int, str] = {}
        for element, standing in self._standings.items():
            if standing.treatment.picture:
                url = next((each.value for each in _present(element, standing.treatment.references)), "")
                shown = f"picture {url}" if 0 < len(url) <= _MAX_SHOWN_URL else "a picture"
                notices.setdefault(
                    url or element.start, f"{self.location(element.start)}: {shown} may hold text"
                )
        return tuple(notices.values())

    def location(self, offset: int, label: str = "") -> str:
        line = f"line {bisect_right(self._line_starts, offset)}"
        return f"{line}, {label}" if label else line

    def _language_edits(self, changed: Sequence[Passage], language: str) -> Iterator[Edit]:
        """Retags the language of most of the translated text; a foreign quotation keeps its own."""
        amounts: Counter[str] = Counter()
        for passage in changed:
            amounts[_primary(passage.language)] += passage.end - passage.start
        outermost = next((each.language for each in self._standings.values() if each.language), "")
        main = amounts.most_common(1)[0][0]
        sources = {main, _primary(outermost)} if main else set()
        for element, standing in self._standings.items():
            if standing.translates_attributes:
                for attribute in _present(element, standing.treatment.language):
                    if _primary(attribute.value) in sources:
                        yield attribute_edit(attribute, language)


def relative_path(url: str) -> str:
    """The file that a relative URL names; empty for any other URL."""
    url = url.strip()
    return "" if _ABSOLUTE.match(url) else _QUERY_OR_FRAGMENT.split(url, maxsplit=1)[0]


def _present(element: Element, names: Iterable[str]) -> Iterator[Attribute]:
    return (element.attributes[name] for name in names if name in element.attributes)


def _primary(tag: str) -> str:
    return tag.strip().replace("_", "-").partition("-")[0].lower()
