"""The soils along a pile, and the limit load that they put on it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calcdoc.calculations.retaining.fill import present
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.tables import Column as TableColumn
from calcdoc.engine.tables import Found, Row, Total
from calcdoc.engine.text import Words, _, joined
from calcdoc.methods.stabilisation import piles
from calcdoc.methods.stabilisation.pile_statics import LimitLoad

_THINNEST = 1e-4


@dataclass(frozen=True, slots=True)
class Stratum:
    """One soil between two depths, in m. Its pore pressure is linear, and leaves out any water above the ground."""

    title: Words
    top: float
    bottom: float
    gamma: Value
    c: Value
    phi: Value | None
    u_top: float = 0.0
    u_gradient: float = 0.0


@dataclass(frozen=True, slots=True)
class Column:
    """The ground on a vertical line. The last stratum has no bottom."""

    ground_level: float
    strata: Sequence[Stratum]


@dataclass(frozen=True, slots=True)
class Profile:
    """The rows of the table of limit loads, from the head of the pile to its tip, and their strata."""

    rows: Sequence[Mapping[str, Value]]
    strata: Sequence[Stratum]

    @property
    def load(self) -> LimitLoad:
        return LimitLoad([(*_ends(row, "z"), *_ends(row, "p")) for row in self.rows])

    def down_to(self, sheet: Sheet, z: Value, at: str, place: Words) -> None:
        """Work the limit load p at a depth, the force P above it, and that force's moment Q about the head."""
        inside = (n for n, row in enumerate(self.rows[:-1]) if sheet.holds("z <= z_b", z=z, z_b=row["z_b"]))
        count = next(inside, len(self.rows) - 1)
        row = self.rows[count]
        own = {symbol: row[symbol].called(f"{symbol}_{count + 1}") for symbol in ("z_t", "z_b", "p_t", "p_b")}
        formula = f"p_{at} = p_t + (p_b - p_t)*(z - z_t)/(z_b - z_t)"
        p = sheet.step(formula, "kN/m", joined(place, ": ", _("limit load")), z=z, **present(**own))
        for symbol, part, unit, description in (
            ("P", "(p_t + p)*(z - z_t)/2", "kN", _("sum of the limit load above")),
            ("Q", "(p_t*(2*z_t + z) + p*(z_t + 2*z))*(z - z_t)/6", "kN*m", _("moment of that sum about the head")),
        ):
            whole = {
                f"Delta{symbol}_{n}": each[f"Delta{symbol}"].called(f"Delta{symbol}_{n}")
                for n, each in enumerate(self.rows[:count], 1)
            }
            operands = present(z=z, p=p, z_t=own["z_t"], p_t=own["p_t"], **whole)
            formula = f"{symbol}_{at} = {' + '.join([*whole, part])}"
            sheet.step(formula, unit, joined(place, ": ", description), **operands)


def _ends(row: Mapping[str, Value], symbol: str) -> tuple[float, float]:
    return row[f"{symbol}_t"].value, row[f"{symbol}_b"].value


def work(sheet: Sheet, column: Column) -> Profile:
    """The sheet holds the row's inputs, and gains the sums P_L and Q_L over the whole pile."""
    length = sheet["L_p"].to("m")
    strata = [each for each in column.strata if min(each.bottom, length) - each.top > _THINNEST]
    sheet.step("D_2 = D_1 - d", "m", _("Clear gap between the piles"))
    widths: dict[str, tuple[Value, Value]] = {}
    for each in strata:
        if (key := each.phi.id if each.phi else "") not in widths:
            widths[key] = _widths(sheet.scope(f"soil.{len(widths) + 1}"), each)
    stresses = _stresses(sheet, strata)
    rows = []
    for number, (each, row) in enumerate(zip(strata, stresses, strict=True), 1):
        B_c, B_q = widths[each.phi.id if each.phi else ""]
        cells = {symbol: row[symbol] for symbol in ("z_t", "z_b", "sigma_t", "sigma_b")}
        rows.append(Row(str(number), _("Part {number}", number=number), cells | {"c": each.c, "B_c": B_c, "B_q": B_q}))
    columns = [
        *(TableColumn(symbol, "m") for symbol in ("z_t", "z_b")),
        *(TableColumn(symbol, "kPa") for symbol in ("sigma_t", "sigma_b", "c")),
        *(TableColumn(symbol, "m") for symbol in ("B_c", "B_q")),
        TableColumn("p_t", "kN/m", _("Limit load at the top"), "B_c*c + B_q*sigma_t"),
        TableColumn("p_b", "kN/m", _("Limit load at the bottom"), "B_c*c + B_q*sigma_b"),
        TableColumn("DeltaP", "kN", _("Force"), "(p_t + p_b)*(z_b - z_t)/2", Total("P_L", _("Sum over the pile"))),
        TableColumn(
            "DeltaQ",
            "kN*m",
            _("Moment about the head"),
            "(p_t*(2*z_t + z_b) + p_b*(z_t + 2*z_b))*(z_b - z_t)/6",
            Total("Q_L", _("Sum over the pile")),
        ),
    ]
    return Profile(sheet.table("load", _("Limit load on one pile"), columns, rows), strata)


def _widths(sheet: Sheet, stratum: Stratum) -> tuple[Value, Value]:
    if stratum.phi and sheet.holds("phi > 0", phi=stratum.phi):
        sheet.alias("phi", stratum.phi)
        sheet.apply(piles.FLOW_VALUE, None, joined(stratum.title, ": ", piles.FLOW_VALUE.description))
        for formula in (piles.G_1, piles.G_2, piles.SQUEEZE, piles.ARCHING):
            sheet.apply(formula)
        widths = sheet.apply(piles.COHESION_WIDTH), sheet.apply(piles.STRESS_WIDTH)
        if sheet.holds("B_q > N_phi*D_1"):
            text = _(
                "In {soil}, Ito and Matsui's load is more than the passive pressure on a continuous wall. It "
                "overstates what the row and its embedment can hold: give a force, or widen the spacing.",
                soil=stratum.title,
            )
            sheet.warn(text)
        return widths
    description = joined(stratum.title, ": ", piles.COHESION_WIDTH.description)
    return sheet.apply(piles.UNDRAINED_COHESION_WIDTH, None, description), sheet.apply(piles.UNDRAINED_STRESS_WIDTH)


def _stresses(sheet: Sheet, strata: Sequence[Stratum]) -> list[Mapping[str, Value]]:
    """The vertical stress at the top and bottom of each stratum: effective, unless the soil is undrained."""
    depths = [sheet.step("z_0 = 0 m", "m", _("Depth of the head"))]
    for number, each in enumerate(strata[1:], 1):
        depths.append(sheet.searched(f"z_{number}", each.top, "m", _("Depth of a boundary at the row"), digits=7))
    depths.append(sheet["L_p"])
    totals = [sheet.step("sigma_v0 = 0 kPa", "kPa", _("Vertical stress at the head"))]
    is_wet = any(each.u_top or each.u_gradient for each in strata)
    rows = []
    for number, each in enumerate(strata, 1):
        top, bottom = depths[number - 1 : number + 1]
        formula = f"sigma_v{number} = sigma + gamma*(z_b - z_t)"
        operands = present(sigma=totals[-1], gamma=each.gamma, z_t=top, z_b=bottom)
        totals.append(sheet.step(formula, "kPa", _("Total vertical stress"), **operands))
        cells: dict[str, Value | Found] = {"z_t": top, "z_b": bottom}
        for end, z, total in (("t", top, totals[-2]), ("b", bottom, totals[-1])):
            cells[f"sigma_v{end}" if is_wet else f"sigma_{end}"] = total
            if is_wet:
                cells[f"u_{end}"] = Found(round(each.u_top + each.u_gradient * (z.value - each.top), 3) + 0.0)
        rows.append(Row(str(number), joined(_("Part {number}", number=number), ", ", each.title), cells))
    columns = [TableColumn("z_t", "m", _("Top")), TableColumn("z_b", "m", _("Bottom"))]
    for end in "tb":
        if is_wet:
            columns += [TableColumn(f"sigma_v{end}", "kPa"), TableColumn(f"u_{end}", "kPa", _("Pore pressure"))]
        formula = f"max(sigma_v{end} - u_{end}, 0)" if is_wet else ""
        columns.append(TableColumn(f"sigma_{end}", "kPa", _("Vertical stress"), formula))
    return sheet.table("stress", _("Vertical stress along the pile"), columns, rows)
