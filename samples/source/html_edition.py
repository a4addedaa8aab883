"""The manual as one HTML page."""

import textwrap
from collections.abc import Iterator, Mapping, Sequence
from html import escape
from typing import assert_never

import manual as model
import mathml
import press_drawing

STYLE = """\
body { font-family: sans-serif; line-height: 1.4; max-width: 46em; margin: 2em auto; }
table { border-collapse: collapse; }
th, td { border: 1px solid #888; padding: 0.2em 0.6em; text-align: left; }
nav ul { list-style: none; padding: 0; }
aside { border-left: 0.5em solid #f7a541; padding-left: 1em; }
aside.danger { border-color: #f0625d; }
aside.caution { border-color: #ffdd44; }
svg rect, svg line { fill: none; stroke: #1f4e79; }
svg text { font-size: 13px; text-anchor: middle; }"""


def render(manual: model.Manual) -> bytes:
    writer = _Writer(manual)
    lines = [*writer.opening(), *(line for block in manual.blocks for line in writer.block(block))]
    return "\n".join([*lines, *writer.closing(), ""]).encode()


def _wrapped(html: str) -> str:
    """Source lines end inside sentences, as they do in pages that people write."""
    return textwrap.fill(html, 100, break_long_words=False, break_on_hyphens=False)


def _caption(caption: model.Caption) -> str:
    return escape(f"{caption.label} {caption.number}: {caption.text}")


def _flowchart(boxes: Sequence[model.Box], labels: Mapping[str, str]) -> Iterator[str]:
    yield f'<svg viewBox="0 0 720 {70 * len(boxes) - 26}">'
    for index, box in enumerate(boxes):
        top = 2 + 70 * index
        yield f'<rect x="2" y="{top}" width="390" height="40"/>'
        yield f'<text x="197" y="{top + 25}">{escape(box.text)}</text>'
        if index < len(boxes) - 1:
            yield f'<line x1="197" y1="{top + 40}" x2="197" y2="{top + 70}"/>'
        if box.otherwise:
            yield f'<text x="217" y="{top + 59}">{labels["yes"]}</text>'
            yield f'<line x1="392" y1="{top + 20}" x2="450" y2="{top + 20}"/>'
            yield f'<text x="421" y="{top + 14}">{labels["no"]}</text>'
            yield f'<rect x="450" y="{top}" width="268" height="40"/>'
            yield f'<text x="584" y="{top + 25}">{escape(box.otherwise)}</text>'
    yield "</svg>"


class _Writer:
    def __init__(self, manual: model.Manual) -> None:
        self.manual = manual
        self.footnotes: list[str] = []

    def opening(self) -> Iterator[str]:
        manual = self.manual
        yield '<!DOCTYPE html>\n<html lang="de">\n<head>\n<meta charset="utf-8">'
        yield f"<title>{escape(manual.title)} – {escape(manual.product)}</title>"
        yield f"<style>\n{STYLE}\n</style>\n</head>\n<body>\n<header>"
        yield f"<h1>{escape(manual.title)}</h1>"
        yield from (f"<p>{self._inlines(text)}</p>" for text in (manual.product, *manual.cover))
        yield f"</header>\n<nav>\n<h2>{manual.labels['contents']}</h2>\n<ul>"
        for heading in manual.headings:
            link = f'<a href="#{model.anchor(heading.number)}">{heading.number} {escape(heading.text)}</a>'
            yield f"  <li>{link}</li>"
        yield "</ul>\n</nav>\n<main>"

    def closing(self) -> Iterator[str]:
        yield "</main>\n<footer>\n<ol>"
        for number, text in enumerate(self.footnotes, 1):
            yield f'  <li id="note-{number}">{escape(text)}</li>'
        yield "</ol>\n</footer>\n</body>\n</html>"

    def block(self, block: model.Block) -> Iterator[str]:
        match block:
            case model.Heading(number, text):
                tag = f"h{block.level + 1}"
                yield f'\n<{tag} id="{model.anchor(number)}">{number} {escape(text)}</{tag}>'
            case model.Paragraph(text):
                yield _wrapped(f"<p>{self._inlines(text)}</p>")
            case model.Items(items, numbered):
                tag = "ol" if numbered else "ul"
                yield f"<{tag}>"
                yield from (f"  <li>{self._inlines(item)}</li>" for item in items)
                yield f"</{tag}>"
            case model.Notice(severity, signal, paragraphs):
                yield f'<aside class="{severity}">\n<p><strong>{escape(signal)}</strong></p>'
                yield from (_wrapped(f"<p>{self._inlines(text)}</p>") for text in paragraphs)
                yield "</aside>"
            case model.Formula(text):
                yield mathml.render(text, display=True)
            case model.Listing(lines):
                yield "<pre><code>" + escape("\n".join(lines)) + "</code></pre>"
            case model.Table(caption, rows):
                yield f"<table>\n<caption>{_caption(caption)}</caption>"
                yield f"<thead>\n{self._row(rows[0], 'th')}\n</thead>\n<tbody>"
                yield from (self._row(row, "td") for row in rows[1:])
                yield "</tbody>\n</table>"
            case model.Picture(caption, description):
                yield f'<figure>\n<img src="{press_drawing.FILE_NAME}" alt="{escape(description)}">'
                yield f"<figcaption>{_caption(caption)}</figcaption>\n</figure>"
            case model.Flowchart(caption, boxes):
                yield "<figure>"
                yield from _flowchart(boxes, self.manual.labels)
                yield f"<figcaption>{_caption(caption)}</figcaption>\n</figure>"
            case _:
                assert_never(block)

    def _row(self, cells: Sequence[str], tag: str) -> str:
        return "  <tr>" + "".join(f"<{tag}>{self._inlines(cell)}</{tag}>" for cell in cells) + "</tr>"

    def _inlines(self, text: str) -> str:
        return "".join(map(self._inline, model.inlines(text)))

    def _inline(self, inline: model.Inline) -> str:
        if inline.kind == "formula":
            return mathml.render(inline.text)
        if inline.kind == "footnote":
            self.footnotes.append(inline.text)
            return f'<sup><a href="#note-{len(self.footnotes)}">{len(self.footnotes)}</a></sup>'
        if inline.kind == "link":
            return f'<a href="{escape(inline.url)}">{escape(inline.text)}</a>'
        forms = {"text": "{}", "bold": "<strong>{}</strong>", "code": "<code>{}</code>"}
        return forms[inline.kind].format(escape(inline.text))
