from docpipe_engine.results import Context, Link, Protected

from docpipe.translators.trial import Copy, Pseudo, Stretch

SENTENCE = "Größe aus a b.txt lesen"
FILE_NAME = (Protected(10, 17),)


def test_copy_changes_nothing() -> None:
    assert Copy().translate(SENTENCE, FILE_NAME, Context()).text == SENTENCE


def test_pseudo_swaps_case_but_keeps_length_and_protected_text() -> None:
    assert Pseudo().translate(SENTENCE, FILE_NAME, Context()).text == "gRÖßE AUS a b.txt LESEN"


def test_stretch_reverses_and_lengthens_words_and_moves_protected_text_whole() -> None:
    translation = Stretch().translate(SENTENCE, FILE_NAME, Context())
    assert translation.text == "lesennn a b.txt auss Größeee"
    assert translation.links[:2] == (Link(0, 7, ((18, 23),)), Link(8, 15, ((10, 17),)))
