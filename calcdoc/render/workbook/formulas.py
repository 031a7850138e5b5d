"""A formula's tree as a spreadsheet formula. Each cell is in its own unit; the arithmetic between is in base units."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum
from itertools import accumulate

import sympy

from calcdoc.engine import tree
from calcdoc.engine.tree import Node, Walker
from calcdoc.engine.units import DEGREE, Unit, unit

# Excel allows 8192 characters, 64 nested functions and 255 arguments. The rest is room for what wraps a formula.
_LONGEST, _DEEPEST, _MOST_ARGUMENTS = 3000, 50, 255
# When a formula is over those limits, these keep every part of it within them.
_LONGEST_PART, _GROUP = 70, 20

_RELATIONS = {"==": "=", "!=": "<>"}
_CALLS = {"log2": "LOG({},2)", "floor": "INT(ROUND({},12))"}


class Binding(IntEnum):
    """Excel reads -x^2 as (-x)^2, so a negation binds loosest here and is always bracketed inside anything."""

    LOOSE = 0
    SUM = 1
    PRODUCT = 2
    POWER = 3
    ATOM = 4


@dataclass(frozen=True, slots=True)
class Piece:
    text: str
    binding: Binding = Binding.ATOM

    def at_least(self, binding: Binding) -> str:
        return self.text if self.binding >= binding else f"({self.text})"


# Puts a part of a formula, with the node that it stands for, in a cell of its own, and gives that cell's address.
Spill = Callable[[str, Node], str]


class _TooLarge(Exception):
    pass


def literal(value: float) -> Piece:
    return Piece(repr(float(value)).removesuffix(".0").upper(), Binding.LOOSE if value < 0 else Binding.ATOM)


def quoted(text: str) -> str:
    """One of our own messages as a string in a formula, where Excel allows 255 characters."""
    return '"' + text[:255].replace('"', '""') + '"'


def _scaled(piece: Piece, size: float, inverse: bool = False) -> Piece:
    if size == 1:
        return piece
    # Dividing by 1000 reads better than multiplying by 0.001, and is exact more often.
    if size < 1 and abs(1 / size - round(1 / size)) < 1e-15 / size:
        size, inverse = round(1 / size), not inverse
    return Piece(piece.at_least(Binding.PRODUCT) + "*/"[inverse] + literal(size).text, Binding.PRODUCT)


def to_base(piece: Piece, source: Unit) -> Piece:
    return Piece(f"RADIANS({piece.text})") if source.text == DEGREE.text else _scaled(piece, source.size)


def from_base(piece: Piece, target: Unit) -> Piece:
    return Piece(f"DEGREES({piece.text})") if target.text == DEGREE.text else _scaled(piece, target.size, True)


def converted(piece: Piece, source: str, target: str) -> Piece:
    first, second = unit(source), unit(target)
    return piece if first.size == second.size else from_base(to_base(piece, first), second)


def _groups(nodes: Sequence[Node]) -> list[Sequence[Node]]:
    return [nodes[start : start + _GROUP] for start in range(0, len(nodes), _GROUP)]


def _regrouped(node: Node) -> Node:
    """The same arithmetic, with no more than a group of arguments to any one operation."""
    if isinstance(node, tree.Comparison) and len(node.args) > _GROUP:
        links = (tree.Comparison(*node.args[start : start + 3]) for start in range(0, len(node.args) - 1, 2))
        node = tree.Logic(tree.word("and"), *links)
    while isinstance(node, sympy.Add | sympy.Mul) and len(node.args) > _GROUP:
        node = node.func(*(node.func(*group, evaluate=False) for group in _groups(node.args)), evaluate=False)
    while isinstance(node, tree.Call | tree.Logic) and len(node.args) > _GROUP + 1:
        name = node.args[0]
        node = node.func(name, *(node.func(name, *group) for group in _groups(node.args[1:])))
    if isinstance(node, tree.Choice) and len(node.args) > _GROUP + 1:
        node = tree.Choice(*node.args[:_GROUP], tree.Choice(*node.args[_GROUP:]))
    return node


class _Spreadsheet(Walker[Piece]):
    def __init__(self, operands: Mapping[str, Piece], spill: Spill | None) -> None:
        self.operands, self.spill = operands, spill

    def walk(self, node: Node) -> Piece:
        piece = super().walk(_regrouped(node) if self.spill else node)
        if self.spill:
            return Piece(self.spill(piece.text, node)) if len(piece.text) > _LONGEST_PART else piece
        depth = max(accumulate((char == "(") - (char == ")") for char in piece.text))
        if (
            len(piece.text) > _LONGEST
            or depth > _DEEPEST
            or (isinstance(node, tree.Call) and len(node.args) > _MOST_ARGUMENTS)
        ):
            raise _TooLarge
        return piece

    def number(self, digits: str, unit: Unit) -> Piece:
        return to_base(literal(float(digits)), unit)

    def pi(self) -> Piece:
        return Piece("PI()")

    def name(self, name: str) -> Piece:
        return self.operands[name]

    def sum(self, terms: list[tuple[int, Piece]]) -> Piece:
        (sign, first), rest = terms[0], terms[1:]
        text = first.at_least(Binding.SUM) if sign > 0 else "-" + first.at_least(Binding.ATOM)
        text += "".join(("+" if sign > 0 else "-") + term.at_least(Binding.PRODUCT) for sign, term in rest)
        return Piece(text, Binding.SUM if rest else Binding.LOOSE)

    def product(self, factors: list[Piece]) -> Piece:
        texts = [factors[0].at_least(Binding.PRODUCT), *(each.at_least(Binding.POWER) for each in factors[1:])]
        return Piece("*".join(texts), Binding.PRODUCT)

    def quotient(self, top: Piece, bottom: Piece) -> Piece:
        return Piece(f"{top.at_least(Binding.PRODUCT)}/{bottom.at_least(Binding.POWER)}", Binding.PRODUCT)

    def power(self, base: Node, exponent: Node) -> Piece:
        # Excel reads a^b^c from the left.
        return Piece("^".join(self.walk(each).at_least(Binding.ATOM) for each in (base, exponent)), Binding.POWER)

    def call(self, function: str, arguments: list[Piece]) -> Piece:
        texts = [each.text for each in arguments]
        match function:
            case "atan2":
                return Piece(f"ATAN2({texts[1]},{texts[0]})")
            case "cot" | "sec" | "csc":
                reciprocal = {"cot": "TAN", "sec": "COS", "csc": "SIN"}[function]
                return Piece(f"1/{reciprocal}({texts[0]})", Binding.PRODUCT)
            case "cbrt":
                return Piece(f"SIGN({texts[0]})*ABS({texts[0]})^(1/3)", Binding.PRODUCT)
            case "ceil":
                return Piece(f"-INT(-ROUND({texts[0]},12))", Binding.LOOSE)
        return Piece(_CALLS.get(function, function.upper() + "({})").format(",".join(texts)))

    def comparison(self, relations: list[str], operands: list[Piece]) -> Piece:
        links = zip(operands, relations, operands[1:], strict=False)
        texts = [left.text + _RELATIONS.get(relation, relation) + right.text for left, relation, right in links]
        if len(texts) > _MOST_ARGUMENTS:
            raise _TooLarge
        return Piece(texts[0], Binding.LOOSE) if len(texts) == 1 else Piece(f"AND({','.join(texts)})")

    def logic(self, connective: str, conditions: list[Piece]) -> Piece:
        # AND and OR work out every argument, and so fail on `x > 0 and 1/x < 2` where x is 0.
        pattern, found = "IF({},{},FALSE)" if connective == "and" else "IF({},TRUE,{})", conditions[-1]
        for condition in reversed(conditions[:-1]):
            found = Piece(pattern.format(condition.text, found.text))
        return found

    def choice(self, branches: list[tuple[Node, Node]], otherwise: Node) -> Piece:
        opened = "".join(f"IF({self.walk(condition).text},{self.walk(value).text}," for value, condition in branches)
        return Piece(opened + self.walk(otherwise).text + ")" * len(branches))


def within_a_cell(node: Node, operands: Mapping[str, Piece]) -> Piece | None:
    """The formula, for operands in base units; None if it is too large for one cell."""
    try:
        return _Spreadsheet(operands, None).walk(node)
    except _TooLarge:
        return None


def in_parts(node: Node, operands: Mapping[str, Piece], spill: Spill) -> Piece:
    """The formula, spread over as many cells as it needs."""
    return _Spreadsheet(operands, spill).walk(node)
