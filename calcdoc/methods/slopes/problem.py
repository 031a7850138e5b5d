"""What is asked of a section: the surface or the search, the method, the earthquake and the slicing."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from calcdoc.methods.slopes.section import Point

MethodName = Literal[
    "fellenius",
    "bishop",
    "janbu-simplified",
    "janbu-corrected",
    "spencer",
    "morgenstern-price",  # tan θ = λ·f(x)
    "gle",  # θ = λ·f(x)
    "lowe-karafiath",
    "corps",  # θ is the inclination of the line that joins the ends of the mass
    "corps-ground",  # θ is the inclination of the ground
]
FunctionName = Literal["half-sine", "constant", "clipped-sine", "trapezoid"]
Shape = Literal["circular", "composite", "non-circular"]
Direction = Literal["left", "right"]  # towards which the mass slides

NEED_A_CENTRE = ("fellenius", "bishop")
RIGOROUS = ("spencer", "morgenstern-price", "gle")


@dataclass(frozen=True)
class Circle:
    x: float
    y: float
    radius: float
    composite: bool = False  # it runs along the floor where it would pass under it
    # Where it cuts out several masses, the one at this x; by default, the one whose ends differ most in level.
    near: float | None = None
    direction: Direction | None = None  # by default, the way that weight and loads drive it


@dataclass(frozen=True)
class Polyline:
    """In either order. What is above the ground is cut off, and a vertical piece at the upper end is a crack."""

    points: Sequence[Point]
    direction: Direction | None = None


Surface = Circle | Polyline


@dataclass(frozen=True)
class Method:
    name: MethodName
    # f(x) of Morgenstern-Price and GLE, by name or as points (0 at the toe to 1 at the crest, f).
    function: FunctionName | Sequence[Point] = "half-sine"


@dataclass(frozen=True)
class Earthquake:
    kh: float = 0.0  # out of the slope
    kv: float = 0.0  # upwards


@dataclass(frozen=True)
class Yield:
    """In place of an earthquake: find the kh at which F is 1, while the vertical coefficient is kv + kv_ratio·kh."""

    kv: float = 0.0
    kv_ratio: float = 0.0


Loading = Earthquake | Yield
STATIC = Earthquake()


@dataclass(frozen=True)
class Slicing:
    """Boundaries fall at the section's vertices and the surface's crossings, so there can be more than `count`."""

    count: int = 50
    max_width: float | None = None  # in place of `count`: each stretch has int(length/max_width) + 1 equal slices


@dataclass(frozen=True)
class Search:
    shape: Shape = "circular"
    surfaces: int = 2000  # in the first sweep of each direction; the refinement grows with it
    # Of the deepest point under the ground. By default 1 % of the ground's height, or 10 % under a surface load.
    min_depth: float | None = None
    exit: tuple[float, float] | None = None  # range of x for the lower end
    entry: tuple[float, float] | None = None  # range of x for the upper end
    direction: Direction | None = None  # by default, each way that the ground falls
    # A mass on a thin seam is given as the three-part block of the published benchmarks, unless a free shape is
    # more than 4 % weaker. If False, the free shape is always given.
    block_on_seam: bool = True
    resolution: float = 0.001  # the coordinates of the surface found are multiples of this


Reason = Literal[
    "misses-ground",  # it cuts out no mass
    "leaves-section",  # it is still under the ground at the side of the section
    "ends-underground",  # a polyline stops short of the ground, or a circle's centre is lower than one of its ends
    "doubles-back",  # a polyline's x does not keep rising or keep falling
    "below-floor",
    "cuts-rigid",
    "misses-enclosed",  # it does not pass beneath a zone that it must enclose
    "needs-centre",  # Fellenius or Bishop on a polyline
    "not-driven",  # nothing drives the mass, so F has no bound
    "no-solution",  # the method has no admissible root on this surface
    "no-surface",  # a search found no surface that it could solve
]


class Unsolvable(Exception):
    def __init__(self, reason: Reason) -> None:
        super().__init__(reason)
        self.reason = reason
