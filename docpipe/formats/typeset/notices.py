"""What no longer fits the room that the source gave it."""

from collections.abc import Iterator, Sequence

from docpipe.formats.typeset.canvas import Canvas
from docpipe.formats.typeset.pages import Pages
from docpipe.formats.typeset.regions import Region
from docpipe.formats.typeset.setting import Texts, longer_pages, set_body

_MOST_PLACES = 12


def grown_boxes(region: Region, texts: Texts) -> Iterator[str]:
    canvas = region.layout
    if not isinstance(canvas, Canvas) or not canvas.has_boxes:
        return
    for block, area, (columns, rows) in zip(region.blocks, canvas.areas, canvas.growths(texts), strict=True):
        sizes = [_count(count, unit) for count, unit in ((columns, "column"), (rows, "line")) if count]
        if sizes and not area.keeps_height:
            yield f"{block.location}: the box grew by {' and '.join(sizes)}; check the drawing"


def wide_tables(changes: Sequence[tuple[Region, Texts]], page_width: int) -> Iterator[str]:
    places = [
        region.blocks[0].location.partition(",")[0]
        for region, texts in changes
        if isinstance(table := region.layout, Canvas)
        and not table.has_boxes
        and max(map(len, table.render(texts))) > max(page_width, *map(len, table.rows))
    ]
    if places:
        yield f"{_listed(places)}: {_count(len(places), 'table')} grew past the right margin"


def long_pages(pages: Pages, changes: Sequence[tuple[Region, Texts]]) -> Iterator[str]:
    if len(pages.seams) <= 2:
        return
    places = [f"line {number}" for number in longer_pages(pages, set_body(pages.body, changes))]
    if places:
        yield f"{_listed(places)}: {_count(len(places), 'page')} ending there grew past the page length"


def _listed(places: Sequence[str]) -> str:
    more = len(places) - _MOST_PLACES
    return ", ".join(places[:_MOST_PLACES]) + (f" and {more} more" if more > 0 else "")


def _count(number: int, unit: str) -> str:
    return f"{number} {unit}{'s' * (number != 1)}"
