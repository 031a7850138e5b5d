"""The lines of "Basis and assumptions" that all walls share, and the warnings that follow from inputs alone."""

from __future__ import annotations

from calcdoc.calculations.declaring import setting
from calcdoc.calculations.model import Chosen
from calcdoc.calculations.retaining import wall_loads
from calcdoc.calculations.retaining.design_inputs import SeismicChoices, WallInputs
from calcdoc.calculations.retaining.seismic.method import PseudoStatic
from calcdoc.engine.record import Setting
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Maths, Text, _, joined
from calcdoc.methods import sources
from calcdoc.methods.bearing import ANNEX_D
from calcdoc.methods.sources import TBDY2018
from calcdoc.methods.tbdy2018 import foundations

# By whether the overall stability is checked, and whether the wall's strength is.
_UNCHECKED = {
    (False, False): _(
        "Overall stability, settlement, seepage, liquefaction and the strength of the wall itself are not checked here."
    ),
    (False, True): _("Overall stability, settlement, seepage and liquefaction are not checked here."),
    (True, False): _("Settlement, seepage, liquefaction and the strength of the wall itself are not checked here."),
    (True, True): _("Settlement, seepage and liquefaction are not checked here."),
}


def state(sheet: Sheet, inputs: WallInputs) -> None:
    sheet.assume(
        _(
            "Forces are per metre of wall. Distances $x$ run from the toe, heights $y$ and "
            "levels from the underside of "
            "the base, and moments are taken about the toe."
        )
    )
    sheet.assume(_UNCHECKED[bool(inputs.overall_stability), inputs.checks_strength])
    _earth_pressure(sheet, inputs)
    if inputs.loads:
        wall_loads.state(sheet, inputs)
    _water(sheet, inputs)
    _front(sheet, inputs)
    _checks(sheet, inputs)
    if inputs.seismic:
        _earthquake(sheet, inputs, inputs.seismic)


def _switch(sheet: Sheet, inputs: WallInputs, key: str, on: Text, off: Text) -> None:
    section, _dot, field = key.partition(".")
    model = getattr(inputs, section)
    sheet.assume(on if getattr(model, field) else off, setting=setting(sheet, model, key))


def _earth_pressure(sheet: Sheet, inputs: WallInputs) -> None:
    options, backfill = inputs.options, inputs.backfill
    theory = setting(sheet, options, "options.earth_pressure")
    if inputs.is_loaded_on_face:
        text = _(
            "The wall yields enough for active pressure, which acts on its back face, at the friction angle $delta$; "
            "by default two thirds of $phi$."
        )
        sheet.assume(text, setting=theory, cite=sources.COULOMB)
    elif options.earth_pressure == "rankine":
        text = _(
            "The wall yields enough for active pressure, which acts on the vertical plane "
            "through the heel, parallel to the ground."
        )
        sheet.assume(text, setting=theory, cite=sources.RANKINE)
    elif options.earth_pressure == "at-rest":
        text = _(
            "The wall does not yield: pressure at rest acts on the vertical plane through "
            "the heel, and cohesion is ignored."
        )
        sheet.assume(text, setting=theory, cite=sources.JAKY)
    else:
        text = _(
            "The wall yields enough for active pressure, which acts on the vertical plane through the heel, at the "
            "friction angle $delta$; by default two thirds of $phi$."
        )
        sheet.assume(
            text,
            setting=theory,
            cite=sources.COULOMB if options.earth_pressure == "coulomb" else sources.annex(sources.EN1997, "C.2"),
        )
    if any(layer.Ka for layer in backfill.layers):
        sheet.assume(_("Where an active coefficient is imposed, it replaces the theory's value."))
    if len(backfill.layers) > 1:
        sheet.assume(
            _(
                "Layers are horizontal and measured down from the top of the wall. The slope of "
                "the surface is used in all of them."
            )
        )
    if backfill.slope.value or options.earth_pressure in ("coulomb", "EN1997-C2") or options.gave("vertical_thrust"):
        on, off = (
            _("The vertical component of the thrust acts at the heel, and adds to the restoring moment."),
            _("The vertical component of the thrust is left out."),
        )
        if inputs.is_loaded_on_face:
            on = _("The vertical component of the thrust acts on the back face, and adds to the restoring moment.")
        _switch(sheet, inputs, "options.vertical_thrust", on, off)
    if backfill.is_cohesive or options.gave("water_in_crack"):
        on = _("Soil in tension exerts no pressure, and the tension crack is full of water.")
        _switch(
            sheet,
            inputs,
            "options.water_in_crack",
            on,
            _("Soil in tension exerts no pressure, and the tension crack stays dry."),
        )
    is_loaded = bool(backfill.surcharge.value or inputs.loads)
    if (is_loaded and not inputs.is_loaded_on_face) or options.gave("surcharge_on_heel"):
        on = _("The surcharge on the heel is counted as weight, also against sliding and overturning.")
        off = _(
            "The surcharge on the heel does not resist sliding or overturning. The ground is "
            "checked both without and with it."
        )
        _switch(sheet, inputs, "options.surcharge_on_heel", on, off)
    if is_loaded and options.surcharge_on_heel:
        sheet.warn(_("The surcharge on the heel is counted as stabilising. That is safe only if it is always there."))


def _water(sheet: Sheet, inputs: WallInputs) -> None:
    if not inputs.water:
        sheet.assume(_("The fill is drained, and the water table lies more than one base width below the base."))
    elif not inputs.is_submerged:
        sheet.assume(
            _("The fill is drained. The water table, at or below the base, affects only the bearing capacity.")
        )
    else:
        sheet.assume(
            _(
                "Water pressure is hydrostatic. Uplift varies linearly from heel to toe, and adds to the overturning "
                "moment. Soil over the heel has its total weight."
            )
        )
        if inputs.water.front_level.value:
            sheet.assume(
                _(
                    "Water in front reduces the horizontal force and the overturning moment. It must "
                    "never fall below the level given."
                )
            )


def _front(sheet: Sheet, inputs: WallInputs) -> None:
    if not inputs.front:
        sheet.assume(_("Neither passive resistance nor the weight of soil on the toe is counted."))
        return
    on = _(
        "Passive resistance of the level ground in front is added to the sliding "
        "resistance only, with no wall friction."
    )
    _switch(sheet, inputs, "front.passive", on, _("Passive resistance is not counted."))
    on, off = (
        _("The soil on the toe is counted as weight, up to the depth relied on."),
        _("The soil on the toe is not counted as weight."),
    )
    _switch(sheet, inputs, "front.weight_on_toe", on, off)


def _checks(sheet: Sheet, inputs: WallInputs) -> None:
    foundation, options, required = inputs.foundation, inputs.options, inputs.required
    sheet.assume(
        _(
            "The base is rigid and the ground takes no tension. The static eccentricity is limited to {limit}.",
            limit=Maths(required.eccentricity),
        ),
        setting=setting(sheet, required, "required.eccentricity"),
    )
    if not required.gave("sliding") and sheet["F_s_min"].value > required.sliding.value:
        sheet.assume(
            _("The default factor of safety against sliding is higher, since the base relies on cohesion."),
            cite=sources.OZBEY,
        )
    if foundation.has_strength:
        is_vesic = options.bearing_factors == "vesic"
        sheet.assume(
            _(
                "Bearing capacity is that of a strip on the effective width, with inclination factors and no depth "
                "factors. The base and the ground in front are level, and the depth relied on stays in place."
            ),
            setting=setting(sheet, options, "options.bearing_factors"),
            cite=sources.VESIC if is_vesic else ANNEX_D,
        )
    if foundation.is_undrained:
        sheet.assume(
            _(
                "The base resists sliding by the lesser of its friction and the undrained "
                "strength on the length in contact."
            )
        )
        sheet.assume(
            _(
                "Undrained bearing capacity is compared in effective terms: net of uplift, and "
                "of the water in the overburden."
            )
        )
    factored = setting(sheet, options, "options.factored", inputs.is_factored)
    if not inputs.is_factored:
        sheet.assume(_("Static loads are unfactored, and are checked with global factors of safety."), setting=factored)
    else:
        text = _("Static loads are checked with global factors of safety, and again with load and resistance factors.")
        sheet.assume(text, setting=factored, cite=sources.equation(TBDY2018, "16.4"))
        sheet.assume(
            _(
                "The load factors are a project setting. G is weight, H earth pressure, Q "
                "surcharge and F water pressure. "
                "One factor serves both components of a thrust, and one all water pressures. "
                "With the least weights, the "
                "surcharge's thrust is included, but not its weight on the heel."
            )
        )
    if inputs.is_factored or inputs.is_tbdy:
        if foundation.adhesion:
            sheet.assume(_("Adhesion of the base is counted only with global factors of safety."))
        if foundation.base_friction.value > foundations.GREATEST_BASE_FRICTION:
            sheet.warn(
                _(
                    "{friction} is above the limits of TBDY 2018 Table 16.3, and needs site tests.",
                    friction=sheet["mu"].stated,
                )
            )
        if not foundation.has_strength:
            sheet.warn(
                _(
                    "The bearing check of TBDY 2018 16.8.3 is not made, since the strength of "
                    "the foundation soil is not "
                    "given. The base pressure is compared with the allowable pressure instead."
                )
            )


def _earthquake(sheet: Sheet, inputs: WallInputs, seismic: Chosen[PseudoStatic, SeismicChoices]) -> None:
    method = seismic.model
    code = Setting(f"{sheet.ledger.id}.seismic.code", "seismic.code", seismic.word)
    text = _("The earthquake is pseudo-static, to {method}, with unfactored loads.", method=method.title)
    text = joined(text, " ", _("Both signs of $k_v$ go through every check.")) if method.signs else text
    sheet.assume(text, setting=code, cite=method.cite)
    sheet.assume(_("The wall and all that rests on it carry inertia; the ground under the base does not."))
    limit = Maths(inputs.required.seismic_eccentricity)
    sheet.assume(
        _("The seismic eccentricity is limited to {limit}. This is a project setting.", limit=limit),
        setting=setting(sheet, inputs.required, "required.seismic_eccentricity"),
    )
    if inputs.front and inputs.front.cohesion:
        sheet.assume(_("In the earthquake, passive pressure takes no account of cohesion."))
    if not inputs.is_tbdy:
        sheet.assume(
            _(
                "Stability in the earthquake is checked with global factors of safety, on the "
                "given strengths of the ground."
            )
        )
        return
    if not inputs.overall_stability:
        sheet.warn(
            _("TBDY 2018 16.12.1 also requires a check of overall stability, which this calculation does not make.")
        )
    if inputs.is_submerged and seismic.common.submerged_base == "drained":
        text = _(
            "The base is under water, yet its seismic sliding resistance is taken as drained. "
            "This departs from TBDY 2018 16.8.4.6."
        )
        sheet.assume(text, setting=setting(sheet, seismic.common, "seismic.submerged_base"))
        sheet.warn(text)
    elif inputs.is_submerged:
        sheet.assume(
            _("The base is under water, so its undrained strength limits its seismic sliding resistance."),
            cite=TBDY2018.at("16.8.4.6"),
        )
