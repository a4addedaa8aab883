"""Whether LibreOffice opens Word files."""

import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

_BATCH = 50
_SECONDS_PER_FILE = 20


def unopened(paths: Sequence[Path]) -> set[Path]:
    """A file counts as opened if it can be saved as text."""
    failed = [path for at in range(0, len(paths), _BATCH) for path in _convert(paths[at : at + _BATCH])]
    # A crash takes the rest of its batch with it, so each failure gets a run of its own.
    return {path for path in failed if _convert([path])}


def _convert(paths: Sequence[Path]) -> list[Path]:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        folder = Path(name)
        copies = [shutil.copyfile(path, folder / f"{n}{path.suffix}") for n, path in enumerate(paths)]
        profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
        command = ["soffice", profile, "--headless", "--convert-to", "txt:Text", "--outdir", name]
        with suppress(subprocess.TimeoutExpired):
            limit = 60 + _SECONDS_PER_FILE * len(paths)
            subprocess.run([*command, *map(str, copies)], capture_output=True, timeout=limit, check=False)
        return [path for n, path in enumerate(paths) if not (folder / f"{n}.txt").exists()]
