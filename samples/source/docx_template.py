"""An empty A4 document with the manual's styles."""

from typing import Any

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml.ns import qn
from docx.shared import Cm, Pt, RGBColor

TEXT_WIDTH = Cm(16)
LANGUAGE = "de-DE"
_BLUE = RGBColor(0x1F, 0x4E, 0x79)
# Font size, space before and space after, in points.
_PARAGRAPH_STYLES = {
    "Normal": (11, 0, 8),
    "Title": (30, 150, 14),
    "Subtitle": (18, 0, 60),
    "Heading 1": (16, 20, 8),
    "Heading 2": (13, 14, 6),
    "TOC Heading": (16, 0, 12),
    "toc 1": (11, 8, 2),
    "toc 2": (11, 0, 2),
    "Caption": (9, 8, 8),
    "Header": (9, 0, 0),
    "Footer": (9, 0, 0),
    "footnote text": (9, 0, 0),
    "Table Text": (10, 3, 3),
    "Table Head": (10, 3, 3),
    "Flowchart": (10, 0, 0),
    "Code": (10, 0, 8),
}


def blank_document() -> Document:
    document = docx.Document()
    section = document.sections[0]
    section.page_width, section.page_height = Cm(21), Cm(29.7)
    section.left_margin = section.right_margin = section.top_margin = section.bottom_margin = Cm(2.5)
    section.different_first_page_header_footer = True
    document.core_properties.language = LANGUAGE
    for language in document.styles.element.iter(qn("w:lang")):
        language.set(qn("w:val"), LANGUAGE)
    _paragraph_styles(document.styles)
    _character_styles(document.styles)
    return document


def _paragraph_styles(styles: Any) -> None:
    for name, (size, before, after) in _PARAGRAPH_STYLES.items():
        if name not in styles:
            built_in = name.islower()
            styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, built_in).base_style = styles["Normal"]
        style = styles[name]
        # The default template's theme fonts would win over a named font.
        for fonts in style.element.xpath("w:rPr/w:rFonts"):
            fonts.getparent().remove(fonts)
        style.font.name, style.font.size = "Courier New" if name == "Code" else "Arial", Pt(size)
        style.paragraph_format.space_before, style.paragraph_format.space_after = Pt(before), Pt(after)
    for name in ("Title", "Subtitle", "Heading 1", "Heading 2", "TOC Heading", "Caption"):
        styles[name].font.color.rgb = _BLUE
    for name in ("Heading 1", "Heading 2"):
        styles[name].paragraph_format.tab_stops.add_tab_stop(Cm(1.2))
    for name, indent in (("toc 1", 0.0), ("toc 2", 0.8)):
        layout = styles[name].paragraph_format
        layout.left_indent = Cm(indent)
        layout.tab_stops.add_tab_stop(Cm(0.8 + 1.25 * indent))
        layout.tab_stops.add_tab_stop(TEXT_WIDTH, WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)
    styles["toc 1"].font.bold = styles["Table Head"].font.bold = True
    styles["TOC Heading"].paragraph_format.page_break_before = True
    styles["Flowchart"].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.CENTER
    styles["Flowchart"].paragraph_format.line_spacing = 1
    styles["Footer"].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    styles["Code"].paragraph_format.left_indent = Cm(1)


def _character_styles(styles: Any) -> None:
    link = styles.add_style("Hyperlink", WD_STYLE_TYPE.CHARACTER, builtin=True).font
    link.underline, link.color.rgb = True, RGBColor(0x05, 0x63, 0xC1)
    styles.add_style("footnote reference", WD_STYLE_TYPE.CHARACTER, builtin=True).font.superscript = True
    styles.add_style("Inline Code", WD_STYLE_TYPE.CHARACTER).font.name = "Courier New"
