"""A source file, read and cut into units."""

import hashlib
from dataclasses import dataclass
from pathlib import Path

from docpipe.annotate import Annotated, annotate
from docpipe.files import read_file
from docpipe.formats import Document, read_document, require_supported
from docpipe.languages import base_language, likely_source
from docpipe.units import visible_text


@dataclass(frozen=True, slots=True)
class Source:
    path: Path
    sha256: str
    language: str
    document: Document
    annotated: Annotated


def read_source(path: Path, language: str | None, target: str) -> Source:
    """`target` settles the language where none is given and the text is too short to tell."""
    if path.is_file():
        require_supported(str(path))
    data = read_file(path)
    document = read_document(data, str(path))
    texts = (visible_text(block.pieces) for block in document.blocks)
    language = language or likely_source(texts, target, str(path))
    annotated = annotate(document.blocks, base_language(language))
    return Source(path, hashlib.sha256(data).hexdigest(), language, document, annotated)
