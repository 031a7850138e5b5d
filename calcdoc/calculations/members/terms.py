"""Loads on a cantilever, in Macaulay's form, and the formulas of their shear and moment at z from its free end."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from calcdoc.calculations.retaining.loads import Action
from calcdoc.engine.formula import Value

Effect = Literal["V", "M"]
# What a term is, by how many times it is integrated to give the shear.
FORCE, PRESSURE, GRADIENT, CURVATURE = range(4)


@dataclass(frozen=True, slots=True)
class Term:
    """A load that sets in at `start`, or at the free end, and runs on to the root. A later term may cancel it."""

    value: Value
    order: int
    start: Value | None = None
    sign: int = 1

    def at(self, z: float, integrals: int) -> float:
        """In kN and m: the pressure for -1, the shear for 0 and the moment for 1."""
        power, arm = self.order + integrals, z - (self.start.value if self.start else 0.0)
        return self.sign * self.value.value * arm**power / math.factorial(power) if power >= 0 and arm >= 0 else 0.0


@dataclass(frozen=True, slots=True)
class Curve:
    """A load with closed forms of its own. In them, `{name}` is one of the operands."""

    V: str
    M: str
    operands: Mapping[str, Value]
    sign: int = 1


@dataclass(frozen=True, slots=True)
class Loading:
    """The terms that take one load factor. A weight `is_shaken` if the vertical acceleration acts on it.

    `growth` multiplies the terms in an earthquake.
    """

    action: Action
    terms: Sequence[Term | Curve]
    is_shaken: bool = False
    growth: Value | None = None


@dataclass(frozen=True, slots=True)
class Factored:
    factors: Sequence[Value]
    terms: Sequence[Term | Curve]


@dataclass(slots=True)
class Writer:
    """Writes formulas, and gathers their operands under names of its own. They still print as their own symbols."""

    prefix: str = "x"
    operands: dict[str, Any] = field(default_factory=dict)
    _names: dict[str, str] = field(default_factory=dict)

    def name(self, value: Value) -> str:
        if value.id not in self._names:
            self._names[value.id] = f"{self.prefix}_{len(self._names)}"
            self.operands[self._names[value.id]] = value
        return self._names[value.id]

    def effect(self, effect: Effect, loads: Iterable[Factored], z: str = "z") -> str:
        """The shear or the moment at `z`."""
        parts: list[tuple[int, str]] = []
        for load in loads:
            terms = [(term.sign, self._term(term, effect, z)) for term in load.terms]
            if terms and load.factors:
                factor, sign = "*".join(map(self.name, load.factors)), terms[0][0]
                inner = summed([(sign * own, text) for own, text in terms])
                terms = [(sign, f"{factor}*({inner})" if len(terms) > 1 else f"{factor}*{inner}")]
            parts += terms
        return summed(parts) or ("0 kN/m" if effect == "V" else "0 kN*m/m")

    def _term(self, term: Term | Curve, effect: Effect, z: str) -> str:
        if isinstance(term, Curve):
            template = term.V if effect == "V" else term.M
            return template.format(z=z, **{k: self.name(v) for k, v in term.operands.items() if f"{{{k}}}" in template})
        power = term.order + (effect == "M")
        value, start = self.name(term.value), self.name(term.start) if term.start else ""
        if not power:
            return f"({value} if {z} >= {start} else 0 kN/m)" if start else value
        arm = f"max(0 m, {z} - {start})" if start else z
        return f"{value}*{arm}" if power == 1 else f"{value}*{arm}^{power}/{math.factorial(power)}"


def summed(parts: Sequence[tuple[int, str]]) -> str:
    """Signed terms as one sum."""
    text = "".join(f" {'+' if sign > 0 else '-'} {part}" for sign, part in parts)
    return text.removeprefix(" + ").strip()


def evaluated(loads: Iterable[Factored], z: float, integrals: int) -> float:
    """As `Term.at`, for loads with no curves. It serves searches, whose findings are then worked by formula."""
    return sum(
        math.prod(factor.value for factor in load.factors) * term.at(z, integrals)
        for load in loads
        for term in load.terms
        if isinstance(term, Term)
    )
