"""The same tree as ordinary sympy, in base units: for derivatives, algebra and numpy."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import sympy

from calcdoc.engine.expression import Expression
from calcdoc.engine.tree import Node, Walker
from calcdoc.engine.units import Unit

_FUNCTIONS: dict[str, Callable[..., Node]] = {
    "ln": sympy.log,
    "log10": lambda x: sympy.log(x, 10),
    "log2": lambda x: sympy.log(x, 2),
    "cbrt": lambda x: sympy.sign(x) * sympy.Abs(x) ** sympy.Rational(1, 3),
    "abs": sympy.Abs,
    "ceil": sympy.ceiling,
    "min": sympy.Min,
    "max": sympy.Max,
}


def symbol(name: str) -> Node:
    """The sympy symbol that stands for an operand."""
    return sympy.Symbol(name, real=True)


class _Ordinary(Walker[Node]):
    def number(self, digits: str, unit: Unit) -> Node:
        # Floats, so that sympy never tries to work out a tower of powers exactly.
        return sympy.Float(float(digits) * unit.size)

    def pi(self) -> Node:
        return sympy.pi

    def name(self, name: str) -> Node:
        return symbol(name)

    def sum(self, terms: list[tuple[int, Node]]) -> Node:
        return sympy.Add(*(sign * term for sign, term in terms))

    def product(self, factors: list[Node]) -> Node:
        return sympy.Mul(*factors)

    def quotient(self, top: Node, bottom: Node) -> Node:
        return top / bottom

    def power(self, base: Node, exponent: Node) -> Node:
        by = self.walk(exponent)
        return self.walk(base) ** (int(by) if by.is_Float and abs(by) < 100 and float(by).is_integer() else by)

    def call(self, function: str, arguments: list[Node]) -> Node:
        return (_FUNCTIONS.get(function) or getattr(sympy, function))(*arguments)

    def comparison(self, relations: list[str], operands: list[Node]) -> Node:
        return sympy.And(*map(sympy.Rel, operands, operands[1:], relations))

    def logic(self, connective: str, conditions: list[Node]) -> Node:
        return (sympy.And if connective == "and" else sympy.Or)(*conditions)

    def choice(self, branches: list[tuple[Node, Node]], otherwise: Node) -> Node:
        pairs = [(self.walk(value), self.walk(condition)) for value, condition in branches]
        return sympy.Piecewise(*pairs, (self.walk(otherwise), True))


def as_sympy(expression: Expression) -> Node:
    """An expression that sympy may rewrite, differentiate and solve."""
    return _Ordinary().walk(expression.tree)


def vectorised(expression: Expression) -> Callable[..., Any]:
    """A numpy function of the operands, in the order of `expression.names`. It checks no ranges."""
    arguments = [symbol(name) for name in expression.names]
    function: Callable[..., Any] = sympy.lambdify(arguments, as_sympy(expression), "numpy", dummify=True)
    return function
