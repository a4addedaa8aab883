"""Faults in language data, reported as a compiler would."""

from pathlib import Path
from typing import NamedTuple


class LanguageDataError(Exception):
    """A rule or entry is not legal, or a language is missing."""


class Place(NamedTuple):
    file: str
    line: int
    column: int

    def error(self, message: str) -> LanguageDataError:
        """The message under file, line and column, with the line itself and a caret."""
        report = f"{self.file}:{self.line}:{self.column}: {message}"
        try:
            text = Path(self.file).read_text(encoding="utf-8-sig").splitlines()[self.line - 1]
        except (OSError, IndexError, UnicodeError):
            return LanguageDataError(report)
        return LanguageDataError(f"{report}\n  {text}\n  {' ' * (self.column - 1)}^")
