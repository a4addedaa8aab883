import pytest

from docpipe.annotate import detect_language


@pytest.mark.parametrize(
    ("text", "language"),
    [
        ("Schalten Sie die Pumpe aus.", "de"),
        ("SCHALTEN SIE DIE PUMPE AUS", "de"),
        ("Switch off the pump before you open it.", "en"),
        ("Wenn die Meldung „out of memory“ erscheint, ist der Speicher voll.", "de"),
    ],
)
def test_common_words_give_the_language_away(text: str, language: str) -> None:
    assert detect_language(text) == language


@pytest.mark.parametrize(
    "text", ["", "12 34", "Flanschmutter", "Avaa kansi ja sulje venttiili nyt heti. " * 9]
)
def test_no_evidence_gives_no_language(text: str) -> None:
    assert detect_language(text) is None
