"""Keeps each link, field, control and insertion in one piece when its words have moved apart."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from docpipe.formats.docx.atoms import Atom, Kind, Wrapper

_Path = tuple[Wrapper, ...]


def in_one_piece(atoms: Sequence[Atom]) -> Sequence[Atom]:
    """A wrapper reaches from its first word to its last.

    Where it cannot, because another lies between, it keeps the stretch that holds the most.
    """
    members: dict[Wrapper, list[int]] = defaultdict(list)
    depths: dict[Wrapper, int] = {}
    for index, atom in enumerate(atoms):
        for depth, wrapper in enumerate(atom.wrappers):
            members[wrapper].append(index)
            depths[wrapper] = max(depth, depths.get(wrapper, 0))
    paths: list[_Path] = [()] * len(atoms)
    for wrapper in sorted(members, key=lambda each: (depths[each], each.is_revision)):
        stretches = [[members[wrapper][0]]]
        for index in members[wrapper][1:]:
            if _can_bridge(wrapper, atoms, paths, stretches[-1][-1], index):
                stretches[-1].append(index)
            else:
                stretches.append([index])
        kept = max(stretches, key=lambda stretch: _weight([atoms[index] for index in stretch]))
        for index in range(kept[0], kept[-1] + 1):
            paths[index] += (wrapper,)
    pairs = zip(atoms, paths, strict=True)
    return [atom if atom.wrappers == path else replace(atom, wrappers=path) for atom, path in pairs]


def _can_bridge(
    wrapper: Wrapper, atoms: Sequence[Atom], paths: Sequence[_Path], start: int, end: int
) -> bool:
    return paths[start] == paths[end] and all(
        paths[index] == paths[start] and _may_join(wrapper, atoms[index], paths[start])
        for index in range(start + 1, end)
    )


def _may_join(wrapper: Wrapper, atom: Atom, around: _Path) -> bool:
    others = [each for each in atom.wrappers if each not in around]
    if not wrapper.is_revision:
        return all(each.is_revision for each in others)
    # Rejecting an insertion must not take a picture, a note or deleted text with it.
    return not others and (atom.kind is Kind.TEXT or atom.name.endswith(("Start", "End", ":br")))


def _weight(atoms: Sequence[Atom]) -> tuple[int, int]:
    return sum(atom.kind is Kind.CARRIED for atom in atoms), sum(len(atom.text.strip()) for atom in atoms)
