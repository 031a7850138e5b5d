"""Finds the mass that a given circle or polyline cuts out of a section, and the way that it slides."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise

import numpy as np

from calcdoc.methods.slopes.problem import Circle, Polyline, Slicing, Surface, Unsolvable
from calcdoc.methods.slopes.section import Array, Section
from calcdoc.methods.slopes.slicing import Masses, sliced
from calcdoc.methods.slopes.strata import Strata, pieces
from calcdoc.methods.slopes.surfaces import Arcs, Chains, Surfaces, with_crack

REACH = 0.001  # m: a polyline this near a boundary lies on it
_END_SLACK = 0.002  # of the span: a surface whose end is this near the ground reaches it


def placed(section: Section, surface: Surface, slicing: Slicing) -> Masses:
    if surface.direction:
        return place(Strata(section, surface.direction), surface, slicing)
    strata = Strata(section, "left")
    whole = sliced(strata, _mass(strata, surface), slicing)
    push = float(((whole.W + whole.Q_v) * whole.sin + whole.Q_h * whole.cos).sum())
    if isinstance(whole.surfaces, Arcs):
        arcs = whole.surfaces
        moment = (whole.W + whole.Q_v) * (whole.x_m - arcs.xc) + whole.Q_h * (arcs.yc - whole.y_m) + whole.M_Q
        push = float((moment / arcs.radius).sum())
    return place(strata if push >= -1e-9 * whole.W.sum() else Strata(section, "right"), surface, slicing)


def place(strata: Strata, surface: Surface, slicing: Slicing) -> Masses:
    masses = sliced(strata, ended(strata, surface), slicing)
    for reason, faulty in masses.faults.items():
        if faulty[0]:
            raise Unsolvable(reason)
    return masses


def ended(strata: Strata, surface: Surface) -> Surfaces:
    """Each end must be on the ground, or at the foot of a crack."""
    whole = _mass(strata, surface)
    if isinstance(surface, Polyline):
        line = _rising(strata, surface)
        upright = line[-1, 0] == line[-2, 0] and line[-1, 0] <= whole.right[0, 0] + strata.noise
        inside = strata.ground_at(line[-1:, 0] + strata.noise)[0] - line[-2, 1] > REACH
        whole = replace(whole, cracked=np.array([[upright and inside and line[-1, 1] > line[-2, 1]]]))
    cut = with_crack(strata, whole)
    ends = np.hstack([cut.left, cut.right])
    buried = strata.ground_at(ends + np.array([-2, 2]) * strata.noise) - cut.level(ends)
    short = buried[0] > _END_SLACK * (ends[0, 1] - ends[0, 0])
    if cut.cracked[0, 0]:
        crack = strata.section.crack
        short[1] = not whole.cracked[0, 0] and crack is not None and buried[0, 1] > crack.depth + 10 * REACH
    if short.any():
        at_side = (ends[0] < strata.noise) | (ends[0] > strata.width - strata.noise)
        raise Unsolvable("leaves-section" if (short & at_side).any() else "ends-underground")
    return cut


def _rising(strata: Strata, polyline: Polyline) -> Array:
    line = np.array(strata.frame.line(polyline.points), dtype=float).reshape(-1, 2)
    if len(line) < 2 or line[0, 0] == line[-1, 0]:
        raise Unsolvable("misses-ground")
    line = line if line[0, 0] < line[-1, 0] else line[::-1]
    line = line[np.append(True, np.diff(line, axis=0).any(axis=1))]
    run = np.diff(line[:, 0])
    if (run < 0).any() or (run[1:-1] == 0).any():
        raise Unsolvable("doubles-back")
    return np.asarray(line)


def _unbounded(strata: Strata, surface: Surface) -> Surfaces:
    uncracked = np.zeros((1, 1), dtype=bool)
    if isinstance(surface, Circle):
        xc, yc = strata.frame.inward(surface.x), surface.y - strata.frame.y
        left, right, *circle = np.array([xc - surface.radius, xc + surface.radius, xc, yc, surface.radius]).reshape(
            -1, 1, 1
        )
        return Arcs(left, right, uncracked, *circle, floor=strata.section.floor if surface.composite else None)  # type: ignore[misc]
    line = _rising(strata, surface)
    line = line[int(line[0, 0] == line[1, 0]) : len(line) - int(line[-1, 0] == line[-2, 0])]
    return Chains(line[:1, :1], line[-1:, :1], uncracked, line[None, :, 0], line[None, :, 1], REACH)


def _mass(strata: Strata, surface: Surface) -> Surfaces:
    whole, noise = _unbounded(strata, surface), strata.noise
    left, right = max(whole.left[0, 0], 0), min(whole.right[0, 0], strata.width)
    meetings = whole.crossings(pieces(strata.ground), noise)[0]
    marks = np.unique([left, right, *(x for x in (*meetings, *strata.ground[:, 0]) if left < x < right)])
    runs: list[list[float]] = []
    for start, end in pairwise(marks if right > left else []):
        x = np.array([[start + noise, (start + end) / 2]])
        depth = (strata.ground_at(x) - whole.level(x))[0]
        if end - start > noise and depth[1] > noise:
            if runs and start - runs[-1][1] <= 3 * noise and min(depth[0], runs[-1][2]) > 100 * noise:
                start = runs.pop()[0]
            x = np.array([[end - noise]])
            runs.append([start, end, float((strata.ground_at(x) - whole.level(x))[0, 0])])
    if not runs:
        raise Unsolvable("misses-ground")
    ends = np.array(runs)[:, :2]
    if isinstance(surface, Circle) and surface.near is not None:
        at = strata.frame.inward(surface.near)
        chosen = np.maximum(ends[:, 0] - at, at - ends[:, 1]).argmin()
    else:
        levels = whole.level(ends.reshape(1, -1)).reshape(-1, 2)
        chosen = (np.abs(np.diff(levels)) + 1e-6 * np.diff(ends)).argmax()
    return replace(whole, left=ends[chosen, :1, None], right=ends[chosen, 1:, None])
