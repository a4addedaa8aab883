"""Maps an interface structure to the target language: word for word, then a few tree rules."""

from dataclasses import dataclass, field

from docpipe_engine.errors import LanguageDataError
from docpipe_engine.language import FEATURES, Language, read_blocks
from docpipe_engine.lexicon.learned import Learned
from docpipe_engine.lexicon.transfers import Transfers, compile_transfers
from docpipe_engine.notation.blocks import of_kind
from docpipe_engine.notation.features import CATEGORY, LEMMA, ROLE, YES, Features
from docpipe_engine.notation.rewriting import Rewriter
from docpipe_engine.transfer import preferences
from docpipe_engine.transfer.choice import PREPOSITION, Candidate, candidates
from docpipe_engine.transfer.restrictions import Restrictions
from docpipe_engine.tree import Node

# The entry of a word that has no counterpart, such as a modal particle.
NOTHING = "-"
_HEAD_MARK = "*"


@dataclass(slots=True)
class Decision:
    node: Node
    lemma: str
    category: str
    contexts: tuple[str, ...]
    # The chosen one first.
    candidates: list[Candidate]


@dataclass(slots=True)
class Transferred:
    tree: Node
    decisions: list[Decision] = field(default_factory=list)
    fired: list[str] = field(default_factory=list)


class Transfer:
    def __init__(self, source: Language, target: Language, learned: Learned) -> None:
        sources, pair = source.sources, f"{source.code}-{target.code}"
        entries = sources.files(pair, "transfer/*.transfer")
        if not entries:
            raise LanguageDataError(
                f"{sources.root}: no transfer lexicon for {pair}; add a folder of that name"
            )
        self._source, self._learned = source, learned
        blocks = read_blocks(sources, pair, "rules")
        restrictions = Restrictions(of_kind(blocks, "restriction"), source.features)
        self.lexicon = sources.compiled(
            f"transfer-{pair}",
            entries + sources.files(pair, "rules/restrictions.rules") + sources.files(source.code, "words/*"),
            lambda path: compile_transfers(path, entries, source, restrictions),
            lambda path: Transfers(path, source, restrictions),
        )
        self._rewriter = Rewriter(blocks, source.features)
        shared = Features(read_blocks(sources, ".", FEATURES))
        self._interface = {LEMMA, CATEGORY, ROLE, *shared.values, *shared.texts}

    def run(self, tree: Node, subject: str | None) -> Transferred:
        tree = tree.copy()
        # Restrictions speak of source words, so all is chosen before anything is replaced.
        result = Transferred(tree, self.choose(tree, subject))
        for node in tree.walk():
            node.features["source"] = node.lemma
        for decision in result.decisions:
            self._replace(decision.node, decision.candidates[0])
        for decision in result.decisions:
            self._govern(decision.node, decision.candidates[0])
        for decision in result.decisions:
            if decision.node.lemma == NOTHING and decision.node.parent:
                decision.node.parent.absorb(decision.node)
        self._rewriter.run(result.tree, result.fired)
        for node in result.tree.walk():
            node.features = {key: value for key, value in node.features.items() if key in self._interface}
        return result

    def choose(self, tree: Node, subject: str | None) -> list[Decision]:
        decisions, features = [], self._source.features
        for node in tree.walk():
            if "verbatim" in node.features or not (
                choices := self.lexicon.choices(node.lemma, node.category)
            ):
                continue
            found = candidates(node, choices, subject, features)
            contexts: tuple[str, ...] = ()
            if len(found) > 1:
                contexts = tuple(preferences.contexts(node))
                preferences.prefer(node, contexts, found, subject, self._learned, features)
                found.sort(key=lambda candidate: -candidate.score)
            decisions.append(Decision(node, node.lemma, node.category, contexts, found))
        return decisions

    def _replace(self, node: Node, candidate: Candidate) -> None:
        for restriction in candidate.choice.restrictions:
            node.features.update(restriction.settings)
        words = candidate.choice.words.split()
        head = next(
            (at for at, word in enumerate(words) if word.startswith(_HEAD_MARK) and len(word) > 1), None
        )
        if head is not None:
            words[head] = words[head][1:]
        elif node.category in ("noun", "verb") and "plain" not in node.features:
            head = 0 if node.category == "verb" else len(words) - 1
        node.features[LEMMA] = " ".join(words) if head is None else words[head]
        if head is not None:
            # Only the head word inflects; the words around it hang from it.
            for role, rest in (("lead", words[:head]), ("tail", words[head + 1 :])):
                if rest:
                    features = {LEMMA: " ".join(rest), CATEGORY: "word"}
                    if "upper" in node.features:
                        features["upper"] = YES
                    node.attach(Node(features, node.sources, node.position), role)

    @staticmethod
    def _govern(node: Node, candidate: Candidate) -> None:
        for child, marker in candidate.marked:
            child.features["marker"] = marker
            if child.category == PREPOSITION:
                child.features[LEMMA], child.features["governed"] = marker, YES
        for child in candidate.absorbed:
            for word in [word for word in child.children if word.category == "word"]:
                word.detach()
            node.absorb(child)
