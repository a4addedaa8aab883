"""The manual as typeset plain text."""

import re
import textwrap
from collections.abc import Mapping, Sequence
from itertools import zip_longest
from typing import assert_never

import manual as model
from press_drawing import SKETCH

MARGIN = " " * 6
WIDTH = 67
PAGE_LINES = 58
FIRST_BODY_PAGE = 2
BOX_WIDTH, SIDE_BOX_WIDTH = 26, 20


def render(manual: model.Manual) -> bytes:
    pages: list[list[str]] = [[]]
    contents: list[str] = []
    waiting: list[model.Heading] = []  # a heading stays on the page of the block after it
    for block in manual.blocks:
        if isinstance(block, model.Heading):
            waiting.append(block)
            continue
        lines = [line for part in (*waiting, block) for line in (*_block(part, manual), "")]
        if len(pages[-1]) + len(lines) > PAGE_LINES:
            pages.append([])
        pages[-1] += lines
        contents += [_contents_line(heading, FIRST_BODY_PAGE + len(pages) - 1) for heading in waiting]
        waiting.clear()

    lines = [*_underlined(manual.title, "="), "", manual.product, ""]
    for text in manual.cover:
        lines += [*_fill(text, WIDTH, {}), ""]
    lines += ["", *_underlined(manual.labels["contents"], "="), "", *contents, ""]
    for number, page in enumerate([lines, *pages], 1):
        page += [f"- {number} -".center(WIDTH), "", ""]
    lines += [line for page in pages for line in page]
    return ("\n".join((MARGIN + line).rstrip() for line in lines).rstrip() + "\n").encode()


def _block(block: model.Block, manual: model.Manual) -> list[str]:
    match block:
        case model.Heading():
            return _underlined(f"{block.number}  {block.text}", "=" if block.level == 1 else "-")
        case model.Paragraph():
            return _fill(block.text, WIDTH, manual.syllables)
        case model.Items():
            lines = []
            for number, item in enumerate(block.items, 1):
                marker = f"{number}." if block.numbered else "-"
                lines += _hanging(f"{marker:4}", _fill(item, WIDTH - 4, manual.syllables))
            return lines
        case model.Notice():
            filled = [_fill(text, WIDTH - 8, manual.syllables) for text in block.paragraphs]
            return [block.signal, *(f"    {line}" for lines in filled for line in ("", *lines))]
        case model.Formula():
            return [" " * 8 + block.text]
        case model.Listing():
            return [" " * 8 + line for line in block.lines]
        case model.Table():
            return [_caption(block.caption), "", *_table(block)]
        case model.Picture():
            return [*textwrap.indent(SKETCH, " " * 8).splitlines(), "", _caption(block.caption)]
        case model.Flowchart():
            return [*_flowchart(block.boxes, manual.labels), "", _caption(block.caption)]
        case _:
            assert_never(block)


def _plain(inline: model.Inline) -> str:
    if inline.kind == "footnote":
        return ""
    if inline.target.startswith("http"):
        return f"{inline.text} ({inline.target})"
    if inline.target.startswith("#"):
        return f"„{inline.text}“"
    if inline.kind == "formula":
        return inline.text.replace(" ", "\N{NO-BREAK SPACE}")
    return inline.text


def _fill(text: str, width: int, syllables: Mapping[str, Sequence[str]]) -> list[str]:
    """Break a paragraph into lines; its footnotes follow it in parentheses."""
    pieces = list(model.inlines(text))
    notes = "".join(f" ({piece.text})" for piece in pieces if piece.kind == "footnote")
    lines = [""]
    for word in ("".join(map(_plain, pieces)) + notes).split(" "):
        if lines[-1] and len(lines[-1]) + len(word) > width:
            parts = syllables.get(re.sub(r"\W+$", "", word), ())
            heads = ("".join(parts[:count]) for count in range(len(parts) - 1, 0, -1))
            head = next((head for head in heads if 2 < len(head) < width - len(lines[-1])), "")
            if head:
                lines[-1] += head + "-"
            word = word.removeprefix(head)
            lines.append("")
        lines[-1] += word + " "
    return [line.rstrip().replace("\N{NO-BREAK SPACE}", " ") for line in lines]


def _underlined(text: str, rule: str) -> list[str]:
    return [text, rule * len(text)]


def _hanging(marker: str, lines: Sequence[str]) -> list[str]:
    return [marker + lines[0], *(" " * len(marker) + line for line in lines[1:])]


def _contents_line(heading: model.Heading, page: int) -> str:
    entry = f"{'   ' * (heading.level - 1)}{heading.number}  {heading.text} "
    return f"{entry:.<{WIDTH - 3}}{page:3}"


def _caption(caption: model.Caption) -> str:
    return f"{caption.label} {caption.number}: {caption.text}"


def _table(table: model.Table) -> list[str]:
    rule = "+" + "+".join("-" * (width + 2) for width in table.widths) + "+"
    lines = [rule] if table.bordered else []
    for row in table.rows:
        columns = [_fill(cell, width, {}) for cell, width in zip(row, table.widths, strict=True)]
        for texts in zip_longest(*columns, fillvalue=""):
            cells = [text.ljust(width) for text, width in zip(texts, table.widths, strict=True)]
            lines.append(f"| {' | '.join(cells)} |" if table.bordered else "   ".join(cells))
        lines.append(rule if table.bordered else "")
    return lines if table.bordered else lines[:-1]


def _framed(text: str, width: int, height: int) -> list[str]:
    lines = _fill(text, width, {})
    lines += [""] * (height - len(lines))
    rule = "+" + "-" * (width + 2) + "+"
    return [rule, *(f"| {line:{width}} |" for line in lines), rule]


def _flowchart(boxes: Sequence[model.Box], labels: Mapping[str, str]) -> list[str]:
    axis = BOX_WIDTH // 2 + 1
    lines: list[str] = []
    for number, box in enumerate(boxes, 1):
        side_height = len(_fill(box.otherwise, SIDE_BOX_WIDTH, {}))
        rows = _framed(box.text, BOX_WIDTH, side_height)
        if box.otherwise:
            side = _framed(box.otherwise, SIDE_BOX_WIDTH, len(rows) - 2)
            arrow = [labels["no"].center(8), "------->", *[" " * 8] * (len(rows) - 2)]
            rows = ["".join(parts) for parts in zip(rows, arrow, side, strict=True)]
        if number < len(boxes):
            rows[-1] = rows[-1][:axis] + "+" + rows[-1][axis + 1 :]
            rows += [" " * axis + "| " + (labels["yes"] if box.otherwise else ""), " " * axis + "v"]
        lines += [" " * 4 + rows[0], *_hanging(f"A{number}  ", rows[1:])]
    return lines
