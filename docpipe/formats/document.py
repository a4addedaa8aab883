"""What every filter gives the pipeline."""

from collections.abc import Sequence
from typing import Protocol

from docpipe.units import Block, Pieces


class Document(Protocol):
    """A file's blocks of text, and the skeleton that takes their translations back."""

    @property
    def blocks(self) -> Sequence[Block]: ...

    def write(self, translations: Sequence[Pieces], language: str) -> bytes:
        """The file with one translation for each block. May be called any number of times.

        A translation holds each toggled and carried code of its block exactly once, in any order, and its
        spans any number of times, well nested. A block whose pieces are unchanged is left as it was.
        """
        ...
