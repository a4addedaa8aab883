"""Tag soup or XHTML to a tree. The libraries that parse HTML give no offsets, which splicing needs."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from docpipe.formats.html import elements
from docpipe.formats.html.characters import attribute, characters
from docpipe.formats.markup import Aside, Attribute, Characters, Element, check_depth

_MARKUP = re.compile(r"<(?:(/?)([A-Za-z][^\s/>]*+)|[!?/])")
_ATTRIBUTE = re.compile(
    r"""[\s/]*+([^\s/>][^\s/>=]*+)(?:\s*+=\s*+(?:"([^"]*+)"?|'([^']*+)'?|([^\s>]*+)))?""", re.ASCII
)
_TAG_END = re.compile(r"[\s/]*+>")
_COMMENT_END = re.compile("--!?>")
_INTERNAL_SUBSET = re.compile(r"<!DOCTYPE[^>\[]*+\[", re.IGNORECASE)
_SUBSET_END = re.compile(r"\]\s*>")
_XHTML = re.compile(r"""\A\s*<\?xml|xmlns\s*=\s*["']http://www.w3.org/1999/xhtml""")
_PROLOGUE = 4096


@dataclass(frozen=True, slots=True)
class Page:
    root: Element
    is_xhtml: bool
    # Where a tag, comment or script starts that never ends, and so hides all that follows.
    unfinished: int | None


def parse(source: str, name: str) -> Page:
    is_xhtml = name.lower().endswith(".xhtml") or bool(_XHTML.search(source, 0, _PROLOGUE))
    return _Parser(source, name, is_xhtml=is_xhtml).page()


class _Parser:
    def __init__(self, source: str, name: str, *, is_xhtml: bool) -> None:
        self._source = source
        self._name = name
        self._is_xhtml = is_xhtml
        self._open = [Element("", 0, 0, len(source), len(source))]
        self._tags = [""]
        # Where each name stands among the open elements, so that no tag has to search them.
        self._depths: defaultdict[str, list[int]] = defaultdict(list)
        self._last_instruction_end = source.rfind("?>")
        self._unfinished: int | None = None

    def page(self) -> Page:
        source, position = self._source, 0
        while match := _MARKUP.search(source, position):
            self._open[-1].children += characters(source, position, match.start())
            position = self._tag(match) if match[2] else self._aside(match.start())
        self._open[-1].children += characters(source, position, len(source))
        self._close(1, len(source), len(source))
        return Page(self._open[0], self._is_xhtml, self._unfinished)

    def _tag(self, match: re.Match[str]) -> int:
        start, tag = match.start(), match[2].lower()
        attributes, position = self._attributes(match.end())
        closer = _TAG_END.match(self._source, position)
        if closer is None:
            return self._give_up(start)
        if match[1]:
            self._end_tag(tag, start, closer.end())
            return closer.end()
        element = self._start(tag, start, closer.end(), attributes)
        is_raw = element.name in elements.RAW_TEXT
        is_text = is_raw or (tag in elements.ESCAPABLE_TEXT and not element.namespace)
        if closer[0].endswith("/>") and (self._is_xhtml or element.namespace or not is_text):
            self._close(len(self._open) - 1, closer.end(), closer.end())
        elif tag in elements.VOID:
            return self._end_void(tag, closer.end())
        elif is_text:
            return self._text_content(tag, element, is_raw=is_raw)
        return closer.end()

    def _attributes(self, position: int) -> tuple[dict[str, Attribute], int]:
        attributes: dict[str, Attribute] = {}
        while match := _ATTRIBUTE.match(self._source, position):
            position = match.end()
            group = match.lastindex or 1
            start, end = match.span(group) if group > 1 else (position, position)
            quote = {2: '"', 3: "'"}.get(group, "")
            attributes.setdefault(match[1].lower(), attribute(self._source, start, end, quote))
        return attributes, position

    def _start(self, tag: str, start: int, end: int, attributes: dict[str, Attribute]) -> Element:
        if tag in elements.ENDS_PARAGRAPH:
            self._imply_end(("p",), elements.SCOPES, start)
            if self._open[-1].namespace:
                self._imply_end(("svg", "math"), elements.SCOPES, start)
        if tag in elements.IMPLIED_ENDS:
            self._imply_end(*elements.IMPLIED_ENDS[tag], start)
        parent = self._open[-1]
        local = tag.rpartition(":")[2]
        inherited = "" if parent.name == "foreignobject" else parent.namespace
        namespace = local if local in ("svg", "math") else inherited
        element = Element(local if namespace else tag, start, end, 0, 0, attributes, [], parent, namespace)
        parent.children.append(element)
        check_depth(len(self._open), self._name)
        self._depths[tag].append(len(self._open))
        self._open.append(element)
        self._tags.append(tag)
        return element

    def _end_void(self, tag: str, position: int) -> int:
        """XHTML may write `<img></img>`."""
        closer = re.compile(rf"\s*</{tag}\s*>").match(self._source, position) if self._is_xhtml else None
        end = closer.end() if closer else position
        self._close(len(self._open) - 1, position, end)
        return end

    def _text_content(self, tag: str, element: Element, *, is_raw: bool) -> int:
        start = element.content_start
        closer = re.compile(rf"</{re.escape(tag)}[\s/>]", re.IGNORECASE).search(self._source, start)
        if closer is None:
            return self._give_up(start)
        end = closer.start()
        element.children += [Aside(start, end)] if is_raw else characters(self._source, start, end)
        return end

    def _end_tag(self, tag: str, start: int, end: int) -> None:
        depth = self._innermost(elements.HEADINGS if tag in elements.HEADINGS else (tag,))
        shields = elements.TABLES if tag in elements.TABLE_PARTS else elements.SCOPES
        if depth and (depth == len(self._open) - 1 or depth >= self._innermost(shields)):
            self._close(depth + 1, start, start)
            self._close(depth, start, end)
        elif tag in elements.BLOCKS or tag == "br":
            # A browser may end a block here, so no word may cross it.
            parent = self._open[-1]
            parent.children.append(Element("br" if tag == "br" else "p", start, end, end, end, parent=parent))
        else:
            self._open[-1].children.append(Aside(start, end))

    def _imply_end(self, tags: Iterable[str], shields: Iterable[str], position: int) -> None:
        while (depth := self._innermost(tags)) and depth > self._innermost(shields):
            self._close(depth, position, position)

    def _innermost(self, tags: Iterable[str]) -> int:
        return max((depths[-1] for tag in tags if (depths := self._depths.get(tag))), default=0)

    def _close(self, depth: int, content_end: int, end: int) -> None:
        while len(self._open) > depth:
            element = self._open.pop()
            element.content_end, element.end = content_end, end
            self._depths[self._tags.pop()].pop()

    def _aside(self, start: int) -> int:
        source, parent = self._source, self._open[-1]
        if source.startswith("<![CDATA[", start) and (self._is_xhtml or parent.namespace):
            end = source.find("]]>", start)
            if end < 0:
                return self._give_up(start)
            parent.children.append(Characters(start, end + 3, source[start + len("<![CDATA[") : end]))
            return end + 3
        end = self._aside_end(start)
        if end <= start:
            return self._give_up(start)
        parent.children.append(Aside(start, end))
        return end

    def _aside_end(self, start: int) -> int:
        source = self._source
        if source.startswith("<?", start) and start < self._last_instruction_end:
            return source.find("?>", start) + 2
        if source.startswith("<!--", start):
            closer = _COMMENT_END.search(source, start + 2)
        elif _INTERNAL_SUBSET.match(source, start):
            closer = _SUBSET_END.search(source, start)
        else:
            return source.find(">", start) + 1
        return closer.end() if closer else 0

    def _give_up(self, start: int) -> int:
        self._unfinished = start
        self._open[-1].children.append(Aside(start, len(self._source)))
        return len(self._source)
