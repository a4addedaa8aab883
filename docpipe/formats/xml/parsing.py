"""Well-formed XML as a tree with source offsets, which neither expat nor lxml reports for attributes."""

import re
from collections.abc import Iterator, Mapping

from docpipe.formats.markup import Aside, Attribute, Element, Entity, Node
from docpipe.formats.xml.entities import text_nodes

# The name of the elements that stand for a file named in the DOCTYPE or a style-sheet instruction.
FILE_NAMED = "#file"
CDATA_START = "<![CDATA["

_QUOTED = r"""(?:"[^"]*+"|'[^']*+')"""
_ASIDE = r"<!--.*?-->|<\?.*?\?>"
_TOKEN = re.compile(
    rf"""(?P<text>[^<]++)
    |(?P<end></[^>]++>)
    |(?P<start><(?P<name>[^\s/>!?]++)(?:[^"'>]++|{_QUOTED})*+>)
    |(?P<cdata><!\[CDATA\[(?P<content>.*?)\]\]>)
    |(?P<aside>{_ASIDE})
    |(?P<declaration><!(?:[^"'<>]++|{_QUOTED})*+>?)""",
    re.DOTALL | re.VERBOSE | re.ASCII,
)
_ATTRIBUTE = re.compile(rf"\s++([^\s=]++)\s*+=\s*+({_QUOTED})", re.ASCII)
# A DTD with a public identifier is found through a catalogue, not beside the file.
_FILE_NAMED = re.compile(
    rf"""(?:<!DOCTYPE\s++\S++\s++SYSTEM\s++
    |<!ENTITY\s++(?:%\s++)?\S++\s++(?:SYSTEM|PUBLIC\s++{_QUOTED})\s++
    |<\?xml-(?:stylesheet|model)\b.*?\shref\s*+=\s*+)({_QUOTED})""",
    re.DOTALL | re.VERBOSE,
)
# DTDs declare these prefixes, so files use them without a declaration of their own.
_CUSTOMARY_PREFIXES = {
    "mml": "http://www.w3.org/1998/Math/MathML",
    "m": "http://www.w3.org/1998/Math/MathML",
    "svg": "http://www.w3.org/2000/svg",
    "xi": "http://www.w3.org/2001/XInclude",
}


def parse(text: str, entities: Mapping[str, str | None]) -> Element:
    """`text` must have passed `read_prolog`."""
    root = parent = Element("", 0, 0, len(text), len(text))
    scopes = [_CUSTOMARY_PREFIXES]
    for token in _TOKEN.finditer(text):
        if token.lastgroup == "start":
            element = Element("", token.start(), token.end(), token.end(), token.end(), parent=parent)
            element.attributes = dict(_attributes(text, token, entities))
            scope = _scope(element, scopes[-1])
            prefix, _, element.name = token["name"].rpartition(":")
            element.namespace = scope.get(prefix, "")
            parent.children.append(element)
            if text[token.end() - 2] != "/":
                parent = element
                scopes.append(scope)
        elif token.lastgroup == "end":
            parent.content_end, parent.end = token.span()
            parent = parent.parent or root
            scopes.pop()
        elif parent is root:
            root.children.append(_outside(token, root))
        elif token.lastgroup == "text":
            parent.children += text_nodes(text, *token.span(), entities)
        elif token.lastgroup == "cdata":
            parent.children.append(Entity(*token.span(), " ".join(token["content"].split())))
        else:
            parent.children.append(Aside(*token.span()))
    return root


def _attributes(
    text: str, tag: re.Match[str], entities: Mapping[str, str | None]
) -> Iterator[tuple[str, Attribute]]:
    position = tag.end("name")
    while match := _ATTRIBUTE.match(text, position, tag.end()):
        position = match.end()
        start, end = match.start(2) + 1, position - 1
        value = text[start:end]
        parts = tuple(text_nodes(text, start, end, entities)) if "&" in value else ()
        if parts:
            value = "".join(
                text[part.start : part.end] if isinstance(part, Entity) else part.text for part in parts
            )
        yield match[1], Attribute(start, end, value, text[end], parts)


def _scope(element: Element, outer: dict[str, str]) -> dict[str, str]:
    declared = {
        name.partition(":")[2]: attribute.value
        for name, attribute in element.attributes.items()
        if name.partition(":")[0] == "xmlns"
    }
    return outer | declared if declared else outer


def _outside(token: re.Match[str], root: Element) -> Node:
    match = _FILE_NAMED.match(token.string, *token.span())
    if match is None:
        return Aside(*token.span())
    url = Attribute(match.start(1) + 1, match.end(1) - 1, match[1][1:-1], match[1][0])
    return Element(
        FILE_NAMED, token.start(), token.end(), token.end(), token.end(), {"href": url}, parent=root
    )
