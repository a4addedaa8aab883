from collections.abc import Callable

import pytest
from docpipe_engine.results import Context
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.footnote import footnote_plugin
from mdit_py_plugins.front_matter import front_matter_plugin
from mdit_py_plugins.tasklists import tasklists_plugin

from docpipe.formats.markdown import read
from docpipe.translators.inline import translate_pieces
from docpipe.translators.interface import Translator


@pytest.fixture(scope="session")
def render() -> Callable[[str], str]:
    """Markdown to HTML by a parser that the filter has not configured."""
    parser = MarkdownIt("commonmark").enable(["table", "strikethrough"])
    parser.use(footnote_plugin).use(front_matter_plugin).use(tasklists_plugin)
    parser.use(dollarmath_plugin, allow_space=False, allow_digits=False, double_inline=True)
    return parser.render


@pytest.fixture(scope="session")
def translate() -> Callable[[str, Translator], str]:
    def translated(source: str, engine: Translator) -> str:
        document = read(source.encode(), "manual.md")
        blocks = [translate_pieces(engine, block.pieces, Context())[0] for block in document.blocks]
        return document.write(blocks, "en").decode()

    return translated
