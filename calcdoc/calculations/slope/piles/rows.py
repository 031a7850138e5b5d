"""A row of piles on the sheet, and its force on one slip surface."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from calcdoc.calculations.declaring import setting
from calcdoc.calculations.kinds import Misfits
from calcdoc.calculations.measures import default
from calcdoc.calculations.slope.coordinates import Frame
from calcdoc.calculations.slope.piles import basis, ground, peaks
from calcdoc.calculations.slope.piles.ground import Column, Profile
from calcdoc.calculations.slope.piles.inputs import MOBILISATIONS, PileRow
from calcdoc.engine.figure import Area, Label, Shape
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _, joined
from calcdoc.methods.slopes import section
from calcdoc.methods.sources import ITO_MATSUI
from calcdoc.methods.stabilisation import pile_statics, piles
from calcdoc.methods.stabilisation.pile_statics import Pile, Resistance

_CONCRETE_MODULUS = 30_000
# In elastic lengths. The hyperbolic functions of a longer pile overflow.
_LONGEST = 300
_DRAWN_WIDTH = 0.3


@dataclass(frozen=True, slots=True)
class Row:
    """`x` and `top` are in m. A row with a given force and no diameter has no `profile`.

    With a `static` factor of safety, that makes the first division of a partly mobilised force.
    """

    number: int
    title: Words
    inputs: PileRow
    x: float
    top: float
    values: Mapping[str, Value]
    profile: Profile | None
    force: Resistance
    static: Value | None = None

    @property
    def tip(self) -> float:
        return self.top - self.inputs.length.value

    @property
    def power(self) -> int:
        return MOBILISATIONS.index(self.inputs.mobilised) - bool(self.static)

    @property
    def in_section(self) -> section.PileRow:
        return section.PileRow(self.x, self.tip, self.force, self.power)

    def held_at(self, static: Value) -> Row:
        return replace(self, force=self.force.over(max(static.value, 1.0)), static=static.called("F_st"))

    def is_cut(self, depth: float) -> bool:
        """Whether a slip surface at this depth meets the piles."""
        return bool(self.force(np.array([depth]))[0] > 0)

    def pile(self, depth: float) -> Pile | None:
        length = self.values["l_0"].value if "l_0" in self.values else None
        return Pile(self.profile.load, np.array([depth]), length) if self.profile else None

    def shapes(self) -> list[Shape]:
        half = (self.inputs.diameter.value if self.inputs.diameter else _DRAWN_WIDTH) / 2
        left, right = self.x - half, self.x + half
        outline = (left, self.top), (right, self.top), (right, self.tip), (left, self.tip)
        return [Area(outline, "concrete"), Label((right, self.tip), (self.title,), "right")]

    def work(self, scope: Sheet, depth: Value) -> Crossing:
        """Work the ultimate force for a slip surface that cuts the row, under `piles.<number>`."""
        sheet = scope.scope(f"piles.{self.number}")
        for symbol, value in self.values.items():
            sheet.alias(symbol, value)
        sheet.alias("z_s", depth)
        pile = self.pile(depth.to("m"))
        if self.profile and pile:
            _limits(sheet, self.profile, pile)
        has_peaks = False
        if self.inputs.force:
            sheet.step("F_p = F_g", "kN", _("Force on one pile"))
        else:
            has_peaks = self._cap(sheet, pile)
        if self.static:
            description = joined(self.title, ": ", _("static share of the force, per unit run"))
            force = sheet.step("T_p = F_p/(D_1*max(F_st, 1))", "kN/m", description, name="T", F_st=self.static)
        else:
            description = joined(self.title, ": ", _("ultimate force per unit run"))
            force = sheet.step("T_p = F_p/D_1", "kN/m", description, name="T")
        return Crossing(self, sheet, force, pile, has_peaks)

    def _cap(self, sheet: Sheet, pile: Pile | None) -> bool:
        """The least of the limits. Tells whether that took the pile's shear and moment."""
        limits = ["F_u", "F_e"]
        shear, moment = self.inputs.shear_capacity, self.inputs.moment_capacity
        if self.profile and pile and (shear or moment):
            peaks.work(sheet, self.profile, pile)
        if shear:
            limits.append(sheet.step("F_V = V_R/k_V", "kN", _("Force at which the pile fails in shear")).symbol)
        if moment:
            limits.append(sheet.step("F_M = M_R/a_M", "kN", _("Force at which the pile fails in bending")).symbol)
        sheet.step(f"F_p = min({', '.join(limits)})", "kN", _("Force on one pile"))
        return bool(shear or moment)


@dataclass(frozen=True, slots=True)
class Crossing:
    """A row cut by one slip surface. `force` is horizontal, per unit run, and not yet divided by F**power."""

    row: Row
    sheet: Sheet
    force: Value
    pile: Pile | None
    has_peaks: bool


def _limits(sheet: Sheet, profile: Profile, pile: Pile) -> None:
    profile.down_to(sheet, sheet["z_s"], "s", _("Slip surface"))
    sheet.step("F_u = P_s", "kN", _("Force at which the soil flows between the piles"), name="F_t", cite=ITO_MATSUI)
    sheet.step("z_g = Q_s/P_s", "m", _("Depth at which that force acts"))
    description = _("Depth of the pivot about which the pile turns most easily")
    profile.down_to(sheet, sheet.searched("z_r", float(pile.pivot[0]), "m", description, digits=7), "r", _("Pivot"))
    sheet.step(
        "F_e = (z_r*(2*P_r - P_s - P_L) - (2*Q_r - Q_s - Q_L))/(z_r - z_g)", "kN", _("Force that the embedment holds")
    )


def declare(sheet: Sheet, rows: Sequence[PileRow], frame: Frame) -> list[dict[str, Value]]:
    """Put the rows' inputs on the sheet, and give each row's values by their plain symbols."""
    declared = []
    for number, inputs in enumerate(rows, 1):
        if inputs.subgrade_modulus and not inputs.elastic_modulus:
            inputs = inputs.model_copy(update={"elastic_modulus": default(_CONCRETE_MODULUS)})
        suffix = f"_{number}" if len(rows) > 1 else ""
        values = frame.declare(sheet, inputs, f"piles.{number}", _title(number, rows), suffix=suffix)
        declared.append({value.symbol.removesuffix(suffix): value for value in values.values()})
    return declared


def prepare(
    sheet: Sheet, rows: Sequence[PileRow], declared: Sequence[Mapping[str, Value]], column: Callable[[float], Column]
) -> list[Row]:
    """State how each row acts, and work the limit load along it under a heading of its own."""
    prepared = []
    for number, (inputs, given) in enumerate(zip(rows, declared, strict=True), 1):
        title, values, x = _title(number, rows), dict(given), given["x_p"].to("m")
        own = sheet.scope(f"piles.{number}", title if len(rows) > 1 else "")
        for symbol, value in values.items():
            own.alias(symbol, value)
        own.consult(given.values())
        basis.state(own, inputs, setting(sheet, inputs, f"piles.{number}.mobilisation", inputs.mobilised))
        soils, profile = column(x), None
        if inputs.diameter:
            own.heading(joined(title, ": ", _("limit load")))
            basis.explain(own)
            profile = ground.work(own, soils)
            values |= {symbol: own[symbol] for symbol in ("P_L", "Q_L")}
        if inputs.subgrade_modulus:
            values["l_0"] = _elastic_length(own, number)
        force = _resistance(inputs, profile, values["l_0"].value if "l_0" in values else None)
        prepared.append(Row(number, title, inputs, x, soils.ground_level, values, profile, force))
    return prepared


def _title(number: int, rows: Sequence[PileRow]) -> Words:
    return _("Pile row {number}", number=number) if len(rows) > 1 else _("Pile row")


def _elastic_length(sheet: Sheet, number: int) -> Value:
    sheet.step("I = pi*d^4/64", "m^4", _("Second moment of area of the pile"))
    length = sheet.apply(piles.SPRING_LENGTH)
    if sheet["L_p"].value > _LONGEST * length.value:
        text = _("The pile is over {limit} elastic lengths long. Check this and the diameter.", limit=_LONGEST)
        raise Misfits((("piles", str(number), "subgrade_modulus"), text))
    return length


def _resistance(inputs: PileRow, profile: Profile | None, elastic_length: float | None) -> Resistance:
    if inputs.force:
        return pile_statics.given_resistance(inputs.force.value, inputs.spacing.value, inputs.length.value)
    assert profile
    shear, moment = (each.value if each else math.inf for each in (inputs.shear_capacity, inputs.moment_capacity))
    return pile_statics.limit_resistance(profile.load, inputs.spacing.value, elastic_length, shear, moment)
