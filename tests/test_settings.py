import json
from pathlib import Path

import pytest

CONFIG = Path("docpipe.toml")


def configure(text, encoding="utf-8"):
    CONFIG.write_bytes(f'engine = "pseudo"\r\n{text}\r\n'.encode(encoding))


def test_options_last_and_the_command_line_wins(run, manual):
    configure('from = "de"\nto = ["fr", "it"]\noutput = "out"\njson = true', "utf-16")
    assert len(json.loads(run("translate", manual).stdout)["documents"]) == 2
    assert "pUMPE" in Path("out/manual.it.txt").read_text("utf-8")
    assert run("translate", ".", "--engine", "copy", "--to", "es", "-o", "mine", "--no-json").stdout == ""
    assert Path("mine/manual.es.txt").read_bytes() == manual.read_bytes()


def test_styles_elements_and_patterns_are_never_translated(run, manual):
    configure("[never]\nstyles = ['Marke']\nelements = 'CITE'\npatterns = ['Hydra \\w+']")
    page = '<p>Die <span class="marke">Presse</span> und das <cite>Buch</cite> sind von Hydra Nord.</p>'
    Path("page.html").write_text(page)
    assert run("translate", "page.html").exit_code == 0
    expected = 'dIE <span class="marke">Presse</span> UND DAS <cite>Buch</cite> SIND VON Hydra Nord.'
    assert expected in Path("page.en.html").read_text()
    run("annotate", "page.html", "-o", "marks.txt")
    assert "⟦Die 【Presse】 und das 【Buch】 sind von ⟪Hydra Nord⟫.⟧" in Path("marks.txt").read_text("utf-8")
    CONFIG.unlink()
    assert run("reconstitute", "page.html", "page.en.interlinear.txt", "-o", "final.html").exit_code == 0
    assert expected in Path("final.html").read_text()


def test_the_concordance_leaves_out_what_is_never_translated(run, manual):
    manual.write_text("Die Quorxe ist in der Blirpe.\n")
    configure("[never]\npatterns = ['Quorxe']")
    assert [line.split("\t")[0] for line in run("concordance", manual).stdout.splitlines()[1:]] == ["Blirpe"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('ouput = "out"', "'ouput' is not a setting; write 'output'"),
        ('force = "yes"', "true or false"),
        ("to = 3", "text in quotes"),
        ('to = "English"', "not a language code"),
        ('output = "C:\\neu"', "single quotes"),
        ("output = out", "line 2"),
        ("force =\N{NO-BREAK SPACE}true", "no-break spaces"),
        ("version = 2", "later docpipe"),
        ("styles = ['a']", "below [never]"),
        ("[never]\nto = 'en'", "above [never]"),
        ("[never]\npatterns = ['(']", "not a regular expression"),
    ],
)
def test_a_bad_setting_gets_one_line_and_nothing_is_written(run, manual, text, cause):
    configure(text)
    result = run("translate", manual)
    (line,) = result.stderr.splitlines()
    assert (result.exit_code, "docpipe.toml" in line, cause in line) == (1, True, True)
    assert not Path("manual.en.txt").exists()


def test_force_and_a_far_output_folder_are_announced(run, manual):
    Path("book").mkdir()
    manual.rename("book/manual.txt")
    Path("book/docpipe.toml").write_text('engine = "pseudo"\nforce = true\noutput = "../far"')
    for options in ((), ("--json",)):
        summary = run("translate", "book", *options).stderr
        assert "switches on --force" in summary
        assert f"outside the manual's folder, to {Path('far').resolve()}" in summary
    Path("far/manual.en.txt").write_text("mine")
    assert run("translate", "book", "--no-force").exit_code == 1
    assert Path("far/manual.en.txt").read_text() == "mine"
