"""The elements of HTML, by how they are parsed and shown."""


def _names(names: str) -> frozenset[str]:
    return frozenset(names.split())


VOID = _names("area base basefont br col embed frame hr img input keygen link meta param source track wbr")
RAW_TEXT = _names("script style xmp")
ESCAPABLE_TEXT = _names("textarea title")
HEADINGS = _names("h1 h2 h3 h4 h5 h6")
ENDS_PARAGRAPH = HEADINGS | _names(
    "address article aside blockquote center dd details dialog dir div dl dt fieldset figcaption figure "
    "footer form header hgroup hr li listing main menu nav ol p pre search section summary table ul xmp"
)
BLOCKS = ENDS_PARAGRAPH | _names(
    "body caption col colgroup frame frameset head html legend marquee noframes noscript optgroup option "
    "tbody td tfoot th thead title tr"
)
LISTINGS = _names("listing plaintext pre xmp")
CODE = _names("code kbd samp tt var")
# They stand in a sentence like a word, and may hold text of their own to fall back on.
EMBEDDED = _names("audio canvas embed iframe img input meter object picture progress video")
UNSEEN = _names("area base basefont link meta param rp script source style track wbr")
SUBFLOWS = _names("datalist del map rt select template")
# Written twice, they would show or do something twice.
SINGLE = _names("a bdo button label output q ruby")

# An end tag, written or implied, does not reach past these.
SCOPES = _names("caption foreignobject object table td template th")
_LISTS = SCOPES | _names("dir dl menu ol ul")
TABLES = _names("table template")
TABLE_PARTS = _names("caption colgroup table tbody td tfoot th thead tr")
_CELLS = _names("caption colgroup td th")
# A start tag, the open elements that it ends, and the elements that shield those.
IMPLIED_ENDS = {
    "a": (_names("a"), SCOPES),
    "body": (_names("head"), SCOPES),
    "li": (_names("li"), _LISTS),
    "option": (_names("option"), SCOPES),
    "optgroup": (_names("optgroup option"), SCOPES),
    "tr": (_CELLS | {"tr"}, TABLES),
    **dict.fromkeys(("dd", "dt"), (_names("dd dt"), _LISTS)),
    **dict.fromkeys(("rp", "rt"), (_names("rp rt"), SCOPES)),
    **dict.fromkeys(("colgroup", "td", "th"), (_CELLS, TABLES)),
    **dict.fromkeys(("tbody", "tfoot", "thead"), (TABLE_PARTS - {"table"}, TABLES)),
}
