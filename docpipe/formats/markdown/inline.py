"""Reads inline Markdown into passages of text with codes, and the parts that lie inside them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from markdown_it.token import Token

from docpipe.errors import DocpipeError
from docpipe.formats.document import Untranslated
from docpipe.formats.markdown.draft import Draft
from docpipe.formats.markdown.edits import Edit
from docpipe.formats.markdown.embedded_html import read_html
from docpipe.formats.markdown.leaves import Kind, Leaf
from docpipe.formats.markdown.links import target_and_title
from docpipe.formats.markdown.parts import Part, collapse, has_words
from docpipe.formats.markdown.passage import Code, Extent, Passage
from docpipe.formats.markdown.spans import Nature
from docpipe.formats.markdown.syntax import Syntax
from docpipe.formats.markdown.tags import Tag, pair_up, read_tag
from docpipe.units import Close, Role, Text

MAX_BRACKETED_DEPTH = 5

_TASK = re.compile(r"\[[ xX]\][ \t]+")
_HEADING_ID = re.compile(r"\{:? ?[#.-][^{}]*\}\Z")
# What other dialects make of a line: alerts, fenced divisions, tags of site generators,
# attribute lists, the contents, and the marker of a definition.
_DIRECTIVE = re.compile(
    r"^[ \t]*(?:(?:\[!\w+\][-+]?|\[\[?_?TOC_?\]\]?|\{%.*%\}|\{\{[<%].*\}\}|\{:.*\})[ \t]*$"
    r"|:::.*|:[ \t]+)",
    re.MULTILINE,
)
# A table of another dialect, or a line block, is a paragraph to CommonMark. Its rows must stay rows.
_TABULAR = re.compile(r"\A\| |^[ \t]*(?:\+[-=:]{2,}\+|-{2,} +-{2,}[- ]*$)", re.MULTILINE)
_CELL_BORDER = re.compile(r"`[^`\n]+`|\n|(?<!\S)\|(?!\S)|[ \t]{2,}")
_RELATION = re.compile(r"[=<>≤≥≠]|\\(?:leq?|geq?|neq?|approx)\b")


@dataclass(frozen=True, slots=True)
class InlineReader:
    leaf: Leaf
    syntax: Syntax
    name: str
    untranslated: Untranslated
    depth: int = 0

    def parts(self) -> Iterator[Part]:
        """In reading order, each before those inside it."""
        content = self.leaf.content
        task = _TASK.match(content) if self.leaf.role == "item" else None
        identifier = _HEADING_ID.search(content) if self.leaf.role == "heading" else None
        start, end = task.end() if task else 0, identifier.start() if identifier else len(content)
        dividers = _CELL_BORDER if _TABULAR.search(content) else _DIRECTIVE
        kept = list(dividers.finditer(content, start, end)) if self.leaf.kind == "paragraph" else []
        borders = (match.span() for match in kept if not match[0].startswith("`"))
        edges = [start, *(edge for border in borders for edge in border), end]
        for extent in zip(edges[::2], edges[1::2], strict=True):
            yield from self._read(self._trimmed(*extent), self.leaf.role, self.leaf.kind)

    def _trimmed(self, start: int, end: int) -> Extent:
        text = self.leaf.content[start:end]
        start += len(text) - len(text.lstrip(" \t\n"))
        return start, start + len(text.strip(" \t\n"))

    def _read(
        self, extent: Extent, role: Role, kind: Kind | None, trailer: Edit | None = None
    ) -> Iterator[Part]:
        """A hard break or a dividing tag outside any span ends one passage and starts the next."""
        offset, end = extent
        tokens = self.syntax.tokens(self.leaf.content[offset:end])
        tags = [read_tag(t.content, self.untranslated) if t.type == "html_inline" else None for t in tokens]
        partners = pair_up(tokens, tags)
        draft, drafts, index = Draft(offset), [], 0
        while index < len(tokens):
            token, tag = tokens[index], tags[index]
            divides = token.type == "hardbreak" or (tag and tag.divides and not tag.is_kept)
            if divides and not draft.opened:
                start, after = _extent(token, offset)
                drafts.append((draft, start))
                draft.inner += self._attributes(start, after)
                draft = Draft(after)
            else:
                index = self._add(draft, tokens, index, tag, partners, offset)
            index += 1
        for each, stop in [*drafts, (draft, end)]:
            pieces = each.finished()
            if has_words(pieces):
                spellings = {c: spelling for c, spelling in each.spellings.items() if c not in each.bare}
                has_neighbours = bool(drafts) or kind is None
                start, stop = self._trimmed(each.start, stop)
                yield Passage(
                    start,
                    stop,
                    role,
                    pieces,
                    each.codes,
                    spellings,
                    self.syntax,
                    kind,
                    has_neighbours,
                    trailer,
                )
            yield from each.inner

    def _add(
        self,
        draft: Draft,
        tokens: list[Token],
        index: int,
        tag: Tag | None,
        partners: dict[int, int],
        offset: int,
    ) -> int:
        """Add the token at `index`, and return the index of the last one that went with it."""
        token = tokens[index]
        if token.type in ("text", "softbreak"):
            draft.bare.update(token.content)
            draft.pieces.append(Text(token.content if token.type == "text" else " "))
        elif token.type == "text_special":
            if len(token.content) == 1 and token.content not in (token.markup, " ", "\t", "\n"):
                draft.spellings[token.content] = token.markup
            draft.pieces.append(Text(token.content))
        elif partners.get(index, index) < index:
            draft.pieces.append(Close(draft.opened.pop()))
        elif token.type == "link_open":
            return self._add_link(draft, tokens, index, partners[index], offset)
        elif token.nesting:
            draft.open(Code(marker=token.markup, nature="exact" if token.markup == "~~" else "other"))
        elif tag and index in partners:
            return self._add_element(draft, tokens, index, tag, partners[index], offset)
        else:
            self._add_single(draft, token, tag, offset)
        return index

    def _add_link(self, draft: Draft, tokens: list[Token], index: int, last: int, offset: int) -> int:
        start, end = _extent(tokens[index], offset)
        if tokens[index].markup == "autolink":
            draft.carry(Code((start, end), nature="link"), self.leaf.content[start + 1 : end - 1])
            return last
        label_end = offset + tokens[index].meta["label_end"]
        draft.inner += self._target(label_end, end)
        if not self.leaf.content[start + 1 : label_end].strip():
            draft.toggle(Code((start, end), nature="link"))
            return last
        label = self._label(start + 1, label_end, end)
        draft.open(Code((start, start + 1), (label_end, end), nature="link", label=label))
        return index

    def _add_element(
        self, draft: Draft, tokens: list[Token], index: int, tag: Tag, last: int, offset: int
    ) -> int:
        opening, closing = _extent(tokens[index], offset), _extent(tokens[last], offset)
        nature: Nature = "link" if tag.name == "a" else "exact" if tag.is_exact else "other"
        whole = Code((opening[0], closing[1]), nature=nature)
        if tag.is_kept:
            draft.carry(
                whole, "".join(t.content for t in tokens[index:last] if t.type != "html_inline").strip()
            )
            return last
        draft.inner += self._attributes(*opening)
        if not self.leaf.content[opening[1] : closing[0]].strip():
            draft.toggle(whole)
            return last
        draft.open(Code(opening, closing, nature=nature))
        return index

    def _add_single(self, draft: Draft, token: Token, tag: Tag | None, offset: int) -> None:
        start, end = _extent(token, offset)
        code = Code((start, end))
        if token.type == "hardbreak":
            while self.leaf.content[start] != "\\" and self.leaf.content[start - 1] == " ":
                start -= 1
            draft.toggle(Code((start, end), is_break=True))
            draft.pieces.append(Text(" "))
        elif token.type == "image":
            label_end = offset + token.meta["label_end"]
            label = self._label(start + 2, label_end, end)
            trailer = Edit(label_end, end, f"][{label}]") if label else None
            draft.inner += self._bracketed(start + 2, label_end, "caption", trailer)
            draft.inner += self._target(label_end, end)
            draft.carry(code, "")
        elif token.type == "footnote_ref":
            if self.leaf.content[start] == "^":
                draft.inner += self._bracketed(start + 2, end - 1, "prose")
            draft.toggle(code)
        elif token.type == "html_inline":
            draft.inner += self._attributes(start, end) if tag else ()
            if tag and tag.name == "img":
                draft.carry(code, "")
            else:
                draft.toggle(code)
                draft.pieces += [Text(" ")] if tag and tag.name == "br" else []
        elif token.type == "template" and not token.content.startswith(("{{", "{%")):
            draft.attach(start, end)
        else:
            is_equation = token.type.startswith("math") and _RELATION.search(token.content)
            draft.carry(code, token.content, "clause" if is_equation else "name")

    def _bracketed(self, start: int, end: int, role: Role, trailer: Edit | None = None) -> Iterator[Part]:
        if self.depth == MAX_BRACKETED_DEPTH:
            raise DocpipeError(
                f"{self.name}, line {self.leaf.line_at(start)}: pictures and inline footnotes may nest "
                f"{MAX_BRACKETED_DEPTH} deep. Check the square brackets."
            )
        return replace(self, depth=self.depth + 1)._read(self._trimmed(start, end), role, None, trailer)

    def _label(self, start: int, label_end: int, end: int) -> str:
        is_own_label = self.leaf.content[label_end:end] in ("]", "][]")
        return collapse(self.leaf.content[start:label_end]) if is_own_label else ""

    def _target(self, label_end: int, end: int) -> Iterator[Part]:
        if self.leaf.content.startswith("](", label_end, end):
            yield from target_and_title(self.leaf.content, label_end + 2, end - 1)

    def _attributes(self, start: int, end: int) -> Iterator[Part]:
        if "=" in self.leaf.content[start:end]:
            yield read_html(self.leaf.content, start, end, self.name, self.untranslated, is_block=False)


def _extent(token: Token, offset: int) -> Extent:
    return offset + token.meta["start"], offset + token.meta["end"]
