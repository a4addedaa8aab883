"""The promises that every filter keeps. A new format adds its sample to SAMPLES."""

import re
from collections import Counter
from pathlib import Path

import pytest

import docpipe
from docpipe.errors import DocpipeError
from docpipe.formats import FILTERS, read_document
from docpipe.units import Carried, Close, Open, Text, Toggled, visible_text

SAMPLES = ["presse.docx", "presse.txt"]


@pytest.fixture(params=SAMPLES)
def sample(request, samples):
    return samples / request.param


def read(path):
    return read_document(path.read_bytes(), path.name)


def translated(sample, engine, folder):
    report = docpipe.translate(sample, source_language="de", engine=engine, output=folder)
    assert report.problems == ()
    return report.documents[0]


def letters(blocks):
    """Blind to the way a filter wraps, hyphenates and cuts its blocks."""
    text = "".join(
        piece.text for block in blocks for piece in block.pieces if not isinstance(piece, Open | Close)
    )
    return Counter(filter(str.isalpha, text))


def test_every_filter_has_a_sample():
    assert {FILTERS[Path(name).suffix] for name in SAMPLES} == set(FILTERS.values())


def test_the_extension_counts_in_any_letter_case(sample):
    assert read_document(sample.read_bytes(), sample.name.upper()).blocks == read(sample).blocks


def test_every_block_has_a_location_and_well_nested_positive_codes(sample):
    blocks = read(sample).blocks
    assert len(blocks) > 100
    for block in blocks:
        assert block.location
        assert all(piece.code > 0 for piece in block.pieces if not isinstance(piece, Text))
        single = [piece.code for piece in block.pieces if isinstance(piece, Carried | Toggled)]
        assert len(single) == len(set(single))
        unclosed = []
        for piece in block.pieces:
            if isinstance(piece, Open):
                unclosed.append(piece.code)
            elif isinstance(piece, Close):
                assert unclosed.pop() == piece.code
        assert not unclosed


def test_copy_gives_the_same_blocks(sample, tmp_path):
    assert read(translated(sample, "copy", tmp_path).document).blocks == read(sample).blocks


def test_writing_leaves_the_document_fit_to_write_again(sample):
    document = read(sample)
    unchanged = [block.pieces for block in document.blocks]
    shouted = [
        tuple(Text(piece.text.upper()) if isinstance(piece, Text) else piece for piece in pieces)
        for pieces in unchanged
    ]
    first = document.write(unchanged, "en")
    assert document.write(shouted, "fr") != first
    assert document.write(unchanged, "en") == first


def test_pseudo_reaches_the_text_and_loses_no_letter(sample, tmp_path):
    before = letters(read(sample).blocks)
    after = letters(read(translated(sample, "pseudo", tmp_path).document).blocks)
    assert after["E"] > 0.97 * before["e"]
    assert after["E"] + after["e"] == pytest.approx(before["E"] + before["e"], rel=0.01)


@pytest.mark.parametrize("engine", ["pseudo", "stretch"])
def test_no_marker_leaks_into_the_output(sample, engine, tmp_path):
    blocks = read(translated(sample, engine, tmp_path).document).blocks
    text = "\n".join(visible_text(block.pieces) for block in blocks)
    assert not re.search(r"</?\d+/?>|\{\d+\}|[\ue000-\uf8ff\ufffc]", text)


@pytest.mark.parametrize("engine", ["copy", "stretch"])
def test_an_unedited_interlinear_file_gives_the_same_document(sample, engine, tmp_path):
    done = translated(sample, engine, tmp_path)
    again = docpipe.reconstitute(sample, done.interlinear, tmp_path / f"again{sample.suffix}")
    assert again.read_bytes() == done.document.read_bytes()


def test_a_file_of_another_kind_is_refused_by_name(sample):
    with pytest.raises(DocpipeError, match=sample.name):
        read_document(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), sample.name)


@pytest.mark.parametrize(
    ("name", "remedy"), [("a.PDF", "Word"), ("a.doc", "LibreOffice"), ("README", ".txt")]
)
def test_an_unsupported_format_gets_a_remedy(name, remedy):
    with pytest.raises(DocpipeError, match=f"^{name}: .*{remedy}"):
        read_document(b"", name)
