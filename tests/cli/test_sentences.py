import json
import os
import subprocess
import sys

import pytest

from docpipe.translators.trial import Pseudo

PSEUDO = ("--from", "de", "--engine", "pseudo")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_text_goes_line_for_line(run, encoding):
    result = run("text", *PSEUDO, stdin="Die Tür ist zu. Gut so.\r\n\r\n42\r\nEnde".encode(encoding))
    assert result.stdout == "dIE tÜR IST ZU. gUT SO.\n\n42\neNDE\n"


def test_text_as_json_has_one_object_for_every_line(run):
    records = [
        json.loads(line) for line in run("text", *PSEUDO, "--json", "Die Tür\n\nauf").stdout.splitlines()
    ]
    assert [record["translation"] for record in records] == ["dIE tÜR", "", "AUF"]
    assert set(records[0]) == {"translation", "analysis", "unknown"}


def test_a_failing_line_keeps_its_place(run, monkeypatch):
    working = Pseudo.translate
    monkeypatch.setattr(Pseudo, "translate", lambda *call: 1 / 0 if "Zwei" in call[1] else working(*call))
    result = run("text", *PSEUDO, stdin=b"Eins\nZwei\nDrei\n")
    assert (result.exit_code, result.stdout) == (1, "eINS\nZwei\ndREI\n")
    assert "line 2" in result.stderr


def test_a_pipe_gets_utf8_whatever_the_code_page():
    command = [sys.executable, "-m", "docpipe", "text", "--from", "de", "--engine", "copy"]
    environment = {**os.environ, "PYTHONIOENCODING": "cp437"}
    assert (
        subprocess.check_output(command, input="Tür → zu".encode(), env=environment).strip()
        == "Tür → zu".encode()
    )


def test_evaluate_prints_the_same_score_as_text_and_as_json(run, tmp_path):
    (tmp_path / "pairs.tsv").write_text("Die Pumpe ist aus.\tThe pump is off.\n")
    command = ("evaluate", tmp_path / "pairs.tsv", "--from", "de", "--engine", "copy")
    chrf = json.loads(run(*command, "--json").stdout)["chrf"]
    assert f"chrF {chrf:.1f} BLEU" in " ".join(run(*command).stdout.split())
