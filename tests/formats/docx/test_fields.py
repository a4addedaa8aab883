BEGIN, SEPARATE, END = (f'<w:r><w:fldChar w:fldCharType="{k}"/></w:r>' for k in ("begin", "separate", "end"))


def test_page_numbers_stay_live_where_the_translation_puts_them(word):
    source = word.of('[Seite ]{PAGE~[3]}[ von ]<w:fldSimple w:instr="NUMPAGES">[9]</w:fldSimple>')
    assert source.texts == ["Seite {1:3} von {2:9}"]
    result = source.translated("Of {2:9}, page {1:3}")
    assert result.texts == ["Of {1:9}, page {2:3}"]
    assert result.find("//w:instrText/text() | //@w:instr") == ["NUMPAGES", "PAGE"]
    assert result.find("//@w:fldCharType") == ["begin", "separate", "end"]


def test_a_field_does_not_cut_the_bold_phrase_it_stands_in(word):
    source = word.of("[Lesen Sie bitte zuerst ][<w:b/>|Seite ]{PAGE~[<w:b/>|3]}[<w:b/>| oben]")
    assert source.texts == ["Lesen Sie bitte zuerst <1>Seite {2:3} oben</1>"]


def test_the_text_of_a_link_field_is_translated_inside_the_field(word):
    source = word.of('[Siehe ]{HYPERLINK "a.html"~[die Anleitung]}[ dazu]')
    assert source.texts == ["Siehe <1>die Anleitung</1> dazu"]
    result = source.translated("<1>The guide</1> explains it")
    assert result.texts == ["<1>The guide</1> explains it"]
    assert result.find("//w:instrText/text()") == ['HYPERLINK "a.html"']


def test_contents_entries_are_translated_and_keep_their_links_and_pages(word):
    entry = '<w:hyperlink w:anchor="a">[Die Wartung]<w:r><w:tab/></w:r>{PAGEREF a~[4]}</w:hyperlink>'
    opening = f"{BEGIN}<w:r><w:instrText>TOC</w:instrText></w:r>{SEPARATE}"
    result = word.of(f"<w:p>{opening}{entry}</w:p><w:p>{entry}{END}</w:p>").translated("Care", "Care")
    assert [link.xpath("string()") for link in result.find("//w:hyperlink")] == ["CarePAGEREF a4"] * 2
    assert result.find("//@w:fldCharType") == ["begin", "separate", *["begin", "separate", "end"] * 2, "end"]


def test_an_index_entry_is_invisible_in_its_sentence(word):
    entry = f'{BEGIN}<w:r><w:instrText>XE "Pumpe"</w:instrText></w:r>{END}'
    assert word.of(f"[Pumpe]{entry}[ prüfen]").texts == ["Pumpe<1/> prüfen", "Pumpe"]


def test_a_field_that_never_ends_does_not_swallow_the_text(word):
    assert word.of(f"<w:p>{BEGIN}[Erstens]</w:p><w:p>[Zweitens]</w:p>").texts == ["Erstens", "Zweitens"]


def test_fields_nested_without_end_are_left_in_place(word):
    result = word.of("{HYPERLINK a~" * 1500 + "[Tief]" + "}" * 1500).case_swapped()
    assert result.texts == ["tIEF"]
