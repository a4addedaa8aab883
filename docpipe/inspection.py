"""What the rules engine makes of a text, short of translating a document."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from docpipe_engine.results import Finding

from docpipe.annotate import annotate, in_target_language
from docpipe.errors import DocpipeError, UsageError
from docpipe.files import PathName
from docpipe.inputs import find_inputs
from docpipe.languages import base_language, language_tag, likely_source
from docpipe.lines import line_block
from docpipe.reading import match_annotations, read_manual
from docpipe.reports import Progress, describe, problem_with
from docpipe.review.concordance import Entry, gather
from docpipe.settings import Options
from docpipe.translators import check_choice
from docpipe.translators.inline import engine_input
from docpipe.units import Unit


@dataclass(frozen=True, slots=True)
class Concordance:
    entries: tuple[Entry, ...]
    sources: tuple[Path, ...]
    problems: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Explanation:
    """`levels` are the title and preformatted text of each level of the engine."""

    sentence: str
    levels: tuple[tuple[str, str], ...]


def concordance(
    paths: PathName | Iterable[PathName],
    *,
    to: str | None = None,
    source_language: str | None = None,
    progress: Progress | None = None,
) -> Concordance:
    """The words of files and folders that the lexicon does not list. Nothing is translated."""
    from docpipe.translators.rules import Rules

    progress = progress or Progress()
    rules_for = cache(lambda source, target: Rules(source, target, progress.compiling))
    language = language_tag(source_language) if source_language else None
    inputs = find_inputs(paths, Options(language, (language_tag(to),) if to else None, engine="rules"))
    problems = list(inputs.problems)
    sightings: list[tuple[str, Unit, tuple[Finding, ...]]] = []
    for manual in inputs.manuals:
        target = manual.options.targets[0]
        try:
            files = match_annotations(manual.options.annotations or (), manual.documents, all_needed=False)
        except DocpipeError as error:
            problems.append(str(error))
            continue
        reading = read_manual(manual, files, progress)
        problems += reading.problems
        for source in reading.sources:
            path, units = source.path, source.annotated.units
            try:
                check_choice("rules", source.language, target, None)
                rules = rules_for(source.language, target)
            except Exception as error:
                problems.append(problem_with(path, error))
                continue
            left_alone = () if path in files else in_target_language(units, source.language, target)
            progress.start(path.name, len(units))
            for unit in units:
                try:
                    if unit.id not in left_alone and (findings := rules.survey(*engine_input(unit.pieces))):
                        sightings.append((path.relative_to(manual.root).as_posix(), unit, findings))
                except Exception as error:
                    problems.append(f"{path}, {unit.location}: a sentence was left out ({describe(error)}).")
                progress.advance()
    documents = tuple(document for manual in inputs.manuals for document in manual.documents)
    return Concordance(gather(sightings), documents, tuple(problems))


def explain(
    text: str,
    *,
    to: str = "en",
    source_language: str | None = None,
    subject: str | None = None,
    progress: Progress | None = None,
) -> list[Explanation]:
    """Every level of the translation of each sentence of `text`, in the context `translate_text` gives it."""
    from docpipe.translators.rules import Rules

    language, target = _checked_pair(source_language, to, subject)
    language = language or likely_source([text], target, "The text")
    check_choice("rules", language, target, subject)
    units = annotate([line_block(" ".join(text.split()), 1)], base_language(language)).units
    if not units:
        raise UsageError("The text holds nothing to translate; give a sentence, in quotes.")
    rules = Rules(language, target, (progress or Progress()).compiling)
    sentences = [engine_input(unit.pieces) for unit in units]
    context = rules.document_context([sentence for sentence, _ in sentences], subject, one_work=False)
    explanations = []
    for sentence, protected in sentences:
        explanations.append(Explanation(sentence, tuple(rules.explain(sentence, protected, context))))
        context = replace(context, antecedents=rules.translate(sentence, protected, context).antecedents)
    return explanations


def _checked_pair(source: str | None, target: str, subject: str | None) -> tuple[str | None, str]:
    source, target = language_tag(source) if source else None, language_tag(target)
    check_choice("rules", source, target, subject)
    return source, target
