"""Blocks into sentences, with formulas and code marked as carried; and translations back into blocks."""

from docpipe.annotate.annotated import Annotated, annotate
from docpipe.annotate.detection import detect_language
from docpipe.annotate.marks import Marks
from docpipe.annotate.passages import in_target_language

__all__ = ["Annotated", "Marks", "annotate", "detect_language", "in_target_language"]
