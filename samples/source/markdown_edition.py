"""The manual as Markdown: CommonMark with front matter, pipe tables, footnotes and maths."""

import re
import textwrap
from collections.abc import Iterator, Sequence
from typing import assert_never

import manual as model
import press_drawing


def render(manual: model.Manual) -> bytes:
    writer = _Writer(manual)
    parts = [*writer.opening(), *map(writer.block, manual.blocks)]
    parts += [f"[^{number}]: {text}" for number, text in enumerate(writer.footnotes, 1)]
    return ("\n\n".join(parts) + "\n").encode()


def _tex(linear: str) -> str:
    if fraction := re.fullmatch(r"(.+ = )\(?(.+?)\)? / (.+)", linear):
        linear = rf"{fraction[1]}\frac{{{fraction[2]}}}{{{fraction[3]}}}"
    linear = re.sub(r"(?<=\d) ([a-z]{2,})", r"\\,\\mathrm{\1}", linear)
    linear = re.sub(r"_(\w{2,})", r"_{\\mathrm{\1}}", linear)
    return linear.replace("·", r"\cdot").replace("π", r"\pi")


def _wrapped(text: str, first: str = "", rest: str = "") -> str:
    # A formula stays on one line.
    text = re.sub(r"\$.+?\$", lambda formula: formula[0].replace(" ", "\0"), text)
    lines = textwrap.fill(
        text,
        100,
        initial_indent=first,
        subsequent_indent=rest,
        break_long_words=False,
        break_on_hyphens=False,
    )
    return lines.replace("\0", " ")


def _caption(caption: model.Caption) -> str:
    return f"*{caption.label} {caption.number}: {caption.text}*"


class _Writer:
    def __init__(self, manual: model.Manual) -> None:
        self.manual = manual
        self.footnotes: list[str] = []

    def opening(self) -> Iterator[str]:
        manual = self.manual
        yield f"---\ntitle: {manual.title} – {manual.product}\nlang: de\n---"
        yield f"# {manual.title}"
        yield from (manual.product, *manual.cover)

    def block(self, block: model.Block) -> str:
        match block:
            case model.Heading(number, text):
                # An anchor made from the heading's words would change with their language.
                return f'<a id="{model.anchor(number)}"></a>\n\n#{"#" * block.level} {number} {text}'
            case model.Paragraph(text):
                return _wrapped(self._inlines(text))
            case model.Items(items, numbered):
                markers = [f"{number}. " if numbered else "- " for number in range(1, len(items) + 1)]
                pairs = zip(markers, map(self._inlines, items), strict=True)
                return "\n".join(_wrapped(text, marker, " " * len(marker)) for marker, text in pairs)
            case model.Notice(_, signal, paragraphs):
                texts = (f"**{signal}**", *map(self._inlines, paragraphs))
                return "\n>\n".join(_wrapped(text, "> ", "> ") for text in texts)
            case model.Formula(text):
                return f"$$\n{_tex(text)}\n$$"
            case model.Listing(lines):
                return "\n".join(("```text", *lines, "```"))
            case model.Table(caption, rows):
                return f"{_caption(caption)}\n\n{self._table(rows)}"
            case model.Picture(caption, description):
                return f"![{description}]({press_drawing.FILE_NAME})\n\n{_caption(caption)}"
            case model.Flowchart(caption, boxes):
                lines = []
                for number, box in enumerate(boxes, 1):
                    lines.append(f"{number}. {box.text}")
                    if box.otherwise:
                        lines.append(f"   - {self.manual.labels['no']}: {box.otherwise}")
                return "\n".join((*lines, "", _caption(caption)))
            case _:
                assert_never(block)

    def _table(self, rows: Sequence[Sequence[str]]) -> str:
        cells = [[self._inlines(cell) for cell in row] for row in rows]
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        cells.insert(1, ["-" * width for width in widths])
        return "\n".join("| " + " | ".join(map(str.ljust, row, widths)) + " |" for row in cells)

    def _inlines(self, text: str) -> str:
        return "".join(map(self._inline, model.inlines(text)))

    def _inline(self, inline: model.Inline) -> str:
        if inline.kind == "formula":
            return f"${_tex(inline.text)}$"
        if inline.kind == "footnote":
            self.footnotes.append(inline.text)
            return f"[^{len(self.footnotes)}]"
        if inline.kind == "link":
            return f"[{inline.text}]({inline.url})"
        return {"text": "{}", "bold": "**{}**", "code": "`{}`"}[inline.kind].format(inline.text)
