"""The dialect we read, and a parser whose inline tokens know where they stand."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token
from mdit_py_plugins.admon import admon_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.footnote import footnote_plugin

MAX_NESTING = 100

_InlineRule = Callable[[StateInline, bool], bool]
# The variables and tags of site generators, and attribute lists.
_TEMPLATE = re.compile(r"\{\{[^{}]{1,500}\}\}|\{%[^{}]{1,500}%\}|(?<=[\])`])\{(?:[:#.]|\w+=)[^{}\n]{1,500}\}")


@dataclass(frozen=True, slots=True)
class Syntax:
    """Inline parsing with one document's link definitions."""

    definitions: dict[str, Any]

    def tokens(self, text: str) -> list[Token]:
        """Tokens other than text and emphasis have `start` and `end` in their `meta`."""
        return _parser().inline.parse(text, _parser(), {"references": self.definitions}, [])

    def html(self, text: str) -> str:
        tokens = self.tokens(text)
        for token in tokens:
            if token.type == "text_special":
                token.type = "text"
        return str(_parser().renderer.render(tokens, _parser().options, {}))


def parse_blocks(text: str) -> tuple[list[Token], dict[int, int], Syntax]:
    """The block tokens, and for each line that starts a block the column after its container markers."""
    environment: dict[str, Any] = {"references": {}, "columns": {}}
    tokens = _parser().parse(text, environment)
    return tokens, environment["columns"], Syntax(environment["references"])


def is_one_block(text: str, token_type: str) -> bool:
    tokens = parse_blocks(text)[0]
    return [token.type for token in tokens if token.level == 0 and token.nesting >= 0] == [token_type]


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"maxNesting": MAX_NESTING, "inline_definitions": True})
    parser.enable(["table", "strikethrough"])
    admon_plugin(parser)
    footnote_plugin(parser, move_to_end=False, always_match_refs=True)
    dollarmath_plugin(parser, allow_space=False, allow_digits=False, double_inline=True)
    parser.core.ruler.disable(["inline", "text_join"])
    # Nothing is displayed here, so a link is a link whatever its scheme.
    parser.validateLink = lambda url: True  # type: ignore[method-assign]
    parser.block.ruler.before("table", "column", _note_column)
    rules = parser.inline.ruler
    rules.push("template", _template)
    parser.add_render_rule("template", lambda _, tokens, index, *rest: tokens[index].content)
    for name, rule in list(zip(rules.get_active_rules(), rules.getRules(""), strict=True)):
        if name not in ("text", "emphasis", "strikethrough", "entity"):
            rules.at(name, _located(rule))
    return parser


def _note_column(state: StateBlock, line: int, last: int, silent: bool) -> bool:
    line_start = state.eMarks[line - 1] + 1 if line else 0
    state.env["columns"][line] = state.bMarks[line] + state.tShift[line] - line_start
    return False


def _template(state: StateInline, silent: bool) -> bool:
    match = _TEMPLATE.match(state.src, state.pos, state.posMax)
    if match:
        if not silent:
            state.push("template", "", 0).content = match[0]
        state.pos = match.end()
    return bool(match)


def _located(rule: _InlineRule) -> _InlineRule:
    def located(state: StateInline, silent: bool) -> bool:
        start, count = state.pos, len(state.tokens)
        if not rule(state, silent):
            return False
        token = next((token for token in state.tokens[count : count + 2] if token.type != "text"), None)
        if token:
            token.meta.update(start=start, end=state.pos)
            if token.type in ("link_open", "image") and token.markup != "autolink":
                bracket = state.src.index("[", start)
                token.meta["label_end"] = state.md.helpers.parseLinkLabel(state, bracket)
        return True

    return located
