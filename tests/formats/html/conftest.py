import pytest
from docpipe_engine.results import Context

from docpipe.formats.html import read
from docpipe.translators.inline import translate_pieces
from docpipe.translators.trial import Pseudo


@pytest.fixture
def translated():
    """A page through a test engine: text gives text, bytes give bytes."""

    def translate(page, engine=Pseudo, name="page.html", **options):
        document = read(page.encode() if isinstance(page, str) else page, name, **options)
        pieces = [translate_pieces(engine(), block.pieces, Context())[0] for block in document.blocks]
        output = document.write(pieces, "en")
        return output.decode() if isinstance(page, str) else output

    return translate
