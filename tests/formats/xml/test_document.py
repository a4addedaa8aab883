from collections import Counter
from pathlib import Path

import pytest
from lxml import etree

from docpipe.formats.xml import read
from docpipe.units import visible_text

DOCTYPE = '<!DOCTYPE book PUBLIC "-//OASIS//DTD DocBook XML V4.5//EN" "docbookx.dtd"{}>\n'
DTD = Path("/usr/share/xml/docbook/schema/dtd/4.5/docbookx.dtd")


def unchanged(document):
    return [block.pieces for block in document.blocks]


def test_the_doctype_and_all_entity_references_stay(shout):
    doctype = DOCTYPE.format(' [<!-- it\'s ]> --><!ENTITY p "X1 ]>"><!ENTITY % m SYSTEM "m.ent">%m;]')
    written = shout(doctype + "<book><title>Die &p; von &firma; &mdash; &prod;</title>&eins;</book>", "a.xml")
    assert (
        written == doctype + '<book lang="en"><title>DIE &p; VON &firma; &mdash; &prod;</title>&eins;</book>'
    )


def test_a_letter_written_as_a_reference_is_part_of_its_word():
    source = '<!DOCTYPE para [<!ENTITY p "WP 30">]><para>Ger&auml;t &p; pr&#xFC;fen</para>'
    assert visible_text(read(source.encode(), "a.dbk").blocks[0].pieces) == "Gerät WP 30 prüfen"


def test_entities_are_neither_expanded_nor_loaded(shout, tmp_path):
    outside = tmp_path / "outside.txt"
    outside.write_text("<nicht wohlgeformt")
    levels = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(30))
    doctype = DOCTYPE.format(f' [<!ENTITY e0 "ha">{levels}<!ENTITY x SYSTEM "{outside.as_uri()}">]')
    body = '<book lang="{}" role="&e30;"><title>{} &e30; &x;</title></book>'
    assert shout(doctype + body.format("de", "Das"), "a.xml") == doctype + body.format("en", "DAS")


def test_wording_in_entities_and_cdata_and_pictures_are_listed_for_a_person():
    source = DOCTYPE.format(' [<!ENTITY w "Nicht ins Feuer werfen."><!ENTITY p "X1">]') + (
        "<book><para>&w; &p; &w;</para>\n<para><![CDATA[Das bleibt so.]]></para>\n"
        '<screen><![CDATA[echo ein Wort]]></screen><graphic fileref="a.png"/></book>'
    )
    document = read(source.encode(), "a.xml")
    assert [
        notice.split(" holds")[0].split(" may")[0] for notice in document.notices(unchanged(document))
    ] == [
        "line 4: picture a.png",
        "line 2: entity &w;",
        "line 3: a CDATA section",
    ]


@pytest.mark.parametrize(
    "source",
    [
        '<topic id="t"><body><p conref="a.xml#t/p"/><image href="b.png"/><xref href="#t/x"/>'
        '<xref href="https://example.com/a.xml"/></body></topic>',
        '<?xml-stylesheet href="a.xml"?><chapter><para><inlinegraphic fileref="b.png"/></para></chapter>',
        '<book><xi:include href="a.xml"/><para><ulink url="b.png">Bild</ulink></para></book>',
        DOCTYPE.format(' [<!ENTITY a SYSTEM "a.xml"><!ENTITY b SYSTEM "b.png" NDATA PNG>]')
        + "<book>&a;</book>",
    ],
)
def test_files_referred_to_are_listed_and_can_be_renamed(source):
    document = read(source.encode(), "x.xml")
    assert list(document.references) == ["a.xml", "b.png"]
    written = document.write(unchanged(document), "en", {"a.xml": "a.en.xml"})
    assert written.decode() == source.replace('"a.xml', '"a.en.xml')


def test_reordered_words_leave_docbook_valid_with_each_link_and_note_once(run, tmp_path):
    if not DTD.exists():
        pytest.skip("the DocBook 4.5 DTD is not installed")
    source = tmp_path / "a.dbk"
    body = """<book lang="de"><chapter id="c"><title>Die Pumpe</title><para>Lesen Sie <link linkend="c">das
    <emphasis>erste</emphasis> Kapitel</link><footnote><para>Es ist kurz.</para></footnote>, wählen Sie
    <menuchoice><guimenu>Neue Datei</guimenu> <guimenuitem>Öffnen</guimenuitem></menuchoice> und
    <guilabel>Jetzt <accel>s</accel>tarten</guilabel><indexterm><primary>Der Start</primary></indexterm>
    in <xref linkend="c"/>.</para></chapter></book>"""
    source.write_text(DOCTYPE.format("") + body, encoding="utf-8")
    assert run("translate", source, "--from", "de", "--engine", "stretch").exit_code == 0
    before, after = etree.parse(source), etree.parse(tmp_path / "a.en.dbk")
    assert "Pumpeee" in after.findtext(".//title")
    etree.DTD(str(DTD)).assertValid(after)
    assert Counter(each.tag for each in after.iter()) == Counter(each.tag for each in before.iter())
