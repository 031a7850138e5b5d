"""The table that sets the steel required and the resistances beside the design forces, at every section."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace

from calcdoc.calculations.concrete.bars import Bars
from calcdoc.calculations.members.envelopes import Envelope
from calcdoc.calculations.retaining.loads import numbered
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.tables import Column, Row
from calcdoc.engine.text import Words, _
from calcdoc.methods import ts500

_CHECKS = (
    ("u_M", "M_d/M_r", "flexure", _("Bending at every section")),
    ("u_V", "V_d/V_cr", "shear", _("Shear at every section")),
)


def tabulate(
    sheet: Sheet, title: Words, envelope: Envelope, depth: str, bars_at: Callable[[Value], Bars], *, checks: bool
) -> None:
    """`depth` is the formula of the effective depth, in phi and perhaps z. `checks` are made on the worst section."""
    needed = "max(rho_min*d, 0.85*(f_cd/f_yd)*(d - sqrt(d^2 - 2*M_d/(0.85*f_cd))))"
    resisted = ts500.MOMENT_RESISTANCE.expression.replace("A_s", "min(A_s, rho_max*d)")
    columns = [
        Column("z", "m", _("Distance from the free end")),
        Column("phi", "mm", _("Bar diameter")),
        Column("d", "mm", _("Effective depth")),
        Column("M_d", "kN*m/m", _("Design moment")),
        Column("V_d", "kN/m", _("Design shear")),
        Column("A_req", ts500.AREA, _("Steel required")),
        Column("A_s", ts500.AREA, _("Steel provided")),
        Column("M_r", "kN*m/m", _("Moment resistance")),
        Column("V_cr", "kN/m", _("Shear resistance without links")),
        *(Column(symbol, "", _("Utilisation"), formula) for symbol, formula, _name, _title in _CHECKS if checks),
    ]
    rows = []
    for name, at in reversed(list(envelope.stations.items())):
        layer = bars_at(at["z"])
        operands = {"phi": layer.diameter, "M": at["M_max"]} | ({"z": at["z"]} if "z" in depth else {})
        cells: dict[str, Value | str | None] = {
            "z": at["z"],
            "phi": layer.diameter,
            "d": depth,
            "M_d": at["M_max"],
            "V_d": at["V_max"],
            "A_req": needed if sheet.holds(f"2*M < 0.85*f_cd*({depth})^2", **operands) else None,
            "A_s": layer.area,
            "M_r": resisted,
            "V_cr": ts500.CRACKING_SHEAR.expression,
        }
        rows.append(Row(name, envelope.labels[name], cells))
    caption = _("{member}: design forces, steel and resistance", member=title)
    filled = sheet.table("resistance", caption, columns, rows, heading=_("Section"))
    if checks:
        _check(sheet, filled)


def _check(sheet: Sheet, rows: list[Mapping[str, Value]]) -> None:
    for symbol, _formula, name, title in _CHECKS:
        shares = numbered("u", [replace(row[symbol], symbol=f"u_{number}") for number, row in enumerate(rows, 1)])
        sheet.step(f"{symbol}_max = max({', '.join(shares)})", "", _("Greatest utilisation"), **shares)
        sheet.check(f"{symbol}_max <= 1", title, name=name)
