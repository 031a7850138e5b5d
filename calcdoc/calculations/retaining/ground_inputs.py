"""Inputs that describe the ground: the fill, the water, the soil in front and below, and the earthquake."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from calcdoc.calculations.measures import Given, Range, default
from calcdoc.calculations.model import Inputs, Measure, Name, Objection, Option, Switch
from calcdoc.engine import digits
from calcdoc.engine.arithmetic import holds
from calcdoc.engine.text import Amount, Text, _
from calcdoc.methods.tbdy2018.walls import MOVEMENT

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
            if holds(self.slope.value, ">", layer.friction_angle.value):
                yield "slope", exceeds(self.slope, layer.friction_angle, f"layers.{number}.friction_angle", "deg")

    @property
    def is_cohesive(self) -> bool:
        return any(layer.cohesion.value > 0 for layer in self.layers)


class Water(Inputs):
    level: Annotated[Given, Measure("h_w", _("Water level behind, above the underside of the base"), LEVEL)]
    front_level: Annotated[
        Given, Measure("h_wf", _("Water level in front, above the underside of the base"), LENGTH)
    ] = default(0)
    unit_weight: Annotated[Given, Measure("gamma_w", _("Unit weight of water"), Range("kN/m^3", 9.7, 10.5))] = default(
        9.81
    )
    permeability: Annotated[
        str | None, Option(_("Permeability of the fill in an earthquake"), ("pervious", "impervious"))
    ] = None

    def objections(self) -> Iterator[Objection]:
        if self.front_level.value > max(self.level.value, 0):
            yield "front_level", exceeds(self.front_level, self.level, "level")


class Front(Inputs):
    unit_weight: Annotated[Given, Measure("gamma_p", _("Unit weight"), SOIL_WEIGHT)]
    friction_angle: Annotated[Given | None, Measure("phi_p", _("Friction angle"), FRICTION)] = None
    cohesion: Annotated[Given | None, Measure("c_p", _("Cohesion"), COHESION)] = None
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
    unit_weight: Annotated[Given | None, Measure("gamma_f", _("Unit weight"), Range("kN/m^3", 11, 30))] = None
    friction_angle: Annotated[Given | None, Measure("phi_f", _("Friction angle"), FRICTION)] = None
    cohesion: Annotated[Given | None, Measure("c_f", _("Cohesion"), COHESION)] = None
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


class Seismic(Inputs):
    code: Annotated[str, Option(_("Seismic code"), ("TBDY2018",))]
    Ss: Annotated[Given | None, Measure("S_S", _("Short-period map spectral coefficient"), Range("", 0, 4))] = None
    S1: Annotated[Given | None, Measure("S_1", _("One-second map spectral coefficient"), Range("", 0, 2))] = None
    site_class: Annotated[str | None, Option(_("Site class"), ("ZA", "ZB", "ZC", "ZD", "ZE", "ZF"))] = None
    SDS: Annotated[
        Given | None, Measure("S_DS", _("Short-period design spectral coefficient"), Range("", 0, 4), name="SDS")
    ] = None
    r: Annotated[Given, Measure("r", _("Reduction factor for the wall's movement"), Range("", 1, 2))]
    hazard_level: Annotated[str, Option(_("Hazard level"), ("DD-1", "DD-2", "DD-3", "DD-4"))] = "DD-2"
    coordinates: Name = ""
    increment_at: Annotated[str, Option(_("Height of the seismic increment"), ("mid-height", "static"))] = "mid-height"
    submerged_base: Annotated[str, Option(_("Sliding resistance of a base under water"), ("undrained", "drained"))] = (
        "undrained"
    )

    def objections(self) -> Iterator[Objection]:
        if self.r.value not in MOVEMENT:
            yield "r", _("Found {found}; TBDY 2018 Table 16.7 has only 1, 1.5 and 2.", found=shown(self.r, ""))
        if self.SDS:
            for field in ("Ss", "S1"):
                if self.gave(field):
                    yield field, _("Give either SDS, or Ss with site_class; not both.")
        elif self.site_class == "ZF":
            yield "site_class", _("Class ZF needs a site response analysis. Give its SDS in place of Ss and S1.")
        else:
            for field in ("Ss", "site_class"):
                if not self.gave(field):
                    yield field, _("This is missing. Give Ss with site_class, or SDS.")
