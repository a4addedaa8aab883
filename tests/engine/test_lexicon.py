"""Promises that the shipped lexicon keeps, whatever its size."""

import re

import pytest
from docpipe_engine import Engine
from docpipe_engine.notation.sources import shipped_root


def lemmas(pattern):
    lines = (line for path in shipped_root().glob(pattern) for line in path.read_text("utf-8").splitlines())
    return {tuple(line.split()[:2]) for line in lines if line and not line.startswith("#")}


def test_every_german_word_has_a_translation():
    assert lemmas("de/words/*.words") - lemmas("de-en/transfer/*.transfer") == set()


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("Drücken Sie Strg+Entf.", "Press Ctrl+Del."),
        ("die SPS", "the PLC"),
        ("GEFAHR", "DANGER"),
        ("WARNUNG", "WARNING"),
        ("VORSICHT", "CAUTION"),
        ("die Taste START", "the START button"),
        ("Der Filter steht zur Verfügung.", "The filter is available."),
    ],
)
def test_fixed_equivalents(english, source, expected):
    assert english(source) == expected


@pytest.mark.parametrize(
    "source",
    [
        "Knicken oder quetschen Sie das Kabel nicht.",
        "Setzen Sie den Akku keiner großen Hitze aus.",
        "Das Gerät niemals in Wasser tauchen.",
        "Die Tür darf weder geöffnet noch entfernt werden.",
    ],
)
def test_a_prohibition_stays_one_from_its_first_words(english, source):
    assert re.match(r"Do not|Never|The door must neither", english(source))


def test_negation_of_an_attribute_does_not_turn_into_a_prohibition(english):
    assert english("Nicht benutzte Öffnungen verschließen.").startswith("Close ")


def test_english_is_british_on_request(english):
    source = "Die Farbe des Reifens"
    assert english(source) == "The color of the tire"
    assert Engine("de", "en-GB").translate(source).text == "The colour of the tyre"


@pytest.mark.parametrize(
    ("text", "field"),
    [
        ("Das Wegeventil steuert den Hydraulikzylinder und das Druckbegrenzungsventil.", "hydraulics"),
        ("Der Kernel lädt den Treiber aus dem Dateisystem.", "computing"),
    ],
)
def test_the_subject_is_guessed_from_the_words(engine, text, field):
    assert engine.guess_subject([text]) == field
