"""Tells code and part numbers from ordinary words by their shape. In doubt, a word is ordinary."""

import regex

from docpipe.annotate.conventions import Conventions
from docpipe.annotate.numbers import DATE_OR_AMOUNT

_ADDRESS = regex.compile(
    r"[a-zA-Z][a-zA-Z+]{1,15}://\S*|(?:www\.|mailto:)\S+|[\w.+-]++@[\w-]++(?:\.[\w-]++)*"
)
_CODE = regex.compile(
    r"""  --[a-zA-Z][^\säöüß]*                                   # long option
        | -(?:[a-zA-Z][a-zA-Z\d]?|[b-df-hj-np-tv-xzB-DF-HJ-NP-TV-XZ]{3,6})  # short option
        | (?:~\w*|\.\.?)/\S* | /[\w*-]*+[/.]\S* | /[a-z]++[\d_]\S*   # path
        | /(?:bin|boot|dev|etc|home|lib|media|mnt|opt|proc|root|run|sbin|srv|sys|tmp|usr|var)
        | [A-Za-z]:\\\S* | \\\S+ | [\w%.]++\\\S+                 # Windows path, escape
        | [a-z][a-z\d.+-]++/(?:[a-z\d.+-]++/)*+                  # folder
        | \$[{(]?[A-Za-z_@*?\#]\S* | %[A-Za-z_]++%\S* | %[a-zA-Z]  # variable
        | [A-Za-z_][A-Za-z\d_.:+-]*+\((?:\d[a-z]{0,4})?\)(?<!\b\p{Lu}\p{Ll}++\(\d\))  # call, manual page
        | [A-Za-z_][A-Za-z\d_.:]*+\(\) | [a-z]\([a-z](?:,[a-z])*\)
        | =[A-Z][A-Z\d.]*+\(\S*\)                                # spreadsheet formula
        | (?:[a-z][a-z\d_./-]*+|[A-Z][A-Z\d_]++)=\S*              # setting
        | \w++(?:::[\w-]++)+
        | </\w+> | <\w+/>
        | \*?(?:\.[a-zA-Z*][a-zA-Z\d_*-]*+)++(?:/\S*)?           # extension, hidden file
    """,
    regex.VERBOSE,
)
_SNAKE_CASE = regex.compile(r"(?=.*?[^\W_])[\w.*/:$+-]++(?<=_.*)")
_DOTTED = regex.compile(r"(?P<stem>[\w*\ufffc][\w*/+\ufffc-]*+)(?:\.(?P<part>[A-Za-z\d*][\w*/+-]*+))++")
_CAMEL_CASE = regex.compile(r"[a-z]++(?:[A-Z][a-z]{2,}+\d*+|[A-Z]{2,}+)++|(?:[A-Z][a-z]++){3,}+\d*")
_VERSION = regex.compile(
    r"(?:\d++(?:\.(?:\d++|x)){2,}+|[vV]\d++(?:\.\d++)++|\d++\.x)(?:[-+~:/]?[a-z]{0,5}\d[\w.]*+)*+"
)
_DESIGNATION = regex.compile(r"[A-Za-z\d]++(?:[-./:_][A-Za-z\d]++)*+")
_WORD_LIKE = regex.compile(
    r"(?<![A-Za-z\d])[A-Za-z][a-z]{2,}+(?![A-Za-z\d])|[A-Z][a-z]{3}|[A-Z]{7}|\d[a-z]{3}"
)
_MEASURE = regex.compile(r"[\d.:/-]++[A-Za-z]++(?:[-/.][\d.]*+[A-Za-z]++)*+|[\d.:/-]++")
_LOOSE_HYPHEN = regex.compile(r"-(?=\p{Lu}\p{Ll}|\p{Lu}{2,}+(?:-|s$)|$)|(?<=\))-")
_LEADING_NOUNS = regex.compile(r"(?:\p{Lu}\p{Ll}{2,}+-)++(?!/\p{L}++(?:-|$))")


def is_code(word: str, conventions: Conventions) -> bool:
    """Whether the word can only be an address, option, path, file name or identifier."""
    if word.lstrip("/") in conventions.units or word.endswith(conventions.inclusive_endings):
        return False
    if word.endswith("/") and word.partition("/")[0] in conventions.common_words:
        return False
    return bool(
        _ADDRESS.fullmatch(word)
        or _CODE.fullmatch(word)
        or (_SNAKE_CASE.fullmatch(word) and not word[0] == word[-1] == "_" != word[1])
        or _is_file_name(word, conventions)
    )


def code_part(word: str, conventions: Conventions) -> tuple[int, int] | None:
    """The range of the word to carry: all of it, or the code in a compound such as `/etc/fstab-Datei`."""
    if _ADDRESS.fullmatch(word) and "://" in word:
        return 0, len(word)
    nouns = _LEADING_NOUNS.match(word)
    start = nouns.end() if nouns else 0
    hyphen = _LOOSE_HYPHEN.search(word, start + 2)
    end = hyphen.start() if hyphen else len(word)
    head, _, last = word[:end].rpartition("-")
    if head and last.startswith(conventions.compound_adjectives):
        end = len(head)
    # The hyphen is inside the name where code goes on after it: /usr/share/X11-Apps/index.html
    if any(mark in word[end:] for mark in "._\\") and is_code(word, conventions):
        return 0, len(word)
    if start < end and is_code(word[start:end], conventions):
        is_one_name = start and word[start].isupper()
        return (0 if is_one_name else start), end
    return (0, len(word)) if _is_name(word, conventions) else None


def _is_file_name(word: str, conventions: Conventions) -> bool:
    match = _DOTTED.fullmatch(word)
    if not match or conventions.is_abbreviation(word) or conventions.is_abbreviation(match["stem"]):
        return False
    stem, last = match["stem"], match["part"]
    if conventions.is_abbreviation(word.rpartition(".")[0]):
        return False
    if all(len(part) <= 2 for part in word.split(".")) or not (stem[0].isalpha() or last[0].isalpha()):
        return False
    if stem.isdigit() or last[0].isdigit():
        return False
    # The rest may be two sentences with no space between them.
    if last.islower():
        return last not in conventions.common_words or not stem.istitle()
    return (
        stem.isupper() or not last.istitle() or word.count(".") > 1 or not (stem.istitle() or stem.islower())
    )


def _is_name(word: str, conventions: Conventions) -> bool:
    """Whether the word is a version, a part number or in camel case. These stay text inside a compound."""
    if word in conventions.units or word.endswith(conventions.inclusive_endings):
        return False
    if _CAMEL_CASE.fullmatch(word):
        return True
    if _VERSION.fullmatch(word):
        return not any(DATE_OR_AMOUNT.fullmatch(part) for part in word.split("-"))
    if not _DESIGNATION.fullmatch(word) or not any(map(str.isdigit, word)):
        return False
    if _MEASURE.fullmatch(word) or _WORD_LIKE.search(word):
        return False
    if conventions.is_abbreviation(word.partition(".")[0]):
        return False
    return not all(part in conventions.units or part.isdigit() for part in word.split("/"))
