import json
from pathlib import Path

import pytest

PSEUDO = ("--from", "de", "--engine", "pseudo", "-o", "out")
FILES = {
    "book/index.html": '<link rel="stylesheet" href="css/a.css">'
    '<p>Siehe <a href="teil/die%20Pumpe.html#x">hier</a>'
    '<img src="bild.png"><img src="../fremd.png"><img src="/bild2.png"></p>',
    "book/teil/die Pumpe.html": '<p>Die <a href="../index.html">Pumpe</a> ist aus.</p>',
    "book/css/a.css": '@import "b.css"; /* url(../unused.png) */ p { background: url( ../grund.png?v=1 ) }',
    "book/css/b.css": "@import url('a.css');",
    "book/bild.png": "picture",
    "book/grund.png": "background",
    "book/unused.png": "unused",
    "book/build.xml": '<project name="x"><target>Alles bauen</target></project>',
    "fremd.png": "not the manual's",
}


@pytest.fixture(autouse=True)
def book(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text)


def test_what_is_referred_to_comes_along_and_nothing_else(run):
    result = run("translate", "book", *PSEUDO, "--json")
    report = json.loads(result.stdout)
    assert result.exit_code == 0
    copied = [Path(path).as_posix() for path in report["copied"]]
    assert copied == ["out/bild.png", "out/css/a.css", "out/css/b.css", "out/grund.png"]
    assert Path("out/grund.png").read_text() == "background"
    assert sorted(Path(path).name for path in report["skipped"]) == ["build.xml", "unused.png"]
    assert "fremd.png" in report["notes"][0]


def test_the_summary_lists_the_pictures_to_look_at(run):
    rows = run("translate", "book", *PSEUDO).stderr.splitlines()
    assert any(row.startswith("  Look at") and "bild.png" in row for row in rows)


def test_links_point_to_the_translations_also_after_reconstitute(run):
    run("translate", "book", *PSEUDO)
    assert 'href="../index.en.html"' in Path("out/teil/die Pumpe.en.html").read_text()
    run("reconstitute", "book/index.html", "out/index.en.interlinear.txt", "-o", "out/index.en.html")
    assert 'href="teil/die%20Pumpe.en.html#x"' in Path("out/index.en.html").read_text()


def test_a_link_to_a_document_that_is_not_translated_stays(run):
    run("translate", "book/index.html", *PSEUDO)
    assert 'href="teil/die%20Pumpe.html#x"' in Path("out/index.en.html").read_text()


def test_a_persons_picture_is_kept_even_with_force_and_our_own_copy_is_renewed(run):
    run("translate", "book", *PSEUDO)
    Path("out/bild.png").write_text("translated by a person")
    Path("book/grund.png").write_text("new")
    assert run("translate", "book", *PSEUDO, "--force").exit_code == 0
    assert Path("out/bild.png").read_text() == "translated by a person"
    assert Path("out/grund.png").read_text() == "new"


def test_a_symbolic_link_out_of_the_folder_is_not_followed(run):
    Path("book/bild.png").unlink()
    try:
        Path("book/bild.png").symlink_to(Path("fremd.png").resolve())
    except OSError:
        pytest.skip("symbolic links cannot be made here")
    run("translate", "book", *PSEUDO)
    assert not Path("out/bild.png").exists()


def test_an_older_translation_that_is_linked_to_does_not_replace_the_new_one(run):
    Path("book/a.html").write_text('<p>Die Pumpe ist <a href="a.en.html">aus</a>.</p>')
    run("translate", "book", "--from", "de", "--engine", "copy")
    run("translate", "book", *PSEUDO)
    assert "pUMPE" in Path("out/a.en.html").read_text()


def test_damaged_docbook_is_no_foreign_xml(run):
    Path("book/teil.xml").write_text("<chapter><para>Die Pumpe</chapter>")
    result = run("translate", "book", *PSEUDO)
    assert (result.exit_code, "teil.xml" in result.stderr.splitlines()[-1]) == (1, True)
