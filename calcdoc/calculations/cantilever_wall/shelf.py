"""A relief shelf on the back of the stem: what it carries, and the pressure that it keeps off the soil under it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Annotated

from calcdoc.calculations.measures import Given, Range
from calcdoc.calculations.model import Inputs, Measure, Objection
from calcdoc.calculations.retaining.design_inputs import WallInputs
from calcdoc.calculations.retaining.fill import TOUCHING, Band, Plane, is_above, present
from calcdoc.calculations.retaining.ground_inputs import shown
from calcdoc.calculations.retaining.loads import Diagram, Load, Ordinate, Thrust, numbered, resultant
from calcdoc.calculations.retaining.theories import Coefficient
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _

_RELIEF = _("Relief by the shelf")


class Shelf(Inputs):
    level: Annotated[Given, Measure("z_sh", _("Level of the top of the shelf"), Range("m", 0.3, 40))]
    length: Annotated[Given, Measure("l_sh", _("Length of the shelf, from the back of the stem"), Range("m", 0.1, 20))]
    thickness: Annotated[Given, Measure("t_sh", _("Thickness of the shelf"), Range("m", 0.08, 5))]

    def against(self, wall: WallInputs, height: float, base: float, room: tuple[float, float]) -> Iterator[Objection]:
        """`room` is the distance from the back of the stem to the heel's end, at its root and at its top."""
        top, underside = self.level.value, self.level.value - self.thickness.value
        if top > height - TOUCHING or underside < base + TOUCHING:
            text = _(
                "The shelf must lie between the top of the base, at {low}, and the top of the stem, at {high}.",
                low=shown(base),
                high=shown(height),
            )
            yield "shelf.level", text
            return
        if wall.water and wall.water.level.value > underside + TOUCHING:
            yield "shelf.level", _("The shelf must lie above the water table.")
        floor = height
        for layer in wall.backfill.layers:
            floor -= layer.thickness.value if layer.thickness else floor
            if underside + TOUCHING < floor < top - TOUCHING:
                yield (
                    "shelf.level",
                    _("A layer ends within the thickness of the shelf. End it at the top or underside."),
                )
        within = room[0] + (room[1] - room[0]) * ((top + underside) / 2 - base) / (height - base)
        if (wall.backfill.slope.value or wall.backfill.is_cohesive) and self.length.value > within + TOUCHING:
            text = _("A shelf that passes the end of the heel is offered only for level fill with no cohesion.")
            yield "shelf.length", text


def geometry(sheet: Sheet, is_on_taper: bool, behind: Value) -> Value:
    """Work where the shelf ends, and give the width of the ground that the wall carries."""
    sheet.step("z_u = z_sh - t_sh", "m", _("Level of the underside of the shelf"))
    root = "a_1 + a_2" + " - (a_2 - a_0)*((z_u + t_sh/2 - t)/h_s)" * is_on_taper
    tip = sheet.step(f"x_sh = {root} + l_sh", "m", _("Distance from the toe to the tip of the shelf"))
    if not is_above(sheet, tip, sheet["B"]):
        sheet.assume(
            _("The shelf ends in front of the loaded plane. It relieves the stem, but not the wall as a whole.")
        )
        return behind
    sheet.assume(
        _(
            "The shelf passes the end of the heel. It carries the soil over it, and the loaded plane steps back to its "
            "tip. The vertical component of every thrust is still taken at the heel."
        )
    )
    sheet.assume(
        _(
            "Under the overhang, the weight of the soil above gives no pressure down to a line at $phi$ from the tip, "
            "and its full pressure below the slip line. The surcharge is not relieved, and nothing is in an earthquake."
        )
    )
    sheet.step("o_sh = x_sh - B", "m", _("Overhang of the shelf beyond the heel"))
    return sheet.step("b_sh = b + o_sh", "m", _("Width of the ground over the heel and the shelf"), b=behind)


def band_of(sheet: Sheet, bands: Sequence[Band]) -> Band:
    """The band in which the shelf lies."""
    return [band for band in bands if is_above(sheet, band.top, sheet["z_u"])][-1]


def relief(sheet: Sheet, plane: Plane, coefficients: Sequence[Coefficient]) -> list[Diagram]:
    """The pressure that the overhang takes off the plane under it, as a negative diagram."""
    if "o_sh" not in sheet:
        return []
    underside, own = sheet["z_u"], band_of(sheet, plane.bands)
    below = [pair for pair in zip(plane.bands, coefficients, strict=True) if is_above(sheet, underside, pair[0].bottom)]
    sheet.heading(_RELIEF, 2)
    angles = numbered("phi", list({band.soil.number: band.soil.friction_angle for band, _K in below}.values()))
    phi = angles["phi_1"]
    if len(angles) > 1:
        description = _("Least friction angle under the shelf")
        phi = sheet.step(f"phi_sh = min({', '.join(angles)})", "deg", description, **angles)
    sheet.step(
        "sigma'_sh = " + "sigma + " * bool(own.stress_top) + "gamma*(z - z_u)",
        "kPa",
        _("Vertical stress that the shelf carries"),
        **present(sigma=own.stress_top, gamma=own.effective_weight, z=own.top),
    )
    full = sheet.step("z_r1 = z_u - o_sh*tan(phi)", "m", _("Level down to which the relief is whole"), phi=phi)
    end = sheet.step("z_r2 = z_u - o_sh*tan(45 deg + phi/2)", "m", _("Level at which the relief ends"), phi=phi)
    spans = []
    for (band, coefficient), (high, low) in product(below, ((underside, full), (full, end))):
        top = high if is_above(sheet, band.top, high) else band.top
        bottom = low if is_above(sheet, low, band.bottom) else band.bottom
        if is_above(sheet, top, bottom):
            spans.append((coefficient, top, bottom, high is full))
    parts = [_part(sheet, f"_{number}" * (len(spans) > 1), *span) for number, span in enumerate(spans, 1)]
    load = resultant(sheet, plane, Load("relief", _RELIEF, "earth"), "P_r", [thrust for thrust, _points in parts])
    return [Diagram(load, tuple(point for _thrust, points in parts for point in points))]


def _part(
    sheet: Sheet, n: str, coefficient: Coefficient, top: Value, bottom: Value | None, is_fading: bool
) -> tuple[Thrust, list[Ordinate]]:
    """The relief between two levels, within which it is straight. None is the base."""

    def pressure(letter: str, level: Value | None) -> Value:
        share = "*((z - z_r2)/(z_r1 - z_r2))" if level else "*(z_r2/(z_r2 - z_r1))"
        formula = f"p_r{letter}{n} = -K*sigma'_sh" + share * is_fading
        operands = present(K=coefficient.K, z=level if is_fading else None)
        return sheet.step(formula, "kPa", _("Pressure taken off"), **operands)

    upper = pressure("t", top)
    lower = pressure("b", bottom) if is_fading else upper
    height, levels = "(top - bottom)" if bottom else "top", present(top=top, bottom=bottom)
    ends = present(p_t=upper, p_b=lower if is_fading else None)
    mean, arm = ("(p_t + p_b)/2", "*(2*p_t + p_b)/(3*(p_t + p_b))") if is_fading else ("p_t", "/2")
    force = sheet.step(f"P_r{n} = {mean}*{height}", "kN/m", _RELIEF, **ends, **levels)
    y = sheet.step(
        f"y_r{n} = {'bottom + ' * bool(bottom)}{height}{arm}",
        "m",
        _("{load}: height of the resultant", load=_RELIEF),
        **(ends if is_fading else {}),
        **levels,
    )
    points = [
        Ordinate(top.value, upper.value),
        Ordinate(bottom.value if bottom else 0.0, lower.value, lower if lower.value else None),
    ]
    return Thrust(force, coefficient.angle, y), points
