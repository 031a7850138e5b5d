"""The stability calculation of a wall on a spread base, in the order of the note."""

from __future__ import annotations

import math
from dataclasses import replace

from calcdoc.calculations.declaring import setting
from calcdoc.calculations.retaining import (
    bearing_checks,
    factored,
    passive,
    shaken_wall,
    shear_key,
    theories,
    wall_loads,
    water,
    yielding,
)
from calcdoc.calculations.retaining.design_inputs import WallInputs
from calcdoc.calculations.retaining.fill import Plane
from calcdoc.calculations.retaining.loading import Loading
from calcdoc.calculations.retaining.loads import Diagram, Load
from calcdoc.calculations.retaining.seismic.increments import Prior
from calcdoc.calculations.retaining.static_pressure import Diagrams
from calcdoc.calculations.retaining.wall import Wall, Worked
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _
from calcdoc.methods.earth_pressure import AT_REST

_THEORIES: dict[str, theories.Theory] = {
    "rankine": theories.rankine,
    "coulomb": theories.coulomb,
    "EN1997-C2": theories.curved,
    "at-rest": theories.at_rest(AT_REST),
}


def analyse(sheet: Sheet, inputs: WallInputs, wall: Wall) -> Worked:
    """Write the pressures and the checks."""
    scope, plane = sheet.scope("static", _("Static")), _plane(sheet, inputs, wall)
    local = []
    if inputs.loads:
        sheet.heading(_("Local loads"))
        local = wall_loads.thrusts(sheet, inputs, wall_loads.carried(sheet)[1])
    resting = wall_loads.resting(sheet, inputs)
    wall = replace(wall, surcharge=wall_loads.together(sheet, wall.surcharge, resting))

    sheet.heading(_("Static earth pressure"))
    prior = _static_pressure(sheet, scope, inputs, wall, plane)
    coefficients = prior.coefficients
    earth = [*prior.pressure.diagrams, *local, *(wall.relief(scope, plane, coefficients) if wall.relief else ())]
    loading = Loading(inputs, wall, plane, local, *_water(sheet, inputs))
    caption = _("Static pressures on the plane through the heel")
    loading.draw(scope, _("Static pressures on the back face") if wall.lean else caption, earth)
    if inputs.has_passive:
        sheet.heading(_("Passive resistance"))
        passive.static(sheet)
    on_key = []
    if "d_k" in sheet:
        sheet.heading(_("Pressures behind the key"), 2)
        on_key = shear_key.driving(scope, wall.bands[-1], coefficients[-1], local)
    if inputs.foundation.has_strength:
        sheet.heading(_("Ground under the base"))
        bearing_checks.ground(sheet, inputs)

    thrusts = [*(diagram.load for diagram in earth), *loading.water_loads]
    sheet.heading(_("Static stability: global factors of safety"))
    static = replace(
        loading.situation(scope, _("Static"), wall.weights, thrusts, wall.surcharge),
        on_key=on_key,
        diagrams=[*earth, *loading.water_diagrams],
        coefficients=coefficients,
    )
    situations = [loading.verify(static)]
    if inputs.is_factored:
        situations += factored.write(sheet, loading, static, thrusts)
    method, earthquake = inputs.seismic.model if inputs.seismic else None, None
    if method:
        earthquake, shaken = shaken_wall.write(sheet, loading, method, prior)
        situations += shaken
    if inputs.yield_coefficient:
        yielding.write(sheet, loading, prior)
    if inputs.overall_stability:
        # The slope analysis brings in numpy, which no other part of a wall needs.
        from calcdoc.calculations.overall import spread_wall

        spread_wall.write(sheet, scope, inputs, inputs.overall_stability, wall)
    return Worked(plane, situations, method, earthquake, resting)


def _plane(sheet: Sheet, inputs: WallInputs, wall: Wall) -> Plane:
    ground = inputs.water
    return Plane(
        wall.soils,
        wall.bands,
        sheet["B"],
        counts_vertical=inputs.options.vertical_thrust,
        water_in_crack=inputs.options.water_in_crack,
        permeability_setting=setting(sheet, ground, "water.permeability") if ground and ground.permeability else None,
        lean=wall.lean,
    )


def _static_pressure(sheet: Sheet, static: Sheet, inputs: WallInputs, wall: Wall, plane: Plane) -> Prior:
    theory = inputs.options.earth_pressure
    if wall.lean:
        theories.surcharge_on_wedge(static)
    coefficients = theories.coefficients(static, plane, _THEORIES[theory], "K_0" * (theory == "at-rest"))
    _warn_of_friction_on_soil(sheet, wall, coefficients)
    diagrams = Diagrams(static, plane, coefficients)
    pressure = diagrams.cohesive() if plane.is_cohesive and theory != "at-rest" else diagrams.frictional()
    return Prior(pressure, coefficients, theory in ("rankine", "coulomb") and static["q"] is sheet["q"])


def _water(sheet: Sheet, inputs: WallInputs) -> tuple[list[Diagram], list[Load]]:
    if not inputs.is_submerged:
        return [], []
    sheet.heading(_("Water"), 2)
    diagram, loads = water.hydrostatic(sheet)
    return [diagram], loads


def _warn_of_friction_on_soil(sheet: Sheet, wall: Wall, coefficients: list[theories.Coefficient]) -> None:
    """Over a long heel the soil reaches Rankine's state, in which the thrust is no steeper than the ground."""
    outline = wall.outline
    # The soil that lies wholly over the heel: behind the root of a stem, or behind the top course.
    heel, stem = outline.width - outline.back[-2][0], outline.crest[1] - outline.back[1][1]
    for band, coefficient in zip(wall.bands, coefficients, strict=True):
        is_long = heel > 0 and heel >= stem * math.tan(math.radians(45 - band.soil.friction_angle.value / 2))
        if is_long and coefficient.delta.value > sheet["beta"].value + 1e-9:
            sheet.warn(
                _(
                    "The heel is long enough for Rankine's state to form over it, so the thrust may be less steep, "
                    "and less favourable, than at the friction angle used here."
                )
            )
