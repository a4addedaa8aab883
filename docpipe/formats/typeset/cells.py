"""Reads the text of tables and boxes: where rows begin, and how a cell's text sits in it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from docpipe.formats.typeset.canvas import Alignment, Area, Canvas
from docpipe.formats.typeset.conventions import Conventions
from docpipe.formats.typeset.lines import indent_of, is_rule
from docpipe.formats.typeset.markers import ends_sentence, match_marker
from docpipe.formats.typeset.regions import Region, has_word, text_block
from docpipe.formats.typeset.typescript import Typescript
from docpipe.units import Block, Role

_KEY = re.compile(r"[A-Z]{0,3}[-.]?\d[\w.-]*")


@dataclass(slots=True)
class CanvasBuilder:
    """Collects the texts of the drawing whose `rows` begin at line `start`."""

    script: Typescript
    start: int
    rows: Sequence[str]
    blocks: list[Block] = field(default_factory=list)
    areas: list[Area] = field(default_factory=list)
    fixed: list[Area] = field(default_factory=list)

    def add(self, area: Area, place: str, role: Role) -> None:
        lines = area.cut_from(self.rows)
        text = self.script.joiner.join(lines)
        if has_word(text) and not _KEY.fullmatch(text):
            first = next(y for y, line in enumerate(lines, self.start + area.top) if line)
            self.blocks.append(text_block(f"{self.script.location(first)}, {place}", role, text))
            self.areas.append(area)
        elif text:
            self.fixed.append(area)

    def add_cell(self, cell: Area, place: str, role: Role) -> None:
        """A cell is one block, unless it holds a title, a list or several paragraphs."""
        parts = list(_paragraphs(cell.cut_from(self.rows)))
        for top, bottom in parts:
            area = replace(cell, top=cell.top + top, bottom=cell.top + bottom)
            lines = area.cut_from(self.rows)
            marker = match_marker(lines[0])
            if marker and (len(parts) > 1 or (len(lines) > 1 and indent_of(lines[1]) == marker.end())):
                hangs = all(indent_of(line) >= marker.end() for line in lines[1:])
                if hangs:
                    text_start = area.left + marker.end()
                    self.fixed.append(replace(area, bottom=area.top + 1, right=text_start))
                    self.add(replace(area, left=text_start), place, "item")
                    continue
            if len(parts) == 1:
                area = replace(cell, in_middle=top > 0)
            self.add(_aligned(area, lines), place, role)

    def sort_by_position(self) -> None:
        pairs = sorted(
            zip(self.areas, self.blocks, strict=True), key=lambda pair: (pair[0].top, pair[0].left)
        )
        self.areas, self.blocks = [area for area, _ in pairs], [block for _, block in pairs]

    def region(self, *, has_boxes: bool = False) -> Region:
        canvas = Canvas(self.rows, tuple(self.areas), tuple(self.fixed), has_boxes)
        return Region(self.start, self.start + len(self.rows), tuple(self.blocks), canvas)


def row_starts(
    columns: Sequence[Sequence[str]], widths: Sequence[int], conventions: Conventions, *, are_set_apart: bool
) -> list[int]:
    """The lines at which rows begin, where no rule or blank line says so. Cell lines come stripped.

    `are_set_apart`: other rows do have a rule or a blank line between them.
    """
    starts = [0]
    has_sentences = [_holds_sentences(column) for column in columns]
    for y in range(1, len(columns[0])):
        key = columns[0][y]
        if not key:
            continue
        if not _KEY.fullmatch(key):
            if columns[0][y - 1] and not any(column[y] for column in columns[1:]):
                continue
            if any(
                _runs_on(column[starts[-1]], column[y - 1], column[y], width, conventions)
                for column, width in zip(columns, widths, strict=True)
            ):
                continue
            if _first_cell_wraps(
                columns, widths, y, conventions, [are_set_apart or s for s in has_sentences]
            ):
                continue
        starts.append(y)
    return starts


def _holds_sentences(column: Sequence[str]) -> bool:
    return next((line for line in reversed(column) if line), "").endswith((".", "!"))


def _first_cell_wraps(
    columns: Sequence[Sequence[str]],
    widths: Sequence[int],
    y: int,
    conventions: Conventions,
    may_wrap: Sequence[bool],
) -> bool:
    """A full first cell goes on if it ends in an attribute, or if the text beside it is cut off too."""
    above, key = columns[0][y - 1], columns[0][y]
    if not above or ends_sentence(above) or not _is_full(above, key, widths[0]):
        return False
    if above.endswith(conventions.attribute_endings) or key[0] == "(":
        return True
    beside = [number for number in range(1, len(columns)) if columns[number][y]]
    return all(
        may_wrap[number]
        and " " in columns[number][y - 1]
        and not ends_sentence(columns[number][y - 1])
        and not columns[number][y][0].isdigit()
        and _is_full(columns[number][y - 1], columns[number][y], widths[number])
        for number in beside
    )


def _is_full(above: str, line: str, width: int) -> bool:
    return len(above) + 1 + len(line.partition(" ")[0]) > width


def _runs_on(first: str, above: str, line: str, width: int, conventions: Conventions) -> bool:
    if not above or not line or ends_sentence(above):
        return False
    is_sentence = first[:1].isupper() and (" " in first or ends_sentence(line))
    return conventions.is_unfinished(above) or (
        _is_full(above, line, width) and is_sentence and line[0].islower()
    )


def _paragraphs(lines: Sequence[str]) -> Iterator[tuple[int, int]]:
    top = None
    for y, line in enumerate([*lines, ""]):
        if is_rule(line):
            line = ""
        if top is not None and (not line or _opens_paragraph(lines[top], lines[y - 1], line)):
            yield top, y
            top = None
        if top is None and line:
            top = y


def _opens_paragraph(first: str, above: str, line: str) -> bool:
    if match_marker(line):
        return bool(match_marker(first)) or above.endswith(":")
    title = above.strip(" !:")
    is_title = above is first and len(title) > 5 and title.isalpha() and title.isupper()
    return is_title and line.lstrip()[:2].istitle() and line.lstrip()[1:2].islower()


def _aligned(area: Area, lines: Sequence[str]) -> Area:
    width = area.right - area.left
    gaps = [(indent_of(line), width - len(line)) for line in lines]
    indent = min(left for left, _ in gaps)
    alignment: Alignment = "left"
    if any(left for left, _ in gaps):
        if all(abs(left - right) <= 1 for left, right in gaps):
            alignment = "centre"
        elif all(right == 0 for _, right in gaps):
            alignment = "right"
        elif all(abs(left - right) <= 3 and left > 2 for left, right in gaps):
            alignment = "centre"
    return replace(area, alignment=alignment, left=area.left + (indent if alignment == "left" else 0))
