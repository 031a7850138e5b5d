"""Inputs that say how a wall is checked: modelling choices, required margins and partial factors."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from calcdoc.calculations.measures import Given, Range, default
from calcdoc.calculations.model import Chosen, Inputs, Measure, Objection, OneOf, Option, Switch
from calcdoc.calculations.overall.inputs import OR_SWITCH, UnderBase
from calcdoc.calculations.retaining.ground_inputs import (
    Backfill,
    Foundation,
    Front,
    Water,
    exceeds,
    no_effect,
)
from calcdoc.calculations.retaining.local_loads import LineLoad, LocalLoad, StripLoad
from calcdoc.calculations.retaining.seismic import METHODS
from calcdoc.calculations.retaining.seismic.method import PseudoStatic
from calcdoc.calculations.retaining.seismic.tbdy2018 import Tbdy2018
from calcdoc.engine.arithmetic import holds
from calcdoc.engine.text import _
from calcdoc.methods.sources import TBDY2018, TS500
from calcdoc.methods.tbdy2018.foundations import RESISTANCE_FACTORS

_SAFETY = Range("", 1, 10)
_LOAD = Range("", 1, 3)
_LIMITS = ("B/6", "B/4", "B/3")
_LOADS: dict[str, type[LocalLoad]] = {"line": LineLoad, "strip": StripLoad}
MAX_LOADS = 20


class Options(Inputs):
    earth_pressure: Annotated[
        str, Option(_("Earth pressure theory"), ("rankine", "coulomb", "EN1997-C2", "at-rest"))
    ] = "rankine"
    surcharge_on_heel: Annotated[bool, Switch(_("Count the surcharge on the heel in every check"))] = False
    vertical_thrust: Annotated[bool, Switch(_("Count the vertical component of the thrust"))] = True
    water_in_crack: Annotated[bool, Switch(_("Fill the tension crack with water"))] = True
    bearing_factors: Annotated[str, Option(_("Bearing capacity factors"), ("EN1997", "vesic"))] = "EN1997"
    factored: Annotated[bool | None, Switch(_("Check the factored static combinations of TBDY 2018"))] = None
    loads_from: Annotated[str, Option(_("Where the distance of a local load is taken from"), ("plane", "wall"))] = (
        "plane"
    )


class Required(Inputs):
    sliding: Annotated[Given, Measure("F_s_min", _("Minimum factor of safety against sliding"), _SAFETY)] = default(1.5)
    overturning: Annotated[Given, Measure("F_o_min", _("Minimum factor of safety against overturning"), _SAFETY)] = (
        default(2)
    )
    bearing: Annotated[Given, Measure("F_b_min", _("Minimum factor of safety against bearing failure"), _SAFETY)] = (
        default(3)
    )
    passive: Annotated[Given, Measure("F_p", _("Factor of safety on passive resistance"), _SAFETY)] = default(2)
    seismic_sliding: Annotated[
        Given, Measure("F_sE_min", _("Minimum factor of safety against sliding, in an earthquake"), _SAFETY)
    ] = default(1.2)
    seismic_overturning: Annotated[
        Given, Measure("F_oE_min", _("Minimum factor of safety against overturning, in an earthquake"), _SAFETY)
    ] = default(1.3)
    seismic_bearing: Annotated[
        Given, Measure("F_bE_min", _("Minimum factor of safety against bearing failure, in an earthquake"), _SAFETY)
    ] = default(2)
    seismic_pressure_factor: Annotated[
        Given, Measure("f_q", _("Rise in the allowable pressure in an earthquake"), Range("", 1, 1.5))
    ] = default(1)
    eccentricity: Annotated[str, Option(_("Greatest static eccentricity"), _LIMITS)] = "B/6"
    seismic_eccentricity: Annotated[str, Option(_("Greatest seismic eccentricity"), _LIMITS)] = "B/4"


class LoadFactors(Inputs):
    permanent: Annotated[Given, Measure("gamma_G", _("Load factor on weights, unfavourable"), _LOAD, cite=TS500)] = (
        default(1.4)
    )
    favourable: Annotated[
        Given, Measure("gamma_G_min", _("Load factor on weights, favourable"), Range("", 0.5, 1), cite=TS500)
    ] = default(0.9)
    surcharge: Annotated[
        Given, Measure("gamma_Q", _("Load factor on the surcharge and its thrust"), _LOAD, cite=TS500)
    ] = default(1.6)
    earth: Annotated[Given, Measure("gamma_H", _("Load factor on earth pressure"), _LOAD, cite=TS500)] = default(1.6)
    water: Annotated[Given, Measure("gamma_F", _("Load factor on water pressure"), _LOAD, cite=TS500)] = default(1.4)


class ResistanceFactors(Inputs):
    """The code's values are the least accepted."""

    sliding: Annotated[
        Given, Measure("gamma_Rh", _("Resistance factor on base friction"), Range("", 1.1, 5), cite=RESISTANCE_FACTORS)
    ] = default(1.1)
    passive: Annotated[
        Given,
        Measure("gamma_Rp", _("Resistance factor on passive pressure"), Range("", 1.4, 5), cite=RESISTANCE_FACTORS),
    ] = default(1.4)
    bearing: Annotated[
        Given,
        Measure("gamma_Rv", _("Resistance factor on bearing capacity"), Range("", 1.4, 5), cite=RESISTANCE_FACTORS),
    ] = default(1.4)
    overturning: Annotated[
        Given,
        Measure(
            "gamma_Rdev", _("Resistance factor against overturning"), Range("", 1.3, 5), cite=TBDY2018.at("16.12.1.1")
        ),
    ] = default(1.3)


class SeismicChoices(Inputs):
    submerged_base: Annotated[str, Option(_("Sliding resistance of a base under water"), ("undrained", "drained"))] = (
        "undrained"
    )


class WallInputs(Inputs):
    """All that a wall needs besides its own shape."""

    backfill: Backfill
    loads: Annotated[
        list[Annotated[Chosen[LocalLoad, Inputs], OneOf("type", _LOADS, Inputs)]], Field(max_length=MAX_LOADS)
    ] = Field(default_factory=list)
    water: Water | None = None
    front: Front | None = None
    foundation: Foundation
    seismic: Annotated[Chosen[PseudoStatic, SeismicChoices] | None, OneOf("code", METHODS, SeismicChoices)] = None
    options: Options = Field(default_factory=Options)
    required: Required = Field(default_factory=Required)
    load_factors: LoadFactors = Field(default_factory=LoadFactors)
    resistance_factors: ResistanceFactors = Field(default_factory=ResistanceFactors)
    yield_coefficient: Annotated[bool, Switch(_("Find the yield coefficient in sliding"))] = False
    overall_stability: Annotated[UnderBase | None, OR_SWITCH] = None

    @property
    def is_designed(self) -> bool:
        """Whether members are designed, for factored loads."""
        return False

    @property
    def checks_strength(self) -> bool:
        return self.is_designed

    @property
    def is_loaded_on_face(self) -> bool:
        """Whether the thrust acts on a battered back, and not on the vertical plane through the heel."""
        return False

    @property
    def has_inertia(self) -> bool:
        return self.seismic is not None or self.yield_coefficient

    @property
    def is_tbdy(self) -> bool:
        return self.seismic is not None and isinstance(self.seismic.model, Tbdy2018)

    @property
    def is_factored(self) -> bool:
        return self.is_tbdy if self.options.factored is None else self.options.factored

    @property
    def is_submerged(self) -> bool:
        """Whether water stands above the underside of the base."""
        return self.water is not None and self.water.level.value > 0

    @property
    def has_passive(self) -> bool:
        return self.front is not None and self.front.passive

    def ground_objections(self, height: Given) -> Iterator[Objection]:
        """What is wrong with the ground around a wall of this height."""
        yield from self.backfill.against(height.value, self.water)
        yield from self._theory_objections()
        yield from self._idle_inputs()
        if self.water and holds(self.water.level.value, ">", height.value):
            yield "water.level", exceeds(self.water.level, height, "geometry.height")
        if self.foundation.depth and holds(self.foundation.depth.value, ">", height.value):
            yield "foundation.depth", exceeds(self.foundation.depth, height, "geometry.height")
        if self.front and not self.foundation.depth:
            yield "foundation.depth", _("This is missing. The soil in front needs it.")
        if self.front and self.water and self.water.front_level.value and self.front.unit_weight.value < 11:
            yield "front.unit_weight", _("Under water, give the saturated unit weight.")
        if self.loads and self.backfill.slope.value:
            yield "loads", _("Line and strip loads are offered only for level ground.")
        if self.seismic:
            yield from self._seismic_objections(self.seismic)
        if self.overall_stability:
            yield from self.overall_stability.against(
                slope=self.backfill.slope, is_seismic=bool(self.seismic), is_tbdy=self.is_tbdy
            )
            yield from self.overall_stability.under(self.foundation)
        is_asked = bool(self.seismic and self.seismic.model.needs_permeability)
        if self.yield_coefficient and self.water and self.is_submerged and not (self.water.permeability or is_asked):
            text = _("This is missing. For the yield coefficient, fill under water is pervious or impervious.")
            yield "water.permeability", text

    def _seismic_objections(self, seismic: Chosen[PseudoStatic, SeismicChoices]) -> Iterator[Objection]:
        if seismic.model.gave("kv_sign"):
            yield "seismic.kv_sign", _("A wall is always checked for both signs. Leave this out.")
        if not (self.water and self.is_submerged):
            return
        if seismic.model.needs_permeability and not self.water.permeability:
            yield "water.permeability", _("This is missing. In this code, fill under water is pervious or impervious.")
        if self.is_tbdy and not self.foundation.is_undrained and seismic.common.submerged_base == "undrained":
            text = _(
                "This is missing. TBDY 2018 16.8.4.6 bases the seismic sliding resistance of a base under water "
                "on it. To depart from that, set seismic.submerged_base: drained."
            )
            yield "foundation.undrained_strength", text

    def _theory_objections(self) -> Iterator[Objection]:
        theory = self.options.earth_pressure
        for number, layer in enumerate(self.backfill.layers, 1):
            if layer.wall_friction and theory in ("rankine", "at-rest"):
                yield f"backfill.layers.{number}.wall_friction", no_effect("options.earth_pressure: coulomb")
        if theory == "at-rest" and self.backfill.slope.value:
            yield "backfill.slope", _("Pressure at rest is offered only for level ground.")

    def _idle_inputs(self) -> Iterator[Objection]:
        """Inputs that belong to something switched off."""
        foundation, seismic = self.foundation, self.seismic
        is_drained = bool(foundation.friction_angle) and not foundation.is_frictionless
        is_global = seismic is not None and not self.is_tbdy
        has_moving_water = self.yield_coefficient or bool(seismic and seismic.model.needs_permeability)
        needs: list[tuple[str, bool, str]] = [
            ("options.loads_from", bool(self.loads), "loads"),
            ("load_factors", self.is_factored or self.is_designed, "options.factored: true"),
            ("resistance_factors", self.is_factored or self.is_tbdy, "options.factored: true"),
            ("required.bearing", foundation.has_strength, "foundation.friction_angle"),
            ("required.passive", self.has_passive, "front.passive: true"),
            ("required.seismic_eccentricity", bool(seismic), "seismic"),
            ("required.seismic_pressure_factor", bool(seismic), "seismic"),
            ("required.seismic_pressure_factor", bool(foundation.allowable_pressure), "foundation.allowable_pressure"),
            ("options.bearing_factors", is_drained, "foundation.friction_angle"),
            ("water.permeability", has_moving_water, "seismic.code: TBDY2018"),
            ("required.seismic_sliding", is_global, "seismic.code: DBYBHY2007"),
            ("required.seismic_overturning", is_global, "seismic.code: DBYBHY2007"),
            ("required.seismic_bearing", is_global and foundation.has_strength, "seismic.code: DBYBHY2007"),
        ]
        for key, is_met, other in needs:
            section, _dot, field = key.rpartition(".")
            inputs = getattr(self, section) if section else self
            if inputs and inputs.gave(field) and not is_met:
                yield key, no_effect(other)
        if self.options.bearing_factors == "vesic" and (self.is_factored or self.is_tbdy):
            yield "options.bearing_factors", _("TBDY 2018 Eq. 16.8 fixes the bearing capacity factors. Leave this out.")
        if seismic and seismic.common.gave("submerged_base") and not (self.water and self.is_tbdy):
            yield "seismic.submerged_base", no_effect("water" if self.is_tbdy else "seismic.code: TBDY2018")
        if seismic and seismic.common.submerged_base == "drained" and foundation.is_undrained:
            yield (
                "seismic.submerged_base",
                _("The foundation has an undrained strength, which is always checked. Leave this out."),
            )
