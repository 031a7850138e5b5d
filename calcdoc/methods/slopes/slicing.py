"""Cuts many sliding masses into slices at once. A row that needs fewer slices ends in slices of no width."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from calcdoc.methods.slopes.loads import Push, pushes
from calcdoc.methods.slopes.problem import Reason, Slicing
from calcdoc.methods.slopes.section import Array, Indices, Mask
from calcdoc.methods.slopes.strata import Strata
from calcdoc.methods.slopes.surfaces import Arcs, Chains, Surfaces


@dataclass(frozen=True)
class Masses:
    """Arrays of surfaces by slices. A load that no surface has is a single column of zeros."""

    strata: Strata
    surfaces: Surfaces
    faults: dict[Reason, Mask]
    x: Array  # at the boundaries
    y: Array
    x_m: Array  # the middle of the base
    y_m: Array
    b: Array
    length: Array
    sin: Array
    cos: Array
    cell: Indices
    W: Array
    W_h: Array  # W times the height of its centre over the middle of the base
    c: Array
    tan_phi: Array
    u: Array
    pushes: tuple[Push, ...]
    Q_v: Array
    Q_h: Array
    M_Q: Array
    Q_e: Array
    M_e: Array
    M_ev: Array
    piles: tuple[tuple[int, Array, Array], ...]  # the power of F, the horizontal force and its moment

    @property
    def permitted(self) -> Mask:
        sound: Mask = ~np.any(list(self.faults.values()), axis=0)
        return sound

    def heights(self) -> Array:
        return self.strata.ground_at(self.x_m) - self.y_m


def sliced(strata: Strata, surfaces: Surfaces, slicing: Slicing) -> Masses:
    """Within a slice the base is in one cell and every boundary is straight, so its weight and centre are exact."""
    breaks = _breaks(strata, surfaces)
    lengths, middles = np.diff(breaks), (breaks[:, 1:] + breaks[:, :-1]) / 2
    real = lengths > strata.noise
    cells = _cells(strata, surfaces, middles)
    counts = _counts(breaks, lengths, real, slicing)
    rows, columns = len(breaks), max(int(counts.sum(axis=1).max()), 1)
    counts[:, -1] += columns - counts.sum(axis=1)  # the last stretch has no length

    def spread(of_stretches: Array | Indices) -> Array:
        return np.repeat(of_stretches.ravel(), counts.ravel()).reshape(rows, columns)  # type: ignore[return-value]

    widths = lengths / np.maximum(counts, 1)
    x = np.empty((rows, columns + 1))
    x[:, :-1] = spread(breaks[:, :-1] - widths * (counts.cumsum(axis=1) - counts)) + spread(widths) * np.arange(columns)
    x[:, 0], x[:, -1] = surfaces.left[:, 0], surfaces.right[:, 0]
    y = surfaces.level(x)
    b, rise = x[:, 1:] - x[:, :-1], y[:, 1:] - y[:, :-1]
    x_m, y_m = x[:, :-1] + b / 2, y[:, :-1] + rise / 2
    length = np.sqrt(b * b + rise * rise)
    empty = length == 0
    inverse = 1 / (length + empty)
    cell: Indices = spread(cells)  # type: ignore[assignment]
    t = x_m - spread(strata.sides[cells // strata.bands])
    gamma = strata.gamma[cell]
    stress = strata.s0[cell] + strata.s1[cell] * t - gamma * y_m
    moment = strata.m0[cell] + strata.m1[cell] * t + strata.m2[cell] * (t * t + b * b / 12)
    moment -= gamma * (y_m * y_m + rise * rise / 12) / 2 + stress * y_m
    acting = tuple(pushes(strata, surfaces, x))
    return Masses(
        strata,
        surfaces,
        _faults(strata, surfaces, breaks, cells, real),
        x,
        y,
        x_m,
        y_m,
        b,
        length,
        sin=rise * inverse,
        cos=b * inverse + empty,
        cell=cell,
        W=stress * b,
        W_h=moment * b,
        c=strata.cohesion(cell, y_m),
        tan_phi=spread(strata.tan_phi[cells] * real),
        u=_pore_pressure(strata, cell, t, y_m, stress),
        pushes=acting,
        **_totals(strata, acting, x_m, y_m),  # type: ignore[arg-type]
    )


def _breaks(strata: Strata, surfaces: Surfaces) -> Array:
    left, right = surfaces.left, surfaces.right
    sides = strata.sides[(strata.sides > left.min()) & (strata.sides < right.max())]
    parts = [np.broadcast_to(sides, (len(left), len(sides))), surfaces.corners()]
    if len(strata.boundaries):
        parts.append(surfaces.crossings(strata.boundaries, strata.noise))
    inner = np.hstack(parts)
    inside = (inner > left) & (inner < right)
    inner = np.sort(np.where(inside, inner, right))[:, : inside.sum(axis=1).max()]
    return np.hstack([left, inner, right, right])


def _counts(breaks: Array, lengths: Array, real: Mask, slicing: Slicing) -> Indices:
    # The small additions settle ties, which rounding would otherwise settle differently in different units.
    if slicing.max_width:
        counts = np.floor(lengths / slicing.max_width + 1e-7) + 1
    else:
        span = np.maximum(breaks[:, -1:] - breaks[:, :1], 1e-300)
        counts = np.maximum(np.diff(np.floor((breaks - breaks[:, :1]) / span * slicing.count + 0.5000001)), 1)
    return np.asarray(counts * real, dtype=np.intp)


def _cells(strata: Strata, surfaces: Surfaces, x: Array) -> Indices:
    """A base that lies on a boundary shears the weaker of the two soils."""
    y = surfaces.level(x)
    if not isinstance(surfaces, Chains) or strata.bands == 1:
        return strata.cell_at(x, y + strata.noise)
    above, under = strata.cell_at(x, y + surfaces.reach), strata.cell_at(x, y - surfaces.reach)
    stress = strata.s0[above] + strata.s1[above] * (x - strata.sides[above // strata.bands]) - strata.gamma[above] * y
    pressure = strata.section.water_unit_weight * np.clip(strata.water_at(x) - y, 0, strata.ground_at(x) - y)

    def strength(cell: Indices) -> Array:
        friction = np.maximum(stress - np.maximum(pressure, strata.ru[cell] * stress), 0) * strata.tan_phi[cell]
        return np.where(strata.rigid[cell], np.inf, strata.cohesion(cell, y) + friction)

    exact = strata.cell_at(x, y + strata.noise)
    weaker = np.where(strength(under) < strength(above), under, above)
    return np.where(strength(weaker) < strength(exact), weaker, exact)


def _pore_pressure(strata: Strata, cell: Indices, t: Array, y: Array, stress: Array) -> Array:
    u = np.zeros((len(y), 1))
    if strata.section.water:
        strip = cell // strata.bands
        u = strata.section.water_unit_weight * np.maximum(strata.water[strip] + strata.water_slope[strip] * t - y, 0)
    if strata.ru.any():
        u = np.maximum(u, strata.ru[cell] * stress)
    return u if strata.drained.all() else u * strata.drained[cell]


def _totals(strata: Strata, acting: tuple[Push, ...], x_m: Array, y_m: Array) -> dict[str, object]:
    Q_v = Q_h = M_Q = Q_e = M_e = M_ev = np.zeros((len(x_m), 1))
    piles = []
    for push in acting:
        across, up = push.x - x_m, push.y - y_m
        if push.kind == "pile":
            piles.append((strata.section.piles[push.source].power, push.horizontal, -push.horizontal * up))
            continue
        Q_v, Q_h, M_Q = Q_v + push.vertical, Q_h + push.horizontal, M_Q + push.vertical * across - push.horizontal * up
        if push.inertia:
            shaken = push.inertia * push.vertical
            Q_e, M_e, M_ev = Q_e + shaken, M_e - shaken * up, M_ev + shaken * across
    return {"Q_v": Q_v, "Q_h": Q_h, "M_Q": M_Q, "Q_e": Q_e, "M_e": M_e, "M_ev": M_ev, "piles": tuple(piles)}


def _faults(strata: Strata, surfaces: Surfaces, breaks: Array, cells: Indices, real: Mask) -> dict[Reason, Mask]:
    slack = 100 * strata.noise if isinstance(surfaces, Arcs) else surfaces.reach
    strip, y = cells // strata.bands, surfaces.level(breaks)
    ground = strata.top[:, 0][strip] + strata.slope[:, 0][strip] * (breaks[:, :-1] - strata.sides[strip])
    exposed = np.maximum(y[:, :-1] - ground, y[:, 1:] - ground - strata.slope[:, 0][strip] * np.diff(breaks)) > slack
    faults: dict[Reason, Mask] = {"misses-ground": (exposed & real).any(axis=1) | ~real.any(axis=1)}
    if strata.section.floor is not None:
        faults["below-floor"] = surfaces.lowest()[:, 0] < strata.section.floor - slack
    if strata.rigid.any():
        faults["cuts-rigid"] = (strata.rigid[cells] & real).any(axis=1)
    if len(corners := enclosed(strata)):
        x = np.broadcast_to(corners[:, 0], (len(y), len(corners)))
        missed = (
            (x < surfaces.left - slack) | (x > surfaces.right + slack) | (surfaces.level(x) > corners[:, 1] + slack)
        )
        faults["misses-enclosed"] = np.asarray(missed.any(axis=1))
    return faults


def enclosed(strata: Strata) -> Array:
    """The points that every surface must pass beneath."""
    points = [point for zone in strata.section.zones if zone.enclosed for point in zone.outline]
    return np.array(points, dtype=float).reshape(-1, 2)
