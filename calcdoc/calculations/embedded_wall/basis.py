"""The basis and assumptions of an embedded wall, each beside the choice that it follows from."""

from __future__ import annotations

from calcdoc.calculations.declaring import setting
from calcdoc.calculations.embedded_wall.inputs import EmbeddedWall
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _
from calcdoc.methods.sources import COULOMB, EN1997, HAMDERI, RANKINE, annex


def state(sheet: Sheet, inputs: EmbeddedWall) -> None:
    sheet.assume(
        _(
            "The wall is rigid and vertical, in drained soil without cohesion, under static load. Depths $z$ are from "
            "its top, and forces are per metre of wall."
        )
    )
    _mechanism(sheet, inputs)
    _safety(sheet, inputs)
    _coefficients(sheet, inputs)
    if inputs.water:
        seepage = {
            "linear": _("Any difference in water level is lost evenly along the wall, down its back and up its front."),
            "none": _("The toe cuts off the flow, so the water pressure is hydrostatic on each side."),
        }
        sheet.assume(seepage[inputs.water.seepage], setting=setting(sheet, inputs.water, "water.seepage"))
    if inputs.piles:
        sheet.assume(_("Lagging carries the soil down to the overdig. Below it, pressures act on the piles' widths."))
    if not sheet.holds("Deltah > 0"):
        sheet.assume(_("There is no allowance for overdig: the excavation must not go below its planned level."))
    unchecked = _(
        "Limit equilibrium says nothing of movement. Displacement, vertical equilibrium and the strength of the wall "
        "and of any anchor are not checked. Their design needs load factors of its own."
    )
    if not inputs.overall_stability:
        unchecked = _(
            "Limit equilibrium says nothing of movement. Displacement, overall stability, vertical equilibrium and the "
            "strength of the wall and of any anchor are not checked. Their design needs load factors of its own."
        )
    sheet.assume(unchecked)


def _mechanism(sheet: Sheet, inputs: EmbeddedWall) -> None:
    if inputs.anchor:
        sheet.assume(_("Free earth support: the wall turns about its anchor, and its toe is free to move."))
        return
    toes = {
        "simplified": _("The cantilever turns about a pivot. One force there stands for the pressures below it."),
        "full": _("The cantilever turns near its toe, where the net pressure reverses along a straight line."),
    }
    sheet.assume(toes[inputs.design.toe], setting=setting(sheet, inputs.design, "design.toe"))


def _safety(sheet: Sheet, inputs: EmbeddedWall) -> None:
    design = inputs.design
    method = setting(sheet, design, "design.method")
    if design.factors_strength:
        text = _("Factored parameter method: the moments balance with the design strength. Loads are not factored.")
        sheet.assume(text, setting=method)
        divides = {
            "angle": _("The factor $F$ divides the friction angle itself."),
            "tangent": _("The factor $F$ divides the tangent of the friction angle, as in EN 1997-1."),
        }
        sheet.assume(divides[design.factor_on], setting=setting(sheet, design, "design.factor_on"))
    else:
        text = _(
            "Factored moment method: the passive moment is $F$ times the driving moment, which includes that of the "
            "net water pressure."
        )
        sheet.assume(text, setting=method)
        word = "factored" if inputs.factors_forces else "unfactored"
        forces = {
            "factored": _("The forces in the wall are found with the passive pressure divided by $F$."),
            "unfactored": _(
                "The forces in the wall are found with the whole passive pressure. They need a load factor before a "
                "section is designed."
            ),
        }
        sheet.assume(forces[word], setting=setting(sheet, design, "design.passive_for_forces", word))
    if sheet.holds("F <= 1") and (inputs.has_pivot or sheet.holds("k_d <= 1")):
        sheet.warn(_("With a factor of 1, the depth has no margin of safety."))


def _coefficients(sheet: Sheet, inputs: EmbeddedWall) -> None:
    text, source = {
        "rankine": (_("The coefficients are Rankine's, with no wall friction."), RANKINE),
        "coulomb": (_("The coefficients are the horizontal parts of Coulomb's."), COULOMB),
        "EN1997-C2": (_("The coefficients are for curved slip surfaces."), annex(EN1997, "C.2")),
        "hamderi": (_("The active coefficient is Hamderi's. The passive one is from EN 1997-1 Annex C.2."), HAMDERI),
        "given": (_("The coefficients are given, from: {source}", source=inputs.coefficient_source), None),
    }[inputs.coefficients]
    sheet.assume(text, setting=setting(sheet, inputs, "coefficients"), cite=source)
    if inputs.coefficients == "given" and inputs.design.factors_strength:
        sheet.warn(_("The given coefficients are used as they are, so they must be those of the design strength."))
