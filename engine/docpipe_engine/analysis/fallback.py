"""Phrasal analysis: with no sentence in the chart, the cheapest path through its phrases."""

from docpipe_engine.analysis.edges import Edge, Lattice
from docpipe_engine.analysis.grammar import Grammar
from docpipe_engine.lexicon.words import DETACHED
from docpipe_engine.results import Depth

# Half of a separable verb means something else alone, so it is the last resort.
_HALF_A_WORD = -20


def shortest_path(grammar: Grammar, lattice: Lattice, edges: list[Edge]) -> tuple[float, list[Edge], Depth]:
    """`edges` are in the order of their ends, as the chart admitted them."""
    literals = set(grammar.symbols.literals.values())
    detached = grammar.features.fields[DETACHED]
    best: dict[int, tuple[float, Edge | None, bool]] = {0: (0, None, False)}
    for edge in edges:
        if edge.start not in best or edge.category in literals:
            continue
        if edge.rule is None:
            cost, is_clause = grammar.word_cost + (_HALF_A_WORD if edge.bits & detached else 0), False
        else:
            fragment = next((kind for kind in grammar.fragments if kind.test.passes(edge)), None)
            if fragment is None:
                continue
            cost, is_clause = fragment.cost, fragment.is_clause
        score = best[edge.start][0] + edge.score + cost
        if edge.end not in best or score > best[edge.end][0]:
            best[edge.end] = score, edge, is_clause
    path: list[Edge] = []
    position, in_clauses = lattice.size, 0
    while (step := best[position][1]) is not None:
        path.insert(0, step)
        in_clauses += best[position][2] * (step.end - step.start)
        position = step.start
    depth: Depth = "clauses" if in_clauses * 2 >= lattice.size else "phrases"
    if not in_clauses and all(edge.end - edge.start == 1 for edge in path):
        depth = "words"
    return best[lattice.size][0], path, depth
