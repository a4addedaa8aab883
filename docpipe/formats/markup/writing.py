"""A translation as markup."""

import re
from collections.abc import Mapping

from docpipe.formats.markup.nesting import nested
from docpipe.formats.markup.passages import Passage
from docpipe.formats.markup.splicing import Edit
from docpipe.formats.markup.tree import Attribute
from docpipe.units import Close, Pieces, Text

_ESCAPES = {"&": "&amp;", "<": "&lt;", ">": "&gt;"}
_QUOTES = {'"': "&quot;", "'": "&#39;"}
_NOT_CHARACTERS = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def passage_edit(passage: Passage, translation: Pieces) -> Edit:
    escapes = _escapes(passage.spellings, passage.attribute)
    parts: list[str | range] = []
    for piece in nested(translation, passage.codes):
        if isinstance(piece, Text):
            parts.append(_NOT_CHARACTERS.sub("", piece.text).translate(escapes))
            continue
        atom = passage.codes[piece.code].atom
        if isinstance(piece, Close) and atom.element:
            parts.append(range(atom.element.content_end, atom.element.end))
        else:
            parts.append(range(atom.start, atom.end))
    if passage.attribute and not passage.attribute.quote:
        parts = ['"', *parts, '"']
    return Edit(passage.start, passage.end, parts)


def attribute_edit(attribute: Attribute, value: str) -> Edit:
    text = value.translate(_escapes({}, attribute))
    return Edit(attribute.start, attribute.end, [text if attribute.quote else f'"{text}"'])


def _escapes(spellings: Mapping[str, str], attribute: Attribute | None) -> dict[int, str]:
    escapes = {**spellings, **_ESCAPES}
    if attribute:
        quote = attribute.quote or '"'
        escapes[quote] = _QUOTES[quote]
    return {ord(character): written for character, written in escapes.items()}
