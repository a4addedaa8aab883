"""The one thing that the pipeline asks of an engine."""

from typing import Protocol

from docpipe_engine.results import Context, Protected, Translation


class Translator(Protocol):
    def translate(self, text: str, protected: tuple[Protected, ...], context: Context) -> Translation:
        """Translate one sentence. The protected ranges are in order and do not overlap."""
        ...
