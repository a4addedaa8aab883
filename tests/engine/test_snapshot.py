"""What the engine produces today, right or wrong, so that each change shows what it altered.

After reading the difference, accept it with: DOCPIPE_UPDATE_SNAPSHOT=1 pytest tests/engine/test_snapshot.py
"""

import os
from pathlib import Path

import docpipe

SNAPSHOT = Path(__file__).with_name("snapshot") / "presse.txt"


def test_the_sample_manual_is_translated_as_in_the_snapshot(samples, tmp_path):
    docpipe.translate(samples / "presse.txt", to="en", output=tmp_path)
    interlinear = (tmp_path / "presse.en.interlinear.txt").read_text(encoding="utf-8")
    lines = [line for line in interlinear.splitlines() if line.startswith(("de: ", "en: "))]
    if os.environ.get("DOCPIPE_UPDATE_SNAPSHOT"):
        SNAPSHOT.write_text("\n".join(lines) + "\n", encoding="utf-8")
    assert lines == SNAPSHOT.read_text(encoding="utf-8").splitlines()
