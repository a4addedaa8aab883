from pathlib import Path

import docpipe

ENGLISH = "This is the part of the manual that was never translated."


def test_a_folder_has_one_subject_and_its_english_readme_fails_nothing(tmp_path):
    (tmp_path / "a.txt").write_text(
        "Die Datei liegt im Verzeichnis. Der Server startet den Kernel und die Shell.\n"
    )
    (tmp_path / "b.txt").write_text("Die Schraube sitzt am Flansch.\n")
    (tmp_path / "README.txt").write_text(ENGLISH)
    alone = docpipe.translate([tmp_path / "a.txt", tmp_path / "b.txt"])
    assert len({done.subject for done in alone.documents}) == 2
    for language in (None, "de"):
        report = docpipe.translate(tmp_path, source_language=language)
        assert (report.ok, len(report.documents)) == (True, 2)
        assert len({done.subject for done in report.documents}) == 1
        assert "README.txt" in report.notes[0]


def test_only_the_rules_engine_leaves_the_target_language_alone(run, manual):
    manual.write_bytes(manual.read_bytes() + f"\n{ENGLISH}\n".encode())
    assert "1 already in en, left alone" in run("translate", manual, "--from", "de").stderr
    assert ENGLISH in " ".join(Path("manual.en.txt").read_text("utf-8").split())
    run("annotate", manual, "--from", "de", "-o", "marks.txt")
    assert f"\n{ENGLISH}\n" in Path("marks.txt").read_text("utf-8")
    run("translate", manual, "--from", "de", "--engine", "pseudo")
    assert "tHIS IS THE PART" in Path("manual.en.txt").read_text("utf-8")
