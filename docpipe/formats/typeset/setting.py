"""Sets the new text of each region, and puts the page breaks back in."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from docpipe.formats.typeset.canvas import Canvas
from docpipe.formats.typeset.lines import Line, from_columns, indent_of
from docpipe.formats.typeset.pages import Echo, Pages, Seam
from docpipe.formats.typeset.regions import Region
from docpipe.formats.typeset.running_lines import running_texts, set_running_line

Texts = Sequence[str | None]

_TABBED_START = re.compile(r"[ \t]*\S{0,6}\t+")
_GAP = re.compile(r"(?<=\S) {2,}")
_TAB = 8


@dataclass(frozen=True, slots=True)
class SetBody:
    """The new lines, with their endings. The old line `i` has moved to `places[i]`."""

    lines: Sequence[str]
    places: Sequence[int]


def set_body(body: Sequence[Line], changes: Sequence[tuple[Region, Texts]]) -> SetBody:
    usual_ending = next((line.ending for line in body if line.ending), "\n")
    lines: list[str] = []
    places: list[int] = []

    def keep(stop: int) -> None:
        kept = body[len(places) : stop]
        places.extend(range(len(lines), len(lines) + len(kept)))
        lines.extend(_saved(kept))

    for region, texts in changes:
        keep(region.start)
        old = body[region.start : region.stop]
        if isinstance(region.layout, Canvas):
            rendered, tops = region.layout.render_with_tops(texts)
        else:
            rendered, tops = region.layout.render(texts), list(range(len(old)))
        places += (len(lines) + min(top, len(rendered) - 1) for top in tops[: len(old)])
        lines += _as_saved(rendered, old, usual_ending)
    keep(len(body))
    return SetBody(lines, [*places, len(lines)])


def set_pages(pages: Pages, body: SetBody, running: Mapping[str, str], page_width: int) -> Iterator[str]:
    """The whole file. `running` holds the new text for the parts of heads and feet."""
    done = 0
    for seam, growth in zip(pages.seams, _growths(pages, body), strict=True):
        place = body.places[seam.position]
        yield from body.lines[done:place]
        yield from _echoed(seam.border, pages, body)
        for line in _padded(seam, growth):
            if any(text in running for text in running_texts(line.seen)):
                new = set_running_line(line.seen, running, page_width)
                yield from _as_saved([new], [line], "")
            else:
                yield line.saved + line.ending
        yield from _echoed(seam.heading, pages, body)
        done = place + seam.has_spacer


def longer_pages(pages: Pages, body: SetBody) -> Iterator[int]:
    """The last source line of each page that is now longer than any was."""
    ends = [
        (line.number, growth + len(_padded(seam, growth)) - len(seam.lines))
        for seam, growth in zip(pages.seams, _growths(pages, body), strict=True)
        for line in seam.lines
        if line.saved == "\f"
    ]
    starts = [1, *(number for number, _ in ends)]
    lengths = [number - start for (number, _), start in zip(ends, starts, strict=False)]
    longest = max(lengths, default=0)
    for (number, growth), length in zip(ends, lengths, strict=True):
        if length and length + growth > longest:
            yield number


def _growths(pages: Pages, body: SetBody) -> Iterator[int]:
    """How many lines the text before each seam has gained."""
    before = 0
    for seam in pages.seams:
        shift = body.places[seam.position] - seam.position
        yield shift - before
        original = seam.heading.original
        before = shift - (body.places[original.stop] - body.places[original.start] - len(original))


def _padded(seam: Seam, growth: int) -> Sequence[Line]:
    """The blank lines above a foot give and take, so that the foot stays on its line of the page."""
    blanks = next((y for y, line in enumerate(seam.lines) if line.seen or not line.ending), 0)
    if not blanks or not seam.lines[blanks].seen:
        return seam.lines
    if growth < 0:
        return [*[seam.lines[0]] * -growth, *seam.lines]
    return seam.lines[min(growth, blanks - 1) :]


def _echoed(echo: Echo, pages: Pages, body: SetBody) -> Sequence[str]:
    start, stop = echo.original.start, echo.original.stop
    new = body.lines[body.places[start] : body.places[stop]]
    if new == _saved(pages.body[start:stop]):
        return _saved(echo.lines)
    return [line.rstrip("\r\n") + echo.lines[0].ending for line in new]


def _saved(lines: Sequence[Line]) -> list[str]:
    return [line.saved + line.ending for line in lines]


def _as_saved(rendered: Sequence[str], old: Sequence[Line], usual_ending: str) -> Iterator[str]:
    """New lines with the old ones' endings and, where they used tabs, their tabs."""
    ending = old[0].ending or usual_ending
    tabbed_start = _TABBED_START.match(old[0].saved)
    tabs_indent = any(line.saved.startswith("\t") for line in old)
    tabs_columns = any("\t" in line.saved.strip()[7:] for line in old) or (
        sum("\t" in line.saved.strip() for line in old) > 1
    )
    for number, line in enumerate(rendered, 1):
        start = ""
        if number == 1 and tabbed_start and line.startswith(tabbed_start[0].expandtabs()):
            start = tabbed_start[0]
        elif tabs_indent:
            start = "\t" * (indent_of(line) // _TAB)
        skipped = len(start.expandtabs())
        rest = line[skipped:].rstrip(" ")
        if tabs_columns and "\t" not in line:
            rest = _GAP.sub(_as_tabs, rest)
        yield from_columns(start + rest) + (old[-1].ending if number == len(rendered) else ending)


def _as_tabs(gap: re.Match[str]) -> str:
    tabs = gap.end() // _TAB - gap.start() // _TAB
    return "\t" * tabs + " " * (gap.end() % _TAB) if tabs else gap[0]
