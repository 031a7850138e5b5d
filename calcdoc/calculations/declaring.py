"""Puts the numbers and choices of an input model on a sheet."""

from __future__ import annotations

from collections.abc import Iterator

from calcdoc.calculations.measures import Given
from calcdoc.calculations.model import Inputs, Measure, reader
from calcdoc.engine.formula import Value
from calcdoc.engine.record import Setting
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words


def measures(inputs: Inputs) -> Iterator[tuple[str, Measure, Given]]:
    """Each number that a section holds, with its field."""
    for field, given in vars(inputs).items():
        if isinstance(given, Given) and isinstance(measure := reader(type(inputs), field), Measure):
            yield field, measure, given


def declare(
    sheet: Sheet, inputs: Inputs, path: str, group: Words, *, suffix: str = "", named: str | None = None
) -> dict[str, Value]:
    """Put a section's numbers on the sheet, and give them by field. `suffix` tells like sections apart.

    Their result names are under `path`, their place in the file, unless `named` gives another start.
    """
    values = {}
    for field, measure, given in measures(inputs):
        key = f"{path}.{field}" if path else field
        name = key if named is None else f"{named}.{field}".lstrip(".")
        values[field] = declare_one(sheet, measure, given, key, group, suffix=suffix, name=name)
    return values


def declare_one(
    sheet: Sheet,
    measure: Measure,
    given: Given,
    key: str,
    group: Words,
    *,
    suffix: str = "",
    name: str = "",
    amount: tuple[float, str] | None = None,
) -> Value:
    """`amount` is the value and unit to print, where they are not the measure's own."""
    value, unit = amount or (given.value, measure.range.unit)
    return sheet.input(
        measure.symbol + suffix,
        value,
        unit,
        measure.label,
        name=measure.name or name or key,
        cite=measure.cite if given.default else None,
        default=given.default,
        group=group,
        key=key,
        given=given.text,
        source=given.source,
    )


def setting(sheet: Sheet, inputs: Inputs, key: str, value: object = None) -> Setting:
    """The choice at `key`, the last part of which is a field of `inputs`. `value` is a default found at run time."""
    field = key.rpartition(".")[2]
    chosen = getattr(inputs, field) if value is None else value
    word = str(chosen).lower() if isinstance(chosen, bool) else str(chosen)
    return Setting(f"{sheet.ledger.id}.{key}", key, word, default=not inputs.gave(field))
