import re
import textwrap
import unicodedata
from pathlib import Path

import pytest

import docpipe

EDIT = "The safety-valve – see [4] below – is open."


@pytest.fixture
def edited(manual):
    done = docpipe.translate(manual, source_language="de", engine="copy").documents[0]
    return done.interlinear.read_text(encoding="utf-8").replace("en: Das Ventil ist offen.", f"en: {EDIT}")


def rebuilt(data):
    Path("revised.txt").write_bytes(data)
    return " ".join(docpipe.reconstitute("manual.txt", "revised.txt", "final.txt").read_text("utf-8").split())


def wrapped(text):
    lines = (textwrap.wrap(line, 22, break_long_words=False) or [""] for line in text.splitlines())
    return "\n".join(part for line in lines for part in line)


@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.encode(),
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: text.replace("\n", " \r").encode("cp1252"),
        lambda text: unicodedata.normalize("NFD", text).encode(),
        lambda text: text.replace("\n\n", "\n").rstrip().encode(),
        lambda text: wrapped(text).replace("# docpipe interlinear\n1", "# docpipe interlinear 1").encode(),
        lambda text: text.replace("see [4]", "see \r\r\n[4]").replace("safety-", "safety-\n").encode(),
    ],
    ids=["plain", "bom", "utf-16", "ansi", "decomposed", "no-blank-lines", "wrapped", "wrapped-awkwardly"],
)
def test_an_edit_reaches_the_document_however_the_file_was_saved(edited, save):
    expected = f"Die Pumpe läuft. Sie ist laut. Öffnen Sie die Datei /etc/fstab nicht. {EDIT}"
    assert rebuilt(save(edited)) == expected


@pytest.mark.parametrize(
    ("pattern", "replacement", "blamed", "cause"),
    [
        ("interlinear 1", "interlinear 7", "# docpipe", "format 7"),
        ("# docpipe.*", "Hallo", "Hallo", "not an interlinear file"),
        ("sha256: .*", "sha256: " + "0" * 64, "# sha256", "another file"),
        ("sha256: .", "sha256: ", "# sha256", "damaged"),
        ("de: Sie ist laut", "de: Sie ist leise", "de: Sie ist leise", "was changed"),
        ("de: Die Pumpe läuft", "de: Die Pumpe l?uft", "de: Die Pumpe", "UTF-8"),
        ("en: Sie ist laut.\n", "", "[2]", "no 'en:' line"),
        ("en: Sie ist laut.", "en:\t", "en:\t", "empty"),
        ("en: Sie ist laut.", "en: One.\nen: Two.", "en: Two", "one 'de:' line"),
        ("en: Sie ist laut.", "en: One.\n\nStray", "Stray", "belongs to no unit"),
        (r"(?s)\[2\].*?\n\n", "", "[3]", r"\[2\] should come here"),
        (r"(?s)\[4\] line.*?\n\n", "", "# end", r"\[4\] is missing"),
        ("(?s)is open.*", "", "en: The", "cut short"),
        ("en: Öffnen.*", "en: Do not open it.", "en: Do not", "is missing"),
    ],
)
def test_a_damaged_file_is_refused_with_its_line(edited, pattern, replacement, blamed, cause):
    damaged = re.sub(pattern, replacement, edited, count=1)
    number = next(n for n, line in enumerate(damaged.splitlines(), 1) if line.startswith(blamed))
    with pytest.raises(docpipe.DocpipeError, match=f"^revised.txt, line {number}: .*{cause}"):
        rebuilt(damaged.encode())
    assert not Path("final.txt").exists()


def test_markers_in_the_users_own_text_survive(manual):
    manual.write_bytes(b"Drehen Sie den Hebel <1> und den Knopf {2} nach links.\n")
    done = docpipe.translate(manual, source_language="de", engine="copy").documents[0]
    text = done.interlinear.read_text("utf-8").replace("en: Drehen Sie", r"en: Turn \{9}")
    assert rebuilt(text.encode()) == "Turn {9} den Hebel <1> und den Knopf {2} nach links."
