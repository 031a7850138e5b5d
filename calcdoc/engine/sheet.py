"""The sheet that a calculation writes on, line by line."""

from __future__ import annotations

import copy
import math
from collections import ChainMap
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial

from calcdoc.engine import evaluation, notation, printing, solving, tables, tree, units
from calcdoc.engine.digits import DEFAULT_DIGITS, given_digits
from calcdoc.engine.errors import CalcError, excerpt, suggestion
from calcdoc.engine.expression import parse
from calcdoc.engine.figure import Panel
from calcdoc.engine.formula import Formula, Value, constant, valid_symbol
from calcdoc.engine.ledger import Ledger, assemble
from calcdoc.engine.names import canonical
from calcdoc.engine.record import (
    Assumption,
    Citation,
    Figure,
    Heading,
    Input,
    Paragraph,
    Placed,
    ProjectInfo,
    Record,
    Setting,
    Step,
)
from calcdoc.engine.tables import Column, Row
from calcdoc.engine.text import Words, _, joined


class Sheet:
    """One calculation. Each method computes at once, and adds its line to the note.

    A formula finds its operands by symbol, among the values already on the sheet; keyword arguments bind
    others. A value's result name is its symbol, unless `name` gives another.
    """

    def __init__(self, id: str = "sheet", title: Words = "", *, kind: str = "sheet") -> None:
        self.ledger = Ledger(id, kind, title)
        self._prefix = id
        self._situation: Words = ""
        self._symbols: ChainMap[str, Value] = ChainMap()

    def scope(self, name: str, situation: Words = "") -> Sheet:
        """A part of this sheet, such as a load case, whose results are named `<name>.<result>`.

        It sees the values outside it, and may define their symbols anew. `situation` labels its checks.
        """
        inner = copy.copy(self)
        inner._prefix = f"{self._prefix}.{name}"
        inner._situation = situation or self._situation
        inner._symbols = self._symbols.new_child()
        return inner

    def beside(self, name: str, situation: Words = "") -> Sheet:
        """A scope that sees this one's values, but is named as its neighbour and not as its part."""
        inner = self.scope(name, situation)
        inner._prefix = f"{self._prefix.rpartition('.')[0] or self._prefix}.{name}"
        return inner

    def __getitem__(self, symbol: str) -> Value:
        found = self._symbols.get(canonical(symbol))
        if found is None:
            raise CalcError(_("'{name}' is not defined.{hint}", name=symbol, hint=suggestion(symbol, self._symbols)))
        return found

    def __contains__(self, symbol: object) -> bool:
        return isinstance(symbol, str) and canonical(symbol) in self._symbols

    def record(self, project: ProjectInfo | None = None) -> Record:
        """The record of this calculation alone."""
        return assemble([self.ledger], project or ProjectInfo(title=str(self.ledger.title)))

    # Words and figures

    def heading(self, text: Words, level: int = 1) -> None:
        self.ledger.body.append(Heading(text, level))

    def paragraph(self, text: Words) -> None:
        self.ledger.body.append(Paragraph(text))

    def assume(self, text: Words, *, setting: Setting | None = None, cite: Citation | None = None) -> None:
        """Add a line to "Basis and assumptions"; with the choice that it follows from, if there is one."""
        if setting and setting not in self.ledger.settings:
            self.ledger.settings.append(setting)
        assumption = Assumption(text, setting.id if setting else "", cite)
        if assumption not in self.ledger.assumptions:
            self.ledger.assumptions.append(assumption)

    def warn(self, text: Words) -> None:
        """Add a warning to the summary."""
        located = joined(self._situation, ": ", text) if self._situation else text
        if located not in self.ledger.warnings:
            self.ledger.warnings.append(located)

    def figure(
        self,
        name: str,
        caption: Words,
        draw: Callable[[], Sequence[Panel]],
        *,
        height: float = 90,
        overview: bool = False,
    ) -> None:
        """Add a drawing, at most `height` mm high. The `overview` goes in the summary instead."""
        id = self._id(name)
        self.ledger.figures.append(lambda: Figure(id, caption, tuple(draw()), height))
        if overview:
            self.ledger.overview = id
        else:
            self.ledger.body.append(Placed("figure", id))

    # Values

    def input(
        self,
        symbol: str,
        value: float,
        unit: str = "",
        description: Words = "",
        *,
        name: str | None = None,
        cite: Citation | None = None,
        default: bool = False,
        group: Words = "",
        key: str = "",
        given: str = "",
        source: str = "",
    ) -> Value:
        """Declare a given number. `key`, `given` and `source` say where it came from and how it was typed."""
        symbol = valid_symbol(symbol)
        if not math.isfinite(value):
            raise CalcError(_("{name} must be a finite number.", name=symbol))
        new = Value(self._id(name or symbol), symbol, float(value) + 0.0, units.unit(unit).text, given_digits(value))
        self._define(new, ())
        self.ledger.inputs.append(
            Input(
                new.id,
                symbol,
                description,
                new.value,
                new.unit,
                new.printed,
                key,
                given,
                source,
                default,
                group,
                cite,
            )
        )
        self.ledger.body.append(Placed("input", new.id))
        return new

    def step(
        self,
        definition: str,
        unit: str | None = None,
        description: Words = "",
        /,
        *,
        name: str | None = None,
        cite: Citation | None = None,
        digits: int = DEFAULT_DIGITS,
        decimals: int | None = None,
        **operands: Value,
    ) -> Value:
        """Work `symbol = formula`. With no unit declared, the result takes the plainest that fits."""
        formula = Formula(definition, unit, description, cite)
        evaluation.refuse_ambiguous_units(formula.expression, self)
        return self.apply(formula, None, None, name=name, digits=digits, decimals=decimals, **operands)

    def apply(
        self,
        formula: Formula,
        symbol: str | None = None,
        description: Words | None = None,
        /,
        *,
        name: str | None = None,
        digits: int = DEFAULT_DIGITS,
        decimals: int | None = None,
        **operands: Value,
    ) -> Value:
        """Work a cited formula, if need be under another symbol and description."""
        formula = formula if description is None else replace(formula, description=description)
        symbol = valid_symbol(symbol) if symbol else formula.symbol
        blank = Value(self._id(name or symbol), symbol, 0.0, "", digits, decimals)
        values = self._bind((formula.expression, *formula.valid), operands)
        return self._place(self._work(formula, values, blank))

    def lookup(
        self,
        symbol: str,
        x: Value,
        points: Sequence[tuple[Value | float, Value | float]],
        unit: str = "",
        description: Words = "",
        *,
        hold_ends: bool = False,
        name: str | None = None,
        cite: Citation | None = None,
        digits: int = DEFAULT_DIGITS,
        decimals: int | None = None,
    ) -> Value:
        """Interpolate in a table of (x, y) rows. Plain numbers are in the units of `x` and of the result."""
        symbol = valid_symbol(symbol)
        blank = Value(self._id(name or symbol), symbol, 0.0, "", digits, decimals)
        rows = [(_as_value(level, x.unit), _as_value(entry, unit)) for level, entry in points]
        with evaluation.explained(blank.id, description, {"x": x}):
            formula, used = evaluation.interpolation(x, rows, hold_ends)
            found = parse(formula.expression).evaluate(used, unit)
        formula = replace(formula, description=description, citation=cite)
        values = evaluation.with_row_symbols(used, x.symbol, symbol)
        result = replace(blank, value=found.value, unit=found.unit)
        self._define(result, values.values())
        self.ledger.steps.append(lambda: replace(printing.step(formula, values, result), kind="lookup"))
        return self._place(result)

    def solve(
        self,
        symbol: str,
        equation: str,
        between: tuple[float, float],
        unit: str = "",
        description: Words = "",
        /,
        *,
        name: str | None = None,
        cite: Citation | None = None,
        digits: int = DEFAULT_DIGITS,
        decimals: int | None = None,
        **operands: Value,
    ) -> Value:
        """Find the one value of `symbol`, between two bounds in `unit`, for which `left == right`."""
        symbol = valid_symbol(symbol)
        expression, id = parse(equation), self._id(name or symbol)
        if _relation(expression.tree) != "==" or symbol not in expression.names:
            raise CalcError(_("Expected an equation in {name}, found '{text}'.", name=symbol, text=excerpt(equation)))
        evaluation.refuse_ambiguous_units(equation, self)
        low, high = (constant(bound, units.unit(unit).text) for bound in sorted(between))
        values = self._bind([equation], {**operands, symbol: low})
        del values[symbol]
        with evaluation.explained(id, description, values):
            result = Value(id, symbol, solving.root(expression, symbol, values, low, high), low.unit, digits, decimals)
        self._define(result, values.values())
        self.ledger.steps.append(
            partial(solving.step, equation, values, result, (low.value, high.value), description, cite)
        )
        return self._place(result)

    def check(
        self,
        condition: str,
        description: Words = "",
        /,
        *,
        name: str | None = None,
        cite: Citation | None = None,
        **operands: Value,
    ) -> bool:
        """Require one inequality. Its utilisation becomes the result `<name>_utilisation`."""
        comparison = parse(condition)
        if _relation(comparison.tree) not in ("<", "<=", ">", ">="):
            raise CalcError(
                _("A check compares two values with <, <=, > or >=. Found '{text}'.", text=excerpt(condition))
            )
        evaluation.refuse_ambiguous_units(condition, self)
        id = self._id(name or self._check_name(comparison.names))
        if id in self.ledger.verdicts:
            raise CalcError(_("'{name}' is defined twice.", name=id))
        values = self._bind([condition], operands)
        left, relation, right = printing.sides(comparison)
        demand, capacity = (left, right) if "<" in relation else (right, left)
        with evaluation.explained(id, description, values):
            passed, unit = comparison.holds(values), comparison.unit(values).text
            measurable = demand.evaluate(values, unit).value >= 0 and capacity.evaluate(values, unit).value > 0
        utilisation = None
        if measurable:
            sides = (notation.plain(notation.with_symbols(side.tree)) for side in (demand, capacity))
            ratio = Formula("U = ({})/({})".format(*(_with_unit(side, unit) for side in sides)), "", _("Utilisation"))
            utilisation = self._work(ratio, values, Value(f"{id}_utilisation", "U", 0.0), named=False)
        self.ledger.verdicts[id] = passed
        self.ledger.sources[f"check {id}"] = tuple(value.id for value in values.values())
        self.ledger.checks.append(
            partial(printing.check, id, condition, values, utilisation, description, self._situation, cite)
        )
        self.ledger.body.append(Placed("check", id))
        return passed

    def table(
        self,
        name: str,
        caption: Words,
        columns: Sequence[Column],
        rows: Sequence[Row],
        *,
        heading: Words = "",
    ) -> list[Mapping[str, Value]]:
        """Add a table, and give each row's values. Computed cells are named `<name>.<row>.<column>`."""
        if len(rows) > tables.MAX_ROWS:
            raise CalcError(_("The table has too many rows: the limit is {limit}.", limit=tables.MAX_ROWS))
        id = self._id(name)
        columns = [replace(each, symbol=valid_symbol(each.symbol), unit=units.unit(each.unit).text) for each in columns]
        filled = [self._fill(f"{id}.{row.name}", columns, row) for row in rows]
        totals = {each.symbol: self._total(each, each.total, filled) for each in columns if each.total}
        self.ledger.sources[f"table {id}"] = tuple(value.id for row in filled for value in row.values.values())
        self.ledger.tables.append(partial(tables.record, id, caption, heading, columns, filled, totals))
        self.ledger.body.append(Placed("table", id))
        return [row.values for row in filled]

    # Internals

    def _id(self, name: str) -> str:
        return f"{self._prefix}.{name}"

    def _check_name(self, operands: Sequence[str]) -> str:
        """Named after what it compares, so that the name survives a change of position."""
        name = "_".join(["check", *operands[:3]])
        repeats = (name if count == 1 else f"{name}_{count}" for count in range(1, len(self.ledger.verdicts) + 2))
        return next(each for each in repeats if self._id(each) not in self.ledger.verdicts)

    def _bind(self, texts: Iterable[str], operands: Mapping[str, Value]) -> dict[str, Value]:
        given = {canonical(name): value for name, value in operands.items()}
        names = dict.fromkeys(name for text in texts for name in parse(text).names)
        for name in given.keys() - names.keys():
            raise CalcError(_("The formula has no operand '{name}'.{hint}", name=name, hint=suggestion(name, names)))
        return {name: given[name] if name in given else self[name] for name in names}

    def _define(self, value: Value, operands: Iterable[Value], *, named: bool = True) -> None:
        if value.id in self.ledger.values or (named and value.symbol in self._symbols.maps[0]):
            raise CalcError(_("'{name}' is defined twice.", name=value.symbol))
        self.ledger.values[value.id] = value
        self.ledger.sources[value.id] = tuple(operand.id for operand in operands)
        if named:
            self._symbols[value.symbol] = value

    def _work(self, formula: Formula, values: Mapping[str, Value], blank: Value, *, named: bool = True) -> Value:
        """Evaluate a formula into `blank`, which has the result's id, symbol and precision."""
        with evaluation.explained(blank.id, formula.description, values):
            operands = evaluation.prepared(formula, values)
            found = evaluation.result(formula, operands)
        result = replace(blank, value=found.value, unit=found.unit)
        self._define(result, values.values(), named=named)
        make: Callable[[], Step] = partial(printing.step, formula, operands, result)
        self.ledger.steps.append(make)
        return result

    def _place(self, value: Value) -> Value:
        self.ledger.body.append(Placed("step", value.id))
        return value

    def _fill(self, id: str, columns: Sequence[Column], row: Row) -> tables.FilledRow:
        filled = tables.FilledRow(row.label)
        cells = {canonical(symbol): cell for symbol, cell in row.cells.items()}
        symbols = {column.symbol for column in columns}
        for symbol in cells.keys() - symbols:
            raise CalcError(_("The table has no column '{name}'.{hint}", name=symbol, hint=suggestion(symbol, symbols)))
        for column in columns:
            cell = cells.get(column.symbol, column.formula or None)
            if isinstance(cell, Value):
                filled.values[column.symbol] = evaluation.in_unit(cell, column.unit)
            elif cell and all(name in filled.values for name in parse(cell).names if name in symbols):
                own = {name: replace(filled.values[name], symbol=name) for name in parse(cell).names if name in symbols}
                values = self._bind([cell], own)
                description = joined(*filter(None, (column.description, row.label)), separator=" – ")
                formula = Formula(f"{column.symbol} = {cell}", column.unit, description)
                blank = Value(f"{id}.{column.symbol}", column.symbol, 0.0)
                filled.values[column.symbol] = self._work(formula, values, blank, named=False)
                filled.formulas[column.symbol] = cell, values
        return filled

    def _total(self, column: Column, total: tables.Total, rows: Sequence[tables.FilledRow]) -> Value:
        terms = {
            f"x_{number}": replace(row.values[column.symbol], symbol=f"{column.symbol}_{number}")
            for number, row in enumerate(rows, 1)
            if column.symbol in row.values
        }
        formula = Formula(f"{total.symbol} = {' + '.join(terms) or 0}", column.unit, total.description)
        return self._work(formula, terms, Value(self._id(total.name or formula.symbol), formula.symbol, 0.0))


def _as_value(entry: Value | float, unit: str) -> Value:
    return entry if isinstance(entry, Value) else constant(entry, unit)


def _relation(node: tree.Node) -> str | None:
    """The relation of a comparison of exactly two values."""
    return str(node.args[1].name) if isinstance(node, tree.Comparison) and len(node.args) == 3 else None


def _with_unit(side: str, unit: str) -> str:
    """A bare 0 fits any unit in a comparison, but not in a quotient."""
    return f"0 [{unit}]" if side.strip("0.") == "" and unit else side
