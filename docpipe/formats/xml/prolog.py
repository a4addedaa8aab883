"""Checks that a text is well-formed XML, and reads its DOCTYPE. No entity is expanded and no file opened."""

import re
from dataclasses import dataclass, field
from xml.parsers import expat

from docpipe.errors import DocpipeError
from docpipe.formats.markup import check_depth

# Hidden from expat, a reference can be neither expanded nor missed.
_ENTITY_START = re.compile(r"&(?=[A-Za-z_:\x80-\uffff][\w.:\x80-\uffff-]*+;)")
# A character for private use, which is text but not part of a name.
_HIDDEN = "\ue000"
_CAUSES = {
    expat.errors.XML_ERROR_INVALID_TOKEN: "a character that cannot stand here; in text, write & as &amp; "
    "and < as &lt;",
    expat.errors.XML_ERROR_TAG_MISMATCH: "this end tag does not match the element that is open",
    expat.errors.XML_ERROR_NO_ELEMENTS: "the file ends before the document does",
    expat.errors.XML_ERROR_MISPLACED_XML_PI: "nothing may stand before <?xml",
}
# A chapter that a book includes as an entity may have several roots, and a declaration without a version.
_ALLOWED_IN_FRAGMENTS = (expat.errors.XML_ERROR_JUNK_AFTER_DOC_ELEMENT, expat.errors.XML_ERROR_XML_DECL)


@dataclass(slots=True)
class Prolog:
    has_doctype: bool = False
    public_id: str = ""
    system_id: str = ""
    # The general entities declared in the file, with the references in them as written. External: None.
    entities: dict[str, str | None] = field(default_factory=dict)


def read_prolog(text: str, name: str, *, may_be_fragment: bool) -> Prolog:
    prolog = Prolog()

    def doctype(_root: str, system_id: str | None, public_id: str | None, _has_subset: bool) -> None:
        prolog.has_doctype, prolog.public_id, prolog.system_id = True, public_id or "", system_id or ""

    def entity(entity_name: str, is_parameter: bool, value: str | None, *_source: str | None) -> None:
        if not is_parameter:
            prolog.entities[entity_name] = value and value.replace(_HIDDEN, "&")

    data = _ENTITY_START.sub(_HIDDEN, text).encode("utf-8")
    parser = expat.ParserCreate("utf-8")
    parser.StartDoctypeDeclHandler = doctype
    parser.EntityDeclHandler = entity
    error = _first_error(parser, data, name)
    if error and may_be_fragment and not prolog.has_doctype and _message(error) in _ALLOWED_IN_FRAGMENTS:
        book = expat.ParserCreate("utf-8")
        error = _first_error(book.ExternalEntityParserCreate("", "utf-8"), data, name)
    if error:
        cause = _CAUSES.get(_message(error), _message(error))
        raise DocpipeError(
            f"{name}, line {error.lineno}, column {error.offset + 1}: not well-formed XML ({cause}). "
            "Mend it in an XML editor."
        )
    return prolog


def _first_error(parser: expat.XMLParserType, data: bytes, name: str) -> expat.ExpatError | None:
    depth = 0

    def enter(_tag: str, _attributes: object) -> None:
        nonlocal depth
        depth += 1
        check_depth(depth, name)

    def leave(_tag: str) -> None:
        nonlocal depth
        depth -= 1

    parser.StartElementHandler, parser.EndElementHandler = enter, leave
    parser.specified_attributes = True
    try:
        parser.Parse(data, True)
    except expat.ExpatError as error:
        return error
    return None


def _message(error: expat.ExpatError) -> str:
    return expat.errors.messages[error.code]
