"""Displacement against the yield coefficient."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache, partial

from calcdoc.calculations.displacement import histories, regressions, sliding, wall_hook
from calcdoc.calculations.displacement.comparison import DISPLACEMENT
from calcdoc.calculations.displacement.inputs import Displacement
from calcdoc.calculations.displacement.records import Shaking
from calcdoc.calculations.displacement.wall_motion import Peaks
from calcdoc.engine.figure import Plot, Series
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _

_POINTS, _MOST_CURVES = 36, 8
# The curves rise without limit towards zero, so they start at this share of the least coefficient of interest.
_START = 0.6
# The envelope for walls rises with the fourth power.
_WALL_START = 0.75

Curve = tuple[Words, Callable[[float], float]]


def plot(
    sheet: Sheet, inputs: Displacement, shakings: Sequence[Shaking], needed: Value | None, of_wall: Peaks | None
) -> None:
    k_y = sheet["k_y"].value if "k_y" in sheet else None
    peak = max((each.peak for each in shakings), default=sheet["k_max"].value)
    curves, start = _curves(sheet, inputs, shakings), _START
    if of_wall and not shakings:
        curves, peak, start = curves + wall_hook.curves(of_wall), of_wall.k_max.value, _WALL_START
    low = start * min(each for each in (k_y, needed and needed.value, peak / 2) if each)
    high = peak if k_y is None else min(max(peak, k_y), 2 * peak)
    # Closer together at the steep end.
    trials = {low + (high - low) * (index / _POINTS) ** 2 for index in range(_POINTS + 1)}
    marked = k_y if k_y is not None and k_y <= high else None
    places = sorted({float(f"{each:.5g}") for each in trials} | ({marked} if marked else set()))
    series = [
        Series(label, tuple((k, _short(at(k))) for k in places), (marked, _short(at(marked))) if marked else None)
        for label, at in curves
    ]
    if inputs.allowable:
        limit = inputs.allowable.value
        series.append(Series(_("Allowable displacement"), ((places[0], limit), (places[-1], limit)), is_fine=True))
    plot = Plot(_("Yield coefficient"), "", DISPLACEMENT, "mm", tuple(series))
    sheet.chart("against_ky", _("Displacement against the yield coefficient"), plot, overview=k_y is None)


def _short(value: float) -> float:
    return float(f"{value:.5g}")


def _curves(sheet: Sheet, inputs: Displacement, shakings: Sequence[Shaking]) -> list[Curve]:
    if not shakings:
        return [(each.label, regressions.as_function(sheet, each)) for each in inputs.regressions]
    if len(shakings) == 1:
        both = cache(partial(sliding.polarities_at, shakings[0]))
        return [(histories.NORMAL, lambda ky: both(ky)[0]), (histories.INVERSE, lambda ky: both(ky)[1])]
    suite: Curve = sliding.label(inputs), partial(sliding.suite_at, shakings, inputs)
    if len(shakings) > _MOST_CURVES:
        return [suite]
    own: list[Curve] = [(each.source.label, partial(sliding.record_at, each, inputs)) for each in shakings]
    # The greatest would only hide the curves that it is made of.
    return own if inputs.statistic == "maximum" else [suite, *own]
