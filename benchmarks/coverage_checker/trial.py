"""One document through docpipe with each engine, and the verdict on what came back."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from unicodedata import normalize

import docpipe
from coverage_checker import reach, sameness, tagged, word
from coverage_checker.reading import Reading, read_text

READERS: dict[str, Callable[[bytes], Reading]] = {
    "DOCX": word.read_docx,
    "HTML": tagged.read_html,
    "Markdown": tagged.read_markdown,
    "DITA": tagged.read_dita,
    "DocBook": tagged.read_docbook,
    "Text": read_text,
}
FORMATS = {
    **dict.fromkeys((".docx", ".docm", ".dotx"), "DOCX"),
    **dict.fromkeys((".html", ".htm", ".xhtml"), "HTML"),
    **dict.fromkeys((".md", ".markdown"), "Markdown"),
    **dict.fromkeys((".dita", ".ditamap"), "DITA"),
    **dict.fromkeys((".docbook", ".docbook5", ".dbk"), "DocBook"),
    **dict.fromkeys((".txt", ".text"), "Text"),
}
# A passage already in the target language is left alone, so the trial engines aim at a third one.
_TRIAL_TARGET = "fr"


@dataclass(frozen=True)
class Verdict:
    path: Path
    format: str
    # Why docpipe wrote no copy. The file's letters then count as missed.
    refusal: str = ""
    copy: sameness.Sameness = "different"
    pseudo: reach.Reach = field(default_factory=reach.Reach)
    # Each line starts with its engine.
    damage: tuple[str, ...] = ()
    results: dict[str, Path] = field(default_factory=dict)


def documents(place: Path) -> list[Path]:
    paths = place.rglob("*") if place.is_dir() else [place]
    # SOURCES.md tells where a collection came from, and is no part of it.
    return sorted(path for path in paths if path.suffix.lower() in FORMATS and path.stem != "SOURCES")


def judge(path: Path, folder: Path, *, rules: bool = False) -> Verdict:
    """The results are left in `folder`. With `rules`, a German document also goes through that engine."""
    verdict = Verdict(path, FORMATS[path.suffix.lower()])
    read = READERS[verdict.format]

    def run(engine: str, language: str | None) -> docpipe.Report:
        target = "en" if engine == "rules" else _TRIAL_TARGET
        return docpipe.translate(
            path, to=target, source_language=language, engine=engine, output=folder / engine
        )

    copied = run("copy", None)
    if not copied.documents:
        # Too short to tell its language.
        copied = run("copy", "en")
    source = read(path.read_bytes())
    verdict = replace(verdict, pseudo=reach.measure(source.passages, source.passages))
    if not copied.documents:
        return replace(verdict, refusal=" ".join(copied.problems))
    language = copied.documents[0].source_language
    verdict = replace(verdict, copy=sameness.compare(path, copied.documents[0].document))

    damage, results = [], {}
    for engine in ("pseudo", "stretch", *(["rules"] if rules and language.startswith("de") else [])):
        report = run(engine, language)
        if not report.documents or report.documents[0].figures.failed:
            damage.append(f"{engine}: {report.problems[0]}")
        if report.documents:
            results[engine] = report.documents[0].document
            result = read(results[engine].read_bytes())
            damage += [f"{engine}: {line}" for line in differences(source, result)]
            if engine == "pseudo":
                verdict = replace(verdict, pseudo=reach.measure(source.passages, result.passages))
                damage += [f"pseudo: {line}" for line in lost_letters(source, result)]
    return replace(verdict, damage=tuple(damage), results=results)


def lost_letters(source: Reading, pseudo: Reading) -> Iterator[str]:
    before, after = (
        Counter(filter(str.isalpha, normalize("NFC", "".join(each.passages).casefold())))
        for each in (source, pseudo)
    )
    if before != after:
        yield f"{(before - after).total()} letters lost, {(after - before).total()} added"


def differences(source: Reading, result: Reading) -> Iterator[str]:
    for kind in sorted(source.counts.keys() | result.counts.keys()):
        if source.counts[kind] != result.counts[kind]:
            yield f"{source.counts[kind]} {kind} became {result.counts[kind]}"
    for flaw, number in (result.flaws - source.flaws).items():
        yield f"{flaw} ({number} more)"
    before, after = (Counter(" ".join(text.split()) for text in each.kept) for each in (source, result))
    if lost := [text for text in before - after if text]:
        yield f"code or formula changed ({len(lost)}): {lost[0][:80]!r}"
