import pytest

from docpipe.errors import DocpipeError
from docpipe.formats.html import read
from docpipe.translators.trial import Copy
from docpipe.units import Text


@pytest.mark.parametrize(
    ("declared", "encoding", "true"),
    [
        ("UTF-8", "utf-8", "UTF-8"),
        ("iso-8859-1", "utf-8", "utf-8"),
        ("iso-8859-1", "utf-8-sig", "utf-8"),
        ("utf-8", "cp1252", "windows-1252"),
        ("iso-8859-1", "cp1252", "windows-1252"),
        ("utf-8", "utf-16", "utf-16"),
        ("utf-16", "utf-8", "utf-8"),
        ("ISO-8859-15", "iso8859-15", "ISO-8859-15"),
        ("macintosh", "mac-roman", "macintosh"),
        ("nonsense", "utf-8", "utf-8"),
        ("hex", "utf-8", "utf-8"),
    ],
)
def test_the_outputs_declarations_are_true(translated, declared, encoding, true):
    form = '<?xml version="1.0" encoding="{0}"?><meta charset="{0}"/><p>{1} €</p>'
    page = form.format(declared, "Tür").encode(encoding)
    assert translated(page) == form.format(true, "tÜR").encode(encoding)
    assert translated(page, Copy) == page


def test_a_missing_declaration_is_added(translated):
    output = translated("<head></head>Tür".encode("cp1252")).decode("cp1252")
    assert (
        output == '<head><meta http-equiv="Content-Type" content="text/html; charset=windows-1252"></head>tÜR'
    )


def test_what_the_encoding_lacks_becomes_a_character_reference():
    document = read(b"<meta charset=latin1>T\xfcr", "page.html")
    assert document.write([(Text("ü“"),)], "en") == b"<meta charset=latin1>\xfc&#8220;"


def test_binary_data_is_refused():
    with pytest.raises(DocpipeError, match="page.html: this is binary data"):
        read(b"%PDF-1.7 <p>a", "page.html")
