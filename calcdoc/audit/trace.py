"""The chain of steps behind a result or a check, down to the inputs."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from calcdoc.audit.sensitivity import Chain, Sensitivity, is_on_edge, sensitivity
from calcdoc.engine import digits, notation, printing
from calcdoc.engine.errors import CalcError, Fault, Refusal, excerpt, suggestion
from calcdoc.engine.expression import parse
from calcdoc.engine.names import canonical
from calcdoc.engine.record import Check, Input, Premise, Record, Step
from calcdoc.engine.study import Study, StudyCell
from calcdoc.engine.text import _

_MOST_NAMES_LISTED = 8


@dataclass(frozen=True, slots=True)
class Trace:
    """`chain` has each value after its operands, and ends with the one traced: for a check, its utilisation.

    `zeros` are the inputs, in the chain or not, that may have left terms out of it by being zero. A study's `cell`
    has no steps, and stands in the chain as a given number.
    """

    chain: tuple[Input | Step, ...]
    check: Check | None
    sensitivity: Sensitivity
    zeros: tuple[Input, ...]
    cell: tuple[Study, StudyCell] | None = None

    @property
    def absent_zeros(self) -> list[str]:
        return [each.id for each in self.zeros if each not in self.chain]

    @property
    def searched(self) -> list[str]:
        """The record does not say how these move with the inputs, so the rates hold them fixed."""
        return [each.id for each in self.chain if isinstance(each, Step) and each.kind == "searched"]

    @property
    def result(self) -> Input | Step:
        return self.chain[-1]


def trace(record: Record, name: str) -> Trace:
    """`name` is the id of a value or a check, or as much of its end as tells it apart."""
    values: dict[str, Input | Step] = {each.id: each for each in record.inputs}
    values |= {each.id: each for each in record.steps}
    checks = {each.id: each for each in record.checks}
    cells = {cell.id: (study, cell) for study in record.studies for cell in study.cells()}
    id = _resolved(name, list(dict.fromkeys([*values, *checks, *cells])))
    if id in cells:
        cell = cells[id][1]
        given = Input(id, cell.symbol, cell.description, cell.value, cell.unit, cell.printed)
        return Trace((given,), None, Sensitivity((), ()), (), cells[id])
    check = None if id in values else checks[id]
    result = values.get(f"{id}_utilisation") or _margin(check) if check else values[id]
    chain = _chain(result, values)
    try:
        found = sensitivity(chain, list(_edges(record, chain, values)))
    except CalcError as error:
        raise Refusal(Fault(_("The record's arithmetic cannot be followed: {problem}.", problem=error.text))) from None
    return Trace(chain, check, found, _zeros(record, chain))


def _spelled(id: str) -> str:
    return ".".join(map(canonical, id.split(".")))


def _resolved(name: str, ids: list[str]) -> str:
    if name in ids:
        return name
    ending = "." + _spelled(name)
    matches = [id for id in ids if ("." + _spelled(id)).endswith(ending)]
    if len(matches) == 1:
        return matches[0]
    if matches:
        listed = ", ".join(matches[:_MOST_NAMES_LISTED]) + (", …" if len(matches) > _MOST_NAMES_LISTED else "")
        raise Refusal(Fault(_("'{name}' can mean several results: {names}.", name=excerpt(name), names=listed)))
    endings = [".".join(id.split(".")[-name.count(".") - 1 :]) for id in ids]
    hint = suggestion(name, endings) or suggestion(name, ids)
    raise Refusal(Fault(_("There is no result or check '{name}'.{hint}", name=excerpt(name), hint=hint)))


def _margin(check: Check) -> Step:
    """What is traced for a check that has no utilisation."""
    left, relation, right = printing.sides(parse(check.formula))
    sides = (right, left) if "<" in relation else (left, right)
    formula = "({}) - ({})".format(*(notation.plain(notation.with_symbols(side.tree)) for side in sides))
    value = check.capacity.value - check.demand.value
    return Step(
        id=f"{check.id}_margin",
        symbol="margin",
        description=_("Capacity less demand"),
        formula=formula,
        operands=check.operands,
        substitution=notation.plain(notation.with_values(parse(formula).tree, check.operands)),
        value=value,
        unit=check.demand.unit,
        printed=digits.rounded(value, max(digits.place(side.printed) for side in check.sides)),
    )


def sources(item: Input | Step) -> list[str]:
    found = [item.source] if isinstance(item, Input) else [operand.source for operand in item.operands]
    return list(dict.fromkeys(filter(None, found)))


def _chain(result: Input | Step, values: Mapping[str, Input | Step]) -> tuple[Input | Step, ...]:
    """Depth first, without recursion: a sheet can be thousands of steps deep."""
    done: dict[str, Input | Step] = {}
    path, open_ids = [(result, iter(sources(result)))], {result.id}
    while path:
        item, pending = path[-1]
        source = next((each for each in pending if each in values and each not in done), None)
        if source is None:
            done[item.id] = path.pop()[0]
        elif source in open_ids:
            raise Refusal(Fault(_("The record is damaged at '{id}'.", id=excerpt(source))))
        else:
            open_ids.add(source)
            path.append((values[source], iter(sources(values[source]))))
    return tuple(done.values())


def _calculations(chain: Chain) -> set[str]:
    return {each.id.partition(".")[0] for each in chain if isinstance(each, Step)}


def _edges(record: Record, chain: Chain, values: Mapping[str, Input | Step]) -> Iterator[tuple[Premise, Chain]]:
    """The record does not say which steps a premise chose, so it counts for every result of its calculation."""
    crossed = _calculations(chain)
    for premise in record.premises:
        if premise.id.partition(".")[0] in crossed and is_on_edge(premise):
            operands = (values[each.source] for each in premise.operands if each.source in values)
            yield premise, [item for operand in operands for item in _chain(operand, values)]


def _zeros(record: Record, chain: tuple[Input | Step, ...]) -> tuple[Input, ...]:
    """A sheet has the steps that its author wrote, whatever the values. Other kinds choose theirs."""
    crossed = _calculations(chain)
    choosing = {each.id for each in record.calculations if each.id in crossed and each.kind != "sheet"}
    return tuple(each for each in record.inputs if each.value == 0 and each.id.partition(".")[0] in choosing)
