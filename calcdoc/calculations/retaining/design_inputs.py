"""Inputs that say how a wall is checked: modelling choices, required margins and partial factors."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from calcdoc.calculations.measures import Given, Range, default
from calcdoc.calculations.model import Inputs, Measure, Objection, Option, Switch
from calcdoc.calculations.retaining.ground_inputs import (
    Backfill,
    Foundation,
    Front,
    Seismic,
    Water,
    exceeds,
    no_effect,
    shown,
)
from calcdoc.engine.arithmetic import holds, total
from calcdoc.engine.text import _
from calcdoc.methods.sources import TBDY2018, TS500
from calcdoc.methods.tbdy2018.foundations import RESISTANCE_FACTORS

_SAFETY = Range("", 1, 10)
_LOAD = Range("", 1, 3)
_LIMITS = ("B/6", "B/4", "B/3")


class Options(Inputs):
    earth_pressure: Annotated[str, Option(_("Earth pressure theory"), ("rankine", "coulomb"))] = "rankine"
    surcharge_on_heel: Annotated[bool, Switch(_("Count the surcharge on the heel in every check"))] = False
    vertical_thrust: Annotated[bool, Switch(_("Count the vertical component of the thrust"))] = True
    water_in_crack: Annotated[bool, Switch(_("Fill the tension crack with water"))] = True
    bearing_factors: Annotated[str, Option(_("Bearing capacity factors"), ("EN1997", "vesic"))] = "EN1997"
    factored: Annotated[bool | None, Switch(_("Check the factored static combinations of TBDY 2018"))] = None


class Required(Inputs):
    sliding: Annotated[Given, Measure("F_s_min", _("Least factor of safety against sliding"), _SAFETY)] = default(1.5)
    overturning: Annotated[Given, Measure("F_o_min", _("Least factor of safety against overturning"), _SAFETY)] = (
        default(2)
    )
    bearing: Annotated[Given, Measure("F_b_min", _("Least factor of safety against bearing failure"), _SAFETY)] = (
        default(3)
    )
    passive: Annotated[Given, Measure("F_p", _("Divisor of the passive resistance"), _SAFETY)] = default(2)
    seismic_pressure_factor: Annotated[
        Given, Measure("f_q", _("Rise in the allowable pressure in an earthquake"), Range("", 1, 1.5))
    ] = default(1)
    eccentricity: Annotated[str, Option(_("Greatest static eccentricity"), _LIMITS)] = "B/6"
    seismic_eccentricity: Annotated[str, Option(_("Greatest seismic eccentricity"), _LIMITS)] = "B/4"


class LoadFactors(Inputs):
    permanent: Annotated[Given, Measure("gamma_G", _("Weights, where they add load"), _LOAD, cite=TS500)] = default(1.4)
    favourable: Annotated[
        Given, Measure("gamma_G_min", _("Weights, where they resist"), Range("", 0.5, 1), cite=TS500)
    ] = default(0.9)
    surcharge: Annotated[Given, Measure("gamma_Q", _("Surcharge and its thrust"), _LOAD, cite=TS500)] = default(1.6)
    earth: Annotated[Given, Measure("gamma_H", _("Earth pressure"), _LOAD, cite=TS500)] = default(1.6)
    water: Annotated[Given, Measure("gamma_F", _("Water pressure"), _LOAD, cite=TS500)] = default(1.4)


class ResistanceFactors(Inputs):
    """The code's values are the least accepted."""

    sliding: Annotated[
        Given, Measure("gamma_Rh", _("Friction of the base"), Range("", 1.1, 5), cite=RESISTANCE_FACTORS)
    ] = default(1.1)
    passive: Annotated[
        Given, Measure("gamma_Rp", _("Passive resistance"), Range("", 1.4, 5), cite=RESISTANCE_FACTORS)
    ] = default(1.4)
    bearing: Annotated[
        Given, Measure("gamma_Rv", _("Bearing capacity"), Range("", 1.4, 5), cite=RESISTANCE_FACTORS)
    ] = default(1.4)
    overturning: Annotated[
        Given, Measure("gamma_Rdev", _("Resistance to overturning"), Range("", 1.3, 5), cite=TBDY2018.at("16.12.1.1"))
    ] = default(1.3)


class WallInputs(Inputs):
    """All that a wall needs besides its own shape."""

    backfill: Backfill
    water: Water | None = None
    front: Front | None = None
    foundation: Foundation
    seismic: Seismic | None = None
    options: Options = Field(default_factory=Options)
    required: Required = Field(default_factory=Required)
    load_factors: LoadFactors = Field(default_factory=LoadFactors)
    resistance_factors: ResistanceFactors = Field(default_factory=ResistanceFactors)

    @property
    def is_factored(self) -> bool:
        return self.seismic is not None if self.options.factored is None else self.options.factored

    @property
    def is_submerged(self) -> bool:
        """Whether water stands above the underside of the base."""
        return self.water is not None and self.water.level.value > 0

    @property
    def has_passive(self) -> bool:
        return self.front is not None and self.front.passive

    def ground_objections(self, height: Given) -> Iterator[Objection]:
        """What is wrong with the ground around a wall of this height."""
        yield from self._layer_objections(height)
        yield from self._idle_inputs()
        if self.water and holds(self.water.level.value, ">", height.value):
            yield "water.level", exceeds(self.water.level, height, "geometry.height")
        if self.foundation.depth and holds(self.foundation.depth.value, ">", height.value):
            yield "foundation.depth", exceeds(self.foundation.depth, height, "geometry.height")
        if self.front and not self.foundation.depth:
            yield "foundation.depth", _("This is missing. The soil in front needs it.")
        if self.front and self.water and self.water.front_level.value and self.front.unit_weight.value < 11:
            yield "front.unit_weight", _("Under water, give the saturated unit weight.")
        if self.seismic and self.water and self.is_submerged:
            if not self.water.permeability:
                yield (
                    "water.permeability",
                    _(
                        "This is missing. In an earthquake, fill under water is pervious or "
                        "impervious (TBDY 2018 16.12.3.2)."
                    ),
                )
            if not self.foundation.is_undrained and self.seismic.submerged_base == "undrained":
                yield (
                    "foundation.undrained_strength",
                    _(
                        "This is missing. TBDY 2018 16.8.4.6 bases the seismic sliding "
                        "resistance of a base under water "
                        "on it. To depart from that, set seismic.submerged_base: drained."
                    ),
                )

    def _layer_objections(self, height: Given) -> Iterator[Objection]:
        top = height.value
        water = self.water.level.value if self.water and self.is_submerged else 0.0
        for number, layer in enumerate(self.backfill.layers, 1):
            key = f"backfill.layers.{number}"
            bottom = total((top, -layer.thickness.value)) if layer.thickness else 0.0
            if top <= 1e-9:
                yield key, _("This layer lies wholly below the base. Check the thicknesses above it, or remove it.")
            elif number == len(self.backfill.layers) and bottom > 1e-9:
                yield (
                    f"{key}.thickness",
                    _(
                        "The layers end {gap} above the underside of the base. Leave the last thickness out.",
                        gap=shown(bottom),
                    ),
                )
            if water > max(bottom, 0) + 1e-9 and not layer.saturated_unit_weight:
                yield f"{key}.saturated_unit_weight", _("This is missing. The layer reaches below the water table.")
            if layer.saturated_unit_weight and not self.water:
                yield f"{key}.saturated_unit_weight", no_effect("water")
            if layer.wall_friction and self.options.earth_pressure != "coulomb":
                yield f"{key}.wall_friction", no_effect("options.earth_pressure: coulomb")
            top = bottom

    def _idle_inputs(self) -> Iterator[Objection]:
        """Inputs that belong to something switched off."""
        foundation, seismic = self.foundation, self.seismic
        is_drained = bool(foundation.friction_angle) and not foundation.is_frictionless
        needs: list[tuple[str, bool, str]] = [
            ("load_factors", self.is_factored, "options.factored: true"),
            ("resistance_factors", self.is_factored or bool(seismic), "seismic"),
            ("required.bearing", foundation.has_strength, "foundation.friction_angle"),
            ("required.passive", self.has_passive, "front.passive: true"),
            ("required.seismic_eccentricity", bool(seismic), "seismic"),
            ("required.seismic_pressure_factor", bool(seismic), "seismic"),
            ("required.seismic_pressure_factor", bool(foundation.allowable_pressure), "foundation.allowable_pressure"),
            ("options.bearing_factors", is_drained, "foundation.friction_angle"),
            ("water.permeability", bool(seismic), "seismic"),
            ("seismic.submerged_base", bool(self.water), "water"),
        ]
        for key, is_met, other in needs:
            section, _dot, field = key.rpartition(".")
            inputs = getattr(self, section) if section else self
            if inputs and inputs.gave(field) and not is_met:
                yield key, no_effect(other)
        if self.options.bearing_factors == "vesic" and (self.is_factored or seismic):
            yield "options.bearing_factors", _("TBDY 2018 Eq. 16.8 fixes the bearing capacity factors. Leave this out.")
        if seismic and seismic.submerged_base == "drained" and foundation.is_undrained:
            yield (
                "seismic.submerged_base",
                _("The foundation has an undrained strength, which is always checked. Leave this out."),
            )
