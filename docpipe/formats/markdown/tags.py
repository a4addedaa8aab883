"""What HTML tags inside Markdown mean for the text around them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from markdown_it.token import Token

from docpipe.formats.document import Untranslated
from docpipe.formats.markdown.syntax import MAX_NESTING

_TAG = re.compile(r"<(/?)([A-Za-z][A-Za-z0-9-]*)")
_ATTRIBUTE = re.compile(r"""\s([\w:-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))""")
_KEPT = frozenset({"code", "kbd", "samp", "var", "tt", "pre", "math", "script", "style"})
_DIVIDING = re.compile(r"br|hr|p|div|[uod]l|li|d[dt]|t[dhr]|table|t(?:body|head)|h[1-6]|details|summary")
_EXACT = frozenset({"del", "ins", "s", "strike", "sub", "sup"})


@dataclass(frozen=True, slots=True)
class Tag:
    name: str
    is_end: bool
    is_kept: bool

    @property
    def divides(self) -> bool:
        return bool(_DIVIDING.fullmatch(self.name))

    @property
    def is_exact(self) -> bool:
        return self.name in _EXACT


def read_tag(markup: str, untranslated: Untranslated) -> Tag | None:
    """None for a comment, declaration or processing instruction."""
    match = _TAG.match(markup)
    if not match:
        return None
    name = match[2].lower()
    attributes = {key.lower(): "".join(values).lower() for key, *values in _ATTRIBUTE.findall(markup)}
    is_kept = (
        name in _KEPT
        or name in untranslated.elements
        or attributes.get("translate") == "no"
        or any(
            each == "notranslate" or each in untranslated.styles
            for each in attributes.get("class", "").split()
        )
    )
    return Tag(name, bool(match[1]), is_kept)


def pair_up(tokens: Sequence[Token], tags: Sequence[Tag | None]) -> dict[int, int]:
    """Both ways, by index. Two tags are a pair only if they nest properly with the Markdown spans."""
    partners: dict[int, int] = {}
    # For each open Markdown span: its index, and the start tags that wait inside it.
    levels: list[tuple[int, list[tuple[str, int]]]] = [(-1, [])]
    for index, (token, tag) in enumerate(zip(tokens, tags, strict=True)):
        waiting, first = levels[-1][1], None
        if token.nesting > 0:
            levels.append((index, []))
        elif token.nesting < 0:
            first = levels.pop()[0]
        elif not tag or (tag.divides and not tag.is_kept):
            continue
        elif not tag.is_end:
            waiting.append((tag.name, index))
        else:
            for at in range(len(waiting))[: -MAX_NESTING - 1 : -1]:
                if waiting[at][0] == tag.name:
                    first = waiting[at][1]
                    del waiting[at:]
                    break
        if first is not None:
            partners[first], partners[index] = index, first
    return partners
