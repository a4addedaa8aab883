"""Markdown: CommonMark with pipe tables, front matter, maths, footnotes and task lists."""

from docpipe.formats.markdown.document import read

__all__ = ["read"]
