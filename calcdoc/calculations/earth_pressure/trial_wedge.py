"""Culmann's trial wedges: the search, the critical wedge worked by steps, and the construction."""

from __future__ import annotations

import math
from functools import partial
from itertools import pairwise

from calcdoc.calculations.earth_pressure import construction
from calcdoc.calculations.earth_pressure.outcome import Job, Outcome, OwnMethod
from calcdoc.calculations.retaining import theories
from calcdoc.calculations.retaining.fill import present
from calcdoc.calculations.retaining.loads import Diagram, Load, Ordinate, Thrust, numbered, resultant
from calcdoc.calculations.retaining.seismic.method import require
from calcdoc.calculations.retaining.static_pressure import SOIL_THRUST
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _
from calcdoc.methods import culmann
from calcdoc.methods.sources import CULMANN

# The height of the thrust comes from the thrusts on so many equal parts of the wall, by Simpson's rule.
_PARTS = 8


class Culmann(OwnMethod):
    title = "Culmann"
    takes_ground = True

    def work(self, job: Job) -> Outcome:
        sheet, plane, soil = job.sheet, job.plane, job.plane.soils[0]
        require(not plane.is_submerged, _("it is for dry fill"))
        require(len(plane.soils) == 1, _("it is for one soil"))
        sheet.assume(
            _("Rigid wedges slide on planes through the heel, with all that stands on them. Cohesion is ignored."),
            cite=CULMANN,
        )
        delta = theories.wall_friction(sheet, plane, soil)
        theories.warn_of_plane_wedge(sheet, plane, soil.friction_angle, delta)
        fill, height = _fill(job, delta), sheet["H"].value
        x = _critical(fill, height)
        if x > 0.99 * culmann.REACH * height:
            sheet.warn(
                _("The critical plane is the flattest that was tried, so the ground is at or near its limiting slope.")
            )
        description = _(
            "Where the critical plane meets the ground, searched out to {reach} times the height", reach=culmann.REACH
        )
        marks = [
            value
            for value in (*(at for at, _y in job.ground.profile), *(at for at, _force in job.ground.lines))
            if value.value == x
        ]
        end = (
            sheet.step("x_e = x", "m", description, x=marks[0]) if marks else sheet.searched("x_e", x, "m", description)
        )
        weight = _weight(job, end)
        formula = culmann.PASSIVE if plane.is_passive else culmann.ACTIVE
        force = sheet.apply(formula, f"P_{plane.letter}", W=weight, delta=delta)
        require(force.value > 0, _("no wedge presses on the wall"))
        sheet.figure(
            "construction", _("Culmann's construction"), partial(construction.panels, fill, height, sheet), height=95
        )
        partial_thrusts, y = _height(sheet, fill, force)
        is_loaded = sheet["q"].value or job.ground.lines or job.ground.strips
        template = (
            Load("soil", _("Thrust of soil and loads"), "earth-and-surcharge")
            if is_loaded
            else Load("soil", SOIL_THRUST, "earth")
        )
        load = resultant(
            sheet, plane, template, force.symbol, [Thrust(force, theories.inclination(sheet, plane, delta, ""), y)]
        )
        ordinates = [
            Ordinate(height * (1 - index / _PARTS), (lower - upper) * _PARTS / height)
            for part, (upper, lower) in enumerate(pairwise(partial_thrusts))
            for index in (part, part + 1)
        ]
        return Outcome([Diagram(load, tuple(ordinates))])


def _fill(job: Job, delta: Value) -> culmann.Fill:
    sheet, ground = job.sheet, job.ground
    return culmann.Fill(
        ground=[(0.0, 0.0), *((x.value, y.value) for x, y in ground.profile)],
        beyond=math.tan(sheet["beta"].to("rad")),
        gamma=sheet["gamma"].value,
        phi=sheet["phi"].to("rad"),
        delta=delta.to("rad"),
        alpha=sheet["alpha"].to("rad"),
        surcharge=sheet["q"].value,
        lines=[(x.value, force.value) for x, force in ground.lines],
        strips=[(x.value, x.value + width.value, pressure.value) for x, width, pressure in ground.strips],
        is_passive=job.plane.is_passive,
    )


def _critical(fill: culmann.Fill, depth: float) -> float:
    x = fill.critical(depth)
    require(x is not None, _("no wedge can be in equilibrium"))
    return x or 0.0


def _weight(job: Job, end: Value) -> Value:
    """The wedge that ends at `end`, with the loads on it. The origin is the top of the back face."""
    sheet, ground = job.sheet, job.ground
    corners = [(x, y) for x, y in ground.profile if sheet.holds("x < x_e", x=x)]
    description = _("Height of the ground there")
    last = present(x_1=corners[-1][0], y_1=corners[-1][1]) if corners else {}
    if len(corners) < len(ground.profile):
        x, y = ground.profile[len(corners)]
        formula = "y_1 + (y - y_1)*((x_e - x_1)/(x - x_1))" if corners else "y*(x_e/x)"
        level = sheet.step(f"y_e = {formula}", "m", description, x=x, y=y, **last)
    else:
        level = sheet.step(
            "y_e = " + ("y_1 + (x_e - x_1)*tan(beta)" if corners else "x_e*tan(beta)"), "m", description, **last
        )
    sheet.step("rho = atan2(H + y_e, x_e - H*tan(alpha))", "deg", _("Angle of the critical plane from the horizontal"))
    points = [*corners, (end, level)]
    crossed = [f"x_{n + 1}*y_{n} - x_{n}*y_{n + 1}" for n in range(1, len(points))]
    area = " + ".join([*crossed, f"H*(x_{len(points)} + y_{len(points)}*tan(alpha))"])
    coordinates = numbered("x", [x for x, _y in points]) | numbered("y", [y for _x, y in points])
    sheet.step(f"A = 1/2*({area})", "m^2", _("Area of the wedge"), **coordinates)
    terms, operands = ["gamma*A", *["q*x_e"] * bool(sheet["q"].value)], {}
    for number, (x, force) in enumerate(ground.lines, 1):
        if sheet.holds("x < x_e" if job.plane.is_passive else "x <= x_e", x=x):
            terms.append(f"Q_{number}")
            operands[f"Q_{number}"] = force
    for number, (x, width, pressure) in enumerate(ground.strips, 1):
        if sheet.holds("x < x_e", x=x):
            terms.append(f"p_{number}*min(b_{number}, x_e - s_{number})")
            operands |= {f"p_{number}": pressure, f"b_{number}": width, f"s_{number}": x}
    return sheet.step(f"W = {' + '.join(terms)}", "kN/m", _("Weight of the wedge and its loads"), **present(**operands))


def _height(sheet: Sheet, fill: culmann.Fill, force: Value) -> tuple[list[float], Value]:
    """The moment about the base is the integral of the thrust on the wall above each depth."""
    sheet.paragraph(
        _("The height of the thrust follows from the same search at each eighth of the depth, by Simpson's rule.")
    )
    thrusts = []
    for part in range(1, _PARTS):
        depth = sheet["H"].value * part / _PARTS
        found = max(fill.thrust(_critical(fill, depth), depth) or 0.0, 0.0)
        thrusts.append(
            sheet.searched(f"P_{part}", found, "kN/m", _("Thrust on the top {part}/8 of the wall", part=part))
        )
    odd, even = (" + ".join(f"P_{part}" for part in range(start, _PARTS, 2)) for start in (1, 2))
    formula = f"y = H*((4*({odd}) + 2*({even}) + P)/({3 * _PARTS}*P))"
    return [0.0, *(each.value for each in thrusts), force.value], sheet.step(
        formula, "m", _("Height of the thrust"), P=force
    )
