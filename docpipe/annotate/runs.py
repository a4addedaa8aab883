"""Pieces as a flat list of runs, each knowing its spans. Runs can be cut and moved; nesting is rebuilt."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby

from docpipe.units import Carried, Close, Open, Piece, Pieces, Text, Toggled

# The codes of the open spans, outermost first.
Spans = tuple[int, ...]

# Stands in running text for carried material whose own characters are not shown.
OBJECT = "\ufffc"


@dataclass(frozen=True, slots=True)
class Run:
    """A span with nothing in it (an anchor) is a run of empty text."""

    content: Text | Toggled | Carried
    spans: Spans


def to_runs(pieces: Pieces) -> list[Run]:
    runs: list[Run] = []
    spans: Spans = ()
    just_opened = False
    for piece in pieces:
        if isinstance(piece, Open):
            spans += (piece.code,)
            just_opened = True
        elif isinstance(piece, Close):
            if just_opened:
                runs.append(Run(Text(""), spans))
            spans = spans[:-1]
            just_opened = False
        elif not isinstance(piece, Text) or piece.text:
            runs.append(Run(piece, spans))
            just_opened = False
    return runs


def to_pieces(runs: Iterable[Run]) -> Pieces:
    """Well-nested pieces in which neighbours share their spans and adjacent text is one piece."""
    pieces: list[Piece] = []
    spans: Spans = ()
    for run in runs:
        if run.spans != spans:
            kept = len(shared_spans((spans, run.spans)))
            pieces.extend(Close(code) for code in reversed(spans[kept:]))
            pieces.extend(Open(code) for code in run.spans[kept:])
            spans = run.spans
        pieces.append(run.content)
    pieces.extend(Close(code) for code in reversed(spans))

    merged: list[Piece] = []
    for is_text, group in groupby(pieces, lambda piece: isinstance(piece, Text)):
        if not is_text:
            merged.extend(group)
        elif text := "".join(piece.text for piece in group if isinstance(piece, Text)):
            merged.append(Text(text))
    return tuple(merged)


def shared_spans(all_spans: Sequence[Spans]) -> Spans:
    """The outer spans that all have in common."""
    if not all_spans:
        return ()
    first, last = min(all_spans), max(all_spans)
    depth = 0
    while depth < len(first) and first[depth] == last[depth]:
        depth += 1
    return first[:depth]


def nested_spans(outer: Spans, inner: Spans) -> Spans:
    """`inner` inside `outer`, with no span opened twice."""
    return outer + tuple(code for code in inner if code not in outer) if outer else inner
