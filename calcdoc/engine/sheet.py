"""The sheet that a calculation writes on, line by line."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache, partial

from calcdoc.engine import evaluation, notation, parser, printing, solving, tree, units
from calcdoc.engine.describing import Describing
from calcdoc.engine.digits import DEFAULT_DIGITS, given_digits, significant
from calcdoc.engine.display import notebook_html
from calcdoc.engine.errors import CalcError, excerpt
from calcdoc.engine.expression import Expression, parse
from calcdoc.engine.formula import Formula, Value, blank_value, constant, valid_symbol
from calcdoc.engine.ledger import Ledger, assemble
from calcdoc.engine.record import (
    Citation,
    Input,
    Placed,
    ProjectInfo,
    Record,
)
from calcdoc.engine.shortcut import Routine, routine, routine_of
from calcdoc.engine.tabulating import Tabulating
from calcdoc.engine.text import Maths, Words, _


class Sheet(Describing, Tabulating):
    """One calculation. Each method computes at once, and adds its line to the note.

    A formula finds its operands by symbol, among the values already on the sheet; keyword arguments bind
    others. A value's result name is its symbol, unless `name` gives another.
    """

    def __init__(self, id: str = "sheet", title: Words = "", *, kind: str = "sheet") -> None:
        super().__init__(Ledger(id, kind, title))

    def record(self, project: ProjectInfo | None = None) -> Record:
        """The record of this calculation alone."""
        return assemble([self.ledger], project or ProjectInfo(title=str(self.ledger.title)))

    def _repr_html_(self) -> str:
        return notebook_html(self.record())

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
        digits: int | None = None,
        decimals: int | None = None,
    ) -> Value:
        """Declare a given number. `key`, `given` and `source` say where it came from and how it was typed."""
        symbol = valid_symbol(symbol)
        if not math.isfinite(value):
            raise CalcError(_("{name} must be a finite number.", name=symbol))
        shown = given_digits(value) if digits is None else digits
        blank = _blank(self._prefix, name, symbol, shown, decimals)
        new = blank.holding(float(value) + 0.0, units.unit(unit).text, None)
        entry = Input(
            new.id, symbol, description, new.value, new.unit, new.printed, key, given, source, default, group, cite
        )
        defined = self._define(new, (), entry)
        self.ledger.body.append(Placed("input", new.id))
        return defined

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
        working, blank, is_doubtful = _prepared(self._prefix, name, definition, unit, digits, decimals)
        if is_doubtful:
            self._refuse_ambiguous_units(working.formula.expression, operands)
        return self._place(self._work(working, self._bind(working.names, operands), blank, description, cite))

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
        description = formula.description if description is None else description
        working = routine_of(formula)
        blank = _blank(self._prefix, name, symbol or working.symbol, digits, decimals)
        values = self._bind(working.names, operands)
        return self._place(self._work(working, values, blank, description, formula.citation))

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
        return self._place(self._define(result, values.values(), partial(printing.lookup, formula, values, result)))

    def solve(
        self,
        symbol: str,
        equation: str,
        between: tuple[float, float] | None = None,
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
        """Find the one value of `symbol` for which `left == right`, between two bounds in `unit`.

        A closed form is printed where sympy finds one. It needs no bounds if it is the only real root.
        """
        symbol = valid_symbol(symbol)
        expression, id = parse(equation), self._id(name or symbol)
        if _relation(expression.tree) != "==" or symbol not in expression.names:
            raise CalcError(_("Expected an equation in {name}, found '{text}'.", name=symbol, text=excerpt(equation)))
        self._refuse_ambiguous_units(equation, [symbol, *operands])
        blank = Value(id, symbol, 0.0, units.unit(unit).text, digits, decimals)
        values = self._bind(expression.names, {**operands, symbol: constant(0.0)})
        del values[symbol]
        with evaluation.explained(id, description, values):
            result, entry = solving.solved(equation, values, blank, between, description, cite)
        return self._place(self._define(result, values.values(), entry))

    def searched(
        self, symbol: str, value: float, unit: str, description: Words, *, name: str | None = None, digits: int = 6
    ) -> Value:
        """Enter what a search found, rounded to so many digits. The steps after it work that case in full."""
        formula = Formula(
            f"{symbol} = {significant(float(significant(value, digits)), digits)} {unit}", unit, description
        )
        found = parse(formula.expression).evaluate({}, unit)
        result = Value(self._id(name or formula.symbol), formula.symbol, *found, digits)
        return self._place(
            self._define(result, (), lambda: replace(printing.step(formula, {}, result), kind="searched"))
        )

    def consult(self, values: Iterable[Value]) -> None:
        """Say that a search reads these values, so that they count as used although no step may cite them."""
        self.ledger.sources[f"search {len(self.ledger.sources)}"] = list(values)

    def export(self, name: str, value: Value) -> None:
        """Give a value a further result name. The note prints nothing for it."""
        blank = blank_value(self._id(name), value.symbol or "x", value.digits)
        copy, unit = routine("y = x", value.unit).formula, units.unit(value.unit).text
        self._keep(copy, "", None, {"x": value}, blank, value.value + 0.0, unit, False)

    def omit(self, name: str, reason: Words) -> None:
        """Say why a result, or all those of a scope, does not exist. A study prints a dash with this reason."""
        self.ledger.omitted[self._id(name)] = reason

    def holds(self, condition: str, /, **operands: Value) -> bool:
        """Test a condition that decides which steps to write. The record keeps it, so a checker's tools know it too."""
        premise = parse(condition)
        values = self._bind(premise.names, operands)
        outcome = premise.holds(values)
        self.ledger.sources[f"premise {len(self.ledger.premises)}"] = values.values()
        self.ledger.premises.append(partial(printing.premise, self._prefix, condition, values, outcome))
        return outcome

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
        self._refuse_ambiguous_units(condition, operands)
        id = self._id(name or self._check_name(comparison.names))
        if id in self.ledger.verdicts:
            raise CalcError(_("'{name}' is defined twice.", name=id))
        values = self._bind(comparison.names, operands)
        left, relation, right = printing.sides(comparison)
        demand, capacity = (left, right) if "<" in relation else (right, left)
        with evaluation.explained(id, description, values):
            passed, unit = comparison.holds(values), comparison.unit(values).text
            measurable = demand.evaluate(values, unit).value >= 0 and capacity.evaluate(values, unit).value > 0
        utilisation = None
        if measurable:
            ratio, blank = _utilisation(demand, capacity, unit), blank_value(f"{id}_utilisation", "U")
            utilisation = self._work(ratio, values, blank, _("Utilisation"), named=False)
        self.ledger.verdicts[id] = passed
        self.ledger.check_titles[id] = self._situation, description or Maths(condition)
        self.ledger.sources[f"check {id}"] = values.values()
        self.ledger.checks.append(
            partial(printing.check, id, condition, values, utilisation, description, self._situation, cite)
        )
        self.ledger.body.append(Placed("check", id))
        return passed

    def _check_name(self, operands: Sequence[str]) -> str:
        """Named after what it compares, so that the name survives a change of position."""
        name = "_".join(["check", *operands[:3]])
        repeats = (name if count == 1 else f"{name}_{count}" for count in range(1, len(self.ledger.verdicts) + 2))
        return next(each for each in repeats if self._id(each) not in self.ledger.verdicts)

    def _place(self, value: Value) -> Value:
        if not self.ledger.is_unprinted:
            self.ledger.body.append(Placed("step", value.id))
        return value


def _as_value(entry: Value | float, unit: str) -> Value:
    return entry if isinstance(entry, Value) else constant(entry, unit)


def _relation(node: tree.Node) -> str | None:
    """The relation of a comparison of exactly two values."""
    return str(node.args[1].name) if isinstance(node, tree.Comparison) and len(node.args) == 3 else None


@lru_cache(maxsize=16384)
def _prepared(
    prefix: str, name: str | None, definition: str, unit: str | None, digits: int, decimals: int | None
) -> tuple[Routine, Value, bool]:
    """A step before it has operands, and whether a unit in it could also be read as the name of a value."""
    working = routine(definition, unit)
    blank = _blank(prefix, name, working.symbol, digits, decimals)
    return working, blank, bool(parser.compound_units(working.formula.expression))


@lru_cache(maxsize=16384)
def _blank(prefix: str, name: str | None, symbol: str, digits: int, decimals: int | None) -> Value:
    symbol = valid_symbol(symbol)
    return Value(f"{prefix}.{name or symbol}", symbol, 0.0, "", digits, decimals)


@lru_cache(maxsize=8192)
def _utilisation(demand: Expression, capacity: Expression, unit: str) -> Routine:
    sides = (notation.plain(notation.with_symbols(side.tree)) for side in (demand, capacity))
    return routine("U = ({})/({})".format(*(_with_unit(side, unit) for side in sides)), "")


def _with_unit(side: str, unit: str) -> str:
    """A bare 0 fits any unit in a comparison, but not in a quotient."""
    return f"0 [{unit}]" if side.strip("0.") == "" and unit else side
