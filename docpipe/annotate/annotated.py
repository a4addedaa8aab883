"""Cuts blocks into units, and puts translated units back together."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count

from docpipe_engine.results import Protected

from docpipe.annotate.carried import find_carried
from docpipe.annotate.conventions import Conventions, conventions_of
from docpipe.annotate.runs import OBJECT, Run, nested_spans, shared_spans, to_pieces, to_runs
from docpipe.annotate.sentences import find_sentences
from docpipe.units import Block, Carried, Open, Pieces, Text, Toggled, Unit, visible_text


@dataclass(frozen=True, slots=True)
class _Frame:
    """What is left of a block when its units are taken out."""

    original: Pieces
    # What stands before, between and after the units.
    gaps: tuple[Sequence[Run], ...]
    # The runs that each carried piece found here stands for, by its code.
    found: Mapping[int, Sequence[Run]]

    def fill(self, translations: Sequence[Pieces]) -> Pieces:
        runs = list(self.gaps[0])
        for translation, gap in zip(translations, self.gaps[1:], strict=True):
            for run in to_runs(translation):
                if isinstance(run.content, Carried) and run.content.code in self.found:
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
    _frames: tuple[_Frame, ...] = field(repr=False)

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


def annotate(blocks: Sequence[Block], language: str) -> Annotated:
    """Split blocks written in `language` into sentences, and mark what must pass through unchanged."""
    conventions = conventions_of(language)
    units: list[Unit] = []
    frames = []
    for block in blocks:
        sentences, frame = _take_apart(block, conventions)
        for pieces in sentences:
            units.append(Unit(len(units) + 1, block.location, block.role, pieces))
        frames.append(frame)
    return Annotated(tuple(units), tuple(frames))


def _take_apart(block: Block, conventions: Conventions) -> tuple[list[Pieces], _Frame]:
    runs = to_runs(block.pieces)
    text = "".join(map(_characters, runs))
    carried = find_carried(text, conventions)
    reader = _RunReader(runs)
    last_code = max((p.code for p in block.pieces if isinstance(p, Open | Toggled | Carried)), default=0)
    codes = count(last_code + 1)
    waiting = carried[::-1]
    sentences, gaps, found = [], [], {}
    for start, end in find_sentences(_masked(text, carried), text, block.role, conventions):
        gaps.append(reader.read_to(start, with_marks=True))
        sentence: list[Run] = []
        while waiting and waiting[-1].end <= end:
            stretch = waiting.pop()
            if stretch.start < start:
                continue
            sentence += reader.read_to(stretch.start, with_marks=True)
            hidden = reader.read_to(stretch.end, with_marks=False)
            around = shared_spans([run.spans for run in hidden])
            piece = Carried(next(codes), visible_text(tuple(run.content for run in hidden)), stretch.kind)
            found[piece.code] = [Run(run.content, run.spans[len(around) :]) for run in hidden]
            sentence.append(Run(piece, around))
        sentences.append(to_pieces(sentence + reader.read_to(end, with_marks=False)))
    gaps.append(reader.read_to(len(text), with_marks=True))
    return sentences, _Frame(block.pieces, tuple(gaps), found)


def _characters(run: Run) -> str:
    if isinstance(run.content, Text):
        return run.content.text
    return OBJECT if isinstance(run.content, Carried) else ""


def _masked(text: str, carried: Sequence[Protected]) -> str:
    def parts() -> Iterator[str]:
        position = 0
        for stretch in carried:
            yield text[position : stretch.start] + OBJECT * (stretch.end - stretch.start)
            position = stretch.end
        yield text[position:]

    return "".join(parts())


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
            characters = _characters(run)
            if self._position == end and (characters or not with_marks):
                break
            run_end = self._run_start + len(characters)
            stop = min(end, run_end)
            if stop - self._position < len(characters):
                part = characters[self._position - self._run_start : stop - self._run_start]
                run = Run(Text(part), run.spans)
            taken.append(run)
            self._position = stop
            if stop == run_end:
                self._waiting.pop()
                self._run_start = run_end
        return taken
