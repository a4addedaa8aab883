import pytest

from docpipe.annotate import annotate, in_target_language
from docpipe.units import Block, Text


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Do not open the cover while it is running.", {1}),
        ("Do not open the cover while it is running. See above.", {1, 2}),
        ("Do not open the cover while it is running. Deckel zuklappen.", {1}),
        ("Die Pumpe ist aus. Do not open the cover while it is running.", {2}),
        ("Out of Memory Fehler beheben", set()),
        ("End of File", set()),
        ("Meldung „This is not the end of the file“ quittieren", set()),
        ("Die Meldung This is not the end of the file erscheint.", set()),
        ("Option Do not ask for this again wählen", set()),
    ],
)
def test_only_clear_english_is_left_alone(text, expected):
    units = annotate([Block("line 1", "prose", (Text(text),))], "de").units
    assert in_target_language(units, "de", "en-GB") == expected
