import codecs

import pytest

from docpipe.errors import DocpipeError
from docpipe.formats.decoding import decode

TEXT = "Tür öffnen.\r\nGerät prüfen.\nGröße\r"


@pytest.mark.parametrize(
    ("bom", "encoding"),
    [
        (b"", "utf-8"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (codecs.BOM_UTF32_LE, "utf-32-le"),
        (b"", "utf-16-le"),
        (b"", "utf-16-be"),
        (b"", "cp1252"),
        (b"", "latin-1"),
    ],
)
def test_text_is_read_and_written_as_it_was_saved(bom: bytes, encoding: str) -> None:
    decoded = decode(bom + TEXT.encode(encoding), "a.txt")
    assert decoded.text == TEXT
    assert decoded.encode("Maß") == bom + "Maß".encode(encoding)


def test_windows_quotes_are_read_as_quotes() -> None:
    assert decode("„Stopp“ – 5 €".encode("cp1252"), "a.txt").text == "„Stopp“ – 5 €"


def test_text_that_does_not_fit_the_code_page_becomes_marked_utf8() -> None:
    assert decode(TEXT.encode("cp1252"), "a.txt").encode("5 Ω") == "5 Ω".encode("utf-8-sig")


def test_an_empty_file_is_empty_text() -> None:
    assert decode(b"", "a.txt").text == ""


@pytest.mark.parametrize("data", [b"%PDF-1.7\n", b"PK\x03\x04abc", bytes(range(256)), bytes(64)])
def test_binary_data_is_refused(data: bytes) -> None:
    with pytest.raises(DocpipeError, match=r"a\.txt: this is binary"):
        decode(data, "a.txt")


@pytest.mark.parametrize(
    "data",
    [
        "Tür öffnen\n".encode() + "Gerät".encode("cp1252"),
        "Titel\nGerät prüfen".encode("cp850"),
        "Titel\nGerät prüfen".encode("mac-roman"),
        "Titel\nGerät".encode("utf-16")[:-1],
    ],
)
def test_damaged_or_foreign_encodings_are_refused_with_their_line(data: bytes) -> None:
    with pytest.raises(DocpipeError, match=r"a\.txt, line 2: .* save it as UTF-8"):
        decode(data, "a.txt")
