"""What the rules engine makes of a text, short of translating a document."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from docpipe_engine.results import Finding

from docpipe.annotate import annotate
from docpipe.errors import UsageError
from docpipe.files import PathName
from docpipe.inputs import find_inputs
from docpipe.languages import base_language, language_tag, likely_source
from docpipe.lines import line_block
from docpipe.reports import Progress, describe, problem_with
from docpipe.review.concordance import Entry, gather
from docpipe.source import read_source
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
    to: str = "en",
    source_language: str | None = None,
    progress: Progress | None = None,
) -> Concordance:
    """The words of files and folders that the lexicon does not list. Nothing is translated."""
    from docpipe.translators.rules import Rules

    language, target = _checked_pair(source_language, to, None)
    progress = progress or Progress()
    rules_for = cache(lambda source: Rules(source, target, progress.compiling))
    inputs = find_inputs(paths)
    problems = list(inputs.problems)
    sightings: list[tuple[str, Unit, tuple[Finding, ...]]] = []
    for item in inputs.documents:
        try:
            source = read_source(item.path, language, target)
            check_choice("rules", source.language, target, None)
            rules = rules_for(source.language)
        except Exception as error:
            problems.append(problem_with(item.path, error))
            continue
        progress.start(item.path.name, len(source.annotated.units))
        for unit in source.annotated.units:
            try:
                if findings := rules.survey(*engine_input(unit.pieces)):
                    sightings.append(((item.subfolder / item.path.name).as_posix(), unit, findings))
            except Exception as error:
                problems.append(f"{item.path}, {unit.location}: a sentence was left out ({describe(error)}).")
            progress.advance()
    return Concordance(gather(sightings), tuple(item.path for item in inputs.documents), tuple(problems))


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
