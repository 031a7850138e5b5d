"""Shear and moment along a member in each combination, and their envelope."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from calcdoc.calculations.members.combinations import Combination
from calcdoc.calculations.members.terms import Effect, Factored, Term, Writer, evaluated
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.tables import Column, Row
from calcdoc.engine.text import Words, _, joined

_SAMPLES, _HALVINGS = 16, 24
_BESIDE = 1e-4
Case = tuple[Combination, Sequence[Factored]]


@dataclass(frozen=True, slots=True)
class Station:
    """A section, at a share of the member's length or at a distance that has been worked."""

    name: str
    at: float | Value
    label: Words

    def distance(self, length: float) -> float:
        return self.at.value if isinstance(self.at, Value) else self.at * length


@dataclass(frozen=True, slots=True)
class Envelope:
    """By station, from the free end: z, M_max, M_min, V_max, V_min, and M_1, V_1 and so on by combination."""

    stations: Mapping[str, Mapping[str, Value]]
    labels: Mapping[str, Words]

    def __getitem__(self, station: str) -> Mapping[str, Value]:
        return self.stations[station]


def equal_steps(count: int) -> list[Station]:
    return [
        *(Station(str(step), step / count, f"{step}/{count}") for step in range(count)),
        Station("root", 1.0, _("Root")),
    ]


def tabulate(
    sheet: Sheet, title: Words, length: str, cases: Sequence[Case], stations: Sequence[Station], *, both: bool = True
) -> Envelope:
    """One table of moments and one of shears. Unless `both`, the member bends one way and has no least values."""
    stations = sorted(stations, key=lambda station: station.distance(sheet[length].value))
    found: dict[str, dict[str, Value]] = {station.name: {} for station in stations}
    writer = Writer("x_case")
    effects: tuple[tuple[Effect, str, str, Words], ...] = (
        ("M", "moments", "kN*m/m", _("Moment")),
        ("V", "shears", "kN/m", _("Shear")),
    )
    for effect, name, unit, what in effects:
        formulas = {f"{effect}_{combination.number}": writer.effect(effect, loads) for combination, loads in cases}
        for alias, value in writer.operands.items():
            if alias not in sheet:
                sheet.alias(alias, value)
        columns = [Column("z", "m", _("Distance from the free end"))]
        columns += [
            Column(symbol, unit, _("{effect} in combination {number}", effect=what, number=combination.number))
            for symbol, (combination, _loads) in zip(formulas, cases, strict=True)
        ]
        extremes = [("max", _("Greatest value")), ("min", _("Least value"))][: (1 + both) * (len(cases) > 1)]
        columns += [Column(f"{effect}_{end}", unit, text, f"{end}({', '.join(formulas)})") for end, text in extremes]
        if effect == "M":
            columns.insert(0, Column("xi", "", _("Share of the length")))
        # The root comes first, since the first row is the one that is worked in full.
        rows = [
            Row(each.name, each.label, _place(each, length, found[each.name]) | formulas) for each in stations[::-1]
        ]
        caption = joined(title, ": ", _("moments by combination") if effect == "M" else _("shears by combination"))
        for row, values in zip(rows, sheet.table(name, caption, columns, rows, heading=_("Section")), strict=True):
            only = values[next(iter(formulas))]
            found[row.name] |= {f"{effect}_max": only, f"{effect}_min": only, **values}
    return Envelope(found, {station.name: station.label for station in stations})


def _place(station: Station, length: str, worked: Mapping[str, Value]) -> dict[str, Value | float | str | None]:
    if "z" in worked:
        return {"z": worked["z"]}
    return {"z": station.at} if isinstance(station.at, Value) else {"xi": station.at, "z": f"xi*{length}"}


def peak(cases: Sequence[Case], effect: Effect, sign: int, end: float) -> float | None:
    """Where an effect, times `sign`, is greatest over all cases; if that is inside the length up to `end`."""
    integrals = int(effect == "M")
    best = max(0.0, *(sign * evaluated(loads, z, integrals) for _combination, loads in cases for z in (0.0, end)))
    at, best = None, best * (1 + 1e-6) + 1e-6
    for _combination, loads in cases:

        def slope(z: float, loads: Sequence[Factored] = loads) -> float:
            return sign * evaluated(loads, z, integrals - 1)

        # The shear jumps at a line load, and a narrow strip may lie between two samples.
        starts = [term.start.value for load in loads for term in load.terms if isinstance(term, Term) and term.start]
        candidates = [z for start in starts for z in (start - _BESIDE, start + _BESIDE) if 0 < z < end]
        samples = [(z, slope(z)) for z in (end * max(step, 1e-6) / _SAMPLES for step in range(_SAMPLES + 1))]
        for (low, rising), (high, falling) in pairwise(samples):
            if rising > 0 >= falling:
                candidates.append(_turning_point(slope, low, high))
        for z in candidates:
            if (value := sign * evaluated(loads, z, integrals)) > best:
                at, best = z, value
    return at


def _turning_point(slope: Callable[[float], float], low: float, high: float) -> float:
    for _halving in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (middle, high) if slope(middle) > 0 else (low, middle)
    return high
