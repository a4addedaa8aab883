"""Studies parallel sentences one by one, then turns what it saw into tables."""

import random
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from sacrebleu.metrics.chrf import CHRF

from docpipe_engine.analysis.analyser import Analysis
from docpipe_engine.analysis.edges import Edge
from docpipe_engine.learning import counts, fitting
from docpipe_engine.learning.alignment import Aligner, Alignment
from docpipe_engine.learning.fitting import Comparison
from docpipe_engine.learning.proposals import Proposal, Proposals
from docpipe_engine.lexicon.learned import COUNTS, RULE_SCORES, WEIGHTS, table_text
from docpipe_engine.results import Context, Protected
from docpipe_engine.stages import Stages

# Rival parses are found by shaking the rule scores this often and this much.
_SHAKES, _SHAKE = 3, 0.6
# A difference in chrF below this says nothing about which parse is better.
_NOTICEABLE = 1.5


@dataclass(frozen=True, slots=True)
class Example:
    source: str
    protected: tuple[Protected, ...]
    reference: str
    # Whether its rival parses are compared too, which takes several times as long.
    for_parser: bool = False


@dataclass(frozen=True, slots=True)
class Lesson:
    example: Example
    alignment: Alignment
    comparisons: list[Comparison]


class Learner:
    """Starts from the lexicon and grammar alone, so that learning again gives the same tables."""

    def __init__(self, source: str, target: str, subject: str, lexicons: Path | None = None) -> None:
        self._stages = stages = Stages(source, target, lexicons, None, [], learned_names=(COUNTS,))
        self._context = Context(subject=subject)
        self._groups = groups = stages.target.features.groups
        self._aligner = Aligner(
            stages.generator.inflection, groups["open-classes"], frozenset(groups["prepositions"])
        )

    def study(self, example: Example) -> Lesson:
        analysis = self._stages.analyser.analyse(example.source, example.protected, self._context)
        decisions = self._stages.transfer.choose(analysis.tree, self._context.subject)
        unknown = [finding.word for finding in analysis.findings if finding.kind == "unknown"]
        alignment = self._aligner.align(decisions, unknown, example.source, example.reference)
        return Lesson(
            example, alignment, list(self._compare(example, analysis)) if example.for_parser else []
        )

    def _compare(self, example: Example, best: Analysis) -> Iterator[Comparison]:
        grammar, chance = self._stages.analyser.grammar, random.Random(example.source)
        quality, used, score = self._judge(best, example, {})
        seen = [used]
        for _ in range(_SHAKES if best.depth == "full" else 0):
            shake = {rule.name: chance.gauss(0, _SHAKE) for rule in grammar.rules if not rule.fixed}
            grammar.adjust(shake)
            rival = self._stages.analyser.analyse(example.source, example.protected, self._context)
            grammar.adjust({})
            rival_quality, rival_used, rival_score = self._judge(rival, example, shake)
            if (
                rival.depth == "full"
                and rival_used not in seen
                and abs(quality - rival_quality) >= _NOTICEABLE
            ):
                seen.append(rival_used)
                sign = 1 if quality > rival_quality else -1
                difference = {
                    name: sign * (used[name] - rival_used[name]) for name in sorted(used | rival_used)
                }
                yield (
                    {name: times for name, times in difference.items() if times},
                    sign * (score - rival_score),
                )

    def _judge(
        self, analysis: Analysis, example: Example, shake: dict[str, float]
    ) -> tuple[float, Counter[str], float]:
        """The chrF of a parse's translation, the rules it used, and its score without the shake."""
        transferred = self._stages.transfer.run(analysis.tree, self._context.subject)
        text, _ = self._stages.generator.run(transferred.tree, example.source, [])
        edges = [edge for _, chosen in analysis.parses for edge in chosen]
        used = Counter(name for edge in edges for name in _rule_names(edge))
        score = sum(edge.score for edge in edges) - sum(shake.get(name, 0) * n for name, n in used.items())
        return CHRF().sentence_score(text, [example.reference]).score, used, score

    def conclude(
        self, lessons: Iterable[Lesson], references: Iterable[str]
    ) -> tuple[dict[str, str], list[Proposal]]:
        """The text of each table by its file name, and the entries that seem to be missing."""
        observations, comparisons, proposals = [], [], Proposals()
        for lesson in lessons:
            alignment = lesson.alignment
            observations += alignment.observations
            comparisons += lesson.comparisons
            proposals.add(
                alignment.unmatched, alignment.leftover, lesson.example.source, lesson.example.reference
            )
        weights = ((word, self._context.subject, *rest) for word, *rest in fitting.fit_choices(observations))
        counted = counts.count(
            references, frozenset(self._groups["articles"]), frozenset(self._groups["joiners"])
        )
        tables = {
            WEIGHTS: table_text("word, subject field, context, translation, weight", weights),
            COUNTS: table_text("target word or pair of words, count", counted),
            RULE_SCORES: table_text(
                "grammar rule, change to its score", fitting.fit_rule_scores(comparisons)
            ),
        }
        return tables, proposals.best()


def _rule_names(edge: Edge) -> Iterator[str]:
    if edge.rule is not None:
        if not edge.rule.fixed:
            yield edge.rule.name
        for child in edge.children:
            yield from _rule_names(child)
