"""How new text is set in the old layout."""

from textwrap import dedent

from docpipe.formats.typeset import read
from docpipe.units import Text, visible_text


def check(source: str, translations: dict[str, str], expected: str) -> None:
    document = read(dedent(source).encode(), "a.txt")
    texts = [visible_text(block.pieces) for block in document.blocks]
    assert set(translations) <= set(texts)
    output = document.write([(Text(translations.get(text, text)),) for text in texts], "en")
    assert output.decode() == dedent(expected)


def test_an_item_hangs_within_the_margin() -> None:
    check(
        "a)  Lösen Sie die vier Schrauben an der oberen\n    Rückwand.\n",
        {"Lösen Sie die vier Schrauben an der oberen Rückwand.": "Loosen the screws. " * 3},
        "a)  Loosen the screws. Loosen the screws.\n    Loosen the screws.\n",
    )


def test_one_line_paragraphs_are_not_wrapped() -> None:
    german, english = "Die Pumpe ist sehr laut. " * 8 + "Ende.", "The pump is very loud. " * 12 + "End."
    check(f"{german}\nKurz.\n", {german: english, "Kurz.": english}, f"{english}\n{english}\n")


def test_rules_fit_the_new_heading() -> None:
    check(
        "=======\nWartung\n=======\n", {"Wartung": "Maintenance"}, "===========\nMaintenance\n===========\n"
    )


def test_a_centred_heading_stays_centred() -> None:
    check(
        f"Ja.\n\n{'Pflege':^72}\n",
        {"Pflege": "Taking care of"},
        f"Ja.\n\n{'Taking care of':^72}".rstrip() + "\n",
    )


def test_page_numbers_stay_aligned() -> None:
    check(
        "1  Pflege ..............  3\n2  Öl .................. 12\n",
        {"Pflege": "Care", "Öl": "Oil and other lubricants"},
        "1  Care ................  3\n2  Oil and other\n   lubricants .......... 12\n",
    )


def test_tabs_are_kept() -> None:
    check("1.\tTür öffnen.\n", {"Tür öffnen.": "Open the door."}, "1.\tOpen the door.\n")
    check("Hydraulikpumpe\tim Keller\n", {"Hydraulikpumpe": "Pump"}, "Pump\tim Keller\n")


def test_a_white_space_table_grows_and_keeps_numbers_flush_right() -> None:
    check(
        """
        Teil  Menge  Ort
        ----  -----  ------
        Rohr     12  Keller
        Hahn    100  Dach
        """,
        {"Menge": "Quantity", "Hahn": "Stop cock"},
        """
        Teil  Quantity  Ort
        ----  --------  ------
        Rohr        12  Keller
        Stop       100  Dach
        cock
        """,
    )


def test_a_table_with_spanning_cells_grows_both_ways() -> None:
    check(
        """
        ┌──────┬───────────────┐
        │ Teil │ Maße          │
        │      ├────────┬──────┤
        │      │ Breite │ Höhe │
        └──────┴────────┴──────┘
        """,
        {"Maße": "Dimensions of the whole unit", "Höhe": "Height", "Teil": "部品"},
        """
        ┌──────┬─────────────────┐
        │ 部品 │ Dimensions of   │
        │      │ the whole unit  │
        │      ├────────┬────────┤
        │      │ Breite │ Height │
        └──────┴────────┴────────┘
        """,
    )


def test_a_row_shrinks_around_shorter_text() -> None:
    check(
        "+-----+-------+\n| Öl  | nicht |\n|     | mehr  |\n+-----+-------+\n",
        {"nicht mehr": "none"},
        "+-----+-------+\n| Öl  | none  |\n+-----+-------+\n",
    )


def test_connectors_still_meet_their_boxes() -> None:
    check(
        """
            +-------+ ja +------+
        A1  | Läuft |--->| Ende |<--+
            +---+---+    +------+   |
                |                   |
                +-------------------+
        """,
        {"Läuft": "Running or not", "ja": "yes", "Ende": "Finish"},
        """
            +---------+ yes +--------+
        A1  | Running |---->| Finish |<--+
            | or not  |     |        |   |
            +---+-----+     +--------+   |
                |                        |
                +------------------------+
        """,
    )


def test_a_framed_note_keeps_its_title_and_list() -> None:
    check(
        """
        *******************
        *     WARNUNG     *
        * Bitte beachten: *
        * - Abstand       *
        *******************
        """,
        {"WARNUNG": "WARNING!!", "Abstand": "Keep your distance"},
        """
        *******************
        *    WARNING!!    *
        * Bitte beachten: *
        * - Keep your     *
        *   distance      *
        *******************
        """,
    )


def test_a_number_stays_with_its_unit() -> None:
    german = "Die Lampe in der oberen Tür braucht nur sehr\nwenig Strom.\n"
    check(
        german,
        {" ".join(german.split()): "The lamp in the top door draws at most a 40 W load."},
        "The lamp in the top door draws at most a\n40 W load.\n",
    )


def test_columns_lined_up_by_tabs_keep_their_tabs() -> None:
    check(
        "Teil\t\tZweck\nHauptventil\tSperren\n",
        {"Teil": "Component", "Hauptventil": "Valve"},
        "Component\tZweck\nValve\t\tSperren\n",
    )


def test_bars_that_do_not_line_up_keep_one_line_a_row() -> None:
    check(
        "| Teil | Zweck |\n|--|--|\n|Hauptventil|Sperren|\n",
        {"Teil": "Component", "Sperren": "Shuts off the flow"},
        "| Component | Zweck |\n|--|--|\n|Hauptventil|Shuts off the flow|\n",
    )
