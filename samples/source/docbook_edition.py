"""The manual as a DocBook 5 book."""

from collections.abc import Iterator
from html import escape
from typing import assert_never

import cals
import manual as model
import mathml
import press_drawing

NAMESPACES = 'xmlns="http://docbook.org/ns/docbook" xmlns:xlink="http://www.w3.org/1999/xlink"'
# DocBook 5.0 has no element for danger.
ADMONITIONS = {"danger": "warning", "warning": "warning", "caution": "caution"}
INLINE_FORMS = {
    "text": "{}",
    "bold": '<emphasis role="bold">{}</emphasis>',
    "code": "<literal>{}</literal>",
    "footnote": "<footnote><para>{}</para></footnote>",
}


def render(manual: model.Manual) -> bytes:
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<book {NAMESPACES} version="5.0" xml:lang="de">',
        "  <info>",
        f"    <title>{escape(manual.title)}</title>",
        f"    <subtitle>{escape(manual.product)}</subtitle>",
        "    <abstract>",
        *(f"      <para>{_inlines(text)}</para>" for text in manual.cover),
        "    </abstract>",
        "  </info>",
        *(line for section in manual.sections for line in _section(section, manual)),
        "</book>\n",
    ]
    return "\n".join(lines).encode()


def _section(section: model.Section, manual: model.Manual) -> Iterator[str]:
    indent = "  " * section.heading.level
    tag = "chapter" if section.heading.level == 1 else "section"
    yield f'{indent}<{tag} xml:id="{model.anchor(section.heading.number)}">'
    yield f"{indent}  <title>{escape(section.heading.text)}</title>"
    yield from (f"{indent}  {line}" for block in section.blocks for line in _block(block, manual))
    yield from (line for child in section.children for line in _section(child, manual))
    yield f"{indent}</{tag}>"


def _block(block: model.Content, manual: model.Manual) -> Iterator[str]:
    match block:
        case model.Paragraph(text):
            yield _para(text)
        case model.Items(items, numbered):
            outer, inner = ("procedure", "step") if numbered else ("itemizedlist", "listitem")
            yield f"<{outer}>"
            yield from (f"  <{inner}>{_para(item)}</{inner}>" for item in items)
            yield f"</{outer}>"
        case model.Notice(severity, signal, paragraphs):
            yield from (f"<{ADMONITIONS[severity]}>", f"  <title>{escape(signal)}</title>")
            yield from (f"  {_para(text)}" for text in paragraphs)
            yield f"</{ADMONITIONS[severity]}>"
        case model.Formula(text):
            yield f"<informalequation>{mathml.render(text, prefix='mml')}</informalequation>"
        case model.Listing(lines):
            yield "<screen>" + escape("\n".join(lines)) + "</screen>"
        case model.Table():
            yield from cals.table(block, _inlines)
        case model.Picture(caption, description):
            yield from ("<figure>", f"  <title>{escape(caption.text)}</title>", "  <mediaobject>")
            yield f'    <imageobject><imagedata fileref="{press_drawing.FILE_NAME}"/></imageobject>'
            yield f"    <textobject><phrase>{escape(description)}</phrase></textobject>"
            yield from ("  </mediaobject>", "</figure>")
        case model.Flowchart(caption, boxes):
            yield from ("<procedure>", f"  <title>{escape(caption.text)}</title>")
            for box in boxes:
                branch = (
                    f"<substeps><step>{_para(manual.labels['no'] + ': ' + box.otherwise)}</step></substeps>"
                )
                yield f"  <step>{_para(box.text)}{branch if box.otherwise else ''}</step>"
            yield "</procedure>"
        case _:
            assert_never(block)


def _para(text: str) -> str:
    return f"<para>{_inlines(text)}</para>"


def _inlines(text: str) -> str:
    return "".join(map(_inline, model.inlines(text)))


def _inline(inline: model.Inline) -> str:
    if inline.kind == "formula":
        return f"<inlineequation>{mathml.render(inline.text, prefix='mml')}</inlineequation>"
    if inline.kind == "link":
        target = f'linkend="{inline.url[1:]}"' if inline.url[0] == "#" else f'xlink:href="{inline.url}"'
        return f"<link {target}>{escape(inline.text)}</link>"
    return INLINE_FORMS[inline.kind].format(escape(inline.text))
