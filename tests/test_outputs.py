from pathlib import Path

import pytest

from docpipe.errors import DocpipeError
from docpipe.outputs import LEDGER_NAME, Outputs


def write(path, data, **settings):
    Outputs([], **{"force": False, **settings}).write(path, data, "source.txt")


def test_a_file_that_docpipe_did_not_write_is_kept(tmp_path):
    (tmp_path / "a").write_bytes(b"mine")
    with pytest.raises(DocpipeError, match="not written by docpipe"):
        write(tmp_path / "a", b"new")
    assert (tmp_path / "a").read_bytes() == b"mine"


def test_a_revision_replaces_machine_output_but_not_the_reverse(tmp_path):
    write(tmp_path / "a", b"raw")
    write(tmp_path / "a", b"revised", maker="revision")
    write(tmp_path / "a", b"revised again", maker="revision")
    with pytest.raises(DocpipeError, match="person's edits"):
        write(tmp_path / "a", b"raw")


def test_a_source_is_kept_under_any_name_even_with_force(tmp_path):
    (tmp_path / "a").write_bytes(b"source")
    (tmp_path / "b").hardlink_to(tmp_path / "a")
    with pytest.raises(DocpipeError, match="is an input"):
        Outputs([tmp_path / "a"], force=True).write(tmp_path / "b", b"new", "a")


def test_a_failed_write_leaves_the_old_file_and_can_be_repeated(tmp_path, monkeypatch):
    def locked(self, target):
        raise PermissionError(13, "Permission denied")

    write(tmp_path / "a", b"old")
    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", locked)
        with pytest.raises(DocpipeError, match="close it"):
            write(tmp_path / "a", b"new")
    assert {path.name for path in tmp_path.iterdir()} == {"a", LEDGER_NAME}
    assert (tmp_path / "a").read_bytes() == b"old"
    write(tmp_path / "a", b"new")
    assert (tmp_path / "a").read_bytes() == b"new"


def test_a_damaged_ledger_line_spoils_no_other(tmp_path):
    (tmp_path / LEDGER_NAME).write_bytes(b'\xff\n[1]\n{"name": \n')
    write(tmp_path / "a", b"old")
    write(tmp_path / "a", b"new")
    assert (tmp_path / "a").read_bytes() == b"new"
