"""A passage while it is being read."""

from dataclasses import dataclass, field, replace

from docpipe.formats.markdown.parts import Part, collapse
from docpipe.formats.markdown.passage import Code
from docpipe.units import Carried, CarriedKind, Close, Open, Piece, Text, Toggled


@dataclass(slots=True)
class Draft:
    start: int
    pieces: list[Piece] = field(default_factory=list)
    codes: dict[int, Code] = field(default_factory=dict)
    inner: list[Part] = field(default_factory=list)
    spellings: dict[str, str] = field(default_factory=dict)
    bare: set[str] = field(default_factory=set)
    opened: list[int] = field(default_factory=list)

    def number(self, code: Code) -> int:
        self.codes[len(self.codes) + 1] = code
        return len(self.codes)

    def open(self, code: Code) -> None:
        self.opened.append(self.number(code))
        self.pieces.append(Open(self.opened[-1]))

    def carry(self, code: Code, text: str, kind: CarriedKind = "name") -> None:
        self.pieces.append(Carried(self.number(code), collapse(text), kind))

    def toggle(self, code: Code) -> None:
        self.pieces.append(Toggled(self.number(code)))

    def attach(self, start: int, end: int) -> None:
        """Join an attribute list to the link, picture or code before it."""
        last = self.pieces[-1]
        if isinstance(last, Text) or self.codes[last.code].label:
            self.toggle(Code((start, end)))
            return
        code = self.codes[last.code]
        if isinstance(last, Close):
            self.codes[last.code] = replace(code, closing=(code.closing[0], end))
        else:
            self.codes[last.code] = replace(code, opening=(code.opening[0], end))

    def finished(self) -> tuple[Piece, ...]:
        pieces: list[Piece] = []
        texts: list[str] = []
        for piece in [*self.pieces, None]:
            if isinstance(piece, Text):
                texts.append(piece.text)
                continue
            text = collapse("".join(texts))
            text = text if pieces else text.lstrip(" ")
            text = text if piece else text.rstrip(" ")
            pieces += filter(None, [Text(text) if text else None, piece])
            texts = []
        return tuple(pieces)
