"""Pressure diagrams beside the wall, and the free body with the pressure under its base."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from calcdoc.calculations.retaining.loads import Diagram, Load
from calcdoc.calculations.retaining.section_figure import Outline, between
from calcdoc.engine.figure import Area, Arrow, Dimension, Label, Line, Mark, Panel, Shape
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Amount, Maths, Words, _, joined

_DIAGRAMS_IN_A_ROW = 4


def _bare(value: Value) -> tuple[Words]:
    """A symbol and its number, as an arrow's label; the panel's title gives the unit."""
    return (joined(Maths(value.symbol), " = ", Amount(value.printed)),)


def pressures(wall: Sequence[Shape], height: float, diagrams: Sequence[Diagram]) -> list[Panel]:
    """The wall, then each diagram at one scale of pressure, with its resultant and that resultant's height."""
    greatest = max(abs(point.pressure) for diagram in diagrams for point in diagram.ordinates) or 1.0
    scale = height * (0.4 if len(diagrams) < _DIAGRAMS_IN_A_ROW else 0.3) / greatest
    panels = [Panel(tuple(wall), (_("Pressures in kPa"), _("Heights in m")))]
    for diagram in diagrams:
        title = (
            diagram.load.label,
            *([force.stated] if (force := diagram.load.total or diagram.load.horizontal) else []),
        )
        panels.append(Panel(tuple(_diagram(diagram, height, scale)), title))
    return panels


def _diagram(diagram: Diagram, plane: float, scale: float) -> Iterator[Shape]:
    load, ordinates = diagram.load, diagram.ordinates
    edge = [(point.pressure * scale, point.level) for point in ordinates]
    is_water = load.action == "water" or load.name == "hydrodynamic"
    yield Area(
        ((0.0, ordinates[0].level), *edge, (0.0, ordinates[-1].level)), "water" if is_water else "pressure", "thin"
    )
    yield Line(((0.0, 0.0), (0.0, plane)))
    if load.horizontal and load.y:
        force, dip = load.total or load.horizontal, load.vertical.value if load.vertical else 0.0
        direction = (-load.horizontal.value, -dip) if load.horizontal.value else (-1.0, 0.0)
        yield Arrow((0.0, load.y.value), direction, (Maths(force.symbol),), 7.0)
        yield Dimension((0.0, 0.0), (0.0, load.y.value), Amount(load.y.printed), "left")
    shown = set()
    for index, (point, at) in enumerate(zip(ordinates, edge, strict=True)):
        if point.value and (point.level, point.value.printed) not in shown:
            shown.add((point.level, point.value.printed))
            # At a step in the diagram, the upper value goes above the lower.
            nudge = 0.02 * plane * (1 if index % 2 else -1) * (0 < point.level < plane and len(ordinates) % 2 == 0)
            yield Label((at[0], at[1] + nudge), (Amount(point.value.printed),), "right" if point.level else "below")


def free_body(sheet: Sheet, outline: Outline, loads: Sequence[Load]) -> list[Panel]:
    """The wall with the soil on its heel and every force in the table; below it, the pressure under the base."""
    shapes = list(outline.body)
    shapes += _shared([shape for load in loads for shape in _arrows(load, outline)])
    if "q_max" in sheet:
        at = outline.width / 2 - sheet["e"].value
        shapes += [Arrow((at, 0.0), (0, 1), _bare(sheet["N"]), 7.0), Arrow((0.0, 0.0), (1, 0), _bare(sheet["T"]))]
        shapes += _base_pressure(sheet, outline)
    return [Panel(tuple(shapes), (_("Forces in kN/m"),))]


def _shared(shapes: list[Shape]) -> list[Shape]:
    """Forces with one line of action share an arrow."""
    merged: dict[object, Shape] = {}
    for shape in shapes:
        key = (round(shape.at[0], 6), round(shape.at[1], 6), shape.direction) if isinstance(shape, Arrow) else shape
        earlier = merged.get(key)
        if isinstance(shape, Arrow) and isinstance(earlier, Arrow):
            shape = replace(shape, lines=(*earlier.lines, *shape.lines))
        merged[key] = shape
    return list(merged.values())


def _arrows(load: Load, outline: Outline) -> Iterator[Shape]:
    if load.face == "body" and load.vertical and load.x:
        # Without an earthquake the heights of weights play no part, and are not worked.
        usual = {"weight": 0.42 * outline.plane, "heel_surcharge": (outline.crest[1] + outline.plane) / 2}
        at = load.x.value, load.y.value if load.y else usual.get(load.name, outline.front[1][1])
        yield Mark(at, "dot")
        yield Arrow(at, (0, -1), _bare(load.vertical), leaves=load.name == "weight")
        if load.horizontal:
            yield Arrow(at, (-1, 0), _bare(load.horizontal), leaves=True)
        return
    if load.horizontal and load.y:
        y = load.y.value
        x = between(outline.front, 0.0, y)[-1][0] if load.face == "front" else outline.loaded_at(y)
        is_suction = load.face == "front" and not load.reversed
        yield Arrow((x, y), (1, 0) if load.reversed else (-1, 0), _bare(load.horizontal), 12.0, leaves=is_suction)
    if load.vertical and load.x:
        at = load.x.value, 0.0 if load.reversed else load.y.value if outline.is_bare and load.y else outline.plane
        yield Arrow(at, (0, 1) if load.reversed else (0, -1), _bare(load.vertical), 7.0)


def _base_pressure(sheet: Sheet, outline: Outline) -> Iterator[Shape]:
    """The diagram hangs below the wall, clear of the arrows on its base."""
    width, e, contact = outline.width, sheet["e"], sheet["L_c"]
    greatest, least = sheet["q_max"], sheet["q_min"]
    size = max(outline.plane, 0.6 * width)
    level, depth = -0.4 * size, 0.2 * size
    heavy, light = (0.0, contact.value) if e.value >= 0 else (width, width - contact.value)
    corners = (heavy, level - depth), (light, level - depth * least.value / greatest.value)
    yield Area(((heavy, level), *corners, (light, level)), "reaction", "thin")
    yield Line(((0.0, level), (width, level)))
    for (x, y), pressure in zip(corners, (greatest, least), strict=True):
        yield Label(
            (x, (level + y) / 2 if x in (0, width) else y),
            (pressure.stated,),
            "left" if x == min(heavy, light) else "right",
        )
    at = width / 2 - e.value
    yield Line(((width / 2, level + 0.05 * size), (width / 2, level - depth)), "dashed")
    yield Dimension((at, level), (width / 2, level), e.stated, "above", local=True)
    if contact.value < width:
        yield Dimension((heavy, level - depth), (light, level), contact.stated, "below")
    yield Dimension(
        (0.0, level - depth), (width, level - depth), sheet["B"].stated, "below", 1 + (contact.value < width)
    )
