"""What a live cell cannot follow: the limits, fixed values and signs that the page of steps remarks on."""

from __future__ import annotations

import graphlib
from collections.abc import Iterator

from calcdoc.engine import notation, tree
from calcdoc.engine.expression import Expression, parse
from calcdoc.engine.record import Check, Premise, Record, Step
from calcdoc.engine.text import Amount, Maths, Words, _, joined


def limits_of(step: Step) -> tuple[list[Expression], list[Expression]]:
    """The limits that can be tested on the step's operands, and those that name other values."""
    names, limits = {each.name for each in step.operands}, list(map(parse, step.limits))
    watched = [each for each in limits if names.issuperset(each.names)]
    return watched, [each for each in limits if each not in watched]


def _listed(limits: list[Expression], step: Step) -> Words:
    texts = (notation.plain(notation.with_symbols(each.tree, step.operands)) for each in limits)
    return joined(*map(Maths, texts), separator="; ")


def on_step(step: Step) -> Iterator[Words]:
    watched, unwatched = limits_of(step)
    if step.root:
        yield _("Fixed: a root found by search. If an input moves it, type a value that makes the residual zero.")
    elif step.kind == "searched":
        yield _("Fixed: found by a search that the workbook cannot repeat.")
    elif step.kind == "lookup":
        amounts = {each.name: Amount(each.printed, each.unit) for each in step.operands}
        rows = (joined(amounts[f"x_{row}"], " → ", amounts[f"y_{row}"]) for row in "12" if f"x_{row}" in amounts)
        yield _("Fixed rows of the table: {rows}.", rows=joined(*rows, separator="; "))
    elif not step.operands:
        yield _("Fixed: it depends on no input.")
    if step.kind == "empirical":
        yield _("Empirical: the cell converts its operands to the formula's own units.")
    if watched and step.kind != "lookup":
        yield _("Valid for {limits}.", limits=_listed(watched, step))
    if unwatched:
        yield _("Not tested here: {limits}.", limits=_listed(unwatched, step))


def after_searches(record: Record) -> set[str]:
    """The values that a search found, and all that follow from them."""
    found = {step.id for step in record.steps if step.kind == "searched"}
    sources = {each.id: [each.source] for each in record.inputs}
    sources |= {step.id: [each.source for each in step.operands] for step in record.steps}
    for id in graphlib.TopologicalSorter(sources).static_order() if found else ():
        if found.intersection(sources.get(id, ())):
            found.add(id)
    return found


def namesakes(premise: Premise) -> str:
    """Operands from two scopes can share a symbol, and then only their names tell them apart."""
    symbols = [each.symbol for each in premise.operands]
    return ", ".join(each.source for each in premise.operands if symbols.count(each.symbol) > 1)


def _magnitudes(node: tree.Node) -> Iterator[str]:
    if isinstance(node, tree.Call) and node.args[0].name == "abs" and node.args[1].is_Symbol:
        yield node.args[1].name
    else:
        for argument in node.args:
            yield from _magnitudes(argument)


def of_either_sign(record: Record) -> set[str]:
    """The values that some formula reads through abs, such as an eccentricity: their kind expects either sign."""
    lines: tuple[Step | Check, ...] = (*record.steps, *record.checks)
    found = set()
    for line in lines:
        names = set(_magnitudes(parse(line.formula).tree))
        found |= {each.source for each in line.operands if each.name in names}
    return found
