"""The lines of "Basis and assumptions" that all walls share, and the warnings that follow from inputs alone."""

from __future__ import annotations

from calcdoc.calculations.model import setting
from calcdoc.calculations.retaining.design_inputs import WallInputs
from calcdoc.calculations.retaining.ground_inputs import Seismic
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Maths, Text, _
from calcdoc.methods import sources
from calcdoc.methods.bearing import ANNEX_D
from calcdoc.methods.sources import TBDY2018
from calcdoc.methods.tbdy2018 import foundations


def state(sheet: Sheet, inputs: WallInputs) -> None:
    sheet.assume(
        _(
            "Forces are per metre of wall. Distances $x$ run from the toe, heights $y$ and "
            "levels from the underside of "
            "the base, and moments are taken about the toe."
        )
    )
    sheet.assume(_("Overall stability, settlement and the strength of the wall itself are not checked here."))
    _earth_pressure(sheet, inputs)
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
    if options.earth_pressure == "rankine":
        text = _(
            "The wall yields enough for active pressure, which acts on the vertical plane "
            "through the heel, parallel to the ground."
        )
        sheet.assume(text, setting=theory, cite=sources.RANKINE)
    else:
        text = _(
            "The wall yields enough for active pressure, which acts on the vertical plane through the heel, at the "
            "friction angle $delta$; by default two thirds of $phi$."
        )
        sheet.assume(text, setting=theory, cite=sources.COULOMB)
    if any(layer.Ka for layer in backfill.layers):
        sheet.assume(_("Where an active coefficient is imposed, it replaces the theory's value."))
    if len(backfill.layers) > 1:
        sheet.assume(
            _(
                "Layers are horizontal and measured down from the top of the wall. The slope of "
                "the surface is used in all of them."
            )
        )
    if backfill.slope.value or options.earth_pressure == "coulomb" or options.gave("vertical_thrust"):
        on, off = (
            _("The vertical component of the thrust acts at the heel, and adds to the restoring moment."),
            _("The vertical component of the thrust is left out."),
        )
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
    if backfill.surcharge.value or options.gave("surcharge_on_heel"):
        on = _("The surcharge on the heel is counted as weight, also against sliding and overturning.")
        off = _(
            "The surcharge on the heel does not resist sliding or overturning. The ground is "
            "checked both without and with it."
        )
        _switch(sheet, inputs, "options.surcharge_on_heel", on, off)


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
            "The base is rigid and the ground takes no tension. The static eccentricity may reach {limit}.",
            limit=Maths(required.eccentricity),
        ),
        setting=setting(sheet, required, "required.eccentricity"),
    )
    if foundation.has_strength:
        is_vesic = options.bearing_factors == "vesic"
        sheet.assume(
            _(
                "Bearing capacity is that of a strip on the effective width, with inclination factors and no depth "
                "factors. The base and the ground in front are level, and that ground stays in place."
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
    factored = setting(sheet, options, "options.factored", inputs.is_factored)
    if not inputs.is_factored:
        sheet.assume(_("Static loads are unfactored, and are checked with global factors of safety."), setting=factored)
    else:
        text = _(
            "Static loads are checked with global factors of safety, and again with load and resistance factors. G is "
            "weight, H earth pressure, Q surcharge and F water. With the least weights, the "
            "surcharge pushes but does not "
            "rest on the heel. The load factors are a project setting, not a rule of TBDY 2018 chapter 16."
        )
        sheet.assume(text, setting=factored, cite=sources.equation(TBDY2018, "16.4"))
    if inputs.is_factored or inputs.seismic:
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


def _earthquake(sheet: Sheet, inputs: WallInputs, seismic: Seismic) -> None:
    sheet.assume(
        _(
            "The earthquake is pseudo-static, with unfactored loads and both signs of $k_v$ "
            "in every check. The wall and "
            "the soil on it carry inertia; the ground under the base does not. Friction angles are used as given."
        ),
        setting=setting(sheet, seismic, "seismic.code"),
        cite=TBDY2018.at("16.12"),
    )
    level = _("The spectral coefficients are those of hazard level {level}.", level=seismic.hazard_level)
    sheet.assume(level, setting=setting(sheet, seismic, "seismic.hazard_level"), cite=TBDY2018.at("2.2"))
    if seismic.coordinates:
        sheet.assume(
            _("The hazard map was read at {place}.", place=seismic.coordinates),
            setting=setting(sheet, seismic, "seismic.coordinates"),
        )
    if seismic.site_class:
        site = _("The site class is {site}.", site=seismic.site_class)
        sheet.assume(site, setting=setting(sheet, seismic, "seismic.site_class"), cite=sources.table(TBDY2018, "16.1"))
    position = _("The whole seismic increment acts at mid-height.")
    if seismic.increment_at == "static":
        position = _(
            "The wall is free to rotate about its toe, so the seismic increment acts where the static thrust does."
        )
    sheet.assume(position, setting=setting(sheet, seismic, "seismic.increment_at"), cite=TBDY2018.at("16.12.2.8"))
    limit = inputs.required.seismic_eccentricity
    sheet.assume(
        _(
            "The seismic eccentricity may reach {limit}. This is a project setting; the code gives no limit.",
            limit=Maths(limit),
        ),
        setting=setting(sheet, inputs.required, "required.seismic_eccentricity"),
    )
    if inputs.backfill.is_cohesive or (inputs.front and inputs.front.cohesion):
        sheet.assume(_("In the earthquake, active and passive pressure take no account of cohesion."))
    if len(inputs.backfill.layers) > 1 or inputs.is_submerged:
        sheet.assume(
            _(
                "The code's thrust is for one soil, wholly dry or wholly submerged. As an "
                "extension, it is applied band "
                "by band, each with its own seismic angle."
            )
        )
    if inputs.water and inputs.is_submerged:
        text = _("The submerged fill is impervious: its water moves with it, and adds no hydrodynamic force.")
        if inputs.water.permeability == "pervious":
            text = _("The submerged fill is pervious: its water moves freely, and adds a hydrodynamic force.")
        sheet.assume(text, setting=setting(sheet, inputs.water, "water.permeability"), cite=TBDY2018.at("16.12.3.2"))
        if seismic.r.value > 1:
            sheet.warn(
                _(
                    "The fill is partly saturated and {r}. Where high pore pressure can build up, TBDY "
                    "2018 16.12.2.2 allows no more than 1.",
                    r=sheet["r"].stated,
                )
            )
        if seismic.submerged_base == "drained":
            text = _(
                "The base is under water, yet its seismic sliding resistance is taken as drained. "
                "This departs from TBDY 2018 16.8.4.6."
            )
            sheet.assume(text, setting=setting(sheet, seismic, "seismic.submerged_base"))
            sheet.warn(text)
