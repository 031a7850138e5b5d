"""Inputs of a lateral spread, and which methods they are enough for."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from calcdoc.calculations.measures import Given, Range
from calcdoc.calculations.model import Inputs, Measure, Objection, Option
from calcdoc.calculations.retaining.ground_inputs import SOIL_WEIGHT, no_effect
from calcdoc.engine.text import _

SUPERSEDED = "bartlett-youd"
_REGRESSION = ("magnitude", "distance", "T15", "F15", "D50")
# The keys that each method cannot do without, and those of which it needs at least one.
NEEDS: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "hamada": (("liquefied_thickness",), ("ground_slope", "base_slope")),
    "youd-perkins": (("magnitude", "distance"), ()),
    "youd-2002": (_REGRESSION, ("ground_slope", "free_face")),
    SUPERSEDED: (_REGRESSION, ("ground_slope", "free_face")),
    "byrne": (("byrne", "liquefied_thickness"), ()),
}

_THICKNESS = Range("m", 0.05, 50)
_GRADIENT = Range("%", 0, 30)
_METHOD = Option(_("Method"), tuple(NEEDS))


class FreeFace(Inputs):
    height: Annotated[Given | None, Measure("H", _("Height of the free face"), Range("m", 0.1, 50))] = None
    distance: Annotated[Given | None, Measure("L", _("Distance from the foot of the face"), Range("m", 0.5, 2000))] = (
        None
    )
    ratio: Annotated[Given | None, Measure("W", _("Free-face ratio"), Range("%", 0.1, 100), name="W")] = None

    def objections(self) -> Iterator[Objection]:
        if self.model_fields_set not in ({"height", "distance"}, {"ratio"}):
            yield "", _("Give either height and distance, or ratio.")


class Byrne(Inputs):
    velocity: Annotated[Given, Measure("v_0", _("Speed of the crust as the layer liquefies"), Range("m/s", 0.01, 5))]
    residual_strength: Annotated[
        Given, Measure("S_r", _("Residual strength of the liquefied layer"), Range("kPa", 0.1, 500))
    ]
    static_shear: Annotated[Given, Measure("tau_st", _("Static shear stress on that layer"), Range("kPa", 0, 500))]
    mass: Annotated[Given | None, Measure("m", _("Mass of the crust"), Range("t/m^2", 0.1, 100))] = None
    crust_thickness: Annotated[Given | None, Measure("T_c", _("Thickness of the crust"), _THICKNESS)] = None
    unit_weight: Annotated[Given | None, Measure("gamma", _("Unit weight of the crust"), SOIL_WEIGHT)] = None
    N160: Annotated[
        Given | None, Measure("N_1_60", _("Normalised SPT blow count of the liquefied layer"), Range("", 4, 50))
    ] = None
    limiting_strain: Annotated[Given | None, Measure("gamma_lim", _("Limiting shear strain"), Range("", 0, 2))] = None

    def objections(self) -> Iterator[Objection]:
        crust = {"mass", "crust_thickness", "unit_weight"} & self.model_fields_set
        if crust not in ({"mass"}, {"crust_thickness", "unit_weight"}):
            yield "mass", _("Give either mass, or crust_thickness and unit_weight.")
        if bool(self.N160) == bool(self.limiting_strain):
            yield "N160", _("Give either N160 or limiting_strain.")


class LateralSpreading(Inputs):
    magnitude: Annotated[Given | None, Measure("M_w", _("Moment magnitude"), Range("", 4, 9.5))] = None
    distance: Annotated[
        Given | None, Measure("R", _("Horizontal distance to the source of energy"), Range("km", 0.1, 500))
    ] = None
    ground_slope: Annotated[Given | None, Measure("S", _("Gradient of the ground"), _GRADIENT)] = None
    base_slope: Annotated[Given | None, Measure("S_b", _("Gradient of the liquefied layer's base"), _GRADIENT)] = None
    free_face: FreeFace | None = None
    liquefied_thickness: Annotated[Given | None, Measure("T_L", _("Thickness of the liquefied layer"), _THICKNESS)] = (
        None
    )
    T15: Annotated[
        Given | None,
        Measure("T_15", _("Thickness of saturated granular soil with a normalised blow count below 15"), _THICKNESS),
    ] = None
    F15: Annotated[Given | None, Measure("F_15", _("Mean fines content of that soil"), Range("%", 0, 95))] = None
    D50: Annotated[Given | None, Measure("D_50", _("Mean grain size of that soil"), Range("mm", 0.01, 20))] = None
    byrne: Byrne | None = None
    methods: list[Annotated[str, _METHOD]] = Field(default_factory=list)
    allowable: Annotated[
        Given | None, Measure("d_allow", _("Allowable displacement"), Range("mm", 5, 20000), name="allowable")
    ] = None
    design_method: Annotated[str, Option(_("Method that is checked"), ("greatest", *NEEDS))] = "greatest"

    @property
    def chosen(self) -> list[str]:
        """By default, every method whose inputs are all there."""
        return [name for name in NEEDS if (name in self.methods if self.methods else not self._lacking(name))]

    def _has(self, key: str) -> bool:
        """A gradient of zero drives nothing."""
        given = getattr(self, key)
        return given is not None and (not key.endswith("_slope") or given.value > 0)

    def _lacking(self, method: str) -> list[str]:
        every, some = NEEDS[method]
        lacking = [key for key in every if not self._has(key)]
        return lacking if not some or any(map(self._has, some)) else [*lacking, " / ".join(some)]

    def objections(self) -> Iterator[Objection]:
        chosen = self.chosen
        for name in chosen:
            if lacking := self._lacking(name):
                yield "methods", _("The method {method} also needs: {keys}.", method=name, keys=", ".join(lacking))
        users = {
            key: [name for name, groups in NEEDS.items() if key in (*groups[0], *groups[1])]
            for key in type(self).model_fields
        }
        idle = [key for key, names in users.items() if names and self._has(key) and not set(names) & set(chosen)]
        for key in idle:
            name = min(users[key], key=lambda each: len(self._lacking(each)))
            yield key, no_effect(", ".join(self._lacking(name)) or f"methods: [{name}]")
        if not chosen and not idle:
            yield "", _("Give the inputs of at least one method: {methods}.", methods=", ".join(NEEDS))
        if self.gave("design_method") and not self.allowable:
            yield "design_method", no_effect("allowable")
        elif self.design_method not in ("greatest", *chosen):
            yield "design_method", _("The method {method} is not among those worked.", method=self.design_method)
