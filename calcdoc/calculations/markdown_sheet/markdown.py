"""Parses a sheet's Markdown: CommonMark with tables, plus inline values, inline maths and comments.

Raw HTML is switched off, so it stays text.
"""

from __future__ import annotations

import re

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock
from markdown_it.rules_inline import StateInline
from markdown_it.tree import SyntaxTreeNode

from calcdoc.engine.errors import Fault, Refusal
from calcdoc.engine.text import _

MAX_PARAGRAPH = 20_000
MAX_NESTING = 20

_INLINE = {
    "value": re.compile(r"\{\{([^{}]{1,200})\}\}"),
    "comment": re.compile(r"<!--(.{0,2000}?)-->", re.DOTALL),
    # As in Pandoc, so that "$5 and $10" is not maths.
    "maths": re.compile(r"\$\$([^$]{1,400})\$\$|\$(?!\s)([^$]{1,400})(?<!\s)\$(?![0-9])"),
}


def _inline_rule(state: StateInline, silent: bool) -> bool:
    if state.src[state.pos] not in "{<$":
        return False
    for kind, pattern in _INLINE.items():
        if found := pattern.match(state.src, state.pos, state.posMax):
            if not silent:
                token = state.push(kind, "", 0)
                token.content = found[found.lastindex or 0].strip()
                token.meta = {"line": state.src.count("\n", 0, state.pos)}
            state.pos = found.end()
            return True
    return False


def _comment_rule(state: StateBlock, first: int, end: int, silent: bool) -> bool:
    """A comment that has its lines to itself. It may hold blank lines, and whole `calc` blocks."""
    start = state.bMarks[first] + state.tShift[first]
    if not state.src.startswith("<!--", start) or start > state.env.setdefault("last close", state.src.rfind("-->")):
        return False
    close = state.src.index("-->", start) + 3
    last = first + state.src.count("\n", start, close)
    if last >= end or state.src[close : state.eMarks[last]].strip():
        return False
    if not silent:
        state.line = last + 1
    return True


def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False, "maxNesting": 5 * MAX_NESTING}).enable(["table", "strikethrough"])
    parser.block.ruler.before("fence", "comment", _comment_rule, {"alt": ["paragraph"]})
    parser.inline.ruler.before("escape", "sheet", _inline_rule)
    # Every link is parsed, so that an unsafe one can be dropped with a warning.
    parser.validateLink = lambda url: True  # type: ignore[method-assign]
    return parser


def blocks(body: str, file: str) -> list[SyntaxTreeNode]:
    """The top-level blocks. The limits are checked first on the blocks alone, as inline parsing is slow."""
    for token in _parser().disable("inline").parse(body):
        line = token.map[0] + 1 if token.map else None
        if token.type == "inline" and len(token.content) > MAX_PARAGRAPH:
            raise Refusal(
                Fault(_("The paragraph is too long: the limit is {limit} characters.", limit=MAX_PARAGRAPH), file, line)
            )
        if token.level > MAX_NESTING:
            raise _too_deep(file, line)
    tokens = _parser().parse(body)
    for token in tokens:
        if any(child.level > MAX_NESTING for child in token.children or ()):
            raise _too_deep(file, token.map[0] + 1 if token.map else None)
    return list(SyntaxTreeNode(tokens).children)


def _too_deep(file: str, line: int | None) -> Refusal:
    return Refusal(
        Fault(_("The file is nested too deeply: the limit is {limit} levels.", limit=MAX_NESTING), file, line)
    )
