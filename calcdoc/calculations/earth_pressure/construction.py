"""Culmann's construction, drawn. The heel is at the origin."""

from __future__ import annotations

import math

from calcdoc.calculations.earth_pressure.drawing import wall_outline
from calcdoc.engine.figure import Area, Arrow, Label, Line, Mark, Panel, Point, Shape
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _
from calcdoc.methods.culmann import Fill

_PLANES, _CURVE_POINTS = 5, 60


def panels(fill: Fill, height: float, sheet: Sheet) -> list[Panel]:
    """Weights are set out along the weight axis. From each, a parallel to the reference line meets its own plane."""
    heel, critical = fill.heel(height), sheet["x_e"].value
    sense = -1 if fill.is_passive else 1
    axis, reference = sense * fill.phi, sense * (fill.phi + fill.delta) + fill.alpha - math.pi / 2
    reach = min(max(1.6 * critical, 0.8 * height), 4 * height)

    def moved(point: Point) -> Point:
        return point[0] - heel[0], point[1] - heel[1]

    def along(angle: float, length: float) -> Point:
        return length * math.cos(angle), length * math.sin(angle)

    def on_ground(x: float) -> Point:
        return moved((x, fill.level(x)))

    def is_drawn(x: float) -> bool:
        thrust = fill.thrust(x, height)
        return thrust is not None and thrust >= 0 and (not fill.is_passive or thrust < 2 * sheet["P_p"].value)

    def distance(x: float) -> float:
        """From the heel to the Culmann line, in units of force, by the sine rule."""
        return fill.weight(x, height) * math.sin(axis - reference) / math.sin(fill.angle(x, height) - reference)

    jumps = [x for at, _force in fill.lines for x in (at - 1e-9, at + 1e-9) if 0 < x < reach]
    curve = sorted(
        filter(is_drawn, [*(reach * (index + 0.01) / _CURVE_POINTS for index in range(_CURVE_POINTS + 1)), *jumps])
    )
    trials = [
        x
        for index in range(1, _PLANES + 1)
        if is_drawn(x := reach * index / _PLANES) and abs(x - critical) > 0.05 * reach
    ]
    longest = max(max(abs(distance(x)), fill.weight(x, height)) for x in (*curve, min(critical, reach)))
    scale = min(1.15 * height, 0.95 * math.dist((0, 0), on_ground(reach))) / longest
    shown = min(critical, reach)
    surface = [*(moved(point) for point in fill.ground if point[0] < reach), on_ground(reach)]
    shapes: list[Shape] = [
        Area(tuple(map(moved, fill.wedge(shown, height))), "soil", "none"),
        wall_outline(height, fill.alpha).concrete,
        Line(tuple(surface)),
        Line(((0.0, 0.0), along(axis, 1.08 * scale * longest)), "thin"),
        Label(along(axis, 1.08 * scale * longest), (_("Weight axis"),), "right"),
        Line(((0.0, 0.0), along(reference, 0.25 * height)), "thin"),
        Label(along(reference, 0.25 * height), (_("Reference line"),), "right"),
        *(Arrow(on_ground(at), (0, -1), (), 7.0) for at, _force in fill.lines if at <= reach),
        *(
            Arrow(on_ground(x), (0, -1), (), 4.0, heavy=False)
            for start, end, _p in fill.strips
            for x in (start, (start + end) / 2, end)
            if x <= reach
        ),
    ]
    for x in (*trials, shown):
        foot, top = along(axis, scale * fill.weight(x, height)), along(fill.angle(x, height), scale * distance(x))
        is_critical = x == shown
        shapes += [Line(((0.0, 0.0), on_ground(x)), "solid" if is_critical else "dashed"), Mark(top, "dot")]
        shapes.append(Line((foot, top), "solid" if is_critical else "thin"))
    thrust = sheet["P_p" if fill.is_passive else "P_a"]
    if len(curve) > 1:
        line = tuple(along(fill.angle(x, height), scale * distance(x)) for x in curve)
        shapes += [Line(line, "water"), Label(line[-1], (_("Culmann line"),), "right")]
    if shown == critical:
        shapes.append(Label(((foot[0] + top[0]) / 2, (foot[1] + top[1]) / 2), (thrust.stated,), "right"))
        shapes.append(Label(on_ground(critical), (_("Critical plane"), sheet["rho"].stated), "above"))
    return [Panel(tuple(shapes))]
