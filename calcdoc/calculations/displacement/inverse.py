"""The yield coefficient that keeps the displacement within the allowable."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from calcdoc.calculations.displacement import comparison, regressions, sliding
from calcdoc.calculations.displacement.estimate import Estimate
from calcdoc.calculations.displacement.inputs import Displacement
from calcdoc.calculations.displacement.records import Shaking
from calcdoc.calculations.displacement.wall_hook import NAMES, Block
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.tables import Column, Row
from calcdoc.engine.text import _
from calcdoc.methods.displacement import Regression, least_yield

NEEDED = _("Yield coefficient needed")
_DIGITS = 6
_ANY = _("Any positive yield coefficient keeps this estimate within the allowable displacement.")


def write(sheet: Sheet, inputs: Displacement, shakings: Sequence[Shaking], wall: Block | None) -> Value | None:
    """Gives the coefficient that the checked methods need."""
    sheet.heading(NEEDED)
    sheet.paragraph(
        _(
            "Each method's displacement falls as the yield coefficient rises. The least coefficient that keeps it "
            "within $d_allow$ is found by bisection, between zero and the peak acceleration."
        )
    )
    if "k_y" not in sheet:
        regressions.prepare(sheet, inputs)
    wall = wall if "v_max" in sheet else None
    names = ["records"] * bool(shakings) + [each.name for each in inputs.regressions] + list(NAMES if wall else ())
    checked = comparison.checked(inputs, names)
    found = [_of_records(sheet, inputs, shakings)] if shakings else []
    for each in inputs.regressions:
        sheet.heading(each.label, 2, full_only=each.name not in checked)
        if "k_y" not in sheet:
            sheet.paragraph(regressions.limits(sheet, each))
        found.append(_of_regression(sheet, each, is_checked=each.name in checked))
    found += wall.needed(sheet) if wall else []

    sheet.heading(_("By each method"), 2)
    rows = [
        Row(each.name, comparison.numbered(number, each.label, each.is_extrapolated), {"k_req": each.value})
        for number, each in enumerate(found, 1)
    ]
    caption = _("Yield coefficient needed for {limit}", limit=sheet["d_allow"].stated)
    sheet.table("required", caption, [Column("k_req", "", NEEDED)], rows, heading=_("Method"))
    if not checked:
        return None
    if "k_y" not in sheet:
        comparison.state(sheet, inputs, [each for each in found if each.name in checked])
    terms: dict[str, Any] = {
        f"k_{n}": each.value.called(f"k_{n}") for n, each in enumerate(found, 1) if each.name in checked
    }
    formula = f"max({', '.join(terms)})" if len(terms) > 1 else next(iter(terms))
    description = _("Yield coefficient needed by the method that is taken; subscripts are the rows of the table")
    return sheet.step(f"k_req = {formula}", "", description, name="ky_required", digits=_DIGITS, **terms)


def _search(sheet: Sheet, at: Callable[[float], float], peak: float) -> Value:
    sheet.consult([sheet["d_allow"]])
    found = least_yield(at, sheet["d_allow"].to("mm"), peak, _DIGITS)
    return sheet.searched("k_y", found, "", NEEDED, name="ky", digits=_DIGITS)


def _of_records(sheet: Sheet, inputs: Displacement, shakings: Sequence[Shaking]) -> Estimate:
    sheet.heading(sliding.label(inputs), 2)
    scope, at = sheet.scope("required.records", NEEDED), partial(sliding.suite_at, shakings, inputs)
    k_y = _search(scope, at, max(each.peak for each in shakings))
    sheet.export("suite.ky_required", k_y)
    if k_y.value > 0:
        scope.searched("d", at(k_y.value), "mm", _("Displacement at that coefficient"), digits=4)
    else:
        scope.paragraph(_ANY)
    return Estimate("records", sliding.label(inputs), k_y)


def _of_regression(sheet: Sheet, regression: Regression, *, is_checked: bool) -> Estimate:
    situation = _("{method}, at the yield coefficient needed", method=regression.label)
    scope = sheet.scope(f"required.{regression.name}", situation)
    k_y = _search(scope, regressions.as_function(sheet, regression), sheet["k_max"].value)
    sheet.export(f"{regression.name}.ky_required", k_y)
    scope.step("q = k_y/k_max", "", regressions.RATIO)
    if scope.holds("q <= 0"):
        scope.paragraph(_ANY)
    elif scope.holds("q >= 1"):
        scope.paragraph(_("This estimate is above the allowable displacement for as long as the block slides at all."))
        return Estimate(regression.name, regression.label, k_y)
    else:
        regressions.work(scope, regression)
    is_outside = regressions.is_outside(scope, regression, warns=is_checked)
    return Estimate(regression.name, regression.label, k_y, is_extrapolated=is_outside)
