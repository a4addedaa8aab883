"""Where sentences begin and end."""

from collections.abc import Iterator
from itertools import accumulate

import regex

from docpipe.annotate.conventions import Conventions
from docpipe.annotate.numbers import DATE_OR_AMOUNT
from docpipe.annotate.runs import OBJECT
from docpipe.units import Role

_STOP = regex.compile(r"""(?<![.!?…])([.!?…]++)([)\]"'“”‘’«»]*+)\s++(?=\S)""")
_NEXT_WORDS = regex.compile(r"""[(\["'„“‚‘«»¿¡]{0,3}(\w{1,40}|\S)(\S{0,40})\s{0,9}(\w{0,40})""")
_LAST_WORD = regex.compile(r"(?r)[\w.,]{0,40}")
_SPACED_ABBREVIATION = regex.compile(r"(?r)(?<!\w)(?:\p{L}{1,2}\.\s){1,3}\p{L}{1,4}")
_WORD_BEFORE = regex.compile(r"(?r)(\S{1,40})\s{1,9}")
_ENUMERATOR = regex.compile(
    r"""(?: [-–—•·▪■□●○◦‣►▶→✓*+]
          | \( (?:\d{1,3}|\p{L}|[ivx]{2,5}) \) | (?:\d{1,3}|\p{L}|[ivx]{2,5}) \.?\)
          | \[\d{1,3}\]
          | (?P<section> (?:\d{1,3}|[A-Z]) (?:\.\d{1,3}){1,8} ) \.?
          | (?P<ordinal> \d{1,3} ) \.
          | (?P<letter> \p{L} | [IVX]{2,5} ) \.
          | (?P<bare> \d{1,2} )
        ) \s++ (?=(?P<next> [^\s,;:]{1,40} | \S ))""",
    regex.VERBOSE,
)
_LETTER = regex.compile(r"\p{L}")
_NUMBER = regex.compile(r"\d[\d.,]*\d")
_PAIR_MARK = regex.compile(r"""[()\[\]"„“”«»]""")
_CLOSERS = {"(": ")", "[": "]", '"': '"', "„": '“”"', "“": "”", "«": "»", "»": "«"}
# Marks further apart than this are taken for two strays, not for a pair.
_LONGEST_PAIR = 1000


def find_sentences(masked: str, text: str, role: Role, conventions: Conventions) -> Iterator[tuple[int, int]]:
    """The sentences with something to translate, without their enumerators and surrounding white space.

    `masked` is `text` with each character of carried material replaced by U+FFFC.
    """

    def body_from(position: int) -> int:
        return _after_enumerators(text, masked, position, role, conventions)

    start = body_from(len(masked) - len(masked.lstrip()))
    stops = list(_STOP.finditer(masked, start))
    depths = _pair_depths(masked) if stops else []
    for stop in stops:
        end = stop.end(2)
        if stop.start() > start and not depths[end] and _ends_sentence(masked, start, stop, conventions):
            if _is_translatable(masked[start:end]):
                yield start, end
            start = body_from(stop.end())
    end = len(masked.rstrip())
    if _is_translatable(masked[start:end]):
        yield start, end


def _is_translatable(sentence: str) -> bool:
    """A figure alone in a cell counts if another language may write it differently."""
    if _LETTER.search(sentence):
        return True
    return any("," in number or DATE_OR_AMOUNT.fullmatch(number) for number in _NUMBER.findall(sentence))


def _after_enumerators(text: str, masked: str, position: int, role: Role, conventions: Conventions) -> int:
    while (match := _ENUMERATOR.match(text, position)) and _enumerates(match, role, conventions):
        if masked[match.end() - 1] == OBJECT:  # the first term of a formula
            break
        position = match.end()
    return position


def _enumerates(match: regex.Match[str], role: Role, conventions: Conventions) -> bool:
    following = match["next"]
    counts_something = following.rstrip(".") in conventions.units or following[0].islower()
    if match["section"]:
        is_figure = DATE_OR_AMOUNT.fullmatch(match["section"]) or (counts_something and role != "heading")
        return not is_figure
    if match["bare"]:
        return role == "heading" and following[0].isalpha() and not counts_something
    if match["ordinal"]:
        return following.rstrip(".").lower() not in conventions.months
    if match["letter"]:
        return not following.endswith(".") and not conventions.is_abbreviation(match["letter"])
    return not (match[0][0] in "-–+" and following[0].isdigit() and role == "cell")


def _pair_depths(text: str) -> list[int]:
    """For each offset, the number of bracket and quotation pairs around it. Unpaired marks do not count."""
    steps = [0] * (len(text) + 1)
    opened: dict[str, list[int]] = {opener: [] for opener in _CLOSERS}
    for match in _PAIR_MARK.finditer(text):
        mark, position = match[0], match.start()
        for opener, starts in opened.items():
            if starts and mark in _CLOSERS[opener] and position - starts[-1] <= _LONGEST_PAIR:
                steps[starts.pop() + 1] += 1
                steps[position + 1] -= 1
                break
        else:
            # A quotation mark straight after a word or figure is an inch sign or a stray.
            if mark in opened and (mark in "([" or not text[position - 1 : position].isalnum()):
                opened[mark].append(position)
    return list(accumulate(steps))


def _ends_sentence(text: str, start: int, stop: regex.Match[str], conventions: Conventions) -> bool:
    ahead = _NEXT_WORDS.match(text, stop.end())
    behind = _LAST_WORD.match(text, start, stop.start())
    if not ahead or not behind or ahead[1] in ",;:.)]…":
        return False
    word, following = behind[0], ahead[1]
    is_common = following.lower() in conventions.common_words
    surely_starts = following[0].isupper() and (
        (is_common and len(following) > 1)
        or (ahead[3].istitle() and ahead[3].lower() in conventions.imperative_pronouns and not ahead[2])
    )
    if stop[2] and text[stop.start() - 1] in "(\"'„“«» ":  # the mark itself is quoted: "?", (!)
        return surely_starts
    if stop[2] and text[start] not in '(["„“«»' and stop[1] != ".":
        return surely_starts
    if stop[1] != ".":
        return surely_starts if stop[1][-1] in ".…" else not following[0].islower()

    if not stop[2]:
        spaced = _SPACED_ABBREVIATION.match(text, start, stop.start())
        if spaced and conventions.is_abbreviation(joined := "".join(spaced[0].split())):
            word = joined
        if word.lower() in conventions.abbreviations:
            return False
    if _looks_abbreviated(word, conventions):
        return surely_starts or _ends_with_measure(text, start, behind, ahead, conventions)
    if word.isdecimal() and len(word) <= 3 and int(word) and conventions.ordinal_stop:
        if following.lower() in conventions.months or following[0].islower() or following.isdecimal():
            return False
        return surely_starts or _follows_label(text, start, behind.start(), conventions)
    if following[0].islower():
        # A command name may start a sentence; but the stop may also close an abbreviation that is not listed.
        is_whole = word.lower() in conventions.common_words or word.endswith(conventions.word_endings)
        is_command = ahead[2][:1] == "-" and ahead[2][1:2].islower()
        return not is_common and not stop[2] and (is_whole or is_command or word.isupper() or not word)
    return True


def _looks_abbreviated(word: str, conventions: Conventions) -> bool:
    parts = word.split(".")
    is_initials = all(part.isalpha() and len(part) <= min(len(parts), 2) for part in parts)
    return is_initials or word.lower() in conventions.final_abbreviations


def _ends_with_measure(
    text: str, start: int, behind: regex.Match[str], ahead: regex.Match[str], conventions: Conventions
) -> bool:
    """A unit after its figure ("24 V.") is no initial, so any capitalised word after it starts a sentence."""
    before = _WORD_BEFORE.match(text, start, behind.start())
    is_measure = before is not None and before[1][-1].isdigit() and behind[0] in conventions.units
    return is_measure and ahead[1].istitle() and len(ahead[1]) > 1


def _follows_label(text: str, start: int, position: int, conventions: Conventions) -> bool:
    """A number after a noun ("figure 3.") names something; after an article it is an ordinal."""
    before = _WORD_BEFORE.match(text, start, position)
    if not before or before[1].lower() in conventions.common_words:
        return False
    return before[1][0].isupper() and before[1][-1] not in ",:;"
