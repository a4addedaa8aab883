"""Reads HTML, Markdown (by way of HTML), DITA and DocBook."""

import re
from collections.abc import Iterable, Mapping
from html.parser import HTMLParser
from typing import Any

from lxml import etree
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.footnote import footnote_plugin
from mdit_py_plugins.front_matter import front_matter_plugin

from coverage_checker.reading import Reading, decode
from coverage_checker.vocabularies import DITA, DOCBOOK, HTML, Vocabulary

_VOID = re.compile("area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr")
_FRONT_MATTER_TEXT = re.compile(r"(?m)^(?:title|subtitle|description|abstract|summary): *(.+)$")


class _Collector:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self.reading = Reading()
        self._vocabulary = vocabulary
        # Each open element, and whether its text is "seen", "kept" or "unseen".
        self._open = [("", "seen")]
        self._passage: list[str] = []
        self._kept: list[str] = []
        self._ids: set[str] = set()

    def start(self, name: str, attributes: Mapping[str, str]) -> None:
        vocabulary, state = self._vocabulary, self._open[-1][1]
        classes = attributes.get("class", "").split()
        kind = "formulas" if "math" in classes else vocabulary.counted.get(name)
        if kind:
            self.reading.counts[kind] += 1
        if "conref" in attributes or "conkeyref" in attributes or "keyref" in attributes:
            self.reading.counts["fields"] += 1
        if identifier := attributes.get("id"):
            self.reading.flaws["repeated id"] += identifier in self._ids
            self._ids.add(identifier)
        if name in vocabulary.unseen:
            state = "unseen"
        elif name in vocabulary.code or kind == "formulas" or attributes.get("translate") == "no":
            state = "kept"
        elif attributes.get("translate") == "yes":
            state = "seen"
        if state == "seen":
            self.reading.passages.extend(self._read_attributes(name, attributes))
        self._boundary(name, state)
        self._open.append((name, state))

    def end(self, name: str) -> None:
        if all(name != open_name for open_name, _ in self._open):
            self.reading.flaws["end tag without a start"] += 1
            return
        while (closed := self._open.pop())[0] != name:
            self.reading.flaws["badly nested tag"] += closed[0] in self._vocabulary.inline
        self._boundary(name, closed[1])

    def text(self, text: str) -> None:
        state = self._open[-1][1]
        if state != "unseen":
            (self._passage if state == "seen" else self._kept).append(text)

    def finish(self) -> Reading:
        self._flush()
        return self.reading

    def _read_attributes(self, name: str, attributes: Mapping[str, str]) -> Iterable[str]:
        read = set(self._vocabulary.read_attributes)
        if name == "input" and attributes.get("type") in ("button", "reset", "submit"):
            read.add("value")
        if name == "meta" and attributes.get("name", "").lower() == "description":
            read.add("content")
        return (value for key, value in attributes.items() if key in read)

    def _boundary(self, name: str, state: str) -> None:
        if state != "seen":
            self._passage.append(" ")
        elif name not in self._vocabulary.inline and self._open[-1][1] == "seen":
            self._flush()
        if self._open[-1][1] == "seen" and self._kept:
            self.reading.kept.append("".join(self._kept))
            self._kept.clear()

    def _flush(self) -> None:
        self.reading.passages.append("".join(self._passage))
        self._passage.clear()


class _Page(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.collector = _Collector(HTML)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.collector.start(tag, {key: value or "" for key, value in attrs})
        if _VOID.fullmatch(tag):
            self.collector.end(tag)

    def handle_endtag(self, tag: str) -> None:
        if not _VOID.fullmatch(tag):
            self.collector.end(tag)

    def handle_data(self, data: str) -> None:
        self.collector.text(data)


def read_html(data: bytes) -> Reading:
    reading = _read_page(decode(data))
    if data.lstrip().startswith(b"<?xml"):
        parse_xml(data, reading)
    return reading


def read_markdown(data: bytes) -> Reading:
    parser = MarkdownIt("commonmark").enable(["table", "strikethrough"])
    parser.use(front_matter_plugin).use(footnote_plugin)
    parser.use(dollarmath_plugin, allow_space=False, allow_digits=False, double_inline=True)
    text = decode(data)
    environment: dict[str, Any] = {}
    tokens = parser.parse(text, environment)
    reading = _read_page(parser.renderer.render(tokens, parser.options, environment))
    for token in tokens:
        reading.counts["notes"] += token.type == "footnote_open"
        if token.type == "front_matter":
            reading.passages.extend(_FRONT_MATTER_TEXT.findall(token.content))
    return reading


def read_dita(data: bytes) -> Reading:
    return _read_xml(data, DITA)


def read_docbook(data: bytes) -> Reading:
    return _read_xml(data, DOCBOOK)


def parse_xml(data: bytes, reading: Reading) -> Any:
    """The root, as far as it can be made out. What is not well-formed goes into the reading's flaws."""
    parser = etree.XMLParser(resolve_entities=False, no_network=True, recover=True, huge_tree=True)
    try:
        root = etree.fromstring(data, parser)
    except etree.XMLSyntaxError:
        root = None
    log: Any = parser.error_log
    reading.flaws.update(f"XML: {error.type_name}" for error in log.filter_from_errors())
    return etree.Element("nothing") if root is None else root


def local(name: str) -> str:
    return name.rpartition("}")[2]


def _read_page(html: str) -> Reading:
    page = _Page()
    page.feed(html)
    page.close()
    return page.collector.finish()


def _read_xml(data: bytes, vocabulary: Vocabulary) -> Reading:
    collector = _Collector(vocabulary)

    def walk(node: Any) -> None:
        if isinstance(node.tag, str):
            collector.start(local(node.tag), {local(key): value for key, value in node.attrib.items()})
            collector.text(node.text or "")
            for child in node:
                walk(child)
                collector.text(child.tail or "")
            collector.end(local(node.tag))
        else:
            # An entity reference, a comment or a processing instruction.
            collector.reading.kept.append(str(node))

    walk(parse_xml(data, collector.reading))
    return collector.finish()
