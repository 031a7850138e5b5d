"""The user's formatted text, as a tree of a few known elements. It holds no markup of any kind."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from calcdoc.engine.text import Maths

Element = Literal[
    "p", "em", "strong", "s", "code", "pre", "a", "br", "hr", "ul", "ol", "li", "blockquote",
    "table", "thead", "tbody", "tr", "th", "td", "span",
]  # fmt: skip


@dataclass(frozen=True, slots=True)
class Quoted:
    """The value `source`, inside a sentence."""

    source: str
    printed: str
    unit: str


@dataclass(frozen=True, slots=True)
class Rich:
    """`attribute` is a link's address, a list's first number, or a cell's alignment."""

    element: Element
    children: tuple[Rich | Quoted | Maths | str, ...] = ()
    attribute: str = ""
