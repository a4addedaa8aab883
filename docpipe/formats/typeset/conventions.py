"""What the filter knows about languages, from each one's `typesetting.toml`."""

import re
import tomllib
import unicodedata
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

_Table = Mapping[str, Sequence[str]]

# A word that stands free, and not inside a path, an option or a name.
_FREE_WORD = re.compile(r"(?<![^\s(„])[^\W\d_]{2,}(?=[.,:;!?)“]*(?:\s|$))")
_SAMPLE = 2_000_000


@dataclass(frozen=True, slots=True)
class Conventions:
    conjunctions: frozenset[str]
    leading_words: frozenset[str]
    attribute_endings: tuple[str, ...]
    prose_words: frozenset[str]
    # The prose words of the languages that the document is not written in.
    foreign_words: frozenset[str]
    prose_spellings: tuple[str, ...]
    caption_words: frozenset[str]
    heading_words: frozenset[str]
    page_words: frozenset[str]

    def count_prose_words(self, text: str) -> int:
        return sum(word.lower() in self.prose_words for word in _FREE_WORD.findall(text))

    def count_foreign_words(self, text: str) -> int:
        return sum(word.lower() in self.foreign_words for word in _FREE_WORD.findall(text))

    def has_prose_spelling(self, text: str) -> bool:
        words = "-".join(_FREE_WORD.findall(text)).lower() + "-"
        return any(spelling in words for spelling in self.prose_spellings)

    def is_unfinished(self, line: str) -> bool:
        """Whether the line cannot be the last of its paragraph."""
        last = line.rpartition(" ")[2]
        if last.endswith(("-", "\xad")):
            return last[-2:-1].isalnum()
        return last.endswith(",") or last in self.leading_words


def conventions_for(text: str) -> Conventions:
    """Those of the text's main languages, or of all if it shows none: a file is read before it is asked."""
    tables = _load_tables()
    sample = unicodedata.normalize("NFC", text[:_SAMPLE]).replace("\xad", "").lower()
    counts = Counter(_FREE_WORD.findall(sample))
    scores = [sum(counts[word] for word in table["prose_words"]) for table in tables]
    own = [table for table, score in zip(tables, scores, strict=True) if score * 4 >= max(scores)]
    return Conventions(
        _words(own, "conjunctions"),
        _words(own, "leading_words"),
        tuple(sorted(_words(own, "attribute_endings"))),
        _words(own, "prose_words"),
        _words(tables, "prose_words") - _words(own, "prose_words"),
        tuple(sorted(_words(own, "prose_spellings"))),
        _words(tables, "caption_words"),
        _words(tables, "heading_words"),
        _words(tables, "page_words"),
    )


@cache
def _load_tables() -> tuple[_Table, ...]:
    sources = [folder / "typesetting.toml" for folder in files("docpipe_lexicons").iterdir()]
    return tuple(tomllib.loads(source.read_text(encoding="utf-8")) for source in sources if source.is_file())


def _words(tables: Sequence[_Table], key: str) -> frozenset[str]:
    return frozenset(word for table in tables for word in table.get(key, ()))
