"""Finds the closed rectangles of a drawing: boxes and table cells."""

import re
from collections.abc import Sequence

from docpipe.formats.typeset.canvas import Area
from docpipe.formats.typeset.strokes import BLOCKS, HORIZONTALS, JUNCTIONS, ROUND_CORNERS, VERTICALS

_EDGE = HORIZONTALS + JUNCTIONS + BLOCKS + "vV^▼▲"
_WALL = VERTICALS + JUNCTIONS + BLOCKS
_CORNER = _WALL + HORIZONTALS + ROUND_CORNERS
_TOP_LEFT = re.compile(f"[{re.escape(_CORNER)}](?=[{re.escape(HORIZONTALS + BLOCKS)}])")
# Dashes in a cell can look like its floor. A wall with more false floors than this is a connector.
_MOST_FALSE_FLOORS = 3


def find_frames(rows: Sequence[str]) -> list[Area]:
    """The inside of each frame that holds no other frame, in reading order."""
    width = max(map(len, rows)) + 2
    # A blank row at the end is also the row above the first.
    grid = [row.ljust(width) for row in (*rows, "")]
    frames = [
        frame
        for y, row in enumerate(rows[:-2])
        for corner in _TOP_LEFT.finditer(row)
        if grid[y + 1][corner.start()] in _WALL and (frame := _trace(grid, y, corner.start()))
    ]
    return sorted(_innermost(frames, len(rows), width), key=lambda frame: (frame.top, frame.left))


def _trace(grid: Sequence[str], top: int, left: int) -> Area | None:
    false_floors = 0
    for bottom in range(top + 2, len(grid)):
        if grid[bottom - 1][left] not in _WALL or false_floors > _MOST_FALSE_FLOORS:
            break
        if grid[bottom][left] in _CORNER and grid[bottom][left + 1] in HORIZONTALS + BLOCKS:
            if _is_wall(grid, top, bottom, left, -1) and (right := _right_wall(grid, top, bottom, left)):
                return Area(top + 1, bottom, left + 1, right)
            false_floors += 1
    return None


def _right_wall(grid: Sequence[str], top: int, bottom: int, left: int) -> int | None:
    for x in range(left + 2, len(grid[top])):
        upper, lower = grid[top][x], grid[bottom][x]
        if (
            grid[top + 1][x] in _WALL
            and upper in _CORNER
            and lower in _CORNER
            and _is_wall(grid, top, bottom, x, 1)
        ):
            return x
        if upper not in _EDGE or lower not in _EDGE:
            break
    return None


def _is_wall(grid: Sequence[str], top: int, bottom: int, x: int, outward: int) -> bool:
    """Text has bars too, so a wall must meet a junction or go on for more than a line."""
    signs = [grid[y][x] for y in range(top + 1, bottom)]
    if signs[0] in BLOCKS:
        return grid[top][x] == signs[0] and set(signs) == {signs[0]} and grid[top][x + outward] != signs[0]
    if any(sign not in VERTICALS + JUNCTIONS for sign in signs):
        return False
    upper, lower = grid[top][x] not in HORIZONTALS, grid[bottom][x] not in HORIZONTALS
    if all(sign == "+" for sign in signs):
        return upper and lower
    goes_on = grid[top - 1][x] in VERTICALS or grid[bottom + 1][x] in VERTICALS
    at_end = grid[top][x + outward] == " "
    return upper or lower or at_end or len(signs) > 2 or (goes_on and grid[top + 1][x - 1 : x + 2] == " | ")


def _innermost(frames: Sequence[Area], height: int, width: int) -> list[Area]:
    taken = [bytearray(width) for _ in range(height)]
    kept = []
    for frame in sorted(frames, key=lambda frame: (frame.bottom - frame.top) * (frame.right - frame.left)):
        rows = taken[frame.top : frame.bottom]
        if not any(row.find(1, frame.left, frame.right) >= 0 for row in rows):
            kept.append(frame)
            for row in rows:
                row[frame.left : frame.right] = b"\1" * (frame.right - frame.left)
    return kept
