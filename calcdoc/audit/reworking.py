"""Works one recorded step or check again, from its own formula and operands. No method's code is involved."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress

from calcdoc.audit.agreement import TOLERANCE, is_rounding, same
from calcdoc.engine import notation, printing
from calcdoc.engine.errors import CalcError, excerpt
from calcdoc.engine.expression import Expression, Measured, Quantity, parse
from calcdoc.engine.record import Check, Operand, Premise, Root, Step
from calcdoc.engine.text import Amount, Text, _


def differs(recorded: Measured, found: float) -> Iterator[Text]:
    if not same(recorded.value, found):
        amounts = [Amount(f"{each:.12g}", recorded.unit) for each in (recorded.value, found)]
        yield _("the record has {recorded}, but it comes to {found}", recorded=amounts[0], found=amounts[1])


def misprinted(printed: str, value: float, slack: float = 0.0) -> Iterator[Text]:
    if not is_rounding(printed, value, slack):
        yield _("{value} is printed as {printed}", value=Amount(f"{value:.12g}"), printed=Amount(excerpt(printed)))


def _reads_as(recorded: str, item: notation.Item) -> bool:
    """Spaces and brackets are the printer's choice, which a later version may make differently."""
    return re.sub(r"[\s()]", "", recorded) == re.sub(r"[\s()]", "", notation.plain(item))


def _named(operands: tuple[Operand, ...]) -> dict[str, Operand]:
    return {each.name: each for each in operands}


def _line(entry: Step | Check, *, empirical: bool = False) -> Iterator[Text]:
    expression, named = parse(entry.formula), _named(entry.operands)
    if len(named) < len(entry.operands) or not set(expression.names) <= named.keys():
        raise CalcError(_("its operands are not those of its formula"))
    for operand in entry.operands:
        yield from misprinted(operand.printed, operand.value)
    if not _reads_as(entry.substitution, notation.with_values(expression.tree, entry.operands, empirical=empirical)):
        yield _("its substitution is not its formula with its operands")


def step_faults(step: Step) -> Iterator[Text]:
    expression, operands, empirical = parse(step.formula), _named(step.operands), step.kind == "empirical"
    yield from _line(step, empirical=empirical)
    yield from misprinted(step.printed, step.value)
    if (step.kind == "solved") != bool(step.root) or expression.is_condition != bool(step.root):
        raise CalcError(_("its formula is not of its kind"))
    if step.root:
        yield from _root(step, step.root)
        return
    if empirical:
        found = expression.evaluate({name: Quantity(each.value) for name, each in operands.items()}, "")
    else:
        found = expression.evaluate(operands, step.unit)
    yield from differs(step, found.value)
    yield from _decisions(step)
    yield from _closed_form(step)
    for limit in step.limits:
        # A range may be about a value that the formula does not use, and that the step so does not record.
        if set(parse(limit).names) <= operands.keys() and not parse(limit).holds(operands):
            yield _("its operands are outside its range, {limit}", limit=excerpt(limit))


def _decisions(step: Step) -> Iterator[Text]:
    empirical = step.kind == "empirical"
    found = parse(step.formula).decisions(notation.values_of(step.operands, empirical))
    if len(found) != len(step.decisions) or not all(
        recorded.holds == holds
        and _reads_as(recorded.condition, notation.with_symbols(condition))
        and _reads_as(recorded.substitution, notation.with_values(condition, step.operands, empirical=empirical))
        for recorded, (condition, holds) in zip(step.decisions, found, strict=True)
    ):
        yield _("its conditions do not come out as recorded")


def _sides(equation: Expression, operands: Mapping[str, Measured], unit: str) -> tuple[float, float]:
    left, _relation, right = printing.sides(equation)
    return left.evaluate(operands, unit).value, right.evaluate(operands, unit).value


def _imbalance(equation: Expression, operands: Mapping[str, Measured], unknown: str, unit: str, span: float) -> float:
    """How far the two sides can differ within the tolerance on the root. Raises if there is no root there."""
    x, (left, right) = operands[unknown], _sides(equation, operands, unit)
    reach, nearby = TOLERANCE * (abs(x.value) + span / 1000), []
    for trial in (x.value - reach, x.value + reach):
        with suppress(CalcError):
            pair = _sides(equation, {**operands, unknown: Quantity(trial, x.unit)}, unit)
            nearby.append(pair[0] - pair[1])
    noise, most = 1e-12 * max(abs(left), abs(right)), max(map(abs, nearby), default=0.0)
    # The sign also changes at a pole, but there the difference grows on the way in.
    crosses = any(each * (left - right) <= 0 for each in nearby) and abs(left - right) <= most
    if printing.sides(equation)[1] != "==" or not (crosses or abs(left - right) <= noise):
        raise CalcError(_("its value does not satisfy its equation"))
    return most + noise


def _root(step: Step, root: Root) -> Iterator[Text]:
    equation, operands = parse(step.formula), _named(step.operands)
    unknown = operands[root.unknown]
    if (unknown.value, unknown.unit) != (step.value, step.unit) or not root.low <= step.value <= root.high:
        yield _("its value is not the root that it records, between its bounds")
    slack = _imbalance(equation, operands, root.unknown, root.unit, min(root.high - root.low, 1000 * abs(step.value)))
    yield from misprinted(root.balance, min(_sides(equation, operands, root.unit), key=abs), slack)
    if not abs(root.residual) <= 2 * slack:
        yield _("its residual is not that of its equation")


def _closed_form(step: Step) -> Iterator[Text]:
    """The equation is recorded in symbols, and can be tested where the solution uses them all."""
    known: dict[str, Measured] = {each.symbol: each for each in step.operands} | {step.symbol: step}
    if step.equation and len(known) > len(step.operands):
        equation = parse(step.equation)
        if set(equation.names) <= known.keys():
            try:
                _imbalance(equation, known, step.symbol, equation.unit(known).text, 0.0)
            except CalcError as error:
                yield error.text


def premise_faults(premise: Premise) -> Iterator[Text]:
    for operand in premise.operands:
        yield from misprinted(operand.printed, operand.value)
    if parse(premise.formula).holds(_named(premise.operands)) != premise.holds:
        yield _("its conditions do not come out as recorded")


def check_faults(check: Check, utilisation: Step | None) -> Iterator[Text]:
    """`utilisation` is the step that works the check's utilisation, if the record has one."""
    comparison, operands = parse(check.formula), _named(check.operands)
    yield from _line(check)
    if printing.sides(comparison)[1] != check.relation or check.demand.unit != check.capacity.unit:
        raise CalcError(_("its formula is not of its kind"))
    for side, found in zip(check.sides, _sides(comparison, operands, check.demand.unit), strict=True):
        yield from differs(side, found)
        yield from misprinted(side.printed, side.value)
    if comparison.holds(operands) != check.passed:
        yield _("its verdict is the opposite of what its values give")
    is_measurable = check.demand.value >= 0 and check.capacity.value > 0
    if not is_measurable == bool(check.utilisation) == bool(utilisation):
        yield _("its utilisation is missing, or has no meaning")
    elif check.utilisation and utilisation:
        for recorded in (check.utilisation, utilisation):
            yield from differs(recorded, check.demand.value / check.capacity.value)
        yield from misprinted(check.utilisation.printed, check.utilisation.value)
