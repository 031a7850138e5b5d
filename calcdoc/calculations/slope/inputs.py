"""Inputs of a slope, and what can be wrong between its sections."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated

from pydantic import BeforeValidator, Field

from calcdoc.calculations.measures import Given, Range
from calcdoc.calculations.model import Inputs, Measure, Objection, Option, Switch, folded
from calcdoc.calculations.retaining.ground_inputs import MAX_LAYERS, no_effect
from calcdoc.calculations.slope import geometry_checks
from calcdoc.calculations.slope.coordinates import LENGTH_UNITS, Coordinate, Frame
from calcdoc.calculations.slope.ground_inputs import (
    Layer,
    LineLoad,
    Polyline,
    Soil,
    Surcharge,
    TensionCrack,
    Water,
    Zone,
    only_one,
)
from calcdoc.calculations.slope.methods import METHODS, SYNONYMS
from calcdoc.calculations.slope.piles.inputs import Piles
from calcdoc.calculations.slope.seismic import Seismic
from calcdoc.calculations.slope.surface_inputs import Count, Surface
from calcdoc.engine.text import _
from calcdoc.methods.slopes.problem import NEED_A_CENTRE

MAX_LOADS = 50
STATIC_REQUIRED = 1.5


@dataclass(frozen=True)
class _Method(Option):
    """A method, by its name or by another that is in common use."""

    def read(self, text: str) -> str:
        return next((name for other, name in SYNONYMS.items() if folded(other) == folded(text)), None) or super().read(
            text
        )


_METHOD = _Method(_("Method of slices"), tuple(METHODS))
_FACTOR = Range("", 1, 5)
_FUNCTIONS = ("half-sine", "constant", "clipped-sine", "trapezoid")
Methods = Annotated[
    list[Annotated[str, _METHOD]],
    BeforeValidator(lambda found: found.split(",") if isinstance(found, str) else found),
    Field(min_length=1, max_length=len(METHODS)),
]


class Required(Inputs):
    static: Annotated[Given | None, Measure("F_req", _("Required factor of safety, static"), _FACTOR)] = None
    seismic: Annotated[Given | None, Measure("F_req_E", _("Required factor of safety, seismic"), _FACTOR)] = None


class Slope(Inputs):
    length_unit: Annotated[str, Option(_("Unit of all coordinates"), LENGTH_UNITS)] = "m"
    layers: Annotated[list[Layer], Field(min_length=1, max_length=MAX_LAYERS)]
    zones: Annotated[list[Zone], Field(max_length=MAX_LAYERS)] = Field(default_factory=list)
    floor: Annotated[Given | None, Coordinate("y_f", _("Level of the rigid floor"))] = None
    water: Water | None = None
    tension_crack: TensionCrack | None = None
    surcharges: Annotated[list[Surcharge], Field(max_length=MAX_LOADS)] = Field(default_factory=list)
    line_loads: Annotated[list[LineLoad], Field(max_length=MAX_LOADS)] = Field(default_factory=list)
    piles: Piles = Field(default_factory=list)
    seismic: Seismic | None = None
    surface: Surface = Field(default_factory=Surface)
    methods: Methods | None = None
    design_method: Annotated[str | None, _Method(_("Method that is checked"), tuple(METHODS))] = None
    worked: Methods | None = None
    interslice_function: Annotated[str, Option(_("Interslice function"), _FUNCTIONS)] = "half-sine"
    interslice_points: Polyline | None = None
    slices: Annotated[Given | None, Count("n_sl", _("Number of slices, at least"), Range("", 1, 400))] = None
    slice_width: Annotated[Given | None, Measure("b_max", _("Greatest width of a slice"), Range("m", 0.01, 100))] = None
    yield_coefficient: Annotated[bool, Switch(_("Find the yield coefficient"))] = False
    required: Required = Field(default_factory=Required)

    @property
    def frame(self) -> Frame:
        return Frame(self.length_unit)

    @property
    def method_names(self) -> list[str]:
        return self.methods or [self.design_method or ("bishop" if self.surface.has_centre else "spencer")]

    @property
    def soils(self) -> list[tuple[str, Soil]]:
        """The layers and then the zones, each with its key."""
        listed = (("layers", self.layers), ("zones", self.zones))
        return [(f"{key}.{number}", soil) for key, soils in listed for number, soil in enumerate(soils, 1)]

    @property
    def has_function(self) -> bool:
        return bool({"morgenstern-price", "gle"} & set(self.method_names))

    def objections(self) -> Iterator[Objection]:
        yield from self._of_methods()
        yield from self._idle()
        if not any(soil.has_strength for _key, soil in self.soils):
            text = _("With no cohesion and no friction a soil has no strength, and no slope of it stands.")
            yield "layers.1.cohesion", text
        yield from geometry_checks.objections(self)

    def _of_methods(self) -> Iterator[Objection]:
        names = self.method_names
        for number, name in enumerate(names, 1):
            key = f"methods.{number}" if self.methods else "design_method"
            if name in names[: number - 1]:
                yield key, _("{name} is listed twice.", name=name)
            elif name in NEED_A_CENTRE and not self.surface.has_centre:
                text = _(
                    "{name} takes moments about the centre of a circle, so it cannot be used on a non-circular "
                    "surface. Use spencer, morgenstern-price or janbu.",
                    name=name,
                )
                yield key, text
        for key, chosen in (("design_method", [self.design_method]), ("worked", self.worked or [])):
            for name in filter(None, chosen):
                if name not in names:
                    yield key, _("{name} is not among the methods. Add it there.", name=name)
        if self.slices and self.slice_width:
            yield "slice_width", only_one("slices", "slice_width")
        if self.gave("interslice_function") and self.gave("interslice_points"):
            yield "interslice_points", only_one("interslice_function", "interslice_points")

    def _idle(self) -> Iterator[Objection]:
        """Inputs that could not act."""
        water, is_shaken = self.water, bool(self.seismic or self.yield_coefficient)
        is_wet = bool(water and water.has_line)
        has_crack_water = bool(self.tension_crack and self.tension_crack.water_depth.value)
        is_composite = "composite" in (self.surface.form, self.surface.search)
        needs = [
            ("interslice_function", self.gave("interslice_function"), self.has_function, "methods: morgenstern-price"),
            ("interslice_points", self.gave("interslice_points"), self.has_function, "methods: morgenstern-price"),
            ("required.seismic", self.required.gave("seismic"), bool(self.seismic), "seismic"),
            ("water", bool(water), bool(is_wet or has_crack_water or (water and water.ru)), "piezometric_line"),
            ("surface", is_composite, bool(self.floor), "floor"),
        ]
        for key, soil in self.soils:
            needs.append(
                (f"{key}.seismic_undrained_strength", bool(soil.seismic_undrained_strength), is_shaken, "seismic")
            )
        for key, loads in (("surcharges", self.surcharges), ("line_loads", self.line_loads)):
            needs += [
                (f"{key}.{n}.inertia", bool(each.inertia), is_shaken, "seismic") for n, each in enumerate(loads, 1)
            ]
        yield from ((key, no_effect(other)) for key, is_given, is_met, other in needs if is_given and not is_met)
