"""Puts a slope's inputs on the sheet, and makes the solver's section from them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from calcdoc.calculations.measures import Given, default
from calcdoc.calculations.slope.coordinates import Coordinate, Frame
from calcdoc.calculations.slope.ground_inputs import PRESSURE, Load, Soil, Surcharge, Water
from calcdoc.calculations.slope.inputs import STATIC_REQUIRED, Required, Slope
from calcdoc.calculations.slope.piles import rows
from calcdoc.calculations.stabilisation import improvement
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.tables import Column, Row
from calcdoc.engine.text import Words, _, joined

_LINES_IN_A_TABLE = 5
Values = dict[str, Value]


@dataclass(frozen=True)
class DeclaredSoil:
    key: str
    title: Words
    inputs: Soil
    values: Values
    improvement: Values


@dataclass(frozen=True)
class Declared:
    """`consulted` are the values that only the solver reads."""

    soils: Sequence[DeclaredSoil]
    water: Values
    piles: Sequence[Values]
    circle: Values
    consulted: Sequence[Value]


def declare(sheet: Sheet, inputs: Slope) -> Declared:
    frame = inputs.frame
    soils = [_soil(sheet, inputs, number, key, soil) for number, (key, soil) in enumerate(inputs.soils, 1)]
    crack = inputs.tension_crack
    water = inputs.water or Water()
    is_wet = water.has_line or bool(crack and crack.water_depth.value)
    of_water = frame.declare(sheet, water, "water", _("Water")) if inputs.water or is_wet else {}
    consulted = [of_water[field] for field in ("level", "unit_weight") if field in of_water and is_wet]
    if crack:
        consulted += frame.declare(sheet, crack, "tension_crack", _("Tension crack")).values()
    for number, strip in enumerate(inputs.surcharges, 1):
        consulted += _surcharge(sheet, frame, number, _with_inertia(inputs, strip))
    for number, line in enumerate(inputs.line_loads, 1):
        group, filled = _("Line load {number}", number=number), _with_inertia(inputs, line)
        consulted += frame.declare(sheet, filled, f"line_loads.{number}", group, suffix=f"_L{number}").values()
    piles = rows.declare(sheet, inputs.piles, frame)
    consulted += (row["x_p"] for row in piles)
    if inputs.seismic:
        inputs.seismic.declare(sheet)
    circle = _surface(sheet, inputs, consulted)
    _required(sheet, inputs)
    _coordinates(sheet, inputs, soils)
    return Declared(soils, of_water, piles, circle, consulted)


def _soil(sheet: Sheet, inputs: Slope, number: int, key: str, soil: Soil) -> DeclaredSoil:
    suffix = f"_{number}" if len(inputs.soils) > 1 else ""
    plain = _("Soil {number}", number=number) if suffix else _("Soil")
    title = joined(soil.name, f" ({number})") if soil.name and suffix else soil.name or plain
    if soil.friction_angle and not soil.cohesion and not soil.undrained_strength:
        soil = soil.model_copy(update={"cohesion": default(0)})
    values = inputs.frame.declare(sheet, soil, key, title, suffix=suffix)
    return DeclaredSoil(key, title, soil, values, improvement.declare_in(sheet, soil, key, title, suffix))


def _with_inertia(inputs: Slope, load: Load) -> Load:
    is_shaken = inputs.seismic or inputs.yield_coefficient
    return load.model_copy(update={"inertia": load.inertia or default(0)}) if is_shaken else load


def _span(sheet: Sheet, frame: Frame, span: Sequence[Given], key: str, group: Words, *ends: Coordinate) -> list[Value]:
    return [
        frame.input(sheet, end, given, f"{key}.{number}", group)
        for number, (end, given) in enumerate(zip(ends, span, strict=True), 1)
    ]


def _surcharge(sheet: Sheet, frame: Frame, number: int, strip: Load) -> list[Value]:
    assert isinstance(strip, Surcharge)
    key, group = f"surcharges.{number}", _("Strip load {number}", number=number)
    ends = (
        Coordinate(f"x_a{number}", _("First edge of the strip")),
        Coordinate(f"x_b{number}", _("Second edge of the strip")),
    )
    values = _span(sheet, frame, strip.x, f"{key}.x", group, *ends)
    if strip.pressure[0] == strip.pressure[1]:
        values.append(frame.input(sheet, PRESSURE, strip.pressure[0], f"{key}.pressure", group, f"_{number}"))
    else:
        labels = _("Pressure at the first edge"), _("Pressure at the second edge")
        for place, (end, label, given) in enumerate(zip("ab", labels, strip.pressure, strict=True), 1):
            measure = replace(PRESSURE, label=label)
            values.append(frame.input(sheet, measure, given, f"{key}.pressure.{place}", group, f"_{end}{number}"))
    return [*values, *frame.declare(sheet, strip, key, group, suffix=f"_q{number}").values()]


def _surface(sheet: Sheet, inputs: Slope, consulted: list[Value]) -> Values:
    frame, surface, group = inputs.frame, inputs.surface, _("Slip surface")
    counted = inputs if inputs.slice_width else inputs.model_copy(update={"slices": inputs.slices or default(50)})
    consulted += frame.declare(sheet, counted, "", group).values()
    consulted += frame.declare(sheet, surface, "surface", group).values()
    ranges = (
        ("exit", "L", surface.exit, _("Lower end of a surface, from"), _("Lower end of a surface, to")),
        ("entry", "U", surface.entry, _("Upper end of a surface, from"), _("Upper end of a surface, to")),
    )
    for key, mark, span, start, end in ranges:
        if span:
            ends = Coordinate(f"x_{mark}1", start), Coordinate(f"x_{mark}2", end)
            consulted += _span(sheet, frame, span, f"surface.{key}", group, *ends)
    if not (circle := surface.circle or surface.composite):
        return {}
    values = frame.declare(sheet, circle, f"surface.{surface.form}", group)
    if circle.through:
        ends = Coordinate("x_t", _("A point on the circle")), Coordinate("y_t", _("Level of the point on the circle"))
        _span(sheet, frame, circle.through, f"surface.{surface.form}.through", group, *ends)
    consulted += values.values()
    return values


def _required(sheet: Sheet, inputs: Slope) -> None:
    given, group = inputs.required, _("Checks")
    inputs.frame.declare(
        sheet, Required.model_construct(static=given.static or default(STATIC_REQUIRED)), "required", group
    )
    if inputs.seismic:
        seismic = given.seismic or default(inputs.seismic.rule.required)
        inputs.frame.declare(sheet, Required.model_construct(seismic=seismic), "required", group)


def _coordinates(sheet: Sheet, inputs: Slope, soils: Sequence[DeclaredSoil]) -> None:
    """Each line has two columns, and its points run down the table."""
    frame, surface = inputs.frame, inputs.surface
    lines: list[tuple[str, Words, Sequence[tuple[Given, Given]] | None]] = []
    for number, layer in enumerate(inputs.layers, 1):
        title = _("Top of {soil}", soil=soils[number - 1].title) if number > 1 else _("Ground")
        lines.append((str(number), title, layer.top))
    for number, zone in enumerate(inputs.zones, len(inputs.layers) + 1):
        lines.append((str(number), _("Outline of {soil}", soil=soils[number - 1].title), zone.outline))
    lines.append(("w", _("Piezometric line"), inputs.water.piezometric_line if inputs.water else None))
    lines.append(("s", _("Slip surface"), surface.polyline))
    given = [(mark, title, frame.points(list(points))) for mark, title, points in lines if points]
    for start in range(0, len(given), _LINES_IN_A_TABLE):
        part = given[start : start + _LINES_IN_A_TABLE]
        columns = [Column(f"{axis}_{mark}", frame.unit, title) for mark, title, _points in part for axis in "xy"]
        cells: list[dict[str, float]] = [{} for _row in range(max(len(points) for *_name, points in part))]
        for mark, _title, points in part:
            for row, (x, y) in zip(cells, points, strict=False):
                row |= {f"x_{mark}": frame.own(x), f"y_{mark}": frame.own(y)}
        key = joined(*(joined(mark, ": ", title) for mark, title, _points in part), separator="; ")
        name = f"points_{start // _LINES_IN_A_TABLE + 1}" if start else "points"
        listed = [Row(str(number), str(number), row) for number, row in enumerate(cells, 1)]
        sheet.table(name, joined(_("Coordinates"), " (", key, ")"), columns, listed, heading=_("Point"))
    if inputs.interslice_points:
        listed = [
            Row(str(number), str(number), {"xi": place.value, "f": f.value})
            for number, (place, f) in enumerate(inputs.interslice_points, 1)
        ]
        columns = [Column("xi", "", _("Position, from 0 at the toe to 1 at the crest")), Column("f")]
        sheet.table("function", _("Interslice function"), columns, listed, heading=_("Point"))
