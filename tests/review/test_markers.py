import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from docpipe.review.markers import MarkerError, Markers
from docpipe.units import Carried, Close, Open, Text, Toggled

TORQUE = Carried(9, "40 Nm")
SOURCE = (
    Text("Die "),
    Open(7),
    Text("Mutter"),
    Close(7),
    Toggled(4),
    Text(" mit "),
    TORQUE,
    Text(" anziehen."),
)
AWKWARD = [
    "<1>",
    "</1>",
    "<2/>",
    "{3}",
    "{U+0041}",
    "\\",
    "{",
    "}",
    "<",
    ">",
    "1",
    " ",
    "\n",
    "\t",
    "\u2028",
    "ä",
]
texts = st.lists(st.sampled_from(AWKWARD), min_size=1, max_size=6).map("".join).map(Text)


def test_markers_are_numbered_within_the_unit():
    assert Markers(SOURCE).render(SOURCE) == "Die <1>Mutter</1><2/> mit {3} anziehen."


def test_markers_move_and_spans_may_repeat():
    parsed = Markers(SOURCE).parse("{3}<1>a</1><2/><1>b</1>")
    assert parsed == (TORQUE, Open(7), Text("a"), Close(7), Toggled(4), Open(7), Text("b"), Close(7))


@settings(derandomize=True, max_examples=300, deadline=None)
@given(texts, texts, texts, texts)
def test_text_that_looks_like_markers_comes_back_as_text(first, second, third, fourth):
    pieces = (first, Open(1), second, Close(1), third, TORQUE, fourth)
    line = Markers(pieces).render(pieces)
    assert line.splitlines() == [line.strip(" \t")]
    assert Markers(pieces).parse(line) == pieces


def test_a_windows_path_is_typed_as_it_is():
    assert Markers(()).parse(r"See \\server\new\table") == (Text(r"See \\server\new\table"),)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("<2/>", r"\{3\} is missing"),
        ("<2/>{3}{3}", r"\{3\} is repeated"),
        ("<2/>{3}{4}", r"\{4\} is not in the source"),
        ("<2/>{3}<1>", "</1> is missing"),
        ("<2/>{3}</1>", "</1> is out of place"),
        ("<2/>{3}<1><1></1></1>", "<1> opens twice"),
        ("<2/>{3}\x07", "cannot hold"),
        ("<2/>{3}{U+D800}", "cannot hold"),
        ("<2/>{3}{U+FFFFFF}", "not in the source"),
    ],
)
def test_broken_markers_are_refused(line, cause):
    with pytest.raises(MarkerError, match=cause):
        Markers(SOURCE).parse(line)
