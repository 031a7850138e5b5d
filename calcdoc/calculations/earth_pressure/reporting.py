"""A method's table of thrusts and moments, its named results, and the comparison of several methods."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from string import ascii_lowercase

from calcdoc.calculations.earth_pressure.outcome import Outcome
from calcdoc.calculations.retaining.loads import Diagram, Load, add, numbered
from calcdoc.engine.figure import Plot, Series
from calcdoc.engine.formula import Value, constant
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.tables import Column, Row, Total
from calcdoc.engine.text import Words, _, joined

_FORCE, _MOMENT = "kN/m", "kN*m/m"
_LETTERS = [*ascii_lowercase, *(2 * letter for letter in ascii_lowercase)]
_NAMES = {"soil": "as", "surcharge": "qas", "increment": "ad", "surcharge_increment": "qad"}
_COMPARED = {"P_s": "P_s", "P_d": "P_d", "SigmaP": "P", "SigmaM": "M"}
_STATIC, _TOTAL = _("Static thrust of soil and surcharge"), _("Total thrust of soil and surcharge")
_DYNAMIC, _TOTAL_MOMENT = _("Seismic increment of soil and surcharge"), _("Moment of the total thrust about the base")
_MOMENTS = {"s": _("Moment of the static thrust about the base"), "d": _("Moment of the increment about the base")}


@dataclass(frozen=True, slots=True)
class Compared:
    """A method's row in the comparison: its totals by symbol, or the reason why it has none."""

    sheet: Sheet
    id: str
    title: Words
    totals: Mapping[str, Value]
    reason: Words = ""


def tabulate(sheet: Sheet, title: Words, outcome: Outcome, others: Sequence[Diagram]) -> dict[str, Value]:
    """Write the table, name the results, and give the totals. `others` are the water and the local loads."""
    earth = [diagram.load for diagram in (*outcome.static, *outcome.dynamic)]
    loads = [*earth, *(diagram.load for diagram in (*outcome.water, *others))]
    moments = _table(sheet, title, loads) if loads else {}
    for name, index in _NAMES.items():
        load = next((each for each in earth if each.name == name), None)
        if name.startswith("surcharge") and not load and any(each.action == "earth-and-surcharge" for each in earth):
            for letter in "PM":
                sheet.omit(f"{letter}{index}", _("The method gives the soil and the surcharge together."))
            continue
        force = load.total if load and load.total else constant(0, _FORCE)
        sheet.export(f"P{index}", force)
        sheet.export(f"M{index}", moments[name] if load else constant(0, _MOMENT))
        if name == "increment":
            sheet.export("P_increment", force)
    for name, value in outcome.extras.items():
        sheet.export(name, value)

    totals = {}
    for group, name, diagrams in (("s", "static", outcome.static), ("d", "dynamic", outcome.dynamic)):
        forces = [each.load.total for each in diagrams if each.load.total]
        if group == "s" and len(forces) > 1 and "P_s" in sheet:
            forces = [sheet["P_s"]]
        symbol, description = ("P_s", _STATIC) if group == "s" else ("P_d", _DYNAMIC)
        totals[symbol] = _sum(sheet, symbol, _FORCE, description, forces, f"P_{name}")
        totals[f"M_{group}"] = _moment(sheet, group, [each.load for each in diagrams], f"M_{name}")
    for letter, unit, description in (("P", _FORCE, _TOTAL), ("M", _MOMENT, _TOTAL_MOMENT)):
        parts = [totals[f"{letter}_{group}"] for group in ("sd" if outcome.dynamic else "s")]
        totals[letter] = _sum(sheet, f"Sigma{letter}", unit, description, parts, f"{letter}_total")
    return totals


def _moment(sheet: Sheet, group: str, loads: Sequence[Load], name: str) -> Value:
    arms = [(load.horizontal, load.y) for load in loads if load.horizontal and load.y]
    if not arms:
        return _sum(sheet, "", _MOMENT, "", [], name)
    operands = numbered("F", [force for force, _y in arms]) | numbered("y", [y for _force, y in arms])
    formula = " + ".join(f"F_{number}*y_{number}" for number in range(1, len(arms) + 1))
    return sheet.step(f"M_{group} = {formula}", _MOMENT, _MOMENTS[group], name=name, **operands)


def _sum(sheet: Sheet, symbol: str, unit: str, description: Words, values: Sequence[Value], name: str) -> Value:
    """A sum of one value, or of none, needs no line of its own."""
    if len(values) > 1:
        return add(sheet, symbol, unit, description, values, name=name)
    found = values[0] if values else constant(0, unit)
    sheet.export(name, found)
    return found


def _table(sheet: Sheet, title: Words, loads: Sequence[Load]) -> dict[str, Value]:
    """Each load's moment, by its name."""
    is_inclined = any(load.vertical for load in loads)
    columns = [
        Column("P_i", _FORCE, _("Thrust")),
        Column("F_v", _FORCE, _("Vertical force, positive downwards")),
    ] * is_inclined
    columns += [
        Column("F_h", _FORCE, _("Horizontal force"), total=Total("T", _("All horizontal forces on the wall"))),
        Column("y", "m", _("Height above the underside of the base")),
        Column(
            "m_o",
            _MOMENT,
            _("Overturning moment"),
            "F_h*y",
            Total("M_o", _("Moment of all horizontal forces about the base")),
        ),
    ]
    rows = [
        Row(
            load.name,
            load.label,
            {"F_h": load.horizontal, "y": load.y} | ({"P_i": load.total, "F_v": load.vertical} if is_inclined else {}),
        )
        for load in loads
    ]
    filled = sheet.table("thrusts", joined(_("Thrusts and moments"), ". ", title), columns, rows, heading=_("Load"))
    return {load.name: cells["m_o"] for load, cells in zip(loads, filled, strict=True)}


def compare(sheet: Sheet, methods: Sequence[Compared]) -> None:
    sheet.heading(_("Comparison of the methods"))
    first = next(each for each in methods if not each.reason)
    columns = [
        Column("P_s", _FORCE, _STATIC),
        Column("P_d", _FORCE, _DYNAMIC),
        Column("SigmaP", _FORCE, _TOTAL),
        Column("SigmaM", _MOMENT, _TOTAL_MOMENT),
    ]
    if sheet.holds("P > 0", P=first.totals["P"]):
        sheet.alias("P_ref", replace(first.totals["P"], symbol="SigmaP_ref"))
        columns.append(Column("Delta", "%", _("Change in the thrust, against the first method"), "SigmaP/P_ref - 1"))
    rows, reasons = [], list(dict.fromkeys(each.reason for each in methods if each.reason))
    for each in methods:
        label = joined(each.title, f" ({_LETTERS[reasons.index(each.reason)]})") if each.reason else each.title
        cells = {column: value for column, key in _COMPARED.items() if (value := each.totals.get(key)) and value.id}
        rows.append(Row(each.id, label, cells))
    caption = _("Thrust of soil and surcharge by method, with the change against {first}", first=first.title)
    table = sheet.table("comparison", caption, columns, rows, heading=_("Method"))
    for each, row in zip(methods, table, strict=True):
        if "Delta" in row:
            each.sheet.export("change", row["Delta"])
    for letter, reason in zip(_LETTERS, reasons, strict=False):
        sheet.paragraph(joined(f"({letter}) ", reason))
    has_dynamic = any(each.totals["P_d"].id for each in methods if not each.reason)
    series = tuple(
        Series(
            label,
            tuple((index, None if each.reason else each.totals[symbol].value) for index, each in enumerate(methods)),
        )
        for label, symbol in ((_("Static"), "P_s"), (_("Total"), "P"))[: 1 + has_dynamic]
    )
    plot = Plot("", "", _("Thrust"), _FORCE, series, tuple(each.title for each in methods))
    sheet.chart("comparison", _("Thrust of soil and surcharge by method"), plot, overview=True)
