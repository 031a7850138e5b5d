"""What an analysis is given: a section whose numbers are on the sheet, an earthquake, and the choice of methods."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from calcdoc.calculations.slope.coordinates import Frame
from calcdoc.calculations.slope.piles.rows import Row
from calcdoc.engine.figure import Fill
from calcdoc.engine.formula import Value
from calcdoc.engine.text import Words
from calcdoc.methods.slopes.problem import FunctionName, Search, Slicing, Surface
from calcdoc.methods.slopes.section import Point, Section, Soil


@dataclass(frozen=True)
class Material:
    """A soil, or a rigid body, by its values on the sheet. With no `fill`, it is hatched by its place in the list."""

    title: Words
    gamma: Value
    c: Value | None = None
    phi: Value | None = None
    gamma_sat: Value | None = None
    ru: Value | None = None
    gradient: Value | None = None
    datum: Value | None = None
    drained: bool = True
    rigid: bool = False
    fill: Fill | None = None

    @property
    def values(self) -> list[Value]:
        return [each for each in vars(self).values() if isinstance(each, Value)]

    @property
    def soil(self) -> Soil:
        def number(value: Value | None, unit: str) -> float:
            return value.to(unit) if value else 0.0

        return Soil(
            unit_weight=self.gamma.to("kN/m^3"),
            cohesion=number(self.c, "kPa"),
            friction_angle=number(self.phi, "rad"),
            saturated_unit_weight=self.gamma_sat.to("kN/m^3") if self.gamma_sat else None,
            drained=self.drained,
            ru=number(self.ru, ""),
            cohesion_gradient=number(self.gradient, "kPa/m"),
            datum=number(self.datum, "m"),
            rigid=self.rigid,
        )


@dataclass(frozen=True)
class Model:
    """`materials` follow `section.soils`, and `piles` follow `section.piles`. `gamma_w` is needed with a water line.

    `consulted` are the other values that the section was made from.
    """

    section: Section
    materials: Sequence[Material]
    gamma_w: Value | None = None
    frame: Frame = field(default_factory=Frame)
    piles: Sequence[Row] = ()
    consulted: Sequence[Value] = ()

    def made_of(self, materials: Sequence[Material]) -> Model:
        """The same section in other soils."""
        soils = iter(each.soil for each in materials)
        layers = [replace(layer, soil=next(soils)) for layer in self.section.layers]
        zones = [replace(zone, soil=next(soils)) for zone in self.section.zones]
        return replace(self, section=replace(self.section, layers=layers, zones=zones), materials=materials)


@dataclass(frozen=True)
class Quake:
    """Each of the `signs` is tried: with +, weights are times 1 + kv, and with -, times 1 - kv."""

    kh: Value
    kv: Value | None = None
    signs: str = "+-"


@dataclass(frozen=True)
class Settings:
    """`methods` are names in `methods.METHODS`. `circle` has the centre and radius of a given circle.

    The least F governs, unless there is a `design_method`. The governing method is worked in full, and so are those
    in `worked`. A `compact` analysis has no trial surfaces, iteration or free body.
    """

    methods: Sequence[str] = ("bishop",)
    surface: Surface | Search = field(default_factory=Search)
    slicing: Slicing = field(default_factory=Slicing)
    function: FunctionName | Sequence[Point] = "half-sine"
    circle: tuple[Value, Value, Value] | None = None
    design_method: str | None = None
    worked: Sequence[str] = ()
    compact: bool = False
    level: int = 2  # of the analysis's own headings
