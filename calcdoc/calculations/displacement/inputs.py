"""Inputs of a seismic displacement, and which estimates they are enough for."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated

from pydantic import Field

from calcdoc.calculations.displacement import wall_hook
from calcdoc.calculations.displacement.record_inputs import Record, ShareOfGravity
from calcdoc.calculations.displacement.wall_inputs import OptionalWall
from calcdoc.calculations.measures import Given, Linked, Range, default
from calcdoc.calculations.model import Inputs, Measure, Name, Objection, Option
from calcdoc.calculations.retaining.ground_inputs import no_effect
from calcdoc.engine.errors import suggestion
from calcdoc.engine.text import _, joined
from calcdoc.methods.displacement import REGRESSIONS, Regression
from calcdoc.methods.ground_motion import SITE_FACTORS

MAX_RECORDS = 40
PEAK, VELOCITY, ARIAS = _("Peak ground acceleration, in g"), _("Peak ground velocity"), _("Arias intensity")
# The keys that each estimate needs, beside a peak acceleration.
NEEDS = {
    "newmark_1965": ("pgv",),
    "ambraseys_menu_1988": (),
    "ambraseys_srbulov_1995": ("magnitude", "distance", "depth"),
    "jibson_1993": ("arias",),
    "jibson_1998": ("arias",),
    "yegian_1991": ("cycles", "period"),
}
# A record's results would mix with those under these names.
_TAKEN = (*NEEDS, *wall_hook.NAMES, "suite", "comparison", "required", "wall", "intensity", "scaling")


@dataclass(frozen=True, slots=True)
class _Yield(ShareOfGravity):
    """However far below zero another calculation's coefficient lies, that is a failure and not a fault."""

    def link(self, linked: Linked) -> Given:
        return ShareOfGravity("", min(self.low, linked.value), max(self.high, 10)).link(linked)


class Displacement(Inputs):
    yield_coefficient: Annotated[Given | None, Measure("k_y", _("Yield coefficient"), _Yield("", -1, 2), name="ky")] = (
        None
    )
    records: list[Record] = Field(default_factory=list, max_length=MAX_RECORDS)
    polarity: Annotated[str, Option(_("Polarity that is taken"), ("greater", "mean", "normal", "inverse"))] = "greater"
    statistic: Annotated[str, Option(_("Value that is taken from a suite"), ("maximum", "mean", "median"))] = "maximum"
    estimates_from: Name = ""
    pga: Annotated[Given | None, Measure("k_max", PEAK, ShareOfGravity("", 0.001, 3))] = None
    pgv: Annotated[Given | None, Measure("v_max", VELOCITY, Range("m/s", 0.001, 5))] = None
    arias: Annotated[Given | None, Measure("I_a", ARIAS, Range("m/s", 0.0001, 50))] = None
    magnitude: Annotated[Given | None, Measure("M_s", _("Surface-wave magnitude"), Range("", 4, 9.5))] = None
    distance: Annotated[Given | None, Measure("R", _("Epicentral distance"), Range("km", 0, 500))] = None
    rupture_distance: Annotated[Given | None, Measure("R_rup", _("Distance to the rupture"), Range("km", 0.1, 300))] = (
        None
    )
    depth: Annotated[Given | None, Measure("h", _("Focal depth"), Range("km", 0, 100))] = None
    site: Annotated[str, Option(_("Ground at the site"), tuple(SITE_FACTORS))] = "average"
    cycles: Annotated[Given | None, Measure("N_eq", _("Equivalent number of cycles"), Range("", 1, 100))] = None
    period: Annotated[Given | None, Measure("T", _("Predominant period"), Range("s", 0.02, 5))] = None
    standard_deviations: Annotated[Given, Measure("p", _("Standard deviations above the median"), Range("", 0, 3))] = (
        default(0)
    )
    methods: list[Annotated[str, Option(_("Method"), tuple(NEEDS))]] = Field(default_factory=list)
    allowable: Annotated[Given | None, Measure("d_allow", _("Allowable displacement"), Range("mm", 2, 20000))] = None
    design_method: Annotated[
        str | None, Option(_("Method that is checked"), ("records", "greatest", *NEEDS, *wall_hook.NAMES))
    ] = None
    wall: OptionalWall = None

    @property
    def motion_is_recorded(self) -> bool:
        return bool(self.records) and not self.pga

    @property
    def motion_is_predicted(self) -> bool:
        return not self.records and not self.pga

    @property
    def regressions(self) -> list[Regression]:
        """By default, every one whose inputs are all there."""
        names = self.methods or [name for name in NEEDS if not self._lacking(name)]
        return [each for each in REGRESSIONS if each.name in names]

    def _lacking(self, method: str) -> list[str]:
        measured = ("pgv", "arias") if self.motion_is_recorded else ()
        return [key for key in NEEDS[method] if not getattr(self, key) and key not in measured]

    def objections(self) -> Iterator[Objection]:
        if not self.yield_coefficient and not self.allowable:
            yield "yield_coefficient", _("Give yield_coefficient; or give allowable, to find the one that is needed.")
        yield from self._about_records()
        yield from self._about_motion()
        yield from self._about_methods()

    def _about_records(self) -> Iterator[Objection]:
        names = [each.name for each in self.records]
        for number, name in enumerate(names, 1):
            if name in names[: number - 1]:
                yield f"records.{number}.id", _("The id '{id}' is used twice.", id=name)
            elif name in _TAKEN:
                yield f"records.{number}.id", _("'{id}' is the name of other results. Choose another id.", id=name)
        for key in ("polarity", "statistic", "estimates_from"):
            if self.gave(key) and not names:
                yield key, no_effect("records")
        if names and self.estimates_from:
            if self.pga:
                yield "estimates_from", _("Give either estimates_from or pga.")
            elif self.estimates_from not in names:
                text = _("There is no record '{id}'.", id=self.estimates_from)
                yield "estimates_from", joined(text, suggestion(self.estimates_from, names))

    def _about_motion(self) -> Iterator[Objection]:
        if self.motion_is_recorded:
            yield from ((key, no_effect("pga")) for key in ("pgv", "arias") if self.gave(key))
        if not self.motion_is_predicted:
            text = _("This serves only to predict the peak acceleration, which comes from pga or the records here.")
            yield from ((key, text) for key in ("site", "rupture_distance") if self.gave(key))
        elif not self.magnitude or not (self.distance or self.rupture_distance):
            yield "", _("Give the ground motion: records, or pga, or magnitude and distance.")

    def _about_methods(self) -> Iterator[Objection]:
        chosen = [each.name for each in self.regressions]
        for name in chosen:
            if lacking := self._lacking(name):
                yield "methods", _("The method {method} also needs: {keys}.", method=name, keys=", ".join(lacking))
        predicts = ("distance",) if self.motion_is_predicted and not self.rupture_distance else ()
        for name, keys in NEEDS.items():
            for key in keys if name not in chosen else ():
                if key in ("distance", "depth", "cycles", "period") and key not in predicts and self.gave(key):
                    yield key, no_effect(", ".join(self._lacking(name)) or f"methods: [{name}]")
        if self.design_method == "records" and not self.records:
            yield "design_method", no_effect("records")
        elif self.design_method in NEEDS and self.design_method not in chosen:
            yield "design_method", _("The method {method} is not among those worked.", method=self.design_method)
