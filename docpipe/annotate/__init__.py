"""Blocks into sentences, with formulas and code marked as carried; and translations back into blocks."""

from docpipe.annotate.annotated import Annotated, annotate
from docpipe.annotate.detection import detect_language

__all__ = ["Annotated", "annotate", "detect_language"]
