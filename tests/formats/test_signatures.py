import pytest

from docpipe.errors import DocpipeError
from docpipe.formats import read_document

OLE = b"\xd0\xcf\x11\xe0" + bytes(60)


@pytest.mark.parametrize(
    ("name", "data", "advice"),
    [
        ("a.PDF", b"%PDF-1.7", "the file it was made from"),
        ("a.docx", b"%PDF-1.7", "this is a PDF"),
        ("a.doc", OLE, "save it as .docx"),
        ("a.docx", OLE + "EncryptedPackage".encode("utf-16-le"), "remove the password"),
        ("a.docx", b"PK\x03\x04mimetypeapplication/vnd.oasis.opendocument.text", "OpenDocument"),
        ("a.doc", b"PK\x03\x04word/document.xml", "rename it to .docx"),
        ("a.txt", rb"{\rtf1 Pumpe}", "RTF"),
        ("a.doc", "<!-- x --><html><p>Pumpe".encode("utf-16"), "rename it to .html"),
        ("a.html", b"\x89PNG", "OCR"),
        ("a.rst", b"Pumpe", "does not read .rst files"),
    ],
)
def test_a_file_that_cannot_be_read_under_its_name_is_told_by_its_content(name, data, advice):
    with pytest.raises(DocpipeError, match=advice):
        read_document(data, name)
