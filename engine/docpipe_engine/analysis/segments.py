"""Groups tokens by brackets and quotes, and cuts at the marks that no phrase crosses."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from docpipe_engine.morphology.orthography import Orthography
from docpipe_engine.morphology.tokens import Token

# Deeper brackets are read as plain marks.
_DEEPEST = 8
# A longer stretch is cut at a mark, or else anywhere, which keeps the time linear.
_LONGEST = 90


@dataclass(frozen=True, slots=True)
class Group:
    """A parenthesis or quotation: parsed on its own, then one word to the sentence around it."""

    opening: Token
    items: tuple["Token | Group", ...]
    closing: Token
    quoted: bool

    @property
    def start(self) -> int:
        return self.opening.start

    @property
    def end(self) -> int:
        return self.closing.end


Item = Token | Group


def group(tokens: list[Token], orthography: Orthography) -> list[Item]:
    pairs = orthography.brackets | orthography.quotes
    items: list[Item] = []
    opened: list[tuple[int, Token]] = []
    for index, token in enumerate(tokens):
        mark = token.text if token.kind == "mark" else None
        inner = next(
            (at for at in reversed(range(len(opened))) if mark and mark in pairs[opened[at][1].text]), None
        )
        if inner is not None:
            start, opening = opened[inner]
            items[start:] = [
                Group(opening, tuple(items[start + 1 :]), token, opening.text in orthography.quotes)
            ]
            del opened[inner:]
            continue
        follows_word = index > 0 and tokens[index - 1].end == token.start and tokens[index - 1].kind != "mark"
        if mark in orthography.attached_marks and follows_word and index + 1 < len(tokens):
            items.append(Group(token, (), replace(token, text="", start=token.end), False))
            continue
        # A quote straight after a word is an apostrophe or an inch sign.
        if mark in pairs and len(opened) < _DEEPEST and not (mark in orthography.quotes and follows_word):
            opened.append((len(items), token))
        items.append(token)
    return items


def split(items: Sequence[Item], orthography: Orthography) -> list[list[Item] | Token]:
    """Stretches to parse, and between them the marks that are only passed through."""
    parts: list[list[Item] | Token] = []
    stretch: list[Item] = []

    def finish() -> None:
        trailing: list[Token] = []
        while stretch and isinstance(last := stretch[-1], Token) and last.text in orthography.outer_marks:
            trailing.insert(0, last)
            stretch.pop()
        parts.extend([list(stretch)] if stretch else [])
        parts.extend(trailing)
        stretch.clear()

    for item in items:
        if isinstance(item, Token) and item.kind == "mark":
            leading = not stretch and item.text in orthography.outer_marks
            if leading or item.text[0] in orthography.separators or len(stretch) > _LONGEST * 2 // 3:
                finish()
                parts.append(item)
                continue
        stretch.append(item)
        if len(stretch) >= _LONGEST:
            finish()
    finish()
    return parts
