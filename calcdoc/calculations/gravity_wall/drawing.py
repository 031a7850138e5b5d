"""The outline of a gravity wall, and its dimensioned section."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from calcdoc.calculations.gravity_wall.inputs import GravityWall
from calcdoc.calculations.gravity_wall.profile import Block
from calcdoc.calculations.retaining.fill import Soil
from calcdoc.calculations.retaining.section_figure import Naming, Outline, ground
from calcdoc.engine.figure import Dimension, Label, Line, Panel, Shape
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import joined


def outline(sheet: Sheet, inputs: GravityWall, blocks: Sequence[Block]) -> Outline:
    cuts = [cut for block in blocks for cut in (block.bottom, block.top)]
    joints = [block.bottom for block in blocks[1:]]
    corners = cuts if inputs.geometry.courses else [*cuts[: 3 if inputs.geometry.base_thickness else 1], cuts[-1]]
    return Outline(
        front=tuple((cut.front.value, cut.level.value) for cut in corners),
        back=tuple((cut.back.value, cut.level.value) for cut in corners),
        plane=sheet["H_v"].value,
        joints=tuple(((cut.front.value, cut.level.value), (cut.back.value, cut.level.value)) for cut in joints),
        is_bare=inputs.is_loaded_on_face,
    )


def section(
    sheet: Sheet, inputs: GravityWall, blocks: Sequence[Block], soils: list[Soil], naming: Naming
) -> list[Panel]:
    wall = outline(sheet, inputs, blocks)
    shapes = list(ground(sheet, wall, soils, math.tan(math.radians(sheet["beta"].value)), naming))
    shapes += _courses(sheet, blocks, naming) if inputs.geometry.courses else _trapezoid(sheet, wall, naming)
    if inputs.steel:
        cover = inputs.steel.cover.value
        shapes.append(
            Line(tuple((x - cover, y) for x, y in wall.back[0 if inputs.geometry.courses else -2 :]), "dashed")
        )
    if naming.by_symbol:
        shapes += [Label(front, (str(number),), "left") for number, (front, _back) in enumerate(wall.joints, 1)]
    return [Panel(tuple(shapes))]


def _trapezoid(sheet: Sheet, wall: Outline, naming: Naming) -> Iterator[Shape]:
    has_base, foot, crest = "t" in sheet, wall.front[-2], wall.front[-1]
    yield Dimension(crest, wall.crest, naming.length(sheet["a_0"]), "above", local=True)
    if sheet["a_f"].value:
        yield Dimension((foot[0], crest[1]), crest, naming.length(sheet["a_f"]), "above", local=True)
    start = 0.0
    for length in (sheet[symbol] for symbol in (("a_1", "a_2", "a_3") if has_base else ("a_2",))):
        if length.value:
            yield Dimension((start, 0.0), (start + length.value, 0.0), naming.length(length), "below", 2)
        start += length.value
    if has_base:
        yield Dimension((0.0, 0.0), (wall.width, 0.0), naming.length(sheet["B"]), "below", 3)
        yield Dimension(wall.back[0], wall.back[1], naming.length(sheet["t"]), "right", local=True)


def _courses(sheet: Sheet, blocks: Sequence[Block], naming: Naming) -> Iterator[Shape]:
    yield Dimension((0.0, 0.0), (sheet["B"].value, 0.0), naming.length(sheet["B"]), "below", 2)
    for n, block in enumerate(blocks, 1):
        low, high, front, back = (
            each.value for each in (block.bottom.level, block.top.level, block.top.front, block.top.back)
        )
        size = joined(naming.length(sheet[f"b_c_{n}"]), " × ", naming.length(sheet[f"h_c_{n}"]))
        yield Label(((front + back) / 2, (low + high) / 2), (size,), "centre")
