"""Links pronouns to the nouns they stand for, in this sentence or the one before."""

from docpipe_engine.notation.features import Features
from docpipe_engine.results import Antecedent
from docpipe_engine.tree import Node

_CENTRAL_ROLES = ("subj", "obj")
_REMEMBERED = 4


def resolve(root: Node, earlier: tuple[Antecedent, ...], features: Features) -> tuple[Antecedent, ...]:
    """Gives each pronoun its antecedent's type, and returns the nouns that the next sentence may refer to."""
    dimensions = features.groups["anaphoric-agreement"]
    central: list[Antecedent] = []
    others: list[Antecedent] = []
    for node in sorted(root.walk(), key=lambda node: node.position):
        own = node.features
        if "anaphor" in own:
            cells = features.spread(node.agreement, dimensions)
            # Subjects and objects come before other nouns, and near ones before far ones.
            for antecedent in (*central, *others, *earlier):
                described = {"gender": antecedent.gender, "number": antecedent.number}
                if features.encode({name: described[name] for name in dimensions}) & cells:
                    own["type"], own["number"], own["linked"] = antecedent.type, antecedent.number, "yes"
                    break
        elif node.category == "noun" and node.role != "part" and {"type", "gender", "number"} <= own.keys():
            found = Antecedent(own["gender"], own["number"], own["type"])
            (
                central
                if node.role in _CENTRAL_ROLES and node.parent and node.parent.category == "verb"
                else others
            ).insert(0, found)
    return tuple(dict.fromkeys(central + others))[:_REMEMBERED]
