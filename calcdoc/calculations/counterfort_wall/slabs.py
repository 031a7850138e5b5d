"""The bars of the stem, and of the base's strips."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from calcdoc.calculations.concrete import strip
from calcdoc.calculations.concrete.bars import Bars
from calcdoc.calculations.counterfort_wall.inputs import BARS, Reinforcement
from calcdoc.calculations.counterfort_wall.strips import IN_STEM, Strip, extreme
from calcdoc.calculations.members.base_design import Base
from calcdoc.calculations.members.envelopes import Envelope
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _
from calcdoc.methods import ts500


@dataclass(frozen=True, slots=True)
class Stem:
    """The vertical bars lie `inset` from the faces, and reach `embedded` into the base. Some end in a `foot`."""

    lower: Bars
    upper: Bars
    back: Bars
    front: Bars
    inset: Value
    embedded: Value
    foot: Value


def _scope(design: Sheet, name: str) -> Sheet:
    design.heading(BARS[name], 2)
    return design.scope(name, BARS[name])


def _demands(sheet: Sheet, strips: Sequence[Strip]) -> tuple[Value, Value]:
    return (
        extreme(sheet, "M_d = max({})", "kN*m/m", _("Design moment"), [each["M"] for each in strips]),
        extreme(sheet, "V_d = max({})", "kN/m", _("Design shear"), [each["V"] for each in strips]),
    )


def _inner(sheet: Sheet, cover: str, outer: Sequence[Bars]) -> Value:
    description = _("Cover to the inner layer of bars")
    return extreme(sheet, f"c_i = {cover} + max({{}})", "mm", description, [each.diameter for each in outer])


def base_strips(design: Sheet, reinforcement: Reinforcement, strips: Sequence[Strip], base: Base) -> Bars:
    sheet = _scope(design, "base_strips")
    moment, shear = _demands(sheet, strips)
    section = strip.Section(sheet["t"], _inner(sheet, "c_b", [base.toe, base.heel]), moment, is_top=True)
    bars = strip.design(sheet, reinforcement.source("base_strips"), section, shear)
    strip.lap(sheet)
    return bars


def _tapering(
    sheet: Sheet, reinforcement: Reinforcement, name: str, thin: strip.Section, thick: Value, shear: Value | None = None
) -> Bars:
    """Strength is taken at the thinnest level that the bars serve, and the minimum steel at the thickest."""

    def choose(trial: strip.Trial, spacings: list[float]) -> tuple[float, float]:
        sections = [(thin.thickness.to("mm"), thin.moment.value), (thick.to("mm"), 0.0)]
        return trial.choose(reinforcement.sizes, spacings, sections)

    bars = strip.design(sheet, reinforcement.source(name), thin, shear, choose=choose)
    if sheet.holds("a_0 < a_2"):
        condition, description = "A_s >= rho_min*(h - c - phi/2)", _("Minimum steel at the thickest level")
        sheet.check(condition, description, name="thick_minimum_steel", cite=ts500.LIMITS, h=thick, c=thin.cover)
    return bars


def _half(design: Sheet, reinforcement: Reinforcement, name: str, strips: Sequence[Strip]) -> Bars:
    sheet = _scope(design, name)
    moment, shear = _demands(sheet, strips)
    thin = thick = sheet["a_2"]
    if sheet.holds("a_0 < a_2"):
        middle = sheet.step("a_m = (a_0 + a_2)/2", "m", _("Thickness of the stem at half its height"))
        thin, thick = (middle, thick) if name == "strips_lower" else (sheet["a_0"], middle)
    bars = _tapering(sheet, reinforcement, name, strip.Section(thin, sheet["c_c"], moment, is_top=True), thick, shear)
    strip.lap(sheet)
    return bars


def stem(
    design: Sheet, reinforcement: Reinforcement, strips: Sequence[Strip], envelope: Envelope, base: Base, ribbed: str
) -> Stem:
    design.heading(_("Design of the stem"))
    lower = _half(design, reinforcement, "strips_lower", strips[IN_STEM // 2 :])
    upper = _half(design, reinforcement, "strips_upper", strips[: IN_STEM // 2])

    sheet = _scope(design, "stem")
    sheet.paragraph(
        _(
            "The base restrains the stem between the ribs. The moment here is an empirical allowance, with a quarter "
            "of it on the front face; the strips carry the whole load without it."
        )
    )
    description = _("Pressure at the foot of the stem")
    sheet.step("p_b = max(2*V/h_s, p)", "kPa", description, V=envelope["root"]["V_max"], p=strips[-1]["p"])
    moment = sheet.step("M_d = 0.03*p_b*h_s*l_r", "kN*m/m", _("Design moment"))
    inset = _inner(sheet, "c_c", [lower, upper])
    embedded = sheet.step("l_v = t - c_b - phi", "m", _("Straight length of bar in the base"), phi=base.toe.diameter)
    description = _("Anchorage length that the base has room for, with a bend")
    room = sheet.step(f"l_a = min(l_v/{strip.BEFORE_BEND}, l_v + max(a_1, a_3) - c_b)", "m", description)
    back = strip.design(sheet, reinforcement.source("stem"), strip.Section(sheet["a_2"], inset, moment), anchorage=room)
    foot = strip.foot(sheet)
    resistance = sheet.ledger.values[f"{sheet.ledger.id}.design.{ribbed}.M_r"]
    sheet.check("M_d <= M", _("The same moment in the slab under the ribs"), name="restraint", M=resistance)

    sheet = _scope(design, "stem_front")
    quarter = sheet.step("M_d = M/4", "kN*m/m", _("Design moment"), M=moment)
    front = _tapering(sheet, reinforcement, "stem_front", strip.Section(sheet["a_0"], inset, quarter), sheet["a_2"])
    return Stem(lower, upper, back, front, inset, embedded, foot)
