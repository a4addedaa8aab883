import pytest

from docpipe.annotate import annotate
from docpipe.units import Block, Role, Text, visible_text


def sentences(text: str, language: str = "de", role: Role = "prose") -> list[str]:
    units = annotate([Block("line 1", role, (Text(text),))], language).units
    return [visible_text(unit.pieces) for unit in units]


@pytest.mark.parametrize(
    "text",
    [
        "Die Pumpe läuft. | Ist sie warm? | Dann stoppen!",
        "Die Spannung beträgt 24 V. | Sicherung prüfen.",
        "Siehe Abb. 3. | Schrauben lösen.",
        "Stellen Sie den Wert auf 5. | Drücken Sie die Taste.",
        "Schalter auf 0. | Netzstecker ziehen.",
        "Es gibt Öl, Fett usw. | Die Wahl ist frei.",
        "Das Paket wird installiert. | apt-get meldet Erfolg.",
        "Dafür gibt es APT. | aptitude ist bequemer.",
        "Öffnen Sie die Datei. | /etc/fstab ist lesbar.",
        "(Das Ventil ist zu.) | Pumpe starten.",
        "Drücken Sie „Stopp“. | Motor abkühlen lassen.",
        "Eine Klammer ( bleibt offen. | Der Satz endet doch.",
        'Das Rohr hat 2" Weite. | Das andere hat 3" Weite.',
    ],
)
def test_a_sentence_ends_at_its_stop(text: str) -> None:
    assert sentences(text.replace(" | ", " ")) == text.split(" | ")


@pytest.mark.parametrize(
    "text",
    [
        "Nehmen Sie z. B. Öl bzw. Fett, d.h. Schmierstoff.",
        "Der 3. Schritt folgt am 1. Mai oder am 12.03.2024 früh.",
        "Die max. Drehzahl steht in Tab. 4 auf S. 12.",
        "Die Anlage wird vollautom. gestartet.",
        "Prüfen Sie den Motor (er ist heiß. Vorsicht!) sofort.",
        "Die Meldung „Fertig. Weiter?“ erscheint.",
        "Bei der Meldung „Fertig!“ Taste drücken.",
        "Achtung: Der Motor ist heiß; Handschuhe tragen.",
        "Schließen Sie das\nVentil.",
        "Ein Buch von J. R. Maier.",
    ],
)
def test_a_sentence_stays_whole(text: str) -> None:
    assert sentences(text) == [text]


@pytest.mark.parametrize("enumerator", ["4.2", "4.2.1", "A.1", "1.", "a)", "(3)", "IV.", "•", "- b)"])
def test_an_enumerator_stays_outside_the_unit(enumerator: str) -> None:
    assert sentences(f"{enumerator} Filter wechseln") == ["Filter wechseln"]


@pytest.mark.parametrize(
    "text", ["4 Schrauben lösen", "1. Mai 2024", "12.03.2024 Freigabe", "1.500 Stunden", "z. B. Öl", "2.5 mm"]
)
def test_a_leading_count_date_or_abbreviation_is_no_enumerator(text: str) -> None:
    assert sentences(text) == [text]


def test_a_bare_number_is_a_section_number_only_in_a_heading() -> None:
    assert sentences("4 Wartung", role="heading") == ["Wartung"]
    assert sentences("24 V Netzteil", role="heading") == ["24 V Netzteil"]


@pytest.mark.parametrize("text", ["", " \n", "42", "4.2", "---", "/etc/fstab", "P = U * I", "E01"])
def test_nothing_to_translate_gives_no_unit(text: str) -> None:
    assert sentences(text) == []


@pytest.mark.parametrize("text", ["1,5", "1.500", "12.03.2024"])
def test_a_figure_that_needs_another_format_is_a_unit(text: str) -> None:
    assert sentences(text, role="cell") == [text]


def test_each_language_has_its_own_abbreviations_and_ordinals() -> None:
    assert sentences("See Fig. 3. Pumps, e.g. P1, stop.", "en-GB") == ["See Fig. 3.", "Pumps, e.g. P1, stop."]


@pytest.mark.parametrize("language", ["fi", "", "../de"])
def test_a_language_without_data_is_split_by_neutral_rules(language: str) -> None:
    assert sentences("Avaa kansi. Sulje se, kun x = 2.", language) == ["Avaa kansi.", "Sulje se, kun x = 2."]
