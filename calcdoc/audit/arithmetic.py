"""Whether a record follows from itself: each line from its operands, and each operand from what it cites."""

from __future__ import annotations

import graphlib
import json
import math
from collections import Counter
from collections.abc import Iterator

from calcdoc.audit.agreement import TOLERANCE, same
from calcdoc.audit.findings import Finding, judged
from calcdoc.audit.reworking import check_faults, differs, misprinted, premise_faults, step_faults
from calcdoc.audit.searching import found_in
from calcdoc.audit.stored import StoredNote, altered_files
from calcdoc.engine import units
from calcdoc.engine.errors import CalcError, excerpt
from calcdoc.engine.expression import Quantity
from calcdoc.engine.prose import Quoted
from calcdoc.engine.record import Check, Input, Placed, Premise, Record, Step, Table
from calcdoc.engine.text import Amount, Text, _, joined


def arithmetic(note: StoredNote) -> Finding:
    record = note.record
    passed = _(
        "Every line follows from its operands (steps: {steps}, checks: {checks}, tables: {tables}).",
        steps=len(record.steps),
        checks=len(record.checks),
        tables=len(record.tables),
    )
    if cells := len(record.study_cells):
        unworked = _(
            "A study's results have no steps, so only reproduction tests them (results: {count}).", count=cells
        )
        passed = joined(passed, " ", unworked)
    faults = [*record_faults(record), *_derived(record, note.record_json), *altered_files(note)]
    return judged(faults, passed, _("The record does not follow from itself."))


def record_faults(record: Record) -> Iterator[Text]:
    auditor = _Auditor(record)
    yield from _structure(record)
    for given in record.inputs:
        yield from _about(given.id, auditor.input(given))
    for step in record.steps:
        yield from _about(step.id, auditor.operands(step), step_faults(step))
    for check in record.checks:
        utilisation = auditor.steps.get(f"{check.id}_utilisation")
        yield from _about(check.id, auditor.operands(check), check_faults(check, utilisation))
    for premise in record.premises:
        yield from _about(premise.id, auditor.operands(premise), premise_faults(premise))
    for table in record.tables:
        yield from _about(table.id, auditor.table(table))
    for quoted in found_in(record.calculations, Quoted):
        yield from _about(quoted.source, auditor.quoted(quoted))


def _about(id: str, *searches: Iterator[Text]) -> Iterator[Text]:
    """An entry that cannot be evaluated is at fault, whatever a forged one makes the engine raise."""
    for search in searches:
        try:
            yield from (joined(excerpt(id, 200), ": ", fault) for fault in search)
        except CalcError as error:
            yield joined(excerpt(id, 200), ": ", error.text)
        except (ArithmeticError, LookupError, ValueError, TypeError, AttributeError, RecursionError):
            yield joined(excerpt(id, 200), ": ", _("it cannot be evaluated"))


class _Auditor:
    def __init__(self, record: Record) -> None:
        self.values = record.results
        self.steps = {step.id: step for step in record.steps}

    def cited(self, source: str) -> Quantity:
        if source not in self.values:
            raise CalcError(_("it cites {source}, which the record does not have", source=excerpt(source, 200)))
        return self.values[source]

    def input(self, given: Input) -> Iterator[Text]:
        yield from misprinted(given.printed, given.value)
        if given.source:
            yield from differs(given, _weighed(self.cited(given.source), given.unit))

    def operands(self, entry: Step | Check | Premise) -> Iterator[Text]:
        for operand in entry.operands:
            if operand.source and not same(operand.value, cited := self.cited(operand.source).to(operand.unit)):
                yield _(
                    "it takes {source} as {used}, but that is {cited}",
                    source=excerpt(operand.source, 200),
                    used=Amount(f"{operand.value:.12g}", operand.unit),
                    cited=Amount(f"{cited:.12g}", operand.unit),
                )

    def quoted(self, quoted: Quoted) -> Iterator[Text]:
        yield from misprinted(quoted.printed, self.cited(quoted.source).to(quoted.unit))

    def table(self, table: Table) -> Iterator[Text]:
        for step in (*table.steps, *table.worked):
            self.cited(step)
        rows = [*(row.cells for row in table.rows), table.totals or (None,) * len(table.columns)]
        for column, *cells, total in zip(table.columns, *rows, strict=True):
            terms = [self.cited(cell.source).to(column.unit) for cell in cells if cell]
            for cell in filter(None, (*cells, total)):
                yield from misprinted(cell.printed, self.cited(cell.source).to(column.unit))
            if total:
                excess = self.cited(total.source).to(column.unit) - math.fsum(terms)
                if not abs(excess) <= TOLERANCE * math.fsum(map(abs, terms)):
                    yield _("the total of {column} is not the sum of its rows", column=excerpt(column.symbol))


def _weighed(linked: Quantity, unit: str) -> float:
    """A linked result in its input's unit. A mass stands for its weight where a force is meant."""
    given, wanted = units.unit(linked.unit), units.unit(unit)
    if given.dimension != wanted.dimension and any(units.ATOMS[name][1] == units.MASS for name, _n in given.powers):
        weight = units.product([*given.powers, *units.unit("g").powers])
        if weight.dimension == wanted.dimension:
            return linked.value * given.size * units.GRAVITY / wanted.size
    return linked.to(unit)


def _structure(record: Record) -> Iterator[Text]:
    ids = {
        "input": [each.id for each in record.inputs],
        "step": [each.id for each in record.steps],
        "check": [each.id for each in record.checks],
        "table": [each.id for each in record.tables],
    }
    for listed in (ids["input"] + ids["step"] + [cell.id for cell in record.study_cells], ids["check"], ids["table"]):
        repeated = (id for id, count in Counter(listed).items() if count > 1)
        yield from (_("'{name}' is defined twice.", name=excerpt(id, 200)) for id in repeated)
    known = {(kind, id) for kind, listed in ids.items() for id in listed}
    for block in (block for calculation in record.calculations for block in calculation.body):
        if isinstance(block, Placed) and block.type in ids and (block.type, block.id) not in known:
            yield _("The note shows {source}, which the record does not have.", source=excerpt(block.id, 200))
    sources = {each.id: [each.source] for each in record.inputs if each.source}
    sources |= {step.id: [each.source for each in step.operands if each.source] for step in record.steps}
    try:
        graphlib.TopologicalSorter(sources).prepare()
    except graphlib.CycleError as error:
        yield _("These values are taken from each other: {circle}.", circle=excerpt(" → ".join(error.args[1]), 400))


def _derived(record: Record, text: bytes) -> Iterator[Text]:
    """What the JSON repeats for other programs, which would read that and not the steps."""
    stored = json.loads(text)
    results = {id: result._asdict() for id, result in record.results.items()}
    found = stored["results"] if isinstance(stored.get("results"), dict) else {}
    keys = [f"results: {id}" for id in {**results, **found} if found.get(id) != results.get(id)]
    keys += [key for key in ("verdict", "fingerprint") if stored.get(key) != getattr(record, key)]
    return (_("The record's '{key}' does not agree with the rest of it.", key=excerpt(key, 200)) for key in keys)
