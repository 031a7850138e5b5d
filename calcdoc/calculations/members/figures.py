"""The diagrams of moment and shear, with the sections at which they are worked; and the reinforcement drawing."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from calcdoc.calculations.concrete import drawing
from calcdoc.calculations.members.envelopes import Envelope
from calcdoc.calculations.members.stem_design import CutOff
from calcdoc.calculations.retaining.section_figure import Outline
from calcdoc.engine import digits
from calcdoc.engine.figure import Area, Arrow, Dimension, Label, Line, Panel, Point, Shape, Side
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Amount, Maths, _, joined

_OPPOSITE: dict[Side, Side] = {"right": "left", "below": "above", "above": "below"}
# A member's free end, the direction of z, and the direction and side in which a positive value is drawn.
_Axis = tuple[Point, Point, Point, Side]


def _size(sheet: Sheet) -> float:
    return max(sheet["H"].value, sheet["B"].value)


def sections(sheet: Sheet, outline: Outline) -> list[Panel]:
    """The three roots, and the way that z runs in each member."""
    toe, root, heel, base, width, height = (sheet[name].value for name in ("a_1", "a_2", "a_3", "t", "B", "H"))
    out = 0.08 * _size(sheet)
    shapes: list[Shape] = [
        outline.concrete,
        Line(((toe - out, base + 0.2 * out), (toe + root + out, base + 0.2 * out)), "dashed"),
        Label((toe + root + out, base + 1.5 * out), (_("Stem"),), "right"),
        Arrow((toe + root + out, height), (0, -1), (Maths("z"),), heavy=False, leaves=True),
    ]
    for length, x, end, direction, title in ((toe, toe, 0.0, 1, _("Toe")), (heel, toe + root, width, -1, _("Heel"))):
        if length:
            shapes.append(Line(((x, -1.6 * out), (x, base)), "dashed"))
            shapes.append(
                Label((x - direction * 0.2 * out, -2.2 * out), (title,), "left" if direction > 0 else "right")
            )
            shapes.append(Arrow((end, -0.7 * out), (direction, 0), (Maths("z"),), 5.0, heavy=False, leaves=True))
    return [Panel(tuple(shapes))]


def diagrams(sheet: Sheet, outline: Outline, envelopes: Mapping[str, Envelope]) -> list[Panel]:
    """Each envelope is drawn on the member's axis; a moment lies on the side that it puts in tension."""
    titles = {"M": _("Design moment, kN·m/m"), "V": _("Design shear, kN/m")}
    return [Panel(tuple(_diagram(sheet, outline, envelopes, effect)), (titles[effect],)) for effect in "MV"]


def _diagram(sheet: Sheet, outline: Outline, envelopes: Mapping[str, Envelope], effect: str) -> Iterator[Shape]:
    columns, size = (f"{effect}_max", f"{effect}_min"), _size(sheet)
    rows = [row for envelope in envelopes.values() for row in envelope.stations.values()]
    scale = 0.2 * size / (max(abs(row[column].value) for row in rows for column in columns) or 1.0)
    back, level = sheet["a_1"].value + sheet["a_2"].value, -0.27 * size - (sheet["d_k"].value if "d_k" in sheet else 0)
    axes: dict[str, _Axis] = {
        "stem": ((back, sheet["H"].value), (0, -1), (1, 0), "right"),
        "toe": ((0.0, level), (1, 0), (0, -1), "below"),
        "heel": ((sheet["B"].value, level), (-1, 0), (0, 1), "above"),
    }
    yield outline.concrete
    yield Line(((0.0, level), (sheet["B"].value, level)))
    for member, envelope in envelopes.items():
        axis = axes[member.removeprefix("shaded_")]
        # While a shelf carries its load, the heel has only a reverse side to add.
        for column, sign in list(zip(columns, (1, -1), strict=True))[member not in axes :]:
            values = [(row["z"].value, sign * max(0.0, sign * row[column].value)) for row in envelope.stations.values()]
            yield from _one_side(axis, values, scale, least=1e-9 if sign > 0 else 0.002 * size)


def _one_side(axis: _Axis, values: Sequence[Point], scale: float, least: float) -> Iterator[Shape]:
    """Values of one sign against z, and the greatest of them; unless it is drawn smaller than `least`."""
    (x, y), along, across, side = axis

    def point(z: float, value: float) -> Point:
        return x + along[0] * z + across[0] * value * scale, y + along[1] * z + across[1] * value * scale

    z, peak = max(values, key=lambda each: abs(each[1]))
    if abs(peak) * scale > least:
        yield Area((point(0, 0), *(point(*each) for each in values), point(values[-1][0], 0)), "pressure", "thin")
        yield Label(point(z, peak), (Amount(digits.significant(peak, 4)),), side if peak > 0 else _OPPOSITE[side])


def reinforcement(
    sheet: Sheet, outline: Outline, placed: Sequence[drawing.Placed], cut_off: CutOff | None, bends: Sequence[Value]
) -> list[Panel]:
    corners = outline.concrete.points
    shapes: list[Shape] = [Line((*corners, corners[0]), "thin"), *drawing.shapes(placed, _size(sheet))]
    if cut_off:
        x, start = sheet["a_1"].value, sheet["t"].value
        for length in (cut_off.level.value, cut_off.lap.value):
            label = Amount(digits.rounded(length, -3))
            shapes.append(Dimension((x, start), (x, start + length), label, "left", local=True))
            start += length
    legs = _("Bent legs: {lengths}", lengths=joined(*(each.stated for each in bends), separator="; "))
    return [Panel(tuple(shapes), (_("Diameter/spacing in mm; lengths in m"), legs))]
