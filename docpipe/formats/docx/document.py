"""A whole document: its parts, their blocks, and the way back."""

from collections import defaultdict, deque
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count

from docpipe.errors import DocpipeError
from docpipe.formats.document import Document, Untranslated
from docpipe.formats.docx.language import retag_styles, word_tag
from docpipe.formats.docx.markup import Element, name_of
from docpipe.formats.docx.package import Package
from docpipe.formats.docx.paragraph import Paragraph
from docpipe.formats.docx.stories import STORY_LABELS, paragraphs
from docpipe.formats.docx.styles import Styles
from docpipe.units import Block, Pieces, Role

# Far above the ids that Word gives to revisions, and within its 32 bits.
_FIRST_NEW_ID = 1_000_000_000


@dataclass(frozen=True, slots=True)
class _Slot:
    """A paragraph that holds text: its number in its part, and the numbers of its blocks."""

    paragraph: int
    role: Role
    blocks: tuple[int, ...]


def read(data: bytes, name: str, untranslated: Untranslated = Untranslated()) -> Document:
    """The DOCX file `data`. `name` is for messages."""
    return _WordDocument(Package(data, name))


class _WordDocument:
    """Keeps no tree of the text: each `write` parses the parts anew and edits those trees."""

    def __init__(self, package: Package) -> None:
        self._package = package
        self._blocks: list[Block] = []
        main, body = _main_part(package)
        self._style_part = next(iter(package.related(main, "styles")), None)
        self._styles = Styles(package.parse(self._style_part) if self._style_part else None, body)
        self._slots = {main: self._collect(body, "")}
        for kind, label in STORY_LABELS.items():
            for number, part in enumerate(package.related(main, kind), 1):
                if part not in self._slots:
                    self._slots[part] = self._collect(package.parse(part), label.format(number))

    @property
    def blocks(self) -> Sequence[Block]:
        return self._blocks

    @property
    def references(self) -> Sequence[str]:
        return ()

    def notices(self, translations: Sequence[Pieces]) -> Sequence[str]:
        return ()

    def write(
        self, translations: Sequence[Pieces], language: str, renamed: Mapping[str, str] | None = None
    ) -> bytes:
        pairs = enumerate(zip(self._blocks, translations, strict=True))
        changed = {index for index, (block, translation) in pairs if block.pieces != tuple(translation)}
        if not changed:
            return self._package.data
        tag, unused_ids = word_tag(language), count(_FIRST_NEW_ID)
        trees: dict[str, Element] = {}
        for part, slots in self._slots.items():
            if due := [slot for slot in slots if changed.intersection(slot.blocks)]:
                trees[part] = self._translated(part, due, translations, tag, unused_ids)
        if self._style_part:
            trees[self._style_part] = self._package.parse(self._style_part)
            retag_styles(trees[self._style_part], tag)
        return self._package.with_parts(trees)

    def _collect(self, root: Element, label: str) -> list[_Slot]:
        slots = []
        originals: dict[tuple[Element | None, Pieces], deque[int]] = defaultdict(deque)
        for number, (element, place) in enumerate(paragraphs(root, label)):
            role = self._styles.role(element, place.in_table)
            indices = []
            for pieces in Paragraph(element, role, self._styles).texts:
                if place.is_fallback and (twins := originals[place.alternatives, pieces]):
                    # A fall-back copy is no block of its own: it takes its original's translation.
                    indices.append(twins[0])
                    twins.rotate(-1)
                    continue
                if place.alternatives is not None:
                    originals[place.alternatives, pieces].append(len(self._blocks))
                indices.append(len(self._blocks))
                self._blocks.append(Block(place.location, role, pieces))
            if indices:
                slots.append(_Slot(number, role, tuple(indices)))
        return slots

    def _translated(
        self, part: str, slots: Sequence[_Slot], translations: Sequence[Pieces], tag: str, ids: Iterator[int]
    ) -> Element:
        root = self._package.parse(part)
        elements = [element for element, _ in paragraphs(root, "")]
        for slot in slots:
            paragraph = Paragraph(elements[slot.paragraph], slot.role, self._styles)
            paragraph.replace([tuple(translations[index]) for index in slot.blocks], tag, ids)
        return root


def _main_part(package: Package) -> tuple[str, Element]:
    for part in package.related("", "officeDocument"):
        root = package.parse(part)
        if name_of(root) == "w:document":
            return part, root
    raise DocpipeError(
        f"{package.name}: this ZIP file holds no Word document. Correct its extension, or save it as .docx."
    )
