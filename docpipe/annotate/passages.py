"""Finds the sentences that are already in the target language. In doubt, a sentence is translated."""

from collections.abc import Sequence
from itertools import groupby

import regex

from docpipe.annotate.conventions import conventions_of
from docpipe.units import Text, Unit

_WORD = regex.compile(r"(?<![\w/.-])\p{L}++(?![\w/-])")
# A quoted label or message says nothing about the sentence around it.
_QUOTED = regex.compile(r'"[^"]{1,200}+"|„[^„“”"]{1,200}+[“”"]|“[^“”]{1,200}+”|»[^»«]{1,200}+«')
_LEAST_WORDS = 6
_LEAST_DISTINCT_HITS = 3
_LEAST_SHARE = 0.15


def in_target_language(units: Sequence[Unit], source: str, target: str) -> frozenset[int]:
    """The ids of units with the target's common words, and with no word or letter typical of the source."""
    source_words, target_words = conventions_of(source).common_words, conventions_of(target).common_words
    for_target, for_source = target_words - source_words, source_words - target_words
    source_letters = {c for c in set("".join(source_words)) - set("".join(target_words)) if not c.isascii()}

    def is_free_of_source(words: Sequence[str]) -> bool:
        return for_source.isdisjoint(words) and source_letters.isdisjoint("".join(words))

    def is_clear(words: Sequence[str]) -> bool:
        hits = [word for word in words if word in for_target]
        # A single letter may as well be a label.
        distinct = {word for word in hits if len(word) > 1}
        enough = len(words) >= _LEAST_WORDS and len(distinct) >= _LEAST_DISTINCT_HITS
        return enough and len(hits) >= _LEAST_SHARE * len(words)

    found: set[int] = set()
    for _, passage in groupby(units, lambda unit: unit.location):
        sentences = {unit.id: _words(unit) for unit in passage}
        free = {number: words for number, words in sentences.items() if is_free_of_source(words)}
        # A short sentence goes with its paragraph, if all of that is clearly in the target language.
        whole = len(free) == len(sentences) and is_clear([word for words in free.values() for word in words])
        found.update(
            number
            for number, words in free.items()
            if is_clear(words) or (whole and not for_target.isdisjoint(words))
        )
    return frozenset(found)


def _words(unit: Unit) -> list[str]:
    text = "".join(piece.text for piece in unit.pieces if isinstance(piece, Text))
    return _WORD.findall(_QUOTED.sub(" ", text).lower())
