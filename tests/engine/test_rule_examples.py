"""Runs the examples under every rule: the rule takes part, and the translation is the one shown."""

import re

import pytest
from docpipe_engine import Context, Engine
from docpipe_engine.notation.sources import shipped_root
from docpipe_engine.notation.syntax import read_rules

BLOCKS = [block for path in sorted(shipped_root().rglob("*.rules")) for block in read_rules(path)]
TRACED = ("rule", "rewrite", "derive", "guess")


def samples(keyword):
    return [
        pytest.param(block, line.term(1).text, id=block.name)
        for block in BLOCKS
        for line in block.each(keyword)
    ]


def takes_part(engine, name, text, context):
    trace = "\n".join(shown for _, shown in engine.explain(text, (), context))
    return re.search(rf"(by|rules:|,) {name}(?![\w-])", trace) is not None


@pytest.mark.parametrize(("block", "sample"), samples("example"))
def test_example_is_translated_by_its_rule(engine, block, sample):
    source, expected = sample.split(" => ")
    role, source = ("heading", source[9:]) if source.startswith("heading: ") else ("prose", source)
    if variant := block.header.split("variant")[1]:
        engine = Engine("de", f"en-{variant[0].text}")
    context = Context(role, "general")
    assert engine.translate(source, (), context).text.lower() == expected.lower()
    assert block.kind not in TRACED or takes_part(engine, block.name, source, context)


@pytest.mark.parametrize(("block", "sample"), samples("reject"))
def test_counter_example_is_not_built_by_its_rule(engine, block, sample):
    assert not takes_part(engine, block.name, sample, Context())


def test_every_rule_has_an_example():
    assert [block.name for block in BLOCKS if block.kind in TRACED and not list(block.each("example"))] == []
