import pytest

from docpipe.formats.xml import dita, docbook, read
from docpipe.units import visible_text

TOPIC = '<topic id="t" xml:lang="{}"><body>{}</body></topic>'
ARTICLE = '<article xmlns="http://docbook.org/ns/docbook" xml:lang="{}">{}</article>'


def sentences(template, body):
    return [
        visible_text(block.pieces) for block in read(template.format("de", body).encode(), "a.xml").blocks
    ]


# In these sources, what stands in braces is to be translated, and nothing else.
DITA = [
    "<p>{Wähle }<uicontrol>{Öffnen}</uicontrol>{ für }<filepath>a.txt</filepath>{.}</p>",
    "<p>{Halt. }<draft-comment>{Prüfen. Bald.}</draft-comment>{Weiter.}</p>",
    "<p><indexterm>{Pumpe}<indexterm>{starten}</indexterm></indexterm>{Sie läuft}<fn>{Meist.}</fn></p>",
    '<p>{Die }<ph conref="a.dita#a/b">Ersatz</ph>{ und }<keyword keyref="k"/>{ laufen.}</p>',
    '<p translate="no">Bleibt <ph translate="yes">{nicht}</ph><fn>so</fn></p><p>{Los}</p>',
    '<codeblock>ls  -l\n  cd</codeblock><codeblock translate="yes">{Erst}\n  {dann}</codeblock>',
    '<image href="a.png" alt="{Pumpe}"/><p>{Ein }<image href="b.png"><alt>{Bild}</alt></image></p>',
    "<lines>{Erste Zeile}\n   {zweite Zeile}</lines>",
    '<p>{Mit }<ruf class="+ topic/ph pr-d/codeph my-d/ruf ">start</ruf>{ los}</p>',
    '<liste class="- topic/pre my-d/liste ">bleibt</liste><p>{Ein }<neu>{Wort}</neu></p>',
    "<p>{Es ist }<mathml><m:math><m:mi>x</m:mi></m:math></mathml></p>",
    '<svg:svg><svg:style>a</svg:style><svg:text x="1">{Ventil}</svg:text></svg:svg>',
    '<table><tgroup cols="1"><colspec colname="a"/><tbody>\n<row><entry morerows="1">{Wert}</entry></row>'
    "</tbody></tgroup></table>",
]
DOCBOOK = [
    "<para>{Wähle }<guilabel>{Öffnen}</guilabel>{ für }<filename>a.txt</filename>{.}</para>",
    "<para>{Tippe:}</para><screen>$ ls<?dbfo keep?>\n  a <lineannotation>{Datei}</lineannotation></screen>",
    "<para>{Sie läuft}<footnote><para>{Meist.}</para></footnote>{ gut.}<!-- alt --></para>",
    "<para>{Öl}<indexterm><primary>{Öl}</primary><see>{Fett}</see></indexterm></para>",
    "<para>{Es gilt }<inlineequation><alt>x^2</alt><mathphrase>x</mathphrase></inlineequation></para>",
    '<mediaobject><imageobject><imagedata fileref="a.png"/></imageobject>'
    "<textobject><phrase>{Pumpe}</phrase></textobject></mediaobject>",
    '<para xreflabel="{Anfang}">{Mit }<phrase its:translate="no">An</phrase>{, }<![CDATA[a < b]]></para>',
    '<literallayout class="monospaced">bleibt</literallayout><para>{Los}</para>',
    "<para>{Vorher}<itemizedlist><listitem><para>{Eins}</para></listitem></itemizedlist>{nachher}</para>",
]


@pytest.mark.parametrize(
    ("template", "body"), [*((TOPIC, body) for body in DITA), *((ARTICLE, body) for body in DOCBOOK)]
)
def test_wording_is_translated_and_all_else_stays_as_written(shout, template, body):
    parts = body.replace("}", "{").split("{")
    expected = "".join(part.upper() if index % 2 else part for index, part in enumerate(parts))
    assert shout(template.format("de", "".join(parts)), "a.xml") == template.format("en", expected)


@pytest.mark.parametrize("dialect", [dita.DIALECT, docbook.DIALECT])
def test_no_element_has_two_treatments(dialect):
    tables = [getattr(dialect, name) for name in dialect.__slots__[: dialect.__slots__.index("open_spans")]]
    listed = [name for table in tables for name in table]
    assert {name for name in listed if listed.count(name) > 1} == set()


def test_a_sentence_is_whole_across_line_ends_spans_and_subflows():
    body = "<p>Schließen<fn>Fest.</fn> Sie das\n  <b>Ven</b>til <ph keyref='modell'/>.</p>"
    assert sentences(TOPIC, body) == ["Schließen Sie das Ventil modell.", "Fest."]


def test_the_labels_of_a_menu_path_are_translated_one_by_one():
    path = "<menucascade><uicontrol>Datei</uicontrol> <uicontrol>Neu</uicontrol></menucascade>"
    assert sentences(TOPIC, f"<p>Wähle {path}.</p>") == ["Wähle Datei Neu.", "Datei", "Neu"]


@pytest.mark.parametrize(
    ("label", "own"),
    [
        ("<uicontrol><shortcut>N</shortcut>eue Datei</uicontrol>", ["Neue Datei"]),
        ("<xref href='a.dita'>Neue Datei<desc>Mehr.</desc></xref>", ["Neue Datei", "Mehr."]),
    ],
)
def test_a_label_whose_child_must_stay_inside_it_is_translated_on_its_own(label, own):
    assert sentences(TOPIC, f"<p>Wähle {label}.</p>") == ["Wähle Neue Datei.", *own]


def test_inline_elements_where_no_text_may_stand_are_not_run_together():
    keywords = "<keywords><keyword>Öl</keyword> <keyword>Fett</keyword></keywords>"
    assert sentences(TOPIC, keywords) == ["Öl", "Fett"]
    entry = "<glossentry><glossterm>Öl</glossterm> <acronym>HLP</acronym></glossentry>"
    assert sentences(ARTICLE, entry) == ["Öl"]


def test_a_map_has_its_titles_translated(shout):
    source = '<map title="Buch"><topicref href="a.dita" navtitle="Öl &amp; &p;" keys="oel"/></map>'
    assert shout(source, "a.ditamap") == (
        '<map title="BUCH" xml:lang="en"><topicref href="a.dita" navtitle="ÖL &amp; &p;" keys="oel"/></map>'
    )


def test_the_users_elements_and_styles_are_left_alone(shout):
    body = '<p outputclass="x Marke">eins</p><p>zwei <term>drei</term></p>'
    written = shout(TOPIC.format("de", body), styles=frozenset({"marke"}), elements=frozenset({"term"}))
    assert written == TOPIC.format("en", body.replace("zwei", "ZWEI"))
