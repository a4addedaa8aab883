"""Lifts the page breaks out of a file, so that what crosses one is read as if it were not there."""

import re
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from docpipe.formats.typeset.conventions import Conventions
from docpipe.formats.typeset.lines import PAGE_BREAKS, Line, indent_of
from docpipe.formats.typeset.markers import ends_sentence, find_leader, match_marker
from docpipe.formats.typeset.running_lines import count_running_lines, names_page
from docpipe.formats.typeset.strokes import JUNCTIONS, VERTICALS, is_only_strokes
from docpipe.formats.typeset.typescript import find_measure

_COLUMN_START = re.compile(r"(?<=  )\S")
_FIRST_CELL_EMPTY = re.compile(rf" *[{VERTICALS}] +[{VERTICALS}]")
_TALLEST_HEADING = 6
# How far from a page break a table's heading and its last border are looked for, in lines.
_LONGEST_TABLE = 5000


@dataclass(frozen=True, slots=True)
class Echo:
    """Lines that repeat the body's `original` lines: a table's heading, or its last border."""

    lines: Sequence[Line] = ()
    original: range = range(0)


@dataclass(frozen=True, slots=True)
class Seam:
    """What stands between the text of two pages, before the body's line `position`.

    Where the text does not run on, that line is a spacer: a blank line that is not in the file.
    """

    position: int
    # Blank lines, foot, form feed, head, blank lines.
    lines: Sequence[Line]
    has_spacer: bool = False
    border: Echo = Echo()
    heading: Echo = Echo()


@dataclass(frozen=True, slots=True)
class Pages:
    body: Sequence[Line]
    seams: Sequence[Seam]


def lift_page_breaks(lines: Sequence[Line], conventions: Conventions, unrepeated: Container[int]) -> Pages:
    """`unrepeated` are the numbers of lines that only look like a table's repeated heading."""
    texts = [text for text in _page_texts(lines, conventions) if text]
    if not texts:
        return Pages((), (Seam(0, lines),))
    measure = find_measure([line.seen for line in lines]) if len(texts) > 1 else None
    body = list(lines[texts[0].start : texts[0].stop])
    seams = [Seam(0, lines[: texts[0].start])]
    for before, text in pairwise(texts):
        page = lines[text.start : text.stop]
        heading = Echo() if page[0].number in unrepeated else _repeated_heading(body, page)
        page = page[len(heading.lines) :]
        border = Echo([body.pop()]) if heading.lines and _closes_early(body, heading, page) else Echo()
        runs_on = _runs_on(body[-1].seen, page[0].seen, measure, conventions)
        if heading.lines and not _is_framed(page[0].seen):
            rows_are_spaced = any(not line.seen for line in body[heading.original.stop :])
            runs_on = not rows_are_spaced or indent_of(page[0].seen) > indent_of(heading.lines[0].seen)
        seams.append(Seam(len(body), lines[before.stop : text.start], not runs_on, border, heading))
        body += page if runs_on else [Line(page[0].number, "", "", ""), *page]
    seams.append(Seam(len(body), lines[texts[-1].stop :]))
    return Pages(body, [_with_last_border(seam, body) for seam in seams])


def _page_texts(lines: Sequence[Line], conventions: Conventions) -> Iterator[range]:
    """Each page without its head, its foot and the blank lines around them."""
    cuts = [index for index, line in enumerate(lines) if line.saved in PAGE_BREAKS]
    if not any(lines[index].saved == "\f" for index in cuts):
        cuts = sorted({*cuts, *_after_page_numbers(lines, conventions)})
    pages = [_trimmed(lines, range(*ends)) for ends in pairwise([0, *cuts, len(lines)])]
    pages = [page for page in pages if page]
    if len(pages) < 2:
        yield from pages
        return
    heads = count_running_lines([[lines[index].seen for index in page[:6]] for page in pages], conventions)
    feet = count_running_lines([[lines[index].seen for index in page[:-7:-1]] for page in pages], conventions)
    for page, head, foot in zip(pages, heads, feet, strict=True):
        yield _trimmed(lines, range(page.start + head, page.stop - foot))


def _after_page_numbers(lines: Sequence[Line], conventions: Conventions) -> list[int]:
    """Without form feeds, a page ends with its number, on a line between blank ones."""
    cuts = [
        index + 1
        for index in range(1, len(lines))
        if lines[index].seen
        and not (lines[index - 1].seen or any(line.seen for line in lines[index + 1 : index + 2]))
        and names_page(lines[index].seen, conventions)
        and not find_leader(lines[index].seen)
    ]
    return cuts if len(cuts) > 1 else []


def _trimmed(lines: Sequence[Line], page: range) -> range:
    start = next((index for index in page if lines[index].seen), page.stop)
    return range(start, next((index + 1 for index in reversed(page) if lines[index].seen), start))


def _runs_on(above: str, below: str, measure: int | None, conventions: Conventions) -> bool:
    if _is_framed(above) or _is_framed(below):
        two_borders = is_only_strokes(above) and is_only_strokes(below)
        return _is_framed(above) and _is_framed(below) and not two_borders
    if is_only_strokes(above) or is_only_strokes(below) or find_leader(above):
        return False
    if conventions.is_unfinished(above):
        return True
    shared_columns = _column_starts(above) & _column_starts(below)
    if shared_columns and ("   " in above.strip() or "   " in below.strip()) and not match_marker(below):
        return True
    first_word = below.split()[0]
    is_titled = first_word in conventions.caption_words | conventions.heading_words
    if (ends_sentence(above) and not above.endswith((":", ";"))) or is_titled:
        return False
    if match_marker(below) and (match_marker(above) or indent_of(below) != indent_of(above)):
        return False
    is_full = measure is not None and len(above) + 1 + len(first_word) > measure * 0.9
    return is_full or (first_word[0].islower() and " " in above.strip() and not ends_sentence(above))


def _column_starts(line: str) -> set[int]:
    return {start.start() for start in _COLUMN_START.finditer(line)}


def _is_framed(line: str) -> bool:
    text = line.strip()
    return bool(text) and text[0] in VERTICALS + JUNCTIONS and text[-1] in VERTICALS + JUNCTIONS


def _repeated_heading(body: Sequence[Line], page: Sequence[Line]) -> Echo:
    """The first lines of a page, if the table that ended the page before began with them."""
    first = page[0].seen
    if not (is_only_strokes(first) or _is_framed(first) or "  " in first.strip()):
        return Echo()
    for start in range(len(body) - 2, max(len(body) - _LONGEST_TABLE, -1), -1):
        line = body[start].seen
        opens_chunk = (
            start == 0 or not body[start - 1].seen or _is_framed(line) > _is_framed(body[start - 1].seen)
        )
        if line == first and opens_chunk:
            return _common_lines(body, start, page)
        if not _is_row(line, first):
            break
    return Echo()


def _is_row(line: str, heading: str) -> bool:
    if _is_framed(heading):
        return _is_framed(line)
    return not line or "  " in line.strip() or indent_of(line) > indent_of(heading) or line.count(" ") < 3


def _common_lines(body: Sequence[Line], start: int, page: Sequence[Line]) -> Echo:
    most = min(_TALLEST_HEADING, len(page) - 1, len(body) - start - 1)
    count = next((y for y in range(most) if body[start + y].seen != page[y].seen), most)
    # Rows that happen to be alike are no part of a heading that a rule closes.
    count = next((y + 1 for y in range(1, count) if is_only_strokes(page[y].seen)), count)
    if all(is_only_strokes(line.seen) for line in page[:count]) or not page[count].seen:
        return Echo()
    return Echo(page[:count], range(start, start + count))


def _closes_early(body: Sequence[Line], heading: Echo, page: Sequence[Line]) -> bool:
    """Whether the border at the foot of the page is there only because the page ends."""
    *rows, border = (line.seen for line in body[heading.original.stop :])
    if not rows or not is_only_strokes(border) or is_only_strokes(page[0].seen):
        return False
    return _FIRST_CELL_EMPTY.match(page[0].seen) is not None or not any(map(is_only_strokes, rows))


def _with_last_border(seam: Seam, body: Sequence[Line]) -> Seam:
    if not seam.border.lines:
        return seam
    below = range(seam.position, min(seam.position + _LONGEST_TABLE, len(body)))
    index = next((index for index in below if body[index].seen == seam.border.lines[0].seen), None)
    return seam if index is None else replace(seam, border=Echo(seam.border.lines, range(index, index + 1)))
