"""Guesses the subject field of a text from the lexicon files that its words come from."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from docpipe_engine.morphology.readings import Reading
from docpipe_engine.notation.features import Features
from docpipe_engine.transfer.choice import related

# The share of the evidence that a field and its relatives need for the guess to be clear.
_CLEAR = 0.5


def guess_subject(words: Iterable[list[Reading]], features: Features) -> tuple[str | None, bool]:
    """The likeliest field, and whether it is clearly that. `words` holds the readings of each word."""
    counts: Counter[tuple[str, str]] = Counter()
    for readings in filter(None, words):
        best = max(readings, key=lambda reading: reading.score)
        for reading in (best, *(part for part, _, _ in best.parts)):
            if reading.entry.field and reading.entry.field not in features.groups["in-every-manual"]:
                counts[reading.entry.field, reading.lemma] += 1
    evidence: dict[str, float] = defaultdict(float)
    for (field, _), count in sorted(counts.items()):
        # The root keeps one much-repeated word from deciding alone.
        evidence[field] += count**0.5
    family = {
        field: sum(amount for other, amount in evidence.items() if related(field, other, features))
        for field in evidence
    }
    winner = max(evidence, key=lambda field: (family[field], evidence[field]), default=None)
    return winner, winner is not None and family[winner] >= _CLEAR * sum(evidence.values())
