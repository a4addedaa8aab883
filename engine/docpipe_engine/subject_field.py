"""Guesses the subject field of a text from the lexicon files that its words come from."""

from collections import Counter
from collections.abc import Iterable

from docpipe_engine.lexicon.words import GENERAL
from docpipe_engine.morphology.readings import Reading


def guess_subject(words: Iterable[list[Reading]]) -> str | None:
    """`words` holds the readings of each word. A field wins by how many different words point to it."""
    counts: Counter[tuple[str, str]] = Counter()
    for readings in words:
        if not readings:
            continue
        best = max(readings, key=lambda reading: reading.score)
        for reading in (best, *(part for part, _, _ in best.parts)):
            if reading.entry.field not in ("", GENERAL):
                counts[reading.entry.field, reading.lemma] += 1
    evidence: dict[str, float] = {}
    for (field, _), count in sorted(counts.items()):
        # The root keeps one much-repeated word from deciding alone.
        evidence[field] = evidence.get(field, 0) + count**0.5
    return max(evidence, key=evidence.__getitem__, default=None)
