"""The words that the lexicon does not list, each with its sentences."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import get_args

from docpipe_engine.results import Finding, FindingKind

from docpipe.units import Unit, visible_text


@dataclass(frozen=True, slots=True)
class Occurrence:
    file: str
    location: str
    sentence: str


@dataclass(frozen=True, slots=True)
class Entry:
    lemma: str
    kind: FindingKind
    category: str
    count: int
    forms: tuple[str, ...]
    suggestion: str
    occurrences: tuple[Occurrence, ...]


def gather(sightings: Iterable[tuple[str, Unit, Iterable[Finding]]]) -> tuple[Entry, ...]:
    """Group the findings of (file, unit, findings) by lemma: unknown words first, then by count."""
    groups: dict[tuple[FindingKind, str], list[tuple[Finding, Occurrence]]] = {}
    for file, unit, findings in sightings:
        occurrence = Occurrence(file, unit.location, " ".join(visible_text(unit.pieces).split()))
        for finding in findings:
            groups.setdefault((finding.kind, finding.lemma or finding.word), []).append((finding, occurrence))
    entries = (
        Entry(
            lemma=lemma,
            kind=kind,
            category=group[0][0].category,
            count=len(group),
            forms=tuple(dict.fromkeys(finding.word for finding, _ in group)),
            suggestion=group[0][0].suggestion,
            occurrences=tuple(dict.fromkeys(occurrence for _, occurrence in group)),
        )
        for (kind, lemma), group in groups.items()
    )
    kinds = get_args(FindingKind)
    return tuple(sorted(entries, key=lambda entry: (kinds.index(entry.kind), -entry.count, entry.lemma)))
