"""A trace as lines for the terminal, and as data for programs."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from calcdoc.audit.sensitivity import Influence
from calcdoc.audit.trace import Trace, sources
from calcdoc.engine import digits, notation
from calcdoc.engine.expression import parse
from calcdoc.engine.record import Check, Input, Premise, Step
from calcdoc.engine.study import Study, StudyCell
from calcdoc.engine.text import Amount, Words, _, joined
from calcdoc.render.language import Locale

_DIGITS = 3


def _arithmetic(text: str, locale: Locale) -> str:
    """A formula's text, with the language's decimal mark."""
    if locale.separator == ",":
        return text
    return re.sub(r"(?<=\d)\.(?=\d)", ",", text.replace(", ", locale.separator + " "))


def _formula(item: Step | Check | Premise) -> str:
    return notation.plain(notation.with_symbols(parse(item.formula).tree, item.operands))


def _about(id: str, *words: Words) -> Words:
    parts = list(filter(None, words))
    return joined(id, "  [", joined(*parts, separator=": "), "]") if parts else id


def _stated(item: Input | Step) -> Words:
    return joined(item.symbol, " = ", Amount(item.printed, item.unit))


def _step(step: Step, locale: Locale) -> Iterator[Words]:
    yield joined("  ", _about(step.id, step.description))
    forms = [_arithmetic(text, locale) for text in dict.fromkeys((_formula(step), step.substitution))]
    if step.root:
        yield joined("      ", _("{value} solves {equation}", value=_stated(step), equation=forms[0]))
    else:
        result = locale.plain(Amount(step.printed, step.unit))
        yield "      " + " = ".join(dict.fromkeys([step.symbol, *forms, result]))
    if sources(step):
        yield "      ← " + ", ".join(sources(step))


def _input(input: Input) -> Words:
    origin = joined(" ← ", input.source) if input.source else joined(" (", _("default"), ")") if input.default else ""
    return joined("  ", _about(input.id, input.group, input.description), "  ", _stated(input), origin)


def _signed(value: float, unit_text: str) -> Words:
    return joined("+" if value > 0 else "", Amount(digits.significant(value, _DIGITS), unit_text))


def _effect(slope: float, move: float, result: Input | Step) -> Words:
    change = _signed(slope * move, result.unit)
    if not (slope and result.value):
        return change
    return joined(change, " (", _signed(100 * slope * move / abs(result.value), "%"), ")")


def _influence(each: Influence, result: Input | Step, locale: Locale) -> Words:
    """A zero has no percentage, so it moves by one of its units."""
    move = abs(each.input.value) / 100 or 1.0
    by = Amount("1", "%" if each.input.value else each.input.unit)
    sides = [("+", 1, each.rising)]
    if each.derivative is None:
        sides.append(("-", -1, each.falling))
    effects = [
        joined(mark, by, " → ", _("no derivative") if slope is None else _effect(slope, sign * move, result))
        for mark, sign, slope in sides
    ]
    if isinstance(each.corner, Premise):
        condition = _arithmetic(_formula(each.corner), locale)
        effects.append(_("the note's choice of steps turns on {condition}", condition=condition))
    elif each.corner:
        effects.append(_("a corner or a limit in {step}", step=each.corner.id))
    return joined(*effects, separator="; ")


def _influences(listed: list[Influence], result: Input | Step, locale: Locale) -> Iterator[Words]:
    names = [f"{each.input.id} = {locale.plain(Amount(each.input.printed, each.input.unit))}" for each in listed]
    width = max(map(len, names))
    for name, each in zip(names, listed, strict=True):
        yield joined("  ", name.ljust(width), "  ", _influence(each, result, locale))


def _holds_while(step: Step, locale: Locale) -> Words:
    if step.kind == "lookup":
        rows = (Amount(each.printed, each.unit) for each in step.operands if each.name in ("x_1", "x_2"))
        return _("the same rows of the table apply ({rows})", rows=joined(*rows, separator=" … "))
    symbols = {
        each.condition: notation.with_symbols(parse(each.condition).tree, step.operands) for each in step.decisions
    }
    kept: list[Words] = [
        _("{condition} stays true", condition=text) if each.holds else _("{condition} stays false", condition=text)
        for each in step.decisions
        for text in [_arithmetic(notation.plain(symbols[each.condition]), locale)]
    ]
    if re.search(r"\b(min|max)\s*\(", step.formula):
        kept.append(_("the same term of min or max governs"))
    if re.search(r"\b(floor|ceil)\s*\(", step.formula):
        kept.append(_("the rounding gives the same whole number"))
    return joined(*kept, separator="; ") if kept else _("the same branch applies")


def _sensitivity(trace: Trace, locale: Locale) -> Iterator[Words]:
    influences = trace.sensitivity.influences
    if trace.searched:
        yield _(
            "Found by a search, and held fixed in any rates below: {names}. To see an input's whole effect, "
            "change it and use 'calcdoc diff'.",
            names=", ".join(trace.searched),
        )
    if moving := [each for each in influences if each.input.value]:
        yield _("What moves {name} most, at the present rates:", name=trace.result.id)
        yield from _influences(moving, trace.result, locale)
    if zeros := [each for each in influences if not each.input.value]:
        yield _("Inputs that are zero, through the steps above only:")
        yield from _influences(zeros, trace.result, locale)
    if trace.absent_zeros:
        yield _("Zero, and in none of these steps: {names}.", names=", ".join(trace.absent_zeros))
    if trace.zeros:
        yield _(
            "A zero may have left terms out of the note. To see its whole effect, change it and use 'calcdoc diff'."
        )
    if influences:
        yield _("The rates hold for small changes that leave the note with the same steps.")
    for step in trace.sensitivity.piecewise:
        yield joined("  ", _("In {step}, only while {condition}.", step=step.id, condition=_holds_while(step, locale)))


def _cell(study: Study, cell: StudyCell) -> Iterator[Words]:
    yield joined(cell.id, " = ", Amount(cell.printed, cell.unit))
    name = f"{study.of}.{cell.result.name}"
    yield _("This is a cell of the study '{study}': the result {name}, in a run with", study=study.id, name=name)
    for variable, chosen in zip(study.variables, cell.case.levels, strict=False):
        for level in (each for each in variable.levels if each.name == chosen):
            yield from (joined("  ", key, " = ", shown) for key, shown in ((variable.key, level.shown), *level.inputs))
    yield from (joined(_("Not satisfied"), ": ", study.remarks[each]) for each in cell.case.failed)
    yield from (_("Warning: {text}", text=study.remarks[each]) for each in cell.case.warnings)
    yield _(
        "The record has no steps for it. To see them, give '{id}' these inputs and trace {name}.",
        id=study.of,
        name=name,
    )


def lines(trace: Trace, locale: Locale) -> Iterator[Words]:
    if trace.cell:
        yield from _cell(*trace.cell)
        return
    if check := trace.check:
        yield _about(check.id, check.situation, check.description)
        working = [_arithmetic(text, locale) for text in (_formula(check), check.substitution)]
        yield joined("  ", working[0], ":  ", working[1], "  ", _("pass") if check.passed else _("FAIL"))
    else:
        yield joined(trace.result.id, " = ", Amount(trace.result.printed, trace.result.unit))
    if steps := [each for each in reversed(trace.chain) if isinstance(each, Step)]:
        yield from ("", _("Steps, from the result down:"))
        yield from (line for step in steps for line in _step(step, locale))
    if inputs := [each for each in trace.chain if isinstance(each, Input)]:
        yield from ("", _("Inputs behind it:"))
        yield from map(_input, inputs)
    if trace.chain != (trace.result,):
        yield ""
        yield from _sensitivity(trace, locale)


def data(trace: Trace, locale: Locale) -> dict[str, Any]:
    """Derivatives are in the result's unit for each unit of the input. `elasticity` is per cent for one per cent."""
    result = trace.result

    def value(item: Input | Step) -> dict[str, Any]:
        named = {"id": item.id, "symbol": item.symbol, "description": locale.plain(item.description)}
        found = {**named, "value": item.value, "unit": item.unit, "sources": sources(item)}
        if isinstance(item, Input):
            return found
        return found | {"kind": item.kind, "formula": _formula(item), "substitution": item.substitution}

    def influence(each: Influence) -> dict[str, Any]:
        is_relative = result.value and each.input.value
        slope = each.derivative
        return {
            "input": each.input.id,
            "derivative": slope,
            "elasticity": slope * each.input.value / result.value if slope is not None and is_relative else None,
            "rising": each.rising,
            "falling": each.falling,
            "corner": _formula(each.corner) if isinstance(each.corner, Premise) else each.corner and each.corner.id,
        }

    return {
        "result": value(result),
        "check": {"id": trace.check.id, "passed": trace.check.passed} if trace.check else None,
        "steps": [value(each) for each in reversed(trace.chain) if isinstance(each, Step)],
        "inputs": [value(each) for each in trace.chain if isinstance(each, Input) and not trace.cell],
        "influences": list(map(influence, trace.sensitivity.influences)),
        "holds_while": [
            {"step": step.id, "condition": locale.plain(_holds_while(step, locale))}
            for step in trace.sensitivity.piecewise
        ],
        "held_fixed": trace.searched,
        "absent_zeros": trace.absent_zeros,
        "study": trace.cell and {"id": trace.cell[0].id, "of": trace.cell[0].of, "case": trace.cell[1].case.id},
    }
