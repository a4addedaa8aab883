"""The choices that a translation was made under, kept in the header of its interlinear file.

With them the file fits its source whatever becomes of docpipe.toml, the annotations or the folder.
They are packed, so that no editor wraps or re-encodes them and any damage is noticed.
"""

import base64
import json
import textwrap
import zlib
from collections.abc import Mapping
from dataclasses import dataclass, field

from docpipe.annotate.marks import Kept, Marks
from docpipe.settings import Never

LABEL = "# setup:"
_WIDTH = 48
_MAX_BYTES = 1 << 26


@dataclass(frozen=True, slots=True)
class Setup:
    never: Never = Never()
    corrections: Mapping[int, Marks] = field(default_factory=dict)
    renamed: Mapping[str, str] = field(default_factory=dict)

    def lines(self) -> list[str]:
        if self == Setup():
            return []
        values = {
            "never": [self.never.styles, self.never.elements, self.never.patterns],
            "corrections": [
                [index, marks.units, [[kept.start, kept.end, kept.kind] for kept in marks.kept]]
                for index, marks in self.corrections.items()
            ],
            "renamed": dict(self.renamed),
        }
        packed = base64.b64encode(zlib.compress(json.dumps(values).encode())).decode()
        return [f"{LABEL} {part}" for part in textwrap.wrap(packed, _WIDTH)]


def read_setup(lines: list[str]) -> Setup | None:
    """None if the lines are damaged."""
    packed = "".join(line.removeprefix(LABEL).strip() for line in lines if line.startswith(LABEL))
    if not packed:
        return Setup()
    try:
        unpacker = zlib.decompressobj()
        values = json.loads(unpacker.decompress(base64.b64decode(packed, validate=True), _MAX_BYTES))
        corrections = {
            index: Marks(tuple((start, end) for start, end in units), tuple(Kept(*one) for one in kept))
            for index, units, kept in values["corrections"]
        }
        setup = Setup(Never(*map(tuple, values["never"])), corrections, dict(values["renamed"]))
    except (ValueError, TypeError, KeyError, zlib.error):
        return None
    return setup if unpacker.eof else None
