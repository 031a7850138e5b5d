"""The `reinforcement` section of a cantilever wall."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated

from calcdoc.calculations.concrete.bars import Source
from calcdoc.calculations.concrete.inputs import BarChoice, GivenBars
from calcdoc.calculations.measures import Given, Range, default
from calcdoc.calculations.model import Measure, Objection, Option
from calcdoc.calculations.retaining.ground_inputs import no_effect
from calcdoc.engine.text import _
from calcdoc.methods.ts500 import JOINT_FRICTION

BARS = {
    "stem": _("Stem, soil face"),
    "stem_upper": _("Stem, soil face above the cut-off"),
    "stem_front": _("Stem, front face"),
    "stem_horizontal": _("Stem, horizontal bars"),
    "toe": _("Toe, bottom bars"),
    "heel": _("Heel, top bars"),
    "base_distribution": _("Base, distribution bars"),
    "key": _("Key, main bars"),
    "key_secondary": _("Key, distribution bars"),
    "shelf": _("Shelf, top bars"),
    "shelf_secondary": _("Shelf, bottom and distribution bars"),
}


class Reinforcement(BarChoice):
    stem: GivenBars | None = None
    stem_upper: GivenBars | None = None
    stem_front: GivenBars | None = None
    stem_horizontal: GivenBars | None = None
    toe: GivenBars | None = None
    heel: GivenBars | None = None
    base_distribution: GivenBars | None = None
    key: GivenBars | None = None
    key_secondary: GivenBars | None = None
    shelf: GivenBars | None = None
    shelf_secondary: GivenBars | None = None
    curtail_at: Annotated[
        Given, Measure("xi_c", _("Height of the cut-off, as a share of the stem's"), Range("", 0, 0.8, least=0.1))
    ] = default(0.4)
    joint: Annotated[str, Option(_("Construction joint under the stem"), tuple(JOINT_FRICTION))] = "smooth"

    def objections(self) -> Iterator[Objection]:
        if self.stem_upper and not self.curtail_at.value:
            yield "stem_upper", no_effect("curtail_at")

    @property
    def may_curtail(self) -> bool:
        """The user's own stem bars run to the top, unless a cut-off is asked for."""
        return bool(self.curtail_at.value) and bool(not self.stem or self.stem_upper or self.gave("curtail_at"))

    def source(self, name: str) -> Source:
        return Source(BARS[name], self, getattr(self, name), f"reinforcement.{name}")
