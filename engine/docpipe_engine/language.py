"""One language's folder of data, compiled as far as both analysis and generation need it."""

from docpipe_engine.errors import LanguageDataError
from docpipe_engine.lexicon.words import Words, compile_words
from docpipe_engine.morphology.orthography import Orthography
from docpipe_engine.morphology.paradigms import Paradigms
from docpipe_engine.notation.blocks import Block
from docpipe_engine.notation.features import Features, unknown_name
from docpipe_engine.notation.sources import Sources

FEATURES = "features.rules"
_BLOCKS = {
    FEATURES: "feature flags texts roles group bundle category",
    "morphology": "letters attached-marks outer-marks spellings contractions brackets quotes separators token"
    " endings paradigm derive compound guess",
    "analysis": "parser class prune slot rule filter stage rewrite",
    "generation": "stage rewrite order format join variant",
    "rules": "restriction stage rewrite",
}


def read_blocks(sources: Sources, folder: str, part: str) -> list[Block]:
    """The blocks of one file or subfolder, each of a kind that is legal there."""
    blocks = sources.rules(folder, part if part == FEATURES else f"{part}/*.rules")
    legal = _BLOCKS[part].split()
    for block in blocks:
        if block.kind not in legal:
            raise unknown_name(block.header.place, f"a kind of block in {part}", block.kind, legal)
    return blocks


class Language:
    def __init__(self, code: str, sources: Sources) -> None:
        if not (sources.root / code / FEATURES).is_file():
            raise LanguageDataError(f"{sources.root}: no language '{code}'; add a folder of that name")
        self.code, self.sources = code, sources
        self.declarations = read_blocks(sources, ".", FEATURES) + read_blocks(sources, code, FEATURES)
        self.features = Features(self.declarations)
        self.morphology = read_blocks(sources, code, "morphology")
        self.orthography = Orthography(self.morphology, self.features)
        self.paradigms = Paradigms(self.morphology, self.features)
        entries = sources.files(code, "words/*.words")
        described = sources.files(".", FEATURES) + sources.files(code, FEATURES)
        self.words = sources.compiled(
            f"words-{code}",
            described + sources.files(code, "morphology/*.rules") + entries,
            lambda target: compile_words(
                target, entries, self.features, self.paradigms, self.orthography.fold
            ),
            lambda path: Words(path, self.features),
        )
