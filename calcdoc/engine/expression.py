"""A parsed formula: its tree, the names it uses, and its value."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, Protocol

import sympy

from calcdoc.engine import parser, tree
from calcdoc.engine.arithmetic import Function, compiled, finite
from calcdoc.engine.dimensions import result_unit
from calcdoc.engine.tree import Node
from calcdoc.engine.units import Unit, convert, unit


class Measured(Protocol):
    """Anything with a value in a unit."""

    @property
    def value(self) -> float: ...

    @property
    def unit(self) -> str: ...


class Quantity(NamedTuple):
    """A value in a unit."""

    value: float
    unit: str = ""

    def to(self, target: str) -> float:
        """The number in another unit."""
        return convert(self.value, unit(self.unit), unit(target))


def in_base_units(operands: Mapping[str, Measured]) -> dict[str, float]:
    return {name: finite(operand.value * unit(operand.unit).size) for name, operand in operands.items()}


@dataclass(frozen=True, slots=True, eq=False)
class Expression:
    """A formula or a condition. Get one from `parse`."""

    tree: Node
    names: tuple[str, ...]
    function: Function
    exponent_names: tuple[str, ...]
    has_branches: bool
    is_condition: bool

    def unit(self, operands: Mapping[str, Measured], declared: str | None = None) -> Unit:
        """Check the units, and give the unit of the result."""
        names = self.exponent_names
        exponents = tuple(in_base_units({name: operands[name] for name in names}).items()) if names else ()
        return _unit(self, tuple([operands[name].unit for name in self.names]), exponents, declared)

    def evaluate(self, operands: Mapping[str, Measured], declared: str | None = None) -> Quantity:
        """The result, in the declared unit or else in the plainest one."""
        result = self.unit(operands, declared)
        return Quantity(finite(self.function(in_base_units(operands)) / result.size) + 0.0, result.text)

    def holds(self, operands: Mapping[str, Measured]) -> bool:
        """Whether a condition is true."""
        self.unit(operands)
        return bool(self.function(in_base_units(operands)))

    def decisions(self, values: Mapping[str, float]) -> list[tuple[Node, bool]]:
        """Each condition that is tested on the way to the result, with its outcome. Values in base units."""
        return list(_decisions(self.tree, values)) if self.has_branches else []


def _decisions(node: Node, values: Mapping[str, float]) -> Iterator[tuple[Node, bool]]:
    followed = node.args
    if isinstance(node, tree.Choice):
        followed = node.args[-1:]
        for value, condition in zip(node.args[:-1:2], node.args[1::2], strict=True):
            outcome = bool(of_tree(condition).function(values))
            yield condition, outcome
            if outcome:
                followed = (value,)
                break
    for argument in followed:
        yield from _decisions(argument, values)


@lru_cache(maxsize=8192)
def _unit(
    expression: Expression,
    units: tuple[str, ...],
    exponents: tuple[tuple[str, float], ...],
    declared: str | None,
) -> Unit:
    operands = dict(zip(expression.names, map(unit, units), strict=True))
    return result_unit(expression.tree, operands, dict(exponents), None if declared is None else unit(declared))


def _names(nodes: list[Node]) -> tuple[str, ...]:
    parts = (part for node in nodes for part in sympy.preorder_traversal(node))
    return tuple(dict.fromkeys(part.name for part in parts if type(part) is sympy.Symbol))


@lru_cache(maxsize=8192)
def of_tree(node: Node) -> Expression:
    """The expression for a tree, or for a part of one."""
    parts = list(sympy.preorder_traversal(node))
    exponents = [part.args[1] for part in parts if isinstance(part, sympy.Pow)]
    has_branches = any(isinstance(part, tree.Choice) for part in parts)
    return Expression(node, _names([node]), compiled(node), _names(exponents), has_branches, tree.is_condition(node))


@lru_cache(maxsize=8192)
def parse(text: str) -> Expression:
    """Read a formula or a condition."""
    return of_tree(parser.read(text))
