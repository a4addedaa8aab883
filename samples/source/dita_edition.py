"""The manual as nested DITA 1.3 topics in one file."""

from collections.abc import Iterator
from html import escape
from typing import assert_never

import cals
import manual as model
import mathml
import press_drawing


def render(manual: model.Manual) -> bytes:
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<!DOCTYPE topic PUBLIC "-//OASIS//DTD DITA Topic//EN" "topic.dtd">',
        '<topic id="presse" xml:lang="de">',
        f"  <title>{escape(manual.title)}</title>",
        f"  <shortdesc>{escape(manual.product)}</shortdesc>",
        "  <body>",
        *(f"    <p>{_inlines(text)}</p>" for text in manual.cover),
        "  </body>",
        *(line for section in manual.sections for line in _topic(section, manual)),
        "</topic>\n",
    ]
    return "\n".join(lines).encode()


def _topic(section: model.Section, manual: model.Manual) -> Iterator[str]:
    indent = "  " * section.heading.level
    yield f'{indent}<topic id="{model.anchor(section.heading.number)}">'
    yield f"{indent}  <title>{escape(section.heading.text)}</title>"
    if section.blocks:
        yield f"{indent}  <body>"
        yield from (f"{indent}    {line}" for block in section.blocks for line in _block(block, manual))
        yield f"{indent}  </body>"
    yield from (line for child in section.children for line in _topic(child, manual))
    yield f"{indent}</topic>"


def _block(block: model.Content, manual: model.Manual) -> Iterator[str]:
    match block:
        case model.Paragraph(text):
            yield f"<p>{_inlines(text)}</p>"
        case model.Items(items, numbered):
            tag = "ol" if numbered else "ul"
            yield from (f"<{tag}>", *(f"  <li>{_inlines(item)}</li>" for item in items), f"</{tag}>")
        case model.Notice(severity, _, paragraphs):
            yield f'<note type="{severity}">'
            yield from (f"  <p>{_inlines(text)}</p>" for text in paragraphs)
            yield "</note>"
        case model.Formula(text):
            yield f"<equation-block><mathml>{mathml.render(text, prefix='m')}</mathml></equation-block>"
        case model.Listing(lines):
            yield "<codeblock>" + escape("\n".join(lines)) + "</codeblock>"
        case model.Table():
            yield from cals.table(block, _inlines)
        case model.Picture(caption, description):
            yield from ("<fig>", f"  <title>{escape(caption.text)}</title>")
            yield f'  <image href="{press_drawing.FILE_NAME}"><alt>{escape(description)}</alt></image>'
            yield "</fig>"
        case model.Flowchart(caption, boxes):
            yield from ("<fig>", f"  <title>{escape(caption.text)}</title>", "  <ol>")
            for box in boxes:
                branch = f"<ul><li>{manual.labels['no']}: {escape(box.otherwise)}</li></ul>"
                yield f"    <li>{escape(box.text)}{branch if box.otherwise else ''}</li>"
            yield from ("  </ol>", "</fig>")
        case _:
            assert_never(block)


def _inlines(text: str) -> str:
    return "".join(map(_inline, model.inlines(text)))


def _inline(inline: model.Inline) -> str:
    if inline.kind == "formula":
        return f"<equation-inline><mathml>{mathml.render(inline.text, prefix='m')}</mathml></equation-inline>"
    if inline.kind == "link":
        scope = "" if inline.url.startswith("#") else ' scope="external" format="html"'
        return f'<xref href="{escape(inline.url)}"{scope}>{escape(inline.text)}</xref>'
    forms = {"text": "{}", "bold": "<b>{}</b>", "code": "<codeph>{}</codeph>", "footnote": "<fn>{}</fn>"}
    return forms[inline.kind].format(escape(inline.text))
