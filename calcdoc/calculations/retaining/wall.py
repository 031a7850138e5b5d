"""What a kind of wall hands to the analysis, and what it gets back."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from calcdoc.calculations.retaining import theories
from calcdoc.calculations.retaining.fill import Band, Plane, Soil
from calcdoc.calculations.retaining.loads import Diagram, Load
from calcdoc.calculations.retaining.section_figure import Outline
from calcdoc.calculations.retaining.seismic.increments import Earthquake
from calcdoc.calculations.retaining.seismic.method import PseudoStatic
from calcdoc.calculations.retaining.stability import Situation
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet


@dataclass(frozen=True, slots=True)
class Wall:
    """A wall's shape and weights. Its sheet holds B, H and H_v, the height of the loaded plane.

    `weights` always act; `surcharge` is the surcharge's weight on the heel. `relief` works what a shelf takes off
    the static pressure, and `lean` is the batter of a back face that is itself the loaded plane.
    """

    outline: Outline
    soils: list[Soil]
    bands: list[Band]
    weights: list[Load]
    surcharge: Load | None
    relief: Callable[[Sheet, Plane, Sequence[theories.Coefficient]], list[Diagram]] | None = None
    lean: Value | None = None


@dataclass(frozen=True, slots=True)
class Worked:
    """What an analysis worked: the static situation, then the factored ones, then the seismic ones.

    `resting` are the parts of the local loads that stand over the heel.
    """

    plane: Plane
    situations: list[Situation]
    method: PseudoStatic | None = None
    earthquake: Earthquake | None = None
    resting: Sequence[Load] = ()

    def __getitem__(self, name: str) -> Situation:
        return {situation.name: situation for situation in self.situations}[name]
