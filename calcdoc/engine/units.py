"""Units of measure. Angle is a dimension of its own, and a unit keeps the form it was written in.

The list is closed on purpose: a general unit library reads almost any short word as some unit, which
turns a typing slip into a number. The tests compare every factor with pint's.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from calcdoc.engine.errors import CalcError, excerpt, suggestion
from calcdoc.engine.text import Words, _

Dimension = tuple[Fraction, ...]
Powers = tuple[tuple[str, Fraction], ...]

GRAVITY = 9.80665


def _dimension(length: int = 0, force: int = 0, time: int = 0, angle: int = 0, heat: int = 0) -> Dimension:
    return tuple(map(Fraction, (length, force, time, angle, heat)))


_FOOT, _INCH, _POUND = 0.3048, 0.0254, 0.45359237 * GRAVITY / 1000
MASS = _dimension(length=-1, force=1, time=2)

# Sizes in the base units m, kN, s, rad and K. The base mass is therefore the tonne.
_SIZES: dict[Dimension, dict[str, float]] = {
    _dimension(): {"%": 0.01},
    _dimension(length=1): {"m": 1, "mm": 1e-3, "cm": 1e-2, "dm": 0.1, "km": 1e3, "in": _INCH, "ft": _FOOT},
    _dimension(length=2): {"ha": 1e4},
    _dimension(length=3): {"litre": 1e-3},
    _dimension(force=1): {
        "kN": 1,
        "N": 1e-3,
        "daN": 1e-2,
        "MN": 1e3,
        "kgf": GRAVITY / 1000,
        "tf": GRAVITY,
        "lbf": _POUND,
        "kip": 1000 * _POUND,
    },
    _dimension(length=-2, force=1): {
        "kPa": 1,
        "Pa": 1e-3,
        "MPa": 1e3,
        "GPa": 1e6,
        "bar": 100,
        "psf": _POUND / _FOOT**2,
        "ksf": 1000 * _POUND / _FOOT**2,
        "psi": _POUND / _INCH**2,
        "ksi": 1000 * _POUND / _INCH**2,
    },
    _dimension(length=-3, force=1): {"pcf": _POUND / _FOOT**3, "kcf": 1000 * _POUND / _FOOT**3},
    _dimension(length=-1, force=1): {"plf": _POUND / _FOOT, "klf": 1000 * _POUND / _FOOT},
    _dimension(length=1, force=1): {"kNm": 1, "Nm": 1e-3, "Nmm": 1e-6, "MNm": 1e3, "J": 1e-3, "kJ": 1},
    _dimension(length=1, force=1, time=-1): {"W": 1e-3, "kW": 1},
    MASS: {"t": 1, "kg": 1e-3, "gram": 1e-6, "lb": 0.45359237e-3},
    _dimension(time=1): {"s": 1, "ms": 1e-3, "min": 60, "h": 3600, "day": 86400, "year": 31557600},
    _dimension(time=-1): {"Hz": 1},
    _dimension(length=1, time=-2): {"g": GRAVITY},
    _dimension(angle=1): {"deg": math.pi / 180, "rad": 1},
    _dimension(heat=1): {"K": 1},
}
ATOMS = {name: (size, dimension) for dimension, sizes in _SIZES.items() for name, size in sizes.items()}

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_FACTOR = re.compile(r"([A-Za-z]+|%|1)(?:\^?(-?\d{1,2}(?:\.\d{1,4})?))?")


@dataclass(frozen=True, slots=True, eq=False)
class Unit:
    """A unit as written, with its size in base units."""

    text: str
    powers: Powers
    size: float
    dimension: Dimension

    @property
    def words(self) -> Words:
        """The unit as a message names it."""
        return self.text or _("a plain number")


def _unit(text: str, powers: Powers) -> Unit:
    size = math.prod(ATOMS[name][0] ** float(power) for name, power in powers)
    dimension = tuple(
        sum((ATOMS[name][1][axis] * power for name, power in powers), Fraction()) for axis in range(len(MASS))
    )
    return Unit(text, powers, size, dimension)


@lru_cache(maxsize=4096)
def unit(text: str) -> Unit:
    """Read a unit such as `kN*m/m`, `kN/m³`, `kN/m3` or `kN/(m*s)`. The empty text is a plain number."""
    written = re.sub(r"\s*([*/])\s*", r"\1", re.sub(r"[·⋅]", "*", text.strip().replace("**", "^")))
    written = written.translate(_SUPERSCRIPTS).replace("°", "deg")
    # Over a volume, g is the gram; anywhere else it is the acceleration of gravity.
    written = re.sub(r"^g(?=/[cd]?m\^?3$)", "gram", written)
    if not written:
        return _unit("", ())
    flat = re.sub(r"/\(([^()/]+)\)", lambda group: "/" + group[1].replace("*", "/"), written)
    pieces = re.split(r"([*/])", "*" + flat)[1:]
    powers = []
    for operator, factor in zip(pieces[::2], pieces[1::2], strict=True):
        match = _FACTOR.fullmatch(factor) if len(pieces) <= 16 else None
        if not match or (match[1] not in ATOMS and factor != "1"):
            hint = suggestion(match[1], ATOMS) if match else ""
            raise CalcError(_("'{unit}' is not a known unit.{hint}", unit=excerpt(text), hint=hint))
        if factor != "1":
            powers.append((match[1], Fraction(match[2] or 1) * (-1 if operator == "/" else 1)))
    if sum(abs(power) for _name, power in powers) > 24:
        raise CalcError(_("The powers in the unit '{unit}' are too high.", unit=excerpt(text)))
    return _unit(re.sub(r"(?<=[A-Za-z])(?=-?\d)", "^", written) if powers else "", tuple(powers))


NUMBER, DEGREE = unit(""), unit("deg")


def product(powers: Iterable[tuple[str, Fraction]]) -> Unit:
    """The unit of a product. Units of one kind merge into the first of them: m·mm is m²."""
    merged: dict[Dimension, tuple[str, Fraction]] = {}
    for name, power in powers:
        first, total = merged.get(ATOMS[name][1], (name, Fraction()))
        merged[ATOMS[name][1]] = first, total + power
    kept = tuple((name, power) for name, power in merged.values() if power and name != "%")
    if sum(abs(power) for _name, power in kept) > 24:
        raise CalcError(_("The powers in the unit '{unit}' are too high.", unit=kept[0][0]))

    def written(name: str, power: Fraction) -> str:
        return name if abs(power) == 1 else f"{name}^{round(float(abs(power)), 4):g}"

    above = "*".join(written(*factor) for factor in kept if factor[1] > 0)
    below = "".join("/" + written(*factor) for factor in kept if factor[1] < 0)
    return _unit((above or "1") + below if kept else "", kept)


def convert(value: float, source: Unit, target: Unit) -> float:
    """The same quantity in another unit."""
    if source is target:
        return value
    if source.dimension != target.dimension:
        raise CalcError(_("Cannot convert {source} to {target}.", source=source.words, target=target.words))
    return value if source.size == target.size else value * source.size / target.size
