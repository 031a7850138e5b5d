"""A record's acceleration, and the block's velocity and displacement, on one axis of time."""

from __future__ import annotations

import numpy as np

from calcdoc.calculations.displacement.records import Shaking
from calcdoc.engine.figure import Plot, Point, Series
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _
from calcdoc.methods.newmark import Array, Sliding

# A slot is about a quarter of a millimetre on paper.
_SLOTS = 560
NORMAL, INVERSE = _("Normal polarity"), _("Inverse polarity")


def thinned(values: Array, time_step: float) -> tuple[Point, ...]:
    """The least and greatest sample in each slot of time, so that no peak is lost; and of a level run, its ends."""
    width = -(-len(values) // _SLOTS)
    slots = np.pad(values, (0, -len(values) % width), mode="edge").reshape(-1, width)
    starts = np.arange(len(slots)) * width
    kept = np.unique(np.concatenate(([0, len(values) - 1], starts + slots.argmin(1), starts + slots.argmax(1))))
    changes = np.diff(values[kept]) != 0
    kept = kept[np.concatenate(([True], changes[:-1] | changes[1:], [True]))]
    return tuple((float(f"{index * time_step:.7g}"), float(f"{values[index]:.5g}") + 0.0) for index in kept.tolist())


def plot(sheet: Sheet, shaking: Shaking, k_y: Value, normal: Sliding, inverse: Sliding) -> None:
    step = shaking.time_step
    record = thinned(shaking.acceleration, step)
    level, end = k_y.value, record[-1][0]
    accelerations = (
        Series(NORMAL, ((0.0, level), (end, level))),
        Series(INVERSE, ((0.0, -level), (end, -level))),
        Series("", record, is_fine=True),
    )
    velocities = (
        Series(NORMAL, thinned(normal.velocity, step), is_fine=True),
        Series(INVERSE, thinned(-inverse.velocity, step), is_fine=True),
    )
    displacements = (
        Series(NORMAL, thinned(1000 * normal.history(), step)),
        Series(INVERSE, thinned(1000 * inverse.history(), step)),
    )
    caption = _(
        "Record {id}: the ground's acceleration with the yield levels, {level}, and the block's sliding velocity and "
        "displacement. The velocity in the inverse polarity is drawn downwards",
        id=shaking.source.label,
        level=k_y.stated,
    )
    above = Plot("", "s", _("Acceleration"), "g", accelerations), Plot("", "s", _("Velocity"), "m/s", velocities)
    sheet.chart("history", caption, Plot(_("Time"), "s", _("Displacement"), "mm", displacements), above=above)
