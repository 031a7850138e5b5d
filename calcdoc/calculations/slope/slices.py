"""The columns that every method shares: each slice's shape, weight, strength, pore pressure and loads.

Formulas are written with the vertical force V, the horizontal force H and the pore pressure u. Where a case has
none of one, its terms are left out.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, field

import numpy as np

from calcdoc.calculations.slope.columns import Cell, Columns, found
from calcdoc.calculations.slope.model import Model
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.tables import Column, Found, Total
from calcdoc.engine.text import _
from calcdoc.methods.slopes.problem import Circle
from calcdoc.methods.slopes.results import Solution

FORCE, MOMENT = "kN/m", "kN*m/m"
_MOST_AREAS = 8
_INCLINED = math.radians(5)
_WEIGHTS, _WATER, _LOADS = _("weights"), _("pore pressures"), _("loads")


def sample_of(solution: Solution) -> int:
    """The slice that shows most terms at work: one with piles, or else the tallest that is wet and inclined."""
    slices = solution.slices
    if piled := [force.slice for force in slices.forces if force.kind == "pile" and force.horizontal]:
        return min(piled)
    is_typical = (slices.alpha > _INCLINED) & (slices.b > np.median(slices.b) / 2)
    return int(np.argmax(np.round(slices.W / slices.b * (1 + (slices.u > 0)) * (1 + is_typical), 6)))


@dataclass
class Slicework:
    """The columns of one solution. The sheet has k_h and k_v where they act, and y_c and R for a circle.

    `sign` is that of k_v in the weight. `piles` has, by slice, the numbers n of the sheet's P_n and y_p_n.
    """

    sheet: Sheet
    model: Model
    solution: Solution
    sign: str
    piles: dict[int, list[int]]
    columns: Columns = field(init=False)

    def __post_init__(self) -> None:
        slices, quake = self.solution.slices, self.solution.earthquake
        self.columns = Columns(len(slices.b))
        self.is_shaken = bool(quake.kh)
        self.weight = f"W*(1 {self.sign} k_v)" if quake.kv else "W"
        self.V, self.H, self.u = "W", "", ""
        self._shape()
        self._weights()
        self._bases()
        self._loads()

    def _data(self, column: Column, numbers: np.ndarray) -> None:
        self.columns.define(column, found(numbers))

    def _shape(self) -> None:
        slices, frame = self.solution.slices, self.model.frame
        self._data(Column("x", frame.unit, _("Toe side of a slice")), slices.x[:-1] / frame.size)
        self._data(Column("b", "m", _("Width of a slice")), slices.b)
        self._data(Column("alpha", "deg", _("Inclination of its base")), np.degrees(slices.alpha))
        self._data(Column("y_m", "m", _("Level of the middle of its base")), (slices.base[:-1] + slices.base[1:]) / 2)
        self._data(Column("y_g", "m", _("Level of its centre of gravity")), slices.y_g)
        self.columns.show(_WEIGHTS, "x", "b", "alpha")

    def _weights(self) -> None:
        terms = []
        for index, material in enumerate(self.model.materials):
            dry, wet = self.solution.slices.areas[:, index].T
            parts = [("", dry + wet, material.gamma, _("Area in {soil}", soil=material.title))]
            if material.gamma_sat:
                under = _("Area in {soil}, under the piezometric line", soil=material.title)
                parts = [("", dry, *parts[0][2:]), ("_sat", wet, material.gamma_sat, under)]
            for mark, areas, gamma, description in parts:
                if areas.max() > 1e-10:
                    self._data(Column(f"A_{index + 1}{mark}", "m^2", description), areas)
                    self.sheet.alias(f"gamma_{index + 1}{mark}", gamma)
                    terms.append(f"gamma_{index + 1}{mark}*A_{index + 1}{mark}")
        if len(terms) > _MOST_AREAS:
            parts_of_weight = [terms[start : start + _MOST_AREAS] for start in range(0, len(terms), _MOST_AREAS)]
            terms = [f"W_{number}" for number in range(1, len(parts_of_weight) + 1)]
            for symbol, part in zip(terms, parts_of_weight, strict=True):
                self.columns.add(_WEIGHTS, Column(symbol, FORCE, _("Part of the weight"), " + ".join(part)))
        total = Total("SigmaW", _("Weight of the sliding mass"), "W")
        self.columns.add(_WEIGHTS, Column("W", FORCE, _("Weight"), " + ".join(terms), total))

    def _bases(self) -> None:
        slices = self.solution.slices
        soils = [self.model.materials[index] for index in slices.soil]
        cohesions: list[Cell] = [
            soil.c if soil.c and not soil.gradient else Found(c) for soil, c in zip(soils, slices.c, strict=True)
        ]
        self.columns.define(Column("c", "kPa", _("Cohesion on the base")), cohesions)
        angles: list[Cell] = [soil.phi or Found(0.0) for soil in soils]
        self.columns.define(Column("phi", "deg", _("Friction angle on the base")), angles)
        if not slices.u.any():
            return
        heads: list[Cell] = []
        pressures: list[Cell] = []
        for index, soil, u, stress in zip(slices.soil, soils, slices.u, slices.W / slices.b, strict=True):
            by_ratio = bool(soil.ru and math.isclose(soil.ru.value * stress, u, rel_tol=1e-9))
            if soil.ru and by_ratio and f"ru_{index}" not in self.sheet:
                self.sheet.alias(f"ru_{index}", soil.ru)
            gamma_w = None if by_ratio else self.model.gamma_w
            heads.append(Found(u / gamma_w.to("kN/m^3")) if gamma_w else None)
            pressures.append(f"ru_{index}*W/b" if by_ratio else "gamma_w*h_w" if gamma_w else Found(u))
        if self.model.gamma_w:
            self.sheet.alias("gamma_w", self.model.gamma_w)
        self.columns.define(Column("h_w", "m", _("Head of water on the base")), heads)
        self.columns.add(_WATER, Column("u", "kPa", _("Pore pressure on the base")), pressures)
        self.u = "u"

    def _loads(self) -> None:
        slices, quake = self.solution.slices, self.solution.earthquake
        outside = (
            ("Q_v", FORCE, _("Vertical outside force"), slices.Q_v - quake.kv * slices.Q_e),
            ("Q_h", FORCE, _("Horizontal outside force"), slices.Q_h + quake.kh * slices.Q_e),
            (
                "M_Q",
                MOMENT,
                _("Moment of the outside forces about the middle of the base"),
                slices.M_Q + quake.kh * slices.M_e - quake.kv * slices.M_ev,
            ),
        )
        for symbol, unit, description, numbers in outside:
            if np.abs(numbers).max() > 1e-9:
                self._data(Column(symbol, unit, description), numbers)
        vertical = self.weight + self._term(" + Q_v")
        if vertical != "W":
            self.columns.add(_LOADS, Column("V", FORCE, _("Vertical force"), vertical))
            self.V = "V"

    def _term(self, term: str) -> str:
        return term if term.strip(" +") in self.columns else ""

    def _with_piles(self, column: Column, formula: str, pile: str) -> None:
        """A column whose formula gains a term in the slices that hold piles."""
        formula = formula.removeprefix(" + ").strip()
        cells: list[Cell] = []
        for row in range(self.columns.count):
            piles = "".join(pile.format(n=number) for number in self.piles.get(row, ()))
            cells.append((formula + piles).removeprefix(" + ").strip() or Found(0.0))
        self.columns.define(Column(column.symbol, column.unit, column.description, formula, column.total), cells)

    def horizontal(self) -> None:
        """Show H, if any slice has a horizontal force."""
        formula = ("k_h*W" if self.is_shaken else "") + self._term(" + Q_h")
        if formula or self.piles:
            self._with_piles(Column("H", FORCE, _("Horizontal force, out of the slope")), formula, " - P_{n}")
            self.columns.show(_LOADS, "H")
            self.H = "H"

    def own_moment(self) -> str:
        """Show the moment of the loads about the middle of each base, and give it as a term."""
        formula = self._term(" + M_Q") + (" - k_h*W*(y_g - y_m)" if self.is_shaken else "")
        if not formula and not self.piles:
            return ""
        column = Column("M", MOMENT, _("Moment of the loads about the middle of the base"))
        self._with_piles(column, formula, " + P_{n}*(y_p_{n} - y_m)")
        self.columns.show(_("moments"), "M")
        return " + M"

    def turning(self, column: Column) -> None:
        """Define each slice's driving moment about the centre, over R."""
        formula = f"{self.weight}*sin(alpha)" + (" + k_h*W*(y_c - y_g)/R" if self.is_shaken else "")
        if np.abs(moments := self._outside_moments()).max() > 1e-9:
            self._data(Column("M_c", MOMENT, _("Moment of the outside forces about the centre")), moments)
            formula += " + M_c/R"
        self._with_piles(column, formula, " - P_{n}*(y_c - y_p_{n})/R")

    def _outside_moments(self) -> np.ndarray:
        slices, quake, circle = self.solution.slices, self.solution.earthquake, self.solution.surface
        assert isinstance(circle, Circle)
        section, uphill = self.model.section, 1 if slices.direction == "left" else -1
        moments = np.zeros(len(slices.b))
        for force in slices.forces:
            row, shaken = force.slice, 0.0
            if force.kind in ("strip", "line"):
                loads = section.strip_loads if force.kind == "strip" else section.line_loads
                shaken = loads[force.source].inertia * force.vertical
            # Along the floor, the normal force on the base returns the moment of a load about the centre.
            pivot = circle.x if slices.arm[row] == 1 else (slices.x[row] + slices.x[row + 1]) / 2
            if force.kind != "pile":
                moments[row] += (force.vertical - quake.kv * shaken) * uphill * (force.x - pivot)
                moments[row] += (force.horizontal + quake.kh * shaken) * (circle.y - force.y)
        return moments

    @property
    def normal(self) -> str:
        """The effective normal force on a base, without the forces between slices."""
        terms = f"{self.V}*cos(alpha)" + (" - H*sin(alpha)" if self.H else "")
        return terms + (" - u*b/cos(alpha)" if self.u else "")
