"""What HTML and XML share. Translations are spliced into the source text, so all else stays byte for byte.

A format supplies two things:

1. A parser that turns the decoded text into a tree (`tree.py`). Its root is `Element("", 0, 0, n, n)`, where
   n is the length of the text. Every node holds offsets into that text, and the children of an element cover
   its content without gaps. The parser calls `check_size` first, and `check_depth` at each start tag.
2. A `Vocabulary` (`vocabulary.py`), which says what each element is.

`MarkupDocument(decoded, root, vocabulary)` is then the filter's `Document`.
"""

from docpipe.formats.markup.document import MarkupDocument
from docpipe.formats.markup.splicing import Edit
from docpipe.formats.markup.tree import (
    MAX_BYTES,
    MAX_DEPTH,
    Aside,
    Attribute,
    Characters,
    Element,
    Entity,
    Node,
    check_depth,
    check_size,
)
from docpipe.formats.markup.vocabulary import Kind, Treatment, Vocabulary

__all__ = [
    "MAX_BYTES",
    "MAX_DEPTH",
    "Aside",
    "Attribute",
    "Characters",
    "Edit",
    "Element",
    "Entity",
    "Kind",
    "MarkupDocument",
    "Node",
    "Treatment",
    "Vocabulary",
    "check_depth",
    "check_size",
]
