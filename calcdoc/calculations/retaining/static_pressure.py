"""Static active pressure on the vertical plane through the heel."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from calcdoc.calculations.retaining.design_inputs import Options
from calcdoc.calculations.retaining.fill import TOUCHING, Band, Soil, present
from calcdoc.calculations.retaining.loads import Diagram, Load, Ordinate, Thrust, add, height_on, resultant
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _
from calcdoc.methods import earth_pressure
from calcdoc.methods.sources import BELL, RANKINE

_AT_TOP, _AT_BOTTOM = _("Soil pressure at the top"), _("Soil pressure at the bottom")
_SOIL_THRUST, _SOIL_HEIGHT = _("Soil thrust"), _("Height of the soil thrust")
# An imposed coefficient within 2 % of the theory's is only that value rounded to two decimals.
_ROUNDED_BY_HAND = 0.98
_TRAPEZOID = "h*(2*p_t + p_b)/(3*(p_t + p_b))"


@dataclass(frozen=True, slots=True)
class Coefficient:
    """A layer's active coefficient, and the angle of its thrust below the horizontal."""

    K: Value
    angle: Value


@dataclass(frozen=True, slots=True)
class Pressure:
    """Diagrams with their resultants, and the sum of the soil's and the surcharge's thrusts."""

    diagrams: list[Diagram]
    total: Value
    crack: Value | None = None


def coefficients(sheet: Sheet, soils: list[Soil], options: Options) -> dict[int, Coefficient]:
    """Each layer's coefficient, by layer number."""
    found = {}
    is_coulomb = options.earth_pressure == "coulomb"
    if is_coulomb:
        sheet.step("alpha = 0 deg", "deg", _("Angle of the loaded plane from the vertical"))
        formula = earth_pressure.COULOMB_ACTIVE
    else:
        sheet.step("delta = beta", "deg", _("Angle of the thrust, parallel to the ground"), cite=RANKINE)
        formula = earth_pressure.RANKINE_ACTIVE if sheet["beta"].value else earth_pressure.RANKINE_ACTIVE_LEVEL
    for soil in soils:
        phi, angle = soil.friction_angle, soil.wall_friction if is_coulomb else sheet["delta"]
        description = soil.about(_("Wall friction angle, by default"))
        angle = angle or sheet.step(f"delta{soil.suffix} = 2/3*phi", "deg", description, phi=phi)
        operands = present(phi=phi, delta=angle if is_coulomb else None)
        if soil.Ka:
            description = soil.about(_("The theory's coefficient, for comparison with the imposed one"))
            _compare(sheet, soil.Ka, sheet.apply(formula, f"K_ref{soil.suffix}", description, **operands))
        K = soil.Ka or sheet.apply(formula, f"K_a{soil.suffix}", soil.about(formula.description), **operands)
        found[soil.number] = Coefficient(K, angle)
    return found


def _compare(sheet: Sheet, imposed: Value, theory: Value) -> None:
    if imposed.value < _ROUNDED_BY_HAND * theory.value:
        text = _("The imposed {imposed} is below the theory's {theory}.", imposed=imposed.stated, theory=theory.amount)
        sheet.warn(text)


def frictional(sheet: Sheet, bands: list[Band], by_layer: Mapping[int, Coefficient], options: Options) -> Pressure:
    """The soil's diagram and the surcharge's, with no cohesion."""
    parts = [(Load("soil", _SOIL_THRUST, "earth"), "P_a", _soil)]
    if sheet["q"].value:
        parts.append((Load("surcharge", _("Surcharge thrust"), "surcharge"), "P_q", _surcharge))
    diagrams, forces = [], []
    for template, symbol, work in parts:
        worked = [work(sheet, band, by_layer[band.soil.number]) for band in bands]
        thrusts = [thrust for thrust, _ordinates in worked]
        load = resultant(sheet, template, symbol, thrusts, counts_vertical=options.vertical_thrust)
        diagrams.append(Diagram(load, tuple(point for _thrust, ordinates in worked for point in ordinates)))
        forces += [thrust.force for thrust in thrusts]
    return Pressure(diagrams, _total(sheet, forces))


def _total(sheet: Sheet, forces: list[Value]) -> Value:
    return add(sheet, "P_s", "kN/m", _("Static thrust of soil and surcharge"), forces, name="P_total")


def _ends(band: Band, top: Value | None, bottom: Value) -> list[Ordinate]:
    return [Ordinate(band.top.value, top.value if top else 0.0, top), Ordinate(band.floor, bottom.value, bottom)]


def _soil(sheet: Sheet, band: Band, coefficient: Coefficient) -> tuple[Thrust, list[Ordinate]]:
    K, n = coefficient.K, band.suffix
    top = None
    if band.stress_top:
        top = sheet.step(f"p_t{n} = K*sigma", "kPa", band.about(_AT_TOP), K=K, sigma=band.stress_top)
    bottom = sheet.step(f"p_b{n} = K*sigma", "kPa", band.about(_AT_BOTTOM), K=K, sigma=band.stress_bottom)
    ends = present(p_t=top, p_b=bottom)
    area = "(p_t + p_b)/2*h" if top else "1/2*p_b*h"
    force = sheet.step(f"P_a{n} = {area}", "kN/m", band.about(_SOIL_THRUST), h=band.height, **ends)
    y = height_on(sheet, f"y_a{n}", band, _TRAPEZOID if top else "h/3", _SOIL_HEIGHT, **(ends if top else {}))
    return Thrust(force, coefficient.angle, y), _ends(band, top, bottom)


def _surcharge(sheet: Sheet, band: Band, coefficient: Coefficient) -> tuple[Thrust, list[Ordinate]]:
    n = band.suffix
    pressure = sheet.step(f"p_q{n} = K*q", "kPa", band.about(_("Pressure from the surcharge")), K=coefficient.K)
    force = sheet.step(f"P_q{n} = p*h", "kN/m", band.about(_("Surcharge thrust")), p=pressure, h=band.height)
    y = height_on(sheet, f"y_q{n}", band, "h/2", _("Height of the surcharge thrust"))
    ordinates = [Ordinate(band.top.value, pressure.value), Ordinate(band.floor, pressure.value, pressure)]
    return Thrust(force, coefficient.angle, y), ordinates


def cohesive(sheet: Sheet, bands: list[Band], by_layer: Mapping[int, Coefficient], options: Options) -> Pressure:
    """One diagram for soil and surcharge together, since the surcharge closes part of the tension crack."""
    thrusts, ordinates, cracked = [], [], []
    is_open = True
    for band in bands:
        coefficient = by_layer[band.soil.number]
        top, bottom = _cohesive_ordinates(sheet, band, coefficient.K)
        n, ends = band.suffix, present(p_t=top, p_b=bottom)
        tension = sheet.step(
            f"h_t{n} = 0 m if p_t >= 0 else h if p_b <= 0 else h*p_t/(p_t - p_b)",
            "m",
            band.about(_("Height in tension, which carries no pressure")),
            h=band.height,
            **ends,
        )
        if is_open and tension.value:
            cracked.append(tension)
        is_open = is_open and bottom.value <= 0
        ordinates.append(Ordinate(band.top.value, max(top.value, 0), top if top.value > 0 else None))
        if top.value < 0:
            ordinates.append(Ordinate(band.top.value - tension.value, 0.0))
        ordinates.append(Ordinate(band.floor, max(bottom.value, 0), bottom if bottom.value > 0 else None))
        if bottom.value <= 0:
            continue
        loaded = present(p_b=bottom, h_t=tension) if top.value < 0 else ends
        area = "1/2*p_b*(h - h_t)" if top.value < 0 else "(p_t + p_b)/2*h"
        force = sheet.step(f"P_a{n} = {area}", "kN/m", band.about(_SOIL_THRUST), h=band.height, **loaded)
        arm, operands = ("(h - h_t)/3", present(h_t=tension)) if top.value < 0 else (_TRAPEZOID, ends)
        thrusts.append(
            Thrust(force, coefficient.angle, height_on(sheet, f"y_a{n}", band, arm, _SOIL_HEIGHT, **operands))
        )
    diagrams = []
    if thrusts:
        template = Load("soil", _SOIL_THRUST, "earth")
        if sheet["q"].value:
            template = Load("soil", _("Soil and surcharge thrust"), "earth-and-surcharge")
        load = resultant(sheet, template, "P_a", thrusts, counts_vertical=options.vertical_thrust)
        diagrams.append(Diagram(load, tuple(ordinates)))
    total = _total(sheet, [thrust.force for thrust in thrusts])
    crack = add(sheet, "z_c", "m", _("Depth of the tension crack"), cracked, name="crack_depth") if cracked else None
    if crack and crack.value > TOUCHING and options.water_in_crack:
        diagrams.append(_crack_water(sheet, crack))
    return Pressure(diagrams, total, crack)


def _cohesive_ordinates(sheet: Sheet, band: Band, K: Value) -> tuple[Value, Value]:
    formula, n = earth_pressure.COHESIVE_ACTIVE_PRESSURE, band.suffix
    operands = present(K_a=K, c=band.soil.cohesion)
    if band.stress_top:
        top = sheet.apply(formula, f"p_t{n}", band.about(_AT_TOP), sigma_v=band.stress_top, **operands)
    else:
        top = sheet.step(f"p_t{n} = K_a*q - 2*c*sqrt(K_a)", "kPa", band.about(_AT_TOP), cite=BELL, **operands)
    return top, sheet.apply(formula, f"p_b{n}", band.about(_AT_BOTTOM), sigma_v=band.stress_bottom, **operands)


def _crack_water(sheet: Sheet, crack: Value) -> Diagram:
    if "gamma_w" not in sheet:
        sheet.step("gamma_w = 9.81 kN/m^3", "kN/m^3", _("Unit weight of water"))
    label = _("Water in the crack")
    pressure = sheet.step("u_c = gamma_w*z_c", "kPa", _("Water pressure at the tip of the crack"))
    force = sheet.apply(earth_pressure.HYDROSTATIC_FORCE, "P_c", label, h_w=crack)
    y = sheet.step("y_c = H_v - 2/3*z_c", "m", _("{load}: height of the resultant", load=label))
    top = sheet["H_v"].value
    ordinates = (Ordinate(top, 0.0), Ordinate(top - crack.value, pressure.value, pressure))
    return Diagram(Load("crack_water", label, "water", horizontal=force, y=y), ordinates)
