"""Chooses the slip surface that loads a pile most: the critical one, or the one that the piles were put in to hold."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from calcdoc.calculations.retaining.fill import present
from calcdoc.calculations.slope.piles.design import design
from calcdoc.calculations.slope.piles.rows import Crossing, Row
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _, joined
from calcdoc.methods.slopes.analysis import cut
from calcdoc.methods.slopes.results import Solution
from calcdoc.methods.slopes.section import Section

# A second surface is worked only if it adds more than this share.
_MARGIN = 1e-3
_GREATEST = {"M_max": ("kN*m", _("Greatest moment in one pile")), "V_max": ("kN", _("Greatest shear in one pile"))}


def write(
    scope: Sheet, section: Section, rows: Sequence[Row], crossings: Sequence[Crossing], unpiled: Solution | None
) -> None:
    """Give each row `piles.<number>.M_max` and `V_max` in one situation's scope."""
    depths = cut(section, unpiled.surface).pile_depths if unpiled else ()
    for row, depth in zip(rows, depths, strict=False):
        own = next((each for each in crossings if each.row is row), None)
        if not row.profile:
            scope.omit(f"piles.{row.number}", _("The pile has no diameter, so the load along it is not known."))
        elif not own and not row.is_cut(depth):
            missed = _("{row} is cut by neither critical surface, so its forces are not found.", row=row.title)
            scope.warn(missed)
            scope.omit(f"piles.{row.number}", missed)
        else:
            _design(scope, row, own, depth)


def _demand(row: Row, depth: float) -> np.ndarray:
    """The greatest moment and shear, for each unit of the spacing."""
    if not row.is_cut(depth) or not (pile := row.pile(depth)):
        return np.zeros(2)
    found = pile.peaks()
    return np.asarray(row.force(pile.slip) * [found.moment[0], max(found.shear[0], 1.0)])


def _design(scope: Sheet, row: Row, own: Crossing | None, depth: float) -> None:
    scope.heading(joined(row.title, ": ", _("load, shear and moment")), 2)
    scope.paragraph(
        _(
            "One pile carries the whole of its ultimate force, with no load factor. Above the slip surface the load "
            "has the shape of the limit load. Load and shear are positive down the slope. The critical surfaces with "
            "and without the piles are compared, and the one that loads the pile more is worked."
        )
    )
    critical, bare = _demand(row, own.sheet["z_s"].value if own else 0.0), _demand(row, depth)
    needs_bare = bool(np.any(bare > critical * (1 + _MARGIN)))
    worked = []
    if own and (not needs_bare or np.any(critical > bare * (1 + _MARGIN))):
        scope.paragraph(_("The surface here is the critical one with the piles."))
        design(own)
        worked.append(own.sheet)
    if needs_bare:
        scope.paragraph(_("The surface here is the critical one without the piles."))
        other = scope.scope("unpiled")
        description = joined(row.title, ": ", _("depth of the surface"))
        crossing = row.work(other, other.searched(f"z_s_{row.number}", depth, "m", description, digits=7))
        design(crossing)
        worked.append(crossing.sheet)
    result = scope.scope(f"piles.{row.number}")
    for symbol, (unit, words) in _GREATEST.items():
        if len(worked) == 1:
            result.export(symbol, worked[0][symbol])
        else:
            result.step(f"{symbol} = max(a, b)", unit, words, **present(a=worked[0][symbol], b=worked[1][symbol]))
