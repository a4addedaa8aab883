"""What a person must look at in the translated document."""

import re
from collections.abc import Iterator, Mapping, Sequence

from docpipe.formats.docx.markup import Element, attribute, name_of
from docpipe.formats.docx.parts import Part, by_paragraph
from docpipe.formats.docx.stories import FixedBox, paragraphs
from docpipe.units import Block, Pieces, visible_text

_INDEX = re.compile(r"\s*INDEX\b", re.I)


def standing_notices(root: Element, part: Part) -> Iterator[str]:
    """Those that hold whatever the translation."""
    if name_of(root) in ("c:chartSpace", "cx:chartSpace"):
        if next(root.iter("{*}externalData"), None) is not None:
            yield f"{part.label}: its workbook is not translated; editing the data brings the old labels back"
        return
    if name_of(root) in ("w:numbering", "w:glossaryDocument"):
        return
    if next(root.iter("{*}altChunk"), None) is not None:
        yield (
            f"{part.label or 'body'}: an embedded file is not translated; "
            "save the source in Word, which merges it, and translate again"
        )
    pictures = by_paragraph(root, "{*}blip", "{*}imagedata")
    fields = by_paragraph(root, "{*}instrText", "{*}fldSimple")
    for paragraph, place in paragraphs(root, part.label) if pictures or fields else ():
        if place.is_fallback:
            continue
        if number := sum(map(_is_shown_picture, pictures.get(paragraph, ()))):
            what = "a picture" if number == 1 else f"{number} pictures"
            yield f"{place.location}: {what} may hold text"
        if any(_INDEX.match(attribute(f, "instr") or f.text or "") for f in fields.get(paragraph, ())):
            yield f"{place.location}: the index is in the source's order; update it in Word (F9)"


def growth_notices(
    boxes: Mapping[FixedBox, Sequence[int]], blocks: Sequence[Block], translations: Sequence[Pieces]
) -> Iterator[str]:
    for (location, what), indices in boxes.items():
        distinct = set(indices)
        before = sum(len(visible_text(blocks[index].pieces)) for index in distinct)
        after = sum(len(visible_text(translations[index])) for index in distinct)
        if after > before:
            yield (
                f"{location}: the text of this fixed-size {what} grew from {before} to {after} characters; "
                "check that it fits"
            )


def _is_shown_picture(picture: Element) -> bool:
    """Word also writes an empty `imagedata` into shapes without a picture."""
    has_source = any(str(key).rpartition("}")[2] in ("embed", "link", "id", "src") for key in picture.attrib)
    return has_source and next(picture.iterancestors("{*}Fallback"), None) is None
