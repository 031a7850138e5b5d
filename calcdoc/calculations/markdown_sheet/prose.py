"""Turns a sheet's Markdown into the record's blocks, once its values are known."""

from __future__ import annotations

import re
import typing
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from dataclasses import replace
from urllib.parse import unquote

from markdown_it.tree import SyntaxTreeNode

from calcdoc.calculations.markdown_sheet.interpreter import Interpreter
from calcdoc.calculations.markdown_sheet.statements import with_target
from calcdoc.engine.errors import CalcError, excerpt
from calcdoc.engine.evaluation import in_unit
from calcdoc.engine.prose import Element, Quoted, Rich
from calcdoc.engine.record import Block, Heading, Picture, Prose
from calcdoc.engine.text import Amount, Maths, Words, _, joined

Child = Rich | Quoted | Maths | str
_ELEMENTS: dict[str, Element] = {name: name for name in typing.get_args(Element)}
_SAFE_LINK = re.compile(r"https?://|mailto:", re.IGNORECASE)


def is_calc(node: SyntaxTreeNode) -> bool:
    return node.type == "fence" and node.info.lower().strip("{.} \t").split()[:1] == ["calc"]


class Writer:
    """`at(line)` gives a context in which an error is collected as a fault of that line."""

    def __init__(self, interpreter: Interpreter, at: Callable[[int], AbstractContextManager[None]]) -> None:
        self.interpreter, self.at = interpreter, at
        self.line = 1
        self.pictures: list[Picture] = []

    def blocks(self, node: SyntaxTreeNode) -> list[Block]:
        """An image becomes a numbered figure, after the paragraph that holds it."""
        self.pictures = []
        if node.type == "heading":
            return [Heading(self._words(node), int(node.tag[1])), *self.pictures]
        content = [each for each in self._converted(node) if isinstance(each, Rich)]
        has_text = [
            each for each in content if each.element != "p" or any(str(child).strip() for child in each.children)
        ]
        return [*map(Prose, has_text), *self.pictures]

    def _words(self, node: SyntaxTreeNode) -> Words:
        """A heading or a caption: text, values and maths, without emphasis."""

        def flat(child: Child) -> Iterator[Words]:
            if isinstance(child, Rich):
                yield from (part for each in child.children for part in flat(each))
            else:
                yield Amount(child.printed, child.unit) if isinstance(child, Quoted) else child

        parts = [part for child in self._children(node) for part in flat(child)]
        return "".join(map(str, parts)) if all(isinstance(part, str) for part in parts) else joined(*parts)

    def _children(self, node: SyntaxTreeNode) -> tuple[Child, ...]:
        return tuple(each for child in node.children for each in self._converted(child))

    def _converted(self, node: SyntaxTreeNode) -> Iterator[Child]:
        self.line = node.map[0] + 1 if node.map else self.line
        match node.type:
            case "text" | "softbreak":
                yield node.content if node.type == "text" else " "
            case "maths":
                yield Maths(node.content)
            case "value":
                with self.at(self.line + node.meta["line"]):
                    yield self._quoted(node.content)
            case "code_inline":
                yield Rich("code", (node.content,))
            case "fence" | "code_block":
                self._refuse_hidden_calculation(node)
                yield Rich("pre", (node.content.rstrip("\n"),))
            case "image":
                with self.at(self.line):
                    file = self.interpreter.project.image(self.interpreter.path(unquote(str(node.attrs["src"]))))
                    self.pictures.append(Picture(file, self._words(node)))
            case "link":
                yield from self._link(node)
            case "inline":
                yield from self._children(node)
            case "paragraph" if node.hidden:
                yield Rich("span", self._children(node))
            case _ if node.tag in _ELEMENTS:
                attribute = str(node.attrs.get("start") or node.attrs.get("style", "")).removeprefix("text-align:")
                yield Rich(_ELEMENTS[node.tag], self._children(node), attribute)
            case "heading":
                yield Rich("p", (Rich("strong", self._children(node)),))

    def _quoted(self, text: str) -> Quoted:
        """`{{ P_a }}`, or `{{ P_a -> N/m, 1 decimal }}`."""
        name, target = with_target(text)
        value = self.interpreter.sheet[name]
        if target.unit is not None:
            value = replace(in_unit(value, target.unit), digits=value.digits)
        if target.has_precision:
            value = replace(value, **target.precision)
        return Quoted(value.id, value.printed, value.unit)

    def _link(self, node: SyntaxTreeNode) -> Iterator[Child]:
        address = str(node.attrs["href"])
        if _SAFE_LINK.match(address):
            yield Rich("a", self._children(node), address)
            return
        text = _("Line {line}: a link was dropped. Only http, https and mailto links are kept.", line=self.line)
        self.interpreter.sheet.warn(text)
        yield from self._children(node)

    def _refuse_hidden_calculation(self, node: SyntaxTreeNode) -> None:
        """A block that looks worked but is not could hide a failing check."""
        with self.at(self.line):
            if is_calc(node) or (
                node.type == "code_block" and re.search(r"^\s*(```|~~~)\s*calc", node.content, re.MULTILINE)
            ):
                raise CalcError(_("A calc block must start at the left margin, outside any list or quotation."))
        is_mistyped = node.type == "fence" and node.info.strip().lower() != "text"
        if is_mistyped and re.search(r"^\s*(check\s|[\w']+\s*=)", node.content, re.MULTILINE):
            self.interpreter.sheet.warn(
                _(
                    "Line {line}: the block marked '{mark}' is printed as text, and is not "
                    "computed. Mark it 'calc' or 'text'.",
                    line=self.line,
                    mark=excerpt(node.info, 20),
                )
            )
