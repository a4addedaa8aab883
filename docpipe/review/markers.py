r"""A unit's pieces as one line that a person can edit: <1>span</1>, {2} carried, <3/> toggled.

{U+0009} is a character that a line cannot show. A backslash makes the marker after it plain text, as in
\{2}. Anywhere else a backslash is itself, so Windows paths are typed as they are.
"""

import re
import sys
import unicodedata
from collections import Counter
from itertools import groupby

from docpipe.units import Carried, Close, Open, Piece, Pieces, Text, Toggled

_MARKER = r"</?[0-9]+>|<[0-9]+/>|\{[0-9]+\}|\{U\+[0-9A-F]{4,6}\}"
_ESCAPED_MARKER = re.compile(rf"(?<!\\)(\\*)({_MARKER})")
_UNSHOWABLE = re.compile(r"([\x00-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff\ud800-\udfff])")


class MarkerError(ValueError):
    """A line whose markers cannot go back into the document."""


class Markers:
    """The markers of one unit, numbered from 1 in the order of the source."""

    def __init__(self, source: Pieces) -> None:
        self._characters = {char for piece in source if isinstance(piece, Text) for char in piece.text}
        self._markers: dict[Piece, str] = {}
        number = 0
        for piece in source:
            if isinstance(piece, Text) or piece in self._markers:
                continue
            number += 1
            if isinstance(piece, Open | Close):
                self._markers |= {Open(piece.code): f"<{number}>", Close(piece.code): f"</{number}>"}
            else:
                self._markers[piece] = f"{{{number}}}" if isinstance(piece, Carried) else f"<{number}/>"
        self._pieces = {marker: piece for piece, marker in self._markers.items()}

    def legend(self) -> list[tuple[str, str]]:
        """What each carried or toggled marker stands for."""
        return [
            (marker, piece.text)
            for marker, piece in self._pieces.items()
            if isinstance(piece, Carried | Toggled) and piece.text.strip()
        ]

    def render(self, pieces: Pieces) -> str:
        # Text and markers in turn, starting and ending with text.
        parts = [""]
        for piece in _merged(pieces):
            if isinstance(piece, Text):
                split = _UNSHOWABLE.split(piece.text)
                parts[-1:] = [_spelled(part) if index % 2 else part for index, part in enumerate(split)]
            else:
                parts += [self._markers[piece], ""]
        # Editors trim the ends of lines.
        if parts[0].startswith(" "):
            parts[:1] = ["", _spelled(" "), parts[0][1:]]
        if parts[-1].endswith(" "):
            parts[-1:] = [parts[-1][:-1], _spelled(" "), ""]
        for index in range(0, len(parts), 2):
            text = _ESCAPED_MARKER.sub(r"\1\1\\\2", parts[index])
            before_marker = len(text) - len(text.rstrip("\\")) if index < len(parts) - 1 else 0
            parts[index] = text + "\\" * before_marker
        return "".join(parts)

    def parse(self, line: str) -> Pieces:
        pieces: list[Piece] = []
        position = 0
        for match in _ESCAPED_MARKER.finditer(line):
            pairs, escaped = divmod(len(match[1]), 2)
            pieces.append(Text(line[position : match.start()] + "\\" * pairs))
            pieces.append(Text(match[2]) if escaped else self._piece(match[2]))
            position = match.end()
        parsed = _merged((*pieces, Text(line[position:])))
        self._check_characters(parsed)
        self._check_nesting(parsed)
        self._check_counts(parsed)
        return parsed

    def _piece(self, marker: str) -> Piece:
        if marker.startswith("{U+") and (point := int(marker[3:-1], 16)) <= sys.maxunicode:
            return Text(chr(point))
        if marker not in self._pieces:
            raise MarkerError(f"{marker} is not in the source; remove it, or write \\{marker} to print it")
        return self._pieces[marker]

    def _check_characters(self, pieces: Pieces) -> None:
        text = "".join(piece.text for piece in pieces if isinstance(piece, Text))
        for char in _UNSHOWABLE.findall(text):
            if char != "\t" and char not in self._characters:
                name = unicodedata.name(char, "control character").lower()
                raise MarkerError(f"a document cannot hold the {name} {_spelled(char)}; remove it")

    def _check_nesting(self, pieces: Pieces) -> None:
        unclosed: list[int] = []
        for piece in pieces:
            if isinstance(piece, Open):
                if piece.code in unclosed:
                    raise MarkerError(f"{self._markers[piece]} opens twice; close it first")
                unclosed.append(piece.code)
            elif isinstance(piece, Close) and (not unclosed or unclosed.pop() != piece.code):
                raise MarkerError(f"{self._markers[piece]} is out of place; close the span opened last")
        if unclosed:
            raise MarkerError(f"{self._markers[Close(unclosed[-1])]} is missing; add it where the span ends")

    def _check_counts(self, pieces: Pieces) -> None:
        counts = Counter(pieces)
        for marker, piece in self._pieces.items():
            if isinstance(piece, Carried | Toggled) and counts[piece] != 1:
                fault = "is repeated" if counts[piece] else "is missing"
                raise MarkerError(f"{marker} {fault}; the translation must hold it once")


def _spelled(char: str) -> str:
    return f"{{U+{ord(char):04X}}}"


def _merged(pieces: Pieces) -> Pieces:
    merged: list[Piece] = []
    shown = (piece for piece in pieces if piece != Text(""))
    for is_text, group in groupby(shown, lambda piece: isinstance(piece, Text)):
        if is_text:
            merged.append(Text("".join(piece.text for piece in group if isinstance(piece, Text))))
        else:
            merged += group
    return tuple(merged)
