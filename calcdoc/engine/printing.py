"""Makes printed lines calculator-true: operands get as many digits as the printed result needs."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from calcdoc.engine import digits, notation
from calcdoc.engine.arithmetic import holds
from calcdoc.engine.errors import CalcError
from calcdoc.engine.expression import Expression, Quantity, in_base_units, of_tree, parse
from calcdoc.engine.formula import Formula, Value
from calcdoc.engine.record import Check, Citation, Decision, Operand, Premise, Side, Step
from calcdoc.engine.text import Words
from calcdoc.engine.tree import Node
from calcdoc.engine.units import unit

Test = Callable[[Mapping[str, float]], bool]

# With this many extra digits a float is printed in full, so the search for digits always ends.
ALL_DIGITS = 18
_MOST_OPERANDS_TO_TRIM = 16
UTILISATION_DECIMALS = 3


def retyped(printed: Mapping[str, str], units: Mapping[str, str], test: Test) -> bool:
    """Whether the printed values pass a test that takes them in base units."""
    try:
        return test(in_base_units({name: Quantity(float(text), units[name]) for name, text in printed.items()}))
    except CalcError:
        return False


def fitted(values: Mapping[str, Value], test: Test, *, empirical: bool = False) -> tuple[Operand, ...]:
    """The operands, each with the fewest digits, beyond those of its own step, that pass the test."""
    usual = {name: value.printed for name, value in values.items()}
    units = {name: "" if empirical else value.unit for name, value in values.items()}
    printed = usual
    for extra in range(ALL_DIGITS + 1):
        printed = {name: digits.refined(usual[name], value.value, extra) for name, value in values.items()}
        if retyped(printed, units, test):
            break
    if printed != usual and len(values) <= _MOST_OPERANDS_TO_TRIM:
        for name, value in values.items():
            if printed[name] != usual[name]:
                shorter = (digits.refined(usual[name], value.value, fewer) for fewer in range(extra))
                enough = (text for text in shorter if retyped(printed | {name: text}, units, test))
                printed[name] = next(enough, printed[name])
    return tuple(
        Operand(name, value.symbol, value.id, value.value, value.unit, printed[name]) for name, value in values.items()
    )


def gives(expression: Expression, printed: str, unit_text: str, last: int) -> Test:
    """The test that an expression comes to a printed result."""
    size = unit(unit_text).size
    return lambda values: digits.agrees(expression.function(values) / size, printed, last)


def _decision(condition: Node, outcome: bool, operands: Sequence[Operand], empirical: bool) -> Decision:
    substitution = notation.plain(notation.with_values(condition, operands, empirical=empirical))
    return Decision(notation.plain(notation.with_symbols(condition)), substitution, outcome)


def _exact(values: Mapping[str, Value], empirical: bool = False) -> dict[str, float]:
    return {name: each.value for name, each in values.items()} if empirical else in_base_units(values)


def step(formula: Formula, values: Mapping[str, Value], result: Value) -> Step:
    """The record of a formula that has been evaluated."""
    expression, empirical = parse(formula.expression), formula.empirical
    decisions = expression.decisions(_exact(values, empirical))
    gives_result = gives(expression, result.printed, "" if empirical else result.unit, result.last_place)
    limits = [] if empirical else [each for each in map(parse, formula.valid) if set(each.names) <= values.keys()]

    def is_true(typed: Mapping[str, float]) -> bool:
        is_in_range = all(limit.function(typed) for limit in limits)
        return is_in_range and gives_result(typed) and expression.decisions(typed) == decisions

    operands = fitted(values, is_true, empirical=empirical)
    return Step(
        id=result.id,
        symbol=result.symbol,
        description=formula.description,
        formula=formula.expression,
        operands=operands,
        substitution=notation.plain(notation.with_values(expression.tree, operands, empirical=empirical)),
        value=result.value,
        unit=result.unit,
        printed=result.printed,
        kind="empirical" if empirical else "formula",
        citation=formula.citation,
        decisions=tuple(_decision(*decision, operands, empirical) for decision in decisions),
        limits=tuple(formula.valid),
    )


def lookup(formula: Formula, values: Mapping[str, Value], result: Value) -> Step:
    return replace(step(formula, values, result), kind="lookup")


def premise(id: str, condition: str, values: Mapping[str, Value], outcome: bool) -> Premise:
    test = parse(condition).function
    return Premise(id, condition, fitted(values, lambda typed: bool(test(typed)) == outcome), outcome)


def sides(comparison: Expression) -> tuple[Expression, str, Expression]:
    left, relation, right = comparison.tree.args
    return of_tree(left), relation.name, of_tree(right)


def _utilisation(value: float, passed: bool) -> str:
    """A failed check never shows 1.000 for a utilisation above one."""
    places = range(-UTILISATION_DECIMALS, -ALL_DIGITS, -1)
    candidates = [digits.rounded(value, last, trim=False) for last in places]
    if value >= 1000:
        return digits.significant(value)
    return candidates[0] if passed else next((text for text in candidates if float(text) > 1), candidates[0])


def check(
    id: str,
    condition: str,
    values: Mapping[str, Value],
    utilisation: Value | None,
    description: Words,
    situation: Words,
    citation: Citation | None,
) -> Check:
    """The record of a check, with enough digits to show its verdict and to give its utilisation."""
    comparison = parse(condition)
    left, relation, right = sides(comparison)
    unit_text, passed = comparison.unit(values).text, comparison.holds(values)
    pair = {}
    for name, side in (("left", left), ("right", right)):
        exact = side.evaluate(values, unit_text).value
        alone = values[side.names[0]] if side.tree.is_Symbol and side.names else None
        written = digits.DEFAULT_DIGITS if side.names else digits.given_digits(exact)
        pair[name] = alone if alone and alone.unit == unit_text else Value("", "", exact, unit_text, written)
    demand, capacity = ("left", "right") if "<" in relation else ("right", "left")
    ratio = Side(utilisation.value, "", _utilisation(utilisation.value, passed)) if utilisation else None

    def shows_verdict(typed: Mapping[str, float]) -> bool:
        if holds(typed["left"], relation, typed["right"]) != passed:
            return False
        return not ratio or digits.agrees(typed[demand] / typed[capacity], ratio.printed, digits.place(ratio.printed))

    shown = {each.name: Side(each.value, unit_text, each.printed) for each in fitted(pair, shows_verdict)}
    tests = [
        gives(side, shown[name].printed, unit_text, pair[name].last_place)
        for name, side in (("left", left), ("right", right))
    ]
    decisions = comparison.decisions(_exact(values))
    operands = fitted(
        values,
        lambda typed: (
            all(test(typed) for test in tests)
            and bool(comparison.function(typed)) == passed
            and comparison.decisions(typed) == decisions
        ),
    )
    # A side that is a lone operand is printed once, so the two must be the same text.
    lone = {
        side.names[0]: shown[name].printed
        for name, side in (("left", left), ("right", right))
        if side.names and pair[name] is values[side.names[0]]
    }
    if len(lone) == len(operands):
        operands = tuple(replace(operand, printed=lone[operand.name]) for operand in operands)
    return Check(
        id=id,
        description=description,
        situation=situation,
        formula=condition,
        operands=operands,
        substitution=notation.plain(notation.with_values(comparison.tree, operands)),
        relation=relation,  # type: ignore[arg-type]
        demand=shown[demand],
        capacity=shown[capacity],
        utilisation=ratio,
        passed=passed,
        citation=citation,
    )
