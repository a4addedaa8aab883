"""Which blocks are found in a layout."""

from textwrap import dedent

import pytest

from docpipe.formats.typeset import read
from docpipe.units import visible_text


def found(source: str) -> list[tuple[str, str, str]]:
    blocks = read(dedent(source).lstrip("\n").encode(), "a.txt").blocks
    return [(block.location, block.role, visible_text(block.pieces)) for block in blocks]


def texts(source: str) -> list[str]:
    return [text for _, _, text in found(source)]


def test_a_line_end_is_no_sentence_end() -> None:
    assert texts("Schließen Sie das\nVentil.\n") == ["Schließen Sie das Ventil."]


def test_blocks_have_roles_and_lines_and_no_markers() -> None:
    assert found("""
        4.2  Filter wechseln

        a)  Lösen Sie die vier Schrauben an der
            Rückwand.
        b)  Ziehen Sie den Filter heraus.

        Abbildung 3: Der Filter
    """) == [
        ("line 1", "heading", "Filter wechseln"),
        ("line 3", "item", "Lösen Sie die vier Schrauben an der Rückwand."),
        ("line 5", "item", "Ziehen Sie den Filter heraus."),
        ("line 7", "caption", "Abbildung 3: Der Filter"),
    ]


def test_a_contents_list_has_one_block_for_each_entry() -> None:
    assert texts("""
        1.1. Wartung der Pumpe und der Ventile im laufenden
        Betrieb
        1.2. Störungen
    """) == ["Wartung der Pumpe und der Ventile im laufenden Betrieb", "Störungen"]


def test_a_number_that_falls_at_the_start_of_a_line_opens_no_item() -> None:
    assert len(texts("Die Garantie für diese Maschine endet spätestens am\n31. Dezember des Jahres.\n")) == 1


def test_justified_prose_is_no_table() -> None:
    assert texts("Dies  ist  ein  Text,  der\nim   Blocksatz   steht und\nendet.\n") == [
        "Dies ist ein Text, der im Blocksatz steht und endet."
    ]


@pytest.mark.parametrize(
    "listing",
    [
        "    $ ls /tmp\n    alte Datei",
        "    reset --slot 3  # setzt die Karte zurück",
        "    [Network]\n    DHCP=yes",
        "    pumpe start",
        "    C:\\> dir",
    ],
)
@pytest.mark.parametrize("gap", ["\n", "\n\n"])
def test_listings_are_not_text(listing: str, gap: str) -> None:
    source = gap.join(["Geben Sie ein:", listing, "Danach ist die Karte bereit."])
    assert texts(source) == ["Geben Sie ein:", "Danach ist die Karte bereit."]


def test_a_data_sheet_is_no_listing() -> None:
    assert texts("Daten:\n\n    Masse: 5 kg\n    Farbe: rot\n")[1:] == ["Masse: 5 kg", "Farbe: rot"]


def test_a_white_space_table_is_read_down_each_column() -> None:
    assert found("""
        Code  Ursache           Abhilfe
        E01   Der Druck ist zu  Füllen Sie
              niedrig.          Öl nach.
        E02   Die Tür ist auf.  Tür schließen.
    """)[3:] == [
        ("line 2, table row 2, column 2", "cell", "Der Druck ist zu niedrig."),
        ("line 2, table row 2, column 3", "cell", "Füllen Sie Öl nach."),
        ("line 4, table row 3, column 2", "cell", "Die Tür ist auf."),
        ("line 4, table row 3, column 3", "cell", "Tür schließen."),
    ]


def test_rows_with_no_rule_between_them_are_told_apart() -> None:
    assert texts("""
        +--------+-------------------+
        | Name   | Zweck             |
        +========+===================+
        | Pumpe  | Fördert das Öl in |
        |        | den Tank.         |
        | Ventil | Sperrt ab.        |
        +--------+-------------------+
    """)[2:] == ["Pumpe", "Fördert das Öl in den Tank.", "Ventil", "Sperrt ab."]


def test_bars_and_dashes_in_a_cell_are_no_walls() -> None:
    assert texts("""
        +------------------+
        |ls|sort  |ordnet  |
        |---------+--------|
        |---      |DVD+/-RW|
        +------------------+
    """) == ["ls|sort", "ordnet", "DVD+/-RW"]


def test_a_mark_beside_a_box_is_unseen() -> None:
    assert found("""
            +-----------+
            | Die Pumpe |
        A3  | läuft.    |
            +-----+-----+
                  | ja
    """) == [("line 2, box 1", "prose", "Die Pumpe läuft."), ("line 5, label", "caption", "ja")]
