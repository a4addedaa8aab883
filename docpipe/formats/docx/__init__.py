"""Word documents, edited in place: what the filter does not understand survives."""

from docpipe.formats.docx.document import read

__all__ = ["read"]
