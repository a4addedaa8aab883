"""Targets and titles of links and pictures, and the anchors that headings get."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from urllib.parse import quote, unquote

from markdown_it.helpers import parseLinkDestination, parseLinkTitle

from docpipe.formats.markdown.edits import Edit, Patch
from docpipe.formats.markdown.parts import Part, Writing, collapse, has_words, plain_text
from docpipe.units import Pieces, Role, Text

_SPACE = re.compile(r"\s*")
_NOT_RELATIVE = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:|/|\{")


@dataclass(frozen=True, slots=True)
class Target:
    start: int
    end: int
    url: str
    texts: tuple[tuple[Role, Pieces], ...] = ()

    def edits(self, translations: Sequence[Pieces], patch: Patch, writing: Writing) -> Iterator[Edit]:
        url = writing.relink(self.url)
        if url != self.url:
            url = re.sub(r"[<>\\]", r"\\\g<0>", url)
            is_bracketed = patch.text[self.start] == "<" or re.search(r"[ ()]", url)
            yield Edit(self.start, self.end, f"<{url}>" if is_bracketed else url)


@dataclass(frozen=True, slots=True)
class Title:
    """Its extent is inside the quotes or parentheses."""

    start: int
    end: int
    texts: tuple[tuple[Role, Pieces], ...]

    def edits(self, translations: Sequence[Pieces], patch: Patch, writing: Writing) -> Iterator[Edit]:
        if translations[0] != self.texts[0][1]:
            delimiters = re.escape(patch.text[self.start - 1] + patch.text[self.end])
            text = re.sub(rf"[\\{delimiters}]|&(?=#?\w+;)", r"\\\g<0>", plain_text(translations[0]))
            yield Edit(self.start, self.end, text)


def target_and_title(content: str, start: int, end: int) -> Iterator[Part]:
    """Of what stands between a link's parentheses, or after a definition's colon."""
    start = _after_space(content, start)
    target = parseLinkDestination(content, start, end)
    if target.ok:
        yield Target(start, target.pos, target.str)
        start = _after_space(content, target.pos)
        title = parseLinkTitle(content, start, end)
        pieces = (Text(collapse(title.str).strip(" ")),)
        if title.ok and has_words(pieces):
            yield Title(start + 1, title.pos - 1, (("caption", pieces),))


def file_of(url: str) -> str:
    """The relative URL without query or fragment; empty for any other."""
    return "" if _NOT_RELATIVE.match(url) else re.split(r"[?#]", url)[0]


def anchors(headings: Iterable[str]) -> list[str]:
    """As GitHub, GitLab and most site generators make them."""
    repeats: dict[str, int] = {}
    result = []
    for heading in headings:
        kept = (c for c in heading.lower() if c in " -_" or unicodedata.category(c)[0] in "LMN")
        anchor = base = unicodedata.normalize("NFC", "".join(kept)).replace(" ", "-")
        while anchor in repeats:
            repeats[base] += 1
            anchor = f"{base}-{repeats[base]}"
        repeats[anchor] = 0
        result.append(anchor)
    return result


def relink(url: str, *, own_name: str, renamed: Mapping[str, str], moved: Mapping[str, str]) -> str:
    """`url` with its file renamed, and with the new anchor if it leads to a heading of this file."""
    file = file_of(url)
    address, mark, fragment = url.partition("#")
    if not address or unquote(file).removeprefix("./") == own_name:
        anchor = moved.get(unicodedata.normalize("NFC", unquote(fragment)).lower())
        if anchor and fragment:
            fragment = quote(anchor) if "%" in fragment else anchor
    return renamed.get(file, file) + address[len(file) :] + mark + fragment


def _after_space(content: str, start: int) -> int:
    match = _SPACE.match(content, start)
    return match.end() if match else start
