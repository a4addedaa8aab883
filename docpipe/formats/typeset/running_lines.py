"""Running heads and feet: tells them from the text of a page, and sets them again."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence

from docpipe.formats.typeset.conventions import Conventions
from docpipe.formats.typeset.lines import from_columns, is_rule
from docpipe.formats.typeset.markers import find_leader, match_marker
from docpipe.formats.typeset.regions import has_word
from docpipe.formats.typeset.strokes import JUNCTIONS, VERTICALS

_FIELD = re.compile(rf"[^ {VERTICALS}]+(?: [^ {VERTICALS}]+)*")
_NUMBER = re.compile(r"\d{1,5}")
_FOLIO = re.compile(r"[-–—] ?(?:\d+|[ivx]+) ?[-–—]|\d+(?: ?[-/] ?\d+)?")
_NAMED_FOLIO = re.compile(r"(?:^|[-–—,·] )\[?([^\W\d]+\.?)\s\d+(?:\s?(?:/|[^\W\d]+)\s?\d+)?\]?(?: [-–—])?$")
_OUTER_NUMBER = re.compile(r"^ *(\d{1,5}) {3}| {3}(\d{1,5})$")
_MOST_LINES = 4
_GAP = 2


def count_running_lines(pages: Sequence[Sequence[str]], conventions: Conventions) -> list[int]:
    """How many lines of each page are its head, or its foot. A page's lines come from that edge inwards."""
    groups = [_outer_group(page) for page in pages]
    repeats = Counter(shape for group in groups for shape in set(map(_shape, group)))
    # A page number rises with the page, whatever stands beside it.
    offsets = [_number_offset(group[0], index) if group else None for index, group in enumerate(groups)]
    offset_counts = Counter(offsets)

    def is_numbered(line: str, index: int) -> bool:
        rises = line == groups[index][0] and offsets[index] is not None and offset_counts[offsets[index]] > 1
        return rises or _FOLIO.fullmatch(line.strip()) is not None or names_page(line, conventions)

    def recurs(line: str) -> bool:
        count = repeats[_shape(line)]
        return count > 1 and (count * 4 >= len(pages) or "    " in line.strip())

    counts = []
    for index, (page, group) in enumerate(zip(pages, groups, strict=True)):
        texts = [line for line in group if not is_rule(line)]
        if len(group) <= _MOST_LINES and texts and all(is_numbered(t, index) or recurs(t) for t in texts):
            counts.append(len(group))
        elif texts and is_numbered(group[0], index):
            counts.append(1 + (len(page) > 1 and is_rule(page[1])))
        else:
            counts.append(0)
    return counts


def names_page(line: str, conventions: Conventions) -> bool:
    """Whether a part of the line reads like `- 3 -` or `Page 3 of 9`."""
    for field in _FIELD.findall(line):
        named = _NAMED_FOLIO.search(field[-40:])
        if (named and named[1] in conventions.page_words) or (field[0] in "-–—" and _FOLIO.fullmatch(field)):
            return True
    return False


def running_texts(line: str) -> list[str]:
    return [field for field in _FIELD.findall(line) if has_word(field)]


def set_running_line(line: str, texts: Mapping[str, str], page_width: int) -> str:
    """Each part stays flush left, centred or flush right, as it was."""
    result, done = "", 0
    for field in _FIELD.finditer(line):
        text = texts.get(field[0], field[0])
        growth = len(text) - len(field[0])
        before = line[done : field.start()]
        if before.strip():
            result += before + text
        else:
            is_centred = field.start() > 8 and abs(field.start() + field.end() - page_width) <= 8
            is_right = field.end() == len(line) and (done > 0 or field.start() * 2 > page_width)
            start = field.start() - (growth // 2 if is_centred else growth if is_right else 0)
            result = result.ljust(max(start, len(result) + _GAP * bool(result))) + text
        done = field.end()
    return from_columns(result + line[done:])


def _outer_group(page: Sequence[str]) -> list[str]:
    """The lines before the first blank one; one more than a head can have, if there are more."""
    group: list[str] = []
    for line in page[: _MOST_LINES + 1]:
        if not line:
            break
        group.append(line)
    return [] if group and _is_content(group[0]) else group


def _is_content(line: str) -> bool:
    is_item = match_marker(line) and not _OUTER_NUMBER.search(line) and not _FOLIO.fullmatch(line.strip())
    return bool(is_item or find_leader(line)) or line.lstrip()[0] in VERTICALS + JUNCTIONS


def _shape(line: str) -> tuple[str, ...]:
    """The same on every page, left or right."""
    return tuple(sorted(_FIELD.findall(_NUMBER.sub("0", line))))


def _number_offset(line: str, page: int) -> int | None:
    number = _OUTER_NUMBER.search(line)
    is_wide = " " * 8 in line.strip()
    return int(number[1] or number[2]) - page if number and is_wide else None
