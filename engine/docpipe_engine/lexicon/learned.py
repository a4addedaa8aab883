"""Figures learned from parallel text: the tables as they are stored, and as the engine reads them."""

import json
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from pathlib import Path

from docpipe_engine.errors import Place
from docpipe_engine.lexicon.database import Tables, write_tables
from docpipe_engine.notation.sources import Sources

FORMAT = "# docpipe learned table 1"
WEIGHTS, COUNTS, RULE_SCORES = "weights.tsv", "counts.tsv", "rule-scores.tsv"
_COLUMNS = {WEIGHTS: 5, COUNTS: 2, RULE_SCORES: 2}

# For each context, the weight of each translation.
Weights = dict[str, dict[str, float]]


def table_text(description: str, rows: Iterable[tuple[object, ...]]) -> str:
    return "".join([f"{FORMAT}\n# {description}\n", *("\t".join(map(str, row)) + "\n" for row in rows)])


def _rows(path: Path) -> Iterator[tuple[list[str], float]]:
    lines = path.read_text(encoding="utf-8-sig", errors="replace").split("\n")
    if lines[0] != FORMAT:
        raise Place(str(path), 1, 1).error(
            "not a table that this version can read; learn it again, or delete it"
        )
    for number, line in enumerate(lines, 1):
        if line.strip() and not line.startswith("# "):
            *keys, figure = line.split("\t")
            try:
                if len(keys) + 1 != _COLUMNS[path.name]:
                    raise ValueError
                yield keys, float(figure)
            except ValueError:
                raise Place(str(path), number, 1).error(
                    "this row is damaged; learn the table again"
                ) from None


def _compile(target: Path, paths: list[Path]) -> None:
    """Counts add up. A later folder's weights for a word replace those of an earlier one."""
    weights: dict[str, tuple[str, Weights]] = {}
    counts: Counter[str] = Counter()
    scores: dict[str, float] = {}
    for path in paths:
        own: dict[str, tuple[str, Weights]] = {}
        for keys, figure in _rows(path):
            if path.name == WEIGHTS:
                word, field, context, translation = keys
                own.setdefault(word, (field, defaultdict(dict)))[1][context][translation] = figure
            elif path.name == COUNTS:
                counts[keys[0]] += int(figure)
            else:
                scores[keys[0]] = figure
        weights.update(own)
    tables = {
        "weights": [(word, json.dumps(found)) for word, found in weights.items()],
        "counts": [(words, str(count)) for words, count in counts.items()],
        "scores": [("", json.dumps(scores))],
    }
    write_tables(target, tables)


class Learned:
    def __init__(self, sources: Sources, folders: list[Path], names: Iterable[str] = tuple(_COLUMNS)) -> None:
        self.paths = [folder / name for name in names for folder in folders if (folder / name).is_file()]
        self._tables = sources.compiled(
            "learned", self.paths, lambda path: _compile(path, self.paths), Tables
        )
        self.weights = lru_cache(maxsize=50_000)(self._weights)
        self.count = lru_cache(maxsize=100_000)(self._count)

    def _weights(self, lemma: str, category: str) -> tuple[str, Weights]:
        """The subject field in which the word's weights were learned, and the weights."""
        field, weights = json.loads(self._tables.get("weights", f"{lemma} {category}") or '["", {}]')
        return field, weights

    def _count(self, words: str) -> int:
        return int(self._tables.get("counts", words) or 0)

    def rule_scores(self) -> dict[str, float]:
        scores: dict[str, float] = json.loads(self._tables.get("scores", "") or "{}")
        return scores
