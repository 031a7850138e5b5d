"""Compares two records, by the ids of their values and checks."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from calcdoc.audit import diff_studies
from calcdoc.audit.diff_content import other_changes, paired
from calcdoc.audit.diff_formulas import formulas_side_by_side, same_formula
from calcdoc.audit.diff_numbers import CHAIN_RESIDUE, same, side_by_side
from calcdoc.engine.changes import Change, Changes, Edition, State
from calcdoc.engine.expression import Quantity
from calcdoc.engine.record import Check, Input, Record, Side, Step, Table
from calcdoc.engine.study import StudyCell
from calcdoc.engine.text import Amount, Words, joined


def compare(old: Record, new: Record) -> Changes:
    """All that differs. A value retyped in another unit does not."""
    inputs = tuple(_inputs(old, new))
    moved = _moved(old, new, {each.id for each in inputs})
    # A utilisation is reported with its check.
    utilisations = {f"{check.id}_utilisation" for check in (*old.checks, *new.checks)}
    steps = [pair for pair in paired(old.steps, new.steps) if (pair[1] or pair[0]).id not in utilisations]
    results = [pair for pair in steps if (pair[1] or pair[0]).id in moved]
    checks = list(paired(old.checks, new.checks))
    flips = [pair for pair in checks if not all(pair) or pair[0].passed != pair[1].passed]
    flips.sort(key=lambda pair: pair[1] is None or pair[1].passed)
    found = Changes(
        ids=frozenset(),
        old=_edition(old),
        new=_edition(new),
        inputs=inputs,
        settings=tuple(_settings(old, new)),
        verdicts=tuple(_check(*pair) for pair in flips),
        formulas=tuple(_formula(*pair) for pair in (*steps, *checks) if all(pair) and _is_rewritten(*pair)),
        checks=tuple(_check(*pair) for pair in checks if all(pair) and _numbers_alone_moved(*pair)),
        results=tuple(_value(*pair) for pair in (*results, *diff_studies.moved_cells(old, new))),
        other=(*other_changes(old, new), *diff_studies.other_changes(old, new)),
    )
    return replace(found, ids=_barred(found, old, new))


def _edition(record: Record) -> Edition:
    return Edition(record.project.revision, record.project.date, record.fingerprint, record.version, record.verdict)


def _value(old: Input | Step | StudyCell | None, new: Input | Step | StudyCell | None) -> Change:
    named = new or old
    assert named
    alone = Amount(named.printed, named.unit)
    shown = side_by_side(old, new) if old and new else (alone, alone)
    before, after = (
        State(amount, Quantity(each.value, each.unit)) if each else None
        for each, amount in zip((old, new), shown, strict=True)
    )
    group = named.group if isinstance(named, Input) else ""
    return Change(named.id, _labelled(group, named.description), before, after, named.symbol)


def _labelled(group: Words, description: Words) -> Words:
    return joined(group, ": ", description) if group and description else group or description


def _inputs(old: Record, new: Record) -> Iterator[Change]:
    return (_value(*pair) for pair in paired(old.inputs, new.inputs) if not (all(pair) and same(*pair)))


def _settings(old: Record, new: Record) -> Iterator[Change]:
    for before, after in paired(old.settings, new.settings):
        if not (before and after and before.value == after.value):
            named = after or before
            yield Change(named.id, named.key, before and State(before.value), after and State(after.value))


def _moved(old: Record, new: Record, inputs: set[str]) -> set[str]:
    """The ids of the values that differ. With no cause upstream, a difference must be more than residue."""
    moved = set(inputs)
    for before, after in paired(old.steps, new.steps):
        if not (before and after):
            moved.add((before or after).id)
            continue
        has_cause = any(each.source in moved for each in after.operands) or not same_formula(before, after)
        if not (same(before, after) if has_cause else same(before, after, CHAIN_RESIDUE, after.operands)):
            moved.add(after.id)
    return moved


def _is_rewritten(old: Step | Check, new: Step | Check) -> bool:
    """What a search finds is a result, although its step is a bare number."""
    is_searched = all(isinstance(each, Step) and each.kind == "searched" for each in (old, new))
    return not is_searched and not same_formula(old, new)


def _formula(old: Step | Check, new: Step | Check) -> Change:
    before, after = formulas_side_by_side(old, new)
    if isinstance(new, Check):
        return Change(new.id, _labelled(new.situation, new.description), State(before), State(after))
    return Change(new.id, new.description, State(before), State(after), new.symbol)


def _numbers_alone_moved(old: Check, new: Check) -> bool:
    sides = ((old.demand, new.demand), (old.capacity, new.capacity))
    return old.passed == new.passed and not all(same(*pair, CHAIN_RESIDUE, new.operands) for pair in sides)


def _amounts(old: Side | None, new: Side | None) -> tuple[Words, Words]:
    if old and new and not same(old, new, CHAIN_RESIDUE):
        return side_by_side(old, new)
    return Amount(old.printed, old.unit) if old else "", Amount(new.printed, new.unit) if new else ""


def _check(old: Check | None, new: Check | None) -> Change:
    named, pair = new or old, (old, new)
    assert named
    demands = _amounts(*(check.demand if check else None for check in pair))
    capacities = _amounts(*(check.capacity if check else None for check in pair))
    utilisations = _amounts(*(check.utilisation if check else None for check in pair))
    before, after = (
        _state(check, demands[side], capacities[side], utilisations[side]) if check else None
        for side, check in enumerate(pair)
    )
    return Change(named.id, _labelled(named.situation, named.description or named.formula), before, after)


def _state(check: Check, demand: Words, capacity: Words, utilisation: Words) -> State:
    """The sides stand with the relation that holds between them, so a failed check does not read as a false claim."""
    left, right = (demand, capacity) if "<" in check.relation else (capacity, demand)
    signs = {"<": "<≥", "<=": "≤>", ">": ">≤", ">=": "≥<"}[check.relation]
    shown = joined(left, f" {signs[not check.passed]} ", right)
    quantity = Quantity(check.utilisation.value) if check.utilisation else None
    return State(shown, quantity, "pass" if check.passed else "fail", utilisation)


def _sources(table: Table) -> list[str]:
    cells = [*(cell for row in table.rows for cell in row.cells), *table.totals]
    return [cell.source if cell else "" for cell in cells]


def _contents(table: Table) -> tuple[list[str], list[tuple[str, ...]]]:
    return _sources(table), [(row.mark, *row.marks) for row in table.rows]


def _barred(found: Changes, old: Record, new: Record) -> frozenset[str]:
    """What changed, and each line that prints a changed value even though its own result has stayed."""
    ids = {each.id for section in found.sections.values() for each in section if each.new}
    values = {each.id for each in (*found.inputs, *found.results)}
    lines: tuple[Step | Check, ...] = (*new.steps, *new.checks)
    ids |= {line.id for line in lines if any(each.source in values for each in line.operands)}
    for before, after in paired(old.tables, new.tables):
        if after and (not before or _contents(before) != _contents(after) or ids.intersection(_sources(after))):
            ids.add(after.id)
    return frozenset(ids)
