"""Gives a contents entry and what it points to one role, so that the two are translated alike."""

import re
from collections.abc import Sequence
from dataclasses import replace

from docpipe.formats.typeset.regions import Region
from docpipe.formats.typeset.typescript import Typescript
from docpipe.units import Block, Role, visible_text

_CAPTION_LABEL = re.compile(r"\S+ [\dA-Z][\d.-]*:? ")
_PAGE_NUMBER = re.compile(r"\s\d{1,4}$")


def with_matching_roles(script: Typescript, regions: Sequence[Region]) -> list[Region]:
    roles: dict[str, Role] = {}
    for block in (block for region in regions if not region.is_entry for block in region.blocks):
        title = _title(block)
        if block.role == "heading":
            roles[title] = "heading"
        elif block.role == "caption" and (label := _CAPTION_LABEL.match(title)):
            roles.setdefault(title, "caption")
            roles.setdefault(title[label.end() :], "caption")
    # A title too long, or too like a sentence, to be known for a heading by its looks.
    listed = {_title(region.blocks[0]) for region in regions if region.is_entry}

    def matched(region: Region) -> Region:
        if region.is_entry or _is_contents_table(script, region, roles):
            blocks = (replace(block, role=roles.get(_title(block), block.role)) for block in region.blocks)
            return replace(region, blocks=tuple(blocks))
        first = region.blocks[0]
        if len(region.blocks) == 1 and first.role in ("item", "prose") and _title(first) in listed:
            return replace(region, blocks=(replace(first, role="heading"),))
        return region

    return [matched(region) for region in regions]


def _is_contents_table(script: Typescript, region: Region, roles: dict[str, Role]) -> bool:
    """Titles and page numbers in columns, with no dots between them."""
    lines = [line for line in script.seen[region.start : region.stop] if line]
    numbered = sum(_PAGE_NUMBER.search(line[-6:]) is not None for line in lines)
    return numbered * 2 > len(lines) and sum(_title(b) in roles for b in region.blocks) * 2 >= len(
        region.blocks
    )


def _title(block: Block) -> str:
    return " ".join(visible_text(block.pieces).split())
