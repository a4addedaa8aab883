"""Finds, without markup, what a sentence must carry through unchanged."""

from collections.abc import Iterator
from itertools import chain

import regex
from docpipe_engine.results import Protected

from docpipe.annotate.code_words import code_part, is_code
from docpipe.annotate.conventions import Conventions
from docpipe.annotate.formulas import find_formulas
from docpipe.annotate.runs import OBJECT

_QUOTED = regex.compile(
    r"""(?<!\w)(?: "(?P<inside>[^"]{1,200}+)" | '(?P<inside>[^']{1,200}+)' | `(?P<inside>[^`]{1,200}+)`
                 | „(?P<inside>[^„“”"]{1,200}+)[“”"] | “(?P<inside>[^“”]{1,200}+)”
                 | »(?P<inside>[^»«]{1,200}+)« | «(?P<inside>[^»«]{1,200}+)» )(?!\w)""",
    regex.VERBOSE,
)
_COMMAND_WORD = regex.compile(r"-[a-z]++|[a-z][a-z\d]++(?:-[a-z\d]++)++")
_PLAIN_ARGUMENT = regex.compile(r"[ -@\[-~…\ufffc]+|[ -`{-~]+")
_SIGNS = regex.compile(r"[!-/:-@\[-`{-~]+|[a-z]")
_THREAD = regex.compile(
    r"(?<![\w-])(?:M|Tr|Ø ?)\d{1,4}(?:[.,]\d{1,3})?(?:\s?[x×]\s?\d{1,4}(?:[.,]\d{1,3})?){1,2}(?![\w-])"
)
_DOTTED_NUMBER = regex.compile(r"(?<!\w)(\p{L}{1,20}+)\.?\s(\d++\.\d++)(?![\w-]|[.,]\d)")
# Words of letters alone, with no capital inside, are passed over without a closer look.
_UNUSUAL_WORD = regex.compile(
    r"""(?<![^\s"„“”«»‚‘—])(?!\p{L}\p{Ll}*+[.,;:!?]?(?!\S))[^\s"„“”«»‚‘—]++""",
)
_BRACKETS = {")": "(", "]": "[", ">": "<", "}": "{"}
# No real word, path or address is longer; the limit keeps the time linear.
_LONGEST_WORD = 2000


def find_carried(text: str, conventions: Conventions) -> list[Protected]:
    """Ranges in order, none overlapping. Where two kinds claim the same characters, the earlier kind wins."""
    candidates = chain(
        _quoted_code(text, conventions),
        find_formulas(text, conventions),
        (Protected(*match.span()) for match in _THREAD.finditer(text)),
        _labelled_versions(text, conventions),
        _code_words(text, conventions),
    )
    taken = bytearray(len(text))
    found = []
    for candidate in candidates:
        if taken.find(1, candidate.start, candidate.end) < 0:
            taken[candidate.start : candidate.end] = b"\1" * (candidate.end - candidate.start)
            found.append(candidate)
    return sorted(found, key=lambda stretch: stretch.start)


def _quoted_code(text: str, conventions: Conventions) -> Iterator[Protected]:
    for match in _QUOTED.finditer(text):
        if match[0][0] == "`" or _is_command_line(match["inside"], conventions):
            yield Protected(*match.span())


def _is_command_line(quoted: str, conventions: Conventions) -> bool:
    words = quoted.split()
    if not words or quoted != quoted.strip():
        return False
    if _SIGNS.fullmatch(quoted):
        return True
    if _COMMAND_WORD.fullmatch(words[0]) and not any(
        part in conventions.common_words or part.startswith(conventions.compound_adjectives)
        for part in words[0].split("-")
    ):
        others = words[1:]
    else:
        others = [word for word in words if code_part(word, conventions) != (0, len(word))]
        if not any(is_code(word, conventions) for word in words) or len(others) == len(words):
            return False
    return all(
        is_code(word, conventions)
        or (_PLAIN_ARGUMENT.fullmatch(word) and word.lower() not in conventions.common_words)
        for word in others
    )


def _labelled_versions(text: str, conventions: Conventions) -> Iterator[Protected]:
    for match in _DOTTED_NUMBER.finditer(text):
        if match[1].lower() in conventions.version_labels:
            yield Protected(*match.span(2))


def _code_words(text: str, conventions: Conventions) -> Iterator[Protected]:
    for match in _UNUSUAL_WORD.finditer(text):
        if len(match[0]) > _LONGEST_WORD:
            continue
        start, end = _without_punctuation(text, *match.span())
        word = text[start:end]
        # After a closing quotation mark, a hyphen joins a compound and starts no option.
        joined = word.startswith("-") and text[start - 1 : start] in ('"', "“", "”", "«") and start > 1
        if joined and not text[start - 2].isspace():
            continue
        if word.strip(OBJECT) and (part := code_part(word, conventions)):
            yield Protected(start + part[0], start + part[1])


def _without_punctuation(text: str, start: int, end: int) -> tuple[int, int]:
    """The word without the sentence's punctuation. Brackets that pair up inside the word stay."""
    while start < end:
        first, last = text[start], text[end - 1]
        if last in ".,;:!?'’…" or (
            last in _BRACKETS and text.count(last, start, end) > text.count(_BRACKETS[last], start, end)
        ):
            end -= 1
        elif first in "(['" or (first == "<" and any(mark in text[start:end] for mark in "@:")):
            start += 1
        else:
            break
    return start, end
