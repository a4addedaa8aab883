"""The title and description in YAML or TOML front matter. Every other key is kept."""

import json
import re
import tomllib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from docpipe.formats.markdown.edits import Edit, Patch
from docpipe.formats.markdown.leaves import Line
from docpipe.formats.markdown.parts import Writing, collapse, has_words, plain_text
from docpipe.formats.markdown.wrapping import rewrap
from docpipe.units import Pieces, Role, Text

_ENDS = {"---": ("---", "..."), "+++": ("+++",)}
_FIRST_KEY = re.compile(r"""["']?[\w.-][\w .-]*["']?[ \t]*(?::(?:\s|\Z)|=)|\[[\w.]+\]\s*\Z""")
_QUOTED = r"""(?P<quoted>"(?:[^"\\]|\\[\s\S])*"|'(?:[^']|'')*')(?=[ \t]*(?:#.*)?$)"""
_YAML = re.compile(
    rf"^(?P<key>title|subtitle|description)[ \t]*:(?:[ \t]+|[ \t]*\n[ \t]+(?![\w-]+:\s|- ))(?:{_QUOTED}"
    r"|[|>][-+\d]*[ \t]*(?P<block>(?:\n+[ \t]+.*)+)"
    r"""|(?P<plain>[^\s"'\[{&*!|>#%@`](?:(?![ \t]#).)*(?:\n[ \t]+[^\s#](?:(?![ \t]#).)*)*))""",
    re.MULTILINE | re.IGNORECASE,
)
_TOML = re.compile(
    rf"^(?P<key>title|subtitle|description)[ \t]*=[ \t]*{_QUOTED}", re.MULTILINE | re.IGNORECASE
)
_NOT_A_STRING = re.compile(r"(?:true|false|yes|no|on|off|null|[-+\d._:eE]+)\Z", re.IGNORECASE)
_NEEDS_QUOTES = re.compile(r"\A\W|:(?:\s|\Z)|\s#|\A\Z")


@dataclass(frozen=True, slots=True)
class Value:
    start: int
    end: int
    texts: tuple[tuple[Role, Pieces], ...]
    # A quotation mark, "plain" or "block".
    style: str
    is_toml: bool

    def edits(self, translations: Sequence[Pieces], patch: Patch, writing: Writing) -> Iterator[Edit]:
        if translations[0] == self.texts[0][1]:
            return
        text, source = plain_text(translations[0]), patch.text[self.start : self.end]
        if self.style == "'" and not (self.is_toml and "'" in text):
            text = "'" + text.replace("'", "''") + "'"
        elif self.style in "'\"" or (
            self.style == "plain" and (_NEEDS_QUOTES.search(text) or _NOT_A_STRING.match(text))
        ):
            text = json.dumps(text, ensure_ascii=False)
        indent = re.search(r"\n[ \t]+", source)
        if indent:
            text = rewrap(text.split(" "), source).replace("\n", indent[0])
        yield Edit(self.start, self.end, text)


def front_matter_length(lines: Sequence[Line]) -> int:
    """In lines. Without a key at its start, `---` is a thematic break."""
    ends = _ENDS.get(lines[0].text.rstrip(), ())
    last = next((at for at, line in enumerate(lines) if at and line.text.rstrip() in ends), 0) if ends else 0
    first = next((line.text for line in lines[1:last] if line.text.strip() and line.text[0] != "#"), "")
    return last + 1 if _FIRST_KEY.match(first) else 0


def read_values(content: str) -> Iterator[Value]:
    is_toml = content.startswith("+++")
    # In TOML, the keys after a table's header belong to that table.
    matches = _TOML.finditer(content.partition("\n[")[0]) if is_toml else _YAML.finditer(content)
    for match in matches:
        role: Role = "prose" if match["key"].lower() == "description" else "heading"
        style = match.lastgroup or ""
        for start, written in _paragraphs(match, style):
            text = _unquoted(collapse(written)) if style == "quoted" else collapse(written)
            pieces = (Text(text.strip(" ")),)
            if has_words(pieces) and not (style == "plain" and _NOT_A_STRING.match(text)):
                own_style = written[0] if style == "quoted" else style
                yield Value(start, start + len(written), ((role, pieces),), own_style, is_toml)


def _paragraphs(match: re.Match[str], group: str) -> Iterator[tuple[int, str]]:
    pattern = r"\S.*(?:\n[ \t]*\S.*)*" if group == "block" else r"(?s).+"
    for paragraph in re.finditer(pattern, match[group]):
        yield match.start(group) + paragraph.start(), paragraph[0].rstrip()


def _unquoted(written: str) -> str:
    """Empty, and so left alone, if it has an escape that only YAML knows."""
    if written[0] == "'":
        return written[1:-1].replace("''", "'")
    try:
        return str(tomllib.loads(f"value = {written}")["value"])
    except tomllib.TOMLDecodeError:
        return ""
