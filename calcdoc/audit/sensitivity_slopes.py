"""Carries derivatives through one formula. sympy differentiates each operation, and the chain rule joins them.

A derivative is kept for each direction in which an input can move, because min, max, abs and a formula's
branches have corners, and inputs such as a zero often sit exactly on one. NaN marks a direction that has none.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache, reduce

import sympy

from calcdoc.engine import arithmetic
from calcdoc.engine.expression import parse
from calcdoc.engine.symbolic import as_sympy, symbol
from calcdoc.engine.tree import Logic, Node, Walker
from calcdoc.engine.units import Unit

# An input's id, and +1 if it rises or -1 if it falls.
Move = tuple[str, int]
_ARGUMENTS = "ab"
_SAME_SLOPE = 1e-9


@dataclass(frozen=True, slots=True)
class Sloped:
    """A value in base units, and how much it rises for each move of one base unit.

    A condition's value is 0 or 1, and it lists only the moves that overturn it at once.
    """

    value: float
    slopes: Mapping[Move, float] = field(default_factory=dict)


@cache
def _partial(operation: str, by: str) -> Callable[[float, float], float]:
    derivative = sympy.powsimp(sympy.diff(as_sympy(parse(operation)), symbol(by)))
    function: Callable[[float, float], float] = sympy.lambdify(list(map(symbol, _ARGUMENTS)), derivative, "math")
    return function


def _rate(operation: str, by: str, values: list[float]) -> float:
    try:
        rate = float(_partial(operation, by)(values[0], values[-1]))
    except (ArithmeticError, ValueError, TypeError):
        return math.nan
    return rate if math.isfinite(rate) else math.nan


def combined(value: float, parts: Iterable[tuple[float, Sloped]]) -> Sloped:
    """The chain rule: each part's slopes, times the rate at which the value follows that part."""
    terms: dict[Move, list[float]] = {}
    for rate, part in parts:
        for move, slope in part.slopes.items():
            terms.setdefault(move, []).append(rate * slope)
    return Sloped(value, {move: _total(each) for move, each in terms.items()})


def _total(terms: list[float]) -> float:
    return arithmetic.total(terms) if math.isfinite(sum(map(abs, terms))) else math.nan


def _applied(operation: str, *arguments: Sloped) -> Sloped:
    values = [each.value for each in arguments]
    value = parse(operation).function(dict(zip(_ARGUMENTS, values, strict=False)))
    named = zip(_ARGUMENTS, arguments, strict=False)
    return combined(value, ((_rate(operation, name, values), each) for name, each in named if each.slopes))


def _greatest(candidates: list[Sloped]) -> Sloped:
    """Among equals, whichever rises fastest takes over."""
    value = max(each.value for each in candidates)
    tied = [each for each in candidates if arithmetic.holds(each.value, "==", value)]
    rivals = {move: [each.slopes.get(move, 0.0) for each in tied] for one in tied for move in one.slopes}
    return Sloped(value, {move: math.nan if math.isnan(sum(each)) else max(each) for move, each in rivals.items()})


def _negated(part: Sloped) -> Sloped:
    return combined(-part.value, [(-1, part)])


def _floor(part: Sloped) -> Sloped:
    value = parse("floor(a)").function({"a": part.value})
    is_whole = arithmetic.holds(part.value, "==", value)
    return Sloped(
        value, {move: math.nan if is_whole and not slope >= 0 else 0.0 for move, slope in part.slopes.items()}
    )


def _cube_root(part: Sloped) -> Sloped:
    if part.value < 0:
        return _negated(_cube_root(_negated(part)))
    return _applied("a^(1/3)", part)


def _overturning(left: Sloped, relation: str, right: Sloped) -> Iterable[Move]:
    if arithmetic.holds(left.value, "==", right.value):
        for move in left.slopes.keys() | right.slopes.keys():
            first, second = left.slopes.get(move, 0.0), right.slopes.get(move, 0.0)
            gap = 0.0 if math.isclose(first, second, rel_tol=_SAME_SLOPE) else first - second
            if math.isnan(gap) or arithmetic.holds(gap, relation, 0) != arithmetic.holds(0, relation, 0):
                yield move


def broken(value: Sloped, conditions: Iterable[Sloped]) -> Sloped:
    """The value, with no derivative for the moves that overturn a condition that it rests on."""
    return Sloped(value.value, {**value.slopes, **{move: math.nan for each in conditions for move in each.slopes}})


class Slopes(Walker[Sloped]):
    """`piecewise` says whether the walk met something that makes the derivatives hold only so far."""

    def __init__(self, operands: Mapping[str, Sloped]) -> None:
        self.operands = operands
        self.piecewise = False

    def number(self, digits: str, unit: Unit) -> Sloped:
        return Sloped(float(digits) * unit.size)

    def pi(self) -> Sloped:
        return Sloped(math.pi)

    def name(self, name: str) -> Sloped:
        return self.operands[name]

    def sum(self, terms: list[tuple[int, Sloped]]) -> Sloped:
        return combined(arithmetic.total([sign * term.value for sign, term in terms]), terms)

    def product(self, factors: list[Sloped]) -> Sloped:
        return reduce(lambda first, second: _applied("a*b", first, second), factors)

    def quotient(self, top: Sloped, bottom: Sloped) -> Sloped:
        return _applied("a/b", top, bottom)

    def power(self, base: Node, exponent: Node) -> Sloped:
        return _applied("a^b", self.walk(base), self.walk(exponent))

    def call(self, function: str, arguments: list[Sloped]) -> Sloped:
        first = arguments[0]
        self.piecewise |= function in ("max", "min", "floor", "ceil") and any(each.slopes for each in arguments)
        match function:
            case "max":
                return _greatest(arguments)
            case "min":
                return _negated(_greatest(list(map(_negated, arguments))))
            case "abs":
                return _greatest([first, _negated(first)])
            case "floor":
                return _floor(first)
            case "ceil":
                return _negated(_floor(_negated(first)))
            case "cbrt":
                return _cube_root(first)
            case "atan2":
                # The angle jumps by a full turn across the negative x axis.
                cut = [self.comparison([">="], [first, Sloped(0)])] if arguments[1].value < 0 else []
                return broken(_applied("atan2(a, b)", *arguments), cut)
        return _applied(f"{function}(a)", first)

    def comparison(self, relations: list[str], operands: list[Sloped]) -> Sloped:
        links = list(zip(operands, relations, operands[1:], strict=False))
        holds = all(arithmetic.holds(left.value, relation, right.value) for left, relation, right in links)
        return Sloped(holds, {move: math.nan for link in links for move in _overturning(*link)})

    def walk(self, node: Node) -> Sloped:
        if not isinstance(node, Logic):
            return super().walk(node)
        # As in the arithmetic, a condition after the deciding one is not evaluated: it may divide by zero.
        connective, tested = node.args[0].name, []
        for condition in node.args[1:]:
            tested.append(self.walk(condition))
            if bool(tested[-1].value) == (connective == "or"):
                break
        return self.logic(connective, tested)

    def logic(self, connective: str, conditions: list[Sloped]) -> Sloped:
        return broken(conditions[-1], conditions)

    def choice(self, branches: list[tuple[Node, Node]], otherwise: Node) -> Sloped:
        self.piecewise = True
        tested = []
        for value, condition in branches:
            tested.append(self.walk(condition))
            if tested[-1].value:
                return broken(self.walk(value), tested)
        return broken(self.walk(otherwise), tested)
