"""Finds paragraphs, list items, headings and contents entries."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from docpipe.formats.typeset.lines import indent_of, is_rule
from docpipe.formats.typeset.listings import is_prompt
from docpipe.formats.typeset.markers import ends_sentence, find_leader, match_marker
from docpipe.formats.typeset.paragraph_layouts import Entry, Flowed, Heading
from docpipe.formats.typeset.regions import Region, has_word, text_block
from docpipe.formats.typeset.strokes import is_only_strokes
from docpipe.formats.typeset.typescript import USUAL_PAGE, WIDEST_PAGE, Typescript
from docpipe.units import Role

_LETTER_SPACED = re.compile(r"[^\W\d_](?: {1,3}[^\W\d_]){3,}")
_NUMBERED_TITLE = re.compile(r"(\S+)\s(?:\d+|[A-Z])(?:[.-]\d+)*(?:[.:]|$|\s+[A-ZÀ-Þ])")
_FIELD_NAME = re.compile(r" *[^\W\d_][\w .-]{0,24}: +\S")
_LONGEST_HEADING = 12


@dataclass(frozen=True, slots=True)
class Chunk:
    """Lines between blank lines."""

    start: int
    stop: int
    longest: int
    is_contents: bool

    @classmethod
    def of(cls, script: Typescript, start: int, stop: int) -> "Chunk":
        lines = script.seen[start:stop]
        sections = sum(_marker_kind(line) == "section" and not ends_sentence(line) for line in lines)
        return cls(start, stop, max(map(len, lines)), sections > 1)


def paragraph_stop(script: Typescript, chunk: Chunk, start: int) -> int:
    stop = start + 1
    while stop < chunk.stop and _continues(script, chunk, start, stop):
        stop += 1
    return stop


def read_paragraph(script: Typescript, chunk: Chunk, start: int, stop: int) -> Region:
    lines = script.seen[start:stop]
    text_start = _text_start(lines[0])
    prefix = lines[0][:text_start]
    hang = indent_of(lines[1]) if len(lines) > 1 else text_start
    location = script.location(start)
    if leader := find_leader(lines[-1]):
        return _read_entry(script, start, stop, hang, leader)
    text = script.joiner.join([lines[0][text_start:], *lines[1:]])
    underline = script.seen[stop] if stop < chunk.stop and is_rule(script.seen[stop]) else ""
    role = "heading" if underline and not text.endswith(".") else _role(script, chunk, start, stop, text)
    if len(lines) == 1 and role == "heading":
        spaced = _LETTER_SPACED.fullmatch(lines[0], text_start) is not None
        if spaced:
            text = " ".join(word.replace(" ", "") for word in re.split(" {2,}", lines[0][text_start:]))
        underline = underline if _fits(underline, lines[0]) else ""
        overlined = bool(underline) and start > chunk.start and script.seen[start - 1] == underline
        # A rule that closes the heading above is not this one's overline.
        overlined = overlined and start - 1 == chunk.start
        centred = _is_centred(script, lines[0])
        if underline or centred or spaced:
            layout = Heading(lines[0], prefix, underline, overlined, centred, spaced, script.measure)
            blocks = (text_block(location, role, text),) if has_word(text) else ()
            return Region(start - overlined, stop + bool(underline), blocks, layout)
    blocks = (text_block(location, role, text),) if has_word(text) else ()
    return Region(start, stop, blocks, Flowed(prefix, hang, _width(script, lines)), chunk.is_contents)


def _read_entry(script: Typescript, start: int, stop: int, hang: int, leader: re.Match[str]) -> Region:
    *upper, last = script.seen[start:stop]
    title_lines = [*upper, last[: leader.start()]]
    text_start = _text_start(title_lines[0])
    title = script.joiner.join([title_lines[0][text_start:], *title_lines[1:]])
    tail = last[leader.end() :]
    has_value = re.search(r"[^\W\d_]{4}", tail) is not None
    role: Role = "heading" if " " not in tail.strip() and not has_value else "item"
    blocks = [text_block(script.location(start), role, title)]
    if has_value:
        blocks.append(text_block(f"{script.location(stop - 1)}, value", "cell", tail.strip()))
    dots = leader[0][-2:]
    gap = " " if title_lines[-1].endswith(" ") else ""
    layout = Entry(title_lines[0][:text_start], hang, title, gap, dots, leader.end(), tail)
    return Region(
        start, stop, tuple(blocks) if has_word(title) or has_value else (), layout, role == "heading"
    )


def _continues(script: Typescript, chunk: Chunk, start: int, index: int) -> bool:
    first, above, line = script.seen[start], script.seen[index - 1], script.seen[index]
    if is_only_strokes(line) or find_leader(above) or len(above) > WIDEST_PAGE:
        return False
    unfinished = script.conventions.is_unfinished(above)
    full = _is_full(script, chunk, above, line)
    if is_prompt(line) and (not full or ends_sentence(above)):
        return False
    if match_marker(line) and _opens_item(first, above, line, runs_on=unfinished or full):
        return False
    if _FIELD_NAME.match(first) and _FIELD_NAME.match(line) and indent_of(line) == indent_of(first):
        return unfinished
    runs_on = unfinished or (
        line.lstrip()[0].islower() and not ends_sentence(above) and not first[_text_start(first)].islower()
    )
    if index > start + 1:
        return indent_of(line) == indent_of(above) and (full or runs_on)
    if match_marker(first) and indent_of(line) == _text_start(first):
        return full or runs_on or not ends_sentence(above)
    if indent_of(line) == indent_of(first):
        return full or runs_on
    if indent_of(line) > indent_of(first):
        return runs_on or (full and not above.endswith(":") and not _is_centred(script, line))
    # A first line set in, but not an item that the text below has left.
    return runs_on or (full and not match_marker(first) and not _is_centred(script, first))


def _opens_item(first: str, above: str, line: str, *, runs_on: bool) -> bool:
    """A dash or a number may also fall at the start of a line in the middle of a sentence."""
    if match_marker(first) and indent_of(line) != _text_start(first):
        return True
    return not runs_on or ends_sentence(above) or indent_of(line) > max(indent_of(above), _text_start(first))


def _is_full(script: Typescript, chunk: Chunk, above: str, line: str) -> bool:
    """Whether the next word would have come too near the margin."""
    needed = len(above) + 1 + len(line.lstrip().partition(" ")[0])
    narrow_prose = ends_sentence(script.seen[chunk.stop - 1]) and " " in above.strip()
    if (narrow_prose or chunk.is_contents) and not ends_sentence(above) and needed > chunk.longest:
        return True
    if script.measure is None:
        return False
    return needed > script.measure * (0.95 if ends_sentence(above) else 0.8)


def _role(script: Typescript, chunk: Chunk, start: int, stop: int, text: str) -> Role:
    first = script.seen[start]
    kind = _marker_kind(first)
    alone = (start, stop) == (chunk.start, chunk.stop)
    is_title = not text.endswith((".", ":", ";", ",", "!")) and text.count(" ") < _LONGEST_HEADING
    if kind == "hashes" or (kind == "section" and is_title) or chunk.is_contents:
        return "heading"
    if kind == "number" and is_title and alone and indent_of(first) == script.margin:
        return "item" if _has_numbered_neighbour(script, chunk) else "heading"
    if kind:
        return "item"
    if (title := _NUMBERED_TITLE.match(text)) and not ends_sentence(text):
        if title[1] in script.conventions.caption_words:
            return "caption"
        if title[1] in script.conventions.heading_words:
            return "heading"
    stands_out = start == chunk.start or _is_centred(script, first)
    is_heading = is_title and stop == start + 1 and stands_out and not ends_sentence(text)
    return "heading" if is_heading or _LETTER_SPACED.fullmatch(text) else "prose"


def _has_numbered_neighbour(script: Typescript, chunk: Chunk) -> bool:
    neighbours = script.seen[max(chunk.start - 2, 0) : chunk.start], script.seen[chunk.stop : chunk.stop + 2]
    return any(
        _marker_kind(line) == "number" and indent_of(line) == script.margin
        for lines in neighbours
        for line in lines
    )


def _width(script: Typescript, lines: Sequence[str]) -> int | None:
    longest = max(map(len, lines))
    if script.measure is None:
        return max(longest, USUAL_PAGE) if len(lines) > 1 else None
    if len(lines) == 1 and longest > script.measure * 1.3:
        return None
    is_narrow_column = len(lines) > 2 and longest < script.measure * 0.8
    return longest if is_narrow_column else max(script.measure, min(map(len, lines[:-1]), default=longest))


def _is_centred(script: Typescript, line: str) -> bool:
    indent = indent_of(line) - script.margin
    off_centre = abs(indent - ((script.measure or USUAL_PAGE) - len(line)))
    return not ends_sentence(line) and (indent > 4 and off_centre <= 3 or indent > 12 and off_centre <= 12)


def _fits(underline: str, line: str) -> bool:
    """A rule across the page keeps its length."""
    return bool(underline) and abs(len(underline) - len(line)) <= 4


def _text_start(line: str) -> int:
    marker = match_marker(line)
    return marker.end() if marker else indent_of(line)


def _marker_kind(line: str) -> str | None:
    marker = match_marker(line)
    return marker.lastgroup if marker else None
