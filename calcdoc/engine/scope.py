"""Names on a sheet: where a formula finds its operands, and what its result is called."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import lru_cache, partial
from typing import Self

from calcdoc.engine import evaluation, printing, shortcut
from calcdoc.engine.errors import CalcError, suggestion
from calcdoc.engine.expression import parse
from calcdoc.engine.formula import Formula, Value
from calcdoc.engine.ledger import Ledger
from calcdoc.engine.names import canonical
from calcdoc.engine.record import Input, Step
from calcdoc.engine.text import Words, _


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
        known = (each for symbols in reversed(self._symbols) for each in symbols)
        error = Undefined(_("'{name}' is not defined.{hint}", name=symbol, hint=suggestion(symbol, known)))
        error.name = name
        raise error

    def __contains__(self, symbol: object) -> bool:
        return isinstance(symbol, str) and any(canonical(symbol) in symbols for symbols in self._symbols)

    def alias(self, symbol: str, value: Value) -> None:
        """Let this scope's formulas reach a value by another name. It still prints as its own symbol."""
        self._claim(canonical(symbol), value)

    def _id(self, name: str) -> str:
        return f"{self._prefix}.{name}"

    def _bind(self, texts: Iterable[str], operands: Mapping[str, Value]) -> dict[str, Value]:
        names = _names(*texts)
        if not operands:
            return {name: self[name] for name in names}
        given = {}
        for spelled, value in operands.items():
            given[name := canonical(spelled)] = value
            if name not in names:
                raise CalcError(
                    _("The formula has no operand '{name}'.{hint}", name=name, hint=suggestion(name, names))
                )
            if not self._is_ours(value):
                raise CalcError(_("'{name}' must be a value from this sheet. Declare it as an input first.", name=name))
        return {name: given[name] if name in given else self[name] for name in names}

    def _is_ours(self, value: object) -> bool:
        """A value from elsewhere would cite a step that this note does not have. A constant cites none."""
        if not isinstance(value, Value):
            return False
        own = self.ledger.values.get(value.id)
        return not value.id or (own is not None and own.entry is value.entry)

    def _claim(self, symbol: str, value: Value) -> None:
        if symbol in self._symbols[0]:
            raise CalcError(_("'{name}' is defined twice.", name=symbol))
        self._symbols[0][symbol] = value

    def _define(
        self, value: Value, operands: Iterable[Value], entry: Input | Callable[[], Step], *, named: bool = True
    ) -> Value:
        """Enter a value with its input, or with the maker of its step. A table's cell is not `named`."""
        if value.id in self.ledger.values:
            raise CalcError(_("'{name}' is defined twice.", name=value.id.removeprefix(self._prefix + ".")))
        if value.entry is not entry:
            value = Value(value.id, value.symbol, value.value, value.unit, value.digits, value.decimals, entry)
        if named:
            self._claim(value.symbol, value)
        self.ledger.values[value.id] = value
        self.ledger.sources[value.id] = tuple([operand.id for operand in operands])
        if isinstance(entry, Input):
            self.ledger.inputs.append(entry)
        else:
            self.ledger.steps.append(entry)
        return value

    def _work(self, formula: Formula, values: Mapping[str, Value], blank: Value, *, named: bool = True) -> Value:
        """Evaluate a formula into `blank`, which has the result's id, symbol and precision."""
        found = shortcut.result(formula, values)
        if found is None:
            with evaluation.explained(blank.id, formula.description, values):
                found = evaluation.result(formula, evaluation.prepared(formula, values))
        entry = partial(_step, formula, values, blank, found)
        value = Value(blank.id, blank.symbol, *found, blank.digits, blank.decimals, entry)
        return self._define(value, values.values(), entry, named=named)


def _step(formula: Formula, values: Mapping[str, Value], blank: Value, found: tuple[float, str]) -> Step:
    return printing.step(formula, evaluation.prepared(formula, values), replace(blank, value=found[0], unit=found[1]))


@lru_cache(maxsize=8192)
def _names(*texts: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(name for text in texts for name in parse(text).names))


class Also:
    """A scope's names, and some more."""

    def __init__(self, scope: Scope, names: Iterable[str]) -> None:
        self._scope, self._names = scope, set(names)

    def __contains__(self, name: object) -> bool:
        return name in self._names or name in self._scope
