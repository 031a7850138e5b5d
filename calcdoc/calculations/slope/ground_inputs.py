"""Inputs that describe a slope's ground: its soils, its water and the loads on it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from calcdoc.calculations.measures import Given, Range, default
from calcdoc.calculations.model import Inputs, Measure, Name, Objection, Switch
from calcdoc.calculations.retaining.ground_inputs import COHESION, SOIL_WEIGHT, exceeds, no_effect
from calcdoc.calculations.slope.coordinates import MAX_POINTS, SPAN, Coordinate, Pair, Vertex
from calcdoc.calculations.stabilisation.improvement_inputs import Improvable
from calcdoc.engine.text import Text, _

Polyline = Annotated[list[Vertex], Field(max_length=MAX_POINTS)]

_RATIO = Range("", 0, 0.95)
_STRENGTH = Range("kPa", 0.5, 2000)
_DEPTH = Range("m", 0, 100, unusual=0.04)
_INCLINATION = Measure("delta", _("Angle from the vertical, positive towards +x"), Range("deg", -90, 90))
_INERTIA = Measure("psi", _("Share of the load that has inertia in an earthquake"), Range("", 0, 1))
PRESSURE = Measure("q", _("Pressure"), Range("kPa", 0, 5000, unusual=0.5))


def only_one(*keys: str) -> Text:
    return _("Give only one of: {keys}.", keys=", ".join(keys))


class Soil(Improvable):
    name: Name = ""
    unit_weight: Annotated[Given, Measure("gamma", _("Unit weight"), SOIL_WEIGHT)]
    saturated_unit_weight: Annotated[
        Given | None, Measure("gamma_sat", _("Saturated unit weight"), Range("kN/m^3", 10, 30))
    ] = None
    cohesion: Annotated[Given | None, Measure("c", _("Cohesion"), COHESION)] = None
    friction_angle: Annotated[Given | None, Measure("phi", _("Friction angle"), Range("deg", 0, 65, least=1))] = None
    undrained_strength: Annotated[Given | None, Measure("c_u", _("Undrained shear strength"), _STRENGTH)] = None
    strength_gradient: Annotated[
        Given | None, Measure("rho", _("Gain in undrained strength with depth"), Range("kPa/m", 0, 50))
    ] = None
    strength_datum: Annotated[Given | None, Coordinate("y_u", _("Level under which the strength rises"))] = None
    seismic_undrained_strength: Annotated[
        Given | None, Measure("c_uE", _("Undrained shear strength in an earthquake"), _STRENGTH)
    ] = None
    ru: Annotated[Given | None, Measure("r_u", _("Pore pressure ratio"), _RATIO)] = None

    @property
    def has_strength(self) -> bool:
        given = self.cohesion, self.friction_angle, self.undrained_strength
        return any(each and each.value for each in given) or bool(self.improvements)

    def objections(self) -> Iterator[Objection]:
        if (saturated := self.saturated_unit_weight) and self.unit_weight.value > saturated.value:
            yield "unit_weight", exceeds(self.unit_weight, saturated, "saturated_unit_weight", "kN/m^3")
        if self.undrained_strength:
            for field in ("cohesion", "friction_angle", "ru"):
                if (given := getattr(self, field)) and given.value:
                    yield field, only_one("undrained_strength", field)
        elif not self.friction_angle:
            yield "friction_angle", _("This is missing. Give friction_angle with any cohesion, or undrained_strength.")
        for field, other in (
            ("strength_gradient", "undrained_strength"),
            ("strength_gradient", "strength_datum"),
            ("strength_datum", "strength_gradient"),
        ):
            if getattr(self, field) and not getattr(self, other):
                yield field, no_effect(other)
        for field in ("strength_gradient", "seismic_undrained_strength"):
            if getattr(self, field) and self.improvements:
                yield field, only_one(field, *self.improvements)


class Layer(Soil):
    top: Polyline


class Zone(Soil):
    outline: Polyline


class Water(Inputs):
    piezometric_line: Polyline | None = None
    level: Annotated[Given | None, Coordinate("y_w", _("Level of still water"))] = None
    ru: Annotated[Given | None, Measure("r_u", _("Pore pressure ratio"), _RATIO)] = None
    unit_weight: Annotated[Given, Measure("gamma_w", _("Unit weight of water"), Range("kN/m^3", 9.7, 10.5))] = default(
        9.81
    )
    ponded: Annotated[bool, Switch(_("Water stands where the line is above the ground"))] = True

    @property
    def has_line(self) -> bool:
        return self.piezometric_line is not None or self.level is not None

    def objections(self) -> Iterator[Objection]:
        if self.piezometric_line is not None and self.level:
            yield "level", only_one("piezometric_line", "level")
        if self.gave("ponded") and not self.has_line:
            yield "ponded", no_effect("piezometric_line")


class TensionCrack(Inputs):
    depth: Annotated[Given, Measure("z_c", _("Depth of the crack"), Range("m", 0.05, 100))]
    water_depth: Annotated[Given, Measure("z_w", _("Depth of the water in it"), _DEPTH)] = default(0)

    def objections(self) -> Iterator[Objection]:
        if self.water_depth.value > self.depth.value:
            yield "water_depth", exceeds(self.water_depth, self.depth, "depth")


class Load(Inputs):
    inclination: Annotated[Given | None, _INCLINATION] = None
    inertia: Annotated[Given | None, _INERTIA] = None


class Surcharge(Load):
    x: Annotated[tuple[Given, Given], SPAN]
    pressure: Annotated[
        tuple[Given, Given], Pair(PRESSURE, _("a pressure, or those at both ends, as [first, second]"), one_serves=True)
    ]


class LineLoad(Load):
    x: Annotated[Given, Coordinate("x_P", _("Position of the load"))]
    force: Annotated[Given, Measure("Q", _("Line load"), Range("kN/m", 0, 50_000, unusual=0.5))]
