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
    K_px: Value | None
    sides: tuple[Soil, Soil] | None


def work(sheet: Sheet, inputs: EmbeddedWall, layers: list[Declared], buried: list[bool]) -> list[Strength]:
    """`buried` says of each layer whether it reaches below the excavation, and so needs a passive coefficient."""
    if any("friction_angle" in layer.values for layer in layers):
        sheet.heading(_("Earth pressure coefficients"))
        if inputs.coefficients == "coulomb":
            theories.vertical_plane(sheet)
    sides = [_design_soil(sheet, inputs, layer) if "friction_angle" in layer.values else None for layer in layers]
    active, passive = sheet.scope("active"), sheet.scope("passive")

    def coefficient(layer: Declared, soils: tuple[Soil, Soil] | None, *, is_passive: bool) -> Value:
        side, soil = passive if is_passive else active, soils[is_passive] if soils else None
        if soil and inputs.coefficients != "given":
            return _horizontal(sheet, side, inputs.coefficients, soil, is_passive=is_passive)
        given = layer.values["Kpx" if is_passive else "Kax"]
        sheet.export(given.symbol, given)
        if soil:
            _compare(side, soil, given, is_passive=is_passive)
        return given

    if any(sides):
        sheet.heading(_("Behind the wall"), 2)
    behind = [coefficient(layer, soils, is_passive=False) for layer, soils in zip(layers, sides, strict=True)]
    if any(soils and is_buried for soils, is_buried in zip(sides, buried, strict=True)):
        sheet.heading(_("In front of the wall"), 2)
        if sheet.holds("beta > 0 deg"):
            passive.alias("beta", sheet.step("beta_p = 0 deg", "deg", _("Slope of the ground in front")))
    found = []
    for layer, soils, K_ax, is_buried in zip(layers, sides, behind, buried, strict=True):
        if not is_buried:
            sheet.omit(f"K_px{layer.suffix}", _("The layer lies wholly above the excavation."))
        found.append(Strength(layer, K_ax, coefficient(layer, soils, is_passive=True) if is_buried else None, soils))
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
    soil = Soil(
        layer.number,
        n,
        layer.title,
        given.get("unit_weight") or given["saturated_unit_weight"],
        phi,
        constant(0, "kPa"),
    )
    behind = deltas.get("wall_friction")
    return replace(soil, wall_friction=behind), replace(soil, wall_friction=deltas.get("passive_wall_friction", behind))


def hamderi_active(sheet: Sheet, side: Sheet, soil: Soil) -> Value:
    delta = theories.wall_friction(side, Plane([soil], []), soil)
    description = soil.about(hamderi.ACTIVE.description)
    return sheet.apply(hamderi.ACTIVE, f"K_ax{soil.suffix}", description, phi=soil.friction_angle, delta=delta)


def annex_c(side: Sheet, soil: Soil, *, is_passive: bool) -> Value:
    """The coefficient of the pressure normal to the wall, which is the horizontal one."""
    return theories.curved_normal(side, Plane([soil], [], is_passive=is_passive), soil)[0]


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


def _compare(side: Sheet, soil: Soil, given: Value, *, is_passive: bool) -> None:
    reference = annex_c(side, soil, is_passive=is_passive)
    if side.holds(f"K > {1 + _LEEWAY}*K_ref" if is_passive else f"K < {1 - _LEEWAY}*K_ref", K=given, K_ref=reference):
        text = _(
            "The given {given} is more than a tenth on the unsafe side of {reference}, from EN 1997-1 Annex C.2.",
            given=given.stated,
            reference=reference.amount,
        )
        side.warn(text)
