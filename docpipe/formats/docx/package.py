"""The ZIP container: its limits, its relationships, and a copy with some parts replaced."""

import posixpath
import shutil
import zlib
from collections.abc import Mapping
from io import BytesIO
from urllib.parse import unquote
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from lxml import etree

from docpipe.errors import DocpipeError
from docpipe.formats.docx.markup import Element

MEGABYTE = 2**20
MAX_PARTS = 50_000
MAX_UNPACKED_SIZE = 2048 * MEGABYTE
MAX_XML_SIZE = 256 * MEGABYTE
# Real manuals pack 5 to 50 times. Small packages are harmless at any ratio.
MAX_PACKING_RATIO = 200
HARMLESS_SIZE = 16 * MEGABYTE

_OLE_SIGNATURE = b"\xd0\xcf\x11\xe0"
_ZIP_FAULTS = (BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError, OverflowError, OSError)
_SPLIT_IT = "Split it into smaller documents."
_UNLOCK_IT = "Remove the password in Word and save it again."


class Package:
    """A checked package. Part names are compared without regard to case, as Word does."""

    def __init__(self, data: bytes, name: str) -> None:
        self.data = data
        self.name = name
        self._refuse_other_formats()
        try:
            self._archive = ZipFile(BytesIO(data))
            self._refuse_past_limits()
            broken = self._archive.testzip()
        except _ZIP_FAULTS:
            raise self.damaged("its ZIP container is cut short or corrupt") from None
        if broken is not None:
            raise self.damaged(f"part {broken!r} is corrupt")
        self._entries = {_part_name(entry.filename): entry for entry in self._archive.infolist()}

    def damaged(self, cause: str) -> DocpipeError:
        remedy = "Open and repair it in Word, or get a new copy."
        return DocpipeError(f"{self.name}: the document is damaged: {cause}. {remedy}")

    @property
    def listings(self) -> list[str]:
        """The parts that list relationships."""
        return [part for part, entry in self._entries.items() if part.endswith(".rels") and entry.file_size]

    def related(self, source: str, kind: str) -> list[str]:
        """The parts that `source` points to by one kind of relationship. The package itself is ""."""
        folder, file = posixpath.split(source)
        listing = posixpath.join(folder, "_rels", f"{file}.rels")
        if listing not in self._entries or not self._entries[listing].file_size:
            return []
        targets = [
            _part_name(posixpath.join("/", folder, link.get("Target", "").replace("\\", "/")))
            for link in self.parse(listing).iter("{*}Relationship")
            if link.get("Type", "").endswith(f"/{kind}") and link.get("TargetMode") != "External"
        ]
        present = {
            target for target in targets if target in self._entries and self._entries[target].file_size
        }
        return sorted(present, key=lambda part: (len(part), part))

    def parse(self, part: str) -> Element:
        """A new tree on each call."""
        entry = self._entries[part]
        if entry.file_size > MAX_XML_SIZE:
            raise self._refusal(f"part {part!r} is larger than {MAX_XML_SIZE // MEGABYTE} MB", _SPLIT_IT)
        parser = etree.XMLParser(resolve_entities=False, no_network=True, load_dtd=False)
        try:
            with self._archive.open(entry) as stream:
                root = etree.fromstring(stream.read(entry.file_size), parser)
        except etree.XMLSyntaxError as error:
            if "depth" in error.msg:
                cause = f"part {part!r} is nested more than 256 elements deep"
                raise self._refusal(cause, "Take the innermost tables out of their cells.") from None
            raise self.damaged(f"part {part!r} is not well-formed XML (line {error.lineno})") from None
        if root.getroottree().docinfo.internalDTD is not None:
            raise self.damaged(f"part {part!r} has a DOCTYPE, which DOCX forbids")
        return root

    def with_parts(self, trees: Mapping[str, Element]) -> bytes:
        """The package with these parts replaced, and all others as they were, in the same order."""
        replaced = {self._entries[part]: tree for part, tree in trees.items()}
        output = BytesIO()
        with ZipFile(output, "w") as archive:
            for entry in self._archive.infolist():
                if self._archive.getinfo(entry.filename) is not entry:
                    continue  # Of two entries with one name, readers take the last.
                copy = ZipInfo(entry.filename, entry.date_time)
                copy.compress_type = entry.compress_type
                copy.create_system, copy.external_attr = entry.create_system, entry.external_attr
                if entry in replaced:
                    archive.writestr(copy, _serialise(replaced[entry]))
                else:
                    with self._archive.open(entry) as source, archive.open(copy, "w") as target:
                        shutil.copyfileobj(source, target)
        return output.getvalue()

    def _refusal(self, cause: str, remedy: str) -> DocpipeError:
        return DocpipeError(f"{self.name}: {cause}. {remedy}")

    def _refuse_other_formats(self) -> None:
        if not self.data:
            raise self._refusal("the file is empty", "Get a new copy.")
        if self.data.startswith(_OLE_SIGNATURE):
            if "EncryptedPackage".encode("utf-16-le") in self.data:
                raise self._refusal("the document is encrypted", _UNLOCK_IT)
            raise self._refusal("this is an old binary Office file (.doc)", "Save it as .docx in Word.")
        if not self.data.startswith(b"PK"):
            raise self._refusal("this is not a DOCX file", "Correct its extension, or save it as .docx.")

    def _refuse_past_limits(self) -> None:
        entries = self._archive.infolist()
        size = sum(entry.file_size for entry in entries)
        if len(entries) > MAX_PARTS:
            raise self._refusal(f"the document has more than {MAX_PARTS:,} parts", _SPLIT_IT)
        if size > MAX_UNPACKED_SIZE:
            cause = f"the document unpacks to more than {MAX_UNPACKED_SIZE // MEGABYTE:,} MB"
            raise self._refusal(cause, _SPLIT_IT)
        if size > max(HARMLESS_SIZE, MAX_PACKING_RATIO * len(self.data)):
            cause = f"the file unpacks to more than {MAX_PACKING_RATIO} times its size, like a ZIP bomb"
            raise self._refusal(cause, "If you trust it, split it into smaller documents.")
        if any(entry.flag_bits & 1 for entry in entries):
            raise self._refusal("the document is encrypted", _UNLOCK_IT)
        if any(entry.compress_type not in (ZIP_STORED, ZIP_DEFLATED) for entry in entries):
            raise self.damaged("it is packed by a method that DOCX forbids")


def _part_name(path: str) -> str:
    return posixpath.normpath(unquote(path).replace("\\", "/")).lstrip("/").lower()


def _serialise(root: Element) -> bytes:
    return etree.tostring(root.getroottree(), xml_declaration=True, encoding="UTF-8", standalone=True)
