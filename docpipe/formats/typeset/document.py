"""Reads a typeset file into blocks, and writes it again around their translations."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

from docpipe.formats.decoding import Decoded, decode
from docpipe.formats.document import Document, Untranslated
from docpipe.formats.typeset.lines import Line, from_columns, indent_of, split_lines, to_columns
from docpipe.formats.typeset.regions import Region
from docpipe.formats.typeset.segmenting import find_regions
from docpipe.formats.typeset.typescript import Typescript
from docpipe.units import Block, Pieces, visible_text

# All white space but the no-break kinds.
_SPACE = re.compile(r"[^\S\xa0\u202f\u2007]+")
_TABBED_START = re.compile(r"[ \t]*\S{0,6}\t+")


def read(data: bytes, name: str, untranslated: Untranslated = Untranslated()) -> Document:  # noqa: B008
    """The blocks of a plain-text file, which has no styles or elements to leave out.

    Raises DocpipeError if it is not text.
    """
    decoded = decode(data, name)
    lines = split_lines(decoded.text)
    regions = [region for region in find_regions(Typescript.of(lines)) if region.blocks]
    return TypesetDocument(tuple(block for r in regions for block in r.blocks), decoded, lines, regions)


@dataclass(frozen=True, slots=True)
class TypesetDocument:
    blocks: Sequence[Block]
    decoded: Decoded
    lines: Sequence[Line]
    regions: Sequence[Region]
    references: Sequence[str] = ()

    def notices(self, translations: Sequence[Pieces]) -> Sequence[str]:
        return ()

    def write(
        self, translations: Sequence[Pieces], language: str, renamed: Mapping[str, str] | None = None
    ) -> bytes:
        texts = iter([_new_text(*pair) for pair in zip(self.blocks, translations, strict=True)])
        usual_ending = next((line.ending for line in self.lines if line.ending), "\n")
        output: list[str] = []
        done = 0
        for region in self.regions:
            own = list(islice(texts, len(region.blocks)))
            if any(text is not None for text in own):
                output += (line.saved + line.ending for line in self.lines[done : region.start])
                output += _as_saved(
                    region.layout.render(own), self.lines[region.start : region.stop], usual_ending
                )
                done = region.stop
        output += (line.saved + line.ending for line in self.lines[done:])
        return self.decoded.encode("".join(output))


def _new_text(block: Block, translation: Pieces) -> str | None:
    text = visible_text(translation)
    return None if text == visible_text(block.pieces) else to_columns(_SPACE.sub(" ", text).strip(" "))


def _as_saved(rendered: Sequence[str], old: Sequence[Line], usual_ending: str) -> Iterator[str]:
    """New lines with the old ones' endings and, where they used tabs, their tabs."""
    ending = old[0].ending or usual_ending
    uses_tabs = any(line.saved.startswith("\t") for line in old)
    tabbed_start = _TABBED_START.match(old[0].saved)
    for number, line in enumerate(rendered, 1):
        line = from_columns(line).rstrip(" ")
        if number == 1 and tabbed_start and line.startswith(tabbed_start[0].expandtabs()):
            line = tabbed_start[0] + line[len(tabbed_start[0].expandtabs()) :]
        elif uses_tabs:
            tabs = indent_of(line) // 8
            line = "\t" * tabs + line[tabs * 8 :]
        yield line + (old[-1].ending if number == len(rendered) else ending)
