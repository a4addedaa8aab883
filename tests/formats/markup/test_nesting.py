from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from docpipe.formats.decoding import Decoded
from docpipe.formats.html.parsing import parse
from docpipe.formats.markup import Kind, MarkupDocument, Treatment
from docpipe.units import Close, Open, Text

KINDS = {"p": Kind.BLOCK, "code": Kind.CARRIED, "mark": Kind.TOGGLED, "note": Kind.SUBFLOW}
SENTENCE = (
    "<p>a <xref>b <i id='i'>c d</i> <b>e</b><mark/></xref> f <b>g <xref>h <code>i</code> j</xref> k</b>"
    "<note>l</note> <u id='u'>m <xref>n <i id='j'>o p</i></xref></u> <mark id='m'/>q</p>"
)


class Vocabulary:
    def __init__(self, lenient):
        self.lenient = lenient

    def classify(self, element):
        kind = KINDS.get(element.name, Kind.SPAN)
        return Treatment(kind, once=element.name == "xref", holds_any_inline=self.lenient)


def words(pieces):
    """Each word and each code without content, with the spans around it."""
    spans = []
    for piece in pieces:
        if isinstance(piece, Open):
            spans.append(piece.code)
        elif isinstance(piece, Close):
            spans.pop()
        else:
            for part in map(Text, piece.text.split()) if isinstance(piece, Text) else [piece]:
                yield [*map(Open, spans), part, *map(Close, reversed(spans))]


def reordered(source, reorder, *, lenient=False):
    document = MarkupDocument(Decoded(source, "utf-8"), parse(source, "t.xhtml").root, Vocabulary(lenient))
    first, *others = (block.pieces for block in document.blocks)
    pieces = tuple(piece for word in reorder(list(words(first))) for piece in word)
    return document.write([pieces, *others], "en").decode()


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.data(), st.booleans())
def test_no_order_of_words_loses_doubles_or_badly_nests_a_code(data, lenient):
    output = reordered(SENTENCE, lambda found: data.draw(st.permutations(found)), lenient=lenient)
    tree, source = etree.fromstring(output), etree.fromstring(SENTENCE)
    before, after = (Counter((each.tag, each.get("id")) for each in root.iter()) for root in (source, tree))
    assert after.pop(("b", None)) >= before.pop(("b", None))
    assert after == before
    assert not tree.xpath("//xref//xref")
    assert lenient or not tree.xpath("//xref//note")
    assert sorted("".join(tree.itertext())) == list("abcdefghijklmnopq")


@pytest.mark.parametrize(
    ("source", "order", "expected"),
    [
        ("<p><xref>a b</xref> c</p>", [0, 2, 1], "<p><xref>acb</xref></p>"),
        ("<p><b>a b</b> c</p>", [0, 2, 1], "<p><b>a</b>c<b>b</b></p>"),
        ("<p><b id='x'>a b</b> c</p>", [0, 2, 1], "<p><b id='x'>acb</b></p>"),
        ("<p><xref>a b</xref><mark/> c</p>", [0, 2, 1, 3], "<p><xref>ab</xref><mark/>c</p>"),
        ("<p><xref>a</xref> b</p>", [1], "<p>b<xref></xref></p>"),
    ],
)
def test_a_span_with_an_identity_is_written_exactly_once(source, order, expected):
    assert reordered(source, lambda found: [found[index] for index in order]) == expected
