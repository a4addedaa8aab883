"""Formulas and equations in running text. One made of words ("power = force * speed") is left as text."""

from collections.abc import Iterator
from functools import cache

import regex
from docpipe_engine.results import Protected

from docpipe.annotate.conventions import Conventions

_RELATION = r"(?:[=<>!:]=|[=<>≠≈≤≥≡∝])"
_OPERATOR = r"(?:\*\*|[-+−*/^·⋅×÷±])"
_FUNCTION = r"(?:a?(?:sin|cos|tan)h?|arc(?:sin|cos|tan)|cot|exp|ln|lg|log|sqrt|abs|min|max)"
_POWER = r"[⁰¹²³⁴-⁹⁺⁻₀-₉′]*+"
_HAS_SIGN = regex.compile(r"[=<>≠≈≤≥≡∝+*^·⋅×÷√]")
_HAS_RELATION = regex.compile(_RELATION)
_HAS_LETTER = regex.compile(r"\p{L}")
_HAS_VARIABLE = regex.compile(r"(?<![\d\p{L}/°]\s?)\p{L}")


def find_formulas(text: str, conventions: Conventions) -> Iterator[Protected]:
    if not _HAS_SIGN.search(text):
        return
    for match in _chain_pattern(conventions).finditer(text):
        start, end = _balanced(text, *match.span())
        formula = text[start:end]
        if _HAS_RELATION.search(formula):
            # "1 bar = 100 kPa" is an equation too; "{field} > {field}" is a menu path.
            if _HAS_LETTER.search(formula) or any(map(str.isdigit, formula)):
                yield Protected(start, end, "clause")
        elif _HAS_SIGN.search(formula) and _HAS_VARIABLE.search(formula):
            yield Protected(start, end, "name")


@cache
def _chain_pattern(conventions: Conventions) -> regex.Pattern[str]:
    """Terms joined by signs. Nothing is ever matched again in another way, so time is linear."""

    def one_of(words: frozenset[str] | tuple[str, ...]) -> str:
        return "(?:" + "|".join(map(regex.escape, sorted(words, key=lambda w: (-len(w), w)) or ["\0"])) + ")"

    short_words = tuple(word for word in conventions.common_words if len(word) == 2)
    edge = rf"{_POWER}(?![\p{{L}}\d_]|-\p{{L}}{{3}}|\.\p{{L}})"
    symbol = rf"""(?: \p{{L}}{{1,8}}_\w{{1,20}} | [Δδ]?\p{{L}}{one_of(conventions.subscripts)}
                    | (?!(?i:{one_of(short_words)})\b)\p{{L}}{{1,2}}\d{{0,3}} | [\ufffc∞] ){edge}"""
    unit = rf"{one_of(conventions.units)}{edge}"
    number = rf"\d{{1,30}}+(?:[.,]\d{{1,30}}+){{0,5}}+(?:\s?{unit}|(?:[eE][-+]?\d{{1,4}}|\p{{L}})?{edge})"
    value = rf"(?:{number}|{symbol}|{unit})"
    before = rf"(?:[-−+±√∑∫(]|{_FUNCTION}(?:\s|(?=[(\p{{Greek}}]))|\p{{L}}(?=\()){{0,8}}"
    after = rf"(?:\s\p{{Greek}}{edge}|\){_POWER}){{0,8}}"
    term = rf"(?>{before}{value}{after})"
    sign = rf"(?:\s{{0,3}}(?:{_RELATION}|{_OPERATOR})\s{{0,3}}|\sx\s)"
    return regex.compile(
        rf"(?<![\w/\\$.=+*<?&\#-]|\d,)(?!(?=\p{{L}}{{3}}){unit}){term}(?:{sign}{term})++", regex.VERBOSE
    )


def _balanced(text: str, start: int, end: int) -> tuple[int, int]:
    """The range without the brackets that belong to the sentence around it."""
    opened: list[int] = []
    for position in range(start, end):
        if text[position] == "(":
            opened.append(position)
        elif text[position] == ")":
            if not opened:
                return start, position
            partner = opened.pop()
            if partner == start and position == end - 1:
                return start + 1, position
    while opened and opened[0] == start:
        start = opened.pop(0) + 1
    return start, end
