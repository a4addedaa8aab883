"""Cuts blocks into units, and puts translated units back together."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count

from docpipe.annotate.conventions import conventions_of
from docpipe.annotate.marks import Extent, Kept, Marks, block_text, characters, propose
from docpipe.annotate.runs import Run, nested_spans, shared_spans, to_pieces, to_runs
from docpipe.units import Block, Carried, Open, Pieces, Text, Toggled, Unit, visible_text


@dataclass(frozen=True, slots=True)
class _Frame:
    """What is left of a block when its units are taken out."""

    original: Pieces
    # What stands before, between and after the units.
    gaps: tuple[Sequence[Run], ...]
    # The runs that each carried or toggled piece found here stands for, by its code.
    found: Mapping[int, Sequence[Run]]

    def fill(self, translations: Sequence[Pieces]) -> Pieces:
        runs = list(self.gaps[0])
        for translation, gap in zip(translations, self.gaps[1:], strict=True):
            for run in to_runs(translation):
                if isinstance(run.content, Carried | Toggled) and run.content.code in self.found:
                    hidden = self.found[run.content.code]
                    runs.extend(Run(inner.content, nested_spans(run.spans, inner.spans)) for inner in hidden)
                else:
                    runs.append(run)
            runs.extend(gap)
        return to_pieces(runs)


@dataclass(frozen=True, slots=True)
class Annotated:
    """The sentences of a document that have something to translate."""

    units: tuple[Unit, ...]
    # For each block.
    marks: tuple[Marks, ...] = field(repr=False)
    _frames: tuple[_Frame, ...] = field(repr=False)

    @classmethod
    def of(cls, blocks: Sequence[Block], marks: Sequence[Marks]) -> "Annotated":
        units: list[Unit] = []
        frames = []
        for block, own in zip(blocks, marks, strict=True):
            sentences, frame = _take_apart(block, own)
            for pieces in sentences:
                units.append(Unit(len(units) + 1, block.location, block.role, pieces))
            frames.append(frame)
        return cls(tuple(units), tuple(marks), tuple(frames))

    def assemble(self, translations: Sequence[Pieces]) -> list[Pieces]:
        """From one translation for each unit, one for each block, holding only the block's own codes."""
        if len(translations) != len(self.units):
            raise ValueError(f"{len(self.units)} units, but {len(translations)} translations")
        blocks, start = [], 0
        for frame in self._frames:
            end = start + len(frame.gaps) - 1
            unchanged = all(translations[i] == self.units[i].pieces for i in range(start, end))
            blocks.append(frame.original if unchanged else frame.fill(translations[start:end]))
            start = end
        return blocks


def annotate(blocks: Sequence[Block], language: str, patterns: Sequence[str] = ()) -> Annotated:
    """Split blocks written in `language` into sentences, and carry code and whatever `patterns` match."""
    conventions = conventions_of(language)
    return Annotated.of(blocks, [propose(block, conventions, patterns) for block in blocks])


def _take_apart(block: Block, marks: Marks) -> tuple[list[Pieces], _Frame]:
    text = block_text(block)
    reader = _RunReader(to_runs(block.pieces))
    last_code = max((p.code for p in block.pieces if isinstance(p, Open | Toggled | Carried)), default=0)
    codes = count(last_code + 1)
    waiting = list(reversed(marks.kept))
    sentences, gaps, found = [], [], {}
    for start, end in marks.units:
        gaps.append(reader.read_to(start, with_marks=True))
        sentence: list[Run] = []
        position, is_first = start, True
        while waiting and waiting[-1].end <= end:
            stretch = waiting.pop()
            is_first = is_first and stretch.kind == "toggled" and stretch.start == position
            first, position = _extent(stretch, text, (position, end), is_first)
            sentence += reader.read_to(first, with_marks=True)
            hidden = reader.read_to(position, with_marks=False)
            around = shared_spans([run.spans for run in hidden])
            code, shown = next(codes), visible_text(tuple(run.content for run in hidden))
            piece = Toggled(code, shown) if stretch.kind == "toggled" else Carried(code, shown, stretch.kind)
            found[code] = [Run(run.content, run.spans[len(around) :]) for run in hidden]
            sentence.append(Run(piece, around))
        sentences.append(to_pieces(sentence + reader.read_to(end, with_marks=False)))
    gaps.append(reader.read_to(len(text), with_marks=True))
    return sentences, _Frame(block.pieces, tuple(gaps), found)


def _extent(stretch: Kept, text: str, room: Extent, is_first: bool) -> Extent:
    """A toggled word takes the space on one side with it, so that it comes back as a word of its own."""
    start, end = stretch.start, stretch.end
    if is_first:
        while end < room[1] and text[end].isspace():
            end += 1
    elif stretch.kind == "toggled" and not text[end : end + 1].isalnum():
        while start > room[0] and text[start - 1].isspace():
            start -= 1
    return start, end


class _RunReader:
    """Hands out runs from left to right, cutting text where it must."""

    def __init__(self, runs: Sequence[Run]) -> None:
        self._waiting = list(reversed(runs))
        self._position = 0
        self._run_start = 0

    def read_to(self, end: int, *, with_marks: bool) -> list[Run]:
        """`with_marks` also takes the runs of no width that stand exactly at `end`."""
        taken = []
        while self._waiting:
            run = self._waiting[-1]
            text = characters(run.content)
            if self._position == end and (text or not with_marks):
                break
            run_end = self._run_start + len(text)
            stop = min(end, run_end)
            if stop - self._position < len(text):
                part = text[self._position - self._run_start : stop - self._run_start]
                run = Run(Text(part), run.spans)
            taken.append(run)
            self._position = stop
            if stop == run_end:
                self._waiting.pop()
                self._run_start = run_end
        return taken
