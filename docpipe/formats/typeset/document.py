"""Reads a typeset file into blocks, and writes it again around their translations."""

import re
from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

from docpipe.errors import DocpipeError
from docpipe.formats.decoding import Decoded, decode
from docpipe.formats.document import Document, Untranslated
from docpipe.formats.typeset.canvas import Canvas
from docpipe.formats.typeset.contents import with_matching_roles
from docpipe.formats.typeset.conventions import Conventions, conventions_for
from docpipe.formats.typeset.lines import Line, split_lines, to_columns
from docpipe.formats.typeset.notices import grown_boxes, long_pages, wide_tables
from docpipe.formats.typeset.pages import Pages, lift_page_breaks
from docpipe.formats.typeset.regions import Region, text_block
from docpipe.formats.typeset.running_lines import running_texts
from docpipe.formats.typeset.segmenting import find_regions
from docpipe.formats.typeset.setting import Texts, set_body, set_pages
from docpipe.formats.typeset.typescript import USUAL_PAGE, Typescript
from docpipe.units import Block, Pieces, visible_text

# A 2,000-page manual has about 6 MB in 130,000 lines.
LARGEST_FILE = 64 * 2**20
MOST_LINES = 2_000_000
# All white space but the no-break kinds.
_SPACE = re.compile(r"[^\S\xa0\u202f\u2007]+")
_NOTHING = Untranslated()


def read(data: bytes, name: str, untranslated: Untranslated = _NOTHING) -> Document:
    """The blocks of a plain-text file, which has no styles or elements to leave out.

    Raises DocpipeError if it is not text, or too large.
    """
    if len(data) > LARGEST_FILE or max(map(data.count, b"\n\r\f")) > MOST_LINES:
        raise DocpipeError(
            f"{name}: a text file may have {LARGEST_FILE // 2**20} MB and {MOST_LINES:,} lines at most; "
            "split it into several files."
        )
    decoded = decode(data, name)
    lines = split_lines(decoded.text)
    conventions = conventions_for(decoded.text)
    pages, script, regions = _analyse(lines, conventions, ())
    if mistaken := _mistaken_headings(pages, regions):
        pages, script, regions = _analyse(lines, conventions, mistaken)
        if _mistaken_headings(pages, regions):
            pages, script, regions = _analyse(lines, conventions, range(len(lines) + 1))
    running = _running_blocks(pages)
    blocks = (*(block for region in regions for block in region.blocks), *running.values())
    page_width = max(
        (len(line.seen) for seam in pages.seams for line in seam.lines if "    " in line.seen.strip()),
        default=script.measure or USUAL_PAGE,
    )
    return TypesetDocument(blocks, decoded, pages, regions, tuple(running), page_width)


@dataclass(frozen=True, slots=True)
class TypesetDocument:
    """The blocks are those of the `regions`, then one for each of the `running` texts."""

    blocks: Sequence[Block]
    decoded: Decoded
    pages: Pages
    regions: Sequence[Region]
    running: Sequence[str]
    page_width: int
    references: Sequence[str] = ()

    def write(
        self, translations: Sequence[Pieces], language: str, renamed: Mapping[str, str] | None = None
    ) -> bytes:
        changes, running = self._changes(translations)
        body = set_body(self.pages.body, changes)
        return self.decoded.encode("".join(set_pages(self.pages, body, running, self.page_width)))

    def notices(self, translations: Sequence[Pieces]) -> Sequence[str]:
        changes, _ = self._changes(translations)
        return [
            *(notice for change in changes for notice in grown_boxes(*change)),
            *wide_tables(changes, self.page_width),
            *long_pages(self.pages, changes),
        ]

    def _changes(self, translations: Sequence[Pieces]) -> tuple[list[tuple[Region, Texts]], dict[str, str]]:
        texts = iter([_new_text(*pair) for pair in zip(self.blocks, translations, strict=True)])
        by_region = [(region, list(islice(texts, len(region.blocks)))) for region in self.regions]
        return (
            [(region, own) for region, own in by_region if any(text is not None for text in own)],
            {old: new for old, new in zip(self.running, texts, strict=True) if new is not None},
        )


def _analyse(
    lines: Sequence[Line], conventions: Conventions, unrepeated: Container[int]
) -> tuple[Pages, Typescript, list[Region]]:
    pages = lift_page_breaks(lines, conventions, unrepeated)
    script = Typescript.of(pages.body, conventions)
    return pages, script, with_matching_roles(script, [r for r in find_regions(script) if r.blocks])


def _mistaken_headings(pages: Pages, regions: Sequence[Region]) -> set[int]:
    """A heading can be repeated only if no block runs into or out of it."""
    inside: set[int] = set()
    for region in regions:
        if isinstance(canvas := region.layout, Canvas):
            for area in (*canvas.areas, *canvas.fixed):
                inside.update(range(region.start + area.top + 1, region.start + area.bottom))
        else:
            inside.update(range(region.start + 1, region.stop))
    headings = (seam.heading for seam in pages.seams if seam.heading.lines)
    return {echo.lines[0].number for echo in headings if {echo.original.start, echo.original.stop} & inside}


def _running_blocks(pages: Pages) -> dict[str, Block]:
    """One block for each text in a head or foot, however many pages show it."""
    blocks: dict[str, Block] = {}
    for line in (line for seam in pages.seams for line in seam.lines):
        for text in running_texts(line.seen):
            blocks.setdefault(text, text_block(f"line {line.number}, running head or foot", "heading", text))
    return blocks


def _new_text(block: Block, translation: Pieces) -> str | None:
    text = visible_text(translation)
    return None if text == visible_text(block.pieces) else to_columns(_SPACE.sub(" ", text).strip(" "))
