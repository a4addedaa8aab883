"""Joins words into text: letter case, commas, spaces, and the links back to the source."""

import re
from dataclasses import dataclass

from docpipe_engine.results import Link
from docpipe_engine.tree import Range

COMMA = ","
# A comma that the grammar asks for is left out beside these.
_PUNCTUATION = frozenset(",.;:!?)]–—-…")
_FIXED_SPACES = frozenset("\u00a0\u202f\u2009\t")


@dataclass(slots=True)
class Word:
    text: str
    sources: tuple[Range, ...] = ()
    # Passed through from the source, so never changed.
    verbatim: bool = False
    glued_before: bool = False
    glued_after: bool = False
    is_mark: bool = False
    # A comma that is wanted only between two words.
    optional: bool = False


@dataclass(frozen=True, slots=True)
class Join:
    """A word that changes before certain others, as a does to an."""

    word: str
    before: re.Pattern[str]
    becomes: str


def comma() -> Word:
    return Word(COMMA, glued_before=True, is_mark=True, optional=True)


def capitalize(word: Word) -> None:
    if not word.verbatim and not any(map(str.isupper, word.text.partition(" ")[0])):
        word.text = word.text[:1].upper() + word.text[1:]


def _without_idle_commas(words: list[Word]) -> list[Word]:
    kept: list[Word] = []
    for index, word in enumerate(words):
        if word.optional:
            following = next((later for later in words[index + 1 : index + 9] if not later.optional), None)
            if not kept or following is None:
                continue
            previous = kept[-1]
            if previous.is_mark and (previous.glued_after or previous.text in _PUNCTUATION - set(")]")):
                continue
            if following.is_mark and (following.text[0] in _PUNCTUATION or following.glued_before):
                continue
        kept.append(word)
    return kept


def _gap(previous: Word, word: Word, source: str) -> str:
    if previous.sources and word.sources:
        gap = source[previous.sources[0][1] : word.sources[0][0]]
        if previous.verbatim and word.verbatim and previous.sources[0][1] == word.sources[0][0]:
            return ""
        if gap and not word.glued_before and set(gap) <= _FIXED_SPACES:
            return gap
    if previous.optional:
        return " "
    return "" if previous.glued_after or word.glued_before else " "


def join(words: list[Word], joins: list[Join], source: str) -> tuple[str, tuple[Link, ...]]:
    words = _without_idle_commas([word for word in words if word.text])
    text, links = [], []
    length = 0
    for index, word in enumerate(words):
        for rule in joins:
            if word.text.lower() == rule.word and not word.verbatim:
                following = next(
                    (later.text for later in words[index + 1 : index + 4] if not later.is_mark), ""
                )
                if rule.before.match(following):
                    word.text = rule.becomes.capitalize() if word.text[0].isupper() else rule.becomes
        gap = _gap(words[index - 1], word, source) if index else ""
        start = length + len(gap)
        length = start + len(word.text)
        text.append(gap + word.text)
        links.append(Link(start, length, word.sources))
    return "".join(text), tuple(links)
