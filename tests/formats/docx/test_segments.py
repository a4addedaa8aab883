import pytest

TAB = "<w:r><w:tab/></w:r>"
BREAK = "<w:r><w:br/></w:r>"


@pytest.mark.parametrize(
    ("runs", "expected"),
    [
        (f"[Druck]{TAB}[hoch]", ["Druck", "hoch"]),
        (f"[Pumpe prüfen]{BREAK}[Ventil öffnen]", ["Pumpe prüfen", "Ventil öffnen"]),
        (f"[Es ist heiß.]{BREAK}[Warten Sie.]", ["Es ist heiß.", "Warten Sie."]),
        (f"[rot]{BREAK}[grün]", ["rot", "grün"]),
        (f"[Schließen Sie das]{BREAK}[Ventil.]", ["Schließen Sie das<1/> Ventil."]),
        ('<w:r><w:sym w:char="F0A8"/></w:r>[ Nicht öffnen. ]', ["Nicht öffnen."]),
    ],
)
def test_only_independent_texts_are_separate_blocks(word, runs, expected):
    assert word.of(runs).texts == expected


def test_a_break_inside_a_sentence_does_not_indent_the_next_line(word):
    result = word.of(f"[Schließen Sie das]{BREAK}[Ventil.]").translated("Close the<1/> valve.")
    assert result.find("//w:t/text()") == ["Close the", "valve."]
    assert len(result.find("//w:br")) == 1


def test_a_bookmark_around_a_heading_still_holds_all_of_it(word):
    result = word.of('<w:bookmarkStart w:id="1"/>[Pumpe prüfen]<w:bookmarkEnd w:id="1"/>').reversed()
    assert result.find("//w:bookmarkStart/following::w:t[following::w:bookmarkEnd]/text()") == [
        "prüfen Pumpe"
    ]


def test_an_unchanged_neighbour_keeps_its_runs_and_its_language(word):
    german = '<w:lang w:val="de-DE"/>'
    result = word.of(f"[{german}|Druck]{TAB}[{german}|ho][{german}|ch]").translated("Pressure", "hoch")
    assert result.find("//w:t/text()") == ["Pressure", "ho", "ch"]
    assert result.find("//w:lang/@w:val") == ["en-US", "de-DE", "de-DE"]
