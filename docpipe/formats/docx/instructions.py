"""The words inside field instructions: index entries, contents entries and link tips."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from docpipe.formats.docx.labels import Label, Stretch
from docpipe.formats.docx.markup import XML_SPACE, Element, attribute, name_of, qualified
from docpipe.formats.docx.sites import Site
from docpipe.formats.docx.stories import Place
from docpipe.units import Pieces, Role

FIELD_TAGS = ("{*}fldChar", "{*}instrText", "{*}fldSimple")

_ARGUMENT = re.compile(r'"(?P<quoted>(?:\\.|[^"\\])*)"|(?P<switch>\\\S)|(?P<bare>[^\s"\\]+)')
# Colons part the levels of an index entry; a semicolon starts its sort key.
_LEVEL = re.compile(r"(?:\\.|[^\\:;\s])(?:\s*(?:\\.|[^\\:;\s]))*")
# By field: what stands before an argument that people read, what to call it, and its role.
_READ: dict[str, tuple[tuple[str, ...], str, Role]] = {
    "XE": (("XE", "\\T"), "index entry", "item"),
    "TC": (("TC",), "contents entry", "heading"),
    "HYPERLINK": (("\\O",), "link tip", "caption"),
}


class _Instruction(Label):
    def __init__(self, value: str, store: Callable[[str], None]) -> None:
        field = _field_name(value)
        self._special = re.compile(r'[\\":;]' if field == "XE" else r'[\\"]')
        stretches: list[Stretch] = []
        value = re.sub(r'^(\s*(?:XE|TC)\s+)([^\s"\\]+)', r'\1"\2"', value, flags=re.I)
        previous = ""
        for argument in _ARGUMENT.finditer(value):
            if argument["quoted"] and previous in _READ[field][0]:
                span = argument.span("quoted")
                stretches += (
                    [each.span() for each in _LEVEL.finditer(value, *span)] if field == "XE" else [span]
                )
            previous = argument[0].upper()
        super().__init__(value, stretches, store)

    def decode(self, stored: str) -> Pieces:
        return super().decode(re.sub(r"\\(.)", r"\1", stored))

    def encode(self, text: str) -> str:
        return self._special.sub(r"\\\g<0>", text)


def instruction_sites(marks: Sequence[Element], place: Place) -> Iterator[Site]:
    """`marks` are a paragraph's elements with `FIELD_TAGS`, in order."""
    for value, store in _instructions(marks):
        if (field := _field_name(value)) in _READ:
            _, what, role = _READ[field]
            yield Site(partial(_Instruction, value, store), place.inside(what), role, is_label=True)


def _instructions(marks: Sequence[Element]) -> Iterator[tuple[str, Callable[[str], None]]]:
    """Those that hold no other field. Word cuts an instruction into runs at will."""
    parts: list[Element] | None = None
    for mark in marks:
        if name_of(mark) == "w:fldSimple":
            yield attribute(mark, "instr"), partial(mark.set, qualified(mark, "instr"))
        elif name_of(mark) == "w:instrText":
            if parts is not None:
                parts.append(mark)
        elif attribute(mark, "fldCharType") == "begin":
            parts = []
        else:
            if parts:
                yield "".join(part.text or "" for part in parts), partial(_store, parts)
            parts = None


def _store(parts: Sequence[Element], instruction: str) -> None:
    for part in parts:
        part.text = ""
    parts[0].text = instruction
    parts[0].set(XML_SPACE, "preserve")


def _field_name(instruction: str) -> str:
    return "".join(instruction.split()[:1]).upper()
