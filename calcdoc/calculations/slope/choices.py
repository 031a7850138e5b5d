"""The surface, the methods and the slicing that a slope's inputs ask for."""

from __future__ import annotations

from typing import cast

from calcdoc.calculations.measures import Given
from calcdoc.calculations.slope.coordinates import Frame
from calcdoc.calculations.slope.declaration import Declared
from calcdoc.calculations.slope.inputs import Slope
from calcdoc.calculations.slope.model import Settings
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _
from calcdoc.methods.slopes.problem import Circle, Direction, FunctionName, Polyline, Search, Shape, Slicing, Surface


def settings(sheet: Sheet, inputs: Slope, declared: Declared) -> Settings:
    frame, given = inputs.frame, inputs.surface
    direction = cast(Direction | None, given.direction)
    circle: tuple[Value, Value, Value] | None = None
    surface: Surface | Search
    if declared.circle:
        circle = declared.circle["x"], declared.circle["y"], declared.circle.get("radius") or _radius(sheet, frame)
        x, y, radius = (each.to("m") for each in circle)
        surface = Circle(x, y, radius, composite=inputs.floor is not None, direction=direction)
    elif given.polyline:
        surface = Polyline(frame.points(given.polyline), direction)
    else:
        surface = _search(inputs, direction)
    slicing = Slicing(max_width=inputs.slice_width.value) if inputs.slice_width else Slicing()
    return Settings(
        methods=inputs.method_names,
        surface=surface,
        slicing=Slicing(round(inputs.slices.value)) if inputs.slices else slicing,
        function=Frame().points(inputs.interslice_points or []) or cast(FunctionName, inputs.interslice_function),
        circle=circle,
        design_method=inputs.design_method,
        worked=inputs.worked or (),
    )


def _radius(sheet: Sheet, frame: Frame) -> Value:
    sheet.heading(_("Slip surface"))
    return sheet.step("R = sqrt((x_t - x_c)^2 + (y_t - y_c)^2)", frame.unit, _("Radius"), digits=5)


def _search(inputs: Slope, direction: Direction | None) -> Search:
    frame, given, usual = inputs.frame, inputs.surface, Search()

    def span(ends: tuple[Given, Given] | None) -> tuple[float, float] | None:
        return (min(map(frame.metres, ends)), max(map(frame.metres, ends))) if ends else None

    return Search(
        shape=cast(Shape, given.search or "circular"),
        surfaces=round(given.trials.value) if given.trials else usual.surfaces,
        min_depth=given.min_depth.value if given.min_depth else None,
        exit=span(given.exit),
        entry=span(given.entry),
        direction=direction,
        block_on_seam=given.block_on_seam,
        # The centre and the radius are then short numbers in the unit of the coordinates.
        resolution={"ft": 0.001, "in": 0.01}[frame.unit] * frame.size
        if frame.unit in ("ft", "in")
        else usual.resolution,
    )
