"""Finds the blocks that can hold text, and the way from their content back to the file."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from markdown_it.token import Token

from docpipe.formats.markdown.edits import Edit
from docpipe.units import Role

Kind = Literal["paragraph", "heading", "cell", "html", "definition", "front matter"]

_LINE = re.compile(r"([^\r\n]*)(\r\n|\r|\n|\Z)")
_QUOTED_TITLE = re.compile(r'"(.+)"')
_BLANK = " \t\f\v"


@dataclass(frozen=True, slots=True)
class Line:
    start: int
    text: str
    end: str


@dataclass(frozen=True, slots=True)
class Leaf:
    """`content` has no container prefixes, and its lines end in a line feed."""

    kind: Kind
    role: Role
    line: int
    content: str
    # Where each stretch of the content starts, in the content and in the file.
    stretches: tuple[tuple[int, int], ...]
    # What starts a further line: the line end and the container prefix.
    new_line: str = "\n"

    def in_file(self, edit: Edit) -> Edit:
        text = edit.text.replace("|", "\\|") if self.kind == "cell" else edit.text
        return Edit(self._offset(edit.start), self._offset(edit.end), text.replace("\n", self.new_line))

    def line_at(self, position: int) -> int:
        return self.line + (0 if self.kind == "cell" else self._stretch(position))

    def _stretch(self, position: int) -> int:
        return bisect_right(self.stretches, position, key=lambda stretch: stretch[0]) - 1

    def _offset(self, position: int) -> int:
        in_content, in_file = self.stretches[self._stretch(position)]
        return in_file + position - in_content


def split_lines(text: str) -> list[Line]:
    return [Line(match.start(), match[1], match[2]) for match in _LINE.finditer(text)]


def find_leaves(tokens: Sequence[Token], lines: Sequence[Line], columns: dict[int, int]) -> Iterator[Leaf]:
    column = 0
    for index, token in enumerate(tokens):
        if not token.map:
            continue
        first, after = token.map
        if token.type == "tr_open":
            column = columns.get(first, 0)
        elif token.type == "html_block":
            yield leaf_of_lines("html", "prose", token.content.rstrip(_BLANK + "\n"), lines, first)
        elif token.type == "definition":
            rest = (line.text.lstrip("> \t") for line in lines[first + 1 : after])
            content = "\n".join([lines[first].text[columns[first] :], *rest]).rstrip(_BLANK)
            yield leaf_of_lines("definition", "caption", content, lines, first)
        elif token.type == "inline" and token.content:
            parent = tokens[index - 1]
            if parent.type in ("th_open", "td_open"):
                written = token.content.replace("|", "\\|")
                column = lines[first].text.index(written, column)
                yield _cell(token.content, first, lines[first].start + column)
                column += len(written)
            elif parent.type == "admonition_title_open":
                # Without a title in quotes, the kind of admonition is shown, and that is a keyword.
                if title := _QUOTED_TITLE.search(lines[first].text):
                    yield Leaf(
                        "heading", "caption", first + 1, title[1], ((0, lines[first].start + title.start(1)),)
                    )
            elif parent.markup.startswith("#"):
                column = lines[first].text.index(token.content, columns[first] + len(parent.markup))
                yield Leaf(
                    "heading", "heading", first + 1, token.content, ((0, lines[first].start + column),)
                )
            else:
                is_item = index > 1 and tokens[index - 2].type == "list_item_open"
                role: Role = "heading" if parent.type == "heading_open" else "item" if is_item else "prose"
                yield leaf_of_lines("paragraph", role, token.content, lines, first)


def leaf_of_lines(kind: Kind, role: Role, content: str, lines: Sequence[Line], first: int) -> Leaf:
    """Measured from the right: on the left, the parser has removed prefixes and expanded tabs."""
    stretches, prefixes, position = [], [], 0
    rows = content.split("\n")
    for row, line in zip(rows, lines[first : first + len(rows)], strict=True):
        column = len(line.text.rstrip(_BLANK)) - len(row.rstrip(_BLANK))
        stretches.append((position, line.start + column))
        if row.strip():
            kept = row.lstrip(" \t") if kind == "paragraph" else row
            prefixes.append(line.text[: max(0, len(line.text.rstrip(_BLANK)) - len(kept.rstrip(_BLANK)))])
        position += len(row) + 1
    prefix = prefixes[1] if len(prefixes) > 1 else re.sub(r"[^>\s]", " ", "".join(prefixes))
    line_end = lines[first].end or lines[0].end or "\n"
    return Leaf(kind, role, first + 1, content, tuple(stretches), line_end + prefix)


def _cell(content: str, line: int, start: int) -> Leaf:
    pipes = enumerate((match.end() for match in re.finditer(r"\|", content)), 1)
    return Leaf("cell", "cell", line + 1, content, ((0, start), *((at, start + at + n) for n, at in pipes)))
