"""Nests a translation's codes as the source did, so that the output is as valid and doubles no link."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import groupby, pairwise

from docpipe.formats.markup.passages import Code
from docpipe.units import Carried, Close, Open, Piece, Pieces, Text, Toggled


@dataclass(slots=True)
class _Leaf:
    piece: Text | Toggled | Carried
    # The spans still to be opened around it, outermost first.
    path: tuple[int, ...]


def nested(pieces: Pieces, codes: Mapping[int, Code]) -> Iterator[Piece]:
    return _nest(list(_leaves(pieces, codes)), codes)


def _leaves(pieces: Pieces, codes: Mapping[int, Code]) -> Iterator[_Leaf]:
    paths: list[tuple[int, ...]] = [()]
    seen: set[int] = set()
    previous = None
    for piece in pieces:
        if isinstance(piece, Open):
            paths.append(paths[-1] if piece.code in paths[-1] else (*codes[piece.code].around, piece.code))
        elif isinstance(piece, Close):
            path = paths.pop()
            if isinstance(previous, Open):
                seen.update(path)
                yield _Leaf(Text(""), path)
        else:
            path = paths[-1] if isinstance(piece, Text) else codes[piece.code].around
            seen.update(path)
            yield _Leaf(piece, path)
        previous = piece
    for number, code in codes.items():
        if code.atom.kind == "open" and number not in seen:
            yield _Leaf(Text(""), (*code.around, number))


def _nest(leaves: list[_Leaf], codes: Mapping[int, Code]) -> Iterator[Piece]:
    """Recurs no deeper than spans nest, which the survey bounds."""
    for span, group in groupby(_settled(leaves, codes), _outermost):
        if span:
            yield Open(span)
            yield from _nest([_Leaf(leaf.piece, leaf.path[1:]) for leaf in group], codes)
            yield Close(span)
        else:
            yield from (leaf.piece for leaf in group)


def _outermost(leaf: _Leaf) -> int:
    return leaf.path[0] if leaf.path else 0


def _settled(leaves: list[_Leaf], codes: Mapping[int, Code]) -> list[_Leaf]:
    """A leaf that loses one span may bare another with an identity, which must be united in its turn."""
    while True:
        paths = [leaf.path for leaf in leaves]
        leaves = _united(leaves, codes)
        if paths == [leaf.path for leaf in leaves]:
            return leaves


def _united(leaves: list[_Leaf], codes: Mapping[int, Code]) -> list[_Leaf]:
    """Each outermost span with an identity gets one unbroken stretch of the leaves."""
    places: defaultdict[int, list[int]] = defaultdict(list)
    for index, leaf in enumerate(leaves):
        if single := next((span for span in leaf.path if codes[span].once), 0):
            places[single].append(index)
    # Marks that may not stand inside a span, by the leaf that they are to follow instead.
    postponed: dict[int, int] = {}
    for single, indexes in places.items():
        first = leaves[indexes[0]].path
        path = first[: first.index(single) + 1]
        stretch = _longest_stretch(leaves, path, indexes, codes)
        kept = {span for index in stretch for span in leaves[index].path if codes[span].once}
        for leaf in (leaves[index] for index in indexes if index not in stretch):
            leaf.path = tuple(span for span in leaf.path if span not in kept)
        for index in stretch:
            leaf = leaves[index]
            if single in leaf.path:
                continue
            if _may_enter(leaf, path, codes):
                leaf.path = path + tuple(span for span in leaf.path if span not in path)
            else:
                postponed[index] = stretch[-1]
    order = sorted(range(len(leaves)), key=lambda index: (postponed.get(index, index), index in postponed))
    return [leaves[index] for index in order]


def _longest_stretch(
    leaves: list[_Leaf], path: tuple[int, ...], indexes: list[int], codes: Mapping[int, Code]
) -> range:
    """From the first word to the last, unless something that it cannot hold, such as a link, lies between."""
    groups = [[indexes[0]]]
    for before, after in pairwise(indexes):
        between = (leaves[index] for index in range(before + 1, after))
        if not all(_may_enter(leaf, path, codes) or _is_loose_mark(leaf, codes) for leaf in between):
            groups.append([])
        groups[-1].append(after)
    best = max(groups, key=lambda group: sum(len(leaves[index].piece.text.strip()) for index in group))
    return range(best[0], best[-1] + 1)


def _may_enter(leaf: _Leaf, path: tuple[int, ...], codes: Mapping[int, Code]) -> bool:
    foreign = [codes[span] for span in leaf.path if span not in path]
    if not isinstance(leaf.piece, Text) and codes[leaf.piece.code].atom.element:
        foreign.append(codes[leaf.piece.code])
    return not foreign or (codes[path[-1]].holds_any_inline and not any(code.once for code in foreign))


def _is_loose_mark(leaf: _Leaf, codes: Mapping[int, Code]) -> bool:
    return isinstance(leaf.piece, Toggled) and not any(codes[span].once for span in leaf.path)
