"""The unevaluated sympy tree of a formula, and the one way to walk it.

Sums, products and powers are sympy's own nodes, built with `evaluate=False`. Numbers, functions and
conditions are nodes that sympy has no rules for, so nothing is ever reordered or rewritten.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any, Generic, TypeAlias, TypeVar

import sympy
from sympy.core.symbol import Str

from calcdoc.engine.units import Unit, unit

Node: TypeAlias = Any
T = TypeVar("T")

TRIGONOMETRIC = ("sin", "cos", "tan", "cot", "sec", "csc")
INVERSE_TRIGONOMETRIC = ("asin", "acos", "atan")
TRANSCENDENTAL = ("exp", "ln", "log10", "log2", "sinh", "cosh", "tanh")
# The number of arguments that each function takes; None is two or more.
FUNCTIONS: dict[str, int | None] = {
    **dict.fromkeys((*TRIGONOMETRIC, *INVERSE_TRIGONOMETRIC, *TRANSCENDENTAL), 1),
    **dict.fromkeys(("sqrt", "cbrt", "abs", "floor", "ceil"), 1),
    "atan2": 2,
    "min": None,
    "max": None,
}
_MINUS_ONE = sympy.S.NegativeOne


class Number(sympy.Symbol):
    """A number as its author wrote it, with its unit: `Number("45 deg")`."""

    __slots__ = ()

    @property
    def digits(self) -> str:
        return str(self.name.partition(" ")[0])

    @property
    def unit(self) -> Unit:
        return unit(self.name.partition(" ")[2])


class _Operation(sympy.Expr):
    __slots__ = ()
    is_commutative = True


class Call(_Operation):
    """A function's name, then its arguments."""


class Comparison(_Operation):
    """Operands with a relation between each pair: `0, "<", x, "<=", 1`."""


class Logic(_Operation):
    """`and` or `or`, then the conditions."""


class Choice(_Operation):
    """Value, condition, value, condition, and so on; then the value that applies otherwise."""


def word(text: str) -> Node:
    return Str(text)


def negated(node: Node) -> Node:
    return sympy.Mul(_MINUS_ONE, node, evaluate=False)


def divided(top: Node, bottom: Node) -> Node:
    return sympy.Mul(top, sympy.Pow(bottom, _MINUS_ONE, evaluate=False), evaluate=False)


def is_condition(node: Node) -> bool:
    return isinstance(node, Comparison | Logic)


def _is_negation(node: Node) -> bool:
    return bool(node.is_Mul and node.args[0] is _MINUS_ONE)


class Walker(ABC, Generic[T]):
    """Turns a tree into something else: a value, a unit, print, a derivative or a spreadsheet formula."""

    def walk(self, node: Node) -> T:
        args = node.args
        if isinstance(node, Number):
            return self.number(node.digits, node.unit)
        if node is sympy.pi:
            return self.pi()
        if node.is_Symbol:
            return self.name(node.name)
        if node.is_Add:
            terms = [(-1, arg.args[1]) if _is_negation(arg) else (1, arg) for arg in args]
            return self.sum([(sign, self.walk(term)) for sign, term in terms])
        if _is_negation(node):
            return self.sum([(-1, self.walk(args[1]))])
        if node.is_Mul and args[-1].is_Pow and args[-1].args[1] is _MINUS_ONE:
            return self.quotient(self.walk(args[0]), self.walk(args[1].args[0]))
        if node.is_Mul:
            return self.product(self._all(args))
        if node.is_Pow:
            return self.power(*args)
        if isinstance(node, Call):
            return self.call(args[0].name, self._all(args[1:]))
        if isinstance(node, Comparison):
            return self.comparison([arg.name for arg in args[1::2]], self._all(args[::2]))
        if isinstance(node, Logic):
            return self.logic(args[0].name, self._all(args[1:]))
        return self.choice(list(zip(args[:-1:2], args[1::2], strict=True)), args[-1])

    def _all(self, nodes: Sequence[Node]) -> list[T]:
        return [self.walk(node) for node in nodes]

    @abstractmethod
    def number(self, digits: str, unit: Unit) -> T: ...

    @abstractmethod
    def pi(self) -> T: ...

    @abstractmethod
    def name(self, name: str) -> T: ...

    @abstractmethod
    def sum(self, terms: list[tuple[int, T]]) -> T:
        """Terms with their signs, +1 or -1. A lone term is a negation."""

    @abstractmethod
    def product(self, factors: list[T]) -> T: ...

    @abstractmethod
    def quotient(self, top: T, bottom: T) -> T: ...

    @abstractmethod
    def power(self, base: Node, exponent: Node) -> T:
        """Gets the nodes unwalked, since some walkers need the exponent's value."""

    @abstractmethod
    def call(self, function: str, arguments: list[T]) -> T: ...

    @abstractmethod
    def comparison(self, relations: list[str], operands: list[T]) -> T: ...

    @abstractmethod
    def logic(self, connective: str, conditions: list[T]) -> T: ...

    @abstractmethod
    def choice(self, branches: list[tuple[Node, Node]], otherwise: Node) -> T:
        """Gets (value, condition) nodes unwalked, since some walkers follow one branch only."""
