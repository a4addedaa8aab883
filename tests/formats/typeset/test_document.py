"""Whole files: small ones written here, the samples, and a real manual."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from docpipe.errors import DocpipeError
from docpipe.formats.typeset import read
from docpipe.units import Text, visible_text

ROOT = Path(__file__).parents[3]
SHARED = ROOT.parent / "shared"
DEBIAN = SHARED / "manuals" / "debian-reference.de.txt"
MANUALS = [
    *sorted((ROOT / "samples").glob("*.txt")),
    SHARED / "cases" / "typeset" / "columns.txt",
    SHARED / "cases" / "typeset" / "flowchart.txt",
    SHARED / "formats" / "md" / "spec.txt",
    SHARED / "formats" / "md" / "pipe-tables.txt",
    DEBIAN,
]
PARAGRAPH = "Schalten Sie die Anlage aus, bevor Sie die Abde-\nckung öffnen.\n\nTür schließen.\n"


def load(path: Path) -> bytes:
    if not path.exists():
        pytest.skip(f"{path.name} is shared data, which is not beside this checkout")
    return path.read_bytes()


def texts(data: bytes) -> list[str]:
    return [visible_text(block.pieces) for block in read(data, "a.txt").blocks]


def translate(data: bytes, change: Callable[[str], str]) -> bytes:
    document = read(data, "a.txt")
    return document.write([(Text(change(visible_text(block.pieces))),) for block in document.blocks], "en")


def stretch(text: str) -> str:
    return " ".join(word + "q" * (len(word) // 3) for word in reversed(text.split(" ")))


def letters(text: str) -> Counter[str]:
    """All but the letter that `stretch` adds."""
    return Counter(sign for sign in text if sign.isalnum() and sign != "q")


def drawings(text: str) -> list[list[str]]:
    chunks = re.split(r"\n(?: *\n)+", text.replace("\xa0", " "))
    return [chunk.splitlines() for chunk in chunks if re.match(r" *\+---", chunk)]


def loose_ends(rows: list[str]) -> int:
    """Bars with nothing drawn above or below them."""
    grid = [row.ljust(max(map(len, rows))) for row in ("", *rows, "")]
    return sum(
        grid[y - 1][x] not in "|+-" or grid[y + 1][x] not in "|+-v"
        for y, row in enumerate(grid)
        for x, sign in enumerate(row)
        if sign == "|"
    )


@pytest.mark.parametrize("path", MANUALS, ids=lambda path: path.name)
def test_unchanged_translations_give_the_file_back(path: Path) -> None:
    assert translate(load(path), str) == load(path)


@pytest.mark.parametrize("path", MANUALS, ids=lambda path: path.name)
def test_longer_text_loses_nothing_and_leaves_frames_closed(path: Path) -> None:
    source, output = load(path).decode(), translate(load(path), stretch).decode()
    assert output != source
    assert letters(output) == letters(source)
    for before, after in zip(drawings(source), drawings(output), strict=True):
        # Bars in a cell's text count too, so the source has some.
        assert loose_ends(after) <= loose_ends(before) + sum("||" in row for row in before)
        if len(set(map(len, before))) == 1:
            assert len(set(map(len, after))) == 1


def test_a_real_manual_keeps_its_commands_and_none_of_its_prose() -> None:
    output = translate(load(DEBIAN), lambda text: "…").decode()
    command = re.compile(r"^[ \xa0]+[$#] [a-z].*", re.MULTILINE)
    assert command.findall(output) == command.findall(load(DEBIAN).decode())
    left = [line for line in output.splitlines() if not command.match(line)]
    assert [line for line in left if re.search(r"[äöüß]|\b(?:und|der|Sie|ist|mit|von)\b", line)] == []


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_encoding_and_line_ends_change_nothing_and_are_kept(encoding: str, ending: str) -> None:
    expected = translate(PARAGRAPH.encode(), stretch).decode().replace("\n", ending)
    assert translate(PARAGRAPH.replace("\n", ending).encode(encoding), stretch) == expected.encode(encoding)


def test_decomposed_umlauts_read_as_composed_ones() -> None:
    assert texts(unicodedata.normalize("NFD", PARAGRAPH).encode()) == texts(PARAGRAPH.encode())


def test_page_breaks_and_a_missing_last_line_end_are_kept() -> None:
    assert translate(b"Erste Seite.\n\fZweite Seite.", str.upper) == b"ERSTE SEITE.\n\fZWEITE SEITE."


def test_a_line_end_in_a_translation_is_a_space() -> None:
    assert translate(b"  Ein Satz.\n", lambda text: "One\nsentence.") == b"  One sentence.\n"


def test_a_file_past_the_limit_is_refused() -> None:
    with pytest.raises(DocpipeError, match="a.txt: .* split it"):
        read(b"\n" * 2_000_001, "a.txt")


def test_soft_hyphens_and_overstruck_letters_take_no_column() -> None:
    table = "+-----------+-----+\n| Abdeckung | Tür |\n+-----------+-----+\n"
    for saved in ("Ab\xadde\xadckung ", "Ab\xaddeckung", "A\bAbdeckung ", "Abdeckung\xa0"):
        assert texts(table.replace("Abdeckung ", saved).encode()) == ["Abdeckung", "Tür"]


def test_decomposed_umlauts_between_tabs_are_composed() -> None:
    assert texts(unicodedata.normalize("NFD", "Tür\tÖl\n").encode()) == ["Tür", "Öl"]


def test_binary_data_is_refused() -> None:
    with pytest.raises(DocpipeError, match="binary"):
        read(bytes(range(256)), "a.txt")


FRAGMENTS = [
    *[
        "\n",
        "\n",
        "\n",
        "\n\n",
        " ",
        "  ",
        "      ",
        "\t",
        "\f",
        "|",
        "| ",
        "+",
        "-----",
        "+------+",
        "*",
        "- ",
    ],
    *[
        "Pumpe",
        "und",
        "die Tür ist zu.",
        "Abde-",
        "1. ",
        "2.1  ",
        "A3",
        ":",
        "......",
        "$ ls",
        "/",
        "v",
        "漢",
        "\n\nSeite 2\n\f",
        "\n|--|--|\n",
        "\xad",
        "\xa0",
        "40 W",
    ],
]


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.lists(st.sampled_from(FRAGMENTS), max_size=60).map("".join))
def test_no_layout_loses_or_doubles_a_letter(source: str) -> None:
    assert translate(source.encode(), str) == source.encode()
    assert letters(translate(source.encode(), stretch).decode()) == letters(source)
