"""The section as a stack of blocks with straight faces. There is a joint under every block but the lowest."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

from calcdoc.calculations.declaring import declare, setting
from calcdoc.calculations.gravity_wall.geometry_inputs import Geometry
from calcdoc.calculations.measures import default
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.tables import Column, Row
from calcdoc.engine.text import Words, _

LEVEL = _("Height above the underside of the base")
_FRONT, _BACK = _("Distance from the toe to the front face"), _("Distance from the toe to the back face")
_WIDTH = _("Width of the base")


@dataclass(frozen=True, slots=True)
class Cut:
    """A horizontal line across a block, with its ends measured from the toe."""

    level: Value
    front: Value
    back: Value


@dataclass(frozen=True, slots=True)
class Block:
    name: str
    label: Words
    bottom: Cut
    top: Cut


def declare_geometry(sheet: Sheet, geometry: Geometry) -> None:
    if geometry.base_thickness:
        geometry = geometry.model_copy(update={key: default(0) for key in ("toe", "heel") if not geometry.gave(key)})
    declare(sheet, geometry, "geometry", _("Wall"))
    for number, course in enumerate(geometry.courses, 1):
        declare(sheet, course, f"geometry.courses.{number}", _("Course {number}", number=number), suffix=f"_{number}")


def blocks(sheet: Sheet, geometry: Geometry) -> list[Block]:
    """From the bottom up. Leaves B and H on the sheet."""
    zero = sheet.step("z_0 = 0 m", "m", _("Origin, at the toe"))
    return _courses(sheet, len(geometry.courses), zero) if geometry.courses else _trapezoid(sheet, geometry, zero)


def _courses(sheet: Sheet, count: int, zero: Value) -> list[Block]:
    width = sheet.step("B = b_c_1", "m", _WIDTH)
    found: list[Block] = []
    level, front, back = zero, zero, width
    for n in range(1, count + 1):
        label = _("Course {number}", number=n)
        if found and sheet.holds(f"s_c_{n} > 0"):
            front = sheet.step(
                f"x_f_{n} = x + s_c_{n}", "m", _("{part}: front face, from the toe", part=label), x=front
            )
        if found:
            back = sheet.step(f"x_b_{n} = x + b_c_{n}", "m", _("{part}: back face, from the toe", part=label), x=front)
        symbol = "H" if n == count else f"z_t_{n}"
        top = sheet.step(f"{symbol} = z + h_c_{n}", "m", _("{part}: level of the top", part=label), z=level)
        found.append(Block(f"course_{n}", label, Cut(level, front, back), Cut(top, front, back)))
        level = top
    return found


def _trapezoid(sheet: Sheet, geometry: Geometry, zero: Value) -> list[Block]:
    lifts, has_base = int(geometry.lifts), geometry.base_thickness is not None
    sheet.assume(
        _("The body is cut into equal lifts, with a joint between each two. Their number is {count}.", count=lifts),
        setting=setting(sheet, geometry, "geometry.lifts"),
    )
    width = sheet.step("B = a_1 + a_2 + a_3" if has_base else "B = a_2", "m", _WIDTH)
    if not geometry.front_batter:
        sheet.step("a_f = a_2 - a_0", "m", _("Batter of the front face: by default, the back is vertical"))
    found, foot = [], Cut(zero, zero, width)
    if has_base:
        found.append(Block("base", _("Base"), foot, Cut(sheet["t"], zero, width)))
        foot = Cut(sheet["t"], sheet["a_1"], sheet.step("x_b_0 = a_1 + a_2", "m", _("Back of the body, at its bottom")))
    front = sheet.step(f"x_f = {'a_1 + ' * has_base}a_f", "m", _("Front of the body, at its top"))
    crest = Cut(sheet["H"], front, sheet.step("x_b = x_f + a_0", "m", _("Back of the body, at its top")))
    columns = [
        Column("r_i", "", _("Share of the body's height")),
        Column("z_i", "m", LEVEL, "t + r_i*(H - t)" if has_base else "r_i*H"),
        Column("x_fi", "m", _FRONT, "a_1 + " * has_base + "r_i*a_f"),
        Column("x_bi", "m", _BACK, "x_fi + a_2 - r_i*(a_2 - a_0)"),
    ]
    rows = [Row(str(n + has_base), joint_title(n + has_base), {"r_i": f"{n}/{lifts}"}) for n in range(1, lifts)]
    worked = sheet.table("lifts", _("Joints between the lifts"), columns, rows, heading=_("Joint")) if rows else []
    cuts = [foot, *(Cut(row["z_i"], row["x_fi"], row["x_bi"]) for row in worked), crest]
    return found + [Block(f"lift_{n}", _("Lift {number}", number=n), *ends) for n, ends in enumerate(pairwise(cuts), 1)]


def joint_title(number: int) -> Words:
    return _("Joint {number}", number=number)
