"""The outside forces on the slices of many surfaces: surface loads, standing water, water in a crack, and piles."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from calcdoc.methods.slopes.results import ForceKind
from calcdoc.methods.slopes.section import Array, Mask, PileRow
from calcdoc.methods.slopes.strata import Strata
from calcdoc.methods.slopes.surfaces import Surfaces


class Push(NamedTuple):
    """A force on each slice, which is 0 on those that it misses, and the point where it acts."""

    kind: ForceKind
    source: int
    vertical: Array
    horizontal: Array  # out of the slope
    x: Array
    y: Array
    inertia: float = 0.0


def pushes(strata: Strata, surfaces: Surfaces, x: Array) -> Iterator[Push]:
    """`x` has the boundaries of the slices."""
    section = strata.section
    ponded = bool(section.water and section.water.ponded) and _has_pond(strata)
    if section.strip_loads or ponded:
        yield from _pressures(strata, x, ponded)
    if ponded:
        yield from _on_faces(strata, surfaces, x)
    for source, load in enumerate(section.line_loads):
        force = load.force * _holding(x, load.x + strata.noise, _spans(surfaces, load.x, -strata.noise))
        at = np.array([[load.x]]), np.array([[strata.highest_ground_at(load.x)]])
        parts = force * math.cos(load.inclination), -force * math.sin(load.inclination)
        yield Push("line", source, *parts, *at, load.inertia)
    if surfaces.cracked.any():
        foot, depth, head = crack_water(strata, surfaces)
        force, height = _thrust(strata, head, depth)
        force = force * _holding(x, surfaces.right, surfaces.cracked)
        yield Push("crack", 0, 0 * force, force, surfaces.right, foot + height)
    for source, row in enumerate(section.piles):
        depth = pile_depth(strata, surfaces, row)
        cut = depth > 0
        per_metre = np.zeros_like(depth)
        if cut.any():
            per_metre[cut] = row.force(depth[cut])
        force = per_metre * _holding(x, row.x + strata.noise, cut)
        yield Push("pile", source, 0 * force, -force, np.array([[row.x]]), strata.highest_ground_at(row.x) - depth)


def pile_depth(strata: Strata, surfaces: Surfaces, row: PileRow) -> Array:
    level = surfaces.level(np.full_like(surfaces.left, row.x))
    cut = _spans(surfaces, row.x, strata.noise) & (level > row.tip + strata.noise)
    return np.where(cut, np.maximum(strata.highest_ground_at(row.x) - level, 0), 0)


def crack_water(strata: Strata, surfaces: Surfaces) -> tuple[Array, Array, Array]:
    """The level of the crack's foot, its depth, and the head there: its own water's, or the piezometric line's."""
    section, inside = strata.section, surfaces.right - strata.noise
    foot = surfaces.level(surfaces.right)
    depth = np.where(surfaces.cracked, np.maximum(strata.ground_at(inside) - foot, 0), 0)
    head = np.maximum(strata.water_at(inside) - foot, section.crack.water_depth if section.crack else 0)
    if not (section.water and section.water.ponded):
        head = np.minimum(head, depth)
    return foot, depth, np.where(surfaces.cracked, head, 0)


def _has_pond(strata: Strata) -> bool:
    middles = (strata.sides[:-1] + strata.sides[1:]) / 2
    return bool((strata.water_at(middles) > strata.ground_at(middles) + strata.noise).any())


def _spans(surfaces: Surfaces, x: float, margin: float) -> Mask:
    return (surfaces.left + margin < x) & (x < surfaces.right - margin)


def _holding(x: Array, at: float | Array, rows: Mask) -> Mask:
    """In each of the rows, the slice that holds `at`, or the nearest."""
    wide = x[:, 1:] > x[:, :-1]
    index = np.maximum(((x[:, :-1] <= at) & wide).sum(axis=1, keepdims=True) - 1, 0)
    return np.asarray((np.arange(wide.shape[1]) == index) & rows)


def _thrust(strata: Strata, head: Array, height: Array) -> tuple[Array, Array]:
    """Of water on a vertical face, with its height over the foot, where the head is `head`."""
    wet = np.maximum(np.minimum(head, height), 0)
    mean = head - wet / 2
    lever = np.where(wet > 0, wet * (head / 2 - wet / 3) / mean, 0)
    return strata.section.water_unit_weight * wet * mean, lever


def _pressures(strata: Strata, x: Array, ponded: bool) -> Iterator[Push]:
    b, middle = np.diff(x), (x[:, 1:] + x[:, :-1]) / 2
    strip = strata.strip_at(middle)
    ground, slope = strata.ground_at(middle), strata.slope[:, 0][strip]

    def centre(pressure: Array, gradient: Array | float) -> tuple[Array, Array]:
        offset = np.where(pressure != 0, b * b * gradient / (12 * pressure), 0)
        return middle + offset, ground + slope * offset

    for source, load in enumerate(strata.section.strip_loads):
        (start, end), (first, last) = load.x, load.pressure
        if end > start:
            gradient = (last - first) / (end - start)
            pressure = np.where((middle > start) & (middle < end), first + gradient * (middle - start), 0)
            parts = pressure * b * math.cos(load.inclination), -pressure * b * math.sin(load.inclination)
            yield Push("strip", source, *parts, *centre(pressure, gradient), load.inertia)
    if ponded:
        depth = strata.water_at(middle) - ground
        depth = np.where(depth > strata.noise, depth, 0)
        weight = strata.section.water_unit_weight * depth * b
        yield Push("pond", 0, weight, -weight * slope, *centre(depth, strata.water_slope[strip] - slope))


def _on_faces(strata: Strata, surfaces: Surfaces, x: Array) -> Iterator[Push]:
    for (at, before), (next_x, after) in pairwise(strata.ground):
        if next_x > at:
            continue
        inward = math.copysign(2 * strata.noise, after - before)
        water = float(strata.water_at(np.array([at - inward]))[0])
        if water <= min(before, after):
            continue
        rows = _spans(surfaces, at + inward, 0) & ~(surfaces.cracked & (surfaces.right < at + strata.noise))
        foot = np.maximum(surfaces.level(np.full_like(surfaces.left, at)), min(before, after))
        force, height = _thrust(strata, water - foot, max(before, after) - foot)
        force = force * _holding(x, at + inward, rows)
        yield Push("pond", 0, 0 * force, -np.sign(inward) * force, np.array([[at]]), foot + height)
