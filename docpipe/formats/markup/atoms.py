"""The running text of a tree as flat lists, cut where blocks and lines end."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from docpipe.formats.markup.survey import BLOCKS, WHITE_SPACE, Survey
from docpipe.formats.markup.tree import Characters, Element, Entity, Node
from docpipe.formats.markup.vocabulary import Kind

_LINE_END = re.compile(r"(?<![ \t])[ \t]*[\r\n][ \t\r\n]*")
_SENTENCE_END = tuple(".!?:")
_CLOSERS = "\"')]»«“”’"
# More of a carried element's text tells the engine nothing.
_MAX_SHOWN_NODES = 200


@dataclass(frozen=True, slots=True)
class Atom:
    """`break` is an element, `line` a line end in preformatted text."""

    kind: Literal["text", "open", "close", "toggled", "carried", "break", "line"]
    start: int
    end: int
    text: str = ""
    element: Element | None = None


def flows(container: Element, standings: Survey) -> Iterator[list[Atom]]:
    """The stretches of an element's content between its blocks."""
    atoms: list[Atom] = []
    pending: list[Node | Atom] = [*reversed(container.children)]
    preformatted = standings[container].preformatted
    while pending:
        node = pending.pop()
        if isinstance(node, Atom):
            atoms.append(node)
        elif isinstance(node, Characters) and preformatted:
            atoms += _lines(node)
        elif not isinstance(node, Element):
            atoms.append(leaf_atom(node))
        elif standings[node].kind in BLOCKS:
            yield from _cut(atoms, standings)
            atoms = []
        elif standings[node].kind is Kind.SPAN:
            atoms.append(Atom("open", node.start, node.content_start, element=node))
            pending.append(Atom("close", node.content_end, node.end, element=node))
            pending += reversed(node.children)
        else:
            atoms.append(_whole(node, standings))
    yield from _cut(atoms, standings)


def leaf_atom(node: Node) -> Atom:
    if isinstance(node, Characters):
        return Atom("text", node.start, node.end, node.text)
    if isinstance(node, Entity):
        return Atom("carried", node.start, node.end, node.text)
    return Atom("toggled", node.start, node.end)


def _lines(node: Characters) -> Iterator[Atom]:
    position = 0
    if len(node.text) != node.end - node.start:
        yield leaf_atom(node)
        return
    for match in _LINE_END.finditer(node.text):
        yield Atom(
            "text", node.start + position, node.start + match.start(), node.text[position : match.start()]
        )
        yield Atom("line", node.start + match.start(), node.start + match.end())
        position = match.end()
    yield Atom("text", node.start + position, node.end, node.text[position:])


def _whole(element: Element, standings: Survey) -> Atom:
    standing = standings[element]
    if standing.kind is not Kind.CARRIED:
        return Atom(
            "break" if standing.kind is Kind.BREAK else "toggled", element.start, element.end, "", element
        )
    text = standing.treatment.text
    return Atom(
        "carried", element.start, element.end, _shown(element, standings) if text is None else text, element
    )


def _shown(element: Element, standings: Survey) -> str:
    texts = []
    pending: list[Node] = [element]
    for _ in range(_MAX_SHOWN_NODES):
        node = pending.pop()
        if isinstance(node, Characters | Entity):
            texts.append(node.text)
        elif isinstance(node, Element) and standings[node].treatment.kind not in (Kind.TOGGLED, Kind.SUBFLOW):
            pending += reversed(node.children)
        if not pending:
            break
    return " ".join("".join(texts).split())


def _cut(atoms: list[Atom], standings: Survey) -> Iterator[list[Atom]]:
    """Cut at line breaks, and leave out the spans, marks and white space around each part."""
    pending = [atoms]
    while pending:
        part = _trimmed(pending.pop())
        if not any(atom.kind == "text" and atom.text.strip() for atom in part):
            continue
        lines = _split_at_breaks(part)
        if len(lines) > 1:
            pending += reversed(lines)
        elif part[0].kind == "open" and part[0].element is part[-1].element:
            pending.append(part[1:-1])
        elif links := _bare_links(part, standings):
            pending += reversed(links)
        else:
            yield part


def _bare_links(atoms: Sequence[Atom], standings: Survey) -> list[list[Atom]]:
    """The links of a menu, which has no words outside them, are not one sentence."""
    links: list[list[Atom]] = []
    depth = 0
    for atom in atoms:
        if depth == 0 and atom.kind == "open" and atom.element and standings[atom.element].treatment.once:
            links.append([])
        elif depth == 0:
            if atom.kind == "open" or any(map(str.isalnum, atom.text)):
                return []
            continue
        depth += (atom.kind == "open") - (atom.kind == "close")
        links[-1].append(atom)
    return links if len(links) > 1 else []


def _trimmed(atoms: list[Atom]) -> list[Atom]:
    first, last = 0, len(atoms)
    while first < last and _is_blank(atoms[first]):
        first += 1
    while first < last and _is_blank(atoms[last - 1]):
        last -= 1
    kept = atoms[first:last]
    if kept and _is_literal(head := kept[0]):
        text = head.text.lstrip(WHITE_SPACE)
        kept[0] = Atom("text", head.end - len(text), head.end, text)
    if kept and _is_literal(tail := kept[-1]):
        text = tail.text.rstrip(WHITE_SPACE)
        kept[-1] = Atom("text", tail.start, tail.start + len(text), text)
    return kept


def _is_blank(atom: Atom) -> bool:
    return atom.kind in ("toggled", "break", "line") or (atom.kind == "text" and not atom.text.strip())


def _is_literal(atom: Atom) -> bool:
    return atom.kind == "text" and len(atom.text) == atom.end - atom.start


def _split_at_breaks(atoms: Sequence[Atom]) -> list[list[Atom]]:
    lines: list[list[Atom]] = [[]]
    depth = 0
    for atom in atoms:
        depth += (atom.kind == "open") - (atom.kind == "close")
        if atom.kind in ("break", "line") and depth == 0:
            lines.append([])
        lines[-1].append(atom)
    texts = ["".join(atom.text for atom in line).strip() for line in lines]
    parts = [lines[0]]
    for line, before, after in zip(lines[1:], texts, texts[1:], strict=False):
        if line[0].kind == "break" and _runs_on(before, after):
            parts[-1] += line
        else:
            parts.append(line[1:])
    return parts


def _runs_on(before: str, after: str) -> bool:
    """Whether a break stands inside a sentence, rather than between labels or the lines of an address."""
    if not before or not after or before.rstrip(_CLOSERS).endswith(_SENTENCE_END):
        return False
    if before.endswith(",") or after[0].islower():
        return True
    ends_sentence = after.rstrip(_CLOSERS).endswith(_SENTENCE_END) or ". " in after
    return ends_sentence and before.split()[-1].islower()
