"""What the solver returns.

Slices run from the toe to the crest. x and y are the section's own. Whichever way the slope faces, α is positive
where the base rises towards the crest, a vertical force is positive downwards, a horizontal force is positive out of
the slope, and a moment is positive where it drives the mass.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from calcdoc.methods.slopes.problem import Direction, Earthquake, Method, Surface
from calcdoc.methods.slopes.section import Array, Indices

ForceKind = Literal["strip", "line", "pond", "crack", "pile"]
Flag = Literal[
    "m-alpha",  # under 0.2
    "base-tension",  # the effective normal force is negative
    "side-tension",
    "thrust-outside",  # the line of thrust leaves the mass
    "side-shear",  # the shear between two slices is more than the soil's strength
    "no-strength",  # F is 0: the base has no strength, or pore pressure and inertia leave it none
    "moment-open",  # on a plane, forces alone fix F, and no λ closes the moments
]
Edge = Literal["section-left", "section-right", "exit-range", "entry-range", "min-depth"]


@dataclass(frozen=True)
class Force:
    """An outside force on one slice. That of a pile row is not yet divided by F, and its `horizontal` is negative."""

    kind: ForceKind
    source: int  # its place among the section's strip loads, line loads or pile rows
    slice: int
    vertical: float
    horizontal: float
    x: float
    y: float


@dataclass(frozen=True)
class Slices:
    direction: Direction
    x: Array  # of the n + 1 boundaries
    base: Array  # level of the surface at the boundaries
    top: Array  # (n, 2): level of the ground at each slice's toe side and crest side
    b: Array
    alpha: Array
    length: Array
    # (n, soils, 2): above and under the piezometric line. Equal layers that follow each other count as the first.
    areas: Array
    W: Array
    y_g: Array  # level of the centre of gravity; W acts through the middle of the base
    soil: Indices  # at the base
    c: Array
    phi: Array
    u: Array
    forces: tuple[Force, ...]
    Q_v: Array  # the sums of `forces` on each slice, piles apart
    Q_h: Array
    M_Q: Array  # their moment about the middle of the base
    Q_e: Array  # the vertical load on which kh and kv act
    M_e: Array  # its moment about the middle of the base for kh = 1
    M_ev: Array  # and that of the load itself, which kv reduces
    arm: Array  # of the base shear about the centre, over R: 1 on an arc, less along the floor
    chord: float  # L and d of Janbu's correction
    sag: float
    depth: float  # greatest, under the ground
    crack_depth: float  # 0 if the surface has no crack
    crack_water: float  # head of water over the foot of the crack
    pile_depths: tuple[float, ...]  # of the surface at each row; 0 where the row gives no force


@dataclass(frozen=True)
class Iteration:
    F: float  # tried
    computed: float | None = None  # resisting over driving at that F: Fellenius, Bishop and Janbu
    lam: float | None = None
    force: float | None = None  # E left over after the last slice
    moment: float | None = None


@dataclass(frozen=True)
class Sides:
    """At the n + 1 boundaries. With A(θ) = cos(α − θ) + sin(α − θ)·tan φ/F and Z = E/cos θ, each slice has

    Z_R·A(θ_R) = Z_L·A(θ_L) + [c·l + (V·cos α − H·sin α − u·l)·tan φ]/F − V·sin α − H·cos α
    """

    lam: float | None  # None where θ is prescribed
    f: Array
    theta: Array  # positive rising towards the crest
    E: Array  # horizontal, total, positive in compression
    X: Array  # E·tan θ
    thrust: Array  # level of the line of thrust; NaN where E is about 0, or the method does not balance moments
    force_residual: float  # E at the last boundary
    moment_residual: float | None  # Σ[M + ΔE·(y_m − y_n) − ΔX·(s_m − s_n)], with s measured towards the crest


@dataclass(frozen=True)
class Solution:
    """For a `Yield`, F is 1 and `earthquake.kh` is ky, which is negative if the slope fails without an earthquake."""

    surface: Surface
    method: Method
    earthquake: Earthquake
    slices: Slices
    F: float
    f_0: float  # Janbu's correction, else 1. The equilibrium below is that at F/f_0.
    b_1: float  # in f_0
    V: Array  # W·(1 − kv) + Q_v − kv·Q_e
    H: Array  # kh·(W + Q_e) + Q_h − P
    M: Array  # of V and H about the middle of the base
    P: Array  # mobilised force of the piles
    m_alpha: Array  # where there are side forces, the lesser A(θ) of the two sides
    N: Array  # effective normal force on the base
    T: Array  # mobilised shear on the base
    # Each slice's terms in F = Σ resisting / Σ driving, for Fellenius, Bishop and Janbu. `driving` has −P in it.
    resisting: Array | None
    driving: Array | None
    sides: Sides | None
    history: tuple[Iteration, ...]
    flags: dict[Flag, tuple[int, ...]]  # with the slices, or boundaries, at fault


@dataclass(frozen=True)
class Trial:
    value: float  # F, or ky
    points: Array  # (k, 2)


@dataclass(frozen=True)
class Found:
    solution: Solution
    tried: int  # surfaces that cut out a permitted mass and are driven
    unsolved: int  # of those, the ones on which the method has no admissible root
    # The least F or ky of an unsolved surface, by Bishop's method or on a polyline Janbu's, if it is clearly low.
    unsolved_least: float | None
    free_shape: float | None  # where the surface is a block on a seam, the lower value that a free shape reaches
    edges: tuple[Edge, ...]  # the limits of the search that the critical surface touches
    directions: tuple[Direction, ...]
    exit: tuple[float, float]  # the ranges of x that were searched
    entry: tuple[float, float]
    min_depth: float  # that applied to the critical surface
    trials: tuple[Trial, ...]  # a spread of some 150, the highest value first
