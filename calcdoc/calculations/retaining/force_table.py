"""The table of forces and moments about the toe, whose totals are N, T, M_r and M_o."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from calcdoc.calculations.retaining.loads import Action, Load
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.tables import Column, Row, Total
from calcdoc.engine.text import Words, _

_N = Total("N", _("Total vertical force on the base"))
_T = Total("T", _("Total horizontal force on the base"))
_X = Column("x", "m", _("Distance from the toe"))
_Y = Column("y", "m", _("Height above the underside of the base"))
_DOWN, _ACROSS = _("Vertical force, positive downwards"), _("Horizontal force, positive towards the toe")


def _moments(down: str, across: str) -> list[Column]:
    restoring, overturning = _("Restoring moment about the toe"), _("Overturning moment about the toe")
    return [
        Column("m_r", "kN*m/m", _("Restoring moment"), f"{down}*x", Total("M_r", restoring)),
        Column("m_o", "kN*m/m", _("Overturning moment"), f"{across}*y", Total("M_o", overturning)),
    ]


def _row(load: Load, down: str, factor: Value | None) -> Row:
    cells: dict[str, Value | float | str | None] = {"f": factor} if factor else {}
    if load.vertical:
        cells |= {"F_v": f"-{load.vertical.symbol}" if load.reversed else load.vertical, "x": load.x}
        if load.reversed:
            cells |= {"m_r": None, "m_o": f"-{down}*x"}
    if load.horizontal:
        cells |= {"F_h": f"-{load.horizontal.symbol}" if load.reversed else load.horizontal, "y": load.y}
    return Row(load.name, load.label, cells)


def tabulate(sheet: Sheet, caption: Words, loads: Sequence[Load], factors: Mapping[Action, Value] | None) -> None:
    """Uplift reduces N and adds to the overturning moment. Water in front reduces T and that moment."""
    if factors is None:
        columns = [Column("F_v", "kN/m", _DOWN, total=_N), _X, Column("F_h", "kN/m", _ACROSS, total=_T), _Y]
        columns += _moments("F_v", "F_h")
        rows = [_row(load, "F_v", None) for load in loads]
    else:
        columns = [
            Column("f", "", _("Load factor")),
            Column("F_v", "kN/m", _DOWN),
            _X,
            Column("F_h", "kN/m", _ACROSS),
            _Y,
        ]
        columns += [
            Column("F_vd", "kN/m", _("Factored vertical force"), "f*F_v", _N),
            Column("F_hd", "kN/m", _("Factored horizontal force"), "f*F_h", _T),
            *_moments("F_vd", "F_hd"),
        ]
        rows = [_row(load, "F_vd", factors[load.action]) for load in loads]
    sheet.table("forces", caption, columns, rows, heading=_("Load"))
