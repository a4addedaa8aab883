"""The manual as format-neutral blocks, read from TOML.

Running text may hold **bold**, `code`, $formula$, ^[footnote] and [label](target), where a target
is a URL or # and a section number. A formula is linear: x^2, p_max, and one " / " for a fraction.
"""

import re
import tomllib
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

INLINE_MARK = re.compile(
    r"\*\*(?P<bold>.+?)\*\*|`(?P<code>.+?)`|\$(?P<formula>.+?)\$"
    r"|\^\[(?P<footnote>.+?)\]|\[(?P<link>[^]]+)\]\((?P<target>.+?)\)"
)


@dataclass(frozen=True)
class Inline:
    kind: str  # "text", or the name of a group of INLINE_MARK
    text: str
    target: str = ""

    @property
    def url(self) -> str:
        return f"#{anchor(self.target[1:])}" if self.target.startswith("#") else self.target


@dataclass(frozen=True)
class Heading:
    number: str
    text: str
    page: int  # in the DOCX: what its contents field shows until a word processor updates it

    @property
    def level(self) -> int:
        return self.number.count(".") + 1


@dataclass(frozen=True)
class Paragraph:
    text: str


@dataclass(frozen=True)
class Items:
    items: Sequence[str]
    numbered: bool


@dataclass(frozen=True)
class Notice:
    severity: str
    signal: str
    paragraphs: Sequence[str]


@dataclass(frozen=True)
class Formula:
    text: str


@dataclass(frozen=True)
class Listing:
    lines: Sequence[str]


@dataclass(frozen=True)
class Caption:
    label: str
    number: int
    text: str


@dataclass(frozen=True)
class Table:
    caption: Caption
    rows: Sequence[Sequence[str]]  # the first is the head
    widths: Sequence[int]  # in characters
    bordered: bool


@dataclass(frozen=True)
class Picture:
    caption: Caption
    description: str


@dataclass(frozen=True)
class Box:
    text: str
    otherwise: str = ""  # makes the box a question: "no" leads to this text, "yes" to the next box


@dataclass(frozen=True)
class Flowchart:
    caption: Caption
    boxes: Sequence[Box]


Content = Paragraph | Items | Notice | Formula | Listing | Table | Picture | Flowchart
Block = Heading | Content


@dataclass(frozen=True)
class Section:
    heading: Heading
    blocks: list[Content]
    children: list["Section"]


@dataclass(frozen=True)
class Manual:
    title: str
    product: str
    cover: Sequence[str]
    labels: Mapping[str, str]
    syllables: Mapping[str, Sequence[str]]
    blocks: Sequence[Block]

    @property
    def headings(self) -> list[Heading]:
        return [block for block in self.blocks if isinstance(block, Heading)]

    @property
    def sections(self) -> list[Section]:
        """The blocks as a tree, for formats that nest them."""
        chapters: list[Section] = []
        path: list[Section] = []
        for block in self.blocks:
            if isinstance(block, Heading):
                path[block.level - 1 :] = [Section(block, [], [])]
                (path[-2].children if block.level > 1 else chapters).append(path[-1])
            else:
                path[-1].blocks.append(block)
        return chapters


def anchor(section_number: str) -> str:
    return "s" + section_number.replace(".", "-")


def inlines(text: str) -> Iterator[Inline]:
    position = 0
    for mark in INLINE_MARK.finditer(text):
        if mark.start() > position:
            yield Inline("text", text[position : mark.start()])
        kind = next(name for name, value in mark.groupdict().items() if value)
        yield Inline(kind, mark[kind], mark["target"] or "")
        position = mark.end()
    if position < len(text):
        yield Inline("text", text[position:])


def load(path: Path) -> Manual:
    data = tomllib.loads(path.read_text(encoding="utf-8"))
    syllables = {word.replace("-", ""): word.split("-") for word in data["hyphenation"].split()}
    blocks = list(_blocks(data["block"], data["labels"]))
    return Manual(data["title"], data["product"], data["cover"], data["labels"], syllables, blocks)


def _blocks(entries: Sequence[dict[str, Any]], labels: Mapping[str, str]) -> Iterator[Block]:
    counts: Counter[str] = Counter()

    def caption(series: str, text: str) -> Caption:
        counts[series] += 1
        return Caption(labels[series], counts[series], text)

    for entry in entries:
        match entry:
            case {"heading": heading, "page": page}:
                number, text = heading.split(" ", 1)
                yield Heading(number, text, page)
            case {"paragraph": text}:
                yield Paragraph(text)
            case {"steps": items} | {"bullets": items}:
                yield Items(items, numbered="steps" in entry)
            case {"notice": severity, "signal": signal, "text": paragraphs}:
                yield Notice(severity, signal, paragraphs)
            case {"formula": text}:
                yield Formula(text)
            case {"listing": lines}:
                yield Listing(lines)
            case {"table": text, "rows": rows, "widths": widths, "bordered": bordered}:
                yield Table(caption("table", text), rows, widths, bordered)
            case {"picture": text, "description": description}:
                yield Picture(caption("figure", text), description)
            case {"flowchart": text, "boxes": boxes}:
                yield Flowchart(caption("figure", text), [Box(**box) for box in boxes])
            case _:
                raise ValueError(f"not a known kind of block: {entry}")
