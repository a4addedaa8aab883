"""Adds learned preferences to the scores of a word's translations."""

from docpipe_engine.lexicon.learned import Learned
from docpipe_engine.notation.features import Features
from docpipe_engine.transfer.choice import PREPOSITION, Candidate, related
from docpipe_engine.tree import Node

ALWAYS = "*"
# Outside the field it was learned in, only a weight for one particular dependent counts, and this much.
_ELSEWHERE = 0.25
_TERM_ROLES = ("part", "mod")


def contexts(node: Node) -> list[str]:
    """What a choice may depend on. A noun's depends only on its own term, so a term has one translation."""
    found, governor, own = [ALWAYS], node.parent, node.features
    if node.category == "noun":
        found += [
            f"<{child.lemma}"
            for child in node.children
            if child.role in _TERM_ROLES and child.category != PREPOSITION
        ]
        return found + (["part", f"^{governor.lemma}"] if governor and node.role == "part" else [])
    if governor and governor.lemma:
        found += [f"^{governor.lemma}", f"^:{governor.category}"]
    found += [
        f"{name}={own[name]}" for name in ("role", "voice", "derivation", "clause", "theme") if name in own
    ]
    if node.category == PREPOSITION:
        found.append(f"case={own.get('case')}")
    for child in node.children:
        if child.role in ("obj", "subj", "comp", "pred") or child.category == PREPOSITION:
            found.append(f"{child.role}:{child.features.get('type', child.category)}")
            if child.lemma and "verbatim" not in child.features:
                found.append(f"{child.role}<{child.lemma}")
    return found


def prefer(
    node: Node,
    around: tuple[str, ...],
    found: list[Candidate],
    subject: str | None,
    learned: Learned,
    features: Features,
) -> None:
    field, weights = learned.weights(node.lemma, node.category)
    if not weights:
        return
    at_home = related(field, subject, features)
    for context in around:
        if context in weights and (at_home or "<" in context):
            for candidate in found:
                weight = weights[context].get(candidate.choice.words, 0)
                candidate.score += weight if at_home else _ELSEWHERE * weight
