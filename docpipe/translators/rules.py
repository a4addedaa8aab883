"""The rule-based engine behind the translator interface."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from docpipe_engine import Engine, LanguageDataError, pairs, subjects
from docpipe_engine.results import Context, Finding, Protected, Translation

from docpipe.errors import DocpipeError, UsageError
from docpipe.languages import base_language


class Rules:
    def __init__(self, source: str, target: str, on_compile: Callable[[], None]) -> None:
        with _language_data():
            self._engine = Engine(base_language(source), target, on_compile=on_compile)

    @property
    def signature(self) -> str:
        return self._engine.signature

    def document_context(self, texts: Sequence[str], subject: str | None) -> Context:
        with _language_data():
            subject = subject or self._engine.guess_subject(texts)
            return Context(subject=subject, terms=self._engine.recurring(texts))

    def translate(self, text: str, protected: tuple[Protected, ...], context: Context) -> Translation:
        return self._engine.translate(text, protected, context)

    def survey(self, text: str, protected: tuple[Protected, ...]) -> tuple[Finding, ...]:
        with _language_data():
            return self._engine.survey(text, protected)

    def explain(self, text: str, protected: tuple[Protected, ...], context: Context) -> list[tuple[str, str]]:
        return self._engine.explain(text, protected, context)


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
