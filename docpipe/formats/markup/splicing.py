"""Applies edits to a text. An edit may quote stretches of the text, which have edits of their own."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Edit:
    """Replaces `start:end` with markup as given, and with ranges of the source that lie within it."""

    start: int
    end: int
    parts: Sequence[str | range]


def splice(source: str, edits: Iterable[Edit]) -> str:
    ordered = sorted(edits, key=lambda edit: (edit.start, edit.end > edit.start, -edit.end))
    starts = [edit.start for edit in ordered]
    written: list[str] = []
    # Each range comes with the first edit that may apply to it.
    pending: list[tuple[str | range, int]] = [(range(len(source)), 0)]
    while pending:
        part, first = pending.pop()
        if isinstance(part, str):
            written.append(part)
            continue
        index = bisect_left(starts, part.start, first)
        if index == len(ordered) or starts[index] >= part.stop:
            written.append(source[part.start : part.stop])
            continue
        edit = ordered[index]
        written.append(source[part.start : edit.start])
        pending.append((range(edit.end, part.stop), index + 1))
        pending += ((inner, index + 1) for inner in reversed(edit.parts))
    return "".join(written)
