"""A small model of the target language: how often words, and pairs of words, occur."""

import re
from collections import Counter
from collections.abc import Iterable

_WORD = re.compile(r"[^\W\d_]+(?:'[^\W\d_]+)?|\S")
_RAREST_WORD, _RAREST_PAIR = 2, 3


def words_of(text: str) -> list[str]:
    return _WORD.findall(text.lower())


def count(
    sentences: Iterable[str], articles: frozenset[str], joiners: frozenset[str]
) -> list[tuple[str, int]]:
    """A pair may have one article or joiner between its words; an article after a joiner is skipped.

    `^word` counts the word with a capital inside a sentence.
    """
    counts: Counter[str] = Counter()
    small = articles | joiners
    for sentence in sentences:
        words = words_of(sentence)
        counts.update(f"^{word.lower()}" for word in _WORD.findall(sentence)[1:] if word[0].isupper())
        for at, word in enumerate(words):
            if not word[0].isalpha():
                continue
            counts[word] += 1
            following = words[at + 1 : at + 4]
            if len(following) > 2 and following[0] in joiners and following[1] in articles:
                del following[1]
            for size in (1, 2) if following and following[0] in small else (1,):
                if len(following) >= size and following[size - 1][0].isalpha():
                    counts[" ".join([word, *following[:size]])] += 1
    return sorted(
        item for item in counts.items() if item[1] >= (_RAREST_PAIR if " " in item[0] else _RAREST_WORD)
    )
