"""What the checker sees in a file, whatever its format."""

import codecs
import re
from collections import Counter
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Reading:
    # What a reader sees, paragraph by paragraph, without marked code and formulas.
    passages: list[str] = field(default_factory=list)
    # Code, formulas and field instructions: no engine may change them.
    kept: list[str] = field(default_factory=list)
    # Tables, cells, pictures, formulas, fields, links and notes.
    counts: Counter[str] = field(default_factory=Counter)
    # Breaches of the format's rules. A source may have some; a result must have no more.
    flaws: Counter[str] = field(default_factory=Counter)


def decode(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")


def read_text(data: bytes) -> Reading:
    """Plain text marks no code, so its listings count as text to be reached."""
    text = decode(data).replace("\r\n", "\n")
    counts = Counter(
        {
            "pages": text.count("\f"),
            "table rules": len(re.findall(r"(?m)^[^\S\n]*[+|┌├└][-=+─┬┼┴]{3,}.*[+|┐┤┘][^\S\n]*$", text)),
        }
    )
    return Reading(re.split(r"\n\s*\n", text), counts=counts)
