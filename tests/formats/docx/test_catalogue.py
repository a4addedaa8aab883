import pytest

from docpipe.formats.document import Untranslated
from docpipe.formats.docx import read
from docpipe.units import Carried


def styled(style, content):
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/></w:pPr>{content}</w:p>'


def lines(file):
    return [paragraph.xpath("string()") for paragraph in file.find("//w:p")]


def test_a_contents_entry_takes_its_headings_translation_and_keeps_its_number(word):
    entry = styled("TOC1", "[1.2 Pumpe prüfen]<w:r><w:tab/></w:r>[4]")
    source = word.of(entry + styled("Heading1", "[Pumpe ][<w:i/>|prüfen]"))
    assert source.texts == ["<1>Pumpe</1> prüfen"]
    assert lines(source.translated("Checking the <1>pump</1>")) == [
        "1.2 Checking the pump4",
        "Checking the pump",
    ]


def test_an_entry_without_a_style_is_known_by_its_link(word):
    entry = '<w:p><w:hyperlink w:anchor="_Toc1">[Abbildung 1: Pumpe]</w:hyperlink></w:p>'
    source = word.of(entry + styled("Caption", "[Abbildung ]{SEQ a~[1]}[: Pumpe]"))
    assert source.translated("Figure {1:1}: Pump").find("//w:hyperlink//w:t/text()") == ["Figure 1: Pump"]


def test_entries_follow_like_headings_in_turn(word):
    source = word.of(styled("TOC1", "[Lager]") * 2 + styled("Heading1", "[Lager]") * 2)
    assert lines(source.translated("Bearing", "Store")) == ["Bearing", "Store"] * 2


def test_an_entry_without_a_heading_is_translated_by_itself(word):
    assert word.of(styled("TOC1", "[Alt]") + styled("Heading1", "[Neu]")).texts == ["Alt", "Neu"]


@pytest.mark.parametrize("listed", ["ui", "menü text"])
def test_an_untranslated_style_is_skipped_or_carried(word, listed):
    body = styled("UI", "[Datei]") + '<w:p>[Wählen Sie ][<w:rStyle w:val="UI"/>|Datei öffnen]</w:p>'
    source = word.of(body, styles='<w:style w:styleId="UI"><w:name w:val="Menü Text"/></w:style>')
    [block] = read(source.data, "manual.docx", Untranslated(styles=frozenset({listed}))).blocks
    assert [piece.text for piece in block.pieces if isinstance(piece, Carried)] == ["Datei öffnen"]
