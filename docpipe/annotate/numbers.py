"""Dotted numbers that a language writes in its own way, as against versions and section numbers."""

import regex

_DAY = r"(?:0?[1-9]|[12]\d|3[01])"
_MONTH = r"(?:0?[1-9]|1[0-2])"
_DATE = rf"{_DAY}\.{_MONTH}\.(?:1[6-9]|2\d)\d\d|(?=\d\d\.\d\d){_DAY}\.{_MONTH}\.\d\d"
_GROUPED = r"[1-9]\d{0,2}(?:\.\d{3})++(?:,\d+)?"

DATE_OR_AMOUNT = regex.compile(rf"{_DATE}|{_GROUPED}")
