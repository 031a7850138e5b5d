"""The methods side by side, and the displacement that is checked."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from calcdoc.calculations.declaring import setting
from calcdoc.calculations.displacement import wall_hook
from calcdoc.calculations.displacement.estimate import Estimate
from calcdoc.calculations.displacement.inputs import Displacement
from calcdoc.calculations.kinds import Misfits
from calcdoc.engine.figure import Plot, Series
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.tables import Column, Row
from calcdoc.engine.text import Words, _, joined

DISPLACEMENT = _("Displacement")


def checked(inputs: Displacement, names: Sequence[str]) -> list[str]:
    """The methods, of those worked, whose greatest is taken. By default the records; or else a wall's own methods."""
    word = inputs.design_method or ("records" if inputs.records else "")
    if word == "greatest":
        return list(names)
    if word:
        return [word] if word in names else []
    return [name for name in names if name in wall_hook.NAMES] or list(names)


def write(sheet: Sheet, inputs: Displacement, estimates: Sequence[Estimate]) -> Value:
    names = checked(inputs, [each.name for each in estimates])
    if not names:
        text = _("The method {method} is not among those worked.", method=inputs.design_method or "")
        raise Misfits((("design_method",), text))
    sheet.heading(_("The methods side by side"))
    _tabulate(sheet, estimates)
    bars = Series(DISPLACEMENT, tuple((index, each.value.to("mm")) for index, each in enumerate(estimates)))
    categories = tuple(_flagged(each.label, each.is_extrapolated) for each in estimates)
    plot = Plot("", "", DISPLACEMENT, "mm", (bars,), categories)
    sheet.chart("methods", _("Displacement by each method"), plot, overview=True)

    taken = {f"d_{number}": each for number, each in enumerate(estimates, 1) if each.name in names}
    state(sheet, inputs, list(taken.values()))
    terms: dict[str, Any] = {symbol: each.value.called(symbol) for symbol, each in taken.items()}
    formula = f"max({', '.join(terms)})" if len(terms) > 1 else next(iter(terms))
    description = _("Displacement that is taken; subscripts are the rows of the table")
    d = sheet.step(f"d = {formula}", "mm", description, **terms)
    if inputs.allowable:
        sheet.check("d <= d_allow", _("Permanent displacement"), name="displacement")
    return d


def state(sheet: Sheet, inputs: Displacement, taken: Sequence[Estimate]) -> None:
    labels = joined(*(each.label for each in taken), separator="; ")
    text = _("The displacement that is taken is the greatest of: {methods}.", methods=labels)
    text = text if len(taken) > 1 else _("The displacement that is taken: {method}.", method=labels)
    word = taken[0].name if len(taken) == 1 else "greatest"
    sheet.assume(text, setting=setting(sheet, inputs, "design_method", inputs.design_method or word))


def numbered(number: int, label: Words, is_extrapolated: bool = False) -> Words:
    return joined(f"{number}. ", _flagged(label, is_extrapolated))


def _flagged(label: Words, is_extrapolated: bool) -> Words:
    return joined(label, " (", _("outside its range"), ")") if is_extrapolated else label


def _tabulate(sheet: Sheet, estimates: Sequence[Estimate]) -> None:
    columns, caption = [Column("d", "mm", DISPLACEMENT)], _("Displacement by each method")
    is_raised = any(each.median and each.median.id != each.value.id for each in estimates)
    median = "d_50" if is_raised else "d"
    if any(each.sigma for each in estimates):
        caption = _("Displacement by each method, and one standard deviation either side of a regression's median")
        columns += [Column("d_50", "mm", _("Median displacement"))] * is_raised
        columns += [
            Column("sigma", "", _("Standard deviation of the displacement's logarithm")),
            Column("d_16", "mm", _("One standard deviation below the median")),
            Column("d_84", "mm", _("One standard deviation above the median")),
        ]
    rows = []
    for number, each in enumerate(estimates, 1):
        cells: dict[str, Value | float | str] = {"d": each.value}
        if each.sigma and each.median:
            cells |= {"sigma": each.sigma, median: each.median, "d_16": f"{median}/10^sigma"}
            cells["d_84"] = f"{median}*10^sigma"
        rows.append(Row(each.name, numbered(number, each.label, each.is_extrapolated), cells))
    sheet.table("comparison", caption, columns, rows, heading=_("Method"))
