"""Turns what a search found into a surface with round coordinates, which gives the same value when it is typed in."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from calcdoc.methods.slopes.placing import ended
from calcdoc.methods.slopes.problem import Circle, Polyline, Surface, Unsolvable
from calcdoc.methods.slopes.search_judge import Judge
from calcdoc.methods.slopes.section import Array
from calcdoc.methods.slopes.surfaces import Arcs, Chains, Surfaces

_LOSS = 3e-4  # of F, that rounding may cost
_SHRINKAGE = 0.1  # of the least depth


def rounded(judge: Judge, found: Surfaces, value: float, resolution: float) -> tuple[float, Surface] | None:
    """F can jump where a surface touches a toe or a strong layer, so the nearest round surface may not do."""
    best: tuple[float, Surface, Surfaces] | None = None
    enough = value + _LOSS * max(abs(value), 0.3)
    for step in (resolution, resolution / 10, resolution / 1000):
        for surface in _circles(judge, found, step) if isinstance(found, Arcs) else _polylines(judge, found, step):
            try:
                placed = ended(judge.strata, surface)
            except Unsolvable:
                continue
            inside = np.minimum(judge.strata.sides - placed.left, placed.right - judge.strata.sides)
            sliver = ((inside > judge.strata.noise) & (inside < 5 * step)).any()
            if sliver and best and best[0] <= enough:
                continue
            score = float(judge.of_ended(placed, _SHRINKAGE * judge.ground.depths[0])[0])
            if score <= enough and not sliver:
                return score, _plain(judge, surface, placed)
            if score < (best[0] if best else np.inf):
                best = score, surface, placed
        if best and best[0] <= enough:
            break
    return best and (best[0], _plain(judge, *best[1:]))


def _plain(judge: Judge, surface: Surface, placed: Surfaces) -> Surface:
    """Without the choice of a mass, where there is none to make."""
    if isinstance(surface, Circle):
        plain = replace(surface, near=None)
        try:
            return plain if ended(judge.strata, plain).left == placed.left else surface
        except Unsolvable:
            pass
    return surface


def _snap(values: Array, step: float) -> Array:
    return np.round(np.round(values / step) * step, 12) + 0.0


def _circles(judge: Judge, arcs: Arcs, step: float) -> Iterator[Circle]:
    frame = judge.strata.frame
    exact = np.hstack([frame.outward(arcs.xc), arcs.yc + frame.y, arcs.radius])[0]
    near = float(_snap(frame.outward(0.75 * arcs.left + 0.25 * arcs.right), step)[0, 0])
    composite = arcs.floor is not None and bool(arcs.lowest()[0, 0] <= arcs.floor)
    for offset in sorted(product((0, -1, 1), (0, -1, 1), (0, -1, 1)), key=lambda each: np.abs(each) @ [3, 2, 1]):
        x, y, radius = _snap(exact + step * np.array(offset), step).tolist()
        yield Circle(x, y, radius, composite, near, frame.direction)


def _polylines(judge: Judge, chains: Chains, step: float) -> Iterator[Polyline]:
    frame = judge.strata.frame
    turns = np.abs(np.diff(np.arctan2(np.diff(chains.y[0]), np.diff(chains.x[0]))))
    exact = np.column_stack([frame.outward(chains.x[0]), chains.y[0] + frame.y])
    for least_turn, (dx, dy) in product((0.02, 1e-6), ((0, 0), (0, -0.5), (0, 0.5), (-0.5, 0), (0.5, 0))):
        points = _snap(exact[np.concatenate([[True], turns > least_turn, [True]])] + step * np.array([dx, dy]), step)
        yield Polyline(tuple((x, y) for x, y in points[:: frame.sign].tolist()), frame.direction)
