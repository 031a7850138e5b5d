"""What a file states, and the tests that every format must pass to become a record."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from calcdoc.engine import digits
from calcdoc.engine.text import Amount, Text, Words, _
from calcdoc.engine.units import GRAVITY
from calcdoc.methods.intensity import Intensity, measured
from calcdoc.methods.newmark import Array

# In m/s².
UNITS = {"g": GRAVITY, "m/s2": 1.0, "cm/s2": 0.01, "mm/s2": 0.001, "ft/s2": 0.3048, "in/s2": 0.0254}
SHORTEST_STEP, LONGEST_STEP = 0.0001, 0.1
# In g. The strongest shaking on record is about 4 g.
GREATEST_PEAK = 5.0
_FAINT_PEAK, _NO_PEAK = 0.005, 1e-9
_COARSE_STEP = 0.02
_FEWEST_SAMPLES = 3
# Headers round their peaks.
_PEAK_TOLERANCE = 0.02
_DRIFT = 0.25


class Unreadable(Exception):
    """Why a file cannot be used: at one of its lines, or for want of a `key` in the project."""

    def __init__(self, text: Text, line: int | None = None, key: str = "file") -> None:
        super().__init__(text, line, key)
        self.text, self.line, self.key = text, line, key


@dataclass(frozen=True, slots=True)
class Stated:
    """A file's samples, and what it says of them. `pga` is in g and `pgv` in m/s.

    Up to `padding` zeros may follow the samples, since some programs fill the last line.
    """

    format: Words
    title: str
    samples: Array
    units: str | None
    time_step: float | None
    count: int | None = None
    pga: float | None = None
    pgv: float | None = None
    remarks: tuple[Text, ...] = ()
    padding: int = 0


@dataclass(frozen=True, slots=True)
class Accelerogram:
    """`acceleration` is in g; `units` are those that the file was written in."""

    format: Words
    title: str
    units: str
    acceleration: Array
    time_step: float
    intensity: Intensity
    warnings: tuple[Text, ...]


def amount(value: float, unit: str = "") -> Amount:
    return Amount(digits.significant(value), unit) if math.isfinite(value) else Amount(str(value), unit)


def unit_named(text: str) -> str | None:
    """The key in `UNITS` of a unit however it is spelled: CM/SEC/SEC, cm/sn², m s-2, gal, g's."""
    word = re.sub(r"[\s^*.·]", "", text.lower().replace("²", "2").replace("⁻", "-"))
    word = re.sub("sec|sn", "s", word)
    word = re.sub("/s/s$|/ss$|s-2$", "/s2", word)
    word = {"gal": "cm/s2", "gals": "cm/s2", "g's": "g", "g’s": "g"}.get(word, word)
    return word if word in UNITS else None


def not_acceleration(found: str, line: int) -> Unreadable:
    return Unreadable(
        _("The file holds '{found}', not acceleration. Give the acceleration file of this record.", found=found), line
    )


def completed(stated: Stated, units: str | None, time_step: float | None) -> Accelerogram:
    samples = _counted(stated)
    units, time_step = _units(stated.units, units), _time_step(stated.time_step, time_step)
    peak = float(np.abs(samples).max()) * UNITS[units] / GRAVITY
    if peak > GREATEST_PEAK:
        text = _(
            "Read in {units}, the peak acceleration is {peak}, which no earthquake gives. Check the units and the "
            "samples.",
            units=units,
            peak=amount(peak, "g"),
        )
        raise Unreadable(text)
    if peak < _NO_PEAK:
        raise Unreadable(_("Every sample is zero."))
    _refuse_cut_number(samples)
    acceleration = samples * (UNITS[units] / GRAVITY)
    intensity = measured(acceleration, time_step)
    warnings = (*stated.remarks, *_doubts(stated, intensity, time_step))
    return Accelerogram(stated.format, stated.title, units, acceleration, time_step, intensity, warnings)


def _counted(stated: Stated) -> Array:
    samples, count = stated.samples, stated.count
    if count is not None and len(samples) < count:
        text = _(
            "The file is shorter than its header says: it has {found} samples of {count}.",
            found=len(samples),
            count=count,
        )
        raise Unreadable(text)
    if count is not None and (len(samples) > count + stated.padding or samples[count:].any()):
        text = _(
            "The file is longer than its header says: it has {found} samples, not {count}.",
            found=len(samples),
            count=count,
        )
        raise Unreadable(text)
    if len(samples := samples[:count]) < _FEWEST_SAMPLES:
        raise Unreadable(_("A record needs at least {count} samples.", count=_FEWEST_SAMPLES))
    return samples


def _units(stated: str | None, given: str | None) -> str:
    if stated and given and stated != given:
        raise Unreadable(_contradiction(stated, given), key="units")
    if not (units := stated or given):
        text = _("The file does not say what its units are. Add 'units', with one of: {words}.", words=", ".join(UNITS))
        raise Unreadable(text, key="units")
    return units


def _time_step(stated: float | None, given: float | None) -> float:
    step = given if stated is None else stated
    if step is None:
        raise Unreadable(_("The file has no times and no time step. Add 'time_step'."), key="time_step")
    if not SHORTEST_STEP <= step <= LONGEST_STEP:
        text = _(
            "The time step is {found}; that of a record lies between {low} and {high}.",
            found=amount(step, "s"),
            low=amount(SHORTEST_STEP, "s"),
            high=amount(LONGEST_STEP, "s"),
        )
        raise Unreadable(text)
    if given and not math.isclose(step, given, rel_tol=1e-3):
        raise Unreadable(_contradiction(amount(step, "s"), amount(given, "s")), key="time_step")
    return step


def _contradiction(stated: Words, given: Words) -> Text:
    return _("The file says {stated}, not {given}. Remove this key, or correct the file.", stated=stated, given=given)


def _refuse_cut_number(samples: Array) -> None:
    """A file that breaks off in its last number has the right count, but -1.7E-4 has become -1.7."""
    sizes = np.abs(samples)
    if len(sizes) > 20 and sizes[-1] > max(20 * sizes[-11:-1].max(), 0.1 * sizes[:-1].max()):
        text = _(
            "The last sample, {found}, is far larger than those before it. The file seems to be cut short.",
            found=amount(float(samples[-1])),
        )
        raise Unreadable(text)


def _doubts(stated: Stated, found: Intensity, time_step: float) -> Iterator[Text]:
    for name, header, own, unit in (("PGA", stated.pga, found.pga, "g"), ("PGV", stated.pgv, found.pgv, "m/s")):
        if header and abs(abs(header) - own) > _PEAK_TOLERANCE * own:
            yield _(
                "The header gives a {name} of {header}, but the samples give {found}. The samples are used.",
                name=name,
                header=amount(abs(header), unit),
                found=amount(own, unit),
            )
    if found.pga < _FAINT_PEAK:
        yield _("The peak acceleration is only {peak}. Check the units.", peak=amount(found.pga, "g"))
    if time_step > _COARSE_STEP:
        yield _("A time step of {step} may miss the peaks of the motion.", step=amount(time_step, "s"))
    if abs(found.final_velocity) > _DRIFT * found.pgv:
        yield _(
            "The ground still moves at {velocity} when the record ends. It may be cut short, or need a baseline "
            "correction.",
            velocity=amount(abs(found.final_velocity), "m/s"),
        )
