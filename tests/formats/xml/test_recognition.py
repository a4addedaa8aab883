import pytest

from docpipe.errors import DocpipeError
from docpipe.formats.markup import MAX_DEPTH
from docpipe.formats.xml import read
from docpipe.units import visible_text

# Each dialect leaves its own kind of listing alone.
BODY = "<codeblock>DocBook</codeblock><programlisting>DITA</programlisting>"


@pytest.mark.parametrize(
    ("name", "source", "dialect"),
    [
        (
            "a.xml",
            '<!DOCTYPE reference PUBLIC "-//OASIS//DTD DITA Reference//EN" "r"><reference>{}</reference>',
            "DITA",
        ),
        ("a.xml", '<!DOCTYPE reference SYSTEM "dtd/docbookx.dtd"><reference>{}</reference>', "DocBook"),
        ("a.xml", '<wartung class="- topic/topic w/wartung ">{}</wartung>', "DITA"),
        ("a.xml", '<d:task xmlns:d="http://docbook.org/ns/docbook">{}</d:task>', "DocBook"),
        ("a.xml", "<task><taskbody>{}</taskbody></task>", "DITA"),
        ("A.DITA", "<wartung>{}</wartung>", "DITA"),
        ("a.xml", '<?xml encoding="UTF-8"?><sect1><para/></sect1><sect1>{}</sect1>', "DocBook"),
    ],
)
def test_the_dialect_is_told_by_doctype_namespace_class_or_root(name, source, dialect):
    assert [visible_text(block.pieces) for block in read(source.format(BODY).encode(), name).blocks] == [
        dialect
    ]


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (
            "<book><title>Faust</title><price>3</price></book>",
            "<book>, is neither DITA nor DocBook; if it is",
        ),
        ("<html><body/></html>", "rename it to .xhtml"),
        ("<chapter>\n<para>a\n</chapter>", "line 3, column 3: not well-formed XML .this end tag"),
        ("<chapter>\r\n<para>a & b</para></chapter>", "line 2, .*write & as &amp;"),
        ("<chapter>\n<para>a", "line 2, .*ends before"),
        ("", "line 1, .*ends before"),
        ("<para>" * (MAX_DEPTH + 1) + "</para>" * (MAX_DEPTH + 1), "nested more than"),
    ],
    ids=["other", "xhtml", "end tag", "ampersand", "cut short", "empty", "deep"],
)
def test_other_and_malformed_xml_is_refused_with_the_cause(source, message):
    with pytest.raises(DocpipeError, match=rf"^a\.xml.*{message}"):
        read(source.encode(), "a.xml")
