"""The shear key and the relief shelf, each designed as a short cantilever."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calcdoc.calculations.concrete import bars, strip
from calcdoc.calculations.concrete.bars import Bars
from calcdoc.calculations.members import envelopes
from calcdoc.calculations.members.combinations import Combination
from calcdoc.calculations.members.inputs import BARS, Reinforcement
from calcdoc.calculations.members.slab_loads import Contact, SlabLoads
from calcdoc.calculations.members.terms import Writer
from calcdoc.calculations.retaining.wall import Worked
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _


@dataclass(frozen=True, slots=True)
class Appendage:
    """The main bars reach `embedded` into the support, and end in a `foot`. `moment` is at the support's axis."""

    main: Bars
    secondary: Bars
    embedded: Value
    foot: Value
    moment: Value


def _design(
    design: Sheet, sheet: Sheet, reinforcement: Reinforcement, name: str, section: strip.Section, support: Value
) -> Appendage:
    """`sheet` holds M_d and V_d, and `support` is the thickness of the member that the bars are anchored in."""
    embedded = sheet.step("l_v = h - c", "m", _("Straight length of bar in the support"), h=support, c=section.cover)
    room = sheet.step(f"l_a = l_v/{strip.BEFORE_BEND}", "m", _("Anchorage length that there is room for, with a bend"))
    main = strip.design(sheet, reinforcement.source(name), section, sheet["V_d"], anchorage=room)
    foot = strip.foot(sheet)
    moment = sheet.step("M_j = M_d + V_d*h/2", "kN*m/m", _("Moment at the axis of the support"), h=support)
    name = f"{name}_secondary"
    sheet.heading(BARS[name], 2)
    secondary = bars.secondary(
        design.scope(name, BARS[name]), reinforcement.source(name), section.thickness, [main.area]
    )
    return Appendage(main, secondary, embedded, foot, moment)


def key(design: Sheet, reinforcement: Reinforcement, worked: Worked, contacts: Mapping[str, Contact]) -> Appendage:
    sheet, static = design.scope("key", BARS["key"]), worked["static"].sheet
    sheet.heading(_("Design of the key"))
    design.assume(
        _(
            "The key is designed for the whole passive resistance on it, factored as earth pressure and acting at its "
            "lower third point; and for any friction that it adds to the base's."
        )
    )
    writer = Writer()
    forces = [f"gamma_H*{writer.name(static['P_pk'])}"]
    forces += [writer.name(each.sheet["P_pk"]) for each in worked.situations if each.shaking]
    formula = f"max({', '.join(forces)})" if len(forces) > 1 else forces[0]
    sheet.step(f"F_pd = {formula}", "kN/m", _("Design passive force on the key"), **writer.operands)
    shear, moment = "F_pd", "F_pd*(d_k - h_k/3)"
    if any("mu_k" in each.sheet for each in worked.situations):
        writer = Writer()
        pressures, totals = (
            ", ".join(writer.name(each.values[name]) for each in contacts.values()) for name in ("q_max", "N")
        )
        formula = f"N_k = min(x_k*max({pressures}), max({totals}))"
        sheet.step(formula, "kN/m", _("Upper bound on the vertical force in front of the key"), **writer.operands)
        sheet.step("F_fd = max(0, tan(phi_f) - mu)*N_k", "kN/m", _("Friction that the soil in front of the key adds"))
        shear, moment = f"{shear} + F_fd", f"{moment} + F_fd*d_k"
    sheet.step(f"V_d = {shear}", "kN/m", _("Design shear"))
    sheet.step(f"M_d = {moment}", "kN*m/m", _("Design moment"), h_k=static["h_k"])
    return _design(
        design, sheet, reinforcement, "key", strip.Section(sheet["b_k"], sheet["c_b"], sheet["M_d"]), sheet["t"]
    )


def shelf(
    design: Sheet, reinforcement: Reinforcement, loads: SlabLoads, combinations: Sequence[Combination]
) -> Appendage:
    sheet = design.scope("shelf", BARS["shelf"])
    sheet.heading(_("Design of the shelf"))
    cases = [(each, each.factored(loads.on("shelf", each.loads))) for each in combinations]
    root = envelopes.tabulate(sheet, _("Shelf"), "l_sh", cases, envelopes.equal_steps(2), both=False)["root"]
    sheet.step("V_d = V", "kN/m", _("Design shear"), V=root["V_max"])
    sheet.step("M_d = M", "kN*m/m", _("Design moment"), M=root["M_max"])
    support = design.step("h_sh = a_0 + (a_2 - a_0)*((H - z_sh)/h_s)", "m", _("Thickness of the stem at the shelf"))
    section = strip.Section(sheet["t_sh"], sheet["c_c"], sheet["M_d"], is_top=True)
    return _design(design, sheet, reinforcement, "shelf", section, support)
