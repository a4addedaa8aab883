"""Page breaks, running heads and feet, and what crosses them."""

import re
from collections import Counter
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from docpipe.formats.typeset import read
from docpipe.units import Text, visible_text

SAMPLE = Path(__file__).parents[3] / "samples" / "presse.txt"
HEAD = "Handbuch                           Presse"
TOP, RULE, BOTTOM = "┌───────┬──────────┐\n", "├───────┼──────────┤\n", "└───────┴──────────┘\n"
HEADING = f"{TOP}│ Teil  │ Zweck    │\n{RULE}"


def paged(*pages: str, page_break: str = "\f") -> str:
    return page_break.join(f"{HEAD}\n\n{page}\n\n{f'Seite {n}':>41}\n" for n, page in enumerate(pages, 1))


def texts(source: str) -> list[str]:
    blocks = read(source.encode(), "a.txt").blocks
    return [visible_text(block.pieces) for block in blocks if "running" not in block.location]


def translate(source: str, translations: dict[str, str]) -> str:
    document = read(source.encode(), "a.txt")
    old = [visible_text(block.pieces) for block in document.blocks]
    assert set(translations) <= set(old)
    return document.write([(Text(translations.get(text, text)),) for text in old], "en").decode()


@pytest.mark.parametrize("page_break", ["\f", "\f\n", "\n"])
def test_a_sentence_that_crosses_a_page_break_is_one_block(page_break: str) -> None:
    source = paged("Öffnen Sie die Abde-\n", "ckung der Pumpe.\n", "Ende.\n", page_break=page_break)
    assert texts(source) == ["Öffnen Sie die Abdeckung der Pumpe.", "Ende."]
    assert translate(source, {}) == source


def test_the_page_break_comes_back_inside_the_translation() -> None:
    source = paged("Schalten Sie vor jeder Wartung zuerst die\n", "Pumpe aus.\n")
    english = "Before any maintenance, always switch off the pump."
    assert translate(source, {texts(source)[0]: english}) == paged(
        "Before any maintenance, always switch off\n", "the pump.\n"
    )


def test_a_heading_does_not_run_on_into_the_next_page() -> None:
    assert texts(paged("Wartung\n", "Die Pumpe läuft.\n")) == ["Wartung", "Die Pumpe läuft."]


def test_a_running_head_is_translated_once_and_keeps_its_edges() -> None:
    source = paged("Ja.\n", "Nein.\n", "Ende.\n")
    blocks = read(source.encode(), "a.txt").blocks
    assert [visible_text(block.pieces) for block in blocks].count("Handbuch") == 1
    output = translate(source, {"Handbuch": "User manual", "Presse": "Press", "Seite 2": "Page 2"})
    assert output.count("User manual".ljust(36) + "Press\n") == 3
    assert f"\n{'Page 2':>41}\n" in output


def test_a_head_that_changes_with_the_chapter_is_known_by_its_number() -> None:
    source = "Wartung              7\n\nSchalten Sie die\n\f8             Lagerung\n\nPumpe aus.\n"
    assert texts(source) == ["Schalten Sie die Pumpe aus."]


def test_a_foot_stays_on_its_line() -> None:
    source = paged("Schalten Sie vor jeder Wartung zuerst die\nPumpe aus.\n\n\n", "Ende.\n")
    for english in ("Stop it.", "Switch off the pump now. " * 5):
        assert translate(source, {texts(source)[0]: english}).count("\n") == source.count("\n")


@pytest.mark.parametrize(("closing", "opening"), [("", ""), ("", HEADING), (BOTTOM, HEADING)])
def test_a_table_that_spans_pages_is_one_table(closing: str, opening: str) -> None:
    source = paged(f"{HEADING}│ Pumpe │ Füllt den│\n{closing}", f"{opening}│       │ Tank.    │\n{BOTTOM}")
    assert texts(source) == ["Teil", "Zweck", "Pumpe", "Füllt den Tank."]
    assert translate(source, {}) == source
    output = translate(source, {"Teil": "Component"})
    assert output.count("│ Component │") == source.count("│ Teil ")
    assert len({len(line) for line in output.splitlines() if line[:1] in tuple("┌│├└")}) == 1
    assert output.count("└") == source.count("└")


def test_rows_on_either_side_of_a_closed_page_stay_apart() -> None:
    rows = f"│ Pumpe │ Füllt    │\n{RULE}│ Motor │ Treibt   │\n"
    source = paged(HEADING + rows + BOTTOM, f"{HEADING}│ Hahn  │ Sperrt   │\n{BOTTOM}")
    assert texts(source) == ["Teil", "Zweck", "Pumpe", "Füllt", "Motor", "Treibt", "Hahn", "Sperrt"]
    assert translate(source, {"Hahn": "Stopcock"}).count("└──────────┴──────────┘") == 2


@pytest.mark.parametrize("repeats_heading", [False, True])
def test_a_white_space_table_spans_pages_too(repeats_heading: bool) -> None:
    heading = "Code   Ursache\n-----------------------\n"
    source = paged(
        f"{heading}E01    Der Druck ist zu\n", f"{heading * repeats_heading}       hoch.\nE02    Tür auf.\n"
    )
    assert texts(source) == ["Code", "Ursache", "Der Druck ist zu hoch.", "Tür auf."]
    assert translate(source, {"Ursache": "Cause"}) == source.replace("Ursache", "Cause")


def test_a_line_that_only_looks_like_a_repeated_heading_keeps_its_own_text() -> None:
    source = "Code   Grund\n       und Folge\n\fCode   Grund\nE01    Druck\n"
    assert texts(source).count("Code") == 2


@settings(derandomize=True, max_examples=25, deadline=None)
@given(st.integers(3, 70))
def test_no_page_length_loses_or_doubles_a_letter(length: int) -> None:
    lines = SAMPLE.read_text(encoding="utf-8").replace("\f", "").splitlines(keepends=True)
    source = paged(*("".join(lines[top : top + length]) for top in range(0, len(lines), length)))
    blocks = read(source.encode(), "a.txt").blocks
    output = translate(source, {(old := visible_text(block.pieces)): f"{old} qqq qq" for block in blocks})
    assert translate(source, {}) == source
    assert Counter(re.findall(r"[^\Wq]|\f", output)) == Counter(re.findall(r"[^\Wq]|\f", source))
