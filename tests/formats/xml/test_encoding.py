import pytest
from lxml import etree

from docpipe.formats.xml import read
from docpipe.units import Text


@pytest.mark.parametrize(
    ("declared", "actual"),
    [
        ("UTF-8", "utf-8-sig"),
        ("UTF-8", "cp1252"),
        ("UTF-8", "utf-16"),
        ("UTF-16", "utf-16"),
        ("UTF-16", "utf-8"),
        ("ISO-8859-1", "utf-8"),
        ("ISO-8859-1", "cp1252"),
        ("ISO-8859-15", "iso8859-15"),
        ("US-ASCII", "cp1252"),
        ("unicode_escape", "utf-8"),
        ("ANSI", "cp1252"),
        ("", "cp1252"),
        (None, "cp1252"),
    ],
)
def test_text_is_read_as_it_was_saved_and_the_output_declares_the_truth(declared, actual):
    encoding = f' encoding="{declared}"' if declared else ""
    declaration = "" if declared is None else f'<?xml version="1.0"{encoding}?>\r\n'
    data = f'{declaration}<topic id="t"><title>Öl für 5 €</title></topic>'.encode(actual)
    document = read(data, "a.dita")
    assert document.blocks[0].pieces == (Text("Öl für 5 €"),)
    assert document.write([document.blocks[0].pieces], "en") == data
    written = document.write([(Text("Öl → 5 € & more"),)], "en")
    assert etree.fromstring(written).findtext("title") == "Öl → 5 € & more"
