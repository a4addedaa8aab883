"""Tree patterns: `verb[voice=passive](obj:noun !subj:*)`."""

import re
from collections.abc import Callable, Iterator

from docpipe_engine.notation.blocks import Term, Test, compile_regex
from docpipe_engine.notation.features import CATEGORY, ROLE, Features
from docpipe_engine.tree import Node

Bindings = dict[str, Node]
ANY, DESCENDANT, GOVERNOR = "*", "..", "governor"


class FeatureTests:
    """Tests on a dictionary of features."""

    __slots__ = ("among", "outside", "shapes")

    def __init__(self, tests: list[Test], features: Features) -> None:
        self.among: list[tuple[str, frozenset[str | None]]] = []
        self.outside: list[tuple[str, frozenset[str | None]]] = []
        self.shapes: list[tuple[str, re.Pattern[str]]] = []
        for test in tests:
            values = features.check(test)
            if test.operator == "~":
                self.shapes.append((test.key, compile_regex(values[0], test.place)))
            else:
                side = self.among if test.operator in ("=", "unset") else self.outside
                side.append((test.key, frozenset(values or (None,))))

    def passes(self, features: dict[str, str]) -> bool:
        for key, values in self.among:
            if features.get(key) not in values:
                return False
        for key, values in self.outside:
            if features.get(key) in values:
                return False
        return all(shape.search(features.get(key, "")) for key, shape in self.shapes) if self.shapes else True


def own_tests(term: Term) -> list[Test]:
    """The tests that a term's label and category stand for, then those in its brackets."""
    tests = []
    if term.label not in ("", ANY, DESCENDANT, GOVERNOR):
        tests.append(Test(ROLE, "=", tuple(term.label.split("/")), term.place))
    if term.text != ANY:
        tests.append(Test(CATEGORY, "=", tuple(term.alternatives), term.place))
    return tests + list(term.tests)


class Pattern:
    """Matches a node, and binds it under its `@name` or, failing that, its role."""

    __slots__ = ("children", "comparisons", "label", "name", "negated", "roles", "tests")

    def __init__(self, term: Term, features: Features, name: str = "") -> None:
        self.name = term.name or name or term.label
        self.label, self.negated = term.label, term.negated
        tests = own_tests(term)
        relative = [test for test in tests if test.operator != "~" and "".join(test.values).startswith("@")]
        self.tests = FeatureTests([test for test in tests if test not in relative], features)
        self.comparisons = [
            (test.values[0][1:], _comparison(test, features), test.operator == "=") for test in relative
        ]
        self.children = [Pattern(child, features) for child in term.children]
        # For each dependent that must be there, the roles it may have: a quick first test.
        self.roles = [
            frozenset(child.label.split("/"))
            for child in self.children
            if not child.negated and child.label not in ("", ANY, DESCENDANT, GOVERNOR)
        ]

    def names(self) -> list[str]:
        return [self.name, *(name for child in self.children if not child.negated for name in child.names())]

    def match(self, node: Node, bound: Bindings) -> bool:
        """Binds the first match. A dependent that has matched is not reconsidered for a later test."""
        if not self.tests.passes(node.features):
            return False
        for other, holds, wanted in self.comparisons:
            if holds(node, bound[other]) != wanted:
                return False
        bound[self.name] = node
        for pattern in self.children:
            scope = dict(bound) if pattern.negated else bound
            for candidate in pattern.candidates(node):
                if pattern.match(candidate, scope):
                    if pattern.negated:
                        return False
                    break
            else:
                if not pattern.negated:
                    return False
        return True

    def candidates(self, node: Node) -> list[Node]:
        if self.label == GOVERNOR:
            return [node.parent] if node.parent else []
        if self.label == DESCENDANT:
            return list(_latest_first(node))
        return node.children


def _latest_first(node: Node) -> Iterator[Node]:
    for child in sorted(node.children, key=lambda child: -child.position):
        yield from _latest_first(child)
        yield child


def _comparison(test: Test, features: Features) -> Callable[[Node, Node], bool]:
    if test.key == "before":
        return lambda node, other: node.position < other.position
    if test.key == "is":
        return lambda node, other: node is other
    if test.key == "agrees":
        dimensions = features.groups["anaphoric-agreement"]
        return lambda node, other: bool(features.spread(node.agreement, dimensions) & other.agreement)
    features.check(test)
    return lambda node, other: node.features.get(test.key) == other.features.get(test.key)
