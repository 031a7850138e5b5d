"""The bar marks of a counterfort wall, their drawing, and the quantities."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from calcdoc.calculations.concrete import schedule
from calcdoc.calculations.concrete.bars import Bars
from calcdoc.calculations.concrete.drawing import Placed, shapes
from calcdoc.calculations.counterfort_wall import drawing
from calcdoc.calculations.counterfort_wall.inputs import BARS, Geometry
from calcdoc.calculations.counterfort_wall.ribs import Rib
from calcdoc.calculations.counterfort_wall.slabs import Stem
from calcdoc.calculations.members.base_design import Base
from calcdoc.calculations.members.detailing import Detailing, Faces
from calcdoc.calculations.retaining.section_figure import Outline
from calcdoc.engine.figure import Label, Line, Panel, Point, Shape, Side
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.tables import Column, Row, Total
from calcdoc.engine.text import Amount, Words, _, joined

_LONGEST_BAR = 12
# Only some ties are drawn: at these shares of the way from the root of the stem.
_DRAWN = (0.1, 0.25, 0.4, 0.55, 0.7)


def write(
    design: Sheet, geometry: Geometry, outline: Outline, stem: Stem, base: Base, spanning: Bars, rib: Rib
) -> None:
    design.heading(_("Reinforcement and quantities"))
    slabs = design.scope("slabs")
    marks = Detailing(slabs, Faces(slabs, geometry.battered_face))
    _stem(marks, stem)
    _base(marks, geometry, base, spanning)
    first = len(marks.placed) + 1
    draw = partial(_figure, design, geometry, outline, marks.placed, rib)
    design.figure("reinforcement", _("Reinforcement, with bar marks"), draw, height=150)
    volume = slabs.step("V_s = B*t + (a_0 + a_2)/2*h_s", "m^3/m", _("Concrete of the stem and the base"))
    schedule.write(slabs, [each.mark for each in marks.placed], volume)
    design.heading(_("Ribs"), 2)
    design.alias("rho_s", slabs["rho_s"])
    _rib_schedule(design, geometry, rib, first)
    design.heading(_("Whole wall"), 2)
    design.step("V_c = V + V_ribs", "m^3/m", _("Concrete per metre of wall"), name="concrete_volume", V=volume)
    design.step("m_w = m + m_r/l_r", "kg/m", _("Steel per metre of wall"), name="steel_mass", m=slabs["m_s"])
    design.step("r_w = m_w/V_c", "kg/m^3", _("Steel per cubic metre of concrete"), name="steel_content")


def _stem(marks: Detailing, stem: Stem) -> None:
    sheet, faces, cover = marks.sheet, marks.faces, marks.cover
    base, top, inset = sheet["t"].value, sheet["H"].value - cover, cover + marks.gap
    low, turn = marks.base_cover + marks.gap, -1 if sheet["a_1"].value >= stem.foot.value else 1
    corner = faces.back(low, inset)
    path = [(corner[0] + turn * stem.foot.value, low), corner, *(faces.back(y, inset) for y in (base, top))]
    formula = "l_h + l_v + h_s - c_c"
    marks.add("stem", BARS["stem"], stem.back, formula, path, "right", 0.35, l_h=stem.foot, l_v=stem.embedded)
    path = [faces.front(y, inset) for y in (low + marks.gap, base, top)]
    marks.add("stem_front", BARS["stem_front"], stem.front, "l_v + h_s - c_c", path, "left", 0.5, l_v=stem.embedded)
    middle = (base + top) / 2
    for name, bars, ends in (("strips_lower", stem.lower, (base, middle)), ("strips_upper", stem.upper, (middle, top))):
        path = [face(y, cover / 2) for face in (faces.front, faces.back) for y in ends]
        marks.add(name, BARS[name], bars, "2*(h_s/2)", path, "left", 0.5, along=True)


def _base(marks: Detailing, geometry: Geometry, base: Base, spanning: Bars) -> None:
    sheet, cover, gap = marks.sheet, marks.base_cover, marks.gap
    end, top, formula = sheet["B"].value - cover, sheet["t"].value - cover, "B - 2*c_b + 2*l_e"
    marks.add(
        "toe", BARS["toe"], base.toe, formula, [(cover, top), (cover, cover), (end, cover), (end, top)], "below", 0.05
    )
    near, far = cover + 0.6 * gap, end - 0.6 * gap
    marks.add(
        "heel",
        BARS["heel"],
        base.heel,
        formula,
        [(near, cover + gap), (near, top), (far, top), (far, cover + gap)],
        "above",
        0.85,
    )
    split = sheet["a_1"].value + sheet["a_2"].value * (not geometry.is_buttressed)
    parts = [(near + gap, split), (split, far - gap)]
    rest, ribbed = parts[::-1] if geometry.is_buttressed else parts
    for name, bars, extent, ends in (
        ("base_distribution", base.distribution, "2*(B - a_r)", rest),
        ("base_strips", spanning, "2*a_r", ribbed),
    ):
        path = [(x, y) for y in (cover + gap, top - gap) for x in ends]
        marks.add(name, BARS[name], bars, extent, path, "below", 0.9, along=True)


def _rib_schedule(design: Sheet, geometry: Geometry, rib: Rib, first: int) -> None:
    design.paragraph(
        _("A tie is a U with a foot on each leg. Ties shorten along the rib, so $L$ is their mean length.")
    )
    edge = "h_s" if geometry.is_buttressed else "h_s/cos(theta)"
    tie = "2*({} + l_v + l_h - c_c) + b_r - 2*c_c"
    marks: list[tuple[str, Value, Value | None, str, str, dict[str, Any]]] = [
        ("rib", rib.diameter, None, "", f"{edge} + l_v + 2*l_h", {"l_v": rib.embedded, "l_h": rib.foot})
    ]
    for name, ties, along, across in (
        ("horizontal_ties", rib.horizontal, "h_s", "a_r/2"),
        ("vertical_ties", rib.vertical, "a_r", "h_s/2"),
    ):
        ends = {"l_v": ties.embedded, "l_h": ties.foot}
        marks.append((name, ties.bars.diameter, ties.bars.spacing, along, tie.format(across), ends))
    rows = []
    for number, (name, diameter, spacing, along, formula, operands) in enumerate(marks, first):
        count, description = rib.count, _("Mark {number}: length", number=number)
        if spacing:
            about = _("Mark {number}: bars in one rib", number=number)
            count = design.step(f"n_{number} = ceil({along}/s)", "", about, name=f"{name}.count", s=spacing)
        definition = f"L_{number} = ceil(({formula})/(0.01 m))*0.01 m"
        length = design.step(definition, "m", description, name=f"{name}.length", **operands)
        if not spacing and length.value > _LONGEST_BAR:
            design.warn(
                _("Mark {number} is longer than 12 m. The lap that it needs is not in the schedule.", number=number)
            )
        cells = {"phi": diameter, "s": spacing, "n": count, "L": length}
        rows.append(Row(name, joined(str(number), ". ", BARS[name]), cells))
    columns = [
        Column("phi", "mm", _("Bar diameter")),
        Column("s", "mm", _("Bar spacing")),
        Column("n", "", _("Number of bars")),
        Column("L", "m", _("Length or extent")),
        Column("m", "kg", _("Mass"), "rho_s*n*(pi*phi^2/4)*L", Total("m_r", _("Steel in one rib"), "rib.steel_mass")),
    ]
    design.table("rib_schedule", _("Bar schedule, for one rib"), columns, rows, heading=_("Mark"))


def _figure(sheet: Sheet, geometry: Geometry, outline: Outline, placed: Sequence[Placed], rib: Rib) -> list[Panel]:
    size, points = max(sheet["H"].value, sheet["B"].value), outline.concrete.points
    concrete = Line((*points, points[0]), "thin")
    corners = drawing.rib(outline, geometry)
    in_rib = _rib_bars(sheet, geometry, corners, rib, len(placed) + 1)
    return [
        Panel((concrete, *shapes(placed, size)), (_("Between the ribs"), _("Diameter/spacing in mm; lengths in m"))),
        Panel((concrete, Line(corners[::2], "thin"), *in_rib), (_("At a rib"), _("Only some ties are drawn"))),
    ]


def _rib_bars(sheet: Sheet, geometry: Geometry, corners: Sequence[Point], rib: Rib, first: int) -> Iterator[Shape]:
    (end, base), (root, _level), (_root, top) = corners
    out, cover, inset = (-1 if geometry.is_buttressed else 1), sheet["c_c"].to("m"), rib.inset.to("m")
    faces, low, foot = Faces(sheet, geometry.battered_face), base - rib.embedded.value, rib.foot.value
    if geometry.is_buttressed:
        path = [faces.back(y, inset) for y in (low, base, top - cover)]
        path = [(path[0][0] - foot, low), *path]
    else:
        path = [(end - inset - foot, low), (end - inset, low), (end - inset, base), (root - inset, top - cover)]
    yield Line(tuple(path))
    start = (path[-1][0] * 0.85 + path[-2][0] * 0.15, top - 0.15 * (top - base))
    yield from _labelled(start, 1, first, joined(Amount(rib.count.printed), " Ø", Amount(rib.diameter.printed)), top)
    far_face = faces.back if geometry.is_buttressed else faces.front
    for share in _DRAWN:
        y, x = base + share * (top - base), root + share * (end - root)
        level = far_face(y, cover), (end + share * (root - end) - out * cover, y)
        upright = (x, base - rib.vertical.embedded.value), (x, top - share * (top - base) - 3 * cover)
        yield from (Line(level, "thin"), Line(upright, "thin"))
        if share == _DRAWN[3]:
            yield from _labelled(level[1], out, first + 1, rib.horizontal.bars.stated, top)
        if share == _DRAWN[-1]:
            yield from _labelled((x, base + 0.17 * (top - base)), out, first + 2, rib.vertical.bars.stated, top)


def _labelled(at: Point, out: int, number: int, bars: Words, height: float) -> Iterator[Shape]:
    side: Side = "right" if out > 0 else "left"
    end = at[0] + out * 0.1 * height, at[1] + 0.03 * height
    yield Line((at, end), "thin")
    yield Label(end, (joined(f"({number}) ", bars),), side)
