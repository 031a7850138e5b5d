"""Turns a tree into a function of its operands, in base units. It fails closed: never a NaN or an infinity."""

from __future__ import annotations

import math
import operator
import sys
from collections.abc import Callable, Mapping, Sequence
from typing import NoReturn

from calcdoc.engine.errors import CalcError
from calcdoc.engine.text import Text, _
from calcdoc.engine.tree import Node, Walker
from calcdoc.engine.units import Unit

Function = Callable[[Mapping[str, float]], float]

# Differences this small, relative to the terms, are the residue of binary fractions: 0.6 - 6*0.1 is 0.
NOISE = 4 * sys.float_info.epsilon

_RELATIONS = {"<": (-1,), "<=": (-1, 0), ">": (1,), ">=": (0, 1), "==": (0,), "!=": (-1, 1)}


def total(terms: Sequence[float]) -> float:
    """A sum with no rounding residue."""
    result = math.fsum(terms)
    return 0.0 if abs(result) <= NOISE * sum(map(abs, terms)) else result


def holds(left: float, relation: str, right: float) -> bool:
    """Compare two values, taking those that differ only by rounding residue as equal."""
    difference = left - right
    is_residue = abs(difference) <= NOISE * (abs(left) + abs(right))
    return (0 if is_residue else (difference > 0) - (difference < 0)) in _RELATIONS[relation]


def finite(value: float) -> float:
    return value if math.isfinite(value) else _overflow()


def _overflow() -> NoReturn:
    raise CalcError(_TOO_LARGE)


def _divide(top: float, bottom: float) -> float:
    if bottom == 0:
        raise CalcError(_("division by zero"))
    result = top / bottom
    return result if math.isfinite(result) else _overflow()


def _power(base: float, exponent: float) -> float:
    if base == 0 and exponent < 0:
        raise CalcError(_("division by zero"))
    if base < 0 and exponent != round(exponent):
        raise CalcError(_("a negative number has no root"))
    try:
        return math.pow(base, exponent)
    except OverflowError:
        raise CalcError(_("the power is too large to compute")) from None


def _sine(angle: float) -> float:
    """Exactly 0 at half turns, so that tan 90° is a division by zero and not 1.6e16."""
    sine = math.sin(angle)
    return 0.0 if abs(sine) <= NOISE * abs(angle) else sine


def _cosine(angle: float) -> float:
    cosine = math.cos(angle)
    return 0.0 if abs(cosine) <= NOISE * abs(angle) else cosine


def _within(function: Callable[..., float], problem: Text) -> Callable[..., float]:
    def guarded(*arguments: float) -> float:
        try:
            return function(*arguments)
        except (ValueError, OverflowError):
            raise CalcError(problem) from None

    return guarded


def _whole(function: Callable[[float], int]) -> Callable[[float], float]:
    """Rounding that residue cannot tip: ceil(0.3/0.1) and floor(0.3/0.1) are both 3."""
    return lambda x: float(round(x) if holds(x, "==", round(x)) else function(x))


def _atan2(y: float, x: float) -> float:
    if x == y == 0:
        raise CalcError(_("division by zero"))
    return math.atan2(y + 0.0, x)


_NOT_POSITIVE = _("only a positive number has a logarithm")
_NOT_A_SINE = _("a sine or cosine must lie between -1 and 1")
_TOO_LARGE = _("the result is too large to compute")
_FUNCTIONS: dict[str, Callable[..., float]] = {
    "sin": _sine,
    "cos": _cosine,
    "tan": lambda angle: _divide(_sine(angle), _cosine(angle)),
    "cot": lambda angle: _divide(_cosine(angle), _sine(angle)),
    "sec": lambda angle: _divide(1, _cosine(angle)),
    "csc": lambda angle: _divide(1, _sine(angle)),
    "asin": _within(math.asin, _NOT_A_SINE),
    "acos": _within(math.acos, _NOT_A_SINE),
    "atan": math.atan,
    "atan2": _atan2,
    "exp": _within(math.exp, _TOO_LARGE),
    "sinh": _within(math.sinh, _TOO_LARGE),
    "cosh": _within(math.cosh, _TOO_LARGE),
    "tanh": math.tanh,
    "ln": _within(math.log, _NOT_POSITIVE),
    "log10": _within(math.log10, _NOT_POSITIVE),
    "log2": _within(math.log2, _NOT_POSITIVE),
    "sqrt": _within(math.sqrt, _("a negative number has no root")),
    "cbrt": math.cbrt,
    "abs": abs,
    "floor": _whole(math.floor),
    "ceil": _whole(math.ceil),
    "min": min,
    "max": max,
}


def _sum_of_two(first_sign: int, first: Function, second_sign: int, second: Function) -> Function:
    """What `total` gives, in a third of the time. Most sums have two terms, and a search works thousands."""

    def add(values: Mapping[str, float]) -> float:
        a, b = first_sign * first(values), second_sign * second(values)
        size = abs(a) + abs(b)
        if not math.isfinite(size):
            _overflow()
        return 0.0 if abs(a + b) <= NOISE * size else float(a + b)

    return add


class _Compiler(Walker[Function]):
    def number(self, digits: str, unit: Unit) -> Function:
        value = finite(float(digits) * unit.size)
        return lambda values: value

    def pi(self) -> Function:
        return lambda values: math.pi

    def name(self, name: str) -> Function:
        return operator.itemgetter(name)

    def sum(self, terms: list[tuple[int, Function]]) -> Function:
        if len(terms) == 2:
            return _sum_of_two(*terms[0], *terms[1])

        def add(values: Mapping[str, float]) -> float:
            parts = [sign * term(values) for sign, term in terms]
            finite(sum(map(abs, parts)))
            return total(parts)

        return add

    def product(self, factors: list[Function]) -> Function:
        def multiply(values: Mapping[str, float]) -> float:
            result = 1.0
            for factor in factors:
                result *= factor(values)
            return result if math.isfinite(result) else _overflow()

        return multiply

    def quotient(self, top: Function, bottom: Function) -> Function:
        return lambda values: _divide(top(values), bottom(values))

    def power(self, base: Node, exponent: Node) -> Function:
        of_base, of_exponent = self.walk(base), self.walk(exponent)
        return lambda values: _power(of_base(values), of_exponent(values))

    def call(self, function: str, arguments: list[Function]) -> Function:
        apply = _FUNCTIONS[function]
        if len(arguments) == 1:
            (only,) = arguments
            return lambda values: apply(only(values))
        return lambda values: apply(*[argument(values) for argument in arguments])

    def comparison(self, relations: list[str], operands: list[Function]) -> Function:
        if len(relations) == 1:
            (relation,), (left, right) = relations, operands
            return lambda values: holds(left(values), relation, right(values))

        def compare(values: Mapping[str, float]) -> float:
            sides = [operand(values) for operand in operands]
            return all(map(holds, sides, relations, sides[1:]))

        return compare

    def logic(self, connective: str, conditions: list[Function]) -> Function:
        combine = all if connective == "and" else any
        return lambda values: combine(condition(values) for condition in conditions)

    def choice(self, branches: list[tuple[Node, Node]], otherwise: Node) -> Function:
        compiled = [(self.walk(value), self.walk(condition)) for value, condition in branches]
        last = self.walk(otherwise)
        return lambda values: next((value for value, condition in compiled if condition(values)), last)(values)


def compiled(node: Node) -> Function:
    """The function that a tree stands for. A condition gives true or false."""
    return _Compiler().walk(node)
