"""How many of a document's letters the pseudo engine reached, that is, came back in the other case."""

import re
import unicodedata
from collections import Counter, defaultdict, deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

# Code that no markup marks. The rule looks at the source alone, not at what docpipe did with it.
_CODE_SHAPE = re.compile(
    r"""  :// | \w@\w | \w_\w | \\\w | \w=\S | \$\w | \w::\w       # address, identifier, setting
        | ^\W*?(?<!\w)(?:~?/|--?|\.)[A-Za-z] | /\S+/               # path, option, extension
        | \w\w\.[a-z]\w* | \w\(\d?\)                               # file name, call, manual page
        | ^\W*[a-z]+[A-Z] | ^\W*[A-Za-z]{1,3}\d[\w.]*\W*$          # camel case, part number
    """,
    re.VERBOSE,
)
_WORD = re.compile(r"[^\W\d_]+")


@dataclass(frozen=True)
class Reach:
    """`letters` and `reached` leave out words shaped like code; the `all_` figures count them too."""

    letters: int = 0
    reached: int = 0
    all_letters: int = 0
    all_reached: int = 0
    # Stretches of missed words, the longest first.
    missed: tuple[str, ...] = ()


def measure(source: Iterable[str], pseudo: Iterable[str]) -> Reach:
    tally: Counter[str] = Counter()
    missed: list[str] = []
    for passage, hits in _judged(list(map(_normal, source)), list(map(_normal, pseudo))):
        stretch: list[str] = []
        for token in passage.split():
            flags = [next(hits) for _ in _cased(token)]
            is_code = _CODE_SHAPE.search(token) is not None
            tally.update(all_letters=len(flags), all_reached=sum(flags))
            if not is_code:
                tally.update(letters=len(flags), reached=sum(flags))
            if not is_code and not all(flags):
                stretch.append(token)
            elif any(flags) and stretch:
                missed.append(" ".join(stretch))
                stretch = []
        if stretch:
            missed.append(" ".join(stretch))
    return Reach(**tally, missed=tuple(sorted(dict.fromkeys(missed), key=len, reverse=True)))


def _judged(source: list[str], pseudo: list[str]) -> Iterator[tuple[str, Iterator[bool]]]:
    """Each source passage, and for each of its letters whether it was reached."""
    twins: defaultdict[str, deque[str]] = defaultdict(deque)
    for passage in pseudo:
        twins[_cased(passage).casefold()].append(passage)
    unmatched = []
    for passage in source:
        letters = _cased(passage)
        if waiting := twins[letters.casefold()]:
            yield passage, map(str.__ne__, letters, _cased(waiting.popleft()))
        else:
            unmatched.append(passage)
    # Where the letters changed order, as in a table set anew, each word needs a swapped word of its own.
    words = Counter(
        _cased(word) for waiting in twins.values() for passage in waiting for word in _WORD.findall(passage)
    )
    for passage in unmatched:
        flags = []
        for word in map(_cased, _WORD.findall(passage)):
            words[word.swapcase()] -= 1
            flags += [words[word.swapcase()] >= 0] * len(word)
        yield passage, iter(flags)


def _normal(passage: str) -> str:
    return unicodedata.normalize("NFC", passage).replace("\u00ad", "")


def _cased(text: str) -> str:
    """The letters that have one other case. Only they can show whether they were reached."""
    return "".join(c for c in text if c.isalpha() and c.swapcase() != c and len(c.swapcase()) == 1)
