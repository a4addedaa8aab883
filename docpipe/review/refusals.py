"""Refusals that the readers of the annotation file and the interlinear file share."""

from collections.abc import Sequence

from docpipe.errors import DocpipeError


def refusal(name: str, line: int, cause: str) -> DocpipeError:
    return DocpipeError(f"{name}, line {line}: {cause}" + ("" if cause.endswith(".") else "."))


def require_version(found: str, known: int, name: str, line: int) -> None:
    if int(found) != known:
        raise refusal(name, line, f"format {found} is not known here; update docpipe")


def closing_index(lines: Sequence[str], closing: str, name: str) -> int:
    """Where the closing line stands. Only blank lines may follow it."""
    last = max(index for index, line in enumerate(lines) if line)
    if lines[last] != closing:
        cause = f"the last line is not '{closing}', so the file may be cut short; restore its end"
        raise refusal(name, last + 1, cause)
    return last
