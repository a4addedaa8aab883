"""How a language is written, as its `segmentation.toml` says."""

import tomllib
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

_FILE_NAME = "segmentation.toml"

# International symbols, the same in every language.
_UNIT_SYMBOLS = """
    % ‰ ° °C °F K m mm cm dm km µm μm nm m2 m3 mm2 mm3 cm2 cm3 dm3 km2 l L ml mL g kg mg t s ms µs μs ns min h
    Hz kHz MHz GHz N kN Nm Ncm kNm Pa hPa kPa MPa bar mbar psi J kJ MJ W mW kW MW Wh kWh MWh VA kVA V mV kV
    VAC VDC A mA µA μA kA Ah mAh Ω kΩ MΩ µF μF nF pF mH dB dBA dBm lx lm rad rpm ppm pH dpi px pt
    B kB KB MB GB TB KiB MiB GiB TiB bit kbit Mbit Gbit
"""


@dataclass(frozen=True, slots=True)
class Conventions:
    """The fields are described in docs/annotation.md. Words are in lower case, units as they are written."""

    common_words: frozenset[str]
    abbreviations: frozenset[str]
    final_abbreviations: frozenset[str]
    months: frozenset[str]
    imperative_pronouns: frozenset[str]
    version_labels: frozenset[str]
    units: frozenset[str]
    word_endings: tuple[str, ...]
    inclusive_endings: tuple[str, ...]
    compound_adjectives: tuple[str, ...]
    subscripts: tuple[str, ...]
    ordinal_stop: bool

    def is_abbreviation(self, word: str) -> bool:
        """`word` comes without its last stop."""
        return word.lower() in self.abbreviations or word.lower() in self.final_abbreviations


@cache
def conventions_of(language: str) -> Conventions:
    """A language with no file gets neutral conventions. The region (`de-CH`) makes no difference."""
    folder = language.replace("_", "-").partition("-")[0].lower()
    data = {}
    if folder in described_languages():
        data = tomllib.loads((files("docpipe_lexicons") / folder / _FILE_NAME).read_text(encoding="utf-8"))

    def words(key: str) -> tuple[str, ...]:
        return tuple(word.removesuffix(".") for word in data.get(key, "").lower().split())

    return Conventions(
        common_words=frozenset(words("common_words")),
        abbreviations=frozenset(words("abbreviations")),
        final_abbreviations=frozenset(words("final_abbreviations")),
        months=frozenset(words("months")),
        imperative_pronouns=frozenset(words("imperative_pronouns")),
        version_labels=frozenset(words("version_labels")),
        units=frozenset(_UNIT_SYMBOLS.split() + data.get("units", "").split()),
        word_endings=words("word_endings"),
        inclusive_endings=tuple(data.get("inclusive_endings", "").split()),
        compound_adjectives=words("compound_adjectives"),
        subscripts=words("subscripts"),
        ordinal_stop=data.get("ordinal_stop", False),
    )


@cache
def described_languages() -> tuple[str, ...]:
    folders = files("docpipe_lexicons").iterdir()
    return tuple(sorted(f.name for f in folders if f.is_dir() and (f / _FILE_NAME).is_file()))
