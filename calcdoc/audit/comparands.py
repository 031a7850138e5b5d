"""Gets the record behind a path that a checker names: a note's PDF, a stored record, or a project."""

from __future__ import annotations

import math
from pathlib import Path

from calcdoc.engine.errors import CalcError, Fault, Refusal, excerpt
from calcdoc.engine.expression import parse
from calcdoc.engine.record import Check, Input, Operand, Premise, Record, Side, Step
from calcdoc.engine.serial import from_json
from calcdoc.engine.text import _
from calcdoc.engine.tree import Comparison
from calcdoc.engine.units import unit

MAX_RECORD_MEGABYTES = 100


def record_at(path: Path) -> Record:
    """A PDF gives its attached record, as it stands: whether the pages agree is for `verify` to say."""
    if path.is_dir() or path.suffix.lower() not in (".pdf", ".json"):
        from calcdoc.project.running import run

        return run(path).record
    record = _attached(path) if path.suffix.lower() == ".pdf" else _stored(path)
    require_readable(record, str(path))
    return record


def records_at(*paths: Path) -> list[Record]:
    """Several records, or the faults of all of them at once."""
    records: list[Record] = []
    faults: list[Fault] = []
    for path in paths:
        try:
            records.append(record_at(path))
        except Refusal as refusal:
            faults += [fault for fault in refusal.faults if fault not in faults]
    if faults:
        raise Refusal(*faults)
    return records


def _attached(path: Path) -> Record:
    from calcdoc.audit.stored import open_note

    return open_note(path).record


def _stored(path: Path) -> Record:
    limit = MAX_RECORD_MEGABYTES * 2**20
    try:
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except OSError as error:
        reason = error.strerror or str(error)
        raise Refusal(Fault(_("Cannot read the record: {reason}.", reason=reason), str(path))) from None
    if len(content) > limit:
        raise Refusal(Fault(_("A record cannot be larger than {limit} MB.", limit=MAX_RECORD_MEGABYTES), str(path)))
    return from_json(content, str(path))


def require_readable(record: Record, file: str) -> None:
    """A stored record may have been edited, so its shape alone does not make its contents usable."""
    ids = [each.id for each in record.inputs] + [each.id for each in record.steps]
    known, seen = set(ids), set()
    items: tuple[Input | Step | Check, ...] = (*record.inputs, *record.steps, *record.checks)
    for item in items:
        key = isinstance(item, Check), item.id
        if key in seen or not _is_readable(item, known):
            raise Refusal(Fault(_("The record is damaged at '{id}'.", id=excerpt(item.id)), file))
        seen.add(key)
    for premise in record.premises:
        if not _is_readable(premise, known):
            raise Refusal(Fault(_("The record is damaged at '{id}'.", id=excerpt(premise.id)), file))


def _is_readable(item: Input | Step | Check | Premise, known: set[str]) -> bool:
    try:
        if isinstance(item, Input):
            return _is_number(item)
        if isinstance(item, Premise):
            return parse(item.formula).is_condition and _has_operands(item)
        sides = (item.demand, item.capacity, item.utilisation) if isinstance(item, Check) else (item,)
        expression, is_solved = parse(item.formula), isinstance(item, Step) and item.kind == "solved"
        conditions = [*item.limits, *(each.condition for each in item.decisions)] if isinstance(item, Step) else []
        is_comparison = isinstance(expression.tree, Comparison) and len(expression.tree.args) == 3
        return (
            all(_is_number(each) for each in sides if each)
            and _has_operands(item)
            and all(parse(each).is_condition for each in conditions)
            and all(each.source in known for each in item.operands if each.source)
            and (is_comparison if is_solved or isinstance(item, Check) else not expression.is_condition)
            and (isinstance(item, Check) or is_solved == bool(item.root))
        )
    except (CalcError, ValueError):
        return False


def _has_operands(line: Step | Check | Premise) -> bool:
    names = {each.name for each in line.operands}
    return names.issuperset(parse(line.formula).names) and all(map(_is_number, line.operands))


def _is_number(number: Input | Step | Operand | Side) -> bool:
    return math.isfinite(number.value * unit(number.unit).size) and math.isfinite(float(number.printed))
