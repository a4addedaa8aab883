"""The rule-based engine behind the translator interface."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from docpipe_engine import Engine, LanguageDataError, pairs, subjects
from docpipe_engine.results import Context, Finding, Protected, Translation
from platformdirs import user_data_path

from docpipe.errors import DocpipeError, UsageError
from docpipe.languages import base_language


class Rules:
    def __init__(
        self, source: str, target: str, on_compile: Callable[[], None], own_tables: bool = True
    ) -> None:
        learned = learned_folder(source, target) if own_tables else None
        with _language_data():
            self._engine = Engine(base_language(source), target, learned=learned, on_compile=on_compile)

    @property
    def signature(self) -> str:
        return self._engine.signature

    def subject_of(self, texts: Sequence[str]) -> str:
        return self._engine.guess_subject(texts) or "general"

    def document_context(self, texts: Sequence[str], subject: str | None, one_work: bool = True) -> Context:
        """One work has one subject throughout. Loose lines share one only if it is clear."""
        with _language_data():
            if not subject:
                subject = (
                    self.subject_of(texts) if one_work else self._engine.guess_subject(texts, if_clear=True)
                )
            return Context(subject=subject, terms=self._engine.recurring(texts))

    def translate(self, text: str, protected: tuple[Protected, ...], context: Context) -> Translation:
        return self._engine.translate(text, protected, context)

    def survey(self, text: str, protected: tuple[Protected, ...]) -> tuple[Finding, ...]:
        with _language_data():
            return self._engine.survey(text, protected)

    def explain(self, text: str, protected: tuple[Protected, ...], context: Context) -> list[tuple[str, str]]:
        return self._engine.explain(text, protected, context)


def learned_folder(source: str, target: str) -> Path:
    home = os.environ.get("DOCPIPE_HOME") or user_data_path("docpipe", appauthor=False)
    return Path(home) / "learned" / f"{base_language(source)}-{base_language(target)}"


def sources_for(target: str) -> list[str]:
    return [source for source, other in pairs() if other == base_language(target)]


def check_choice(source: str | None, target: str, subject: str | None) -> None:
    sources = sources_for(target)
    if not sources or (source and base_language(source) not in sources):
        wanted = f"from {source} to {target}" if source else f"to {target}"
        known = ", ".join(f"{first} to {second}" for first, second in pairs())
        raise UsageError(f"The rules engine translates {known}, not {wanted}; check --from and --to.")
    with _language_data():
        if subject is not None and subject not in subjects():
            raise UsageError(f"There is no subject '{subject}'; choose one of {', '.join(subjects())}.")


@contextmanager
def _language_data() -> Iterator[None]:
    try:
        yield
    except LanguageDataError as error:
        raise DocpipeError(str(error)) from error
