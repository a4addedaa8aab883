from collections import Counter
from io import BytesIO
from pathlib import Path

import docx
import pytest
from lxml import etree

from docpipe.formats.docx import read
from docpipe.units import Text

SHARED = Path(__file__).resolve().parents[4] / "shared"
REAL_FILES = sorted([*SHARED.glob("formats/docx/*.docx"), *SHARED.glob("manuals/*.docx")])
STRUCTURE = ("p", "tbl", "tc", "drawing", "pict", "oMath", "fldChar", "fldSimple", "hyperlink", "sdt", "tab")
MARKS = ("br", "del", "bookmarkStart", "bookmarkEnd", "footnoteReference", "commentReference")


def table(*cells):
    return "<w:tbl><w:tr>" + "".join(f"<w:tc>{cell}</w:tc>" for cell in cells) + "</w:tr></w:tbl>"


def text_box(new, old):
    return (
        "<w:r><mc:AlternateContent><mc:Choice><w:drawing><wp:anchor>"
        f"<w:txbxContent><w:p>{new}</w:p></w:txbxContent></wp:anchor></w:drawing></mc:Choice><mc:Fallback>"
        f"<w:pict><w:txbxContent><w:p>{old}</w:p></w:txbxContent></w:pict></mc:Fallback>"
        "</mc:AlternateContent></w:r>"
    )


def test_every_story_is_reached_and_has_a_readable_location(word):
    source = word.of(
        "<w:p>[Text]</w:p>" + table("<w:p>[Außen]</w:p>", table("<w:p>[Innen]</w:p>")),
        header="<w:p>[Kopf]</w:p>",
        footer="<w:p>[Fuß]</w:p>",
        footnotes='<w:footnote w:type="separator"><w:p/></w:footnote>'
        "<w:footnote><w:p>[Note]</w:p></w:footnote>",
        endnotes="<w:endnote><w:p>[Ende]</w:p></w:endnote>",
    )
    assert [block.location for block in source.blocks] == [
        "paragraph 1",
        "table 1, row 1, cell 1",
        "table 1, row 1, cell 2, table 1, row 1, cell 1",
        "header 1",
        "footer 1",
        "footnote 1",
        "endnote 1",
    ]
    assert source.case_swapped().texts == [text.swapcase() for text in source.texts]


def test_roles_come_from_styles_and_numbering(word):
    document = docx.Document()
    document.styles.add_style("Kapitel", 1).base_style = document.styles["Heading 1"]
    for style in ("Kapitel", "Caption", "List Bullet", "Normal"):
        document.add_paragraph("Text", style)
    document.add_table(1, 1).cell(0, 0).text = "Text"
    document.core_properties.comments = ""
    document.save(output := BytesIO())
    roles = [block.role for block in word(output.getvalue()).blocks]
    assert roles == ["heading", "caption", "item", "prose", "cell"]
    assert word.of('<w:pPr><w:numPr><w:numId w:val="2"/></w:numPr></w:pPr>[Text]').blocks[0].role == "item"


def test_a_text_box_and_its_fall_back_copy_are_one_block(word):
    source = word.of(f"[Vor ]{text_box('[Kasten]', '[Kas][ten]')}[dem Start]")
    assert source.texts == ["Vor <1/>dem Start", "Kasten"]
    assert source.translated("Before starting<1/>", "Box").find("//w:txbxContent//w:t/text()") == ["Box"] * 2


def test_a_fall_back_copy_with_other_words_is_translated_too(word):
    assert word.of(text_box("[Neu]", "[Alt]")).texts == ["Neu", "Alt"]


def test_parts_without_changed_text_stay_byte_identical(word):
    source = word.of("[Text]", header="<w:p >[Kopf]</w:p >", settings="<w:zoom  />")
    before, after = source.parts, source.translated("Words", "Kopf").parts
    assert list(before) == list(after)
    assert [name for name in before if before[name] != after[name]] == ["word/document2.xml"]


def test_the_default_language_becomes_the_targets(word):
    result = word.of("[Text]", styles="").translated("Words")
    assert result.find("w:docDefaults/w:rPrDefault/w:rPr/w:lang/@w:val", "word/styles.xml") == ["en-US"]


def test_one_write_leaves_no_trace_in_the_next(word):
    document = read(word.of("[Text]").data, "manual.docx")
    first = document.write([(Text("One"),)], "en")
    document.write([(Text("Deux"),)], "fr")
    assert document.write([(Text("One"),)], "en") == first


def test_a_strict_file_reads_like_a_transitional_one(word):
    old, new = b"schemas.openxmlformats.org/wordprocessingml/2006", b"purl.oclc.org/ooxml/wordprocessingml"
    parts = word.of("[Pumpe ][<w:b/>|aus]").parts
    strict = word.packed({name: content.replace(old, new) for name, content in parts.items()})
    assert strict.case_swapped().texts == ["pUMPE <1>AUS</1>"]


def census(file):
    roots = [etree.fromstring(xml) for name, xml in file.parts.items() if name.endswith(".xml") and xml]
    return Counter(
        each.tag for root in roots for each in root.iter(*(f"{{*}}{n}" for n in STRUCTURE + MARKS))
    )


@pytest.mark.skipif(not REAL_FILES, reason="the shared documents are not beside the repository")
@pytest.mark.parametrize("path", REAL_FILES, ids=lambda path: path.name)
def test_real_files_keep_their_structure_when_their_words_are_reversed(word, path):
    source = word(path.read_bytes())
    assert source.changed(lambda pieces: pieces).data == source.data
    assert census(source.reversed()) == census(source)
