"""Each method's own columns. All end in a resisting term S and a driving term D, whose totals give F."""

from __future__ import annotations

import numpy as np

from calcdoc.calculations.slope.columns import FORCE, MOMENT, Cell, found
from calcdoc.calculations.slope.slices import Slicework
from calcdoc.engine.tables import Column, Total
from calcdoc.engine.text import _
from calcdoc.methods.slopes.problem import RIGOROUS
from calcdoc.methods.slopes.results import Sides

_SUMS, _SIDES, _MOMENTS = _("resisting and driving terms"), _("forces between slices"), _("moments")
_M_ALPHA = Column("m_alpha", "", _("Base factor"), "cos(alpha) + sin(alpha)*tan(phi)/F_t")
# Where the force between slices is nearly 0 its height means nothing. This many depths of the mass are still printed.
_HIGHEST_THRUST = 5


def _resisting(formula: str) -> Column:
    return Column("S", FORCE, _("Resisting term"), formula, Total("SigmaS", _("Resisting sum"), "resisting"))


def _driving(formula: str = "") -> Column:
    return Column("D", FORCE, _("Driving term"), formula, Total("SigmaD", _("Driving sum"), "driving"))


def _bracketed(terms: str) -> str:
    return f"({terms})" if " " in terms else terms


def _ordinary_strength(work: Slicework) -> str:
    return f"c*b/cos(alpha) + {_bracketed(work.normal)}*tan(phi)"


def _vertical_strength(work: Slicework) -> str:
    return f"(c*b + {_bracketed(work.V + (' - u*b' if work.u else ''))}*tan(phi))"


def define(work: Slicework) -> None:
    """The sheet has the trial value F_t, and theta or lambda where the method has them."""
    solution = work.solution
    if solution.sides:
        _march(work, solution.sides)
    elif solution.method.name.startswith("janbu"):
        _janbu(work)
    else:
        _about_the_centre(work)


def _about_the_centre(work: Slicework) -> None:
    if work.solution.method.name == "bishop":
        work.columns.add(_SUMS, _M_ALPHA)
        formula = f"{_vertical_strength(work)}/m_alpha"
    else:
        work.horizontal()
        formula = _ordinary_strength(work)
    if (arms := work.solution.slices.arm).min() < 1:
        work.columns.define(Column("a", "", _("Arm of the base about the centre, over the radius")), found(arms))
        formula = f"a*{formula}" if work.solution.method.name == "bishop" else f"a*({formula})"
    work.columns.add(_SUMS, _resisting(formula))
    work.turning(_driving())
    work.columns.show(_SUMS, "D")


def _janbu(work: Slicework) -> None:
    work.horizontal()
    work.columns.add(_SUMS, _M_ALPHA)
    work.columns.add(_SUMS, _resisting(f"{_vertical_strength(work)}/(m_alpha*cos(alpha))"))
    work.columns.add(_SUMS, _driving(f"{work.V}*tan(alpha)" + (" + H" if work.H else "")))


def is_parallel(work: Slicework) -> bool:
    return work.solution.method.name in ("spencer", "corps")


def _side_factor(theta: str) -> str:
    return f"cos(alpha - {theta}) + sin(alpha - {theta})*tan(phi)/F_t"


def _march(work: Slicework, sides: Sides) -> None:
    """Z_R·m_R = Z_L·m_L + strength/F − load, arranged as Z_R = Z_L + S/F − D, so that Z ends at 0 if F = ΣS/ΣD."""
    columns = work.columns
    work.horizontal()
    load = f"{work.V}*sin(alpha)" + (" + H*cos(alpha)" if work.H else "")
    if is_parallel(work):
        left = right = "theta"
        factor = "m_theta"
        columns.add(_SUMS, Column(factor, "", _("Base factor"), _side_factor("theta")))
    else:
        left, right, factor = "theta_L", "theta_R", "m_R"
        _angles(work, sides)
        columns.add(_SIDES, Column("m_L", "", _("Base factor of the toe side"), _side_factor(left)))
        columns.add(_SIDES, Column("m_R", "", _("Base factor of the crest side"), _side_factor(right)))
        load += " + Z_L*(m_R - m_L)"
    columns.add(_SUMS, _resisting(f"({_ordinary_strength(work)})/{factor}"))
    driving, toe_side = _driving(f"{_bracketed(load)}/{factor}"), Column("Z_L", FORCE, _("Force on the toe side"))
    if is_parallel(work):
        columns.add(_SUMS, driving)
        columns.carry(toe_side, "Z_R", 0.0)
    else:
        columns.carry(toe_side, "Z_R", 0.0)
        columns.define(driving)
    columns.define(Column("Z_R", FORCE, _("Force on the crest side"), "Z_L + S/F_t - D"))
    columns.show(_SIDES, *(() if is_parallel(work) else ("D",)), "Z_R")
    if work.solution.method.name in RIGOROUS:
        _moments(work, sides, left, right)


def _angles(work: Slicework, sides: Sides) -> None:
    columns, name = work.columns, work.solution.method.name
    degrees, description = np.degrees(sides.theta), _("Inclination of the force on the crest side")
    if name in RIGOROUS:
        columns.define(Column("f", "", _("Interslice function on the crest side")), found(sides.f[1:]))
    columns.carry(Column("theta_L", "deg", _("Inclination of the force on the toe side")), "theta_R", degrees[0])
    if name in RIGOROUS:
        columns.define(Column("theta_R", "deg", description, "lambda*f" if name == "gle" else "atan(lambda*f)"))
    else:
        columns.define(Column("theta_R", "deg", description), found(degrees[1:]))
    columns.show(_SIDES, "theta_L", "theta_R")


def _moments(work: Slicework, sides: Sides, left: str, right: str) -> None:
    """The moment of each side force about the foot of its side, from the balance about the middle of the base."""
    columns, slices = work.columns, work.solution.slices
    own = work.own_moment()
    turning = f"(Z_L*sin({left} - alpha) + Z_R*sin({right} - alpha))"
    if left == right:
        turning = "(Z_L + Z_R)*sin(theta - alpha)"
    columns.carry(Column("M_L", MOMENT, _("Moment of the force on the toe side, about its foot")), "M_R", 0.0)
    description = _("Moment of the force on the crest side, about its foot")
    columns.add(_MOMENTS, Column("M_R", MOMENT, description, f"M_L{own} + b*{turning}/(2*cos(alpha))"))
    heights = (sides.thrust - slices.base)[1:]
    blank: dict[int, Cell] = {row: None for row, h in enumerate(heights) if not abs(h) < _HIGHEST_THRUST * slices.depth}
    column = Column("h", "m", _("Height of the line of thrust on the crest side"), f"M_R/(Z_R*cos({right}))")
    columns.add(_MOMENTS, column, blank | {columns.count - 1: None})
