"""The yield coefficient: the horizontal seismic coefficient at which the factor of safety is 1."""

from __future__ import annotations

from dataclasses import replace

from calcdoc.calculations.slope import analysis, remarks
from calcdoc.calculations.slope.methods import METHODS, compared, result_names
from calcdoc.calculations.slope.model import Model, Quake, Settings
from calcdoc.calculations.slope.solving import Outcome, solve
from calcdoc.engine.digits import significant
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.tables import Column, Found, Row
from calcdoc.engine.text import _, joined
from calcdoc.methods.slopes.problem import Circle, Yield


def write(sheet: Sheet, model: Model, settings: Settings) -> None:
    """Gives `<method>.ky`, and the governing one as `ky`."""
    scope = sheet.scope("yield", _("Yield coefficient"))
    sheet.heading(_("Yield coefficient"))
    sheet.assume(
        _(
            "The yield coefficient $k_y$ is the $k_h$ at which $F$ is 1, with the strengths of the earthquake and no "
            "vertical inertia. A search for it is separate from that for the least $F$."
        )
    )
    outcomes = {method: solve(model.section, settings, method, Yield()) for method in compared(settings.methods)}
    checked = [settings.design_method] if settings.design_method else settings.methods
    governing = outcomes[min(checked, key=lambda method: round(outcomes[method].solution.earthquake.kh, 9))]
    for method in checked:
        remarks.warn(scope, outcomes[method])
    title = METHODS[governing.method].title
    if governing.search:
        scope.paragraph(remarks.extent(title, governing.search, model.frame))

    columns = [Column("k_y", "", _("Yield coefficient"))]
    if any(isinstance(each.solution.surface, Circle) for each in outcomes.values()):
        columns += [Column(symbol, model.frame.unit, decimals=3) for symbol in ("x_c", "y_c", "R")]
    rows = [_row(model, each) for each in outcomes.values()]
    filled = scope.table("methods", _("Yield coefficient by each method"), columns, rows, heading=_("Method"))
    found = {method: values["k_y"] for method, values in zip(outcomes, filled, strict=True)}
    for method, value in found.items():
        for name in result_names(method):
            if name == method or name not in found:
                sheet.export(f"{name}.ky", value)
    least = found[governing.method]
    sheet.export("ky", least)
    if scope.holds("k_y <= 0", k_y=least):
        scope.warn(_("With {value}, the slope fails without an earthquake.", value=least.stated))
    if not sheet.ledger.is_unprinted and "no-strength" not in governing.solution.flags:
        own = scope.scope(governing.method)
        own.heading(joined(_("Working"), ": ", title), 2)
        own.paragraph(
            _(
                "The surface that yields first is worked with $k_h$ equal to {value}, where $F$ must be 1.",
                value=least.stated,
            )
        )
        analysis.work(own, model, governing, replace(settings, compact=True), Quake(least), "+", least)


def _row(model: Model, outcome: Outcome) -> Row:
    cells = {"k_y": Found(float(significant(outcome.solution.earthquake.kh, 6)))}
    if isinstance(circle := outcome.solution.surface, Circle):
        lengths = {"x_c": circle.x, "y_c": circle.y, "R": circle.radius}
        cells |= {symbol: Found(model.frame.own(metres)) for symbol, metres in lengths.items()}
    return Row(outcome.method, METHODS[outcome.method].title, cells)
