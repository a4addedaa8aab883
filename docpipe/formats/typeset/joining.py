"""Lines to running text: mends words, paths and URLs that were broken at a line end."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from docpipe.formats.typeset.conventions import Conventions

_PUNCTUATION = "\"'„“”‚‘»«.,;:!?"
_PATH = re.compile(r"[\"'„(<]*(?:~|\.{1,2}|\$\w+|[A-Za-z]:)?[/\\]|.*://")
_SCHEME = re.compile(r"\b(?:https?|ftp|file):/?$")
_MANUAL_PAGE = re.compile(r"\(?[a-z][a-z0-9_.-]+\([1-8]\)[).,;:]*")
_FILE_NAME = re.compile(r"([a-z][\w-]+)\.[a-z]\w")
_EXTENSION = re.compile(r"\.[a-z]\w")
_JOINED_INITIALS = re.compile(r"\W*[A-Z]{1,3}&[A-Z]{1,2}(?![\w;])")
_LONGEST_PATH = 300
_LETTERS = re.compile(r"[^\W\d_]*")


@dataclass(frozen=True, slots=True)
class Joiner:
    """How the document spells a word elsewhere settles what the rules alone cannot."""

    conventions: Conventions
    spellings: frozenset[str]
    cites_manual_pages: bool
    # What stands before the first dot of the document's file names.
    file_stems: frozenset[str]

    @classmethod
    def for_lines(cls, lines: Iterable[str], conventions: Conventions) -> "Joiner":
        tokens = {token for line in lines for token in line.split()}
        spellings = frozenset(token.strip(_PUNCTUATION) for token in tokens)
        manual_pages = sum(bool(_MANUAL_PAGE.fullmatch(word)) for word in spellings)
        stems = frozenset(name[1] for word in spellings if (name := _FILE_NAME.match(word)))
        return cls(conventions, spellings, manual_pages > 2, stems)

    def join(self, lines: Iterable[str]) -> str:
        parts: list[str] = []
        for line in lines:
            words = [word for word in line.split(" ") if word]
            if words and parts:
                last = self._mend(parts.pop(), words[0])
                if last.endswith(" ") or len(last) > _LONGEST_PATH:
                    parts.append(last)
                else:
                    words[0] = last + words[0]
            parts += [word + " " for word in words[:-1]] + words[-1:]
        return "".join(parts)

    def _mend(self, last: str, first: str) -> str:
        """A line's last word as it stands before the next line's first."""
        if last.endswith("\xad"):
            return last[:-1]
        if last.endswith("-") and last[-2:-1].strip("-"):
            return self._mend_hyphen(last, first)
        return last if self._is_one_token(last, first) else last + " "

    def _mend_hyphen(self, last: str, first: str) -> str:
        stem = last[:-1]
        if self._is_spelt(last + first):
            return last
        if stem[-1].isalpha() and first[0].isalpha() and self._is_spelt(stem + first):
            return stem
        if first.partition("/")[0].rstrip(".") in self.conventions.conjunctions or first[0] == "(":
            return last + " "
        is_syllable = stem[-2:].isalpha() and stem[-1].islower() and first[0].islower()
        return stem if is_syllable and not _PATH.match(last) and "@" not in last + first else last

    def _is_one_token(self, last: str, first: str) -> bool:
        is_path = _PATH.match(last) is not None
        in_quotes = last.count('"') == 1 and last.lstrip("(").startswith('"')
        if self.cites_manual_pages and first[0] == "(" and _MANUAL_PAGE.fullmatch(last + first):
            return not self._is_prose(last)
        if _EXTENSION.match(first) and last[-1].isalnum():
            return self._is_spelt(last + first) or (last in self.file_stems and not self._is_prose(last))
        if last != "&" != first and "&" in (last[-1], first[0]):
            return _JOINED_INITIALS.match(last + first) is not None
        if last == "/":
            return "/" in first[1:]
        if last.endswith("/") or (is_path and last.endswith("\\")):
            return in_quotes or not is_path or not self._is_prose(first)
        if first.startswith("/") and len(first) > 1:
            if first[1:] in self.conventions.conjunctions or _SCHEME.search(last):
                return True
            is_alternative = last[-1].isalpha() and first[1].isupper() and "/" not in first[1:]
            if is_alternative or last.startswith(("(/", "$")):
                return True
            if (in_quotes and (is_path or first.count('"') == 1)) or "://" in last:
                return True
        return first[0] in "/(" and last[-1].isalnum() and self._is_spelt(last + first)

    def _is_prose(self, token: str) -> bool:
        word = token.rstrip(".,;:)").lstrip("(")
        if not _LETTERS.fullmatch(word):
            return False
        known = word in self.conventions.prose_words or word in self.conventions.leading_words
        return known or word.istitle() or token[0] == "(" or self.conventions.has_prose_spelling(word)

    def _is_spelt(self, token: str) -> bool:
        return token.strip(_PUNCTUATION) in self.spellings
