"""What formatting means for translation: a paragraph's role, and which runs look alike."""

import re
from collections import Counter
from dataclasses import dataclass, replace

from docpipe.formats.docx.markup import Element, attribute, child, is_on, name_of, shown_text
from docpipe.units import Role

# Word stores the names of built-in styles in English, whatever the language of its menus.
_ROLE_BY_STYLE_NAME: tuple[tuple[re.Pattern[str], Role], ...] = (
    (re.compile(r"(heading|toc) ?\d|(sub)?title|toc ?heading"), "heading"),
    (re.compile(r"(.* )?caption|table of figures"), "caption"),
    (re.compile(r"list( ?(bullet|number))?( ?\d)?|index ?\d"), "item"),
)
_CONTENTS_STYLE = re.compile(r"(toc|contents) ?\d|table of figures|figure index ?\d")
_CODE_STYLE = re.compile(
    r"\b(source ?|inline ?|quell)?code(block|char)?\b(?! of)|verbatim|preformatted|source text|teletype"
    r"|programlisting|html (keyboard|typewriter|sample)"
)
_FIXED_WIDTH_FONT = re.compile(r"courier|consolas|\bmono\b|menlo|monaco|lucida console|\bcode\b|typewriter")
_SYMBOL_FONT = re.compile(r"symbol$|(wing|web)dings|zapf ?dingbats")

_INVISIBLE = {"", "w:lang", "w:noProof", "w:webHidden", "w:bCs", "w:iCs", "w:szCs", "w:snapToGrid"}
_FONT_DETAILS = {"w:rFonts", "w:spacing", "w:kern", "w:w", "w:sz", "w:rtl", "w:cs", "?:ligatures"}

_Settings = frozenset[tuple[str, str]]


@dataclass(frozen=True, slots=True)
class Look:
    """A run's formatting. Two looks are equal if a reader cannot tell them apart."""

    emphasis: _Settings = frozenset()
    font: _Settings = frozenset()
    code: bool = False
    fixed_width: bool = False
    symbol: bool = False
    hidden: bool = False
    off_baseline: bool = False
    shows_spaces: bool = False


@dataclass(frozen=True, slots=True)
class _Style:
    """A style with what it inherits: `names` and `definitions` go from itself to its ancestors."""

    names: tuple[str, ...]
    definitions: tuple[Element, ...]

    def find(self, *path: str) -> Element | None:
        found = (child(definition, *path) for definition in self.definitions)
        return next((each for each in found if each is not None), None)

    @property
    def is_code(self) -> bool:
        return any(_CODE_STYLE.search(name) for name in self.names)

    @property
    def font(self) -> str:
        fonts = (_font_name(child(definition, "w:rPr")) for definition in self.definitions)
        return next(filter(None, fonts), "")


class Styles:
    """A document's style sheet."""

    def __init__(self, sheet: Element | None, body: Element, untranslated: frozenset[str]) -> None:
        self._untranslated = untranslated
        definitions = () if sheet is None else sheet.iterchildren("{*}style")
        self._definitions = {attribute(each, "styleId"): each for each in definitions}
        defaults = (
            identifier
            for identifier, each in self._definitions.items()
            if attribute(each, "type") == "paragraph" and attribute(each, "default") in ("1", "true", "on")
        )
        self._default = next(defaults, "")
        self._styles: dict[str, _Style] = {}
        self._looks: dict[tuple[str, _Settings], Look] = {}
        self._roles: dict[str, Role | None] = {}
        # In a typewritten manual a fixed-width font is no sign of code.
        self._fixed_width_is_code = not self._is_typewritten(body)

    def role(self, paragraph: Element, in_table: bool) -> Role:
        settings = child(paragraph, "w:pPr")
        identifier = paragraph_style(paragraph)
        if identifier not in self._roles:
            self._roles[identifier] = _role_of(self._style(identifier))
        role = self._roles[identifier]
        if _is_outline_level(child(settings, "w:outlineLvl")):
            return "heading"
        numbering = child(settings, "w:numPr", "w:numId")
        if numbering is not None and role in (None, "item"):
            role = None if attribute(numbering) == "0" else "item"
        return role or ("cell" if in_table else "prose")

    def is_contents_entry(self, paragraph: Element) -> bool:
        return any(map(_CONTENTS_STYLE.fullmatch, self._style(paragraph_style(paragraph)).names))

    def look(self, run: Element, paragraph_style: str) -> Look:
        properties = child(run, "w:rPr")
        key = paragraph_style, _settings(properties)
        if key not in self._looks:
            look = self._new_look(properties, self._style(paragraph_style), key[1])
            styles = paragraph_style or self._default, attribute(child(properties, "w:rStyle"))
            self._looks[key] = replace(look, code=True) if any(map(self._is_untranslated, styles)) else look
        return self._looks[key]

    def _is_untranslated(self, identifier: str) -> bool:
        """Styles based on it are not meant: nearly all are based on Normal."""
        return not self._untranslated.isdisjoint((identifier.lower(), self._style(identifier).names[0]))

    def _new_look(self, properties: Element | None, paragraph: _Style, settings: _Settings) -> Look:
        character = self._style(attribute(child(properties, "w:rStyle")))

        def setting(name: str) -> Element | None:
            found = child(properties, name), character.find("w:rPr", name), paragraph.find("w:rPr", name)
            return next((each for each in found if each is not None), None)

        font = _font_name(properties) or character.font or paragraph.font
        details = frozenset(each for each in settings if each[0] in _FONT_DETAILS)
        return Look(
            emphasis=settings - details,
            font=details,
            code=character.is_code or paragraph.is_code,
            fixed_width=self._fixed_width_is_code and bool(_FIXED_WIDTH_FONT.search(font)),
            symbol=bool(_SYMBOL_FONT.match(font)),
            hidden=is_on(setting("w:vanish")),
            off_baseline=attribute(setting("w:vertAlign")) in ("superscript", "subscript"),
            shows_spaces=is_on(setting("w:strike"))
            or any(attribute(setting(name)) not in ("", "none") for name in ("w:u", "w:highlight")),
        )

    def _style(self, identifier: str) -> _Style:
        if identifier not in self._styles:
            chain: list[Element] = []
            definition = self._definitions.get(identifier)
            while definition is not None and definition not in chain:
                chain.append(definition)
                definition = self._definitions.get(attribute(child(definition, "w:basedOn")))
            names = [attribute(child(each, "w:name")) for each in chain] or [identifier]
            self._styles[identifier] = _Style(tuple(name.lower() for name in names), tuple(chain))
        return self._styles[identifier]

    def _is_typewritten(self, body: Element) -> bool:
        """Whether nearly all that is not styled as code is set in a fixed-width font."""
        letters: Counter[tuple[str, str, str]] = Counter()
        for paragraph in body.iter("{*}p"):
            style = paragraph_style(paragraph)
            for run in paragraph.iterchildren("{*}r"):
                properties = child(run, "w:rPr")
                key = _font_name(properties), attribute(child(properties, "w:rStyle")), style
                letters[key] += len(shown_text(run))
        fixed = other = 0
        for (font, *identifiers), count in letters.items():
            character, around = map(self._style, identifiers)
            if character.is_code or around.is_code:
                continue
            if _FIXED_WIDTH_FONT.search(font or character.font or around.font):
                fixed += count
            else:
                other += count
        return fixed > 3 * other


def paragraph_style(paragraph: Element) -> str:
    return attribute(child(paragraph, "w:pPr", "w:pStyle"))


def _role_of(style: _Style) -> Role | None:
    for name in style.names:
        for pattern, role in _ROLE_BY_STYLE_NAME:
            if pattern.fullmatch(name):
                return role
    if _is_outline_level(style.find("w:pPr", "w:outlineLvl")):
        return "heading"
    return "item" if attribute(style.find("w:pPr", "w:numPr", "w:numId")) not in ("", "0") else None


def _is_outline_level(level: Element | None) -> bool:
    return attribute(level) not in ("", "9")  # Level 9 is body text.


def _font_name(properties: Element | None) -> str:
    fonts = child(properties, "w:rFonts")
    return (attribute(fonts, "asciiTheme") or attribute(fonts, "ascii")).lower()


def _settings(properties: Element | None) -> _Settings:
    if properties is None:
        return frozenset()
    settings = set()
    for setting in properties:
        name = name_of(setting)
        if name == "w:rFonts":
            if font := _font_name(properties):
                settings.add((name, font))
        elif name not in _INVISIBLE:
            settings.add((name, repr([(each.tag, sorted(each.items())) for each in setting.iter()])))
    return frozenset(settings)
