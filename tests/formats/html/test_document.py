import pytest

from docpipe.formats.document import Untranslated
from docpipe.formats.html import read
from docpipe.translators.trial import Stretch
from docpipe.units import Carried, Text, visible_text


def texts(page):
    return [visible_text(block.pieces) for block in read(page.encode(), "page.html").blocks]


@pytest.mark.parametrize(
    ("page", "expected"),
    [
        ("<p>Schalten Sie\r\n   die <b>Pumpe </b> aus.</p>", ["Schalten Sie die Pumpe aus."]),
        ("<p>Ger<i>&auml;</i>t pr&#252;fen</p>", ["Gerät prüfen"]),
        ("<p>Halt. <!-- Bald. --> Weiter.</p>", ["Halt. Weiter."]),
        ("<p>Schließen Sie das<br>Ventil.</p>", ["Schließen Sie das Ventil."]),
        ("<p><b>Pumpe prüfen<br>Ventil öffnen</b></p>", ["Pumpe prüfen", "Ventil öffnen"]),
        ("<li>Oben<ul><li>Innen</ul>Unten", ["Oben", "Innen", "Unten"]),
        ("<a href=a>Start</a><a href=b>Hilfe</a> | <a href=c>Ende</a>", ["Start", "Hilfe", "Ende"]),
        ("<a href=a><h2>Titel</h2>Text</a>", ["Titel", "Text"]),
        ("<p>Das Ventil<sup><a href=#n>1</a></sup> klemmt.", ["Das Ventil klemmt."]),
        ("<h2>Wartung<a href=#w>¶</a></h2>", ["Wartung"]),
        ("<p>Die <script>x='</p>'</script>Pumpe", ["Die Pumpe"]),
        ("<p>Stufe <select><option>Eins<option>Zwei</select> wählen", ["Stufe wählen", "Eins", "Zwei"]),
        ("<svg><text>Zu<tspan x=0>Ab</tspan></text></svg>", ["Zu", "Ab"]),
    ],
)
def test_the_engine_gets_whole_sentences_and_separate_labels(page, expected):
    assert texts(page) == expected


def test_blocks_have_a_role_and_a_line():
    blocks = read(b"<h1>A</h1>\n<ul><li><p>B</ul>\n<table><tr><td>C</table>", "page.html").blocks
    assert [(block.location, block.role) for block in blocks] == [
        ("line 1, h1", "heading"),
        ("line 2, p", "item"),
        ("line 3, td", "cell"),
    ]


@pytest.mark.parametrize(
    ("page", "expected"),
    [
        (
            "<p>a <code>b</code> <kbd>c</kbd> <var>d</var></p>",
            "<p>A <code>b</code> <kbd>c</kbd> <var>d</var></p>",
        ),
        (
            "<pre>a <b>b</b></pre><style>c</style><!-- d -->e",
            "<pre>a <b>b</b></pre><style>c</style><!-- d -->E",
        ),
        ("<p>a <i translate=no title=b>c</i></p>", "<p>A <i translate=no title=b>c</i></p>"),
        (
            "<p class='x notranslate'>a <i translate=yes>b</i>",
            "<p class='x notranslate'>a <i translate=yes>B</i>",
        ),
        ("<pre translate=yes>a  b\n  c</pre>", "<pre translate=yes>A  B\n  C</pre>"),
        (
            "<p>a <img alt=b src=c> <abbr title='d'>e</abbr>",
            "<p>A <img alt=\"B\" src=c> <abbr title='D'>E</abbr>",
        ),
        ('<input type=submit value="a"><input value="b">', '<input type=submit value="A"><input value="b">'),
        ('<input placeholder="a" aria-label="b">', '<input placeholder="A" aria-label="B">'),
        ('<meta name=Description content="a">', '<meta name=Description content="A">'),
        ('<meta name=viewport content="a">b', '<meta name=viewport content="a">B'),
        (
            "<svg><title>a</title><g><desc>b</desc></g></svg>",
            "<svg><title>A</title><g><desc>B</desc></g></svg>",
        ),
        ("<svg translate=no><text>a</text></svg>b", "<svg translate=no><text>a</text></svg>B"),
        ("<p>a&nbsp;b &produkt; &lt;c&gt; &amp; d", "<p>A&nbsp;B &produkt; &lt;C&gt; &amp; D"),
        ("<video src=v>a</video>", "<video src=v>A</video>"),
    ],
)
def test_only_what_people_read_is_changed(translated, page, expected):
    assert translated(page) == expected


def test_an_equation_is_carried_as_a_clause():
    page = b"<p>Es gilt <math><mi>p</mi><mo>=</mo><mn>2</mn><annotation>tex</annotation></math></p>"
    assert read(page, "page.html").blocks[0].pieces == (Text("Es gilt "), Carried(1, "p=2", "clause"))


def test_the_users_classes_and_elements_stay(translated):
    untranslated = Untranslated(frozenset({"taste"}), frozenset({"cite"}))
    output = translated("a <b class=Taste>b</b> <CITE>c</CITE>", untranslated=untranslated)
    assert output == "A <b class=Taste>b</b> <CITE>c</CITE>"


def test_a_translation_stays_text():
    document = read(b"<p title='a'>b</p>", "page.html")
    output = document.write([(Text("it's <ü>"),), (Text("<b> & \x01"),)], "en")
    assert output == b"<p title='it&#39;s &lt;&#252;&gt;'>&lt;b&gt; &amp; </p>"


def test_an_attribute_is_translated_inside_a_link_that_moves(translated):
    assert translated('a <a href=x title="c d">b</a>', Stretch) == '<a href=x title="d c">b</a> a'


@pytest.mark.parametrize(
    ("page", "expected"),
    [
        ('<html lang="de-DE">a b c<p lang=fr>d', '<html lang="en">A B C<p lang=fr>D'),
        ("<html lang=de>a<p lang=de translate=no>b", '<html lang="en">A<p lang=de translate=no>b'),
        ("<html>a", '<html lang="en">A'),
        ('<?xml version="1.0"?><html>a', '<?xml version="1.0"?><html xml:lang="en" lang="en">A'),
    ],
)
def test_the_language_becomes_the_targets(translated, page, expected):
    assert translated(page) == expected


def test_references_are_relative_files_and_can_be_renamed():
    page = (
        b"<style>@import 'a.css'; p{background:url(b.png)}</style><a href='c.html?x=1&amp;y#z'>c</a>"
        b"<img src=d.png srcset='e.png 2x, f.png 3x'><a href=#top></a><a href=mailto:x></a><a href=/g></a>"
    )
    document = read(page, "page.html")
    assert sorted(document.references) == ["a.css", "b.png", "c.html", "d.png", "e.png", "f.png"]
    output = document.write([block.pieces for block in document.blocks], "en", {"c.html": "c.en.html"})
    assert output == page.replace(b"c.html", b"c.en.html")


def test_notices_name_each_picture_once_and_labels_that_grew():
    document = read(b"<img src=a.png>\n<img src=a.png><svg><text>Zu</text></svg>", "page.html")
    assert document.notices([(Text("Closed"),)]) == [
        "line 1: picture a.png may hold text",
        'line 2, text: the label "Closed" grew and may not fit its drawing',
    ]
