import shutil

import pytest
from docpipe_engine import Context, Engine
from docpipe_engine.notation.sources import shipped_root


@pytest.fixture(scope="session")
def engine():
    return Engine("de", "en")


@pytest.fixture(scope="session")
def english(engine):
    def translate(text, **context):
        return engine.translate(text, (), Context(**{"subject": "general", **context})).text

    return translate


@pytest.fixture
def lexicons(tmp_path):
    """A copy of the shipped rules with only the function words, to change and compile quickly."""
    root = tmp_path / "lexicons"
    open_classes = ["*.nouns.*", "*.verbs.*", "*.adjectives.*", "*.adverbs.*", "*.names.*", "learned"]
    shutil.copytree(shipped_root(), root, ignore=shutil.ignore_patterns("__pycache__", *open_classes))
    return root
