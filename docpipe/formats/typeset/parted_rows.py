"""Rows whose fields are parted by tabs or bars that line up with nothing. Each row stays one line."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from docpipe.formats.typeset.columns import find_open_table
from docpipe.formats.typeset.lines import indent_of, to_columns
from docpipe.formats.typeset.markers import match_marker
from docpipe.formats.typeset.regions import Region, has_word, text_block
from docpipe.formats.typeset.typescript import Typescript

_TABS = re.compile(r"(\t+)")
_BAR = re.compile(r"((?<!\\)\|)")
_BAR_RULE = re.compile(r" *\|? *:?-+:? *(?:\| *:?-+:? *)*\|?")


@dataclass(frozen=True, slots=True)
class PartedRow:
    """`parts` are fields and separators by turns; `fields` says which of them are blocks."""

    parts: tuple[str, ...]
    fields: tuple[int, ...]

    def render(self, texts: Sequence[str | None]) -> list[str]:
        parts = list(self.parts)
        for field, text in zip(self.fields, texts, strict=True):
            if text is not None:
                old = parts[field]
                new = " " * indent_of(old) + text
                parts[field] = (new + " ").ljust(len(old)) if old.endswith(" ") else new
        return ["".join(parts)]


def read_tabbed_row(script: Typescript, index: int) -> Region | None:
    parts = _TABS.split(to_columns(script.lines[index].saved))
    filled = [part for part in parts if part.strip()]
    if len(filled) - bool(match_marker(script.seen[index])) < 2:
        return None
    return _row(script, index, parts)


def read_ragged_table(script: Typescript, start: int, stop: int) -> list[Region]:
    """The rows of a table of bars, with a rule under its heading, whose columns cannot be traced."""
    lines = script.seen[start:stop]
    if len(lines) < 2 or not _BAR_RULE.fullmatch(lines[1]) or not all("|" in line for line in lines):
        return []
    walls = {tuple(bar.start() for bar in _BAR.finditer(line)) for line in lines}
    aligned = find_open_table(script, start, range(start, stop)) if len(walls) == 1 else None
    if aligned and aligned.stop == stop:
        return []
    return [_row(script, index, _BAR.split(line)) for index, line in enumerate(lines, start)]


def _row(script: Typescript, index: int, parts: Sequence[str]) -> Region:
    fields = [number for number, part in enumerate(parts) if has_word(part)]
    first_column = 0 if parts[1:2] == ["|"] and not parts[0].strip() else 1
    blocks = tuple(
        text_block(
            f"{script.location(index)}, column {field // 2 + first_column}", "cell", parts[field].strip()
        )
        for field in fields
    )
    return Region(index, index + 1, blocks, PartedRow(tuple(parts), tuple(fields)))
