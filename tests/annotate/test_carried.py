import pytest

from docpipe.annotate import annotate
from docpipe.units import Block, Carried, Text


def carried(fragment: str) -> list[tuple[str, str]]:
    (unit,) = annotate([Block("line 1", "prose", (Text(f"Hier steht {fragment}."),))], "de").units
    return [(piece.text, piece.kind) for piece in unit.pieces if isinstance(piece, Carried)]


@pytest.mark.parametrize(
    "equation",
    ["P = U * I", "F=m*a", "T > 80 °C", "a² + b² = c²", "v = (π * d * n) / 1000", "P = √3 · U · I · cos φ"],
)
def test_an_equation_is_carried_as_a_clause(equation: str) -> None:
    assert carried(equation) == carried(f"({equation})") == carried(f"{equation} in der Regel")
    assert carried(equation) == [(equation, "clause")]


NAMES = r"""
    --force --color=auto -rf max_speed getValue apt(8) reset() setup.exe Übersicht.pdf .bashrc *.txt /etc
    /etc/fstab ~/bin C:\Temp\a.txt https://example.org/a_(b)?c=1 service@example.org $HOME LANG=de_DE.UTF-8
    2.6.32-5 v1.2 192.168.0.1 F2 E01 6ES7-214 RS-232 amd64 „/etc/hosts“ "*" =SUMME(A1:A3)
"""


@pytest.mark.parametrize("name", [*NAMES.split(), "M4 x 12", "M10 x 1,5", '"ls -l"', "`make all`", "a + b"])
def test_code_is_carried_as_a_name(name: str) -> None:
    assert carried(name) == carried(f"({name})") == [(name, "name")]


WORDS = """
    1,5 1.000.000 12.03.2024 10:30 10mm 10mal 3-polig 24V 230V/50Hz kWh m3/h /min WARNUNG SPS USB Strg+Entf
    Strg+F2 z.B. Dipl.-Ing. Pos.3 Ein-/Ausgabe ein-/ausschalten und/oder /unten 24-V-Netzteil IPv6-Adresse
    M8-Schraube -ausgabe Datei(en) Schraube(3) Nutzer_innen MitarbeiterInnen GmbH AutoKorrektur „aus“
    „Not-Halt“ Ende.Die Tabelle1 _wichtig_ auf/ab/
"""


@pytest.mark.parametrize(
    "text", [*WORDS.split(), "1,5 bar", "0 = Aus", "Leistung = Kraft * Weg", "20 °C ± 2 K", "10 mm x 20 mm"]
)
def test_words_numbers_and_units_are_left_to_the_engine(text: str) -> None:
    assert carried(text) == []


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("/etc/fstab-Datei", "/etc/fstab"),
        ("apt(8)-Befehl", "apt(8)"),
        ("Standard-sources.list-Datei", "sources.list"),
        ("mod_ssl-basierte", "mod_ssl"),
        ('"ls -l"-Ausgabe', '"ls -l"'),
        ("„Fehler in setup.exe“", "setup.exe"),
        ("Version 1.100", "1.100"),
    ],
)
def test_only_the_code_part_is_carried(text: str, code: str) -> None:
    assert carried(text) == [(code, "name")]
