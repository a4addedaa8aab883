"""A rule-based translator: it knows sentences, and no file format."""

from docpipe_engine.engine import Engine, pairs, subjects
from docpipe_engine.errors import LanguageDataError
from docpipe_engine.results import Antecedent, Context, Finding, Link, Protected, Translation

__all__ = [
    "Antecedent",
    "Context",
    "Engine",
    "Finding",
    "LanguageDataError",
    "Link",
    "Protected",
    "Translation",
    "pairs",
    "subjects",
]
