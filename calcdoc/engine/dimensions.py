"""Checks the units of a formula, every branch of it, and works out the unit of its result."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from calcdoc.engine import tree, units
from calcdoc.engine.arithmetic import compiled
from calcdoc.engine.errors import CalcError
from calcdoc.engine.text import _
from calcdoc.engine.tree import Node, Walker
from calcdoc.engine.units import DEGREE, NUMBER, Unit

_USUAL = {
    units.unit(text).dimension: units.unit(text)
    for text in (
        "m",
        "m^2",
        "m^3",
        "m^4",
        "kN",
        "kN/m",
        "kPa",
        "kN/m^3",
        "kN*m",
        "kN*m^2",
        "s",
        "m/s",
        "m/s^2",
    )
}


@dataclass(frozen=True, slots=True)
class Inferred:
    """A unit. A bare 0 fits any unit, and a multiple of π may stand for an angle in radians."""

    unit: Unit
    is_zero: bool = False
    has_pi: bool = False

    def fits(self, unit: Unit) -> bool:
        if self.is_zero or self.unit.dimension == unit.dimension:
            return True
        return self.has_pi and self.unit.dimension == NUMBER.dimension and unit.dimension == DEGREE.dimension


def _common(parts: Sequence[Inferred]) -> Inferred:
    """The unit of things that are added, compared or chosen between: that of the first."""
    lead = min(parts, key=lambda part: (part.is_zero, part.has_pi and not part.unit.powers))
    for part in parts:
        if not part.fits(lead.unit):
            raise CalcError(
                _(
                    "the units do not match: {first} and {second}",
                    first=lead.unit.words,
                    second=part.unit.words,
                )
            )
    return Inferred(lead.unit, lead.is_zero, all(part.has_pi or part.is_zero for part in parts))


def _raised(base: Inferred, power: Fraction) -> Inferred:
    return Inferred(units.product((name, exponent * power) for name, exponent in base.unit.powers))


class _Inference(Walker[Inferred]):
    def __init__(self, operands: Mapping[str, Unit], exponents: Mapping[str, float]) -> None:
        self.operands = operands
        self.exponents = exponents

    def number(self, digits: str, unit: Unit) -> Inferred:
        return Inferred(unit, is_zero=float(digits) == 0 and not unit.text)

    def pi(self) -> Inferred:
        return Inferred(NUMBER, has_pi=True)

    def name(self, name: str) -> Inferred:
        return Inferred(self.operands[name])

    def sum(self, terms: list[tuple[int, Inferred]]) -> Inferred:
        return _common([term for _sign, term in terms])

    def product(self, factors: list[Inferred]) -> Inferred:
        has_pi = sum(factor.has_pi for factor in factors) == 1
        with_units = [factor.unit for factor in factors if any(factor.unit.dimension)]
        if len(with_units) == 1:
            return Inferred(with_units[0], has_pi=has_pi)
        return Inferred(units.product(power for unit in with_units for power in unit.powers), has_pi=has_pi)

    def quotient(self, top: Inferred, bottom: Inferred) -> Inferred:
        unit = self.product([top, _raised(bottom, Fraction(-1))]).unit
        return Inferred(unit, has_pi=top.has_pi and not bottom.has_pi)

    def power(self, base: Node, exponent: Node) -> Inferred:
        raised, by = self.walk(base), self.walk(exponent)
        if not by.fits(NUMBER):
            raise CalcError(_("an exponent must be a plain number, not {unit}", unit=by.unit.words))
        if not any(raised.unit.dimension):
            return Inferred(NUMBER)
        value = compiled(exponent)(self.exponents)
        power = Fraction(value).limit_denominator(100)
        if abs(power - value) > 1e-12:
            raise CalcError(
                _("{unit} cannot be raised to this power; divide by the unit first", unit=raised.unit.words)
            )
        return _raised(raised, power)

    def call(self, function: str, arguments: list[Inferred]) -> Inferred:
        argument = _common(arguments)
        if function in ("sqrt", "cbrt"):
            return _raised(argument, Fraction(1, 2 if function == "sqrt" else 3))
        if function in ("abs", "min", "max"):
            return argument
        if function in tree.TRIGONOMETRIC:
            if not argument.fits(DEGREE):
                raise CalcError(
                    _(
                        "{function} needs an angle in deg or rad, not {unit}",
                        function=function,
                        unit=argument.unit.words,
                    )
                )
        elif function != "atan2" and not argument.fits(NUMBER):
            raise CalcError(
                _("{function} needs a plain number, not {unit}", function=function, unit=argument.unit.words)
            )
        return Inferred(DEGREE if function in (*tree.INVERSE_TRIGONOMETRIC, "atan2") else NUMBER)

    def comparison(self, relations: list[str], operands: list[Inferred]) -> Inferred:
        return _common(operands)

    def logic(self, connective: str, conditions: list[Inferred]) -> Inferred:
        return Inferred(NUMBER)

    def choice(self, branches: list[tuple[Node, Node]], otherwise: Node) -> Inferred:
        for _value, condition in branches:
            self.walk(condition)
        return _common([*(self.walk(value) for value, _condition in branches), self.walk(otherwise)])


def result_unit(
    node: Node, operands: Mapping[str, Unit], exponents: Mapping[str, float], declared: Unit | None
) -> Unit:
    """The declared unit, if the formula gives it; with none declared, the plainest unit that fits.

    `exponents` holds the values of the names that appear in an exponent. For a comparison, the result is
    the unit of its sides.
    """
    inferred = _Inference(operands, exponents).walk(node)
    found = inferred.unit
    if declared is not None:
        if not inferred.fits(declared):
            raise CalcError(_("the result is in {found}, not {declared}", found=found.words, declared=declared.words))
        return declared
    if any(found is unit for unit in operands.values()) or len(found.powers) == 1:
        return found
    if not any(found.dimension):
        return NUMBER
    like_an_operand = next((unit for unit in operands.values() if unit.dimension == found.dimension), None)
    # A force and a length read well as they are; a stress times a length, or a mass times g, does not.
    is_plain = all(sum(map(abs, units.ATOMS[name][1])) == 1 for name, _power in found.powers)
    if found.text in (number.unit.text for number in node.atoms(tree.Number)):
        return found
    return like_an_operand or (found if is_plain else _USUAL.get(found.dimension, found))
