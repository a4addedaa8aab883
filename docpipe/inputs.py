"""The documents that a list of files and folders stands for."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from docpipe.files import PathName
from docpipe.formats import FILTERS, is_supported
from docpipe.outputs import Ledger

# Hidden files, and the lock files that Word leaves beside an open document.
_IGNORED_PREFIXES = (".", "~$")


@dataclass(frozen=True, slots=True)
class Input:
    path: Path
    subfolder: Path


@dataclass(frozen=True, slots=True)
class Inputs:
    documents: tuple[Input, ...]
    skipped: tuple[Path, ...]
    problems: tuple[str, ...]


def find_inputs(paths: PathName | Iterable[PathName], output: Path | None = None) -> Inputs:
    """A named file is always taken. A folder gives its documents, apart from docpipe's own results."""
    documents: dict[str, Input] = {}
    skipped: list[Path] = []
    problems: list[str] = []
    for path in map(Path, [paths] if isinstance(paths, str | os.PathLike) else paths):
        if not os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises for a name that is too long)
            documents.setdefault(os.path.realpath(path), Input(path, Path()))
            continue
        files = list(_walk(path, output, problems))
        skipped += [file for file in files if not is_supported(file.name)]
        readable = [file for file in files if is_supported(file.name)]
        for file in readable:
            documents.setdefault(os.path.realpath(file), Input(file, file.parent.relative_to(path)))
        if not readable:
            kinds = ", ".join(FILTERS)
            problems.append(
                f"{path}: this folder holds no source documents ({kinds}); name another, or a file."
            )
    return Inputs(tuple(documents.values()), tuple(skipped), tuple(problems))


def _walk(root: Path, output: Path | None, problems: list[str]) -> Iterator[Path]:
    def unreadable(error: OSError) -> None:
        problems.append(f"{error.filename}: cannot be read ({error.strerror}); check its permissions.")

    results = output.resolve() if output else None
    for name, subfolders, files in os.walk(root, onerror=unreadable):
        folder = Path(name)
        subfolders[:] = sorted(
            child
            for child in subfolders
            if not child.startswith(".") and (folder / child).resolve() != results
        )
        ledger = Ledger(folder)
        for file in sorted(files):
            ours = ledger.records(file) or file.lower().endswith(".interlinear.txt")
            if not ours and not file.startswith(_IGNORED_PREFIXES):
                yield folder / file
