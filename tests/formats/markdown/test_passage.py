import html
import re
from collections import Counter
from collections.abc import Callable

from hypothesis import given, settings
from hypothesis import strategies as st

from docpipe.formats.markdown import read
from docpipe.units import Close, Open, Piece, Pieces, Text

Render = Callable[[str], str]

CONTAINERS = st.sampled_from(
    ["{}\n", "> - {}\n", "- {}\n  x\n", "## {}\n", "| h |\n|---|\n| {} |\n", "{}\n---\n"]
)
SIGNS = [*'*_`[]()<>&#!\\|$~^-+=:.1a "', "1.", "&amp;", "<b>", "```", "---", "[d]", "[x] ", "word " * 8]
INLINES = [
    *("*a b*", "_c_", "**d *e* f**", "__(g)__", "[h i](u)", "[d]", "[**j** k][d]", "`l`", "$m$", "n[^1]"),
    *(
        "<u>o p</u>",
        "<!-- q -->",
        "![r](s)",
        "<http://t.example>",
        '<a href="v">w x</a>',
        "1.",
        "(y)",
        "z!",
        "5",
    ),
]
DEFINITIONS = "\n[d]: u\n\n[^1]: note\n"


def elements(page: str) -> Counter[str]:
    return Counter(re.findall(r"<([a-z]\w*)", page))


def words_with_spans(pieces: Pieces) -> list[list[Piece]]:
    words: list[list[Piece]] = []
    opened: list[int] = []
    for piece in pieces:
        if isinstance(piece, Open):
            opened.append(piece.code)
        elif isinstance(piece, Close):
            opened.pop()
        else:
            for atom in map(Text, piece.text.split()) if isinstance(piece, Text) else [piece]:
                words.append([*map(Open, opened), atom, *map(Close, reversed(opened))])
    return words


@settings(derandomize=True, deadline=None, max_examples=300)
@given(CONTAINERS, st.lists(st.sampled_from(SIGNS), min_size=1, max_size=12).map("".join).filter(str.strip))
def test_any_translated_text_stays_text(render: Render, container: str, text: str) -> None:
    source = "\n" + container.format("Wort") + DEFINITIONS
    document = read(source.encode(), "a.md")
    blocks = [(Text(text),) if "Wort" in repr(block.pieces) else block.pieces for block in document.blocks]
    page = render(document.write(blocks, "en").decode())
    assert elements(page) == elements(render(source))
    assert " ".join(text.split()) in " ".join(html.unescape(re.sub("<[^>]*>", "", page)).split())


@settings(derandomize=True, deadline=None, max_examples=300)
@given(CONTAINERS, st.lists(st.sampled_from(INLINES), min_size=1, max_size=6), st.data())
def test_no_reordering_loses_or_doubles_markup(
    render: Render, container: str, inlines: list[str], data: st.DataObject
) -> None:
    source = "\n" + container.format("Wort " + " ".join(inlines)) + DEFINITIONS
    document = read(source.encode(), "a.md")
    blocks = []
    for block in document.blocks:
        pieces: list[Piece] = []
        for word in data.draw(st.permutations(words_with_spans(block.pieces))):
            pieces += [*word, Text(data.draw(st.sampled_from([" ", " ", ""])))]
        blocks.append(tuple(pieces))
    page = render(document.write(blocks, "en").decode())
    assert elements(page) == elements(render(source))
    assert not set("*_`$") & set(page)


def test_emphasis_that_markers_cannot_express_becomes_a_tag() -> None:
    document = read(b"_a_ **b**", "a.md")
    pieces = (Open(1), Text("pump"), Close(1), Text("s "), Open(2), Text("(on)"), Close(2), Text("ly"))
    assert document.write([pieces], "en") == b"*pump*s <strong>(on)</strong>ly"


def test_a_link_is_written_once_and_a_deletion_takes_in_no_other_words() -> None:
    apart = (Open(1), Text("switch"), Close(1), Text(" it "), Open(1), Text("off"), Close(1))
    assert read(b"[aus](u)", "a.md").write([apart], "en") == b"[switch it off](u)"
    assert read(b"~~aus~~", "a.md").write([apart], "en") == b"~~switch~~ it ~~off~~"


def test_a_link_that_the_translation_lost_is_added() -> None:
    assert read(b"Siehe [da](u)", "a.md").write([(Text("See"),)], "en") == b"See [da](u)"
