import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from docpipe.errors import DocpipeError
from docpipe.formats.html import read
from docpipe.formats.html.parsing import parse
from docpipe.formats.markup import MAX_DEPTH, Element
from docpipe.translators.trial import Stretch
from docpipe.units import Text, visible_text

SOUP = (
    *("<p>", "</p>", "<b>", "</b>", "<a href=x title=", "<a>", "</a>", "<li>", "<td>", "<table>", "</table>"),
    *(
        "<br>",
        "</br>",
        "<img alt='ä b'>",
        "<svg>",
        "<text>",
        "<title>",
        "</title>",
        "<code>",
        "</code>",
        "<!--",
    ),
    *(
        "-->",
        "<![CDATA[",
        "]]>",
        "<?",
        "<",
        ">",
        "/>",
        '"',
        "&",
        "&amp",
        "&x;",
        "&#0;",
        " ",
        "\n",
        "Wort",
        ".",
    ),
)


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.lists(st.sampled_from(SOUP), max_size=25).map("".join))
def test_any_soup_is_covered_without_gaps_and_copied_exactly(page):
    for element in parse(page, "page.html").root.elements():
        ends = [element.content_start, *(child.end for child in element.children)]
        assert ends == [*(child.start for child in element.children), element.content_end]
    document = read(page.encode(), "page.html")
    assert document.write([block.pieces for block in document.blocks], "en") == page.encode()


def outline(element):
    inner = " ".join(outline(child) for child in element.children if isinstance(child, Element))
    return f"{element.name}({inner})" if inner else element.name


@pytest.mark.parametrize(
    ("page", "expected"),
    [
        ("<P>a<p>b<div>c</div>", "(p p div)"),
        ("<ul><li>a<ul><li>b</ul><li>c</ul>", "(ul(li(ul(li)) li))"),
        ("<dl><dt>a<dd>b<dt>c</dl>", "(dl(dt dd dt))"),
        ("<table><tr><td><b>a<td>b<tr><th>c</table><p>", "(table(tr(td(b) td) tr(th)) p)"),
        ("<div><table><tr><td></div><i></i></table></div>", "(div(table(tr(td(p i)))))"),
        ("<p><a id='x'/>a<img><i>b</i>", "(p(a img i))"),
    ],
)
def test_end_tags_are_implied(page, expected):
    assert outline(parse(page, "page.html").root) == expected


def test_words_never_move_into_a_span_that_is_not_closed(translated):
    assert translated("<p>a b <b>c d</p>", Stretch) == "<p>b a <b>d c</p>"


def test_xhtml_keeps_its_subset_and_the_end_tags_of_empty_elements(translated):
    prologue = '<!DOCTYPE p [<!ENTITY e "<b>x</b>">]>'
    output = translated(f"{prologue}<p>a <img></img> &e; <![CDATA[<]]></p>", Stretch, "page.xhtml")
    assert output == f"{prologue}<p>&lt; &e; <img></img> a</p>"


def test_references_without_a_semicolon_are_read_as_browsers_do():
    document = read(b"<a href='a&copy=1'>T&uumlr & R&D</a>", "page.html")
    assert visible_text(document.blocks[0].pieces) == "Tür & R&D"
    assert document.references == ("a&copy=1",)


def test_a_comment_that_never_ends_is_reported():
    notices = read(b"<p>a\n<!-- b <p>c", "page.html").notices([(Text("a"),)])
    assert notices == ["line 2: a tag, comment or script never ends, so the rest is not translated"]


@pytest.mark.parametrize("tag", ["div", "span", "del"])
def test_nesting_up_to_the_limit_is_translated_and_beyond_it_refused(translated, tag):
    page = f"<{tag}>a." * MAX_DEPTH + f"</{tag}>" * MAX_DEPTH
    assert translated(page) == page.replace(">a.", ">A.")
    with pytest.raises(DocpipeError, match="page.html: elements are nested more than"):
        translated(f"<{tag}>{page}")
