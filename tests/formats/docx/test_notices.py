import pytest

from docpipe.formats.docx import read
from docpipe.units import Text

BOX = "<w:txbxContent><w:p>[Notaus]</w:p></w:txbxContent>"
CELL = "<w:tc><w:p>[Notaus]</w:p></w:tc>"
ROW = '<w:p/><w:tbl><w:tr><w:trPr><w:trHeight w:hRule="{}"/></w:trPr>' + CELL + "</w:tr></w:tbl>"


def notices(source, translation="Emergency stop"):
    document = read(source.data, "manual.docx")
    return document.notices([(Text(translation),) for _ in document.blocks])


@pytest.mark.parametrize(
    ("fixed", "growing", "place"),
    [
        (ROW.format("exact"), ROW.format("atLeast"), "table 1, row 1"),
        (
            f"<w:r><wp:wsp>{BOX}<wp:bodyPr/></wp:wsp></w:r>",
            f"<w:r><wp:wsp>{BOX}<wp:bodyPr><a:spAutoFit/></wp:bodyPr></wp:wsp></w:r>",
            "text box 1",
        ),
        (
            f"<w:r><v:textbox>{BOX}</v:textbox></w:r>",
            f'<w:r><v:textbox style="mso-fit-shape-to-text:t">{BOX}</v:textbox></w:r>',
            "text box 1",
        ),
    ],
    ids=["row", "shape", "vml"],
)
def test_only_a_fixed_box_whose_text_grew_is_named(word, fixed, growing, place):
    [notice] = notices(word.of(fixed))
    assert notice.startswith(f"{place}: ")
    assert "from 6 to 14" in notice
    assert notices(word.of(fixed), "Stop") == notices(word.of(growing)) == []


def test_a_picture_is_named_once_despite_its_fall_back(word):
    branches = (
        '<mc:Choice><a:blip r:embed="a"/></mc:Choice><mc:Fallback><v:imagedata r:id="a"/></mc:Fallback>'
    )
    source = word.of(f"<w:p/><w:p><w:r><mc:AlternateContent>{branches}</mc:AlternateContent></w:r></w:p>")
    assert notices(source) == ["paragraph 2: a picture may hold text"]


def test_an_index_and_a_charts_workbook_are_named(word):
    index, chart = notices(word.of("{INDEX~[Pumpe]}", chart="<c:externalData/>"))
    assert "F9" in index
    assert chart.startswith("chart 1: its workbook")
