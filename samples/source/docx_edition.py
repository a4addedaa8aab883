"""The manual as a Word document."""

import io
import zipfile
from typing import Any, assert_never

import docx_markup as markup
import manual as model
import press_drawing
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.shared import Cm, Emu, Pt
from docx_template import TEXT_WIDTH, blank_document

# The signal word's background, and the text's.
NOTICE_FILLS = {
    "danger": ("F0625D", "FDE9E8"),
    "warning": ("F7A541", "FEF1E0"),
    "caution": ("FFDD44", "FFFADF"),
}
RUN_STYLES = {"text": "", "bold": "Strong", "code": "InlineCode"}


def render(manual: model.Manual) -> bytes:
    writer = _Writer(manual)
    writer.front_matter()
    for block in manual.blocks:
        writer.block(block)
    return writer.finish()


def _anchor(section_number: str) -> str:
    return "_Toc_" + section_number.replace(".", "_")


def _shade(cell: Any, fill: str) -> None:
    shading = f'<w:shd w:val="clear" w:color="auto" w:fill="{fill}"/>'
    cell._tc.get_or_add_tcPr().extend(markup.elements(shading))


class _Writer:
    def __init__(self, manual: model.Manual) -> None:
        self.manual = manual
        self.document: Any = blank_document()
        self.footnotes: list[str] = []

    def front_matter(self) -> None:
        manual, labels = self.manual, self.manual.labels
        name = f"{manual.title} – {manual.product}"
        properties = self.document.core_properties
        properties.title, properties.author, properties.comments = name, "", ""
        section = self.document.sections[0]
        section.header.paragraphs[0].add_run(name)
        footer = markup.run(f"{labels['page']} ") + markup.field("PAGE", 2)
        footer += markup.run(f" {labels['of']} ") + markup.field("NUMPAGES", manual.headings[-1].page)
        section.footer.paragraphs[0]._p.extend(markup.elements(footer))

        self._paragraph(markup.run(manual.title), "Title")
        self._paragraph(markup.run(manual.product), "Subtitle")
        for text in manual.cover:
            self._paragraph(self._runs(text))
        self._paragraph(markup.run(labels["contents"]), "TOC Heading")
        for heading in manual.headings:
            anchor = _anchor(heading.number)
            page = markup.field(f"PAGEREF {anchor} \\h", heading.page)
            entry = markup.TAB.join((markup.run(heading.number), markup.run(heading.text), page))
            start = markup.field_start('TOC \\o "1-2" \\h \\z') if heading == manual.headings[0] else ""
            end = markup.FIELD_END if heading == manual.headings[-1] else ""
            link = f'<w:hyperlink w:anchor="{anchor}">{entry}</w:hyperlink>'
            self._paragraph(start + link + end, f"toc {heading.level}")

    def block(self, block: model.Block) -> None:
        match block:
            case model.Heading():
                self._heading(block)
            case model.Paragraph():
                paragraph = self._paragraph(self._runs(block.text))
                paragraph.paragraph_format.keep_with_next = block.text.endswith(":") or None
            case model.Items():
                self._items(block)
            case model.Notice():
                self._notice(block)
            case model.Formula():
                self._paragraph(f"<m:oMathPara>{markup.formula(block.text)}</m:oMathPara>")
            case model.Listing():
                self.document.add_paragraph("\n".join(block.lines), "Code")
            case model.Table():
                self._caption(block.caption).paragraph_format.keep_with_next = True
                self._table(block)
            case model.Picture():
                self._picture(block)
            case model.Flowchart():
                shapes = markup.flowchart(block.boxes, self.manual.labels, 100 * block.caption.number)
                layout = self._paragraph(shapes).paragraph_format
                layout.line_spacing, layout.keep_with_next = Pt(markup.flowchart_height(block.boxes)), True
                self._caption(block.caption).alignment = WD_ALIGN_PARAGRAPH.CENTER
            case _:
                assert_never(block)

    def finish(self) -> bytes:
        main = self.document.part
        notes = markup.footnotes_part(self.footnotes)
        part = Part(PackURI("/word/footnotes.xml"), CONTENT_TYPE.WML_FOOTNOTES, notes, main.package)
        main.relate_to(part, RELATIONSHIP_TYPE.FOOTNOTES)
        saved, undated = io.BytesIO(), io.BytesIO()
        self.document.save(saved)
        # Without time stamps, a rebuild of the same content gives the same bytes.
        with zipfile.ZipFile(saved) as source, zipfile.ZipFile(undated, "w") as target:
            for name in source.namelist():
                target.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
        return undated.getvalue()

    def _paragraph(self, xml: str, style: str | None = None) -> Any:
        paragraph = self.document.add_paragraph(style=style)
        paragraph._p.extend(markup.elements(xml))
        return paragraph

    def _runs(self, text: str) -> str:
        return "".join(self._inline(inline) for inline in model.inlines(text))

    def _inline(self, inline: model.Inline) -> str:
        if inline.kind == "formula":
            return markup.formula(inline.text)
        if inline.kind == "footnote":
            self.footnotes.append(inline.text)
            return markup.footnote_reference(len(self.footnotes))
        if inline.kind != "link":
            return markup.run(inline.text, RUN_STYLES[inline.kind])
        if inline.target.startswith("#"):
            target = f'w:anchor="{_anchor(inline.target[1:])}"'
        else:
            link = self.document.part.relate_to(inline.target, RELATIONSHIP_TYPE.HYPERLINK, is_external=True)
            target = f'r:id="{link}"'
        return f"<w:hyperlink {target}>{markup.run(inline.text, 'Hyperlink')}</w:hyperlink>"

    def _heading(self, heading: model.Heading) -> None:
        index = self.manual.headings.index(heading)
        text = markup.run(heading.number) + markup.TAB + markup.run(heading.text)
        xml = markup.bookmark(index, _anchor(heading.number), text)
        paragraph = self._paragraph(xml, f"Heading {heading.level}")
        paragraph.paragraph_format.page_break_before = index == 0 or None

    def _items(self, block: model.Items) -> None:
        style = "List Number" if block.numbered else "List Bullet"
        numbering = self.document.part.numbering_part.element
        shared = numbering.num_having_numId(self.document.styles[style].element.pPr.numPr.numId.val)
        # Each list is its own instance, so that its steps count from 1.
        instance = numbering.add_num(shared.abstractNumId.val)
        instance.add_lvlOverride(0).add_startOverride(1)
        for item in block.items:
            properties = self._paragraph(self._runs(item), style)._p.pPr.get_or_add_numPr()
            properties.get_or_add_ilvl().val = 0
            properties.get_or_add_numId().val = instance.numId

    def _caption(self, caption: model.Caption) -> Any:
        number = markup.field(f"SEQ {caption.label} \\* ARABIC", caption.number)
        return self._paragraph(
            markup.run(f"{caption.label} ") + number + markup.run(f": {caption.text}"), "Caption"
        )

    def _picture(self, picture: model.Picture) -> None:
        paragraph = self.document.add_paragraph()
        paragraph.alignment, paragraph.paragraph_format.keep_with_next = WD_ALIGN_PARAGRAPH.CENTER, True
        shape = paragraph.add_run().add_picture(io.BytesIO(press_drawing.png()), width=Cm(6))
        shape._inline.docPr.set("descr", picture.description)
        self._caption(picture.caption).alignment = WD_ALIGN_PARAGRAPH.CENTER

    def _notice(self, notice: model.Notice) -> None:
        table = self.document.add_table(2, 1, "Table Grid")
        head, body = table.column_cells(0)
        self._fill(head.paragraphs[0], notice.signal, "Table Head")
        for index, text in enumerate(notice.paragraphs):
            self._fill(body.add_paragraph() if index else body.paragraphs[0], text, "Table Text")
        for cell, fill in zip((head, body), NOTICE_FILLS[notice.severity], strict=True):
            _shade(cell, fill)
        self._close(table)

    def _table(self, block: model.Table) -> None:
        table = self.document.add_table(0, len(block.widths), "Table Grid")
        table.autofit = False
        for column, width in zip(table.columns, block.widths, strict=True):
            column.width = Emu(TEXT_WIDTH * width // sum(block.widths))
        for index, texts in enumerate(block.rows):
            for cell, text in zip(table.add_row().cells, texts, strict=True):
                self._fill(cell.paragraphs[0], text, "Table Text" if index else "Table Head")
        for cell in table.rows[0].cells:
            _shade(cell, "DEEAF6")
        table.rows[0]._tr.get_or_add_trPr().extend(markup.elements("<w:tblHeader/>"))
        self._close(table)

    def _fill(self, paragraph: Any, text: str, style: str) -> None:
        paragraph.style = style
        paragraph._p.extend(markup.elements(self._runs(text)))

    def _close(self, table: Any) -> None:
        """Keep the table on one page, and apart from a table that follows it."""
        for row in table.rows:
            row._tr.get_or_add_trPr().extend(markup.elements("<w:cantSplit/>"))
        for row in table.rows[:-1]:
            for cell in row.cells:
                cell.paragraphs[0].paragraph_format.keep_with_next = True
        gap = self.document.add_paragraph().paragraph_format
        gap.line_spacing, gap.space_after = Pt(10), Pt(0)
