"""The section through a wall and its ground. The toe is at the origin, and the fill is on the right."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, pairwise, takewhile

from calcdoc.calculations.retaining.fill import Soil
from calcdoc.engine import digits
from calcdoc.engine.figure import Area, Arrow, Dimension, Label, Line, Mark, Point, Shape
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Amount, Maths, Words, joined


@dataclass(frozen=True, slots=True)
class Naming:
    """How a section labels its values: by symbol in the key drawing, and by number in the summary."""

    by_symbol: bool

    def __call__(self, value: Value) -> Words:
        return Maths(value.symbol) if self.by_symbol else value.stated

    def length(self, value: Value) -> Words:
        return Maths(value.symbol) if self.by_symbol else Amount(digits.dimension(value.value))


@dataclass(frozen=True, slots=True)
class Outline:
    """`front` and `back` are the wall's faces, each from the underside of the base up to the top.

    `plane` is the height of the ground above the heel's end. `shelf` and `key` are the corners of those parts,
    clockwise. `joints` are the ends of each joint. A wall `is_bare` if the thrust acts on its back face.
    """

    front: tuple[Point, ...]
    back: tuple[Point, ...]
    plane: float
    shelf: tuple[Point, ...] = ()
    key: tuple[Point, ...] = ()
    joints: tuple[tuple[Point, Point], ...] = ()
    is_bare: bool = False

    @property
    def concrete(self) -> Area:
        return Area((*self.front, self.crest, *self.shelf, *reversed(self.back[:-1]), *self.key), "concrete")

    @property
    def width(self) -> float:
        return self.back[0][0]

    @property
    def crest(self) -> Point:
        return self.back[-1]

    @property
    def heel_soil(self) -> Area:
        return Area((*self.back, *reversed(self.loaded_plane.points[1:])), "soil", "none")

    @property
    def joint_lines(self) -> tuple[Line, ...]:
        return tuple(Line(ends) for ends in self.joints)

    @property
    def body(self) -> tuple[Shape, ...]:
        """The wall with the soil on its heel."""
        if self.is_bare:
            return self.concrete, *self.joint_lines
        surface = Line((self.crest, self.loaded_plane.points[-1]), "thin")
        return self.heel_soil, self.concrete, *self.joint_lines, surface, self.loaded_plane

    @property
    def loaded_plane(self) -> Line:
        if self.shelf and (tip := self.shelf[2])[0] > self.width:
            return Line((self.back[0], (self.width, tip[1]), tip, (tip[0], self.plane)), "dashed")
        return Line(((self.width, 0.0), (self.width, self.plane)), "dashed")

    def loaded_at(self, level: float) -> float:
        """Where a thrust at this level meets the free body."""
        face = self.back if self.is_bare else self.loaded_plane.points
        return (between(face, -1.0, level) or [face[0]])[-1][0]


def between(face: tuple[Point, ...], low: float, high: float) -> list[Point]:
    """The part of a face between two levels, going up."""
    points = []
    for (x0, y0), (x1, y1) in pairwise(face):
        if y1 > y0 and y1 > low and y0 < high:
            points += [(x0 + (x1 - x0) * (y - y0) / (y1 - y0), y) for y in (max(y0, low), min(y1, high))]
    return points


def ground(sheet: Sheet, outline: Outline, soils: list[Soil], slope: float, naming: Naming) -> Iterator[Shape]:
    """The fill, the ground in front and below, the water and the surcharge. `slope` is the fill's gradient."""
    crest_x, height = outline.crest
    reach = outline.loaded_plane.points[-1][0]
    left, right = (
        -0.3 * height,
        max(reach + 0.7 * height, min(crest_x + 1.05 * farthest_load(sheet), reach + 2 * height)),
    )
    under = min([0.0, *(y for _x, y in outline.key)]) - 0.05 * height
    surface = height + (right - crest_x) * slope
    depth = sheet["D_f"].value if "D_f" in sheet else 0.0

    yield Area(((left, 0.0), (right, 0.0), (right, under), (left, under)), "ground", "none")
    yield Line(((left, 0.0), (right, 0.0)), "thin")
    yield from layers(outline, soils, [outline.crest, (right, surface)], naming)
    yield Line((outline.crest, (right, surface)))
    if depth:
        face = between(outline.front, 0.0, depth)
        yield Area(((left, 0.0), *face, (left, depth)), "other-soil", "none")
        yield Line(((left, depth), face[-1]))
        yield Dimension((left, 0.0), (left, depth), naming.length(sheet["D_f"]), "left")
    yield outline.concrete
    yield from outline.joint_lines
    if not outline.is_bare:
        yield outline.loaded_plane
    yield from _local_loads(sheet, outline.crest, right, naming)
    yield Dimension((left, 0.0), outline.front[-1], naming.length(sheet["H"]), "left", 2 if depth else 1)
    yield from water_levels(sheet, outline, left, right, naming)

    def on_surface(share: float) -> Point:
        return crest_x + (right - crest_x) * share, height + (surface - height) * share

    if sheet["q"].value:
        for index in range(1, 12):
            yield Arrow(
                on_surface(index / 11.5),
                (0, -1),
                (naming(sheet["q"]),) if index == (11 if "x_L_1" in sheet else 6) else (),
                4.0,
                heavy=False,
            )
    if slope:
        yield Line((outline.crest, (on_surface(0.4)[0], height)), "dashed")
        yield Label((on_surface(0.4)[0], height), (naming(sheet["beta"]),), "right")


def room(sheet: Sheet) -> int:
    """The millimetres that a section needs in addition, for its key and local loads."""
    return 14 * ("d_k" in sheet) + 18 * ("x_L_1" in sheet) + 10 * ("x_L_2" in sheet)


def load_spans(sheet: Sheet) -> Iterator[tuple[Value, Value | None, Value]]:
    """The distance, width and size of each local load."""
    for n in takewhile(lambda n: f"x_L_{n}" in sheet, count(1)):
        if f"b_L_{n}" in sheet:
            yield sheet[f"x_L_{n}"], sheet[f"b_L_{n}"], sheet[f"q_L_{n}"]
        else:
            yield sheet[f"x_L_{n}"], None, sheet[f"Q_L_{n}"]


def farthest_load(sheet: Sheet) -> float:
    """How far the local loads reach from the top of the wall."""
    return max((near.value + (width.value if width else 0) for near, width, _size in load_spans(sheet)), default=0)


def _local_loads(sheet: Sheet, crest: Point, right: float, naming: Naming) -> Iterator[Shape]:
    """The loads stand clear of the uniform surcharge. One that lies beyond the drawing is put at its edge."""
    level = crest[1] * (1.1 if sheet["q"].value else 1)
    for tier, (near, width, size) in enumerate(load_spans(sheet), 1):
        ends = [min(crest[0] + near.value + each, right) for each in (0.0, width.value if width else 0.0)]
        places = [ends[0] + (ends[1] - ends[0]) * share / 4 for share in range(5 if width else 1)]
        for index, x in enumerate(places):
            label = (naming(size),) if index == len(places) // 2 else ()
            yield Arrow((x, level), (0, -1), label, 5.0 if width else 9.0, heavy=not width)
        top = level + 0.24 * crest[1]
        if near.value:
            yield Dimension((crest[0], top), (ends[0], top), naming.length(near), "above", tier)
        if width:
            yield Line(((ends[0], level), (ends[1], level)))
            yield Dimension((ends[0], top), (ends[1], top), naming.length(width), "above", tier)


def layers(outline: Outline, soils: list[Soil], surface: list[Point], naming: Naming) -> Iterator[Shape]:
    """The fill, from the back face to the end of the ground's `surface`."""
    top, right = outline.crest[1], surface[-1][0]
    for soil in soils:
        bottom = max(0.0, top - soil.thickness.value) if soil.thickness else 0.0
        face = between(outline.back, bottom, top)
        upper = [(x, max(y, bottom)) for x, y in surface[1:]] if soil.number == 1 else [(right, top)]
        yield Area((*face, *upper, (right, bottom)), "soil" if soil.number % 2 else "other-soil", "none")
        if bottom:
            yield Line((face[0], (right, bottom)), "thin")
        if bottom and soil.thickness:
            yield Dimension((right, bottom), (right, top), naming.length(soil.thickness), "right")
        values = [soil.unit_weight, soil.friction_angle, *([soil.cohesion] if soil.cohesion.value else [])]
        lines = [naming(value) for value in values]
        if naming.by_symbol or top - bottom < 0.3 * outline.crest[1]:
            lines = [joined(*lines, separator="; ")]
        yield Label(
            ((max(outline.loaded_plane.points[-1][0], outline.crest[0]) + right) / 2, (top + bottom) / 2),
            (soil.title, *lines),
            "centre",
        )
        top = bottom


def water_levels(sheet: Sheet, outline: Outline, left: float, right: float, naming: Naming) -> Iterator[Shape]:
    for symbol, face, edge in (("h_w", outline.back, right), ("h_wf", outline.front, left)):
        if symbol in sheet and (level := sheet[symbol].value) > 0:
            wall = between(face, 0.0, level)[-1]
            mark = (wall[0] + (edge - wall[0]) * (0.2 if edge == right else 0.6), level)
            yield Line((wall, (edge, level)), "water")
            yield Mark(mark, "water")
            yield Label(mark, (naming(sheet[symbol]),), "above")
