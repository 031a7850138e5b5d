"""Each layer's design strength, and its horizontal coefficients."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

from calcdoc.calculations.embedded_wall.inputs import EmbeddedWall
from calcdoc.calculations.retaining import theories
from calcdoc.calculations.retaining.fill import Plane, Soil
from calcdoc.engine.formula import Value, constant
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _, joined
from calcdoc.methods import hamderi

_THEORIES = {"rankine": theories.rankine, "coulomb": theories.coulomb}
# Published tables for curved slip surfaces lie within about a tenth of Annex C.2.
_LEEWAY = 0.1


@dataclass(frozen=True, slots=True)
class Declared:
    """A layer's inputs, by field."""

    number: int
    suffix: str
    title: Words
    values: Mapping[str, Value]

    def about(self, description: Words) -> Words:
        return joined(description, ", ", _("layer {number}", number=self.number)) if self.suffix else description


@dataclass(frozen=True, slots=True)
class Strength:
    """A layer with its coefficients. `sides` is its soil under active and passive pressure, with design angles."""

    layer: Declared
    K_ax: Value
    K_px: Value
    sides: tuple[Soil, Soil] | None


def work(sheet: Sheet, inputs: EmbeddedWall, layers: list[Declared]) -> list[Strength]:
    active, passive = sheet.scope("active"), sheet.scope("passive")
    if any("friction_angle" in layer.values for layer in layers):
        sheet.heading(_("Earth pressure coefficients"))
        if inputs.coefficients != "rankine":
            theories.vertical_plane(sheet)
        if sheet.holds("beta > 0 deg"):
            passive.alias("beta", sheet.step("beta_p = 0 deg", "deg", _("Slope of the ground in front")))
    found = []
    for layer in layers:
        sides = _design_soil(sheet, inputs, layer) if "friction_angle" in layer.values else None
        if inputs.coefficients == "given":
            K_ax, K_px = layer.values["Kax"], layer.values["Kpx"]
            sheet.export(K_ax.symbol, K_ax)
            sheet.export(K_px.symbol, K_px)
            if sides:
                _compare(active, passive, sides, K_ax, K_px)
        else:
            assert sides
            K_ax = _horizontal(sheet, active, inputs.coefficients, sides[0], is_passive=False)
            K_px = _horizontal(sheet, passive, inputs.coefficients, sides[1], is_passive=True)
        found.append(Strength(layer, K_ax, K_px, sides))
    return found


def _design_soil(sheet: Sheet, inputs: EmbeddedWall, layer: Declared) -> tuple[Soil, Soil]:
    given, n = layer.values, layer.suffix
    phi = given["friction_angle"]
    fields = () if inputs.coefficients == "rankine" else ("wall_friction", "passive_wall_friction")
    deltas = {field: given[field] for field in fields if field in given}
    if inputs.design.factors_strength:
        formula = "phi/F" if inputs.design.factor_on == "angle" else "atan(tan(phi)/F)"
        design = sheet.step(f"phi_d{n} = {formula}", "deg", layer.about(_("Design friction angle")), phi=phi)
        for field, delta in deltas.items():
            symbol = "delta_d" if field == "wall_friction" else "delta_pd"
            description = layer.about(_("Design wall friction, in the same ratio to the friction angle"))
            deltas[field] = sheet.step(
                f"{symbol}{n} = phi_d*(delta/phi)", "deg", description, delta=delta, phi_d=design, phi=phi
            )
        phi = design
    soil = Soil(layer.number, n, layer.title, given["unit_weight"], phi, constant(0, "kPa"))
    behind = deltas.get("wall_friction")
    return replace(soil, wall_friction=behind), replace(soil, wall_friction=deltas.get("passive_wall_friction", behind))


def hamderi_active(sheet: Sheet, side: Sheet, soil: Soil) -> Value:
    delta = theories.wall_friction(side, Plane([soil], []), soil)
    description = soil.about(hamderi.ACTIVE.description)
    return sheet.apply(hamderi.ACTIVE, f"K_ax{soil.suffix}", description, phi=soil.friction_angle, delta=delta)


def annex_c(side: Sheet, soil: Soil, *, is_passive: bool) -> Value:
    """The coefficient of the pressure normal to the wall, which is the horizontal one."""
    plane = Plane([soil], [], is_passive=is_passive)
    theories.curved(side, plane, soil, f"K_{plane.letter}{soil.suffix}")
    return side[f"K_gamma{soil.suffix}"]


def _horizontal(sheet: Sheet, side: Sheet, theory: str, soil: Soil, *, is_passive: bool) -> Value:
    if theory == "hamderi" and not is_passive:
        return hamderi_active(sheet, side, soil)
    plane = Plane([soil], [], is_passive=is_passive)
    symbol = f"K_{plane.letter}x{soil.suffix}"
    description = soil.about(_("Horizontal passive coefficient") if is_passive else _("Horizontal active coefficient"))
    if theory not in _THEORIES:
        return sheet.step(f"{symbol} = K", "", description, K=annex_c(side, soil, is_passive=is_passive))
    found = _THEORIES[theory](side, plane, soil, f"K_{plane.letter}{soil.suffix}")
    return sheet.step(f"{symbol} = K*cos(delta)", "", description, K=found.K, delta=found.delta)


def _compare(active: Sheet, passive: Sheet, sides: tuple[Soil, Soil], K_ax: Value, K_px: Value) -> None:
    for side, soil, given, condition in (
        (active, sides[0], K_ax, f"K < {1 - _LEEWAY}*K_ref"),
        (passive, sides[1], K_px, f"K > {1 + _LEEWAY}*K_ref"),
    ):
        reference = annex_c(side, soil, is_passive=side is passive)
        if side.holds(condition, K=given, K_ref=reference):
            side.warn(
                _(
                    "The given {given} is more than a tenth on the unsafe side of {reference}, from EN 1997-1 Annex C.2.",
                    given=given.stated,
                    reference=reference.amount,
                )
            )
