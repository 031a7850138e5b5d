"""The table of the outside forces on the slices: surface loads, standing water and the water in a crack."""

from __future__ import annotations

import math

from calcdoc.calculations.slope.columns import FORCE, MOMENT, Cell, Columns, found
from calcdoc.calculations.slope.methods import METHODS
from calcdoc.calculations.slope.model import Model
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.tables import Column, Found, Row
from calcdoc.engine.text import Words, _, joined
from calcdoc.methods.slopes.problem import NEED_A_CENTRE, RIGOROUS, Circle
from calcdoc.methods.slopes.results import Force, Solution

# A force or a length under this is rounding residue.
_NOTHING = 1e-9
_VERTICAL = Column("Q_v", FORCE, _("Vertical outside force"))
_HORIZONTAL = Column("Q_h", FORCE, _("Horizontal outside force, out of the slope"))
_ABOUT_BASE = Column("M_Q", MOMENT, _("Moment of the outside forces about the middle of the base"))
_ABOUT_CENTRE = Column("M_c", MOMENT, _("Moment of the outside forces about the centre"))


class Outside:
    """The sheet has k_h and k_v where they act, and gamma_w with water. `sign` is that of k_v in the weight."""

    def __init__(self, model: Model, solution: Solution, sign: str) -> None:
        self.model, self.solution, self.sign = model, solution, sign
        acting = (each for each in solution.slices.forces if each.kind != "pile" and _size(each) > _NOTHING)
        self.forces = sorted(acting, key=lambda force: force.slice)
        self.columns: list[Column] = []
        self.cells: list[dict[str, Cell]] = [{} for _force in self.forces]
        self._components()
        self._moments()

    def _add(self, column: Column, cells: list[Cell]) -> None:
        if any(cells):
            self.columns.append(column)
            for row, cell in zip(self.cells, cells, strict=True):
                row[column.symbol] = cell

    def _has(self, symbol: str) -> bool:
        return any(column.symbol == symbol for column in self.columns)

    def _extent(self, force: Force) -> float:
        """The length on which a force is a pressure; 0 for one that is taken whole."""
        slices = self.solution.slices
        if force.kind == "crack":
            return min(slices.crack_water, slices.crack_depth)
        if force.kind == "pond":
            return float(slices.b[force.slice]) * _size(force) / force.vertical if force.vertical else 0.0
        return float(slices.b[force.slice]) if force.kind == "strip" else 0.0

    def _inertia(self, force: Force) -> float:
        section, quake = self.model.section, self.solution.earthquake
        if force.kind not in ("strip", "line") or not (quake.kh or quake.kv):
            return 0.0
        return (section.strip_loads if force.kind == "strip" else section.line_loads)[force.source].inertia

    def _sizes(self, column: Column) -> None:
        heads, pressures, lengths, sizes = (list[Cell]() for _column in range(4))
        for force in self.forces:
            length = self._extent(force)
            gamma_w = self.model.gamma_w if length and force.kind in ("pond", "crack") else None
            heads.append(Found(_size(force) / length / gamma_w.to("kN/m^3")) if gamma_w else None)
            pressures.append("gamma_w*d_w" if gamma_w else Found(_size(force) / length) if length else None)
            lengths.append(Found(length) if length else None)
            sizes.append("p*s" if length else Found(_size(force)))
        self._add(Column("d_w", "m", _("Mean depth of the water that presses on a slice")), heads)
        self._add(Column("p", "kPa", _("Mean pressure on a slice")), pressures)
        self._add(Column("s", "m", _("Length on which the pressure acts")), lengths)
        self._add(column, sizes)

    def _components(self) -> None:
        quake, shares = self.solution.earthquake, [self._inertia(force) for force in self.forces]
        is_leaning = any(abs(force.horizontal) > _NOTHING for force in self.forces)
        if not is_leaning and not any(shares):
            self._sizes(_VERTICAL)
            return
        self._sizes(Column("Q", FORCE, _("Outside force")))
        if is_leaning:
            angles = found(math.degrees(math.atan2(force.horizontal, force.vertical)) for force in self.forces)
            self._add(
                Column("delta", "deg", _("Angle of an outside force from the vertical, out of the slope")), angles
            )
        if any(shares):
            self._add(Column("psi", "", _("Share of the load that has inertia in an earthquake")), found(shares))
        down = "Q*cos(delta)" if is_leaning else "Q"
        vertical = down + (f"*(1 {self.sign} psi*k_v)" if any(shares) and quake.kv else "")
        horizontal = ["Q*sin(delta)"] * is_leaning + [f"psi*k_h*{down}"] * bool(any(shares) and quake.kh)
        verticals: list[Cell] = [vertical if abs(each.vertical) > _NOTHING else Found(0.0) for each in self.forces]
        if any(isinstance(cell, str) for cell in verticals):
            self._add(_VERTICAL, verticals)
        self._add(_HORIZONTAL, [" + ".join(horizontal) for _force in self.forces])

    def _moments(self) -> None:
        name, slices, circle = self.solution.method.name, self.solution.slices, self.solution.surface
        if name not in (*NEED_A_CENTRE, *RIGOROUS):
            return
        uphill, is_central = (1 if slices.direction == "left" else -1), name in NEED_A_CENTRE
        sideways, upwards = [], []
        for force in self.forces:
            x, y = (float(ends[force.slice : force.slice + 2].mean()) for ends in (slices.x, slices.base))
            if is_central and isinstance(circle, Circle):
                # Along the floor, the normal force on the base returns the moment of a load about the centre.
                x, y = circle.x if slices.arm[force.slice] == 1 else x, circle.y
            sideways.append(round(uphill * (force.x - x), 7))
            upwards.append(y - force.y)
        terms = []
        if self._has("Q_v") and any(sideways):
            self._add(Column("e_x", "m", _("Arm of the vertical outside force, towards the crest")), found(sideways))
            terms.append("Q_v*e_x")
        if self._has("Q_h"):
            self._add(Column("e_y", "m", _("Arm of the horizontal outside force, downwards")), found(upwards))
            terms.append("Q_h*e_y")
        self._add(_ABOUT_CENTRE if is_central else _ABOUT_BASE, [" + ".join(terms) for _force in self.forces])

    def write(self, sheet: Sheet, slices: Columns) -> None:
        """Write the table, and define each slice's sums among the columns of the `slices`."""
        if not self.forces:
            return
        rows = [
            Row(str(number), joined(str(force.slice + 1), ", ", _source(force)), cells)
            for number, (force, cells) in enumerate(zip(self.forces, self.cells, strict=True), 1)
        ]

        def telling(row: int) -> tuple[int, float]:
            """The row with most terms at work, and of those the greatest force."""
            terms = sum(cell is not None and cell != Found(0.0) for cell in self.cells[row].values())
            return terms, round(_size(self.forces[row]), 6)

        caption = joined(METHODS[self.solution.method.name].title, ": ", _("outside forces on the slices"))
        worked = max(range(len(rows)), key=telling)
        filled = sheet.table("outside", caption, self.columns, rows, heading=_("Slice"), sample=worked)
        for column in (_VERTICAL, _HORIZONTAL, _ABOUT_BASE, _ABOUT_CENTRE):
            if self._has(column.symbol):
                parts: list[list[Value]] = [[] for _slice in range(slices.count)]
                for force, values in zip(self.forces, filled, strict=True):
                    parts[force.slice].append(values[column.symbol])
                slices.define(column, [_sum(sheet, column.symbol, row, each) for row, each in enumerate(parts)])


def _size(force: Force) -> float:
    return math.hypot(force.vertical, force.horizontal)


def _source(force: Force) -> Words:
    number = force.source + 1
    return {
        "strip": _("strip load {number}", number=number),
        "line": _("line load {number}", number=number),
        "pond": _("standing water"),
        "crack": _("water in the crack"),
    }[force.kind]


def _sum(sheet: Sheet, symbol: str, row: int, parts: list[Value]) -> Cell:
    if len(parts) < 2:
        return parts[0] if parts else Found(0.0)
    names = [f"{symbol}_{row + 1}_{number}" for number in range(1, len(parts) + 1)]
    for number, (name, part) in enumerate(zip(names, parts, strict=True), 1):
        sheet.alias(name, part.called(f"{symbol}_{number}"))
    return " + ".join(names)
