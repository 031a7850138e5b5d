"""Inputs of one measure of stabilisation, worked on its own."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from calcdoc.calculations.concrete.inputs import ConcreteClass
from calcdoc.calculations.measures import Given, Range, default
from calcdoc.calculations.model import Inputs, Measure, Objection, Option
from calcdoc.calculations.retaining.ground_inputs import COHESION, FRICTION, SOIL_WEIGHT, exceeds, no_effect
from calcdoc.calculations.slope_closed_form.strength import Strength
from calcdoc.calculations.stabilisation.improvement_inputs import Improvable
from calcdoc.engine.arithmetic import holds
from calcdoc.engine.text import _
from calcdoc.methods import ts500

MEASURES = ("stone_columns", "lime_columns", "roots", "landslide", "strips", "pile_section")
MAX_BLOCKS = 50

_LENGTH = Range("m", 0.05, 500)
_SPACING = Range("m", 0.1, 3)
_PRESSURE = Range("kPa", 0, 1000, unusual=0.5)
_RATIO = Range("", 0.002, 0.08)

UnitWeight = Annotated[Given, Measure("gamma", _("Unit weight"), SOIL_WEIGHT)]
Cohesion = Annotated[Given, Measure("c", _("Cohesion"), COHESION)]
Friction = Annotated[Given, Measure("phi", _("Friction angle"), FRICTION)]


class Soil(Strength):
    unit_weight: Annotated[Given | None, Measure("gamma", _("Unit weight"), SOIL_WEIGHT)] = None


class SlipPoint(Inputs):
    depth: Annotated[Given, Measure("z", _("Depth of the slip surface"), Range("m", 0, 100, unusual=0.04))]
    surcharge: Annotated[Given, Measure("q", _("Uniform surcharge"), _PRESSURE)] = default(0)
    pore_pressure: Annotated[Given, Measure("u", _("Pore pressure"), _PRESSURE)] = default(0)


class Block(Inputs):
    weight: Annotated[
        Given, Measure("W", _("Weight, submerged under any water"), Range("kN/m", 0.1, 500_000, unusual=10))
    ]
    inclination: Annotated[Given, Measure("alpha", _("Inclination of the base"), Range("deg", -45, 85))]
    length: Annotated[Given, Measure("l", _("Length of the base"), _LENGTH)]
    cohesion: Cohesion = default(0)
    friction_angle: Friction = default(0)
    water_height: Annotated[Given | None, Measure("h_w", _("Saturated height"), Range("m", 0.01, 100))] = None
    water_slope: Annotated[Given | None, Measure("beta_w", _("Slope of the water table"), Range("deg", 0, 60))] = None

    def objections(self) -> Iterator[Objection]:
        if self.water_slope and not self.water_height:
            yield "water_slope", no_effect("water_height")
        if self.water_height and not self.water_slope:
            yield "water_slope", _("This is missing. The choice {choice} needs it.", choice="water_height")
        if self.friction_angle.value - self.inclination.value > 80:
            yield "inclination", _("The base rises so steeply towards the toe that the block locks.")


class Landslide(Inputs):
    blocks: Annotated[list[Block], Field(min_length=1, max_length=MAX_BLOCKS)]
    factor: Annotated[Given, Measure("K", _("Factor of safety to be reached"), Range("", 1, 4))] = default(1.5)
    kh: Annotated[Given | None, Measure("k_h", _("Horizontal seismic coefficient"), Range("", 0, 1))] = None
    water_unit_weight: Annotated[Given, Measure("gamma_w", _("Unit weight of water"), Range("kN/m^3", 9.7, 10.5))] = (
        default(9.81)
    )
    resistance: Annotated[
        Given | None, Measure("E_R", _("Thrust that the structure can take"), Range("kN/m", 0.1, 500_000, unusual=10))
    ] = None

    @property
    def is_wet(self) -> bool:
        return any(block.water_height for block in self.blocks)

    def objections(self) -> Iterator[Objection]:
        if self.gave("water_unit_weight") and not self.is_wet:
            yield "water_unit_weight", no_effect("water_height")


class Strips(Inputs):
    height: Annotated[Given, Measure("H", _("Retained height"), Range("m", 0.5, 40))]
    unit_weight: UnitWeight
    friction_angle: Annotated[Given, Measure("phi", _("Friction angle"), Range("deg", 20, 55))]
    coefficient: Annotated[Given | None, Measure("K", _("Earth pressure coefficient"), Range("", 0.1, 1))] = None
    interface_friction: Annotated[Given, Measure("delta", _("Friction angle on a strip"), Range("deg", 5, 55))]
    width: Annotated[Given, Measure("w", _("Width of a strip"), Range("mm", 10, 3000))]
    horizontal_spacing: Annotated[Given, Measure("S_h", _("Horizontal spacing of the strips"), _SPACING)]
    vertical_spacing: Annotated[Given, Measure("S_v", _("Vertical spacing of the strips"), _SPACING)]
    factor: Annotated[Given, Measure("F", _("Factor of safety against pull-out"), Range("", 1, 4))] = default(2)
    length: Annotated[Given | None, Measure("L", _("Length of the strips"), _LENGTH)] = None

    def objections(self) -> Iterator[Objection]:
        if holds(self.vertical_spacing.value, ">", self.height.value):
            yield "vertical_spacing", exceeds(self.vertical_spacing, self.height, "height")
        if holds(self.width.value / 1000, ">", self.horizontal_spacing.value):
            yield "width", exceeds(Given(self.width.value / 1000), self.horizontal_spacing, "horizontal_spacing")
        if holds(self.interface_friction.value, ">", self.friction_angle.value):
            yield "interface_friction", exceeds(self.interface_friction, self.friction_angle, "friction_angle", "deg")


class PileSection(Inputs):
    diameter: Annotated[Given, Measure("D", _("Pile diameter"), Range("m", 0.3, 5))]
    moment: Annotated[Given, Measure("M", _("Bending moment"), Range("kN*m", 1, 500_000, unusual=10))]
    shear: Annotated[Given, Measure("V", _("Shear force"), Range("kN", 1, 100_000, unusual=10))]
    load_factor: Annotated[Given, Measure("gamma_F", _("Load factor"), Range("", 1, 2))] = default(1.6)
    concrete: Annotated[str, ConcreteClass(_("Concrete class"), tuple(ts500.CONCRETES))]
    steel: Annotated[str, Option(_("Steel grade"), tuple(ts500.STEELS))]
    cover: Annotated[Given, Measure("c_c", _("Clear cover to the main bars"), Range("mm", 30, 150))] = default(75)
    bar_diameter: Annotated[Given, Measure("phi_l", _("Bar diameter"), Range("mm", 12, 40))]
    link_diameter: Annotated[Given, Measure("phi_w", _("Diameter of the links"), Range("mm", 8, 20))]
    min_ratio: Annotated[Given, Measure("rho_min", _("Minimum steel ratio"), _RATIO)] = default(0.01)
    max_ratio: Annotated[Given, Measure("rho_max", _("Maximum steel ratio"), _RATIO)] = default(0.04)

    def objections(self) -> Iterator[Objection]:
        if self.min_ratio.value > self.max_ratio.value:
            yield "min_ratio", exceeds(self.min_ratio, self.max_ratio, "max_ratio", "")
        if 2 * self.cover.value + self.bar_diameter.value > 700 * self.diameter.value:
            yield "cover", _("This cover leaves too small a cage for the pile.")


class Stabilisation(Improvable):
    soil: Soil | None = None
    at: SlipPoint | None = None
    landslide: Landslide | None = None
    strips: Strips | None = None
    pile_section: PileSection | None = None

    @property
    def has_point(self) -> bool:
        return bool(self.at)

    def objections(self) -> Iterator[Objection]:
        if len(given := [field for field in MEASURES if getattr(self, field)]) != 1:
            yield given[1] if given else "", _("Give exactly one of: {keys}.", keys=", ".join(MEASURES))
            return
        soil, stone = self.soil, self.stone_columns
        if soil and not self.improvements:
            yield "soil", no_effect("stone_columns, lime_columns, roots")
        if self.improvements and not soil:
            yield "soil", _("This is missing. The choice {choice} needs it.", choice=given[0])
        if soil and stone and not soil.unit_weight:
            yield "soil.unit_weight", _("This is missing. The choice {choice} needs it.", choice="stone_columns")
        if soil and soil.unit_weight and not stone:
            yield "soil.unit_weight", no_effect("stone_columns")
        if self.at and not stone:
            yield "at", no_effect("stone_columns")
        if self.at and stone and not stone.slip_inclination:
            yield "stone_columns.slip_inclination", _("This is missing. The choice {choice} needs it.", choice="at")
        if self.at and soil and soil.friction_angle.value:
            yield "at", _("The strength at a point is for columns in undrained soil, which has no friction.")
