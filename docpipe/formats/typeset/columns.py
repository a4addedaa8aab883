"""Finds tables that are held together by white space, or by rules and bars that close no frame."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from docpipe.formats.typeset.canvas import WIDEST_DRAWING, Area
from docpipe.formats.typeset.cells import CanvasBuilder, row_starts
from docpipe.formats.typeset.markers import ends_sentence, find_leader, match_marker
from docpipe.formats.typeset.regions import Region
from docpipe.formats.typeset.strokes import HORIZONTALS, JUNCTIONS, VERTICALS
from docpipe.formats.typeset.typescript import Typescript

Span = tuple[int, int]

_FIELD = re.compile(rf"[^ {VERTICALS}]+(?: [^ {VERTICALS}]+)*")
_RULING = re.compile(rf"[ :{re.escape(HORIZONTALS + VERTICALS + JUNCTIONS)}]+")
_STROKE = re.compile(rf"[{re.escape(HORIZONTALS)}]{{3}}")
_GUTTER = 2


@dataclass(frozen=True, slots=True)
class OpenTable:
    start: int
    stop: int
    columns: Sequence[Span]


def find_open_table(script: Typescript, start: int, free: range) -> OpenTable | None:
    """The table whose heading is at `start`, within the lines that no other region has."""
    seen = script.seen
    columns = _fields(seen[start])
    is_numbered = match_marker(seen[start]) is not None
    if len(columns) - is_numbered < 2 or not _may_be_row(seen[start]):
        return None
    stop, aligned, filled = start + 1, 0, 1
    for index in range(start + 1, free.stop):
        line = seen[index]
        if not line:
            if index > stop:
                break
        elif _is_ruling(line):
            if not seen[index - 1]:
                break
            stop = index + 1
        else:
            fields = _fields(line, columns)
            lines_up = _lines_up(fields, columns)
            is_new_row = len(fields) > 1 and (lines_up or len(fields) == len(columns) > 2)
            merged = _merge(columns, fields) if _may_be_row(line) else None
            if merged is None or (not seen[index - 1] and (not is_new_row or _is_heading(line, columns))):
                break
            if _is_ruling(seen[index - 1]) and len(fields) == 1 and fields[0][0] <= columns[0][0]:
                break
            columns, stop, filled = merged, index + 1, filled + 1
            aligned += lines_up or is_new_row
    if not aligned and not _stands_alone(script, start, stop, filled):
        return None
    # A rule above the heading grows with the table.
    has_top_rule = start > free.start and _is_ruling(seen[start - 1]) and (start == 1 or not seen[start - 2])
    return OpenTable(start - has_top_rule, stop, columns)


def read_open_table(script: Typescript, table: OpenTable) -> Region:
    rows = script.seen[table.start : table.stop]
    builder = CanvasBuilder(script, table.start, rows)
    spans = _with_free_room(table.columns, rows, script.measure)
    for row_number, (top, bottom) in enumerate(_rows(script, rows, spans), 1):
        for number, ((left, right), (_, end)) in enumerate(zip(spans, table.columns, strict=True), 1):
            # Text set flush right ends where its column does, not at the gutter.
            flush_right = rows[top][left : left + 1] == " " and rows[top][end - 1 : end].strip()
            area = Area(top, bottom, left, end if flush_right else right)
            builder.add_cell(area, f"table row {row_number}, column {number}", "cell")
    return builder.region()


def _rows(script: Typescript, rows: Sequence[str], spans: Sequence[Span]) -> Iterator[Span]:
    runs = groupby(range(len(rows)), key=lambda y: bool(rows[y]) and not _is_ruling(rows[y]))
    groups = [list(lines) for is_text, lines in runs if is_text]
    widths = [right - left for left, right in spans]
    for group in groups:
        columns = [[rows[y][left:right].strip() for y in group] for left, right in spans]
        starts = row_starts(columns, widths, script.conventions, are_set_apart="" in rows)
        if len(groups) > 2:
            # Rows are set apart here, so a sentence that has not ended goes on.
            sentences = [column for column in columns if ends_sentence("".join(column))]
            starts = [y for y in starts if y == 0 or all(_is_closed(column, y) for column in sentences)]
        yield from pairwise([*(group[0] + y for y in starts), group[-1] + 1])


def _is_closed(column: Sequence[str], y: int) -> bool:
    return not column[y - 1] or not column[y] or ends_sentence(column[y - 1])


def _fields(line: str, columns: Sequence[Span] = ()) -> list[Span]:
    """Text between gaps. In a crowded row, one space before a known column is a gap too."""
    if len(line) > WIDEST_DRAWING:
        return []
    fields = [match.span() for match in _FIELD.finditer(line)]
    if len(fields) < 2 or len(fields) >= len(columns):
        return fields
    starts = [left for left, _ in columns if line[left - 1 : left] == " "]
    split: list[Span] = []
    for left, right in fields:
        cuts = [start for start in starts if left < start < right]
        split += zip([left, *cuts], [*(cut - 1 for cut in cuts), right], strict=True)
    return split


def _merge(columns: Sequence[Span], fields: Sequence[Span]) -> list[Span] | None:
    """The columns widened by a line's fields; None if a field bridges a gutter."""
    for left, right in fields:
        if sum(left <= end and start <= right for start, end in columns) > 1:
            return None
    merged: list[Span] = []
    for left, right in sorted([*columns, *fields]):
        if merged and left <= merged[-1][1]:
            merged[-1] = (merged[-1][0], max(merged[-1][1], right))
        else:
            merged.append((left, right))
    return merged if len(merged) > 1 else None


def _lines_up(fields: Sequence[Span], columns: Sequence[Span]) -> bool:
    starts, ends = {left for left, _ in columns[1:]}, {right for _, right in columns[1:]}
    return any(left in starts or right in ends for left, right in fields)


def _is_heading(line: str, columns: Sequence[Span]) -> bool:
    """A heading or list item below the table, whose text happens to start at a column."""
    marker = match_marker(line)
    return (
        marker is not None and len(_fields(line)) == 2 and (len(columns) > 2 or marker.lastgroup != "number")
    )


def _stands_alone(script: Typescript, start: int, stop: int, filled: int) -> bool:
    """Whether gaps that line up with nothing are too wide for justified prose, as in a running head."""
    line = script.seen[start]
    fields = _fields(line)[match_marker(line) is not None :]
    gap = min(right[0] - left[1] for left, right in pairwise(fields))
    is_last = stop == len(script.seen) or not script.seen[stop]
    is_spaced_word = all(right - left > 2 and line[left + 1 : right : 2].isspace() for left, right in fields)
    if "\t" in script.lines[start].saved.strip() or is_spaced_word:
        return False
    return gap > 3 or (gap == 3 and is_last and filled == 1)


def _with_free_room(columns: Sequence[Span], rows: Sequence[str], measure: int | None) -> list[Span]:
    text_rows = [row for row in rows if not _is_ruling(row)]
    bars = sorted({x for row in text_rows for x, sign in enumerate(row) if sign in VERTICALS})
    page = max(map(len, rows)) if len(text_rows) < len(rows) else max(*map(len, rows), measure or 0)
    limits = [left - _GUTTER for left, _ in columns[1:]] + [page]
    return [
        (left, max(right, min(limit, next((bar - 1 for bar in bars if bar >= right), limit))))
        for (left, right), limit in zip(columns, limits, strict=True)
    ]


def _may_be_row(line: str) -> bool:
    return len(line) <= WIDEST_DRAWING and not find_leader(line)


def _is_ruling(line: str) -> bool:
    return _RULING.fullmatch(line) is not None and _STROKE.search(line) is not None
