"""Tells commands, program output and configuration from prose."""

import re
from collections.abc import Sequence

from docpipe.formats.typeset.conventions import Conventions
from docpipe.formats.typeset.markers import ends_sentence, find_leader, match_marker

_PROMPT = re.compile(
    r" *(?:[$#] +[^\s#]|#!/|>>> |\(gdb\) |(?:PS )?[A-Z]:\\[^ >]*>|[a-z]+> "
    r"|[a-z][\w.-]*(?: ?@ ?[\w.-]+(?::[^\s$#]*)? ?[$#]| \$) |[\w@.-]+:~[^\s$#]*[$#](?: |$))"
)
_COMMENT_OR_STRING = re.compile(r"\s(?:#|//|/\*) .*|\"[^\"\n]*\"")
_CODE = re.compile(
    r"(?<!\S)--?[a-zA-Z]|\S=|=\S|[{}]|\$[\w({]|&&|::|\w_\w|</|/>|<[!?%]|^ *\[\w+\]$|\\$|^ *[./%~]\S* ",
    re.MULTILINE,
)
_PLAIN_WORD = re.compile(r"[(\"„]*[^\W\d_]+(?:['-][^\W\d_]+)*[.,:;!?)\"“]*")
_SETTING = re.compile(r"^ *[A-Za-z-]+: \S", re.MULTILINE)
_QUANTITY = re.compile(r"\d (?:[kmM]?[AVWgms]|Hz|Nm|bar|°C|%)(?!\w)")


def is_prompt(line: str) -> bool:
    return _PROMPT.match(line) is not None


def is_listing(lines: Sequence[str], conventions: Conventions, *, expected: bool) -> bool:
    """`expected`: the text before announces a listing, or is one. In doubt, lines are prose."""
    text = "\n".join(lines)
    if is_prompt(lines[0]):
        return True
    if match_marker(lines[0]) or any(map(find_leader, lines)):
        return False
    bare = _COMMENT_OR_STRING.sub("", text)
    tokens = bare.split()
    signs_of_code = len(_CODE.findall(bare))
    prose_words = conventions.count_prose_words(bare)
    if prose_words and prose_words * 3 >= signs_of_code:
        return False
    if expected and any(map(is_prompt, lines)):
        return True
    # A program's messages are often in another language than its manual.
    foreign_words = conventions.count_foreign_words(bare)
    if expected and foreign_words > conventions.has_prose_spelling(bare):
        return True
    opening = text.lstrip()[0]
    is_data_sheet = opening.isupper() and _QUANTITY.search(bare)
    reads_as_prose = is_data_sheet or conventions.has_prose_spelling(bare)
    if expected and not reads_as_prose and len(_SETTING.findall(text)) > 2:
        return True
    plain = sum(_PLAIN_WORD.fullmatch(token) is not None for token in tokens)
    is_sentence = ends_sentence(text) and not text.endswith(";") and plain * 2 > len(tokens)
    if is_sentence and (opening.isupper() or (plain > 5 and not signs_of_code)):
        return False
    if signs_of_code:
        return not (opening.isupper() and plain > signs_of_code * 2 and not expected)
    if reads_as_prose:
        return False
    if len(lines) == 1 and opening.isupper() and "  " not in text.strip():
        return expected and len(tokens) > 5
    is_command = opening.islower() and "  " not in lines[0].strip() and lines[0].startswith("    ")
    return expected or is_command
