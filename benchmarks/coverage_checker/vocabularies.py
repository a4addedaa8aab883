"""What the elements of HTML, DITA and DocBook mean to a reader, from their specifications."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Vocabulary:
    # Elements that do not end a word.
    inline: frozenset[str]
    code: frozenset[str]
    unseen: frozenset[str]
    read_attributes: frozenset[str]
    # The kind under which an element is counted. Formulas are kept like code.
    counted: Mapping[str, str]


def _names(text: str) -> frozenset[str]:
    return frozenset(text.split())


def _kinds(**elements: str) -> dict[str, str]:
    return {name: kind for kind, names in elements.items() for name in names.split()}


HTML = Vocabulary(
    inline=_names("a abbr b big cite del dfn em font i ins mark q s small span strong sub sup u wbr"),
    code=_names("code kbd listing pre samp tt var xmp"),
    unseen=_names("script style template"),
    read_attributes=_names("alt aria-label label placeholder summary title"),
    counted=_kinds(
        tables="table",
        cells="td th",
        pictures="img svg",
        formulas="math",
        fields="input select textarea",
        links="a",
        notes="aside",
        blocks="blockquote dd dt h1 h2 h3 h4 h5 h6 hr li ol p pre ul",
    ),
)

DITA = Vocabulary(
    inline=_names("b cite i keyword ph q sub sup term tm u uicontrol wintitle xref"),
    code=_names(
        "apiname cmdname codeblock codeph filepath markupname msgblock msgnum msgph numcharref option "
        "parameterentity parmname pre screen synph syntaxdiagram systemoutput textentity tt userinput "
        "varname xmlatt xmlelement xmlnsname xmlpi"
    ),
    unseen=_names("author copyright critdates data draft-comment prodinfo publisher required-cleanup"),
    read_attributes=_names("alt navtitle"),
    counted=_kinds(
        tables="choicetable properties simpletable table",
        cells="chdesc choption entry propdesc proptype propvalue stentry",
        pictures="image",
        formulas="equation-block equation-inline mathml",
        fields="abbreviated-form indexterm keyword",
        links="link topicref xref",
        notes="fn note",
        blocks="li p section step title",
    ),
)

DOCBOOK = Vocabulary(
    inline=_names("abbrev acronym emphasis link phrase quote subscript superscript ulink"),
    code=_names(
        "classname cmdsynopsis code command computeroutput constant email envar filename funcsynopsis "
        "function literal markup methodname option parameter programlisting prompt screen sgmltag "
        "synopsis systemitem tag type uri userinput varname"
    ),
    unseen=_names("remark"),
    read_attributes=_names("xreflabel"),
    counted=_kinds(
        tables="informaltable table",
        cells="entry td th",
        pictures="graphic imagedata inlinegraphic",
        formulas="inlineequation math mathphrase",
        fields="anchor indexterm",
        links="link olink ulink xref",
        notes="caution footnote important note tip warning",
        blocks="listitem para section step title",
    ),
)
