import unicodedata

import pytest
from docpipe_engine import Context


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("die Tuer", "the door"),
        ("daß die Tür offen ist", "that the door is open"),
        (unicodedata.normalize("NFD", "die Tür"), "the door"),
        ("die Ab\u00addeckung", "the cover"),
        ("die Männer", "the men"),
        ("die Ölpumpenventile", "the oil pump valves"),
        ("das Sicherheitsventil", "the safety valve"),
        ("das USB-Kabel", "the USB cable"),
        ("die Ein- und Ausgabe", "the input and output"),
        ("die Ein-/Ausgabe", "the input/output"),
        ("um die Pumpe auszuschalten", "to switch off the pump"),
        ("10mal", "10 times"),
        ("1.250,5 kg", "1,250.5 kg"),
        ("10\u00a0mm", "10\u00a0mm"),
        ("WARNUNG", "WARNING"),
    ],
)
def test_words_are_read_in_every_usual_shape(english, source, expected):
    assert english(source) == expected


def findings(engine, text, **context):
    return [(f.kind, f.word, f.suggestion) for f in engine.translate(text, (), Context(**context)).findings]


@pytest.mark.parametrize("typed", ["Maschnie", "Maschhine", "Mashine", "Masschine", "maschine"])
def test_one_clear_error_is_corrected_and_reported(engine, english, typed):
    assert english(f"Prüfen Sie die {typed}.") == "Check the machine."
    assert findings(engine, f"Prüfen Sie die {typed}.") == [("corrected", typed, "Maschine")]


def test_a_doubtful_correction_is_only_proposed(engine, english):
    assert english("Prüfen Sie die Maschxne.") == "Check the Maschxne."
    assert ("proposed", "Maschxne", "Maschine") in findings(engine, "Prüfen Sie die Maschxne.")


def test_a_word_that_recurs_like_a_term_is_not_corrected(engine, english):
    terms = engine.recurring(["Die Maschnie läuft."] * 3)
    assert english("Prüfen Sie die Maschnie.", terms=terms) == "Check the Maschnie."


def test_a_valid_word_is_never_changed_into_another(engine):
    assert findings(engine, "Prüfen Sie den Wald und die Wand.") in ([], [("unknown", "Wald", "")])


def test_an_unknown_word_passes_through_unmarked_and_is_reported(engine, english):
    assert english("Öffnen Sie den Quarbel.") == "Open the Quarbel."
    assert [finding.word for finding in engine.survey("Öffnen Sie den Quarbel.")] == ["Quarbel"]
