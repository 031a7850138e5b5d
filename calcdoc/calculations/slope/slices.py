"""The columns that every method shares: each slice's shape, weight, strength, pore pressure and loads.

Formulas are written with the vertical force V, the horizontal force H and the pore pressure u. Where a case has
none of one, its terms are left out.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace

import numpy as np

from calcdoc.calculations.slope.columns import FORCE, MOMENT, Cell, Columns, found
from calcdoc.calculations.slope.model import Model
from calcdoc.calculations.slope.outside import Outside
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.tables import Column, Found, Total
from calcdoc.engine.text import _
from calcdoc.methods.slopes.results import Solution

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
        if self.model.gamma_w:
            self.sheet.alias("gamma_w", self.model.gamma_w)
        self._shape()
        self._weights()
        self._bases()
        self._loads()

    def _data(self, column: Column, numbers: np.ndarray) -> None:
        self.columns.define(column, found(numbers))

    def _shape(self) -> None:
        slices, frame = self.solution.slices, self.model.frame
        self._data(Column("x", frame.unit, _("Toe side of a slice"), decimals=2), slices.x[:-1] / frame.size)
        self._data(Column("b", "m", _("Width of a slice")), slices.b)
        self._data(Column("alpha", "deg", _("Inclination of a slice's base")), np.degrees(slices.alpha))
        middles = (slices.base[:-1] + slices.base[1:]) / 2
        self._data(Column("y_m", "m", _("Level of the middle of a slice's base"), decimals=2), middles)
        self._data(Column("y_g", "m", _("Level of a slice's centre of gravity"), decimals=2), slices.y_g)
        self._data(Column("h_g", "m", _("Height of a slice's centre of gravity over its base")), slices.y_g - middles)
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

    def _cohesion(self, index: int) -> Cell:
        soil = self.model.materials[index]
        if not (soil.c and soil.gradient and soil.datum):
            return soil.c or Found(0.0)
        for symbol, value in (("c_0", soil.c), ("rho_0", soil.gradient), ("y_0", soil.datum)):
            if f"{symbol}_{index}" not in self.sheet:
                self.sheet.alias(f"{symbol}_{index}", value)
        return f"c_0_{index} + rho_0_{index}*max(y_0_{index} - y_m, 0 m)"

    def _bases(self) -> None:
        slices = self.solution.slices
        soils = [self.model.materials[index] for index in slices.soil]
        self.columns.define(Column("c", "kPa", _("Cohesion on the base")), list(map(self._cohesion, slices.soil)))
        if any(soil.gradient for soil in soils):
            self.columns.show(_("strengths"), "c")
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
        self.columns.define(Column("h_w", "m", _("Head of water on the base")), heads)
        self.columns.add(_WATER, Column("u", "kPa", _("Pore pressure on the base")), pressures)
        self.u = "u"

    def _loads(self) -> None:
        Outside(self.model, self.solution, self.sign).write(self.sheet, self.columns)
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
        self.columns.define(replace(column, formula="" if self.piles else formula), cells)

    def horizontal(self) -> None:
        """Show H, if any slice has a horizontal force."""
        formula = ("k_h*W" if self.is_shaken else "") + self._term(" + Q_h")
        if formula or self.piles:
            self._with_piles(Column("H", FORCE, _("Horizontal force, out of the slope")), formula, " - P_{n}")
            self.columns.show(_LOADS, "H")
            self.H = "H"

    def own_moment(self) -> str:
        """Show the moment of the loads about the middle of each base, and give it as a term."""
        formula = self._term(" + M_Q") + (" - k_h*W*h_g" if self.is_shaken else "")
        if not formula and not self.piles:
            return ""
        column = Column("M", MOMENT, _("Moment of the loads about the middle of the base"))
        self._with_piles(column, formula, " + P_{n}*(y_p_{n} - y_m)")
        self.columns.show(_("moments"), "M")
        return " + M"

    def turning(self, column: Column) -> None:
        """Define each slice's driving moment about the centre, over R."""
        formula = f"{self.weight}*sin(alpha)" + (" + k_h*W*(y_c - y_g)/R" if self.is_shaken else "")
        if "M_c" in self.columns:
            formula += " + M_c/R"
        self._with_piles(column, formula, " - P_{n}*(y_c - y_p_{n})/R")

    @property
    def normal(self) -> str:
        """The effective normal force on a base, without the forces between slices."""
        terms = f"{self.V}*cos(alpha)" + (" - H*sin(alpha)" if self.H else "")
        return terms + (" - u*b/cos(alpha)" if self.u else "")
