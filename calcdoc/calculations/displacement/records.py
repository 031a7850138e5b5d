"""A calculation's records: read, described, measured and scaled."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calcdoc.calculations.declaring import declare
from calcdoc.calculations.displacement import reading
from calcdoc.calculations.displacement.inputs import ARIAS, PEAK, VELOCITY
from calcdoc.calculations.displacement.reading.accelerogram import GREATEST_PEAK, Accelerogram, Unreadable, amount
from calcdoc.calculations.displacement.record_inputs import Record
from calcdoc.calculations.kinds import Misfits, Project
from calcdoc.engine.errors import CalcError, Fault, Refusal, excerpt
from calcdoc.engine.formula import Value
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.tables import Column, Found, Row
from calcdoc.engine.text import Amount, Words, _, joined
from calcdoc.methods import displacement
from calcdoc.methods.newmark import Array

MAX_BYTES = 20_000_000
_SYNTHETIC = re.compile(r"synthetic|artificial|sentetik|yapay", re.IGNORECASE)
# A record scaled further than this, up or down, earns a warning.
_LARGE_FACTOR = 4
_MEASURES = {"pga": "k_max", "pgv": "v_max", "arias": "I_a"}


@dataclass(frozen=True, slots=True)
class Source:
    """A record as it was read. `sheet` is the scope of its results."""

    entry: Record
    read: Accelerogram
    sheet: Sheet

    @property
    def name(self) -> str:
        return self.entry.name

    @property
    def is_synthetic(self) -> bool:
        titled = bool(_SYNTHETIC.search(f"{self.entry.title} {self.read.title}"))
        return self.entry.synthetic if self.entry.gave("synthetic") else titled

    @property
    def label(self) -> Words:
        return joined(self.name, " (", _("synthetic"), ")") if self.is_synthetic else self.name


@dataclass(frozen=True, slots=True)
class Shaking:
    """A record as it drives the block: in g, and scaled. `measures` are its k_max, v_max and I_a."""

    source: Source
    acceleration: Array
    measures: Mapping[str, Value]

    @property
    def time_step(self) -> float:
        return self.source.read.time_step

    @property
    def peak(self) -> float:
        return self.measures["k_max"].value


def read(sheet: Sheet, entries: Sequence[Record], project: Project) -> list[Source]:
    """Read every file, declare what is given of it, and report all the faults together."""
    sources, misfits = [], list[tuple[tuple[str, ...], Words]]()
    for number, entry in enumerate(entries, 1):
        key = ("records", str(number))
        try:
            step = entry.time_step.value if entry.time_step else None
            found = reading.read(project.text(entry.file, MAX_BYTES), entry.units, step)
        except Unreadable as error:
            misfits.append(((*key, error.key), Fault(error.text, excerpt(entry.file, 200), error.line).words))
        except CalcError as error:
            misfits.append(((*key, "file"), error.text))
        except Refusal as refusal:
            misfits.append(((*key, "file"), refusal.faults[0].words))
        else:
            scope = sheet.scope(entry.name, _("Record {id}", id=entry.name))
            given = declare(scope, entry, ".".join(key), _("Record {id}", id=entry.name), named="")
            scope.consult(given.values())
            sources.append(Source(entry, found, scope))
    if misfits:
        raise Misfits(*misfits)
    return sources


def measure(sheet: Sheet, sources: Sequence[Source]) -> list[Shaking]:
    sheet.heading(_("Earthquake records"))
    sheet.assume(
        _(
            "A record is used as it is, with no filtering or baseline correction. Its measures come from its samples, "
            "by the trapezoidal rule. The Arias intensity is the integral of the squared acceleration, times "
            "$pi/(2*g)$, and the significant duration runs from 5 % to 95 % of it."
        ),
        cite=displacement.ARIAS,
    )
    for source in sources:
        _describe(sheet, source)
    is_scaled = any(each.entry.scale or each.entry.scale_to_pga for each in sources)
    symbols = ("k_0", "v_0", "I_0") if is_scaled else tuple(_MEASURES.values())
    titles = [joined(each, ", ", _("before scaling")) if is_scaled else each for each in (PEAK, VELOCITY, ARIAS)]
    columns = [*map(Column, symbols, ("", "m/s", "m/s"), titles), Column("t_sig", "s", _("Significant duration"))]
    rows = [
        Row(each.name, each.label, {c.symbol: Found(x) for c, x in zip(columns, each.read.intensity, strict=False)})
        for each in sources
    ]
    caption = _("Peak acceleration in g, peak velocity, Arias intensity and significant duration, from the samples")
    found = sheet.table("intensity", caption, columns, rows, heading=_("Record"))
    for source, values in zip(sources, found, strict=True):
        source.sheet.export("significant_duration", values["t_sig"])
    if is_scaled:
        found = _scale(sheet, sources, found)
    return [_shaking(source, values) for source, values in zip(sources, found, strict=True)]


def _describe(sheet: Sheet, source: Source) -> None:
    entry, record = source.entry, source.read
    text = _(
        "Record {id} is the file {file}, read as {format}: {count} samples in {units}, {step} apart.",
        id=source.label,
        file=entry.file,
        format=record.format,
        count=len(record.acceleration),
        units=record.units.replace("s2", "s²"),
        step=Amount(f"{record.time_step:.7g}", "s"),
    )
    title = entry.title or " ".join("".join(char if char.isprintable() else " " for char in record.title).split())
    sheet.paragraph(joined(text, " ", _("Its title is “{title}”.", title=excerpt(title, 200))) if title else text)
    if source.is_synthetic:
        source.sheet.warn(_("This record is synthetic: it is not the recording of an earthquake."))
    for warning in record.warnings:
        source.sheet.warn(warning)


def _scale(sheet: Sheet, sources: Sequence[Source], found: Sequence[Mapping[str, Value]]) -> list[Mapping[str, Value]]:
    columns = [
        Column("k_0"),
        Column("v_0", "m/s"),
        Column("I_0", "m/s"),
        Column("k_t"),
        Column("f", "", _("Scale factor")),
        Column("k_max", "", PEAK, "f*k_0"),
        Column("v_max", "m/s", VELOCITY, "f*v_0"),
        Column("I_a", "m/s", ARIAS, "f^2*I_0"),
    ]
    rows = []
    for source, values in zip(sources, found, strict=True):
        cells: dict[str, Value | float | str] = {symbol: values[symbol] for symbol in ("k_0", "v_0", "I_0")}
        if source.entry.scale_to_pga:
            cells |= {"k_t": source.sheet["k_t"], "f": "k_t/k_0"}
        else:
            cells["f"] = source.sheet["f"] if source.entry.scale else 1.0
        rows.append(Row(source.name, source.label, cells))
    columns = [each for each in columns if each.symbol != "k_t" or any("k_t" in row.cells for row in rows)]
    scaled = sheet.table("scaling", _("The records as they are scaled"), columns, rows, heading=_("Record"))
    for number, (source, values) in enumerate(zip(sources, scaled, strict=True), 1):
        factor, peak = values["f"], values["k_max"].value
        if peak > GREATEST_PEAK:
            text = _("Scaled so, the peak acceleration is {peak}, which no earthquake gives.", peak=amount(peak, "g"))
            raise Misfits((("records", str(number), "scale"), text))
        if not source.entry.scale:
            source.sheet.export("scale", factor)
        if not 1 / _LARGE_FACTOR <= factor.value <= _LARGE_FACTOR:
            text = _(
                "The record is scaled by {factor}. Its duration and frequencies belong to a very different shaking.",
                factor=factor.amount,
            )
            source.sheet.warn(text)
    return scaled


def _shaking(source: Source, values: Mapping[str, Value]) -> Shaking:
    for name, symbol in _MEASURES.items():
        source.sheet.export(name, values[symbol])
    acceleration = source.read.acceleration
    if entry := source.entry.scale_to_pga:
        # Divided first, so that the peak is the target to its last digit, and a block that yields there stays still.
        acceleration = acceleration / source.read.intensity.pga * entry.value
    elif entry := source.entry.scale:
        acceleration = acceleration * entry.value
    return Shaking(source, acceleration, {symbol: values[symbol] for symbol in _MEASURES.values()})
