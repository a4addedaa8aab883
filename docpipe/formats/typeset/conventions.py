"""What the filter knows about languages, from each one's `typesetting.toml`."""

import re
import tomllib
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

# A word that stands free, and not inside a path, an option or a name.
_FREE_WORD = re.compile(r"(?<![^\s(„])[^\W\d_]{2,}(?=[.,:;!?)“]*(?:\s|$))")


@dataclass(frozen=True, slots=True)
class Conventions:
    conjunctions: frozenset[str]
    leading_words: frozenset[str]
    prose_words: frozenset[str]
    prose_spellings: tuple[str, ...]
    caption_words: frozenset[str]
    heading_words: frozenset[str]

    def count_prose_words(self, text: str) -> int:
        return sum(word.lower() in self.prose_words for word in _FREE_WORD.findall(text))

    def has_prose_spelling(self, text: str) -> bool:
        words = "-".join(_FREE_WORD.findall(text)).lower() + "-"
        return any(spelling in words for spelling in self.prose_spellings)

    def is_unfinished(self, line: str) -> bool:
        """Whether the line cannot be the last of its paragraph."""
        last = line.rpartition(" ")[2]
        if last.endswith(("-", "\xad")):
            return last[-2:-1].isalnum()
        return last.endswith(",") or last in self.leading_words


@cache
def load_conventions() -> Conventions:
    """Those of all languages together: a file is read before its language is known."""
    sources = [folder / "typesetting.toml" for folder in files("docpipe_lexicons").iterdir()]
    tables = [tomllib.loads(source.read_text(encoding="utf-8")) for source in sources if source.is_file()]

    def words(key: str) -> frozenset[str]:
        return frozenset(word for table in tables for word in table.get(key, ()))

    return Conventions(
        words("conjunctions"),
        words("leading_words"),
        words("prose_words"),
        tuple(sorted(words("prose_spellings"))),
        words("caption_words"),
        words("heading_words"),
    )
