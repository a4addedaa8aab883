import pytest

from docpipe.annotate import annotate
from docpipe.annotate.marks import MAX_SENTENCE
from docpipe.units import Block, Carried, Text, visible_text


def units_of(text, patterns=()):
    return annotate([Block("line 1", "prose", (Text(text),))], "de", patterns).units


@pytest.mark.parametrize("part", ["die Pumpe, ", "die Datei /etc/fstab und ", "a"])
def test_a_sentence_past_the_limit_is_cut_and_nothing_is_lost(part):
    texts = [visible_text(unit.pieces) for unit in units_of(part * 5000)]
    assert max(map(len, texts)) <= MAX_SENTENCE
    assert "".join("".join(texts).split()) == "".join(part.split()) * 5000


def test_a_long_sentence_is_cut_after_a_comma():
    assert all(visible_text(unit.pieces).endswith(",") for unit in units_of("die alte Pumpe, " * 500))


def test_a_pattern_inside_code_leaves_the_code_whole():
    (unit,) = units_of("Die Datei /opt/hydra/start gehört zu hydra.", ["hydra", "x*"])
    assert [piece.text for piece in unit.pieces if isinstance(piece, Carried)] == [
        "/opt/hydra/start",
        "hydra",
    ]
