"""Faults that users of other document translators have reported: one test for each kind."""

import re
from html import escape
from io import BytesIO
from zipfile import ZipFile

import pytest
from lxml import etree

import docpipe
from docpipe.translators.trial import Pseudo

OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006"
NAMESPACES = (
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" '
    'xmlns:wp="http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing" '
    f'xmlns:m="{OFFICE}/math" xmlns:r="{OFFICE}/relationships"'
)
MAIN = "word/haupt.xml"
# Unlike bold, an underline shows on a space.
UNDERLINED = '<w:u w:val="single"/>'
# A paragraph and a bold span in each format that is written as text.
MARKUP = {
    ".html": ("<html><body>{}</body></html>", "<p>{}</p>", "<b>{}</b>"),
    ".dita": ('<topic id="t"><title/><body>{}</body></topic>', "<p>{}</p>", "<b>{}</b>"),
    ".docbook": ("<article>{}</article>", "<para>{}</para>", "<emphasis>{}</emphasis>"),
    ".md": ("{}", "{}\n\n", "**{}**"),
    ".txt": ("{}", "{}\n\n", "{}"),
}
FORMATS = [".docx", *MARKUP]


def run_of(text, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{escape(text)}</w:t></w:r>'


def paragraph_of(*runs):
    return f"<w:p>{''.join(runs)}</w:p>"


def field_of(instruction, result):
    begin, separate, end = (
        f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>' for kind in ("begin", "separate", "end")
    )
    return f"{begin}<w:r><w:instrText>{instruction}</w:instrText></w:r>{separate}{run_of(result)}{end}"


def package(body, **parts):
    """No part has its usual name. `parts` are given by the kind of their relationship."""

    def relationships(targets):
        links = "".join(
            f'<Relationship Id="{kind}" Type="{OFFICE}/relationships/{kind}" Target="{target}"/>'
            for kind, target in targets.items()
        )
        namespace = "http://schemas.openxmlformats.org/package/2006/relationships"
        return f'<Relationships xmlns="{namespace}">{links}</Relationships>'

    data = BytesIO()
    with ZipFile(data, "w") as archive:
        archive.writestr("_rels/.rels", relationships({"officeDocument": MAIN}))
        archive.writestr("word/_rels/haupt.xml.rels", relationships({k: f"teil-{k}.xml" for k in parts}))
        archive.writestr(MAIN, f"<w:document {NAMESPACES}><w:body>{body}</w:body></w:document>")
        for kind, content in parts.items():
            root = "ftr" if kind == "footer" else kind
            archive.writestr(f"word/teil-{kind}.xml", f"<w:{root} {NAMESPACES}>{content}</w:{root}>")
    return data.getvalue()


def document_of(suffix, *paragraphs):
    """In the paragraphs, *asterisks* mark emphasis."""
    cut = [list(enumerate(text.split("*"))) for text in paragraphs]
    if suffix == ".docx":
        return package("".join(paragraph_of(*(run_of(t, UNDERLINED * (i % 2)) for i, t in p)) for p in cut))
    whole, paragraph, bold = MARKUP[suffix]
    texts = ("".join(bold.format(text) if i % 2 else text for i, text in parts) for parts in cut)
    return whole.format("".join(map(paragraph.format, texts)))


def part_of(data, name=MAIN):
    with ZipFile(BytesIO(data)) as archive:
        return etree.fromstring(archive.read(name))


def words_of(data, name=MAIN):
    return "".join(text.text or "" for text in part_of(data, name).iter("{*}t"))


def marked_text(suffix, result):
    """The result as text, with its emphasis marked as `document_of` takes them."""
    if suffix == ".docx":
        runs = ((words.text, words.getparent().find(".//{*}u")) for words in part_of(result).iter("{*}t"))
        return "".join(text if line is None else f"*{text}*" for text, line in runs).replace("**", "")
    return re.sub("<.*?>", "", re.sub(r"</?(?:b|emphasis)>|\*\*", "*", result)).strip()


@pytest.fixture
def translate(tmp_path):
    """Bytes or text in, the same out."""

    def through(suffix, content, engine="pseudo"):
        source = tmp_path / f"fall{suffix}"
        source.write_bytes(content.encode() if isinstance(content, str) else content)
        report = docpipe.translate(source, source_language="de", engine=engine, output=tmp_path / engine)
        assert report.problems == ()
        result = report.documents[0].document.read_bytes()
        return result.decode() if isinstance(content, str) else result

    return through


@pytest.fixture
def heard(monkeypatch):
    """The sentences that the pseudo engine is given. It fails on any that mentions a `Kurzschluss`."""
    sentences, original = [], Pseudo.translate

    def listen(self, text, protected, context):
        sentences.append(text)
        if "Kurzschluss" in text:
            raise RuntimeError("out of order")
        return original(self, text, protected, context)

    monkeypatch.setattr(Pseudo, "translate", listen)
    return sentences


@pytest.mark.parametrize("suffix", FORMATS)
def test_formatting_cuts_neither_a_sentence_nor_a_word(suffix, translate, heard):
    translate(suffix, document_of(suffix, "Drehen Sie den Hahn *zu*.", "Den L*ü*fter reinigen."))
    assert heard == ["Drehen Sie den Hahn zu.", "Den Lüfter reinigen."]


@pytest.mark.parametrize("suffix", MARKUP)
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_a_line_end_does_not_end_a_sentence(suffix, line_end, translate, heard):
    text = f"Lösen Sie vor jeder Reinigung zuerst die beiden hinteren{line_end}Schrauben am Deckel."
    translate(suffix, document_of(suffix, text))
    assert heard == [text.replace(line_end, " ")]


def test_every_part_is_reached_through_its_relationship(translate):
    source = package(
        paragraph_of(run_of("Der Kessel"), '<w:r><w:footnoteReference w:id="1"/></w:r>'),
        footer=paragraph_of(run_of("Nur zur Ansicht")),
        footnotes=f'<w:footnote w:id="1">{paragraph_of(run_of("Aus Kupfer"))}</w:footnote>',
    )
    result = translate(".docx", source)
    names = (MAIN, "word/teil-footer.xml", "word/teil-footnotes.xml")
    assert [words_of(result, name) for name in names] == ["dER kESSEL", "nUR ZUR aNSICHT", "aUS kUPFER"]


def test_what_is_not_text_in_a_word_file_is_unchanged(translate):
    body = paragraph_of(
        run_of("Der Wert "),
        '<w:del w:id="1" w:author="A"><w:r><w:delText>war falsch</w:delText></w:r></w:del>',
        "<m:oMath><m:r><m:t>Kraft mal Weg</m:t></m:r></m:oMath>",
        field_of("DOCPROPERTY Stand", "3"),
        "<w:r><w:drawing><wp:anchor><wp:positionH><wp:align>left</wp:align></wp:positionH>"
        "<wp:positionV><wp:posOffset>6350</wp:posOffset></wp:positionV></wp:anchor></w:drawing></w:r>",
        run_of(" gilt."),
    )
    texts = [text.strip() for text in part_of(translate(".docx", package(body))).itertext()]
    kept = ["war falsch", "Kraft mal Weg", "DOCPROPERTY Stand", "3", "left", "6350"]
    assert texts == ["dER wERT", *kept, "GILT."]


@pytest.mark.parametrize(
    ("suffix", "kept"),
    [
        (".html", "<!-- Noch prüfen --><pre>Motor an</pre><script>zeige('Motor aus')</script>"),
        (".md", "<!-- Noch prüfen -->\n\n```\nMotor an\n```\n\n$$\nKraft mal Weg\n$$\n"),
        (".dita", "<!-- Noch prüfen --><codeblock>Motor an</codeblock><?satz neue Seite?>"),
        (".docbook", "<!-- Noch prüfen --><programlisting>Motor an</programlisting>"),
    ],
)
def test_comments_and_listings_are_unchanged(suffix, kept, translate):
    whole, paragraph, _ = MARKUP[suffix]
    result = translate(suffix, whole.format(paragraph.format("Der Motor steht.") + kept))
    assert paragraph.format("dER mOTOR STEHT.") + kept in result


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_failed_sentence_is_reported_and_the_rest_translated(suffix, heard, run, tmp_path):
    content = document_of(suffix, "Der Motor steht.", "Es gab einen Kurzschluss.", "Die Lampe blinkt.")
    source = tmp_path / f"fall{suffix}"
    source.write_bytes(content if suffix == ".docx" else content.encode())
    outcome = run("translate", source, "--from", "de", "--engine", "pseudo", "-o", tmp_path / "out")
    assert outcome.exit_code == 1
    assert "out of order" in " ".join(outcome.output.split())
    result = (tmp_path / "out" / f"fall.en{suffix}").read_bytes()
    text = words_of(result) if suffix == ".docx" else result.decode()
    assert re.search("(?s)dER mOTOR STEHT.*Es gab einen Kurzschluss.*dIE lAMPE BLINKT", text)


def test_a_result_equal_to_its_source_is_reported(run, tmp_path):
    source = tmp_path / "fall.html"
    source.write_bytes("<p>电机停止。</p>".encode())
    outcome = run("translate", source, "--from", "de", "--engine", "pseudo", "-o", tmp_path / "out")
    assert outcome.exit_code == 1
    assert "same as the source" in " ".join(outcome.output.split())


def test_fields_stay_live_when_their_words_move(translate):
    footer = paragraph_of(run_of("Blatt "), field_of("PAGE", "2"), run_of(" aus "), field_of("NUMPAGES", "9"))
    caption = paragraph_of(run_of("Bild "), field_of("SEQ Bild", "4"), run_of(" zeigt den Kessel"))
    result = translate(".docx", package(caption, footer=footer), "stretch")
    for name, fields in ((MAIN, {"SEQ Bild": "4"}), ("word/teil-footer.xml", {"PAGE": "2", "NUMPAGES": "9"})):
        marks = part_of(result, name).iter("{*}fldChar", "{*}instrText", "{*}t")
        story = "|".join(mark.text or mark.values()[0] for mark in marks)
        assert dict(re.findall(r"begin\|([^|]+)\|separate\|([^|]+)\|end", story)) == fields
    assert words_of(result).startswith("Kessel")


@pytest.mark.parametrize("suffix", [".docx", ".html", ".md", ".dita", ".docbook"])
@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("Nun „*Start*“ wählen", "wählennn „*Starttt*“ Nunn"),
        ("*Der Motor steht* nun", "nunn *stehttt Motorrr Derr*"),
    ],
)
def test_a_span_stays_whole_with_quotes_and_spaces_outside(suffix, source, expected, translate):
    assert marked_text(suffix, translate(suffix, document_of(suffix, source), "stretch")) == expected


def test_a_pipe_table_keeps_its_rows_and_cells(translate):
    source = "| Teil | Zustand |\n|:--|--:|\n| Der Hahn | ist zu |\n| Das Rohr | warm \\| kalt |\n"
    rows = translate(".md", source, "stretch").splitlines()
    cells = [[cell.strip() for cell in re.split(r"(?<!\\)\|", row)[1:-1]] for row in rows]
    assert all(map(re.fullmatch, (":-+", "-+:"), cells.pop(1)))
    assert cells == [["Teill", "Zustanddd"], ["Hahnn Derr", "zuu istt"], ["Rohrr Dass", "kaltt \\| warmm"]]


def test_a_screen_keeps_its_lines_and_its_processing_instruction(translate):
    screen = "<screen>$ kessel an\n  <?dbfo keep-together='always'?>Kessel läuft\n\n$ </screen>"
    assert screen in translate(".docbook", f"<article><para>So geht es:{screen}</para></article>", "stretch")


def test_a_doctype_and_its_entities_are_kept(translate):
    doctype = '<!DOCTYPE book [<!ENTITY typ "K7">]>\n'
    result = translate(".docbook", f"{doctype}<book><title>Der &typ; &amp; sein Rohr</title></book>")
    assert result.startswith(doctype)
    assert "<title>dER &typ; &amp; SEIN rOHR</title>" in result
    assert etree.fromstring(result).findtext("title") == "dER K7 & SEIN rOHR"


@pytest.mark.parametrize("engine", ["pseudo", "stretch"])
def test_no_placeholder_leaks(engine, translate):
    text = "Der Motor steht. <draft-comment>Stimmt das? Bitte klären.</draft-comment> Die Lampe blinkt."
    root = etree.fromstring(translate(".dita", document_of(".dita", text), engine))
    assert [element.tag for element in root.find("body").iter()] == ["body", "p", "draft-comment"]
    assert re.fullmatch(r"[A-Za-zäÄ .?,]+", "".join(root.itertext()))
    assert "Der Motor steht" not in root.findtext("body/p")


def test_a_google_docs_export_with_a_comment_is_translated(translate):
    """Google Docs wraps a comment's anchor in a content control, and writes 0 and 1 for its switches."""
    properties = '<w:b w:val="0"/><w:sz w:val="22.0"/><w:rtl w:val="0"/>'
    anchor = (
        '<w:sdt><w:sdtPr><w:tag w:val="goog_rdk_0"/></w:sdtPr>'
        '<w:sdtContent><w:commentRangeStart w:id="0"/></w:sdtContent></w:sdt>'
    )
    end = '<w:commentRangeEnd w:id="0"/><w:r><w:commentReference w:id="0"/></w:r>'
    body = paragraph_of(
        anchor, run_of("Der Hahn tropft.", properties), end, f"<w:r><w:rPr>{properties}</w:rPr></w:r>"
    )
    comment = f'<w:comment w:author="A" w:id="0">{paragraph_of(run_of("Seit wann?", properties))}</w:comment>'
    result = translate(".docx", package(body, comments=comment))
    assert (words_of(result), words_of(result, "word/teil-comments.xml")) == (
        "dER hAHN TROPFT.",
        "sEIT WANN?",
    )
    marks = part_of(result).iter("{*}commentRangeStart", "{*}t", "{*}commentRangeEnd", "{*}commentReference")
    order = [etree.QName(mark).localname for mark in marks]
    assert order == ["commentRangeStart", "t", "commentRangeEnd", "commentReference"]
