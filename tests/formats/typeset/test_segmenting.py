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


@pytest.mark.parametrize(
    "rows",
    [
        "Hydraulischer  Täglich\nDruck          prüfen\n",
        "Druck im Tank  Täglich am linken\nZwei           Manometer ablesen.\n",
    ],
)
def test_a_wrapped_first_cell_is_one_row(rows: str) -> None:
    assert len(texts(f"Teil           Aufgabe\n{rows}")) == 4


def test_short_rows_under_a_full_first_cell_stay_rows() -> None:
    assert len(texts("Teil        Aufgabe\nHauptventil  Sperrt ab\nPumpe        Fördert Öl\n")) == 6


def test_a_contents_entry_has_the_role_of_what_it_points_to() -> None:
    title = "Was Sie tun können, wenn die Pumpe nach dem Einschalten nicht anläuft und auch nicht brummt"
    blocks = found(f"2.1 {title}\n2.2 Pflege\n\nDie Teile ....... 7\n\n2.1 {title}\n\nTabelle 1: Die Teile\n")
    assert [role for _, role, _ in blocks] == ["heading", "heading", "caption", "heading", "caption"]


def test_contents_in_columns_have_the_role_of_their_headings() -> None:
    blocks = found("Wartung\t3\nLagerung\t9\n\nWartung\n=======\n\nLagerung\n========\n")
    assert {role for _, role, _ in blocks} == {"heading"}


def test_a_no_break_space_may_follow_a_number() -> None:
    assert found("4.2\xa0Filter wechseln\n") == [("line 1", "heading", "Filter wechseln")]


@pytest.mark.parametrize("listing", ["The drive is not ready.", "* hard nofile unlimited"])
def test_announced_messages_and_settings_are_not_text(listing: str) -> None:
    intro = (
        "Wenn die Karte nicht im Schacht ist und Sie mit der Arbeit beginnen, sehen Sie auf dem Schirm dies:"
    )
    assert texts(f"{intro}\n\n    {listing}\n\nDas ist mit der Karte zu beheben.\n")[1:] == [
        "Das ist mit der Karte zu beheben."
    ]


def test_english_prose_is_told_from_its_listings() -> None:
    assert texts("""
        # Starting

        Before you start the pump, type:

            pump --prime

        the valve has to be open

        ```
        This is what it prints.
        ```
    """) == ["Starting", "Before you start the pump, type:", "the valve has to be open"]


def test_a_bar_that_touches_a_word_still_parts_cells() -> None:
    assert texts("Teil |Menge\n-----|-----\nPumpe|    5\n") == ["Teil", "Menge", "Pumpe"]
