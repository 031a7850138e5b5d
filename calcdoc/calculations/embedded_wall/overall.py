"""The overall stability of an embedded wall. The top of its front face is the origin, with the ground to its right."""

from __future__ import annotations

import math
from functools import partial

from calcdoc.calculations.embedded_wall.profile import Profile
from calcdoc.calculations.kinds import Misfits
from calcdoc.calculations.overall import checks
from calcdoc.calculations.overall.checks import Case
from calcdoc.calculations.overall.inputs import KEY, Overall, deeper_than
from calcdoc.calculations.slope.model import Material, Model
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _, joined
from calcdoc.methods.slopes.section import Layer, LineLoad, Section, StripLoad, Water, Zone

# The wall's thickness is not an input. It only has to stop surfaces, so it is thin and weighs as much as soil.
_THICKNESS = 0.1


def write(sheet: Sheet, profile: Profile, options: Overall) -> None:
    if "L" not in sheet:
        reason = _("The wall has no length, so its overall stability is not checked.")
        sheet.warn(reason)
        sheet.omit("overall", reason)
        sheet.omit(KEY, reason)
        return
    if options.floor_depth and options.floor_depth.value <= sheet["L"].value:
        raise Misfits(((KEY, "floor_depth"), deeper_than(options.floor_depth, sheet["L"].value)))
    checks.state(sheet, options)
    _state(sheet, profile)
    scope, model = sheet.scope("overall"), partial(_model, sheet, profile)
    checks.draw_section(scope, model)
    checks.verify(scope, options, Case("static", _("Static"), model))
    if options.has_quake:
        sheet.warn(_("Only overall stability is checked in the earthquake. The wall's length and forces are static."))
        checks.verify(
            scope, options, Case("seismic", _("Earthquake"), model, checks.quake(scope), checks.clause(sheet))
        )


def _state(sheet: Sheet, profile: Profile) -> None:
    inputs = profile.inputs
    lines = [_("For overall stability, the last layer has no bottom, and the wall weighs as much as soil.")]
    if inputs.water:
        lines.append(_("Pore pressure is hydrostatic on each side, and changes from one to the other under the wall."))
    if inputs.anchor:
        lines.append(_("The anchor gives no force: it is taken to lie within the sliding mass."))
    if inputs.piles:
        lines.append(_("Surfaces that pass between the piles are not checked."))
    if inputs.lateral_pressure:
        lines.append(_("The added pressure acts at the level of the excavation, which is on the safe side."))
    sheet.assume(joined(*lines, separator=" "))


def _materials(profile: Profile) -> list[Material]:
    found = []
    for layer in (soil.layer for soil in profile.soils):
        saturated = layer.values.get("saturated_unit_weight")
        gamma = layer.values.get("unit_weight") or layer.values["saturated_unit_weight"]
        found.append(Material(layer.title, gamma, None, layer.values["friction_angle"], saturated))
    return found


def _model(sheet: Sheet, profile: Profile, heights: float) -> Model:
    def number(symbol: str) -> float:
        return sheet[symbol].value if symbol in sheet else 0.0

    dig, toe, q = profile.H.value, number("L"), number("q")
    reach = heights * max(toe, number("D_g") / 2)
    left, right = -reach, max(reach, number("l_g") + reach / 2)
    tops = [[(left, -dig), (0.0, -dig), (0.0, 0.0), *checks.behind(sheet, (_THICKNESS, 0.0), right)]]
    tops += [[(left, -depth.value), (right, -depth.value)] for depth in profile.boundaries]
    soils = _materials(profile)
    body = Material(_("Wall"), soils[0].gamma, gamma_sat=soils[0].gamma_sat, rigid=True, fill="concrete")
    levels = [(x, -number(depth)) for x, depth in ((left, "z_wf"), (0.0, "z_wf"), (0.0, "z_w"), (right, "z_w"))]
    # Just behind the wall is the top, and just in front the excavation, where the force has the longer arm.
    pushing = LineLoad(-_THICKNESS / 10, number("p_h") * dig, -math.pi / 2)
    section = Section(
        [Layer(top, soil.soil) for top, soil in zip(tops, soils, strict=True)],
        floor=-number("D_g") if "D_g" in sheet else None,
        water=Water(list(dict.fromkeys(levels))) if profile.inputs.water else None,
        strip_loads=[StripLoad((_THICKNESS, right), (q, q), inertia=1.0)] if q else [],
        line_loads=[pushing] if pushing.force else [],
        zones=[Zone([(0.0, 0.0), (_THICKNESS, 0.0), (_THICKNESS, -toe), (0.0, -toe)], body.soil, enclosed=True)],
        water_unit_weight=number("gamma_w") or Section.water_unit_weight,
    )
    consulted = filter(None, map(sheet.get, ("H", "L", "beta", "q", "p_h", "z_w", "z_wf", "D_g", "l_g")))
    return Model(section, [*soils, body], sheet.get("gamma_w"), consulted=[*consulted, *profile.boundaries])
