"""What can be wrong with a slope's coordinates, and with numbers that could be taken to be in their unit."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from typing import TYPE_CHECKING

from calcdoc.calculations.declaring import measures
from calcdoc.calculations.measures import Given
from calcdoc.calculations.model import Inputs, Measure, Objection
from calcdoc.calculations.slope.coordinates import Coordinate, Frame
from calcdoc.calculations.slope.ground_inputs import PRESSURE, Polyline, Surcharge
from calcdoc.engine.figure import Point
from calcdoc.engine.text import _

if TYPE_CHECKING:
    from calcdoc.calculations.slope.inputs import Slope

# The width of a section, in m, outside which its unit is taken to be wrong.
_NARROWEST, _WIDEST = 0.2, 50_000


def rising(points: Sequence[Point]) -> list[Point]:
    """A line from left to right, whichever way it was typed, without repeated points."""
    ordered = points[::-1] if points and points[0][0] > points[-1][0] else points
    return [point for point, before in zip(ordered, [None, *ordered], strict=False) if point != before]


def objections(slope: Slope) -> Iterator[Objection]:
    frame = slope.frame
    if frame.unit != "m":
        yield from _bare_numbers(slope, "", frame)
    lines: dict[str, Polyline | None] = {
        f"layers.{number}.top": layer.top for number, layer in enumerate(slope.layers, 1)
    }
    lines["surface.polyline"] = slope.surface.polyline
    lines["water.piezometric_line"] = slope.water.piezometric_line if slope.water else None
    faults = [each for key, line in lines.items() if line is not None for each in _of_line(key, frame.points(line))]
    yield from faults
    for number, zone in enumerate(slope.zones, 1):
        yield from _of_outline(f"zones.{number}.outline", frame.points(zone.outline))
    if slope.interslice_points is not None:
        yield from _of_function(Frame().points(slope.interslice_points))
    if not faults:
        yield from _on_the_ground(slope, rising(frame.points(slope.layers[0].top)))


def _of_line(key: str, points: list[Point]) -> Iterator[Objection]:
    if len(points) < 2 or points[0][0] == points[-1][0]:
        yield key, _("A line needs at least two points, and its ends must differ in x.")
        return
    sense = 1 if points[0][0] < points[-1][0] else -1
    for number, (before, point) in enumerate(pairwise(points), 2):
        if sense * (point[0] - before[0]) < 0:
            yield f"{key}.{number}", _("The line doubles back here. Its x must keep rising, or keep falling.")
    line = rising(points)
    for first, second, third in zip(line, line[1:], line[2:], strict=False):
        if first[0] == third[0] and (second[1] - first[1]) * (third[1] - second[1]) < 0:
            yield key, _("The line goes up and down along one vertical.")


def _turn(start: Point, end: Point, point: Point) -> float:
    return (end[0] - start[0]) * (point[1] - start[1]) - (end[1] - start[1]) * (point[0] - start[0])


def _of_outline(key: str, points: list[Point]) -> Iterator[Objection]:
    sides = list(pairwise([*points, *points[:1]]))
    if any(
        _turn(a, b, c) * _turn(a, b, d) < 0 and _turn(c, d, a) * _turn(c, d, b) < 0
        for (a, b), (c, d) in combinations(sides, 2)
    ):
        yield key, _("The outline crosses itself. List its corners in order round it.")
    elif abs(sum(_turn(points[0], *side) for side in sides)) < 1e-9:
        yield key, _("An outline needs at least three corners that are not in line.")


def _of_function(points: list[Point]) -> Iterator[Objection]:
    places, values = [x for x, _f in points], [f for _x, f in points]
    is_ordered = places[:1] == [0] and places[-1:] == [1] and all(a < b for a, b in pairwise(places))
    if not (is_ordered and min(values) >= 0 and 0 < max(values) <= 1):
        yield (
            "interslice_points",
            _(
                "Give points [position, f], with positions that rise from 0 at the toe to 1 at the crest, and f from 0 "
                "to 1, not all 0."
            ),
        )


def _on_the_ground(slope: Slope, ground: list[Point]) -> Iterator[Objection]:
    frame, (left, right) = slope.frame, (ground[0][0], ground[-1][0])
    if not _NARROWEST <= right - left <= _WIDEST:
        yield "layers.1.top", _("The section is {width} wide. Check length_unit.", width=frame.amount(right - left))
    if slope.floor and frame.metres(slope.floor) >= (highest := max(y for _x, y in ground)):
        yield "floor", _("The floor must be under the top of the ground, at {level}.", level=frame.amount(highest))
    outside = _(
        "This is outside the ground, from {left} to {right}.", left=frame.amount(left), right=frame.amount(right)
    )
    lines = {f"layers.{number}.top": layer.top for number, layer in enumerate(slope.layers, 1)}
    lines["water.piezometric_line"] = (slope.water and slope.water.piezometric_line) or []
    for key, line in lines.items():
        if (xs := [x for x, _y in frame.points(line)]) and (max(xs) <= left or min(xs) >= right):
            yield key, outside
    places = {"line_loads": [load.x for load in slope.line_loads], "piles": [row.x for row in slope.piles]}
    for key, placed in places.items():
        for number, x in enumerate(placed, 1):
            if not left < frame.metres(x) < right:
                yield f"{key}.{number}.x", outside
    spans = {f"surcharges.{number}.x": each.x for number, each in enumerate(slope.surcharges, 1)}
    for key, span in (*spans.items(), ("surface.exit", slope.surface.exit), ("surface.entry", slope.surface.entry)):
        if span:
            start, end = sorted(map(frame.metres, span))
            if start == end and key in spans:
                yield key, _("A strip needs a width. For a line load, use line_loads.")
            elif end < left or start > right or (key in spans and (end == left or start == right)):
                yield key, outside


def _bare_numbers(inputs: Inputs, path: str, frame: Frame) -> Iterator[Objection]:
    """Among feet, a bare 600 would be read as kPa; among centimetres, a bare depth as metres."""
    numbers: list[tuple[str, Measure, Given]] = list(measures(inputs))
    if isinstance(inputs, Surcharge):
        numbers += [("pressure", PRESSURE, each) for each in dict.fromkeys(inputs.pressure)]
    for field, measure, given in numbers:
        unit = measure.range.unit
        could_mislead = unit == "m" or (frame.unit in ("ft", "in") and unit not in ("", "deg"))
        is_bare = given.text and not any(char.isalpha() for char in given.text.lower().replace("e", ""))
        if could_mislead and is_bare and given.value and not isinstance(measure, Coordinate):
            text = _("Write this with its unit. Only coordinates take the length_unit, {unit}.", unit=frame.unit)
            yield path + field, text
    for field, held in inputs:
        entries = enumerate(held, 1) if isinstance(held, list) else [(0, held)]
        for number, each in entries:
            if isinstance(each, Inputs):
                yield from _bare_numbers(each, f"{path}{field}.{number}." if number else f"{path}{field}.", frame)
