"""Names on a sheet: where a formula finds its operands, and what its result is called."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import replace
from functools import partial
from itertools import repeat
from operator import contains
from typing import Self

from calcdoc.engine import evaluation, parser, printing
from calcdoc.engine.errors import CalcError, suggestion
from calcdoc.engine.formula import Formula, Value
from calcdoc.engine.ledger import Ledger
from calcdoc.engine.names import canonical
from calcdoc.engine.record import Citation, Input, Step
from calcdoc.engine.shortcut import Routine
from calcdoc.engine.text import Words, _

# Stands for a value that the sheet lacks: no other value has its entry.
_ABSENT = Value("", "", 0.0, entry=Input("", "", "", 0.0, "", ""))


class Undefined(CalcError):
    """A formula uses a name that has no value."""

    name: str


class Scope:
    """The values that can be used by symbol at one place in a calculation."""

    def __init__(self, ledger: Ledger) -> None:
        self.ledger = ledger
        self._prefix = ledger.id
        self._situation: Words = ""
        # This scope's own symbols, then those of each scope around it.
        self._symbols: tuple[dict[str, Value], ...] = ({},)

    def scope(self, name: str, situation: Words = "") -> Self:
        """A part of this sheet, such as a load case, whose results are named `<name>.<result>`.

        It sees the values outside it, and may define their symbols anew. `situation` labels its checks.
        """
        return self._inner(f"{self._prefix}.{name}", situation)

    def beside(self, name: str, situation: Words = "") -> Self:
        """A scope that sees this one's values, but is named as its neighbour and not as its part."""
        return self._inner(f"{self._prefix.rpartition('.')[0] or self._prefix}.{name}", situation)

    def _inner(self, prefix: str, situation: Words) -> Self:
        inner = object.__new__(type(self))
        vars(inner).update(vars(self))
        inner._prefix = prefix
        inner._situation = situation or self._situation
        inner._symbols = ({}, *self._symbols)
        if situation:
            self.ledger.situations.setdefault(prefix, situation)
        return inner

    def __getitem__(self, symbol: str) -> Value:
        name = canonical(symbol)
        for symbols in self._symbols:
            if name in symbols:
                return symbols[name]
        raise self._undefined(symbol)

    def _undefined(self, symbol: str) -> Undefined:
        known = (each for symbols in reversed(self._symbols) for each in symbols)
        error = Undefined(_("'{name}' is not defined.{hint}", name=symbol, hint=suggestion(symbol, known)))
        error.name = canonical(symbol)
        return error

    def __contains__(self, symbol: object) -> bool:
        return isinstance(symbol, str) and any(map(contains, self._symbols, repeat(canonical(symbol))))

    def get(self, symbol: str) -> Value | None:
        """The value of a symbol that may not be defined."""
        name = canonical(symbol)
        return next((symbols[name] for symbols in self._symbols if name in symbols), None)

    def alias(self, symbol: str, value: Value) -> None:
        """Let this scope's formulas reach a value by another name. It still prints as its own symbol."""
        self._claim(canonical(symbol), value)

    def _id(self, name: str) -> str:
        return f"{self._prefix}.{name}"

    def _refuse_ambiguous_units(self, text: str, operands: Iterable[str]) -> None:
        if parser.compound_units(text):
            parser.refuse_ambiguous_units(text, Also(self, operands))

    def _bind(self, names: tuple[str, ...], operands: Mapping[str, Value]) -> dict[str, Value]:
        """The value of each name: one of the `operands`, or else the nearest on the sheet."""
        given, values, ours = {}, {}, self.ledger.values
        for spelled, value in operands.items():
            name = spelled if spelled in names else canonical(spelled)
            if name not in names:
                raise CalcError(
                    _("The formula has no operand '{name}'.{hint}", name=name, hint=suggestion(name, names))
                )
            # A value from elsewhere would cite a step that this note does not have. A constant cites none.
            if not isinstance(value, Value) or (value.id and ours.get(value.id, _ABSENT).entry is not value.entry):
                raise CalcError(_("'{name}' must be a value from this sheet. Declare it as an input first.", name=name))
            given[name] = value
        nearest_first = (given, *self._symbols)
        for name in names:
            for symbols in nearest_first:
                if name in symbols:
                    values[name] = symbols[name]
                    break
            else:
                raise self._undefined(name)
        return values

    def _claim(self, symbol: str, value: Value) -> None:
        if symbol in self._symbols[0]:
            raise CalcError(_("'{name}' is defined twice.", name=symbol))
        self._symbols[0][symbol] = value

    def _define(
        self, value: Value, operands: Collection[Value], entry: Input | Callable[[], Step], *, named: bool = True
    ) -> Value:
        """Enter a value with its input, or with the maker of its step. A table's cell is not `named`."""
        value = self._enter(value.holding(value.value, value.unit, entry), operands, named)
        if isinstance(entry, Input):
            self.ledger.inputs.append(entry)
        else:
            self.ledger.steps.append(entry)
        return value

    def _enter(self, value: Value, operands: Collection[Value], named: bool) -> Value:
        ledger, id = self.ledger, value.id
        if id in ledger.values:
            raise CalcError(_("'{name}' is defined twice.", name=id.removeprefix(self._prefix + ".")))
        if named:
            self._claim(value.symbol, value)
        ledger.values[id] = value
        ledger.sources[id] = operands
        return value

    def _work(
        self,
        routine: Routine,
        values: Mapping[str, Value],
        blank: Value,
        description: Words = "",
        citation: Citation | None = None,
        named: bool = True,
    ) -> Value:
        """Evaluate a formula into `blank`, which has the result's id, symbol and precision."""
        found = routine.result(values)
        if found is None:
            with evaluation.explained(blank.id, description, values):
                found = evaluation.result(routine.formula, evaluation.prepared(routine.formula, values))
        return self._keep(routine.formula, description, citation, values, blank, found[0], found[1], named)

    def _keep(
        self,
        bare: Formula,
        description: Words,
        citation: Citation | None,
        values: Mapping[str, Value],
        blank: Value,
        number: float,
        unit: str,
        named: bool,
    ) -> Value:
        """Enter a worked step. It is printed only when a record is asked for."""
        entry = partial(_step, bare, description, citation, values, blank, number, unit)
        value = self._enter(blank.holding(number, unit, entry), values.values(), named)
        self.ledger.steps.append(entry)
        return value


def _step(
    bare: Formula,
    description: Words,
    citation: Citation | None,
    values: Mapping[str, Value],
    blank: Value,
    number: float,
    unit: str,
) -> Step:
    formula = replace(bare, description=description, citation=citation)
    return printing.step(formula, evaluation.prepared(formula, values), blank.holding(number, unit, None))


class Also:
    """A scope's names, and some more."""

    def __init__(self, scope: Scope, names: Iterable[str]) -> None:
        self._scope, self._names = scope, set(names)

    def __contains__(self, name: object) -> bool:
        return name in self._names or name in self._scope
