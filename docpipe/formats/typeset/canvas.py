"""A drawing with text in it. Room for new text is made by inserting whole rows and columns, which
keeps every frame closed and every connector joined."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Literal

from docpipe.formats.typeset.strokes import ACROSS, BLOCKS, DOWN, HORIZONTALS, VERTICALS, stretch
from docpipe.formats.typeset.wrapping import narrowest_width, width_for_height, wrap

Alignment = Literal["left", "centre", "right"]
# Wider lines are not searched for tables or boxes.
WIDEST_DRAWING = 1000


@dataclass(frozen=True, slots=True)
class Area:
    """The room for one text; `bottom` and `right` lie just outside it."""

    top: int
    bottom: int
    left: int
    right: int
    alignment: Alignment = "left"
    in_middle: bool = False
    # A label has no frame to grow in, so it grows sideways.
    keeps_height: bool = False

    def cut_from(self, rows: Sequence[str]) -> list[str]:
        return [row[self.left : self.right].rstrip() for row in rows[self.top : self.bottom]]


@dataclass(frozen=True, slots=True)
class Canvas:
    """`areas` hold the blocks, in order; `fixed` hold text that only moves with the drawing."""

    rows: Sequence[str]
    areas: Sequence[Area]
    fixed: Sequence[Area]
    # A table's rows are meant to grow; a box was drawn to a size.
    has_boxes: bool

    def render(self, texts: Sequence[str | None]) -> list[str]:
        return self.render_with_tops(texts)[0]

    def growths(self, texts: Sequence[str | None]) -> list[tuple[int, int]]:
        """The columns and lines that each area lacks for its own text."""
        widths = _column_widths(
            max(area.right for area in self.areas), list(zip(self.areas, texts, strict=True))
        )
        return [
            (
                max(narrowest_width(text) - (area.right - area.left), 0),
                max(len(wrap(text, sum(widths[area.left : area.right]))) - (area.bottom - area.top), 0),
            )
            if text
            else (0, 0)
            for area, text in zip(self.areas, texts, strict=True)
        ]

    def render_with_tops(self, texts: Sequence[str | None]) -> tuple[list[str], list[int]]:
        """The new lines, and the one at which each old row now begins."""
        placed = [*zip(self.areas, texts, strict=True), *((area, None) for area in self.fixed)]
        drawing = erase(self.rows, [area for area, _ in placed])
        widths = _column_widths(len(drawing[0]), placed)
        lefts = [0, *accumulate(widths)]
        filled = [
            (area, self._set(area, text, lefts[area.right] - lefts[area.left])) for area, text in placed
        ]
        heights = self._row_heights(drawing, filled)
        tops = [0, *accumulate(heights)]
        grid = _stretched(drawing, widths, heights)
        for area, lines in filled:
            spare = tops[area.bottom] - tops[area.top] - len(lines)
            left = lefts[area.left]
            for y, line in enumerate(lines, tops[area.top] + (spare // 2 if area.in_middle else 0)):
                grid[y][left : left + len(line)] = line
        return ["".join(row).rstrip() for row in grid], tops

    def _set(self, area: Area, text: str | None, width: int) -> list[str]:
        if text is None:
            lines = "\n".join(area.cut_from(self.rows)).strip("\n").split("\n")
            if area.alignment == "left" or width == area.right - area.left:
                return lines
            lines = [line.strip() for line in lines]
        else:
            lines = wrap(text, width)
        share = {"left": 0, "centre": 1, "right": 2}[area.alignment]
        return [" " * ((width - len(line)) * share // 2) + line for line in lines]

    def _row_heights(self, drawing: Sequence[str], filled: Sequence[tuple[Area, list[str]]]) -> list[int]:
        # A row that held only text and walls is dropped unless some text still needs it.
        heights = [
            int(row.rstrip() == old.rstrip() or not _is_only_walls(row))
            for row, old in zip(drawing, self.rows, strict=True)
        ]
        for area, lines in sorted(filled, key=lambda pair: (pair[0].bottom, -pair[0].top)):
            missing = len(lines) - sum(heights[area.top : area.bottom])
            for y in range(area.top, area.bottom):
                if missing > 0 and heights[y] == 0:
                    heights[y] = 1
                    missing -= 1
            heights[area.bottom - 1] += max(missing, 0)
        return heights


def erase(rows: Sequence[str], areas: Sequence[Area]) -> list[str]:
    """The rows without the areas' text, all of one length and with a blank column at the right."""
    width = max([*map(len, rows), *(area.right for area in areas)]) + 1
    grid = [list(row.ljust(width)) for row in rows]
    for area in areas:
        for row in grid[area.top : area.bottom]:
            on_arrow = area.keeps_height and row[area.left - 1] in HORIZONTALS
            row[area.left : area.right] = (row[area.left - 1] if on_arrow else " ") * (area.right - area.left)
    return ["".join(row) for row in grid]


def _is_only_walls(row: str) -> bool:
    return all(len(part) == 1 and part in VERTICALS + BLOCKS for part in row.split())


def _column_widths(count: int, placed: Sequence[tuple[Area, str | None]]) -> list[int]:
    widths = [1] * count
    for area, text in sorted(placed, key=lambda pair: (pair[0].right, -pair[0].left)):
        if text is not None:
            height = area.bottom - area.top
            needed = width_for_height(text, height) if area.keeps_height else narrowest_width(text)
            widths[area.right - 1] += max(needed - sum(widths[area.left : area.right]), 0)
    return widths


def _stretched(drawing: Sequence[str], widths: Sequence[int], heights: Sequence[int]) -> list[list[str]]:
    across = {x: width for x, width in enumerate(widths) if width != 1}
    down = {y: height for y, height in enumerate(heights) if height != 1}
    rows = [stretch(row, across, ACROSS) for row in drawing]
    columns = [stretch(column, down, DOWN) for column in zip(*rows, strict=True)]
    return [list(row) for row in zip(*columns, strict=True)]
