"""Inputs that describe the ground: the fill, the water, the soil in front and below, and the earthquake."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from calcdoc.calculations.measures import Given, Range, default
from calcdoc.calculations.model import Inputs, Measure, Name, Objection, Option, Switch
from calcdoc.engine import digits
from calcdoc.engine.arithmetic import holds, total
from calcdoc.engine.text import Amount, Text, _

MAX_LAYERS = 50

LENGTH = Range("m", 0, 40, unusual=0.04)
LEVEL = Range("m", -100, 40, unusual=0.04)
SOIL_WEIGHT = Range("kN/m^3", 3, 30)
FRICTION = Range("deg", 0, 55, least=2)
COHESION = Range("kPa", 0, 2000, unusual=0.5)


def shown(given: Given | float, unit: str = "m") -> Amount:
    value = given.value if isinstance(given, Given) else given
    return Amount(digits.significant(value, digits.given_digits(value)), unit)


def no_effect(unless: str) -> Text:
    return _("This has no effect without {other}. Add that, or remove this.", other=unless)


def exceeds(found: Given, limit: Given, other: str, unit: str = "m") -> Text:
    return _(
        "Found {found}; it cannot exceed {other}, {limit}.",
        found=shown(found, unit),
        other=other,
        limit=shown(limit, unit),
    )


class Layer(Inputs):
    name: Name = ""
    thickness: Annotated[
        Given | None, Measure("d", _("Thickness at the wall"), Range("m", 0.001, 100, unusual=0.04))
    ] = None
    unit_weight: Annotated[Given, Measure("gamma", _("Unit weight"), SOIL_WEIGHT)]
    saturated_unit_weight: Annotated[
        Given | None, Measure("gamma_sat", _("Saturated unit weight"), Range("kN/m^3", 11, 30))
    ] = None
    friction_angle: Annotated[Given, Measure("phi", _("Friction angle"), FRICTION)]
    cohesion: Annotated[Given, Measure("c", _("Cohesion"), COHESION)] = default(0)
    wall_friction: Annotated[Given | None, Measure("delta", _("Wall friction angle"), FRICTION)] = None
    Ka: Annotated[Given | None, Measure("K_a", _("Imposed active coefficient"), Range("", 0.05, 1.5))] = None

    def objections(self) -> Iterator[Objection]:
        if self.wall_friction and self.wall_friction.value > self.friction_angle.value:
            yield "wall_friction", exceeds(self.wall_friction, self.friction_angle, "friction_angle", "deg")
        if self.saturated_unit_weight and self.unit_weight.value > self.saturated_unit_weight.value:
            yield (
                "unit_weight",
                exceeds(self.unit_weight, self.saturated_unit_weight, "saturated_unit_weight", "kN/m^3"),
            )


class Backfill(Inputs):
    slope: Annotated[Given, Measure("beta", _("Slope of the fill, rising from the wall"), Range("deg", 0, 55))] = (
        default(0)
    )
    surcharge: Annotated[Given, Measure("q", _("Uniform surcharge"), Range("kPa", 0, 500, unusual=0.5))] = default(0)
    layers: Annotated[list[Layer], Field(min_length=1, max_length=MAX_LAYERS)]

    def objections(self) -> Iterator[Objection]:
        for number, layer in enumerate(self.layers, 1):
            if number < len(self.layers) and not layer.thickness:
                yield f"layers.{number}.thickness", _("This is missing. Every layer but the last has a thickness.")
            if holds(abs(self.slope.value), ">", layer.friction_angle.value):
                yield "slope", exceeds(self.slope, layer.friction_angle, f"layers.{number}.friction_angle", "deg")

    def against(self, height: float, water: Groundwater | None) -> Iterator[Objection]:
        """What is wrong with these layers behind a wall of this height. Keys are from the calculation."""
        top, level = height, max(water.level.value, 0) if water else 0.0
        for number, layer in enumerate(self.layers, 1):
            key = f"backfill.layers.{number}"
            bottom = total((top, -layer.thickness.value)) if layer.thickness else 0.0
            if top <= 1e-9:
                yield key, _("This layer lies wholly below the base. Check the thicknesses above it, or remove it.")
            elif number == len(self.layers) and bottom > 1e-9:
                text = _(
                    "The layers end {gap} above the underside of the base. Leave the last thickness out.",
                    gap=shown(bottom),
                )
                yield f"{key}.thickness", text
            if level > max(bottom, 0) + 1e-9 and not layer.saturated_unit_weight:
                yield f"{key}.saturated_unit_weight", _("This is missing. The layer reaches below the water table.")
            if layer.saturated_unit_weight and not water:
                yield f"{key}.saturated_unit_weight", no_effect("water")
            top = bottom

    @property
    def is_cohesive(self) -> bool:
        return any(layer.cohesion.value > 0 for layer in self.layers)


class Groundwater(Inputs):
    level: Annotated[Given, Measure("h_w", _("Water level behind, above the underside of the base"), LEVEL)]
    unit_weight: Annotated[Given, Measure("gamma_w", _("Unit weight of water"), Range("kN/m^3", 9.7, 10.5))] = default(
        9.81
    )
    permeability: Annotated[
        str | None, Option(_("Permeability of the fill in an earthquake"), ("pervious", "impervious"))
    ] = None


class Water(Groundwater):
    front_level: Annotated[
        Given, Measure("h_wf", _("Water level in front, above the underside of the base"), LENGTH)
    ] = default(0)

    def objections(self) -> Iterator[Objection]:
        if self.front_level.value > max(self.level.value, 0):
            yield "front_level", exceeds(self.front_level, self.level, "level")


class Front(Inputs):
    unit_weight: Annotated[Given, Measure("gamma_p", _("Unit weight of the soil in front"), SOIL_WEIGHT)]
    friction_angle: Annotated[Given | None, Measure("phi_p", _("Friction angle of the soil in front"), FRICTION)] = None
    cohesion: Annotated[Given | None, Measure("c_p", _("Cohesion of the soil in front"), COHESION)] = None
    ignored_depth: Annotated[Given, Measure("d_0", _("Depth that may be dug or washed away"), LENGTH)] = default(0.5)
    passive: Annotated[bool, Switch(_("Count passive resistance against sliding"))] = False
    weight_on_toe: Annotated[bool, Switch(_("Count the weight of the soil on the toe"))] = False

    def objections(self) -> Iterator[Objection]:
        if self.passive and not self.friction_angle:
            yield "friction_angle", _("This is missing. Passive resistance needs it.")
        for field in ("friction_angle", "cohesion"):
            if self.gave(field) and not self.passive:
                yield field, no_effect("passive: true")
        if self.gave("ignored_depth") and not (self.passive or self.weight_on_toe):
            yield "ignored_depth", no_effect("passive: true")


class Foundation(Inputs):
    base_friction: Annotated[Given, Measure("mu", _("Friction coefficient of the base"), Range("", 0.05, 1.2))]
    adhesion: Annotated[Given | None, Measure("c_a", _("Adhesion of the base"), COHESION)] = None
    allowable_pressure: Annotated[Given | None, Measure("q_a", _("Allowable pressure"), Range("kPa", 20, 20000))] = None
    unit_weight: Annotated[
        Given | None, Measure("gamma_f", _("Unit weight of the foundation soil"), Range("kN/m^3", 11, 30))
    ] = None
    friction_angle: Annotated[Given | None, Measure("phi_f", _("Friction angle of the foundation soil"), FRICTION)] = (
        None
    )
    cohesion: Annotated[Given | None, Measure("c_f", _("Cohesion of the foundation soil"), COHESION)] = None
    undrained_strength: Annotated[
        Given | None, Measure("c_u", _("Undrained shear strength"), Range("kPa", 5, 5000))
    ] = None
    depth: Annotated[Given | None, Measure("D_f", _("Depth of the base below the ground in front"), LENGTH)] = None

    @property
    def has_strength(self) -> bool:
        return bool(self.friction_angle or self.undrained_strength)

    @property
    def is_frictionless(self) -> bool:
        """With φ = 0, the cohesion is the undrained strength."""
        return self.friction_angle is not None and self.friction_angle.value == 0

    @property
    def is_undrained(self) -> bool:
        return self.is_frictionless or self.undrained_strength is not None

    def objections(self) -> Iterator[Objection]:
        if not self.allowable_pressure and not self.has_strength:
            yield "", _("Give allowable_pressure, or the soil's friction_angle, unit_weight and depth, or both.")
        for field in ("unit_weight", "depth"):
            if self.has_strength and not self.gave(field):
                yield field, _("This is missing. Bearing capacity needs it.")
        for field in ("cohesion", *(() if self.has_strength else ("unit_weight",))):
            if self.gave(field) and not self.friction_angle:
                yield field, no_effect("friction_angle")
        if self.is_frictionless and bool(self.cohesion and self.cohesion.value) == bool(self.undrained_strength):
            yield "friction_angle", _("With no friction, give exactly one of cohesion and undrained_strength.")
