"""Fits weights to observed choices, as corrections to the scores that the lexicon and grammar give."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator

from docpipe_engine.learning.alignment import Observation

_ROUNDS, _RATE = 30, 0.6
# Pulls weights to zero, so that a few sightings do not overturn the lexicon.
_CAUTION, _PARSER_CAUTION = 0.8, 60.0
_RAREST_CONTEXT = 3
_SMALLEST_WEIGHT = 0.15

# How much more often the better parse used each rule than the worse one, and by how much it scored higher.
Comparison = tuple[dict[str, int], float]


def _descend(weights: dict[str, float], gradient: dict[str, float], squares: dict[str, float]) -> None:
    for key, slope in gradient.items():
        squares[key] += slope * slope
        weights[key] += _RATE * slope / math.sqrt(squares[key] + 1e-6)


def fit_choices(observations: list[Observation]) -> Iterator[tuple[str, str, str, float]]:
    """Logistic regression for each word: yields word, context, translation and weight."""
    by_word: dict[str, list[Observation]] = defaultdict(list)
    for observation in observations:
        by_word[observation.word].append(observation)
    for word, own in sorted(by_word.items()):
        seen = Counter(context for observation in own for context in observation.contexts)
        cases = Counter(
            (tuple(c for c in o.contexts if seen[c] >= _RAREST_CONTEXT), tuple(o.scores.items()), o.chosen)
            for o in own
        )
        weights: dict[str, float] = defaultdict(float)
        squares: dict[str, float] = defaultdict(float)
        for _ in range(_ROUNDS):
            gradient = defaultdict(float, {key: -_CAUTION * weight for key, weight in weights.items()})
            for (contexts, scores, chosen), times in cases.items():
                keys = {rival: [f"{context}\t{rival}" for context in contexts] for rival, _ in scores}
                odds = {
                    rival: math.exp(base + sum(weights[key] for key in keys[rival])) for rival, base in scores
                }
                total = sum(odds.values())
                for rival, share in odds.items():
                    for key in keys[rival]:
                        gradient[key] += times * ((rival == chosen) - share / total)
            _descend(weights, gradient, squares)
        for key, weight in sorted(weights.items()):
            if abs(weight) >= _SMALLEST_WEIGHT:
                context, translation = key.split("\t")
                yield word, context, translation, round(weight, 1)


def fit_rule_scores(comparisons: list[Comparison]) -> list[tuple[str, float]]:
    """Pairwise ranking: moves rule scores so that the parse with the better translation wins."""
    weights: dict[str, float] = defaultdict(float)
    squares: dict[str, float] = defaultdict(float)
    for _ in range(_ROUNDS * 4):
        gradient = defaultdict(float, {rule: -_PARSER_CAUTION * weight for rule, weight in weights.items()})
        for difference, margin in comparisons:
            lead = margin + sum(weights[rule] * times for rule, times in difference.items())
            for rule, times in difference.items():
                gradient[rule] += times / (1 + math.exp(min(lead, 30)))
        _descend(weights, gradient, squares)
    return [
        (rule, round(weight, 1))
        for rule, weight in sorted(weights.items())
        if abs(weight) >= _SMALLEST_WEIGHT
    ]
