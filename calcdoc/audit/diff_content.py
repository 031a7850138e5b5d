"""Compares all of two records that is not arithmetic. It goes by their fields, so a new kind of block is covered."""

from __future__ import annotations

import dataclasses
import difflib
import math
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from itertools import zip_longest
from pathlib import PurePosixPath
from typing import Any

from calcdoc.audit.diff_numbers import CHAIN_RESIDUE
from calcdoc.engine import digits
from calcdoc.engine.changes import Change, State
from calcdoc.engine.errors import CalcError
from calcdoc.engine.prose import Quoted, Rich
from calcdoc.engine.record import Calculation, Chart, Citation, Figure, Picture, Placed, Record, Table
from calcdoc.engine.text import Amount, Maths, Text, Words, _, joined
from calcdoc.engine.units import convert, unit
from calcdoc.project.headings import COVER

# The version and the hashes identify a note. A comment added to a file changes its hash, and nothing in the note.
_COMPARED_ELSEWHERE = {
    *("version", "files", "project", "calculations", "warnings"),
    *("inputs", "settings", "steps", "checks", "tables", "figures", "charts", "premises", "studies"),
}
_WORDING = ("symbol", "description", "situation", "citation", "limits", "equation", "source")
_UNSPOKEN = ("type", "id", "level", "message", "calculation", "setting", "element", "attribute")
_LABELS: dict[str, Words] = {
    **COVER,
    "language": _("Language"),
    "paper": _("Paper"),
    "assumptions": _("Assumption"),
    "body": _("Text"),
    "kind": _("Kind of calculation"),
    "symbol": _("Symbol"),
    "description": _("Description"),
    "situation": _("Design situation"),
    "citation": _("Citation"),
    "limits": _("Range of validity"),
    "equation": _("Equation"),
    "source": _("Source"),
}


def _fields(item: Any, without: Collection[str] = ()) -> dict[str, Any]:
    return {each.name: getattr(item, each.name) for each in dataclasses.fields(item) if each.name not in without}


def _leaves(item: Any) -> Iterator[Any]:
    if isinstance(item, Amount | Quoted):
        yield Amount(item.printed, item.unit)
    elif dataclasses.is_dataclass(item):
        # A warning's `message` repeats its text in English, with the numbers as words.
        yield from _leaves(tuple(_fields(item, () if isinstance(item, Text) else ("message",)).values()))
    elif isinstance(item, tuple | list):
        yield len(item)
        for each in item:
            yield from _leaves(each)
    else:
        yield item


def _same_amount(old: Amount, new: Amount) -> bool:
    """In two units, each has been rounded in its own last digit."""
    try:
        if old.unit == new.unit:
            return float(old.printed) == float(new.printed)
        factor = convert(1, unit(old.unit), unit(new.unit))
        last = [min(digits.place(each.printed), digits.last_place(float(each.printed))) for each in (old, new)]
        return abs(float(old.printed) * factor - float(new.printed)) <= (10.0 ** last[0] * factor + 10.0 ** last[1]) / 2
    except (CalcError, ValueError, ArithmeticError):
        return old == new


def _same_leaf(old: Any, new: Any) -> bool:
    if isinstance(old, Amount) and isinstance(new, Amount):
        return _same_amount(old, new)
    if isinstance(old, int | float) and isinstance(new, int | float):
        return math.isclose(old, new, rel_tol=CHAIN_RESIDUE, abs_tol=CHAIN_RESIDUE)
    return bool(old == new)


def alike(old: Any, new: Any) -> bool:
    """Equal, but for rounding residue and the units of quoted values."""
    return old == new or all(_same_leaf(*pair) for pair in zip_longest(_leaves(old), _leaves(new), fillvalue=...))


def _skeleton(item: Any) -> Hashable:
    return tuple(repr(leaf) for leaf in _leaves(item) if not isinstance(leaf, Amount | float))


def _spoken(item: Any) -> Words:
    """The words that a part of the record holds."""
    if isinstance(item, str):
        return "".join(char if char.isprintable() else " " for char in item)
    if isinstance(item, Text | Amount | Maths):
        return item
    if isinstance(item, Quoted):
        return Amount(item.printed, item.unit)
    if isinstance(item, Rich):
        has_blocks = item.element in ("ul", "ol", "li", "blockquote", "table", "thead", "tbody", "tr")
        return joined(*map(_spoken, item.children), separator=" " if has_blocks else "")
    if isinstance(item, Citation):
        return joined(*filter(None, (item.source, item.clause)), separator=", ")
    if dataclasses.is_dataclass(item):
        return _spoken(tuple(_fields(item, _UNSPOKEN).values()))
    parts = list(filter(None, map(_spoken, item))) if isinstance(item, tuple | list) else []
    return joined(*parts, separator=" ") if parts else ""


def _change(id: str, label: Words, old: Any, new: Any) -> Change:
    before, after = (None if each in (None, "", ()) else State(_spoken(each)) for each in (old, new))
    if before and after and str(before.shown) == str(after.shown):
        before = after = State("")
    return Change(id, label, before, after)


def _of_sequences(id: str, label: Words, old: Sequence[Any], new: Sequence[Any]) -> Iterator[Change]:
    matcher = difflib.SequenceMatcher(None, list(map(_skeleton, old)), list(map(_skeleton, new)), autojunk=False)
    for _tag, old_start, old_end, new_start, new_end in matcher.get_opcodes():
        for before, after in zip_longest(old[old_start:old_end], new[new_start:new_end]):
            if not alike(before, after):
                yield _change(id, label, before, after)


def _of_fields(id: str, old: Any, new: Any, without: Collection[str] = ()) -> Iterator[Change]:
    for name, after in _fields(new, without).items():
        before, label, path = getattr(old, name), _LABELS.get(name, name), f"{id}.{name}".lstrip(".")
        if isinstance(before, tuple) and isinstance(after, tuple):
            yield from _of_sequences(path, label, _unplaced(before), _unplaced(after))
        elif type(before) is type(after) and dataclasses.is_dataclass(after) and not isinstance(after, Words):
            yield from _of_fields(path, before, after)
        elif not alike(before, after):
            yield _change(path, label, before, after)


def _unplaced(blocks: Iterable[Any]) -> list[Any]:
    return [block for block in blocks if not isinstance(block, Placed)]


def paired(old: Iterable[Any], new: Iterable[Any]) -> Iterator[tuple[Any, Any]]:
    """Items with the same id, in the new order; then those that were removed. None stands for a missing one."""
    before = {each.id: each for each in old}
    for item in new:
        yield before.pop(item.id, None), item
    yield from ((item, None) for item in before.values())


def _of_calculation(old: Calculation | None, new: Calculation | None) -> Iterator[Change]:
    if old and new:
        yield from _of_fields(new.id, old, new, ("overview",))
    elif only := old or new:
        yield _change(only.id, _("Calculation"), old and (old.id, old.title), new and (new.id, new.title))


def _wording(old: Any, new: Any) -> Iterator[Change]:
    for name in _WORDING:
        before, after = getattr(old, name, None), getattr(new, name, None)
        if not alike(before, after):
            yield _change(new.id, joined(_LABELS[name], " (", new.id, ")"), before, after)


def _table_words(table: Table | None) -> Any:
    if table is None:
        return None
    columns = tuple((*column.under, column.label, Maths(column.symbol), column.description) for column in table.columns)
    return table.caption, table.heading, columns, tuple(row.label for row in table.rows)


def _of_table(old: Table | None, new: Table | None) -> Iterator[Change]:
    if old and new and not alike(_table_words(old), _table_words(new)):
        label = _("Table '{caption}'", caption=new.caption)
        rows = list(_of_sequences(new.id, label, _table_words(old)[-1], _table_words(new)[-1]))
        if not alike(_table_words(old)[:-1], _table_words(new)[:-1]):
            yield _change(new.id, label, _table_words(old)[:-1], _table_words(new)[:-1])
        yield from rows
    elif not (old and new) and (only := old or new):
        yield _change(only.id, _("Table"), old and (old.caption,), new and (new.caption,))


def _in_base_units(figure: Figure | Chart) -> Figure | Chart:
    """A chart's points are in the units of its axes, which follow those of the values as they were typed."""
    if isinstance(figure, Figure):
        return figure
    plot = figure.plot
    try:
        across, up = unit(plot.x_unit).size, unit(plot.y_unit).size
    except CalcError:
        return figure
    series = tuple(
        dataclasses.replace(
            each,
            points=tuple((x * across, y and y * up) for x, y in each.points),
            marked=each.marked and (each.marked[0] * across, each.marked[1] * up),
        )
        for each in plot.series
    )
    return dataclasses.replace(figure, plot=dataclasses.replace(plot, x_unit="", y_unit="", series=series))


def _of_figures(old: Record, new: Record) -> Iterator[Change]:
    for first, second in paired((*old.figures, *old.charts), (*new.figures, *new.charts)):
        captions = [figure and (figure.caption,) for figure in (first, second)]
        if not alike(*captions):
            yield _change((second or first).id, _("Figure"), *captions)
        elif not alike(_in_base_units(first), _in_base_units(second)):
            yield Change(second.id, _("Figure '{caption}'", caption=second.caption), State(""), State(""))


def _of_presentation_files(old: Record, new: Record) -> Iterator[Change]:
    """Images and templates. What any other file holds is in the record, and is compared there."""
    images = {block.file for each in new.calculations for block in each.body if isinstance(block, Picture)}
    folder = PurePosixPath(new.project.templates) if new.project.templates else None
    before = {file.name: file.sha256 for file in old.files}
    for file in new.files:
        is_template = folder in PurePosixPath(file.name).parents
        if (is_template or file.name in (*images, new.project.logo)) and before.get(file.name) not in (
            None,
            file.sha256,
        ):
            yield Change(file.name, _("File '{name}'", name=file.name), State(""), State(""))


def other_changes(old: Record, new: Record) -> Iterator[Change]:
    """The cover, warnings, assumptions, prose, wording, tables' labels and figures."""
    yield from _of_fields("project", old.project, new.project)
    yield from _of_sequences("warnings", _("Warning"), old.warnings, new.warnings)
    for pair in paired(old.calculations, new.calculations):
        yield from _of_calculation(*pair)
    for name in ("inputs", "steps", "checks"):
        for before, after in paired(getattr(old, name), getattr(new, name)):
            if before and after:
                yield from _wording(before, after)
    for pair in paired(old.tables, new.tables):
        yield from _of_table(*pair)
    yield from _of_figures(old, new)
    yield from _of_presentation_files(old, new)
    yield from _of_fields("", old, new, _COMPARED_ELSEWHERE)
