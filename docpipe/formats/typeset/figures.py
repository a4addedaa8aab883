"""Finds what is drawn: bordered tables, framed notes and flowcharts."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from docpipe.formats.typeset.canvas import WIDEST_DRAWING, Area, erase
from docpipe.formats.typeset.cells import CanvasBuilder, row_starts
from docpipe.formats.typeset.frames import find_frames
from docpipe.formats.typeset.lines import indent_of
from docpipe.formats.typeset.regions import Region
from docpipe.formats.typeset.strokes import BLOCKS, VERTICALS, is_drawn
from docpipe.formats.typeset.typescript import Typescript

_TOKEN = r"(?![vV](?![\w.]))[\"„(]?\w(?:[\w\0\xa0\xad.,:;!?%°&\"„“()]|['/-](?=\w)|-(?= ))*"
_LABEL = re.compile(rf"(?<!\w)(?!_){_TOKEN}(?: (?:[-=<>+/] )?{_TOKEN})*")
_CONNECTOR = re.compile(rf" *[{VERTICALS}v^▼▲](?: +[{VERTICALS}v^▼▲])*")
_LONGEST_END_LABEL = 3


def read_figure(script: Typescript, start: int, stop: int) -> Region | None:
    """The drawing among these lines, which has frames or at least a connector."""
    lines = script.seen[start:stop]
    drawn = [y for y, line in enumerate(lines) if is_drawn(line) or _CONNECTOR.fullmatch(line)]
    if not drawn or max(map(len, lines)) > WIDEST_DRAWING:
        return None
    frames = find_frames(lines)
    if frames:
        # An underline or a bar in the text above is no part of the figure.
        top, bottom = frames[0].top - 1, max(frame.bottom for frame in frames) + 1
    elif connectors := [y for y in drawn if _CONNECTOR.fullmatch(lines[y])]:
        top, bottom = connectors[0], connectors[-1] + 1
    else:
        return None
    while top > 0 and _belongs(lines[top - 1], lines[top]):
        top -= 1
    while bottom < len(lines) and _belongs(lines[bottom], lines[bottom - 1]):
        bottom += 1
    builder = CanvasBuilder(script, start + top, lines[top:bottom])
    frames = [replace(frame, top=frame.top - top, bottom=frame.bottom - top) for frame in frames]
    _add_labels(builder, frames)
    if _share_a_wall(frames):
        _add_table(builder, frames)
        return builder.region()
    for number, box in enumerate(_without_padding(builder.rows, frames), 1):
        builder.add_cell(box, f"box {number}", "prose")
    builder.sort_by_position()
    return builder.region(has_boxes=True)


def _belongs(line: str, neighbour: str) -> bool:
    if any(sign in line for sign in VERTICALS + "+") or _CONNECTOR.fullmatch(line):
        return True
    at_connector = any(sign in neighbour.split() for sign in VERTICALS + "v^▼▲")
    is_short = len(line.split()) <= _LONGEST_END_LABEL or "   " in line.strip()
    return (at_connector and is_short) or line.lstrip()[0] in "/\\<(.'└╰┌╭"


def _share_a_wall(frames: Sequence[Area]) -> bool:
    walls = {(y, frame.right) for frame in frames for y in range(frame.top, frame.bottom)}
    return any((frame.top, frame.left - 1) in walls for frame in frames)


def _add_table(builder: CanvasBuilder, frames: Sequence[Area]) -> None:
    cells = _without_padding(builder.rows, frames)
    bands: dict[int, list[tuple[Area, Area]]] = defaultdict(list)
    for frame, cell in zip(frames, cells, strict=True):
        bands[frame.top].append((frame, cell))
    column_numbers = {left: number for number, left in enumerate(sorted({f.left for f in frames}), 1)}
    row_number = 0
    for index, band in enumerate(bands.values()):
        # With a rule under the heading only, the body's rows must be told from its text.
        is_unruled = len(bands) <= 3 and index == min(1, len(bands) - 1)
        for row in _split_band(builder, [cell for _, cell in band], is_unruled, len(bands)):
            row_number += 1
            for (frame, _), cell in zip(band, row, strict=True):
                builder.add_cell(cell, f"table row {row_number}, column {column_numbers[frame.left]}", "cell")


def _split_band(builder: CanvasBuilder, cells: list[Area], is_unruled: bool, bands: int) -> list[list[Area]]:
    if not is_unruled or len(cells) < 2 or len({(cell.top, cell.bottom) for cell in cells}) > 1:
        return [cells]
    columns = [[line.strip() for line in cell.cut_from(builder.rows)] for cell in cells]
    widths = [cell.right - cell.left for cell in cells]
    starts = row_starts(columns, widths, builder.script.conventions, are_set_apart=bands == 3)
    # Between a heading and a last row, two short lines are more likely one row than two.
    if not columns[0][0] or (bands == 3 and len(starts) < 3):
        return [cells]
    top = cells[0].top
    return [
        [replace(cell, top=top + first, bottom=top + last) for cell in cells]
        for first, last in pairwise([*starts, len(columns[0])])
    ]


def _without_padding(rows: Sequence[str], frames: Sequence[Area]) -> list[Area]:
    """The frames less the space that the figure keeps between walls and text."""
    lines = [line for frame in frames for line in frame.cut_from(rows) if line]
    padding = min(min(map(indent_of, lines), default=0), 2)
    cells = []
    for frame in frames:
        own = [line for line in frame.cut_from(rows) if line]
        left = frame.left + (padding if own else 0)
        right = max(frame.right - padding, frame.left + max(map(len, own), default=1))
        top, bottom = frame.top, frame.bottom
        while top + 1 < bottom and not rows[top].strip(" " + VERTICALS + BLOCKS):
            top += 1
        while top + 1 < bottom and not rows[bottom - 1].strip(" " + VERTICALS + BLOCKS):
            bottom -= 1
        cells.append(Area(top, bottom, left, right))
    return cells


def _add_labels(builder: CanvasBuilder, frames: Sequence[Area]) -> None:
    """Text outside the frames. A mark such as A3 is no word, so it stays where it is."""
    outside = erase(builder.rows, frames)
    labels: list[Area] = []
    above: dict[int, int] = {}
    for y, row in enumerate(outside):
        here: dict[int, int] = {}
        for match in _LABEL.finditer(row):
            label = Area(y, y + 1, match.start(), match.end(), keeps_height=True)
            index = next((above[x] for x in range(*match.span()) if x in above), None)
            if index is not None and (merged := _stacked(outside, labels[index], label)):
                labels[index] = merged
            else:
                index = len(labels)
                labels.append(label)
            if not any(map(str.isdigit, match[0])) or " " in match[0]:
                here.update(dict.fromkeys(range(*match.span()), index))
        above = here
    for label in labels:
        builder.add(_with_free_room(outside, label), "label", "caption")


def _stacked(rows: Sequence[str], upper: Area, lower: Area) -> Area | None:
    """Two lines of one label, if the rectangle around them holds nothing else."""
    left, right = min(upper.left, lower.left), max(upper.right, lower.right)
    if upper.bottom != lower.top:
        return None
    for part in (upper, lower):
        if (left, right) != (part.left, part.right) and any(
            (row[max(left - 1, 0) : part.left] + row[part.right : right + 1]).strip()
            for row in rows[part.top : part.bottom]
        ):
            return None
    alignment = upper.alignment if upper.left == lower.left else "centre"
    return replace(upper, bottom=lower.bottom, left=left, right=right, alignment=alignment)


def _with_free_room(rows: Sequence[str], label: Area) -> Area:
    if label.alignment != "left" or label.bottom > label.top + 1:
        return label
    rest = rows[label.top][label.right :]
    return replace(label, right=label.right + (max(indent_of(rest) - 2, 0) if rest.strip() else len(rest)))
