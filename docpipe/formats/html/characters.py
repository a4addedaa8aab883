"""Text and attribute values, with their character references resolved."""

import html
import re
from collections.abc import Iterator
from html.entities import html5

from docpipe.formats.markup import Attribute, Characters, Entity

_REFERENCE = re.compile(
    r"&(?:#[0-9]{1,16};?|#[xX][0-9a-fA-F]{1,16};?|[A-Za-z][\w.-]{0,63};|[A-Za-z0-9]{2,8})"
)


def characters(
    source: str, start: int, end: int, *, in_attribute: bool = False
) -> Iterator[Characters | Entity]:
    position = start
    for match in _REFERENCE.finditer(source, start, end):
        node = _reference(match, in_attribute=in_attribute)
        if node is None:
            continue
        if position < node.start:
            yield Characters(position, node.start, source[position : node.start])
        yield node
        position = node.end
    if position < end:
        yield Characters(position, end, source[position:end])


def attribute(source: str, start: int, end: int, quote: str) -> Attribute:
    value = source[start:end]
    if "&" not in value:
        return Attribute(start, end, value, quote)
    parts = tuple(characters(source, start, end, in_attribute=True))
    value = "".join(
        part.text if isinstance(part, Characters) else source[part.start : part.end] for part in parts
    )
    return Attribute(start, end, value, quote, parts)


def _reference(match: re.Match[str], *, in_attribute: bool) -> Characters | Entity | None:
    start, end = match.span()
    name = match[0][1:]
    if name.startswith("#"):
        text = html.unescape(match[0])
        return Characters(start, end, text) if text else Entity(start, end, "")
    if name.endswith(";"):
        return Characters(start, end, html5[name]) if name in html5 else Entity(start, end, name[:-1])
    # Browsers take the oldest names without a semicolon, though not in a URL's query.
    if in_attribute:
        is_known = name in html5 and not match.string.startswith("=", end)
        return Characters(start, end, html5[name]) if is_known else None
    known = next((name[:length] for length in range(len(name), 1, -1) if name[:length] in html5), "")
    return Characters(start, start + 1 + len(known), html5[known]) if known else None
