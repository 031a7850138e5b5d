"""The static theories of earth pressure. Each gives a layer's coefficient and the direction of its thrust."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from calcdoc.calculations.retaining.fill import Plane, Soil, present
from calcdoc.engine.formula import Formula, Value, constant
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _
from calcdoc.methods import earth_pressure
from calcdoc.methods.sources import RANKINE

# An imposed coefficient within 2 % of the theory's is only that value rounded to two decimals.
_ROUNDED_BY_HAND = 0.98
NO_ANGLE = constant(0, "deg")


@dataclass(frozen=True, slots=True)
class Coefficient:
    """`delta` is the thrust's angle to the normal of the plane, and `angle` its angle below the horizontal."""

    K: Value
    delta: Value
    angle: Value


# Works one layer's coefficient under a given symbol.
Theory = Callable[[Sheet, Plane, Soil, str], Coefficient]


def coefficients(sheet: Sheet, plane: Plane, theory: Theory, symbol: str = "") -> list[Coefficient]:
    """The coefficient of each band. An imposed one replaces the theory's."""
    by_layer = {}
    for soil in plane.soils:
        found = theory(sheet, plane, soil, ("K_ref" if soil.Ka else symbol or f"K_{plane.letter}") + soil.suffix)
        if soil.Ka and sheet.holds(f"K < {_ROUNDED_BY_HAND}*K_ref", K=soil.Ka, K_ref=found.K):
            sheet.warn(
                _(
                    "The imposed {imposed} is below the theory's {theory}.",
                    imposed=soil.Ka.stated,
                    theory=found.K.amount,
                )
            )
        by_layer[soil.number] = Coefficient(soil.Ka or found.K, found.delta, found.angle)
    return [by_layer[band.soil.number] for band in plane.bands]


def _worked(sheet: Sheet, formula: Formula, soil: Soil, symbol: str, **operands: Value) -> Value:
    description = (
        _("{coefficient}, for comparison with the imposed one", coefficient=formula.description)
        if soil.Ka
        else formula.description
    )
    return sheet.apply(formula, symbol, soil.about(description), **present(**operands))


def vertical_plane(sheet: Sheet) -> None:
    """A wall's loaded plane is vertical, and says so only where a formula asks."""
    if "alpha" not in sheet:
        sheet.step("alpha = 0 deg", "deg", _("Angle of the loaded plane from the vertical"))


def wall_friction(sheet: Sheet, plane: Plane, soil: Soil) -> Value:
    """As given. By default, two thirds of φ under active pressure, and none under passive."""
    if soil.wall_friction or "delta_w" in sheet:
        return soil.wall_friction or sheet["delta_w"]
    symbol, description = f"delta{soil.suffix}", soil.about(_("Wall friction angle, by default"))
    if symbol in sheet:
        return sheet[symbol]
    if plane.is_passive:
        return sheet.step(f"{symbol} = 0 deg", "deg", description)
    return sheet.step(f"{symbol} = 2/3*phi", "deg", description, phi=soil.friction_angle)


def inclination(sheet: Sheet, plane: Plane, delta: Value, suffix: str) -> Value:
    """The thrust's angle below the horizontal. Passive thrust rises."""
    if not (sheet["alpha"].value or (plane.is_passive and delta.value)):
        return delta
    formula = f"omega{suffix} = alpha {'-' if plane.is_passive else '+'} delta"
    return sheet.step(formula, "deg", _("Angle of the thrust below the horizontal"), delta=delta)


def rankine(sheet: Sheet, plane: Plane, soil: Soil, symbol: str) -> Coefficient:
    if "delta" not in sheet:
        sheet.step("delta = beta", "deg", _("Angle of the thrust, parallel to the ground"), cite=RANKINE)
    formulas = earth_pressure.RANKINE_ACTIVE_LEVEL, earth_pressure.RANKINE_ACTIVE
    if plane.is_passive:
        formulas = earth_pressure.RANKINE_PASSIVE_LEVEL, earth_pressure.RANKINE_PASSIVE
    K = _worked(sheet, formulas[bool(sheet["beta"].value)], soil, symbol, phi=soil.friction_angle)
    return Coefficient(K, sheet["delta"], sheet["delta"])


def warn_of_plane_wedge(sheet: Sheet, plane: Plane, phi: Value, delta: Value) -> None:
    if plane.is_passive and sheet.holds("delta > phi/3", delta=delta, phi=phi):
        sheet.warn(
            _(
                "With wall friction above a third of $phi$, a plane wedge overestimates "
                "passive pressure. Prefer EN1997-C2."
            )
        )


def coulomb(sheet: Sheet, plane: Plane, soil: Soil, symbol: str) -> Coefficient:
    vertical_plane(sheet)
    phi, delta = soil.friction_angle, wall_friction(sheet, plane, soil)
    formula = earth_pressure.COULOMB_PASSIVE if plane.is_passive else earth_pressure.COULOMB_ACTIVE
    K = _worked(sheet, formula, soil, symbol, phi=phi, delta=delta)
    warn_of_plane_wedge(sheet, plane, phi, delta)
    return Coefficient(K, delta, inclination(sheet, plane, delta, soil.suffix))


def curved_normal(sheet: Sheet, plane: Plane, soil: Soil) -> tuple[Value, Value]:
    """EN 1997-1 Annex C.2, on a vertical plane: the coefficient of the normal pressure, and the wall friction."""
    n, delta = soil.suffix, wall_friction(sheet, plane, soil)
    phi, signed = soil.friction_angle, delta
    if not plane.is_passive:
        phi = sheet.step(
            f"phi_m{n} = -phi", "deg", soil.about(_("Friction angle, negative for active pressure")), phi=phi
        )
        signed = sheet.step(
            f"delta_m{n} = -delta", "deg", soil.about(_("Wall friction, negative for active pressure")), delta=delta
        )

    def worked(formula: Formula, **operands: Value) -> Value:
        return sheet.apply(formula, formula.symbol + n, soil.about(formula.description), **present(**operands))

    m_t = worked(earth_pressure.CURVED_AT_SURFACE, phi=phi)
    m_w = worked(earth_pressure.CURVED_AT_WALL, phi=phi, delta=signed)
    nu = worked(earth_pressure.CURVED_ROTATION, m_t=m_t, m_w=m_w)
    if nu.value < -1e-12:
        sheet.warn(
            _(
                "{rotation} is negative, so the coefficient of EN 1997-1 Annex C.2 is only approximate.",
                rotation=nu.stated,
            )
        )
    return worked(earth_pressure.CURVED_NORMAL, phi=phi, m_t=m_t, m_w=m_w, nu=nu), delta


def curved(sheet: Sheet, plane: Plane, soil: Soil, symbol: str) -> Coefficient:
    vertical_plane(sheet)
    normal, delta = curved_normal(sheet, plane, soil)
    description = soil.about(_("Coefficient of the whole pressure, at the angle of wall friction"))
    K = sheet.step(f"{symbol} = K/cos(delta)", "", description, K=normal, delta=delta)
    return Coefficient(K, delta, inclination(sheet, plane, delta, soil.suffix))


def at_rest(formula: Formula) -> Theory:
    """Horizontal pressure on a vertical plane under level ground."""

    def theory(sheet: Sheet, _plane: Plane, soil: Soil, symbol: str) -> Coefficient:
        operands = present(phi=soil.friction_angle if "phi" in formula.takes else None)
        return Coefficient(_worked(sheet, formula, soil, symbol, **operands), NO_ANGLE, NO_ANGLE)

    return theory


def surcharge_on_wedge(sheet: Sheet, formula: Formula = earth_pressure.SURCHARGE_ON_PLAN) -> None:
    """Let `q` stand, in this scope, for the surcharge as a wedge feels it, where the two differ."""
    is_per_plan = formula is earth_pressure.SURCHARGE_ON_PLAN
    if sheet["q"].value and sheet["beta"].value and (sheet["alpha"].value or not is_per_plan):
        sheet.alias("q", sheet.apply(formula))
