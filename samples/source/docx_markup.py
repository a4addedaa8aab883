"""The WordprocessingML that python-docx cannot write: fields, formulas, footnotes and shapes."""

import re
from collections.abc import Mapping, Sequence
from html import escape
from typing import Any

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from manual import Box

_SHAPES = "http://schemas.microsoft.com/office/word/2010/wordprocessingShape"
_NAMESPACES = f'{nsdecls("w", "r", "m", "wp", "a")} xmlns:wps="{_SHAPES}"'
_EMU_PER_POINT = 12700
# The flowchart's measures, in points.
_LEFT, _BOX_WIDTH, _BOX_HEIGHT, _COLUMN_GAP, _ROW_GAP = 25, 170, 38, 60, 24


def elements(xml: str) -> list[Any]:
    return list(parse_xml(f"<w:body {_NAMESPACES}>{xml}</w:body>"))


def run(text: str, style: str = "") -> str:
    properties = f'<w:rPr><w:rStyle w:val="{style}"/></w:rPr>' if style else ""
    return f'<w:r>{properties}<w:t xml:space="preserve">{escape(text)}</w:t></w:r>'


TAB = "<w:r><w:tab/></w:r>"
FIELD_END = '<w:r><w:fldChar w:fldCharType="end"/></w:r>'


def field_start(instruction: str) -> str:
    return (
        '<w:r><w:fldChar w:fldCharType="begin"/></w:r>'
        f'<w:r><w:instrText xml:space="preserve"> {instruction} </w:instrText></w:r>'
        '<w:r><w:fldChar w:fldCharType="separate"/></w:r>'
    )


def field(instruction: str, shown: int) -> str:
    return field_start(instruction) + run(str(shown)) + FIELD_END


def bookmark(number: int, name: str, content: str) -> str:
    return f'<w:bookmarkStart w:id="{number}" w:name="{name}"/>{content}<w:bookmarkEnd w:id="{number}"/>'


def formula(linear: str) -> str:
    """The formula as OMML."""
    if fraction := re.fullmatch(r"(.+ = )(.+) / (.+)", linear):
        above, below = (_terms(part.strip("()")) for part in fraction.group(2, 3))
        body = f"{_terms(fraction[1])}<m:f><m:num>{above}</m:num><m:den>{below}</m:den></m:f>"
    else:
        body = _terms(linear)
    return f"<m:oMath>{body}</m:oMath>"


def _terms(linear: str) -> str:
    xml = ""
    for term in linear.split():
        if script := re.fullmatch(r"(.+)([_^])(.+)", term):
            outer, inner = ("sSub", "sub") if script[2] == "_" else ("sSup", "sup")
            xml += f"<m:{outer}><m:e>{_symbol(script[1])}</m:e>"
            xml += f"<m:{inner}>{_symbol(script[3])}</m:{inner}></m:{outer}>"
        else:
            xml += _symbol(f" {term}" if len(term) > 1 and term.isalpha() else term)
    return xml


def _symbol(text: str) -> str:
    upright = "<m:rPr><m:nor/></m:rPr>" if len(text) > 1 and text.strip().isalpha() else ""
    font = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
    return f'<m:r>{upright}{font}<m:t xml:space="preserve">{escape(text)}</m:t></m:r>'


def footnote_reference(number: int) -> str:
    return _footnote_mark(f'<w:footnoteReference w:id="{number}"/>')


def _footnote_mark(mark: str) -> str:
    return f'<w:r><w:rPr><w:rStyle w:val="footnotereference"/></w:rPr>{mark}</w:r>'


def footnotes_part(notes: Sequence[str]) -> bytes:
    xml = "".join(
        f'<w:footnote w:type="{kind}" w:id="{number}"><w:p><w:r><w:{kind}/></w:r></w:p></w:footnote>'
        for number, kind in ((-1, "separator"), (0, "continuationSeparator"))
    )
    for number, note in enumerate(notes, 1):
        xml += f'<w:footnote w:id="{number}"><w:p><w:pPr><w:pStyle w:val="footnotetext"/></w:pPr>'
        xml += f"{_footnote_mark('<w:footnoteRef/>')}{run(' ' + note)}</w:p></w:footnote>"
    declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>'
    return f"{declaration}<w:footnotes {nsdecls('w')}>{xml}</w:footnotes>".encode()


def flowchart_height(boxes: Sequence[Box]) -> int:
    return len(boxes) * (_BOX_HEIGHT + _ROW_GAP) - _ROW_GAP + 6


def flowchart(boxes: Sequence[Box], labels: Mapping[str, str], first_id: int) -> str:
    """Text boxes and arrows, anchored to a paragraph that leaves flowchart_height points free."""
    axis, right = _LEFT + _BOX_WIDTH // 2, _LEFT + _BOX_WIDTH
    shapes = []
    for row, box in enumerate(boxes):
        top = row * (_BOX_HEIGHT + _ROW_GAP)
        middle, bottom = top + _BOX_HEIGHT // 2, top + _BOX_HEIGHT
        shapes.append((_LEFT, top, _BOX_WIDTH, _BOX_HEIGHT, box.text, "DEEAF6"))
        if row < len(boxes) - 1:
            shapes.append((axis, bottom, 0, _ROW_GAP, "", ""))
        if box.otherwise:
            shapes += [
                (axis + 2, bottom + 3, 30, 16, labels["yes"], ""),
                (right + 8, middle - 18, 44, 16, labels["no"], ""),
                (right, middle, _COLUMN_GAP, 0, "", ""),
                (right + _COLUMN_GAP, top, _BOX_WIDTH, _BOX_HEIGHT, box.otherwise, "F2F2F2"),
            ]
    return "".join(_shape(number, *shape) for number, shape in enumerate(shapes, first_id))


def _shape(number: int, left: int, top: int, width: int, height: int, text: str, fill: str) -> str:
    """An arrow if there is no text, a bare label if there is no fill, otherwise a box."""
    x, y, cx, cy = (points * _EMU_PER_POINT for points in (left, top, width, height))
    ink = '<a:solidFill><a:srgbClr val="1F4E79"/></a:solidFill>'
    if not text:
        look = f'<a:ln w="12700">{ink}<a:tailEnd type="triangle"/></a:ln>'
    elif fill:
        look = f'<a:solidFill><a:srgbClr val="{fill}"/></a:solidFill><a:ln w="12700">{ink}</a:ln>'
    else:
        look = "<a:noFill/><a:ln><a:noFill/></a:ln>"
    content = f'<w:p><w:pPr><w:pStyle w:val="Flowchart"/></w:pPr>{run(text)}</w:p>'
    text_box = f"<wps:txbx><w:txbxContent>{content}</w:txbxContent></wps:txbx>" if text else ""
    kind, geometry = ('<wps:cNvSpPr txBox="1"/>', "rect") if text else ("<wps:cNvCnPr/>", "line")
    return f"""<w:r><w:drawing>
      <wp:anchor simplePos="0" relativeHeight="{number}" behindDoc="0" locked="0"
                 layoutInCell="1" allowOverlap="1">
        <wp:simplePos x="0" y="0"/>
        <wp:positionH relativeFrom="column"><wp:posOffset>{x}</wp:posOffset></wp:positionH>
        <wp:positionV relativeFrom="paragraph"><wp:posOffset>{y}</wp:posOffset></wp:positionV>
        <wp:extent cx="{cx}" cy="{cy}"/><wp:wrapNone/><wp:docPr id="{number}" name="Shape {number}"/>
        <a:graphic><a:graphicData uri="{_SHAPES}"><wps:wsp>{kind}
          <wps:spPr><a:xfrm><a:off x="0" y="0"/><a:ext cx="{cx}" cy="{cy}"/></a:xfrm>
            <a:prstGeom prst="{geometry}"><a:avLst/></a:prstGeom>{look}</wps:spPr>
          {text_box}<wps:bodyPr lIns="36000" tIns="0" rIns="36000" bIns="0" anchor="ctr"/>
        </wps:wsp></a:graphicData></a:graphic>
      </wp:anchor></w:drawing></w:r>"""
