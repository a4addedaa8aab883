import pytest

COURIER = '<w:rFonts w:ascii="Courier New"/>'
RAISED = '<w:vertAlign w:val="superscript"/>'


@pytest.mark.parametrize(
    ("runs", "expected"),
    [
        ("[Schalten Sie die Pumpe ][<w:b/>|aus][.]", "Schalten Sie die Pumpe <1>aus</1>."),
        ('[Ger][<w:rFonts w:ascii="Arial"/>|ä][t prüfen.]', "Gerät prüfen."),
        (f"[Ger][{COURIER}|ä][t prüfen.]", "Gerät prüfen."),
        ('[Das ]<w:proofErr/>[<w:lang w:val="fr-FR"/><w:noProof/>|Ventil]', "Das Ventil"),
        ("[Ven]<w:r><w:softHyphen/><w:lastRenderedPageBreak/></w:r>[til\xadsitz]", "Ventilsitz"),
        ("[Drücken Sie][<w:b/>| Not][ ][<w:b/>|Aus ][zweimal.]", "Drücken Sie <1>Not Aus</1> zweimal."),
        ("[<w:b/>|Niemals die Pumpe ][<w:b/><w:i/>|öffnen]", "Niemals die Pumpe <1>öffnen</1>"),
        ('[Nur ][<w:u w:val="single"/>|im Stillstand öffnen]', "Nur <1>im Stillstand öffnen</1>"),
        ('[Ven]<w:bookmarkEnd w:id="1"/>[til prüfen]', "Ventil<1/> prüfen"),
        (f"[Fläche in m][{RAISED}|2][ angeben]", "Fläche in {1:m2} angeben"),
        (f"[Die Pumpe][{RAISED}|1][ läuft]", "Die Pumpe<1/> läuft"),
        (f"[Geben Sie dann ][{COURIER}|ls -l][ ein.]", "Geben Sie dann {1:ls -l} ein."),
        ('[Mit ][<w:rStyle w:val="VerbatimChar"/>|make all][ bauen]', "Mit {1:make all} bauen"),
        ('[Winkel ][<w:rFonts w:ascii="Symbol"/>|a][ messen]', "Winkel {1:a} messen"),
        ("[Pumpe ][<w:vanish/>|geheim][prüfen]", "Pumpe <1/>prüfen"),
        (f"[{COURIER}|Ganz mit der Maschine geschrieben.]", "Ganz mit der Maschine geschrieben."),
    ],
)
def test_the_engine_gets_whole_sentences_and_whole_words(word, runs, expected):
    assert word.of(runs).texts == [expected]


def test_code_paragraphs_are_no_blocks(word):
    code = '<w:p><w:pPr><w:pStyle w:val="SourceCode"/></w:pPr>[echo hallo]</w:p>'
    assert word.of(f"<w:p>[So geht es:]</w:p>{code}").texts == ["So geht es:"]


def test_a_number_is_a_block_only_if_it_has_separators(word):
    assert word.of("<w:p>[12]</w:p><w:p>[1,5]</w:p>").texts == ["1,5"]
