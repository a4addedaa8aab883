"""Language tags, which choose the spelling checker and the hyphenation."""

import locale

from lxml import etree

from docpipe.formats.docx.markup import Element, child, name_of, qualified

_AFTER_LANGUAGE = {"w:eastAsianLayout", "w:specVanish", "w:oMath", "w:rPrChange"}


def word_tag(language: str) -> str:
    """Word wants a region: `en` is `en-US`."""
    if "-" in language:
        return language
    name = locale.normalize(language).partition(".")[0].partition("@")[0]
    return name.replace("_", "-") if name.startswith(f"{language}_") else language


def retag(element: Element | None, tag: str) -> None:
    """Changes the tags that are there. Those for East Asian and right-to-left text stay."""
    for language in () if element is None else element.iter("{*}lang"):
        if name_of(language) == "w:lang" and qualified(language, "val") in language.attrib:
            language.set(qualified(language, "val"), tag)


def retag_styles(sheet: Element, tag: str) -> None:
    retag(sheet, tag)
    properties = sheet
    for local in ("docDefaults", "rPrDefault", "rPr"):
        properties = _ensured(properties, local, 0)
    names = [name_of(each) for each in properties]
    later = (index for index, name in enumerate(names) if name in _AFTER_LANGUAGE or name.startswith("?"))
    _ensured(properties, "lang", next(later, len(names))).set(qualified(sheet, "val"), tag)


def retag_properties(properties: Element, tag: str) -> bool:
    """Whether the document's properties named another language."""
    stale = [each for each in properties.iterchildren("{*}language") if each.text and each.text != tag]
    for language in stale:
        language.text = tag
    return bool(stale)


def _ensured(parent: Element, local: str, position: int) -> Element:
    element = child(parent, f"w:{local}")
    if element is None:
        element = etree.SubElement(parent, qualified(parent, local))
        parent.insert(position, element)
    return element
