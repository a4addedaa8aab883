"""A Markdown file as blocks of text. Writing edits the source in place."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import PurePath

from docpipe.errors import DocpipeError
from docpipe.formats.decoding import Decoded, decode
from docpipe.formats.document import Untranslated
from docpipe.formats.markdown.edits import Patch
from docpipe.formats.markdown.embedded_html import Html, KeptRegion, read_html
from docpipe.formats.markdown.front_matter import front_matter_length, read_values
from docpipe.formats.markdown.inline import InlineReader
from docpipe.formats.markdown.leaves import Leaf, find_leaves, leaf_of_lines, split_lines
from docpipe.formats.markdown.links import Target, anchors, file_of, relink, target_and_title
from docpipe.formats.markdown.parts import Part, Writing, plain_text
from docpipe.formats.markdown.passage import Passage
from docpipe.formats.markdown.syntax import MAX_NESTING, Syntax, parse_blocks
from docpipe.units import Block, Pieces

MAX_BYTES = 50_000_000
MAX_LEAF_CHARACTERS = 1_000_000

_DEFINED_LABEL = re.compile(r"\[(?:[^\\\]]|\\.)*\]:", re.DOTALL)
_PICTURE = re.compile(r"\.(?:png|jpe?g|gif|svg|webp|avif|bmp|tiff?)(?:[?#]|\Z)", re.IGNORECASE)
_OTHER_HEADING = re.compile(r"\.(?:md|markdown)#.", re.IGNORECASE)
_ALL_TEXT = Untranslated()


@dataclass(frozen=True, slots=True)
class _Placed:
    part: Part
    line: int
    # Its share of the document's blocks.
    blocks: slice


@dataclass(frozen=True, slots=True)
class MarkdownDocument:
    blocks: tuple[Block, ...]
    file_name: str
    source: Decoded
    leaves: tuple[tuple[Leaf, tuple[_Placed, ...]], ...]

    @property
    def references(self) -> Sequence[str]:
        urls: list[str] = []
        for placed in self._placed():
            if isinstance(placed.part, Target):
                urls.append(file_of(placed.part.url))
            elif isinstance(placed.part, Html):
                urls += placed.part.document.references
        return list(dict.fromkeys(filter(None, urls)))

    def write(
        self, translations: Sequence[Pieces], language: str, renamed: Mapping[str, str] | None = None
    ) -> bytes:
        moved = self._moved_anchors(translations)
        writing = Writing(
            language, partial(relink, own_name=self.file_name, renamed=renamed or {}, moved=moved)
        )
        file = Patch(self.source.text)
        for leaf, parts in self.leaves:
            patch = Patch(leaf.content)
            for placed in reversed(parts):
                for edit in placed.part.edits(translations[placed.blocks], patch, writing):
                    patch.add(edit)
            file.edits += map(leaf.in_file, patch.edits)
        return self.source.encode(file.excerpt(0, len(file.text)))

    def notices(self, translations: Sequence[Pieces]) -> Sequence[str]:
        notices = []
        for placed in self._placed():
            part = placed.part
            urls = (
                [part.url]
                if isinstance(part, Target)
                else part.document.references
                if isinstance(part, Html)
                else []
            )
            for url in urls:
                if _PICTURE.search(url):
                    notices.append(f"line {placed.line}: the picture {url} may hold text")
                elif _OTHER_HEADING.search(url) and PurePath(file_of(url)).name not in ("", self.file_name):
                    notices.append(
                        f"line {placed.line}: the link {url} may name a heading that is now translated"
                    )
        return notices

    def _placed(self) -> Iterator[_Placed]:
        return (placed for _, parts in self.leaves for placed in parts)

    def _moved_anchors(self, translations: Sequence[Pieces]) -> dict[str, str]:
        old, new = [], []
        for leaf, parts in self.leaves:
            own = [p.blocks.start for p in parts if isinstance(p.part, Passage) and p.part.kind is not None]
            # A heading with an id of its own keeps it.
            if leaf.role == "heading" and own and not re.search(r"\{:? ?#[^{}]*\}\Z", leaf.content):
                old.append("".join(plain_text(self.blocks[at].pieces) for at in own))
                new.append("".join(plain_text(translations[at]) for at in own))
        return {a: b for a, b in zip(anchors(old), anchors(new), strict=True) if a != b}


def read(data: bytes, name: str, untranslated: Untranslated = _ALL_TEXT) -> MarkdownDocument:
    if len(data) > MAX_BYTES:
        raise DocpipeError(
            f"{name}: Markdown files may have up to {MAX_BYTES // 10**6} MB. Split it into chapters."
        )
    source = decode(data, name)
    leaves, syntax = _leaves(source.text, name)
    blocks: list[Block] = []
    read_leaves = []
    kept = KeptRegion(untranslated)
    for leaf in leaves:
        is_kept = kept.depth and leaf.kind != "definition"
        if leaf.kind == "html":
            kept.advance(leaf.content)
        placed = []
        for part in () if is_kept else _parts(leaf, syntax, name, untranslated):
            line, first = leaf.line_at(part.start), len(blocks)
            blocks += [Block(f"line {line}", role, pieces) for role, pieces in part.texts]
            placed.append(_Placed(part, line, slice(first, len(blocks))))
        read_leaves.append((leaf, tuple(placed)))
    return MarkdownDocument(tuple(blocks), PurePath(name).name, source, tuple(read_leaves))


def _leaves(text: str, name: str) -> tuple[list[Leaf], Syntax]:
    lines = split_lines(text)
    skipped = front_matter_length(lines)
    tokens, columns, syntax = parse_blocks("\n" * skipped + "\n".join(line.text for line in lines[skipped:]))
    for token in tokens:
        # At its limit the parser drops text without a word.
        if token.level >= MAX_NESTING - 1 and token.map:
            raise DocpipeError(
                f"{name}, line {token.map[0] + 1}: quotes and lists are nested too deeply (the limit is "
                f"{MAX_NESTING - 3} quotes or {MAX_NESTING // 2 - 2} lists). Flatten them."
            )
    leaves = list(find_leaves(tokens, lines, columns))
    if skipped:
        content = "\n".join(line.text for line in lines[:skipped])
        leaves.insert(0, leaf_of_lines("front matter", "prose", content, lines, 0))
    for leaf in leaves:
        if leaf.kind != "html" and len(leaf.content) > MAX_LEAF_CHARACTERS and ";base64," not in leaf.content:
            raise DocpipeError(
                f"{name}, line {leaf.line}: a paragraph may have up to {MAX_LEAF_CHARACTERS:,} characters. "
                "Divide it with blank lines."
            )
    return leaves, syntax


def _parts(leaf: Leaf, syntax: Syntax, name: str, untranslated: Untranslated) -> Iterator[Part]:
    content = leaf.content
    if leaf.kind == "front matter":
        yield from read_values(content)
    elif leaf.kind == "html":
        yield read_html(content, 0, len(content), name, untranslated, is_block=True)
    elif leaf.kind != "definition":
        yield from InlineReader(leaf, syntax, name, untranslated).parts()
    elif label := _DEFINED_LABEL.match(content):
        yield from target_and_title(content, label.end(), len(content))
