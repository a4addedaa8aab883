"""Counts what must never be lost, and the unknown words that are German rather than names or code.

Usage: python benchmarks/fidelity.py FILE...   (German lines; a second, tab-separated column is the reference)

An unknown word counts as a name or code if the reference has it too. Without references, every one counts.
"""

import re
import sys
from collections import Counter
from pathlib import Path

from docpipe.lines import Line, LineTranslator
from docpipe.reports import Progress
from docpipe.sentences import translatable_words
from docpipe.units import Carried

GERMAN_NEGATION = re.compile(r"\b(nicht|nichts|kein\w*|nie|niemals|niemand\w*|weder|nirgend\w+|ohne)\b", re.I)
ENGLISH_NEGATION = re.compile(
    r"\b(not?|cannot|never|nothing|nobody|none|neither|nor|nowhere|without|non|\w+less|(un|in|im|ir|dis)\w{4,})\b",
    re.I,
)


def faults(source: str, line: Line) -> list[str]:
    def digits(text: str) -> Counter[str]:
        return Counter(re.findall(r"\d+", text))

    carried = [p.text for one in line.sentences for p in one.unit.pieces if isinstance(p, Carried)]
    checks = {
        "numbers": digits(source) != digits(line.translation),
        "carried": any(text not in line.translation for text in carried),
        "negations": bool(GERMAN_NEGATION.search(source)) and not ENGLISH_NEGATION.search(line.translation),
        "failures": any(sentence.failure for sentence in line.sentences),
    }
    return [kind for kind, failed in checks.items() if failed]


def main(paths: list[Path]) -> None:
    counts: Counter[str] = Counter()
    for path in paths:
        rows = [row.split("\t") for row in path.read_text(encoding="utf-8").splitlines()]
        lines = LineTranslator("de", "en", "rules", None, Progress()).translate([row[0] for row in rows])
        for (source, *reference), line in zip(rows, lines, strict=True):
            for kind in faults(source, line):
                counts[kind] += 1
                print(f"{kind}: {source}\n  {line.translation}", file=sys.stderr)
            english = " ".join(reference).lower()
            counts["lines"] += 1
            for sentence in line.sentences:
                counts["words"] += translatable_words(sentence.unit)
                counts["unknown"] += sum(word.lower() not in english for word in sentence.unknown)
                counts["sentences"] += 1
                counts["full"] += sentence.analysis == "full"
    print(f"{counts['lines']:,} lines, {counts['words']:,} words")
    print(f"fully analysed: {counts['full'] / counts['sentences']:.1%}")
    print(f"unknown words: {counts['unknown']} ({counts['unknown'] / counts['words']:.2%})")
    for kind in ("numbers", "carried", "negations", "failures"):
        print(f"lines with a fault in {kind}: {counts[kind]}")


if __name__ == "__main__":
    main([Path(argument) for argument in sys.argv[1:]])
