"""Finds the listed words that lie one typing error away from an unlisted one."""

from collections.abc import Iterator

from docpipe_engine.language import Language
from docpipe_engine.lexicon.words import GENERAL, Form

# Shorter words have too many neighbours, and are often names.
_SHORTEST = 5
# A small-letter word must be longer still: it may be the name of a command.
_SHORTEST_APPLIED = 7
_LONGEST = 40
# How readily each error is made. A changed letter is also how many names differ from words.
_SWAPPED, _DOUBLED, _LOST, _ADDED, _CHANGED = 0.95, 0.95, 0.8, 0.7, 0.5
_SAFE = 0.7


def likelihood(typed: str, meant: str) -> float:
    """The score of the one error that turns `meant` into `typed`, or 0 if one error does not."""
    at = next((i for i, pair in enumerate(zip(typed, meant, strict=False)) if pair[0] != pair[1]), None)
    if at is None or at == len(meant) - 1 == len(typed) - 1:
        # Foreign words and names most often differ from a listed word in their ending alone.
        return _CHANGED if abs(len(typed) - len(meant)) <= 1 and typed != meant else 0
    if typed[at + 1 :] == meant[at:]:
        return _DOUBLED if typed[at] == typed[at - 1] else _ADDED
    if typed[at:] == meant[at + 1 :]:
        return _DOUBLED if meant[at] == meant[at - 1] else _LOST
    if typed[at + 1 :] == meant[at + 1 :]:
        return _CHANGED
    swapped = typed[at : at + 2] == meant[at : at + 2][::-1] and typed[at + 2 :] == meant[at + 2 :]
    return _SWAPPED if swapped else 0


def correction(word: str, language: Language) -> tuple[Form, bool] | None:
    """The likeliest word meant, and whether it is safe to put in: one clear neighbour, and a common one."""
    if not _SHORTEST <= len(word) <= _LONGEST or not word.isalpha() or not word[1:].islower():
        return None
    typed, fold = word.lower(), language.orthography.fold
    found = [
        (score, form)
        for key in sorted(
            language.words.listed(map(fold, _one_edit_from(typed, language.orthography.letters)))
        )
        for form in language.words.forms(key)
        if (word[0].isupper() or form.text[0].islower()) and (score := likelihood(typed, form.text.lower()))
    ]
    if not found:
        return None
    score, best = max(found, key=lambda pair: pair[0])
    clear = len({form.text.lower() for other, form in found if other > _CHANGED}) == 1
    common = any(form.entry.field == GENERAL for _, form in found if form.text == best.text)
    return best, clear and common and score >= _SAFE and len(word) >= _SHORTEST_APPLIED + 2 * word.islower()


def _one_edit_from(word: str, letters: str) -> Iterator[str]:
    # The first letter is taken as right: people rarely miss an error there.
    for cut in range(1, len(word) + 1):
        before, after = word[:cut], word[cut:]
        yield before + after[1:]
        yield before + after[1:2] + after[:1] + after[2:]
        for letter in letters:
            yield before + letter + after
            yield before + letter + after[1:]
