"""The empirical estimates: each one's steps, its range and its scatter."""

from __future__ import annotations

from collections.abc import Callable

from calcdoc.calculations.declaring import setting
from calcdoc.calculations.displacement.estimate import Estimate
from calcdoc.calculations.displacement.inputs import Displacement
from calcdoc.engine import evaluation
from calcdoc.engine.expression import parse
from calcdoc.engine.formula import Value, constant
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Amount, Maths, Words, _, joined
from calcdoc.methods import displacement
from calcdoc.methods.displacement import Regression

RATIO = _("Yield acceleration over peak acceleration")


def state(sheet: Sheet, inputs: Displacement) -> None:
    text = _("Only the estimates that are listed are worked.")
    text = text if inputs.methods else _("Every estimate whose inputs are given is worked.")
    names = ", ".join(each.name for each in inputs.regressions)
    sheet.assume(text, setting=setting(sheet, inputs, "methods", names))
    if inputs.standard_deviations.value:
        text = _("An estimate whose scatter is known is taken $p$ standard deviations above its median.")
    else:
        text = _("A regression gives a median: half of the earthquakes that it describes move the block further.")
    sheet.assume(text)


def prepare(sheet: Sheet, inputs: Displacement) -> None:
    """The steps that do not depend on the yield coefficient."""
    if any("r" in each.formula.takes for each in inputs.regressions):
        sheet.apply(displacement.SOURCE_DISTANCE)


def write(sheet: Sheet, inputs: Displacement) -> list[Estimate]:
    sheet.heading(_("Empirical estimates"))
    sheet.step("q = k_y/k_max", "", RATIO)
    prepare(sheet, inputs)
    if sheet.holds("q < 1"):
        return [_estimate(sheet.scope(each.name, each.label), each) for each in inputs.regressions]
    sheet.paragraph(_("The peak acceleration does not pass the yield acceleration, so every estimate is zero."))
    nothing = sheet.step("d_0 = 0 mm", "mm", _("Displacement of a block that does not slide"))
    sheet.consult([value for symbol in ("v_max", "I_a", "M_s", "N_eq", "T", "p") if (value := sheet.get(symbol))])
    for each in inputs.regressions:
        sheet.export(f"{each.name}.d", nothing)
    return [Estimate(each.name, each.label, nothing) for each in inputs.regressions]


def _estimate(sheet: Sheet, regression: Regression) -> Estimate:
    sheet.heading(regression.label, 2)
    sheet.paragraph(limits(sheet, regression))
    median, value = work(sheet, regression)
    return Estimate(regression.name, regression.label, value, median, regression.sigma, is_outside(sheet, regression))


def work(sheet: Sheet, regression: Regression) -> tuple[Value, Value]:
    """The formula's own value and the one that is taken, both in mm."""
    if not regression.sigma or not sheet["p"].value:
        median = evaluation.in_unit(sheet.apply(regression.formula, name="median"), "mm")
        sheet.export("d", median)
        return median, median
    median = sheet.apply(regression.formula, "d_50", name="median")
    description = _("Displacement above the median")
    raised = sheet.step(f"d = d_50*10^({regression.sigma}*p)", "mm", description, cite=regression.formula.citation)
    return evaluation.in_unit(median, "mm"), raised


def limits(sheet: Sheet, regression: Regression) -> Words:
    ranges = joined(*map(Maths, regression.fitted), separator="; ")
    parts = [_("It is applied in the range {ranges}.", ranges=ranges)] if regression.fitted else []
    parts += [regression.remark] if regression.remark else []
    if any("M_s" in each for each in regression.fitted) and "M_s" not in sheet:
        parts.append(_("No magnitude is given, so that part of the range is not tested."))
    if regression.sigma:
        sigma = Amount(str(regression.sigma))
        parts.append(_("The standard deviation of the displacement's logarithm is {sigma}.", sigma=sigma))
    return joined(*parts, separator=" ")


def is_outside(sheet: Sheet, regression: Regression, *, warns: bool = True) -> bool:
    """Test each part of the range that can be tested."""
    known = [(each, value) for each in regression.fitted if (value := sheet.get(parse(each).names[0]))]
    broken = [(each, value) for each, value in known if not sheet.holds(each)]
    for condition, value in broken if warns else ():
        text = _(
            "{value} is outside the range {range}. The result is extrapolated.",
            value=value.stated,
            range=Maths(condition),
        )
        sheet.warn(text)
    return bool(broken)


def as_function(sheet: Sheet, regression: Regression) -> Callable[[float], float]:
    """The displacement that is taken, in mm, at any positive yield coefficient. Nothing is written."""
    formula, k_max = regression.formula, sheet["k_max"].value
    fixed = {name: sheet[name] for name in formula.takes if name not in ("k_y", "q")}
    sheet.consult([*fixed.values(), sheet["k_max"], *([sheet["p"]] if regression.sigma else [])])
    factor = 10 ** ((regression.sigma or 0) * sheet["p"].value)

    def at(ky: float) -> float:
        if ky >= k_max * (1 - 1e-12):
            return 0.0
        varied = {name: constant(x) for name, x in (("k_y", ky), ("q", ky / k_max)) if name in formula.takes}
        found = evaluation.result(formula, evaluation.prepared(formula, fixed | varied))
        return float(factor * found.to("mm"))

    return at
