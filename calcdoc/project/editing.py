"""Sets, adds and removes values in the text of a project file, and leaves its comments and layout where they are."""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from typing import Any

from calcdoc.engine.errors import Fault, Refusal
from calcdoc.engine.text import _
from calcdoc.project import document as yaml
from calcdoc.project.yaml_nodes import Node, block, entry, inline, is_short, parsed

# Keys, and positions in lists from 0.
Path = Sequence[str | int]

_ALIGNED = re.compile(" {2,}(?=#)")


@lru_cache(maxsize=8)
def content_of(text: str) -> Any:
    """What a text says. Each keystroke reads the same text again, so it is kept: do not change it."""
    return yaml.read(text, "").content


def edited(text: str, path: Path, value: Any, *, inserting: bool = False) -> str:
    """The text with `value` at `path`, or with nothing there if it is None. `inserting` makes room in a list.

    The new text is read back, so that an edit can never change any value but its own.
    """
    before = content_of(text)
    wanted = _changed(json.loads(json.dumps(before)), path, value, inserting)
    if wanted == before:
        return text
    if before and isinstance(before, dict):
        new = _with_comments(text, _edit(text, parsed(text).root, path, wanted, value is None, inserting))
        with suppress(Refusal):
            if content_of(new) == wanted:
                return new
    raise Refusal(Fault(_("The form cannot change this alone, as an anchor or an alias may share it. Edit the text.")))


def _changed(content: Any, path: Path, value: Any, inserting: bool) -> Any:
    if not path:
        return value
    step, below = path[0], path[1:]
    if isinstance(step, str):
        section = content if isinstance(content, dict) else {}
        if value is None and (not below or step not in section):
            section.pop(step, None)
            return content
        return section | {step: _changed(section.get(step), below, value, inserting)}
    items = content if isinstance(content, list) else []
    if value is None and step >= len(items):
        return content
    if value is None and not below:
        return items[:step] + items[step + 1 :]
    if step >= len(items) or (inserting and not below):
        return [*items[:step], _changed(None, below, value, inserting), *items[step:]]
    return [*items[:step], _changed(items[step], below, value, inserting), *items[step + 1 :]]


def _edit(text: str, parent: Node, path: Path, wanted: Any, removing: bool, inserting: bool) -> str:
    """`wanted` is the parent's new content. An alias on the way becomes a copy, so that its source stays as it is."""
    step, below = path[0], path[1:]
    node = parent.children.get(step)
    if removing and not below:
        return _removed(text, parent, step) if node else text
    value = wanted[step if isinstance(step, str) else min(step, len(wanted) - 1)]
    if node is None or (inserting and not below):
        return _added(text, parent, step, value)
    if below and node.children and node.type == ("mapping" if isinstance(below[0], str) else "list"):
        return _edit(text, node, below, value, removing, inserting)
    return _replaced(text, parent, node, value)


def _line_start(text: str, offset: int) -> int:
    return text.rfind("\n", 0, offset) + 1


def _line_end(text: str, offset: int) -> int:
    return end if (end := text.find("\n", offset)) >= 0 else len(text)


def _indent(text: str, node: Node) -> str:
    return re.sub(r"\S", " ", text[_line_start(text, node.head) : node.head])


def _replaced(text: str, parent: Node, node: Node, value: Any) -> str:
    is_block = bool(node.children) and not node.is_flow
    if parent.is_flow or is_short(value):
        new = inline(value, in_flow=parent.is_flow, quote=node.quote)
        start = node.after if is_block or node.start == node.end else node.start
        is_tight = start == node.after and start > node.head
        new, rest = " " * is_tight + new, text[node.end :]
        if gap := _ALIGNED.match(rest):
            rest = " " * max(2, gap.end() + node.end - start - len(new)) + rest[gap.end() :]
        return text[:start] + new + rest
    indent, end = _indent(text, node) + "  ", _line_end(text, node.end)
    comment = text[node.end : end].rstrip()
    opening = " " if parent.type == "list" and not comment else f"{comment}\n{indent}"
    return text[: node.after] + opening + block(value, indent) + text[end:]


def _added(text: str, parent: Node, step: str | int, value: Any) -> str:
    key, following = (step, None) if isinstance(step, str) else (None, parent.children.get(step))
    last = list(parent.children.values())[-1]
    if parent.is_flow:
        new = inline(value, in_flow=True) if key is None else inline({key: value}, in_flow=True)[1:-1]
        if following:
            return f"{text[: following.head]}{new}, {text[following.head :]}"
        return f"{text[: last.end]}, {new}{text[last.end :]}"
    indent = _indent(text, last)
    new = (
        f"- {inline(value, in_flow=False)}"
        if key is None and (following or last).is_flow
        else entry(key, value, indent)
    )
    if following:
        return f"{text[: following.head]}{new}\n{indent}{text[following.head :]}"
    # Comments that are indented further belong to the entry before.
    deeper = re.compile(rf"(?:\n{indent}[ \t]+#.*)*").match(text, _line_end(text, last.end))
    assert deeper is not None
    return f"{text[: deeper.end()]}\n{indent}{new}{text[deeper.end() :]}"


def _removed(text: str, parent: Node, step: str | int) -> str:
    node = parent.children[step]
    if parent.is_flow:
        before, after = text[: node.head], text[node.end :]
        if comma := re.match(r"\s*,[ \t]*", after):
            return before + after[comma.end() :]
        return re.sub(r",[ \t]*\Z", "", before) + after
    start, end = _line_start(text, node.head), _line_end(text, node.end)
    if len(parent.children) == 1:
        empty = " {}" if parent.type == "mapping" else " []"
        return text[: parent.after] + empty + text[parent.after : max(parent.after, start - 1)] + text[end:]
    if text[start : node.head].strip():
        # The line also holds the dash of the entry that this key opens.
        return text[: node.head] + text[end + 1 :].lstrip(" \t")
    return text[:start] + text[end + 1 :]


def _with_comments(old: str, new: str) -> str:
    """Each line whose comment an edit took away comes back, commented out, above the first line that changed."""
    first = _line_start(old, _shared(old, new))
    last = _line_end(old, max(first, len(old) - _shared(old[first:][::-1], new[first:][::-1])))
    missing: dict[str, int] = {}
    lines = []
    for start, end in parsed(old).comments:
        comment = old[start:end].rstrip()
        if first <= start <= last and missing.setdefault(comment, _count(old, comment) - _count(new, comment)) > 0:
            missing[comment] -= 1
            lines.append(re.sub(r"^(\s*)(?=[^\s#])", r"\1# ", old[_line_start(old, start) : end]) + "\n")
    return new[:first] + "".join(lines) + new[first:]


def _shared(one: str, other: str) -> int:
    """How many characters two texts start with in common."""
    differing = (index for index, (a, b) in enumerate(zip(one, other, strict=False)) if a != b)
    return next(differing, min(len(one), len(other)))


def _count(text: str, comment: str) -> int:
    return len(re.findall(rf"(?<!\S){re.escape(comment)}[ \t]*$", text, re.M))
