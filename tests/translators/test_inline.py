import re
from collections import Counter
from dataclasses import dataclass

import pytest
from docpipe_engine.results import Context, Link, Protected, Translation
from hypothesis import given, settings
from hypothesis import strategies as st

from docpipe.translators.inline import translate_pieces
from docpipe.translators.trial import Copy, Pseudo, Stretch
from docpipe.units import Carried, Close, Open, Piece, Pieces, Text, Toggled, visible_text


def parse(markup: str) -> Pieces:
    """<1>span</1>, <2/> toggled, {3:text} carried."""
    pieces: list[Piece] = []
    for opened, closed, toggled, carried, shown, text in re.findall(
        r"<(\d)>|</(\d)>|<(\d)/>|\{(\d):(.*?)\}|([^<{]+)", markup
    ):
        if opened or closed:
            pieces.append(Open(int(opened)) if opened else Close(int(closed)))
        elif toggled or carried:
            pieces.append(Toggled(int(toggled)) if toggled else Carried(int(carried), shown))
        else:
            pieces.append(Text(text))
    return tuple(pieces)


@dataclass(frozen=True)
class Scripted:
    """In the script, [word=source+source] is a linked word."""

    script: str

    def translate(self, text: str, protected: tuple[Protected, ...], context: Context) -> Translation:
        target, links = "", []
        for word, sources, unlinked in re.findall(r"\[(.*?)=(.*?)\]|([^\[]+)", self.script):
            if word:
                ranges = tuple((text.index(s), text.index(s) + len(s)) for s in sources.split("+"))
                links.append(Link(len(target), len(target) + len(word), ranges))
            target += word or unlinked
        return Translation(target, tuple(links), "full")


@dataclass(frozen=True)
class Fixed:
    translation: Translation

    def translate(self, text: str, protected: tuple[Protected, ...], context: Context) -> Translation:
        return self.translation


CASES = {
    "span follows its word": ("Pumpe <1>prüfen</1>", "[Check=prüfen] [pump=Pumpe]", "<1>Check</1> pump"),
    "span goes on across inserted words": (
        "<1>Pumpe startet</1> neu",
        "[pump=Pumpe] does [start=startet] [again=neu]",
        "<1>pump does start</1> again",
    ),
    "span opens again where its words part": (
        "Öl <1>nie mischen</1>",
        "[mix=mischen] [oil=Öl] [never=nie]",
        "<1>mix</1> oil <1>never</1>",
    ),
    "quotes stay outside": ("Bei „<1>Stopp</1>“", "[At=Bei] [“Stop”=„Stopp“]", "At “<1>Stop</1>”"),
    "spaces stay outside": ("<1>Öl </1>prüfen", "[Check=prüfen] [oil=Öl] now", "Check <1>oil</1> now"),
    "whole sentence": ("<1>Öl prüfen!</1>", "Do [check=prüfen] it!", "<1>Do check it!</1>"),
    "all but the stop": ("<1>Öl</1>.", "The [oil=Öl].", "<1>The oil</1>."),
    "most of a word": ("<1>Gerä</1>t an", "[device=Gerät] [on=an]", "<1>device</1> on"),
    "little of a word": ("Ger<1>ä</1>t an", "[device=Gerät] [on=an]", "device on"),
    "subscript": ("CO<1>2</1>-Fühler", "[CO2 sensor=CO2-Fühler]", "CO<1>2</1> sensor"),
    "part of a compound": ("<1>Öl</1>filter", "[oil=Öl] [strainer=filter]", "<1>oil</1> strainer"),
    "particle": ("Schalte <1>aus</1> jetzt", "[Stop=Schalte+aus] [now=jetzt]", "<1>Stop</1> now"),
    "toggle after a word": ("Öl<1/> prüfen", "[Check=prüfen] [oil=Öl] now", "Check oil<1/> now"),
    "toggles before a word": ("Öl <2/><1/>prüfen", "Do [check=prüfen] [oil=Öl]", "Do <2/><1/>check oil"),
    "toggles at the ends": ("<1/>Öl prüfen<2/>", "[Check=prüfen] [oil=Öl]", "<1/>Check oil<2/>"),
    "toggle of a dropped word": ("Prüfen Sie<1/> Öl", "[Check=Prüfen] [oil=Öl]", "Check<1/> oil"),
    "toggle in its own span": ("Öl<1><2/></1> da", "[is=da] [oil=Öl]", "is oil<1><2/></1>"),
    "equal carried texts": ("{1:5} von {2:5}", "5 of 5", "{1:5} of {2:5}"),
    "carried without link": ("<1>{2:F2}</1> drücken", "Press F22 or F2", "Press F22 or <1>{2:F2}</1>"),
    "carried lost": ("{1:F2} drücken", "Press", "Press {1:F2}"),
    "carried altered": ("{1:F2} drücken", "Press [f2=F2] now", "Press {1:F2} now"),
    "placeholder doubled": ("{1:} drücken", "Press \ufffc\ufffc", "Press {1:}"),
}


@pytest.mark.parametrize(("source", "script", "expected"), CASES.values(), ids=CASES)
def test_codes_go_where_their_words_went(source: str, script: str, expected: str) -> None:
    assert translate_pieces(Scripted(script), parse(source), Context())[0] == parse(expected)


def test_pseudo_keeps_codes_inside_words_in_place() -> None:
    source = parse("Ger<1>ä</1>t<2/>e {3:F2} m<4>2</4>")
    assert translate_pieces(Pseudo(), source, Context())[0] == parse("gER<1>Ä</1>T<2/>E {3:F2} M<4>2</4>")


@st.composite
def sentences(draw: st.DrawFn, words: st.SearchStrategy[str]) -> Pieces:
    pieces: list[Piece] = []
    opened: list[int] = []
    for code, choice in enumerate(draw(st.lists(words | st.integers(0, 3), max_size=20)), start=1):
        if isinstance(choice, str):
            pieces.append(Text(choice))
        elif choice == 0:
            pieces.append(Open(code))
            opened.append(code)
        elif choice == 1 and opened:
            pieces.append(Close(opened.pop()))
        else:
            pieces.append(Toggled(code) if choice == 2 else Carried(code, ["", "a", "a b"][code % 3]))
    return (*pieces, *map(Close, reversed(opened)))


def assert_sound(source: Pieces, result: Pieces) -> None:
    singles = [Counter(p for p in pieces if isinstance(p, Toggled | Carried)) for pieces in (source, result)]
    assert singles[0] == singles[1]
    opened: list[int] = []
    for piece in result:
        if isinstance(piece, Open):
            assert piece in source and piece.code not in opened
            opened.append(piece.code)
        elif isinstance(piece, Close):
            assert opened.pop() == piece.code
        elif isinstance(piece, Text):
            assert "\ufffc" not in piece.text
    assert not opened


QUICK = settings(derandomize=True, max_examples=200, deadline=None)
ANY_SENTENCE = sentences(st.text("ab ,„", max_size=5))
OFFSETS = st.integers(-1, 25)
LINKS = st.builds(Link, OFFSETS, OFFSETS, st.lists(st.tuples(OFFSETS, OFFSETS), max_size=2).map(tuple))


@QUICK
@given(ANY_SENTENCE)
def test_unchanged_text_gives_the_same_pieces(source: Pieces) -> None:
    assert translate_pieces(Copy(), source, Context())[0] == source


@QUICK
@given(ANY_SENTENCE, st.text("ab .\ufffc", max_size=24), st.lists(LINKS, max_size=8))
def test_no_translator_can_lose_double_or_badly_nest_a_code(
    source: Pieces, text: str, links: list[Link]
) -> None:
    translator = Fixed(Translation(text, tuple(links), "words"))
    assert_sound(source, translate_pieces(translator, source, Context())[0])


@QUICK
@given(sentences(st.sampled_from([" Öl ", " Pumpe, ", " prüfen "])))
def test_reordering_keeps_every_span_and_the_translated_text(source: Pieces) -> None:
    result, translation = translate_pieces(Stretch(), source, Context())
    assert_sound(source, result)
    assert {p for p in result if isinstance(p, Open)} == {p for p in source if isinstance(p, Open)}
    assert visible_text(result) == translation.text.replace("\ufffc", "")
