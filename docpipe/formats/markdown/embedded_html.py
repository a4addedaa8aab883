"""HTML blocks and tags, which the HTML filter reads and writes."""

import codecs
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape, unescape

from docpipe.formats.document import Document, Untranslated
from docpipe.formats.html import read
from docpipe.formats.markdown.edits import Edit, Patch
from docpipe.formats.markdown.parts import Writing
from docpipe.formats.markdown.syntax import is_one_block
from docpipe.formats.markdown.tags import read_tag
from docpipe.units import Pieces, Role

_OWN_ANCHOR = re.compile(r"""(<a\s(?:[^<>]*\s)?href\s*=\s*["'])(#[^"'<>]+)""", re.IGNORECASE)
_COMMENT_OR_TAG = re.compile(r"<!--.*?(?:-->|\Z)|</?[A-Za-z][^<>]*>", re.DOTALL)
_VOID = frozenset({"br", "hr", "img", "input", "source", "col", "link", "meta", "wbr", "p", "li"})


@dataclass(frozen=True, slots=True)
class Html:
    start: int
    end: int
    document: Document
    is_block: bool

    @property
    def texts(self) -> Sequence[tuple[Role, Pieces]]:
        return [(block.role, block.pieces) for block in self.document.blocks]

    def edits(self, translations: Sequence[Pieces], patch: Patch, writing: Writing) -> Iterator[Edit]:
        source = patch.text[self.start : self.end]
        renamed = {url: new for url in self.document.references if (new := writing.relink(url)) != url}
        text = self.document.write(translations, writing.language, renamed).decode("utf-8-sig")
        text = _OWN_ANCHOR.sub(lambda match: match[1] + _relinked(match[2], writing), text)
        if text != source:
            yield from _changed_lines(source, _still_a_block(text) if self.is_block else text, self.start)


def read_html(
    content: str, start: int, end: int, name: str, untranslated: Untranslated, *, is_block: bool
) -> Html:
    # The byte-order mark outranks any charset that the fragment declares.
    data = codecs.BOM_UTF8 + content[start:end].encode("utf-8")
    return Html(start, end, read(data, name, untranslated), is_block)


class KeptRegion:
    """Follows an untranslated element that one HTML block opens and a later one closes."""

    def __init__(self, untranslated: Untranslated) -> None:
        self._untranslated = untranslated
        self._name = ""
        self.depth = 0

    def advance(self, block: str) -> None:
        for markup in _COMMENT_OR_TAG.findall(block):
            tag = read_tag(markup, self._untranslated)
            if not tag or tag.name in _VOID or markup.endswith("/>"):
                continue
            if self.depth:
                self.depth += (tag.name == self._name) * (-1 if tag.is_end else 1)
            elif tag.is_kept and not tag.is_end:
                self._name, self.depth = tag.name, 1


def _relinked(written: str, writing: Writing) -> str:
    url = writing.relink(unescape(written))
    return written if url == unescape(written) else escape(url)


def _still_a_block(text: str) -> str:
    """Markdown knows an HTML block by its first line, and ends most at a blank one."""
    if is_one_block(text, "html_block"):
        return text
    text = re.sub(r"\n\s*\n", "\n", text)
    tag_alone = re.sub(r"\A(\s*<[^<>]*>) ?", "\\1\n", text)
    fitting = (each for each in (text, tag_alone) if is_one_block(each, "html_block"))
    return next(fitting, "<!---->" + text.replace("\n", " "))


def _changed_lines(source: str, text: str, start: int) -> Iterator[Edit]:
    """Line by line where the lines still match, so that each keeps its own prefix and line end."""
    old, new = source.split("\n"), text.split("\n")
    if len(old) != len(new):
        old, new = [source], [text]
    for before, after in zip(old, new, strict=True):
        if before != after:
            indent = len(before) - len(before.lstrip(" \t"))
            indent *= after.startswith(before[:indent])
            yield Edit(start + indent, start + len(before), after[indent:])
        start += len(before) + 1
