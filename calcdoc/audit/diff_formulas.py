"""Compares formulas by their arithmetic: not by spacing, by an operand's name or by a constant's unit."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from dataclasses import replace

import sympy

from calcdoc.audit.diff_numbers import same
from calcdoc.engine import notation, tree
from calcdoc.engine.expression import parse
from calcdoc.engine.record import Check, Operand, Step
from calcdoc.engine.text import Amount, Maths, Words, _, joined
from calcdoc.engine.units import unit


def _constant(value: float, unit_text: str) -> Hashable:
    return f"{value * unit(unit_text).size:.14g}", unit(unit_text).dimension


def _kind(item: Step | Check) -> str:
    return item.kind if isinstance(item, Step) else "formula"


def _unknown(item: Step | Check) -> str:
    return item.root.unknown if isinstance(item, Step) and item.root else ""


def _signature(item: Step | Check) -> Iterator[Hashable]:
    operands = {each.name: each for each in item.operands}
    is_empirical = isinstance(item, Step) and item.kind == "empirical"
    yield _kind(item)
    if isinstance(item, Step) and is_empirical:
        yield _constant(1, item.unit)
    for node in sympy.preorder_traversal(parse(item.formula).tree):
        if isinstance(node, tree.Number):
            yield _constant(float(node.digits), node.unit.text)
        elif not node.is_Symbol:
            yield type(node).__name__, len(node.args) or str(node)
        elif node.name == _unknown(item):
            yield "unknown"
        else:
            operand = operands[node.name]
            yield operand.source or _constant(operand.value, operand.unit), is_empirical and _constant(1, operand.unit)


def _argument(item: Step | Check) -> Operand | None:
    return next((each for each in item.operands if each.name == "x" and _kind(item) == "lookup"), None)


def same_formula(old: Step | Check, new: Step | Check) -> bool:
    """A look-up whose argument has moved to other rows is still the same look-up."""
    before, after = _argument(old), _argument(new)
    if before and after and before.source == after.source and not same(before, after):
        return True
    return list(_signature(old)) == list(_signature(new))


def _written(item: Step | Check) -> Maths:
    named = [replace(each, symbol=each.symbol or each.name) for each in item.operands]
    return Maths(notation.plain(notation.with_symbols(parse(item.formula).tree, named)))


def _bindings(item: Step | Check) -> list[Words]:
    """What a formula's text does not show."""
    found: list[Words] = []
    for each in item.operands:
        if each.source:
            found.append(joined(Maths(each.symbol), " ← ", each.source))
        elif each.name != _unknown(item):
            found.append(joined(Maths(each.symbol or each.name), " = ", Amount(f"{each.value:.14g}", each.unit)))
    if isinstance(item, Step) and item.kind == "empirical":
        bound: tuple[Operand | Step, ...] = (*item.operands, item)
        found += [_("{symbol} in {unit}", symbol=Maths(each.symbol), unit=unit(each.unit).words) for each in bound]
    return found


def formulas_side_by_side(old: Step | Check, new: Step | Check) -> tuple[Words, Words]:
    """Where the two read alike, each with the operands that set it apart."""
    if _written(old) != _written(new):
        return _written(old), _written(new)

    def explained(item: Step | Check, other: Step | Check) -> Words:
        shared = set(_bindings(other))
        return joined(_written(item), *(each for each in _bindings(item) if each not in shared), separator="; ")

    return explained(old, new), explained(new, old)
