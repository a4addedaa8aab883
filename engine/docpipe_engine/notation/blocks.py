"""Rule files as parsed: blocks of statements made of terms. What they mean is up to each compiler."""

import re
from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

from docpipe_engine.errors import Place


class Test(NamedTuple):
    """`key=a,b`, `key!=a`, `key~regex`, or a flag: `key` (operator "set") and `!key` ("unset")."""

    key: str
    operator: str
    values: tuple[str, ...]
    place: Place


class Term(NamedTuple):
    """A word or node (`!label:text@name[tests](children)?`), a test, a string, a regex or an arrow."""

    kind: str
    text: str
    place: Place
    label: str = ""
    name: str = ""
    negated: bool = False
    optional: bool = False
    tests: tuple[Test, ...] = ()
    children: tuple["Term", ...] = ()

    @property
    def alternatives(self) -> list[str]:
        return self.text.split("/")

    def number(self) -> float:
        try:
            return float(self.text)
        except ValueError:
            raise self.place.error(f"expected a number, not '{self.text}'") from None

    def regex(self) -> re.Pattern[str]:
        return compile_regex(self.text, self.place)

    def as_test(self) -> Test:
        """The term as a feature setting, a bare word being a flag."""
        if self.kind == "test":
            return self.tests[0]
        return Test(self.text, "unset" if self.negated else "set", (), self.place)


class Statement(NamedTuple):
    terms: tuple[Term, ...]

    @property
    def keyword(self) -> str:
        return self.terms[0].text

    @property
    def place(self) -> Place:
        return self.terms[0].place

    def term(self, position: int) -> Term:
        if position >= len(self.terms):
            raise self.terms[-1].place.error(f"'{self.keyword}' is incomplete: more must follow here")
        return self.terms[position]

    def split(self, word: str) -> tuple[tuple[Term, ...], tuple[Term, ...]]:
        """The terms between the keyword and `word`, and those after it."""
        for position, term in enumerate(self.terms[1:], 1):
            if term.text == word and term.kind in ("word", "arrow"):
                return self.terms[1:position], self.terms[position + 1 :]
        return self.terms[1:], ()


class Block(NamedTuple):
    header: Statement
    body: tuple[Statement, ...]

    @property
    def kind(self) -> str:
        return self.header.keyword

    @property
    def name(self) -> str:
        return self.header.term(1).text

    def each(self, keyword: str) -> Iterator[Statement]:
        return (statement for statement in self.body if statement.keyword == keyword)

    def one(self, keyword: str) -> Statement:
        for statement in self.each(keyword):
            return statement
        raise self.header.place.error(f"{self.kind} '{self.name}' needs a line that starts with '{keyword}'")

    def setting(self, keyword: str, default: float = 0) -> float:
        """The number after `keyword`, in the header or on a line of its own."""
        for statement in self.each(keyword):
            return statement.term(1).number()
        after = self.header.split(keyword)[1]
        return after[0].number() if after else default

    def says(self, word: str) -> bool:
        return any(term.text == word for term in self.header.terms[2:])

    def allow(self, keywords: Collection[str]) -> None:
        for statement in self.body:
            if statement.keyword not in keywords and statement.keyword not in ("example", "reject"):
                legal = ", ".join(sorted(keywords))
                raise statement.place.error(
                    f"'{statement.keyword}' is not legal in a {self.kind}; use {legal}"
                )


def compile_regex(pattern: str, place: Place) -> re.Pattern[str]:
    try:
        return re.compile(pattern)
    except re.error as error:
        raise place.error(f"bad regular expression: {error}") from None


def of_kind(blocks: list[Block], kind: str) -> list[Block]:
    return [block for block in blocks if block.kind == kind]


def blocks_from_json(stored: list[Any]) -> list[Block]:
    """Undoes `json.dumps(blocks)`, which writes every named tuple as a list."""

    def term(row: list[Any]) -> Term:
        tests = tuple(Test(key, sign, tuple(values), Place(*place)) for key, sign, values, place in row[7])
        children = tuple(map(term, row[8]))
        return Term(row[0], row[1], Place(*row[2]), row[3], row[4], row[5], row[6], tests, children)

    def statement(row: list[Any]) -> Statement:
        return Statement(tuple(map(term, row[0])))

    return [Block(statement(header), tuple(map(statement, body))) for header, body in stored]
