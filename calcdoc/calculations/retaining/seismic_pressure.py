"""Seismic coefficients and active pressure to TBDY 2018, on the vertical plane through the heel."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from calcdoc.calculations.retaining import static_pressure
from calcdoc.calculations.retaining.design_inputs import WallInputs
from calcdoc.calculations.retaining.fill import Band, Soil, present
from calcdoc.calculations.retaining.ground_inputs import Seismic
from calcdoc.calculations.retaining.loads import Diagram, Load, Ordinate, Thrust, add, height_on, numbered, resultant
from calcdoc.calculations.retaining.static_pressure import Coefficient, Pressure
from calcdoc.engine.arithmetic import holds
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Maths, Words, _
from calcdoc.methods.sources import TBDY2018, equation
from calcdoc.methods.tbdy2018 import site, walls


@dataclass(frozen=True, slots=True)
class StaticPart:
    """What both signs of kv share: the static pressure, each layer's Kas, and each band's ½γH² + qH."""

    pressure: Pressure
    by_layer: Mapping[int, Coefficient]
    areas: list[Value]
    heights: list[Value]


def ground_motion(sheet: Sheet, seismic: Seismic) -> None:
    """SDS, kh and kv, and the movement that r presumes."""
    if seismic.Ss and seismic.site_class:
        description = _("Short-period site factor, class {site}", site=seismic.site_class)
        rows = list(zip(site.S_S, site.F_S[seismic.site_class], strict=True))
        sheet.lookup(
            "F_S", sheet["S_S"], rows, "", description, hold_ends=True, name="Fs", cite=site.SHORT_PERIOD_TABLE
        )
        sheet.apply(site.S_DS, name="SDS")
    if seismic.S1 and seismic.site_class:
        description = _("One-second site factor, class {site}", site=seismic.site_class)
        rows = list(zip(site.S_1, site.F_1[seismic.site_class], strict=True))
        sheet.lookup("F_1", sheet["S_1"], rows, "", description, hold_ends=True, name="F1", cite=site.ONE_SECOND_TABLE)
        sheet.apply(site.S_D1, name="SD1")
    sheet.apply(walls.K_H, name="kh")
    sheet.apply(walls.K_V, name="kv")
    if movement := walls.MOVEMENT[seismic.r.value]:
        description = _("Movement that the wall must be free to make")
        allowed = sheet.step(f"d_r = {movement} mm*S_DS", "mm", description, name="movement", cite=walls.R_TABLE)
        sheet.assume(
            _(
                "With {r}, the wall must be free to move {movement} in the earthquake.",
                r=sheet["r"].stated,
                movement=allowed.amount,
            ),
            cite=walls.R_TABLE,
        )
    else:
        sheet.assume(
            _("With {r}, no permanent movement of the wall is presumed.", r=sheet["r"].stated), cite=walls.R_TABLE
        )


def static_part(
    sheet: Sheet, inputs: WallInputs, bands: list[Band], static: Pressure, by_layer: Mapping[int, Coefficient]
) -> StaticPart:
    """The static pressure serves as it is, unless it rests on something that the code's formula does not allow."""
    sheet.step("psi = 90 deg", "deg", _("Angle of the loaded plane from the horizontal"))
    soils = list({band.soil.number: band.soil for band in bands}.values())
    too_steep = [
        soil for soil in soils if holds(by_layer[soil.number].angle.value, ">", 2 / 3 * soil.friction_angle.value)
    ]
    if inputs.backfill.is_cohesive or too_steep or any(soil.Ka for soil in soils):
        sheet.paragraph(
            _(
                "The static part is worked again with the code's coefficient, which takes no cohesion and limits the "
                "angle of the thrust. An imposed coefficient is kept where it is the larger."
            )
        )
        by_layer = {
            soil.number: _code_coefficient(sheet, soil, by_layer[soil.number].angle, soil in too_steep)
            for soil in soils
        }
        used = {soil.number: _no_less_than_imposed(sheet, soil, by_layer[soil.number]) for soil in soils}
        static = static_pressure.frictional(sheet, bands, used, inputs.options)
    else:
        sheet.paragraph(
            _(
                "The static part is the static thrust found above: at {angle} the code's coefficient equals it.",
                angle=Maths("theta == 0"),
            )
        )
    areas = [_area(sheet, band) for band in bands]
    if inputs.seismic and inputs.seismic.increment_at == "static":
        return StaticPart(static, by_layer, areas, [_centroid(sheet, band) for band in bands])
    middle = sheet.step("y_E = H_v/2", "m", _("Height of the seismic increment"), cite=TBDY2018.at("16.12.2.8"))
    return StaticPart(static, by_layer, areas, [middle])


def _code_coefficient(sheet: Sheet, soil: Soil, angle: Value, is_too_steep: bool) -> Coefficient:
    phi = soil.friction_angle
    if is_too_steep:
        description = soil.about(_("Angle of the thrust in an earthquake"))
        cite = TBDY2018.at("16.12.2.9")
        angle = sheet.step(
            f"delta_E{soil.suffix} = min(delta, 2/3*phi)", "deg", description, cite=cite, delta=angle, phi=phi
        )
    formula = walls.ACTIVE_STATIC
    return Coefficient(
        sheet.apply(formula, f"K_as{soil.suffix}", soil.about(formula.description), phi=phi, delta=angle), angle
    )


def _no_less_than_imposed(sheet: Sheet, soil: Soil, code: Coefficient) -> Coefficient:
    if not soil.Ka:
        return code
    description = soil.about(_("Coefficient of the static part"))
    return Coefficient(
        sheet.step(f"K_s{soil.suffix} = max(K_a, K)", "", description, K_a=soil.Ka, K=code.K), code.angle
    )


def _area(sheet: Sheet, band: Band) -> Value:
    return sheet.step(
        f"S{band.suffix} = 1/2*gamma*h^2 + " + ("(sigma + q)*h" if band.stress_top else "q*h"),
        "kN/m",
        band.about(_("Area of the vertical stress diagram")),
        cite=equation(TBDY2018, "16.23"),
        gamma=band.effective_weight,
        h=band.height,
        **present(sigma=band.stress_top),
    )


def _centroid(sheet: Sheet, band: Band) -> Value:
    arm = (
        "h*(2*sigma_t + sigma_b + 3*q)/(3*(sigma_t + sigma_b + 2*q))"
        if band.stress_top
        else "h*(sigma_b + 3*q)/(3*(sigma_b + 2*q))"
    )
    stresses = present(sigma_t=band.stress_top, sigma_b=band.stress_bottom)
    return height_on(sheet, f"y_S{band.suffix}", band, arm, _("Height of the seismic increment"), **stresses)


def increment(
    sheet: Sheet, inputs: WallInputs, bands: list[Band], part: StaticPart, sign: str, label: Words
) -> Diagram:
    """The seismic increment for one sign of kv: the total thrust less its static part."""
    sheet.step(f"f_v = 1 {sign} k_v", "", _("Factor on weights for the vertical acceleration"))
    if not all(band.is_submerged for band in bands):
        sheet.apply(walls.THETA)
    at_mid_height = inputs.seismic is not None and inputs.seismic.increment_at == "mid-height"
    thrusts = []
    for index, (band, area) in enumerate(zip(bands, part.areas, strict=True)):
        static = part.by_layer[band.soil.number]
        force = _band_increment(sheet, inputs, band, static, area)
        thrusts.append(Thrust(force, static.angle, None if at_mid_height else part.heights[index]))
    forces = [thrust.force for thrust in thrusts]
    load = resultant(
        sheet,
        Load("increment", label, "seismic"),
        "DeltaP_E",
        thrusts,
        counts_vertical=inputs.options.vertical_thrust,
        y=part.heights[0] if at_mid_height else None,
    )
    add(
        sheet,
        "P_E",
        "kN/m",
        _("Thrust of soil and surcharge in the earthquake"),
        [part.pressure.total, *forces],
        name="P_total",
    )
    if not at_mid_height:
        return Diagram(load, _like_the_static_diagram(sheet, bands, part.areas, forces))
    terms = numbered("P", forces)
    spread = sheet.step(
        f"Deltap = ({' + '.join(terms)})/H_v", "kPa", _("Seismic increment as a uniform pressure"), **terms
    )
    return Diagram(load, (Ordinate(sheet["H_v"].value, spread.value), Ordinate(0.0, spread.value, spread)))


def _band_increment(sheet: Sheet, inputs: WallInputs, band: Band, static: Coefficient, area: Value) -> Value:
    n, phi = band.suffix, band.soil.friction_angle
    if band.is_submerged:
        is_pervious = inputs.water is not None and inputs.water.permeability == "pervious"
        weights = {
            "gamma": band.soil.unit_weight if is_pervious else band.total_weight,
            "gamma'": band.effective_weight,
        }
        formula = walls.THETA_SUBMERGED
        theta = sheet.apply(formula, f"theta_w{n}", band.about(formula.description), **present(**weights))
    else:
        theta = sheet["theta"]
    angles = present(phi=phi, theta=theta, delta=static.angle)
    term = sheet.apply(walls.ACTIVE_TERM, f"A{n}", band.about(walls.ACTIVE_TERM.description), **angles)
    K = sheet.apply(walls.ACTIVE, f"K_at{n}", band.about(walls.ACTIVE.description), A=term, **angles)
    if holds(sheet["beta"].value + theta.value, ">", phi.value):
        sheet.warn(
            _(
                "{angle} and {slope} together exceed {friction}, so the fill itself cannot stand in this earthquake. "
                "The second branch of TBDY 2018 Eq. 16.24 is used; check the stability of the slope.",
                angle=theta.stated,
                slope=sheet["beta"].stated,
                friction=phi.stated,
            )
        )
    description = band.about(_("Dynamic part of the coefficient, for information"))
    sheet.step(f"K_ad{n} = K_t - K_s", "", description, cite=TBDY2018.at("16.12.2.7"), K_t=K, K_s=static.K)
    total = sheet.apply(walls.THRUST, f"P_t{n}", band.about(walls.THRUST.description), K=K, S=area)
    return sheet.step(f"DeltaP_E{n} = P - K*S", "kN/m", band.about(_("Seismic increment")), P=total, K=static.K, S=area)


def _like_the_static_diagram(
    sheet: Sheet, bands: list[Band], areas: list[Value], forces: list[Value]
) -> tuple[Ordinate, ...]:
    ordinates = []
    for band, area, force in zip(bands, areas, forces, strict=True):
        for level, stress in ((band.top.value, band.stress_top), (band.floor, band.stress_bottom)):
            vertical = (stress.value if stress else 0.0) + sheet["q"].value
            ordinates.append(Ordinate(level, force.value / area.value * vertical))
    return tuple(ordinates)
