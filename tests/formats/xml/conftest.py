import pytest

from docpipe.formats.document import Untranslated
from docpipe.formats.xml import read
from docpipe.units import Text


@pytest.fixture
def shout():
    """Writes a file again with all that the filter offers for translation in capitals."""

    def write(source, name="a.dita", **untranslated):
        data = source if isinstance(source, bytes) else source.encode()
        document = read(data, name, Untranslated(**untranslated))
        translations = [
            tuple(Text(piece.text.upper()) if isinstance(piece, Text) else piece for piece in block.pieces)
            for block in document.blocks
        ]
        written = document.write(translations, "en")
        return written if isinstance(source, bytes) else written.decode()

    return write
