"""Newmark's block on each record, and what a suite of them gives."""

from __future__ import annotations

import statistics
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from calcdoc.calculations.declaring import setting
from calcdoc.calculations.displacement import histories
from calcdoc.calculations.displacement.inputs import Displacement
from calcdoc.calculations.displacement.reading.accelerogram import amount
from calcdoc.calculations.displacement.records import Shaking
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.tables import Column, Found, Row, Total
from calcdoc.engine.text import Words, _, joined
from calcdoc.methods import newmark
from calcdoc.methods.displacement import NEWMARK

# So many episodes are listed, of those that have this share of the whole.
_LISTED, _LISTED_SHARE = 5, 0.005
# The share of a displacement, gained after the record has ended, that earns a warning.
_LATE_SHARE = 0.01
_OF_RECORD = _("Displacement under this record")
_STATISTICS: dict[str, Callable[[list[float]], float]] = {
    "maximum": max,
    "mean": statistics.fmean,
    "median": statistics.median,
}
_SUITE = {
    "mean": _("Mean of the records"),
    "median": _("Median of the records"),
    "maximum": _("Greatest of the records"),
}


@dataclass(frozen=True, slots=True)
class _Polarity:
    """How a record's two displacements become one: the note's formula, and the same for a search."""

    formula: str
    of: Callable[[float, float], float]
    basis: Words


_POLARITIES = {
    "greater": _Polarity("max(d_n, d_i)", max, _("The greater of the two displacements is taken.")),
    "mean": _Polarity("(d_n + d_i)/2", lambda n, i: (n + i) / 2, _("The mean of the two displacements is taken.")),
    "normal": _Polarity("d_n", lambda n, _i: n, _("The displacement in the normal polarity is taken.")),
    "inverse": _Polarity("d_i", lambda _n, i: i, _("The displacement in the inverse polarity is taken.")),
}


def polarities_at(shaking: Shaking, ky: float) -> tuple[float, float]:
    """In mm, with nothing written."""
    normal, inverse = newmark.both_polarities(shaking.acceleration, shaking.time_step, ky)
    return 1000 * normal, 1000 * inverse


def record_at(shaking: Shaking, inputs: Displacement, ky: float) -> float:
    return _POLARITIES[inputs.polarity].of(*polarities_at(shaking, ky))


def suite_at(shakings: Sequence[Shaking], inputs: Displacement, ky: float) -> float:
    return _STATISTICS[inputs.statistic]([record_at(each, inputs, ky) for each in shakings])


def label(inputs: Displacement) -> Words:
    return _SUITE[inputs.statistic] if len(inputs.records) > 1 else _("Sliding block on the record")


def state(sheet: Sheet, inputs: Displacement) -> None:
    text = _(
        "The block starts to slide when the ground's acceleration passes $k_y$ times g, and stops when its velocity "
        "relative to the ground is zero again. The record is straight between its samples, and is integrated exactly."
    )
    sheet.assume(text, cite=NEWMARK)
    text = _(
        "In the normal polarity, positive samples drive the block; in the inverse, negative ones. {taken}",
        taken=_POLARITIES[inputs.polarity].basis,
    )
    sheet.assume(text, setting=setting(sheet, inputs, "polarity"))
    if len(inputs.records) > 1:
        text = _("The value that is taken from the suite: {value}.", value=_SUITE[inputs.statistic])
        sheet.assume(text, setting=setting(sheet, inputs, "statistic"))


def write(sheet: Sheet, inputs: Displacement, shakings: Sequence[Shaking]) -> tuple[Value, list[Value]]:
    """Gives the displacement of the suite, and that of each record."""
    sheet.heading(_("Sliding block"))
    found = [_record(each, inputs) for each in shakings]
    each_taken = [values["d"] for values in found]
    if len(found) == 1:
        for name in _SUITE:
            sheet.export(name, each_taken[0])
        return each_taken[0], each_taken
    return _suite(sheet, shakings, found)[inputs.statistic], each_taken


def _record(shaking: Shaking, inputs: Displacement) -> dict[str, Value]:
    sheet, k_y = shaking.source.sheet, shaking.source.sheet["k_y"]
    sheet.heading(_("Record {id}", id=shaking.source.label), 2)
    sheet.consult([k_y])
    normal, inverse = (newmark.slide(sign * shaking.acceleration, shaking.time_step, k_y.value) for sign in (1, -1))
    if not sheet.ledger.is_unprinted:
        histories.plot(sheet, shaking, k_y, normal, inverse)
    d_n = _episodes(sheet, normal, "d_n", "normal", histories.NORMAL)
    d_i = _episodes(sheet, inverse, "d_i", "inverse", histories.INVERSE)
    d = sheet.step(f"d = {_POLARITIES[inputs.polarity].formula}", "mm", _OF_RECORD)
    return {"d_n": d_n, "d_i": d_i, "d": d}


def _episodes(sheet: Sheet, sliding: newmark.Sliding, symbol: str, name: str, polarity: Words) -> Value:
    episodes = sliding.episodes()
    if not episodes:
        description = _("{polarity}: the acceleration never passes the yield level", polarity=polarity)
        return sheet.searched(symbol, 0.0, "mm", description, name=name)
    ranked = sorted(episodes, key=lambda each: -each.displacement)
    count = max(1, sum(each.displacement >= _LISTED_SHARE * sliding.displacement for each in ranked[:_LISTED]))
    count += len(ranked) == count + 1
    rows = [
        Row(
            str(rank),
            str(rank),
            {
                "t_0": Found(each.start),
                "t_s": Found(each.duration),
                "v_s": Found(each.peak_velocity),
                "d_s": Found(1000 * each.displacement),
            },
        )
        for rank, each in enumerate(ranked[:count], 1)
    ]
    if rest := ranked[count:]:
        cells = {
            "t_s": Found(sum(each.duration for each in rest)),
            "d_s": Found(1000 * sum(each.displacement for each in rest)),
        }
        rows.append(Row("rest", _("The other {count}, together", count=len(rest)), cells))
    total = Total(symbol, _("{polarity}: displacement", polarity=polarity), name)
    columns = [
        Column("t_0", "s", _("Time at which an episode of sliding starts")),
        Column("t_s", "s", _("Duration of the sliding")),
        Column("v_s", "m/s", _("Greatest sliding velocity of an episode")),
        Column("d_s", "mm", _("Displacement in an episode"), total=total),
    ]
    caption = _(
        "{polarity}: start, duration, peak velocity and displacement of the largest episodes", polarity=polarity
    )
    sheet.table(f"{name}_episodes", caption, columns, rows, heading=_("Episode"))
    if sliding.run_out > _LATE_SHARE * sliding.displacement:
        text = _(
            "{polarity}: the block is still sliding when the record ends. The displacement includes {distance} that "
            "it needs to stop on still ground.",
            polarity=polarity,
            distance=amount(1000 * sliding.run_out, "mm"),
        )
        sheet.warn(text)
    return sheet[symbol]


def _suite(sheet: Sheet, shakings: Sequence[Shaking], found: Sequence[Mapping[str, Value]]) -> dict[str, Value]:
    sheet.heading(_("The suite"), 2)
    rows = [
        Row(each.source.name, joined(f"{number}. ", each.source.label), values)
        for number, (each, values) in enumerate(zip(shakings, found, strict=True), 1)
    ]
    columns = [Column(symbol, "mm") for symbol in found[0]]
    sheet.table("suite", _("Displacement under each record"), columns, rows, heading=_("Record"))
    terms = {f"d_{number}": values["d"].called(f"d_{number}") for number, values in enumerate(found, 1)}
    order = sorted(terms, key=lambda symbol: terms[symbol].value)
    for lower, upper in pairwise(order):
        sheet.holds("a <= b", a=terms[lower], b=terms[upper])
    middle = {symbol: terms[symbol] for symbol in order[(len(order) - 1) // 2 : len(order) // 2 + 1]}
    formulas: dict[str, tuple[str, dict[str, Any]]] = {
        "mean": (f"d_mean = ({' + '.join(terms)})/{len(terms)}", terms),
        "median": ("d_median = " + (next(iter(middle)) if len(middle) == 1 else f"({' + '.join(middle)})/2"), middle),
        "maximum": (f"d_max = max({', '.join(terms)})", terms),
    }
    return {name: sheet.step(text, "mm", _SUITE[name], name=name, **used) for name, (text, used) in formulas.items()}
