"""Reads a translation's links: which spans each target character takes, and where source positions went."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

import regex
from docpipe_engine.results import Link, Translation

from docpipe.annotate.runs import OBJECT, Spans, nested_spans, shared_spans

Range = tuple[int, int]

_WORD = regex.compile(rf"[\p{{L}}\p{{M}}\p{{N}}{OBJECT}]+")
_TOKEN = regex.compile(rf"{_WORD.pattern}|\S")


@dataclass(frozen=True, slots=True)
class Alignment:
    # For each character of the target.
    spans: list[Spans]
    # For each character of the source, the target characters it became, if any.
    images: list[Range | None]


def align(
    source: str, spans: Sequence[Spans], translation: Translation, carried: dict[Range, Range]
) -> Alignment:
    """`spans` are those of each source character; `carried` maps protected ranges to their target ranges."""
    target = translation.text
    known: list[Spans | None] = [None] * len(target)
    images: list[Range | None] = [None] * len(source)
    copies: list[tuple[int, int, int]] = []
    # With no links at all, the words that came back unchanged are still worth following.
    links = usable_links(translation, len(source))
    for link in links or [Link(0, len(target), ((0, len(source)),))]:
        originals = {
            token[0].lower(): token.span()
            for extent in link.sources
            for token in _TOKEN.finditer(source, *extent)
        }
        # Of several source words, the most marked one decides: a bold particle makes its verb bold.
        chosen = max((_majority(source, spans, extent) for extent in link.sources), key=len)
        is_word = _WORD.search(target, link.start, link.end) is not None
        for token in _TOKEN.finditer(target, link.start, link.end):
            start, end = token.span()
            original = originals.get(token[0].lower())
            if original and original[1] - original[0] == end - start and (links or len(token[0]) > 1):
                copies.append((original[0], start, end - start))
            elif links and (not is_word or _WORD.match(token[0])):
                known[start:end] = [chosen] * (end - start)
        for first, last in link.sources if links else ():
            for position in range(first, last):
                start, end = images[position] or (link.start, link.end)
                images[position] = (min(start, link.start), max(end, link.end))

    for origin, start, length in copies:
        known[start : start + length] = spans[origin : origin + length]
        for offset in range(length):
            images[origin + offset] = (start + offset, start + offset + 1)
    for (first, last), (start, end) in carried.items():
        known[start:end] = [spans[first]] * (end - start)
        images[first:last] = [(start, end)] * (last - first)
    return Alignment(_with_sentence_spans(source, spans, target, _bridged(known)), images)


def usable_links(translation: Translation, source_length: int) -> list[Link]:
    """The links that lie inside the target and have a source inside the sentence."""
    links = []
    for link in translation.links:
        sources = tuple((start, end) for start, end in link.sources if 0 <= start < end <= source_length)
        if sources and 0 <= link.start < link.end <= len(translation.text):
            links.append(Link(link.start, link.end, sources))
    return links


def _majority(source: str, spans: Sequence[Spans], extent: Range) -> Spans:
    """The spans that cover more than half of a source word's letters."""
    letters = [spans[i] for i in range(*extent) if source[i].isalnum()] or list(spans[extent[0] : extent[1]])
    cover: Counter[Spans] = Counter()
    for stack, characters in Counter(letters).items():
        for depth in range(len(stack) + 1):
            cover[stack[:depth]] += characters
    covering = (stack for stack, characters in cover.items() if 2 * characters > len(letters))
    return max(covering, key=len, default=())


def _bridged(known: Sequence[Spans | None]) -> list[Spans]:
    """Spaces and inserted words take the spans that go on across them."""
    spans: list[Spans] = []
    for stack, group in groupby(known):
        length = len(list(group))
        if stack is None:
            after = len(spans) + length
            following = known[after] if after < len(known) else None
            stack = shared_spans((spans[-1], following)) if spans and following else ()
        spans += [stack] * length
    return spans


def _with_sentence_spans(
    source: str, spans: Sequence[Spans], target: str, placed: list[Spans]
) -> list[Spans]:
    """A span over all the words covers all the translated words; one over the punctuation too, everything."""
    over_all = shared_spans([stack for stack, c in zip(spans, source, strict=True) if not c.isspace()])
    over_words = shared_spans([spans[i] for word in _WORD.finditer(source) for i in range(*word.span())])
    if not over_all and not over_words:
        return placed
    words = [word.span() for word in _WORD.finditer(target)]
    inside = range(words[0][0], words[-1][1]) if words and over_words else range(0)
    return [nested_spans(over_words if i in inside else over_all, stack) for i, stack in enumerate(placed)]
