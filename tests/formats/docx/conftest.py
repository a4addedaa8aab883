"""Small Word files built from XML, and a plain view of what comes back."""

import re
from collections.abc import Callable
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from lxml import etree

from docpipe.formats.docx import read
from docpipe.units import Carried, Close, Open, Piece, Pieces, Text, Toggled

NAMESPACES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
    "r": "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
    "mc": "http://schemas.openxmlformats.org/markup-compatibility/2006",
    "wp": "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing",
    "a": "http://schemas.openxmlformats.org/drawingml/2006/main",
    "c": "http://schemas.openxmlformats.org/drawingml/2006/chart",
    "v": "urn:schemas-microsoft-com:vml",
}
DECLARATIONS = " ".join(f'xmlns:{prefix}="{uri}"' for prefix, uri in NAMESPACES.items())
ROOTS = {
    "header": "w:hdr",
    "footer": "w:ftr",
    "chart": "c:chartSpace",
    "diagramData": "dataModel",
    "diagramDrawing": "drawing",
}
MAIN = "word/document2.xml"


def expand(xml: str) -> str:
    """`[text]` is a run, `[<w:b/>|text]` a formatted one, `{PAGE~3}` a field with its result."""

    def mark(kind: str) -> str:
        return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'

    start = rf"{mark('begin')}<w:r><w:instrText>\1</w:instrText></w:r>{mark('separate')}"
    xml = re.sub(r"\{([^~]*)~", start, xml).replace("}", mark("end"))
    run = r'<w:r><w:rPr>\1</w:rPr><w:t xml:space="preserve">\2</w:t></w:r>'
    return re.sub(r"\[(?:([^|\]]*)\|)?([^\]]*)\]", run, xml)


def relationships(targets: dict[str, str]) -> str:
    links = "".join(
        f'<Relationship Id="{kind}" Type="{NAMESPACES["r"]}/{kind}" Target="{target}"/>'
        for kind, target in targets.items()
    )
    namespace = "http://schemas.openxmlformats.org/package/2006/relationships"
    return f'<Relationships xmlns="{namespace}">{links}</Relationships>'


class WordFile:
    def __init__(self, data: bytes) -> None:
        self.data = data

    @classmethod
    def of(cls, body: str, **parts: str) -> "WordFile":
        """A body, or one paragraph's content, and other parts by the kind of their relationship."""
        if not body.startswith(("<w:p>", "<w:p/>", "<w:sdt><w:sdtPr>")):
            body = f"<w:p>{body}</w:p>"
        files = {
            "_rels/.rels": relationships({"officeDocument": f"/{MAIN}"}),
            "word/_rels/document2.xml.rels": relationships({kind: f"{kind}.xml" for kind in parts}),
            MAIN: f"<w:document {DECLARATIONS}><w:body>{expand(body)}</w:body></w:document>",
        }
        for kind, content in parts.items():
            root = ROOTS.get(kind, f"w:{kind}")
            files[f"word/{kind}.xml"] = f"<{root} {DECLARATIONS}>{expand(content)}</{root}>"
        return cls.packed({name: text.encode() for name, text in files.items()})

    @classmethod
    def packed(cls, parts: dict[str, bytes]) -> "WordFile":
        output = BytesIO()
        with ZipFile(output, "w", ZIP_DEFLATED) as archive:
            for name, content in parts.items():
                archive.writestr(name, content)
        return cls(output.getvalue())

    @property
    def parts(self) -> dict[str, bytes]:
        with ZipFile(BytesIO(self.data)) as archive:
            return {name: archive.read(name) for name in archive.namelist()}

    @property
    def blocks(self):
        return read(self.data, "manual.docx").blocks

    @property
    def texts(self) -> list[str]:
        return ["".join(map(show, block.pieces)) for block in self.blocks]

    def find(self, path: str, part: str = MAIN) -> list:
        return etree.fromstring(self.parts[part]).xpath(path, namespaces=NAMESPACES)

    def translated(self, *translations: str) -> "WordFile":
        """Translations are written as `texts` shows them."""
        return WordFile(read(self.data, "manual.docx").write([parse(each) for each in translations], "en"))

    def changed(self, change: Callable[[Pieces], Pieces]) -> "WordFile":
        document = read(self.data, "manual.docx")
        return WordFile(document.write([change(block.pieces) for block in document.blocks], "en"))

    def case_swapped(self) -> "WordFile":
        return self.changed(
            lambda old: tuple(Text(p.text.swapcase()) if isinstance(p, Text) else p for p in old)
        )

    def reversed(self) -> "WordFile":
        return self.changed(lambda old: tuple(mirror(piece) for piece in reversed(old)))


def mirror(piece: Piece) -> Piece:
    if isinstance(piece, Text):
        return Text("".join(reversed(re.split(r"(\s+)", piece.text))))
    if isinstance(piece, Open | Close):
        return Close(piece.code) if isinstance(piece, Open) else Open(piece.code)
    return piece


def show(piece: Piece) -> str:
    match piece:
        case Open(code):
            return f"<{code}>"
        case Close(code):
            return f"</{code}>"
        case Toggled(code):
            return f"<{code}/>"
        case Carried(code, text):
            return f"{{{code}:{text}}}"
    return piece.text


def parse(text: str) -> Pieces:
    pieces: list[Piece] = []
    for token in filter(None, re.split(r"(</?\d+/?>|\{\d+:[^}]*\})", text)):
        if token[0] == "{":
            code, _, shown = token[1:-1].partition(":")
            pieces.append(Carried(int(code), shown))
        elif re.fullmatch(r"</?\d+/?>", token):
            kind = Close if token[1] == "/" else Toggled if token[-2] == "/" else Open
            pieces.append(kind(int(token.strip("</>"))))
        else:
            pieces.append(Text(token))
    return tuple(pieces)


@pytest.fixture(scope="session")
def word() -> type[WordFile]:
    return WordFile
