from io import BytesIO

import docx
import pytest

from docpipe.formats.docx import read

BEGIN, END = (f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>' for kind in ("begin", "end"))


def field(*parts):
    return BEGIN + "".join(f"<w:r><w:instrText>{part}</w:instrText></w:r>" for part in parts) + END


def picture(description):
    labels = f'<wp:docPr name="Bild" descr="{description}"/><a:cNvPr descr="{description}"/>'
    return f"<w:r><w:drawing><wp:inline>{labels}</wp:inline></w:drawing></w:r>"


def test_both_copies_of_alt_text_take_one_translation_line_by_line(word):
    source = word.of(picture("Pumpe&#10;&#10;von vorn"))
    assert [block.location for block in source.blocks] == ["paragraph 1, alt text"] * 2
    result = source.translated('Pump "A" & B', "front")
    assert result.find("//@descr") == ['Pump "A" & B\n\nfront'] * 2
    assert result.find("//@name") == ["Bild"]


def test_a_file_name_or_a_deleted_picture_gives_no_alt_text(word):
    assert word.of(f"{picture('Pumpe vorn.PNG')}<w:del>{picture('Pumpe')}</w:del>").texts == []


def test_word_art_and_table_descriptions_are_translated(word):
    art = '<w:r><w:pict><v:shape><v:textpath string="Entwurf"/></v:shape></w:pict></w:r>'
    table = '<w:tblPr><w:tblCaption w:val="Maße"/></w:tblPr><w:tr><w:tc><w:p/></w:tc></w:tr>'
    result = word.of(f"<w:p>{art}</w:p><w:tbl>{table}</w:tbl>").translated("Draft", "Sizes")
    assert result.find("//@string | //w:tblCaption/@w:val") == ["Draft", "Sizes"]


def test_a_links_tip_is_translated_along_with_its_text(word):
    result = word.of('[Siehe ]<w:hyperlink w:tooltip="Tipp">[hier]</w:hyperlink>').case_swapped()
    assert result.find("//@w:tooltip | //w:hyperlink//w:t/text()") == ["tIPP", "HIER"]


def test_list_items_show_the_translation_and_keep_their_values(word):
    items = '<w:listItem w:displayText="Ein" w:value="1"/><w:listItem w:value="Aus"/>'
    settings = f"<w:sdtPr><w:dropDownList>{items}</w:dropDownList></w:sdtPr>"
    source = word.of(f"<w:p><w:sdt>{settings}<w:sdtContent>[Ein]</w:sdtContent></w:sdt></w:p>")
    result = source.translated("On", "On", "Off")
    assert result.find("//@w:displayText") == ["On", "Off"]
    assert result.find("//@w:value") == ["1", "Aus"]


def test_comments_and_placeholders_are_translated(word):
    source = word.of(
        "",
        comments='<w:comment w:author="Prüfer"><w:p>[Stimmt das?]</w:p></w:comment>',
        glossaryDocument="<w:docPart><w:docPartBody><w:p>[Name eingeben]</w:p></w:docPartBody></w:docPart>",
    )
    assert [block.location for block in source.blocks] == ["comment 1", "building block 1"]
    assert source.translated("Is it so?", "Enter a name").texts == ["Is it so?", "Enter a name"]


def test_words_in_list_numbers_are_translated_around_the_number(word):
    source = word.of("", numbering='<w:lvlText w:val="Schritt %1.%2"/><w:lvlText w:val="o"/>')
    assert source.texts == ["Schritt {1:%1.%2}"]
    result = source.translated("Step {1:%1.%2}")
    assert result.find("//@w:val", "word/numbering.xml") == ["Step %1.%2", "o"]


def test_an_index_entry_is_translated_level_by_level_across_runs(word):
    source = word.of("[Text]" + field(' XE "Pum', 'pe:Wartung" \\t "Siehe Öl" \\f "a" '))
    assert source.texts == ["Text", "Pumpe", "Wartung", "Siehe Öl"]
    result = source.translated("Words", "Pump", 'Care: 1"', "See oil")
    assert "".join(result.find("//w:instrText/text()")) == r' XE "Pump:Care\: 1\"" \t "See oil" \f "a" '
    assert result.texts[2] == 'Care: 1"'


@pytest.mark.parametrize("entry", [field("XE Notaus"), "<w:fldSimple w:instr='XE Notaus'/>"])
def test_a_bare_index_entry_gets_the_quotes_that_two_words_need(word, entry):
    result = word.of(entry).translated("emergency stop")
    assert result.find("//w:instrText/text() | //@w:instr") == ['XE "emergency stop"']


def test_properties_are_translated_but_not_the_author(word):
    document = docx.Document()
    properties = document.core_properties
    properties.title, properties.keywords, properties.comments = "Anleitung", "Pumpe; Öl", ""
    properties.author, properties.language = "Technik", "de-DE"
    document.save(output := BytesIO())
    result = docx.Document(BytesIO(word(output.getvalue()).case_swapped().data)).core_properties
    assert (result.title, result.keywords) == ("aNLEITUNG", "pUMPE; öL")
    assert (result.author, result.language) == ("Technik", "en-US")


def test_links_to_files_beside_the_document_can_be_renamed():
    document = docx.Document()
    for target in ("teil2.docx#oben", "https://example.org/a.docx"):
        document.part.relate_to(target, docx.opc.constants.RELATIONSHIP_TYPE.HYPERLINK, is_external=True)
    document.save(output := BytesIO())
    source = read(output.getvalue(), "manual.docx")
    assert source.references == ["teil2.docx"]
    result = source.write([block.pieces for block in source.blocks], "en", {"teil2.docx": "teil2.en.docx"})
    assert "teil2.en.docx#oben" in [
        link.target_ref for link in docx.Document(BytesIO(result)).part.rels.values()
    ]
