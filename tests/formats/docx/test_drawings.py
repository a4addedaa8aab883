import pytest

STRICT = {
    b"schemas.openxmlformats.org/wordprocessingml/2006": b"purl.oclc.org/ooxml/wordprocessingml",
    b"schemas.openxmlformats.org/drawingml/2006": b"purl.oclc.org/ooxml/drawingml",
    b"schemas.openxmlformats.org/officeDocument/2006": b"purl.oclc.org/ooxml/officeDocument",
}


def run(text, settings="", inner=""):
    return f"<a:r><a:rPr {settings}>{inner}</a:rPr><a:t>{text}</a:t></a:r>"


def cache(kind, value):
    return f"<c:f>Blatt!A1</c:f><c:{kind}><c:pt><c:v>{value}</c:v></c:pt></c:{kind}>"


@pytest.mark.parametrize("namespaces", [{}, STRICT], ids=["transitional", "strict"])
def test_a_charts_title_and_labels_are_translated_but_not_its_numbers(word, namespaces):
    title = run("Dru", 'lang="de-DE"') + run("ck", 'err="1"')
    chart = f"<c:rich><a:p>{title}</a:p></c:rich>{cache('strCache', 'Mai')}{cache('numCache', '1.5')}"
    parts = word.of("", chart=chart).parts
    for old, new in namespaces.items():
        parts = {name: content.replace(old, new) for name, content in parts.items()}
    source = word.packed(parts)
    assert source.texts == ["Druck", "Mai"]
    result = source.translated("Pressure", "May")
    assert result.find("//text()", "word/chart.xml") == ["Pressure", "Blatt!A1", "May", "Blatt!A1", "1.5"]
    assert result.find("//@lang", "word/chart.xml") == ["en-US"]


def test_smart_arts_data_and_drawing_take_one_translation(word):
    text = "<a:p>" + run("Pumpe ") + run("aus", 'b="1"') + "<a:br/>" + run("Ende") + "<a:endParaRPr/></a:p>"
    source = word.of("", diagramData=text, diagramDrawing=text)
    assert source.texts == ["Pumpe <1>aus</1>", "Ende"]
    result = source.translated("<1>Stop</1> pump", "End")
    for part in ("word/diagramData.xml", "word/diagramDrawing.xml"):
        assert result.find("//a:t/text()", part) == ["Stop", " pump", "End"]
        assert result.find("//a:r[a:rPr/@b]/a:t/text()", part) == ["Stop"]
        assert result.find("//a:br/following-sibling::a:r/a:t/text()", part) == ["End"]


def test_a_drawn_link_is_written_once_and_a_field_stays_live(word):
    link = run("rote Taste", inner="<a:hlinkClick/>")
    source = word.of("", chart=f"<a:p>{run('Die ')}{link}<a:fld><a:t>7</a:t></a:fld></a:p>")
    result = source.translated("{2:7} <1>red</1> stop <1>key</1>")
    assert result.find("//a:r[a:rPr/a:hlinkClick]/a:t/text()", "word/chart.xml") == ["red stop key"]
    assert result.find("a:p/*[1][self::a:fld]/a:t/text()", "word/chart.xml") == ["7"]
