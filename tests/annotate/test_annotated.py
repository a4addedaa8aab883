from collections import Counter

import pytest
from docpipe_engine.results import Context
from hypothesis import given, settings
from hypothesis import strategies as st

from docpipe.annotate import annotate
from docpipe.translators.inline import translate_pieces
from docpipe.translators.trial import Pseudo, Stretch
from docpipe.units import Block, Carried, Close, Open, Piece, Pieces, Text, Toggled, visible_text


def block(*pieces: Piece) -> Block:
    return Block("paragraph 1", "prose", pieces)


def test_a_span_across_sentences_is_closed_reopened_and_joined_again() -> None:
    annotated = annotate([block(Text("Es "), Open(1), Text("läuft.  Es"), Close(1), Text(" steht."))], "de")
    first, second = (unit.pieces for unit in annotated.units)
    assert first == (Text("Es "), Open(1), Text("läuft."), Close(1))
    assert second == (Open(1), Text("Es"), Close(1), Text(" steht."))
    assert annotated.assemble([first, (Open(1), Text("It"), Close(1), Text(" stops."))]) == [
        (Text("Es "), Open(1), Text("läuft.  It"), Close(1), Text(" stops."))
    ]


def test_units_count_through_the_document_and_skip_what_has_no_words() -> None:
    blocks = [Block("a", "heading", (Text("4.2 Öl"),)), block(Text("E01")), block(Text("Halt! Weiter."))]
    annotated = annotate(blocks, "de")
    assert [(unit.id, unit.location) for unit in annotated.units] == [
        (1, "a"),
        (2, "paragraph 1"),
        (3, "paragraph 1"),
    ]
    assert annotated.assemble([(Text("Oil"),), (Text("Stop!"),), (Text("Go."),)]) == [
        (Text("4.2 Oil"),),
        (Text("E01"),),
        (Text("Stop! Go."),),
    ]


def test_a_found_formula_gets_its_own_markup_back() -> None:
    formula = (Text("U"), Open(1), Text("1"), Close(1), Toggled(2), Text(" = "), Carried(3, "5"))
    annotated = annotate([block(Text("Es gilt "), *formula)], "de")
    found = Carried(4, "U1 = 5", "clause")
    assert annotated.units[0].pieces == (Text("Es gilt "), found)
    assert annotated.assemble([(found, Text(" holds"))]) == [(*formula, Text(" holds"))]


def test_a_footnote_mark_after_the_stop_stays_there() -> None:
    annotated = annotate([block(Text("Halt."), Toggled(1), Text(" Weiter."))], "de")
    assert annotated.assemble([(Text("Stop."),), (Text("Go."),)]) == [
        (Text("Stop."), Toggled(1), Text(" Go."))
    ]


def test_a_wrong_number_of_translations_is_refused() -> None:
    with pytest.raises(ValueError, match="1 units, but 0"):
        annotate([block(Text("Halt."))], "de").assemble([])


FRAGMENTS = [
    "Die ",
    "Pumpe",
    ". ",
    " ",
    "P = ",
    "U * I",
    "/etc/",
    "a.txt",
    "(",
    ")",
    '"',
    "1. ",
    "z. B. ",
    "-",
    "\n",
]


@st.composite
def blocks(draw: st.DrawFn) -> Block:
    pieces: list[Piece] = []
    opened: list[int] = []
    step = st.sampled_from(FRAGMENTS) | st.integers(0, 3) | st.text(max_size=3)
    for code, choice in enumerate(draw(st.lists(step, max_size=30)), start=1):
        if isinstance(choice, str):
            pieces.append(Text(choice))
        elif choice == 0:
            pieces.append(Open(code))
            opened.append(code)
        elif choice == 1 and opened:
            pieces.append(Close(opened.pop()))
        else:
            pieces.append(Toggled(code) if choice == 2 else Carried(code, "7" * (code % 2)))
    return block(*pieces, *map(Close, reversed(opened)))


def single_codes(pieces: Pieces) -> Counter[Piece]:
    return Counter(piece for piece in pieces if isinstance(piece, Toggled | Carried))


@settings(derandomize=True, max_examples=200, deadline=None)
@given(blocks())
def test_the_filter_gets_back_its_own_codes_and_no_others(source: Block) -> None:
    annotated = annotate([source], "de")
    assert annotated.assemble([unit.pieces for unit in annotated.units]) == [source.pieces]
    for translator in (Stretch(), Pseudo()):
        translations = [translate_pieces(translator, unit.pieces, Context())[0] for unit in annotated.units]
        (result,) = annotated.assemble(translations)
        assert single_codes(result) == single_codes(source.pieces)
        assert {p for p in result if isinstance(p, Open)} <= set(source.pieces)
    assert visible_text(result).upper() == visible_text(source.pieces).upper()
