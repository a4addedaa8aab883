"""Three engines that test the pipeline, for any pair of languages."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby

import regex
from docpipe_engine.results import Context, Link, Protected, Translation

_TOKEN = regex.compile(r"\s+|\w+|.", regex.DOTALL)


class Copy:
    """Returns each sentence unchanged."""

    def translate(self, text: str, protected: tuple[Protected, ...], context: Context) -> Translation:
        return _write(_tokens(text, protected), lambda word: word)


class Pseudo:
    """Swaps the case of every translatable letter, so that anything missed shows."""

    def translate(self, text: str, protected: tuple[Protected, ...], context: Context) -> Translation:
        return _write(_tokens(text, protected), _swap_case)


class Stretch:
    """Reverses the order of the words and makes them a third longer, to strain reflow and inline codes."""

    def translate(self, text: str, protected: tuple[Protected, ...], context: Context) -> Translation:
        groups = [list(group) for _, group in groupby(_tokens(text, protected), lambda t: t.is_space)]
        words = [group for group in groups if not group[0].is_space]
        reordered = (group if group[0].is_space else words.pop() for group in groups)
        return _write((token for group in reordered for token in group), _lengthen)


@dataclass(frozen=True, slots=True)
class _Token:
    start: int
    text: str
    is_protected: bool = False

    @property
    def is_space(self) -> bool:
        return not self.is_protected and self.text.isspace()


def _tokens(text: str, protected: tuple[Protected, ...]) -> Iterator[_Token]:
    position = 0
    for kept in protected:
        yield from (_Token(m.start(), m[0]) for m in _TOKEN.finditer(text, position, kept.start))
        yield _Token(kept.start, text[kept.start : kept.end], is_protected=True)
        position = kept.end
    yield from (_Token(m.start(), m[0]) for m in _TOKEN.finditer(text, position))


def _write(tokens: Iterable[_Token], change: Callable[[str], str]) -> Translation:
    words, links, position = [], [], 0
    for token in tokens:
        word = token.text if token.is_protected else change(token.text)
        if not token.is_space:
            source = (token.start, token.start + len(token.text))
            links.append(Link(position, position + len(word), (source,)))
        words.append(word)
        position += len(word)
    return Translation("".join(words), tuple(links), "full")


def _swap_case(word: str) -> str:
    return "".join(swapped if len(swapped := letter.swapcase()) == 1 else letter for letter in word)


def _lengthen(word: str) -> str:
    return word + word[-1] * round(len(word) / 3) if word.isalpha() else word
