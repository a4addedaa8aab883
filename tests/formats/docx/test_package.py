import random

import pytest

from docpipe.errors import DocpipeError
from docpipe.formats.docx import read

MAIN = "word/document2.xml"
OLE = b"\xd0\xcf\x11\xe0"


def refusal(data):
    with pytest.raises(DocpipeError) as caught:
        read(data, "manual.docx")
    [line] = str(caught.value).splitlines()
    assert line.startswith("manual.docx: ")
    return line


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"Nur Text", "not a DOCX"),
        (b"PK\x03\x04 and no more", "damaged"),
        (OLE, ".doc"),
        (OLE + "EncryptedPackage".encode("utf-16-le"), "password"),
    ],
)
def test_other_files_get_one_line_with_the_cause(data, cause):
    assert cause in refusal(data)


@pytest.mark.parametrize(
    ("main", "cause"),
    [
        (b"<a>", "not well-formed"),
        (b"<workbook/>", "no Word document"),
        (b'<!DOCTYPE a [<!ENTITY e "text">]><a>&e;</a>', "DOCTYPE"),
        (b"<a>" * 300 + b"</a>" * 300, "nested"),
    ],
    ids=["cut short", "spreadsheet", "doctype", "deep"],
)
def test_a_bad_main_part_gets_one_line_with_the_cause(word, main, cause):
    assert cause in refusal(word.packed(word.of("[Text]").parts | {MAIN: main}).data)


def test_a_zip_bomb_is_refused(word):
    assert "ZIP bomb" in refusal(word.packed(word.of("[Text]").parts | {"a.bin": bytes(20 * 2**20)}).data)


def test_part_names_match_in_any_case_and_xml_in_any_encoding(word):
    parts = word.of("[Tür]").parts
    parts[MAIN.upper()] = parts.pop(MAIN).decode().encode("utf-16")
    assert word.packed(parts).translated("Door").texts == ["Door"]


def test_a_flipped_byte_is_refused_or_harmless(word):
    source, chance = word.of("[Text]").data, random.Random(1)
    for position in range(len(source)):
        data = bytearray(source)
        data[position] ^= chance.randrange(1, 256)
        try:
            read(bytes(data), "manual.docx")
        except DocpipeError:
            continue
        assert word(bytes(data)).case_swapped().texts == ["tEXT"]
