"""Proposes entries: a source word with no match, and the target words that keep being left over with it."""

from collections import Counter, defaultdict
from dataclasses import dataclass

_RAREST, _WEAKEST = 3, 0.2


@dataclass(frozen=True, slots=True)
class Proposal:
    """`category` is "?" for an unknown word. Of `unmatched` sentences, `together` had the translation."""

    word: str
    category: str
    translation: str
    together: int
    unmatched: int
    source: str
    reference: str


class Proposals:
    def __init__(self) -> None:
        self._sentences: dict[str, list[tuple[list[str], str, str]]] = defaultdict(list)
        self._targets: Counter[str] = Counter()

    def add(self, unmatched: list[str], leftover: list[str], source: str, reference: str) -> None:
        self._targets.update(leftover)
        for word in set(unmatched):
            self._sentences[word].append((leftover, source, reference))

    def best(self) -> list[Proposal]:
        """Ranked by count; each is the best partner of its word by Dice's coefficient."""
        found = []
        for word, sentences in sorted(self._sentences.items()):
            together = Counter(target for leftover, _, _ in sentences for target in leftover)
            ranked = [
                (2 * count / (len(sentences) + self._targets[target]), target)
                for target, count in together.items()
                if count >= _RAREST
            ]
            if ranked and max(ranked)[0] >= _WEAKEST:
                target = max(ranked)[1]
                _, source, reference = min((s for s in sentences if target in s[0]), key=lambda s: len(s[1]))
                lemma, category = word.rsplit(" ", 1)
                found.append(
                    Proposal(lemma, category, target, together[target], len(sentences), source, reference)
                )
        return sorted(found, key=lambda proposal: -proposal.together)
