"""What a person is asked to look at."""

from docpipe.formats.typeset import read
from docpipe.units import Text

BOX = "╔═══════╗\n║ Pumpe ║\n╚═══════╝\n"


def notices(source: str, translation: str) -> list[str]:
    document = read(source.encode(), "a.txt")
    return list(document.notices([(Text(translation),), *(block.pieces for block in document.blocks[1:])]))


def test_a_box_that_grew_is_named() -> None:
    assert notices(BOX, "Circulating pump") == [
        "line 2, box 1: the box grew by 6 columns and 1 line; check the drawing"
    ]


def test_a_box_whose_text_fits_is_not() -> None:
    assert notices(BOX, "Pump") == []


def test_a_table_is_named_only_if_it_passes_the_margin() -> None:
    table = "+------+----+\n| Teil | Öl |\n+------+----+\n"
    assert notices(table, "Part of the pump") == []
    assert notices(table, "x" * 70) == ["line 2: 1 table grew past the right margin"]


def test_a_page_that_grew_too_long_is_named() -> None:
    source = "Schalten Sie die Pumpe und den\nMotor aus.\n\fEnde.\n"
    assert notices(source, "Switch it off. " * 20) == [
        "line 3: 1 page ending there grew past the page length"
    ]
