"""The overall stability of a wall on a spread base: which situations there are, and their seismic coefficients."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from calcdoc.calculations.kinds import Misfits
from calcdoc.calculations.overall import checks, spread_section
from calcdoc.calculations.overall.checks import Case
from calcdoc.calculations.overall.inputs import KEY, TITLE, UnderBase, deeper_than
from calcdoc.calculations.overall.spread_section import Ground, Stratum
from calcdoc.calculations.retaining import bearing_checks
from calcdoc.calculations.retaining.design_inputs import WallInputs
from calcdoc.calculations.retaining.wall import Wall
from calcdoc.calculations.slope.model import Quake
from calcdoc.engine.record import Citation
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _, joined


def write(sheet: Sheet, static: Sheet, inputs: WallInputs, options: UnderBase, wall: Wall) -> None:
    """`static` is the scope of the wall's static pressure, which has found any tension crack."""
    if options.floor_depth and "d_k" in sheet and options.floor_depth.value <= sheet["d_k"].value:
        raise Misfits(((KEY, "floor_depth"), deeper_than(options.floor_depth, sheet["d_k"].value)))
    checks.state(sheet, options)
    strata = _strata(sheet, options)
    _state(sheet, inputs, wall, strata)
    scope = sheet.scope("overall")
    is_cohesive = inputs.backfill.is_cohesive and inputs.options.earth_pressure != "at-rest"
    ground = Ground(strata, False, is_cohesive, static.get("z_c"), static["gamma_w"] if "P_c" in static else None)
    may_unload = wall.surcharge is not None and not inputs.options.surcharge_on_heel
    verify = partial(_verify, scope, options, wall, may_unload)
    checks.draw_section(scope, partial(spread_section.model, sheet, wall, ground))
    verify(ground, "static", _("Static"))
    is_shaken = inputs.seismic or options.has_quake
    counts_cohesion = inputs.seismic and inputs.seismic.model.counts_cohesion
    if is_cohesive and (is_shaken or inputs.yield_coefficient) and not counts_cohesion:
        sheet.assume(_("In the earthquake the fill has no cohesion, and so no tension crack."))
        ground = Ground(strata, False, False)
    if is_shaken:
        if not inputs.seismic:
            sheet.warn(_("Only overall stability is checked in the earthquake. The wall's own checks are static."))
        verify(ground, "seismic", _("Earthquake"), _quake(scope, inputs, options), checks.clause(sheet))
    if inputs.yield_coefficient and sheet.holds("k_y > 0"):
        _at_yield(scope, options, wall, ground)


def _at_yield(sheet: Sheet, options: UnderBase, wall: Wall, ground: Ground) -> None:
    """The wall's k_y governs its movement only if the ground still stands at that coefficient."""
    title, quake = _("At the yield coefficient"), Quake(sheet["k_y"])
    grounds = [replace(ground, is_undrained=each) for each in ((False, True) if _has_both(ground.strata) else (False,))]
    cases = [Case("yield", title, partial(spread_section.model, sheet, wall, each), quake) for each in grounds]
    found = min(checks.least(sheet, options, case) for case in cases)
    sheet.heading(joined(TITLE, ": ", title))
    description = _("Factor of safety at $k_y$, from a search of its own")
    sheet.searched("F_y", found, "", description, name="FS_at_ky", digits=4)
    if sheet.holds("F_y >= 1"):
        sheet.paragraph(_("The wall slides on its base before the ground fails beneath it."))
        return
    text = _(
        "The ground fails beneath the wall before the wall slides on its base. A displacement that is worked from "
        "$k_y$ is too small: enter the section as a slope, and take that slope's yield coefficient."
    )
    sheet.paragraph(text)
    sheet.warn(text)


def _has_both(strata: Sequence[Stratum]) -> bool:
    return any(stratum.phi and stratum.c_u for stratum in strata)


def _verify(
    sheet: Sheet,
    options: UnderBase,
    wall: Wall,
    may_unload: bool,
    drained: Ground,
    name: str,
    title: Words,
    quake: Quake | None = None,
    cite: Citation | None = None,
) -> None:
    """Ground that has both strengths is checked with each."""
    grounds = [(name, title, drained)]
    if _has_both(drained.strata):
        undrained = replace(drained, is_undrained=True)
        grounds.append((f"{name}_undrained", _("{situation}, undrained", situation=title), undrained))
    for each, label, ground in grounds:
        loaded = partial(spread_section.model, sheet, wall, ground)
        unloaded = partial(spread_section.model, sheet, wall, replace(ground, is_heel_loaded=False))
        checks.verify(sheet, options, Case(each, label, loaded, quake, cite, unloaded if may_unload else None))


def _strata(sheet: Sheet, options: UnderBase) -> list[Stratum]:
    phi = sheet["phi_f"] if bearing_checks.is_drained(sheet) else None
    c_u = bearing_checks.undrained_strength(sheet)
    strata = [Stratum(_("Foundation soil"), None, sheet["gamma_f"], phi, sheet.get("c_f"), c_u)]
    for n in range(1, len(options.layers) + 1):
        strength = sheet.get(f"phi_g_{n}"), sheet.get(f"c_d_{n}"), sheet.get(f"c_ud_{n}")
        strata.append(Stratum(options.title(n), sheet[f"D_d_{n}"], sheet[f"gamma_d_{n}"], *strength))
    return strata


def _state(sheet: Sheet, inputs: WallInputs, wall: Wall, strata: list[Stratum]) -> None:
    lines: list[Words] = [
        _("For overall stability, the fill ends at the level of the base, and the ground under it is in level layers.")
    ]
    if not (inputs.front and inputs.front.friction_angle):
        lines.append(_("The soil in front has the strength of the foundation soil."))
    if inputs.water:
        lines.append(_("Pore pressure is hydrostatic on each side, and changes from one to the other under the wall."))
    else:
        lines.append(_("No slip surface reaches the water table."))
    if inputs.backfill.surcharge.value or inputs.loads:
        lines.append(_("Loads on the fill have inertia in an earthquake."))
    if wall.surcharge and not inputs.options.surcharge_on_heel:
        lines.append(_("They are tried both on and off the heel, and the worse is worked."))
    if len(strata) > 1:
        lines.append(_("The deeper layers play no part in the check of bearing."))
    is_circular = inputs.overall_stability and inputs.overall_stability.search == "circular"
    if is_circular and any(stratum.c_u for stratum in strata):
        text = _(
            "Only circles are searched. A surface that runs along the undrained layer can have a much lower factor: "
            "try search: non-circular too."
        )
        sheet.warn(text)
    elif is_circular and len(strata) > 1:
        lines.append(_("A thin weak layer can give a lower factor on a surface that is not a circle."))
    if "W_r" in sheet:
        lines.append(_("The ribs are a line load."))
    if _has_both(strata):
        lines.append(_("Ground that has both a drained and an undrained strength is checked with each."))
    sheet.assume(joined(*lines, separator=" "))


def _quake(sheet: Sheet, inputs: WallInputs, options: UnderBase) -> Quake:
    if options.has_quake or inputs.is_tbdy:
        return checks.quake(sheet)
    sheet.assume(_("For overall stability, the sliding mass takes the wall's own seismic coefficients."))
    return Quake(sheet["k_h"], sheet["k_v"] if inputs.seismic and inputs.seismic.model.signs else None)
