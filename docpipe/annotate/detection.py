"""Which language a text is in, judged by its common words."""

from collections import Counter

import regex

from docpipe.annotate.conventions import conventions_of, described_languages

_WORD = regex.compile(r"(?<![\w/.-])\p{L}{2,}+(?![\w/-])")
_SAMPLE_CHARACTERS = 200_000
# Below this share of all words, the hits are taken for chance or for quotations.
_LEAST_SHARE = 0.08
# Languages share short words ("des", "in"), so a longer text must show a variety of them.
_WORDS_PER_DISTINCT_HIT = 10
_ENOUGH_DISTINCT_HITS = 12


def detect_language(text: str) -> str | None:
    """The language whose common words clearly lead, or None. Only languages with data can be found."""
    counts = Counter(_WORD.findall(text[:_SAMPLE_CHARACTERS].lower()))
    found = {name: conventions_of(name).common_words & counts.keys() for name in described_languages()}
    owners = Counter(word for words in found.values() for word in words)
    telling = {name: [word for word in words if owners[word] == 1] for name, words in found.items()}
    scores = Counter({name: sum(counts[word] for word in words) for name, words in telling.items()})
    ranked = scores.most_common(2)
    if not ranked:
        return None
    language, score = ranked[0]
    rival = ranked[1][1] if len(ranked) > 1 else 0
    variety = min(counts.total() // _WORDS_PER_DISTINCT_HIT, _ENOUGH_DISTINCT_HITS)
    clear = score > 1.5 * rival and score >= _LEAST_SHARE * counts.total()
    return language if clear and len(telling[language]) >= variety else None
