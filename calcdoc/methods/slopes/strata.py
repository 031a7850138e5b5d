"""A section as tables that many surfaces can look up at once, in a frame in which the mass slides towards −x."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from calcdoc.methods.slopes.problem import Direction
from calcdoc.methods.slopes.section import Array, Indices, Line, Point, Section
from calcdoc.methods.slopes.strips import NOISE, Strip, strips

FAR_DOWN = -1e12


@dataclass(frozen=True)
class Frame:
    """Its origin is in the section, so that map coordinates cost no digits."""

    direction: Direction
    x: float
    y: float

    @property
    def sign(self) -> int:
        return 1 if self.direction == "left" else -1

    def inward(self, x: float) -> float:
        return self.sign * (x - self.x)

    def outward(self, x: Array) -> Array:
        return self.x + self.sign * x

    def line(self, line: Line) -> list[Point]:
        return [(self.inward(x), y - self.y) for x, y in line][:: self.sign]

    def section(self, given: Section) -> Section:
        layers = [
            replace(each, top=self.line(each.top), soil=replace(each.soil, datum=each.soil.datum - self.y))
            for each in given.layers
        ]
        zones = [
            replace(each, outline=self.line(each.outline), soil=replace(each.soil, datum=each.soil.datum - self.y))
            for each in given.zones
        ]
        near, far = (0, 1)[:: self.sign]
        return replace(
            given,
            layers=layers,
            zones=zones,
            floor=None if given.floor is None else given.floor - self.y,
            water=given.water and replace(given.water, line=self.line(given.water.line)),
            strip_loads=[
                replace(
                    each,
                    x=(self.inward(each.x[near]), self.inward(each.x[far])),
                    pressure=(each.pressure[near], each.pressure[far]),
                    inclination=self.sign * each.inclination,
                )
                for each in given.strip_loads
            ],
            line_loads=[
                replace(each, x=self.inward(each.x), inclination=self.sign * each.inclination)
                for each in given.line_loads
            ],
            piles=[replace(each, x=self.inward(each.x), tip=each.tip - self.y) for each in given.piles],
        )


class Strata:
    """A cell is one band of one strip, numbered strip·bands + band. In a cell, t is x from the strip's left side."""

    def __init__(self, given: Section, direction: Direction) -> None:
        toe_side = given.ground[0 if direction == "left" else -1][0]
        self.frame = Frame(direction, toe_side, min(y for _x, y in given.ground))
        self.section = section = self.frame.section(given)
        found = strips(section)
        self.sides = np.array([*(strip.left for strip in found), found[-1].right])
        self.width = float(self.sides[-1])
        self.noise = NOISE * self.width
        self.ground = _ground(found, self.noise)
        self.boundaries = _boundaries(found, self.noise)
        self.soil_boundaries = _boundaries(found, self.noise, water=False)
        self.bands = max(len(strip.bands) for strip in found)
        shape = len(found), self.bands
        self.top, self.slope = np.full(shape, FAR_DOWN), np.zeros(shape)
        self.water, self.water_slope = np.full(len(found), FAR_DOWN), np.zeros(len(found))
        self.soil, self.wet = np.zeros(shape, dtype=np.intp), np.zeros(shape, dtype=np.intp)
        for row, strip in enumerate(found):
            width = strip.right - strip.left
            for column, (top, soil, wet) in enumerate(strip.bands):
                self.top[row, column], self.slope[row, column] = top.left, (top.right - top.left) / width
                self.soil[row, column], self.wet[row, column] = soil, wet
            if strip.water:
                self.water[row] = strip.water.left
                self.water_slope[row] = (strip.water.right - strip.water.left) / width
        self._tabulate_soils()

    def _tabulate_soils(self) -> None:
        soils, soil = self.section.soils, self.soil.ravel()
        weights = np.array([(each.unit_weight, each.saturated_unit_weight or each.unit_weight) for each in soils])
        gamma = weights[self.soil, self.wet]
        self.gamma = gamma.ravel()
        self.c = np.array([each.cohesion for each in soils], dtype=float)[soil]
        self.gradient = np.array([each.cohesion_gradient for each in soils], dtype=float)[soil]
        self.datum = np.array([each.datum for each in soils], dtype=float)[soil]
        self.tan_phi = np.tan([each.friction_angle for each in soils])[soil]
        self.drained = np.array([each.drained for each in soils], dtype=float)[soil]
        self.ru = np.array([each.ru for each in soils], dtype=float)[soil]
        self.rigid = np.array([each.rigid for each in soils])[soil]
        # Over a point at level y, the soil weighs s0 + s1·t − γ·y, and has the moment m0 + m1·t + m2·t² − γ·y²/2.
        step = np.where(self.top > FAR_DOWN, np.diff(gamma, axis=1, prepend=0), 0)
        terms = self.top, self.slope, self.top**2 / 2, self.top * self.slope, self.slope**2 / 2
        self.s0, self.s1, self.m0, self.m1, self.m2 = (np.cumsum(step * term, axis=1).ravel() for term in terms)

    def strip_at(self, x: Array) -> Indices:
        return np.searchsorted(self.sides[1:-1], x)

    def cell_at(self, x: Array, y: Array) -> Indices:
        strip = self.strip_at(x)
        cell, t = strip * self.bands, x - self.sides[strip]
        for band in range(1, self.bands):
            cell += self.top[:, band][strip] + self.slope[:, band][strip] * t > y
        return cell

    def ground_at(self, x: Array) -> Array:
        """At a vertical face, move x by `noise` to the side that is meant."""
        strip = self.strip_at(x)
        level: Array = self.top[:, 0][strip] + self.slope[:, 0][strip] * (x - self.sides[strip])
        return level

    def highest_ground_at(self, x: float) -> float:
        return float(self.ground_at(np.array([x - self.noise, x + self.noise])).max())

    def water_at(self, x: Array) -> Array:
        strip = self.strip_at(x)
        level: Array = self.water[strip] + self.water_slope[strip] * (x - self.sides[strip])
        return level

    def cohesion(self, cell: Indices, y: Array) -> Array:
        if not self.gradient.any():
            return self.c[cell]
        rising: Array = self.c[cell] + self.gradient[cell] * np.maximum(self.datum[cell] - y, 0)
        return rising


def pieces(line: Array) -> Array:
    """The segments of a line that are not vertical, as rows of x1, y1, x2, y2."""
    every = np.hstack([line[:-1], line[1:]])
    return np.asarray(every[every[:, 2] > every[:, 0]])


def _ground(found: list[Strip], noise: float) -> Array:
    points: list[Point] = []
    for strip in found:
        top = strip.bands[0].top
        if not points or abs(points[-1][1] - top.left) > noise:
            points.append((strip.left, top.left))
        elif _in_line(points[-2], points[-1], (strip.right, top.right), noise):
            points.pop()
        points.append((strip.right, top.right))
    return np.array(points, dtype=float)


def _in_line(a: Point, b: Point, c: Point, noise: float) -> bool:
    return abs(a[1] + (c[1] - a[1]) * (b[0] - a[0]) / (c[0] - a[0]) - b[1]) <= noise


def _boundaries(found: list[Strip], noise: float, water: bool = True) -> Array:
    """The buried boundaries, in segments that are as long as they can be."""
    segments: list[list[float]] = []
    growing: list[list[float]] = []
    for strip in found:
        earlier, growing = growing, []
        for above, (top, soil, _wet) in pairwise(strip.bands):
            if soil == above.soil and not water:
                continue
            end = strip.right, top.right
            for each in earlier:
                if abs(each[3] - top.left) <= noise and _in_line((each[0], each[1]), (each[2], each[3]), end, noise):
                    earlier.remove(each)
                    each[2:] = end
                    growing.append(each)
                    break
            else:
                growing.append([strip.left, top.left, *end])
                segments.append(growing[-1])
    return np.array(segments, dtype=float).reshape(-1, 4)


def regions(section: Section, bottom: float | None = None) -> list[tuple[int, list[Point]]]:
    """Trapezoids that cover the section down to `bottom`, each with its soil's place in `Section.soils`.

    By default `bottom` is the floor, or a quarter of the section's width under its lowest boundary.
    """
    found = strips(replace(section, water=None, strip_loads=()))
    if bottom is None:
        lowest = min(min(strip.bands[-1].top) for strip in found)
        bottom = lowest - (found[-1].right - found[0].left) / 4 if section.floor is None else section.floor
    covering = []
    for strip in found:
        levels = [*([max(y, bottom) for y in band.top] for band in strip.bands), [bottom, bottom]]
        for band, (top, under) in zip(strip.bands, pairwise(levels), strict=True):
            corners = [(strip.left, top[0]), (strip.right, top[1]), (strip.right, under[1]), (strip.left, under[0])]
            covering.append((band.soil, corners))
    return covering
