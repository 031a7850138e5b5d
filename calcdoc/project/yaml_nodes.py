"""Where each part of a YAML text starts and ends, and how new content is spelled there."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import accumulate
from typing import Any, Literal

from ruamel.yaml import YAML, events

from calcdoc.project.document import tidied
from calcdoc.project.rewriting import position

_TO_DASH = re.compile(r"(?:\s|#.*|[&!]\S+)*(?=-)")
_TO_COLON = re.compile(r"[ \t]*:")
_PLAIN = re.compile(r"(?:[\w(/.°−+]|-(?=\S))[^:#\[\]{}]*(?<! )")
_COMMENT = re.compile(r"(?<!\S)#.*")
_NOTHING = ("null", "Null", "NULL")


@dataclass(slots=True)
class Node:
    """Offsets in the text. `head` is where the node's key or dash starts, and `after` where its colon or dash ends."""

    type: Literal["scalar", "alias", "list", "mapping"]
    start: int
    end: int
    is_flow: bool = False
    quote: str = ""
    head: int = 0
    after: int = 0
    children: dict[str | int, Node] = field(default_factory=dict)


class _Reader:
    def __init__(self, text: str) -> None:
        self.text, self.lines = text, text.split("\n")
        self.starts = [0, *accumulate(len(line) + 1 for line in self.lines)]
        self.scalars: list[tuple[int, int]] = []
        self.stream: Iterator[Any] = YAML(typ="safe", pure=True).parse(tidied(text))

    def offset(self, mark: Any) -> int:
        if mark.line >= len(self.lines):
            return len(self.text)
        line = self.lines[mark.line]
        return int(self.starts[mark.line] + (position(line, mark.column) if "\t" in line else mark.column))

    def node(self, event: Any) -> Node:
        start, end = self.offset(event.start_mark), self.offset(event.end_mark)
        if not isinstance(event, events.CollectionStartEvent):
            end = start + len(self.text[start:end].rstrip())
            if isinstance(event, events.AliasEvent):
                return Node("alias", start, end)
            # The first line of a block of text holds only its | or >, and perhaps a comment.
            is_block = event.style in ("|", ">")
            self.scalars.append((min(end, self.starts[event.start_mark.line + 1]) if is_block else start, end))
            return Node("scalar", start, end, quote=event.style if event.style in ("'", '"') else "")
        is_list = isinstance(event, events.SequenceStartEvent)
        node = Node("list" if is_list else "mapping", start, start, bool(event.flow_style))
        while not isinstance(event := next(self.stream), events.CollectionEndEvent):
            if is_list:
                child = node.children[len(node.children)] = self.node(event)
                dash = None if node.is_flow else _TO_DASH.match(self.text, node.end)
                child.head, child.after = (dash.end(), dash.end() + 1) if dash else (child.start, child.start)
            else:
                key = self.node(event)
                child = node.children[event.value.strip()] = self.node(next(self.stream))
                colon = _TO_COLON.match(self.text, key.end)
                child.head, child.after = key.start, colon.end() if colon else key.end
            if child.start == child.end:
                child.start = child.end = child.after
            node.end = child.end
        node.end = self.offset(event.end_mark) if node.is_flow else node.end
        return node


@dataclass(frozen=True, slots=True)
class Layout:
    """`comments` are the start and end of each comment."""

    root: Node
    comments: list[tuple[int, int]]


@lru_cache(maxsize=8)
def parsed(text: str) -> Layout:
    """The text must be one that `project.document.read` takes, and must not be empty."""
    reader = _Reader(text)
    root = reader.node(next(event for event in reader.stream if isinstance(event, events.NodeEvent)))
    masked = list(text)
    for start, end in reader.scalars:
        masked[start:end] = "x" * (end - start)
    return Layout(root, [each.span() for each in _COMMENT.finditer("".join(masked))])


def inline(value: Any, *, in_flow: bool, quote: str = "") -> str:
    """Content on one line. Inside brackets a comma ends a value, so a decimal comma needs quotes there."""
    if isinstance(value, dict):
        pairs = (f"{inline(key, in_flow=True)}: {inline(each, in_flow=True)}" for key, each in value.items())
        return "{" + ", ".join(pairs) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(inline(each, in_flow=True) for each in value) + "]"
    is_plain = _PLAIN.fullmatch(value) and value.isprintable() and value not in _NOTHING
    if is_plain and not quote and not (in_flow and "," in value):
        return str(value)
    if quote == "'" and value.isprintable():
        return "'" + str(value).replace("'", "''") + "'"
    return json.dumps(value, ensure_ascii=not value.isprintable())


def is_short(value: Any) -> bool:
    """Whether content reads best on its key's line: one value, a link, or a list of values or of points."""
    if isinstance(value, dict):
        return not value or set(value) == {"from"}
    return not isinstance(value, list) or all(map(is_short, value))


def entry(key: str | None, value: Any, indent: str) -> str:
    """A mapping's key, or with none a list's dash, and its content. The first line is not indented."""
    head, deeper = "-" if key is None else inline(key, in_flow=False) + ":", indent + "  "
    if is_short(value):
        return f"{head} {inline(value, in_flow=False)}"
    return head + (" " if key is None else "\n" + deeper) + block(value, deeper)


def block(value: Any, indent: str) -> str:
    pairs = value.items() if isinstance(value, dict) else [(None, each) for each in value]
    return ("\n" + indent).join(entry(key, each, indent) for key, each in pairs)
