"""A whole document: its parts, their blocks, and the way back."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import count

from docpipe.errors import DocpipeError
from docpipe.formats.document import Document, Untranslated
from docpipe.formats.docx import links
from docpipe.formats.docx.catalogue import Catalogue, Slot
from docpipe.formats.docx.language import retag_properties, retag_styles, word_tag
from docpipe.formats.docx.markup import Element, name_of
from docpipe.formats.docx.notices import growth_notices, standing_notices
from docpipe.formats.docx.package import Package
from docpipe.formats.docx.parts import Part, sites, text_parts
from docpipe.formats.docx.styles import Styles
from docpipe.units import Block, Pieces

# Far above the ids that Word gives to revisions, and within its 32 bits.
_FIRST_NEW_ID = 1_000_000_000
_NO_EXCEPTIONS = Untranslated()


def read(data: bytes, name: str, untranslated: Untranslated = _NO_EXCEPTIONS) -> Document:
    """The Word document or template `data`, with or without macros. `name` is for messages."""
    return _WordDocument(Package(data, name), untranslated)


class _WordDocument:
    """Keeps no tree of the text: each `write` parses the parts anew and edits those trees."""

    def __init__(self, package: Package, untranslated: Untranslated) -> None:
        self._package = package
        main, body = _main_part(package)
        self._style_part = next(iter(package.related(main, "styles")), None)
        sheet = package.parse(self._style_part) if self._style_part else None
        self._styles = Styles(sheet, body, untranslated.styles)
        self._catalogue = Catalogue()
        self._slots: dict[Part, list[Slot]] = {}
        self._notices: list[str] = []
        for part in text_parts(package, main):
            root = body if part.name == main else package.parse(part.name)
            self._slots[part] = self._catalogue.add(sites(root, part, self._styles))
            self._notices += standing_notices(root, part)
        self._references = links.references(package)

    @property
    def blocks(self) -> Sequence[Block]:
        return self._catalogue.blocks

    @property
    def references(self) -> Sequence[str]:
        return self._references

    def notices(self, translations: Sequence[Pieces]) -> Sequence[str]:
        grown = growth_notices(self._catalogue.fixed_boxes, self.blocks, translations)
        return list(dict.fromkeys([*self._notices, *grown]))

    def write(
        self, translations: Sequence[Pieces], language: str, renamed: Mapping[str, str] | None = None
    ) -> bytes:
        pairs = enumerate(zip(self.blocks, translations, strict=True))
        changed = {index for index, (block, translation) in pairs if block.pieces != tuple(translation)}
        trees = links.relinked(self._package, renamed) if renamed else {}
        tag, unused_ids = word_tag(language), count(_FIRST_NEW_ID)
        for part, slots in self._slots.items():
            if due := [slot for slot in slots if any(use.block in changed for use in slot.uses)]:
                trees[part.name] = self._translated(part, due, translations, tag, unused_ids)
        if changed:
            self._retag(trees, tag)
        return self._package.with_parts(trees) if trees else self._package.data

    def _translated(
        self, part: Part, slots: Sequence[Slot], translations: Sequence[Pieces], tag: str, ids: Iterator[int]
    ) -> Element:
        root = self._package.parse(part.name)
        found = list(sites(root, part, self._styles))
        # Labels go first: rebuilding a paragraph copies the links and controls that bear them.
        for slot in sorted(slots, key=lambda slot: not found[slot.site].is_label):
            texts = [use.translation(self.blocks, translations) for use in slot.uses]
            found[slot.site].open().replace(texts, tag, ids)
        return root

    def _retag(self, trees: dict[str, Element], tag: str) -> None:
        if self._style_part:
            trees[self._style_part] = self._package.parse(self._style_part)
            retag_styles(trees[self._style_part], tag)
        for part in self._package.related("", "core-properties"):
            root = trees[part] if part in trees else self._package.parse(part)
            if retag_properties(root, tag):
                trees[part] = root


def _main_part(package: Package) -> tuple[str, Element]:
    for part in package.related("", "officeDocument"):
        root = package.parse(part)
        if name_of(root) == "w:document":
            return part, root
    raise DocpipeError(
        f"{package.name}: this ZIP file holds no Word document. Correct its extension, or save it as .docx."
    )
