"""Replacements in a text, by offset, so that all else stays as it was."""

from bisect import bisect_left
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Edit:
    start: int
    end: int
    text: str


class Patch:
    """Edits that may nest: make the inner ones first, then build the outer one from `excerpt`."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.edits: list[Edit] = []

    def add(self, edit: Edit) -> None:
        self.edits[self._within(edit.start, edit.end)] = [edit]

    def excerpt(self, start: int, end: int) -> str:
        parts = []
        for edit in self.edits[self._within(start, end)]:
            parts += [self.text[start : edit.start], edit.text]
            start = edit.end
        return "".join(parts) + self.text[start:end]

    def _within(self, start: int, end: int) -> slice:
        return slice(*(bisect_left(self.edits, at, key=lambda edit: edit.start) for at in (start, end)))
