import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from docpipe.units import Close, Open, Text

LINK = '<w:hyperlink r:id="x">[<w:u w:val="single"/>|rote Taste]</w:hyperlink>'
CONTROL = '<w:sdt><w:sdtPr><w:id w:val="5"/><w:dataBinding/></w:sdtPr><w:sdtContent>{}</w:sdtContent></w:sdt>'
DELETED = '<w:del w:id="7"><w:r><w:delText>alte </w:delText></w:r></w:del>'
FORMULA = "<m:oMath><m:r><m:t>{}</m:t></m:r></m:oMath>"


def test_bold_and_linked_words_stay_so_after_reordering(word):
    source = word.of(f"[Die ]{LINK}[ bitte ][<w:b/>|nie][ drücken]")
    assert source.texts == ["Die <1>rote Taste</1> bitte <2>nie</2> drücken"]
    result = source.translated("<2>Never</2> press the <1>red key</1>")
    assert result.find("//w:r[w:rPr/w:b]/w:t/text()") == ["Never"]
    assert result.find("//w:hyperlink[@r:id='x']/w:r[w:rPr/w:u]/w:t/text()") == ["red key"]


def test_a_control_and_an_insertion_whose_words_interleave_are_each_written_once(word):
    source = word.of(f'[Nun ]{CONTROL.format("[eins zwei]")}[ ]<w:ins w:id="6">[drei vier]</w:ins>')
    result = source.translated("<1>one</1> <2>three</2> <1>two</1> <2>four</2>")
    assert result.find("//w:sdtPr/w:id/@w:val | //w:ins/@w:id") == ["5", "6"]
    assert "".join(result.find("//w:t/text()")) == "one three two four"


def test_a_link_reaches_from_its_first_word_to_its_last(word):
    result = word.of(f"[Die ]{LINK}[ drücken]").translated("Press the <1>red</1> stop <1>key</1> now")
    assert [link.xpath("string()") for link in result.find("//w:hyperlink")] == ["red stop key"]


def test_a_link_that_lost_its_words_is_not_dropped(word):
    assert len(word.of(f"[Die ]{LINK}[ drücken]").translated("Press it").find("//w:hyperlink")) == 1


def test_an_insertion_never_takes_in_a_formula_that_was_there_before(word):
    source = word.of(f'[Mit ]{FORMULA.format("x")}[ ]<w:ins w:id="6">[ganz neu]</w:ins>')
    result = source.translated("<2>Quite</2> {1:x} <2>new</2>")
    assert len(result.find("//w:ins")) == len(result.find("//w:p/m:oMath")) == 1


def test_a_translated_control_is_not_refilled_from_its_data(word):
    assert word.of(CONTROL.format("<w:p>[Titel]</w:p>")).translated("Title").find("//w:dataBinding") == []


def test_deleted_text_is_left_and_never_enters_an_insertion(word):
    source = word.of(f'[Die ]{DELETED}<w:ins w:id="6">[neue]</w:ins>[ Pumpe]')
    assert source.texts == ["Die <1/><2>neue</2> Pumpe"]
    result = source.translated("The <2>brand <1/>new</2> pump")
    assert result.find("//w:p/w:del//w:delText/text()") == ["alte "]


def test_words_added_between_insertions_have_their_font(word):
    big = '<w:sz w:val="40"/>'
    source = word.of(f"<w:ins>[{big}|Pumpe ]</w:ins><w:ins>[{big}|prüfen]</w:ins>")
    assert source.translated("<2>Check</2> the <1>pump</1>").find("//w:r[not(w:rPr/w:sz)]") == []


def test_an_equation_is_a_clause_and_a_variable_a_name(word):
    [block] = word.of(f"[Für ]{FORMULA.format('x')}[ gilt ]{FORMULA.format('x=1')}").blocks
    assert [(piece.text, piece.kind) for piece in block.pieces[1::2]] == [("x", "name"), ("x=1", "clause")]


def test_text_stays_text_in_the_xml(word):
    assert word.of("[Text]").translated("a <b> & \x01c").find("//w:t/text()") == ["a <b> & c"]


def test_a_translation_that_drops_a_formula_is_refused(word):
    with pytest.raises(ValueError, match="carried code"):
        word.of(f"[Es gilt ]{FORMULA.format('x')}").translated("It holds")


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.randoms(use_true_random=False))
def test_no_reordering_loses_doubles_or_crosses_a_code(word, random):
    source = word.of(
        f'[Erst ]<w:bookmarkStart w:id="1"/>{LINK}[ und ]<w:commentRangeStart w:id="1"/>{DELETED}'
        f'<w:ins w:id="6">[neu ]{FORMULA.format("x")}</w:ins><w:bookmarkEnd w:id="1"/>[ auf ]{{PAGE~[3]}}'
        '[ oder ]{HYPERLINK a~[hier und da]}<w:commentRangeEnd w:id="1"/>[ Ende]'
    )

    def shuffle(pieces):
        tokens, spans = [], []
        for piece in pieces:
            if isinstance(piece, Open | Close):
                spans = [*spans, piece.code] if isinstance(piece, Open) else spans[:-1]
            else:
                for each in (
                    [Text(f"{w} ") for w in piece.text.split()] if isinstance(piece, Text) else [piece]
                ):
                    tokens.append([*map(Open, spans), each, *map(Close, reversed(spans))])
        random.shuffle(tokens)
        return tuple(piece for token in tokens for piece in token)

    result = source.changed(shuffle)
    for kind in ("bookmark", "commentRange"):
        assert len(result.find(f"//w:{kind}Start/following::w:{kind}End")) == 1
    assert len(result.find("//w:ins/m:oMath")) == len(result.find("//w:del")) == 1
    assert len(result.find("//w:hyperlink")) == len(result.find("//w:ins")) == 1
    assert {"Taste", "rote"} & set("".join(result.find("//w:hyperlink//w:t/text()")).split())
    marks = result.find("//@w:fldCharType")
    assert marks.count("begin") == marks.count("separate") == marks.count("end")
    assert result.find("//w:instrText/text()").count("PAGE") == 1
    assert marks.count("begin") == 2
