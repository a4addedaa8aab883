"""What the words in a transfer entry's brackets mean."""

from dataclasses import dataclass

from docpipe_engine.errors import Place
from docpipe_engine.notation.blocks import Block, Term, Test, of_kind
from docpipe_engine.notation.features import YES, Features, unknown_name
from docpipe_engine.notation.patterns import ANY, Pattern

VALUE = "VALUE"
# A plain test on a feature of the word itself counts as much as this.
_FEATURE_WEIGHT = 3.0


@dataclass(frozen=True, slots=True)
class Restriction:
    """Met if any pattern matches. `settings` go on the target word; the node bound as `absorbed` goes."""

    patterns: tuple[Pattern, ...]
    weight: float
    settings: dict[str, str]


def _filled(term: Term, values: tuple[str, ...], place: Place) -> Term:
    tests = tuple(
        test._replace(values=values, place=place) if test.values == (VALUE,) else test for test in term.tests
    )
    return term._replace(
        tests=tests, children=tuple(_filled(child, values, place) for child in term.children)
    )


class Restrictions:
    def __init__(self, blocks: list[Block], features: Features) -> None:
        self._features = features
        self._blocks = {block.name: block for block in of_kind(blocks, "restriction")}
        self._compiled: dict[str, Restriction] = {}

    def compile(self, written: str, place: Place) -> Restriction:
        if written not in self._compiled:
            self._compiled[written] = self._compile(written, place)
        return self._compiled[written]

    def _compile(self, written: str, place: Place) -> Restriction:
        key, _, value = written.partition("=")
        values = tuple(value.split(",")) if value else ()
        features = self._features
        if block := self._blocks.get(key):
            block.allow({"means", "sets"})
            terms = [_filled(line.term(1), values, place) for line in block.each("means")]
            settings = features.settings(
                term.as_test() for line in block.each("sets") for term in line.terms[1:]
            )
            return Restriction(
                tuple(Pattern(term, features) for term in terms), block.setting("weight"), settings
            )
        test = Test(key, "=", values or (YES,), place)
        if key in features.groups["set-by-transfer"]:
            return Restriction((), 0, {key: ",".join(features.check(test)).replace("_", " ")})
        if key not in features.values:
            raise unknown_name(
                place, "a restriction", key, [*self._blocks, *features.groups["set-by-transfer"]]
            )
        return Restriction((Pattern(Term("word", ANY, place, tests=(test,)), features),), _FEATURE_WEIGHT, {})
