"""A formula as it is written down: every bracket decided, in the author's order, with names or with values.

The plain-text form and the typeset form are both made from this, so they cannot disagree.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import Protocol

from calcdoc.engine.errors import CalcError
from calcdoc.engine.expression import Quantity, in_base_units, of_tree
from calcdoc.engine.tree import Node, Walker
from calcdoc.engine.units import Unit


@dataclass(frozen=True, slots=True)
class Numeral:
    printed: str
    unit: str = ""
    source: str = ""


@dataclass(frozen=True, slots=True)
class Symbol:
    name: str
    source: str = ""


@dataclass(frozen=True, slots=True)
class Operator:
    """One of + - * / , a relation, `and` or `or`; or `neg`, a minus sign with nothing before it."""

    text: str


@dataclass(frozen=True, slots=True)
class Row:
    items: tuple[Item, ...]


@dataclass(frozen=True, slots=True)
class Bracketed:
    body: Item


@dataclass(frozen=True, slots=True)
class Fraction:
    """`inline` is the same fraction on one line, with the brackets that this needs."""

    top: Item
    bottom: Item
    inline: Row


@dataclass(frozen=True, slots=True)
class Power:
    base: Item
    exponent: Item


@dataclass(frozen=True, slots=True)
class Function:
    name: str
    argument: Item


@dataclass(frozen=True, slots=True)
class Case:
    value: Item
    condition: Item | None
    active: bool


@dataclass(frozen=True, slots=True)
class Cases:
    cases: tuple[Case, ...]


Item = Numeral | Symbol | Operator | Row | Bracketed | Fraction | Power | Function | Cases


class Shown(Protocol):
    """An operand as the record holds it."""

    @property
    def name(self) -> str: ...
    @property
    def symbol(self) -> str: ...
    @property
    def source(self) -> str: ...
    @property
    def value(self) -> float: ...
    @property
    def unit(self) -> str: ...
    @property
    def printed(self) -> str: ...


class _Binding(IntEnum):
    """How tightly a piece holds together."""

    LOGIC = 0
    SUM = 1
    PRODUCT = 2
    FRACTION = 3
    QUANTITY = 4
    POWER = 5
    ATOM = 6


@dataclass(frozen=True, slots=True)
class _Piece:
    item: Item
    binding: _Binding
    starts_with_minus: bool = False

    def at_least(self, binding: _Binding, *, first: bool = False) -> Item:
        """Bracketed if it binds too loosely, or if its minus sign would follow an operator."""
        is_bare = self.binding >= binding and (first or not self.starts_with_minus)
        return self.item if is_bare else Bracketed(self.item)


def _numeral(printed: str, unit: str, source: str = "") -> _Piece:
    binding = _Binding.QUANTITY if unit or "e" in printed.lower() else _Binding.ATOM
    return _Piece(Numeral(printed, unit, source), binding, printed.startswith("-"))


def _between(items: Sequence[Item], operators: Sequence[str]) -> Row:
    row = [items[0]]
    for operator, item in zip(operators, items[1:], strict=False):
        row += [Operator(operator), item]
    return Row(tuple(row))


class _Writer(Walker[_Piece]):
    def __init__(self, operands: Sequence[Shown], substitute: bool, empirical: bool) -> None:
        self.operands = {operand.name: operand for operand in operands}
        self.substitute = substitute
        self.empirical = empirical

    def number(self, digits: str, unit: Unit) -> _Piece:
        return _numeral(digits, unit.text)

    def pi(self) -> _Piece:
        return _Piece(Symbol("pi"), _Binding.ATOM)

    def name(self, name: str) -> _Piece:
        operand = self.operands.get(name)
        if operand and self.substitute:
            return _numeral(operand.printed, "" if self.empirical else operand.unit, operand.source)
        return _Piece(Symbol(operand.symbol, operand.source) if operand else Symbol(name), _Binding.ATOM)

    def sum(self, terms: list[tuple[int, _Piece]]) -> _Piece:
        row: list[Item] = []
        for sign, term in terms:
            if row or sign < 0:
                row.append(Operator("+" if sign > 0 else "-" if row else "neg"))
            row.append(term.at_least(_Binding.PRODUCT, first=not row))
        binding = _Binding.SUM if len(terms) > 1 else _Binding.PRODUCT
        return _Piece(Row(tuple(row)), binding, terms[0][0] < 0 or terms[0][1].starts_with_minus)

    def product(self, factors: list[_Piece]) -> _Piece:
        items = [factors[0].at_least(_Binding.PRODUCT, first=True)]
        items += [factor.at_least(_Binding.FRACTION) for factor in factors[1:]]
        starts_with_minus = factors[0].starts_with_minus and items[0] is factors[0].item
        return _Piece(_between(items, "*" * len(items)), _Binding.PRODUCT, starts_with_minus)

    def quotient(self, top: _Piece, bottom: _Piece) -> _Piece:
        above = Bracketed(top.item) if top.binding == _Binding.QUANTITY else top.at_least(_Binding.PRODUCT)
        inline = _between([above, bottom.at_least(_Binding.POWER)], "/")
        return _Piece(Fraction(top.item, bottom.item, inline), _Binding.FRACTION)

    def power(self, base: Node, exponent: Node) -> _Piece:
        return _Piece(Power(self.walk(base).at_least(_Binding.ATOM), self.walk(exponent).item), _Binding.POWER)

    def call(self, function: str, arguments: list[_Piece]) -> _Piece:
        items = [argument.item for argument in arguments]
        argument = _between(items, "," * len(items)) if len(items) > 1 else items[0]
        return _Piece(Function(function, argument), _Binding.POWER if function in ("sqrt", "cbrt") else _Binding.ATOM)

    def comparison(self, relations: list[str], operands: list[_Piece]) -> _Piece:
        items = [operand.at_least(_Binding.SUM, first=True) for operand in operands]
        return _Piece(_between(items, relations), _Binding.SUM)

    def logic(self, connective: str, conditions: list[_Piece]) -> _Piece:
        items = [condition.at_least(_Binding.SUM) for condition in conditions]
        return _Piece(_between(items, [connective] * len(items)), _Binding.LOGIC)

    def choice(self, branches: list[tuple[Node, Node]], otherwise: Node) -> _Piece:
        rows = [*branches, (otherwise, None)]
        active = self._active([condition for _value, condition in branches])
        if self.substitute and active is not None:
            return self.walk(rows[active][0])
        cases = tuple(
            Case(
                self.walk(value).at_least(_Binding.SUM, first=True),
                None if condition is None else self.walk(condition).item,
                index == active,
            )
            for index, (value, condition) in enumerate(rows)
        )
        return _Piece(Cases(cases), _Binding.LOGIC)

    def _active(self, conditions: list[Node]) -> int | None:
        """The branch that the operands select; None where they select none, as inside a branch not taken."""
        values = values_of(list(self.operands.values()), self.empirical)
        try:
            outcomes = (of_tree(condition).function(values) for condition in conditions)
            return next((index for index, outcome in enumerate(outcomes) if outcome), len(conditions))
        except (KeyError, CalcError):
            return None


def values_of(operands: Sequence[Shown], empirical: bool = False) -> Mapping[str, float]:
    """Operands in base units. An empirical formula takes its operands as plain numbers."""
    return in_base_units({each.name: Quantity(each.value, "" if empirical else each.unit) for each in operands})


def with_symbols(node: Node, operands: Sequence[Shown] = (), *, empirical: bool = False) -> Item:
    """The formula, with every branch, and each operand as its symbol."""
    return _Writer(operands, substitute=False, empirical=empirical).walk(node).item


def with_values(node: Node, operands: Sequence[Shown], *, empirical: bool = False) -> Item:
    """The branch that applies, with each operand as its printed value."""
    return _Writer(operands, substitute=True, empirical=empirical).walk(node).item


def plain(item: Item) -> str:
    """One line of text, which the parser reads back as the same arithmetic."""
    match item:
        case Numeral():
            return f"{item.printed} {item.unit}".strip()
        case Symbol():
            return item.name
        case Operator():
            return {"neg": "-", ",": ", "}.get(item.text, f" {item.text} ")
        case Row():
            return "".join(map(plain, item.items))
        case Bracketed():
            return f"({plain(item.body)})"
        case Fraction():
            return plain(item.inline)
        case Power():
            exponent = plain(item.exponent)
            return f"{plain(item.base)}^{exponent if exponent.isalnum() else f'({exponent})'}"
        case Function():
            return f"{item.name}({plain(item.argument)})"
        case Cases():
            return " else ".join(
                plain(case.value) + (f" if {plain(case.condition)}" if case.condition else "") for case in item.cases
            )
