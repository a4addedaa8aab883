import os
import shutil
from pathlib import Path

import pytest

PAIRS = [(f"Prüfen Sie die Quarbel {n}.", f"Verify the widget {n}.") for n in range(12)]


@pytest.fixture
def home(tmp_path, monkeypatch, empty_home):
    """A home of its own for what is learned, with the cache that is already built."""
    shutil.copytree(Path(os.environ["DOCPIPE_HOME"]), tmp_path / "home")
    monkeypatch.setenv("DOCPIPE_HOME", str(tmp_path / "home"))
    return tmp_path / "home"


def as_tsv(path):
    path.write_text("".join(f"{source}\t{target}\n" for source, target in PAIRS), encoding="utf-8")


def as_tmx(path):
    units = "".join(
        f'<tu><tuv xml:lang="EN-US"><seg><ph>&lt;b></ph>{target}</seg></tuv>'
        f'<tuv xml:lang="de-DE"><seg>{source}</seg></tuv></tu>'
        for source, target in PAIRS
    )
    path.write_bytes(f"<tmx><body>{units}</body></tmx>".encode("utf-16"))


@pytest.mark.parametrize(("name", "write"), [("old.tsv", as_tsv), ("OLD.TMX", as_tmx)])
def test_earlier_translations_change_word_choice_and_propose_entries(run, home, tmp_path, name, write):
    def translation():
        return run("text", "--from", "de", "--subject", "machines", "Prüfen Sie das Ventil.").stdout

    write(tmp_path / name)
    assert translation() == "Check the valve.\n"
    result = run("lexicon", "learn", tmp_path / name, "--subject", "machines")
    assert result.exit_code == 0
    assert result.stdout.splitlines()[1].startswith("Quarbel\t?\t")
    assert "widget\t12\t12" in result.stdout
    assert translation() == "Verify the valve.\n"


def test_a_bad_file_is_named_and_the_others_are_learned(run, home, tmp_path):
    as_tsv(tmp_path / "good.tsv")
    (tmp_path / "bad.tmx").write_text("<tmx>\n<body>", encoding="utf-8")
    result = run(
        "lexicon",
        "learn",
        tmp_path / "bad.tmx",
        tmp_path / "good.tsv",
        "-o",
        tmp_path / "out",
        "--tune-parser",
    )
    assert result.exit_code == 1
    assert "bad.tmx, line 2: not well-formed" in result.stderr
    assert "verify" in (tmp_path / "out" / "weights.tsv").read_text(encoding="utf-8")
    assert not (home / "learned").exists()


def test_a_damaged_table_is_refused_with_its_line(run, home):
    (home / "learned" / "de-en").mkdir(parents=True)
    (home / "learned" / "de-en" / "counts.tsv").write_text(
        "# docpipe learned table 1\nvalve\n", encoding="utf-8"
    )
    result = run("text", "--from", "de", "Das Ventil.")
    assert result.exit_code == 1
    assert "counts.tsv:2:1: this row is damaged" in result.stderr
