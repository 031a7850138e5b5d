"""Reads `report`: what each result is called and measured in, and how it is taken from a case."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from calcdoc.calculations.study.inputs import Report
from calcdoc.engine import units
from calcdoc.engine.errors import CalcError, excerpt, suggestion
from calcdoc.engine.formula import Value, valid_symbol
from calcdoc.engine.ledger import Ledger
from calcdoc.engine.names import canonical
from calcdoc.engine.record import Step
from calcdoc.engine.study import Reported
from calcdoc.engine.text import Maths, Words, _, joined

_UTILISATION = "_utilisation"


@dataclass(frozen=True, slots=True)
class Column:
    """A result as the note shows it. `quantity` says what it is, and `situation` where: a method or a load case.

    It `is_borrowed` if the result is only a further name for another value.
    """

    reported: Reported
    quantity: Words
    situation: Words
    asked: Report
    is_borrowed: bool = False

    @property
    def title(self) -> Words:
        return Maths(self.reported.symbol) if self.reported.symbol else self.quantity


def check_title(ledger: Ledger, id: str) -> Words:
    situation, description = ledger.check_titles[id]
    return joined(situation, ": ", description) if situation else description


class Wanted:
    """A result that was asked for. The first ledger that has it describes it, and need not be the worked one."""

    def __init__(self, number: int, asked: Report, worked: Ledger) -> None:
        self.number, self.asked, self.worked = number, asked, worked
        self.ids = [f"{worked.id}.{name}" for name in dict.fromkeys((asked.result, canonical(asked.result)))]
        self.unit = units.unit(asked.unit).text
        self.symbol = valid_symbol(asked.symbol) if asked.symbol else ""
        self.column: Column | None = None
        self.is_omitted = False
        self.take(worked)

    def take(self, ledger: Ledger) -> float | Words:
        """The value in a case, or the reason why it has none."""
        for id in self.ids:
            if value := ledger.values.get(id):
                self.column = self.column or self._of_value(ledger, value)
                unit = self.column.reported.unit
                return value.value if value.unit == unit else value.to(unit)
            if id in ledger.verdicts:
                self.column = self.column or self._of_check(ledger, id)
                return float(ledger.verdicts[id])
        for prefix, reason in ledger.omitted.items():
            if self.ids[0].startswith(prefix + ".") or self.ids[0] == prefix:
                self.is_omitted = True
                return reason
        return _("The calculation does not give this result in this case.")

    def _of_value(self, ledger: Ledger, value: Value) -> Column:
        check, unit = value.id.removesuffix(_UTILISATION), self.unit or value.unit
        if check != value.id and check in ledger.verdicts:
            return self._column(ledger, "", joined(ledger.check_titles[check][1], ", ", _("utilisation")), unit)
        origin, description = _origin(ledger, value)
        symbol = origin.symbol if origin else canonical(self.asked.result.rpartition(".")[2])
        return replace(self._column(ledger, symbol, description, unit), is_borrowed=origin is not value)

    def _of_check(self, ledger: Ledger, id: str) -> Column:
        if self.asked.unit or self.asked.decimals is not None:
            raise CalcError(_("A verdict has no unit and no decimals."))
        return self._column(ledger, "", ledger.check_titles[id][1], "", is_verdict=True)

    def _column(self, ledger: Ledger, symbol: str, quantity: Words, unit: str, *, is_verdict: bool = False) -> Column:
        scopes = [prefix for prefix in ledger.situations if self.ids[0].startswith(prefix + ".")]
        situation = ledger.situations[max(scopes, key=len)] if scopes else ""
        reported = Reported(self.asked.result, self.symbol or symbol, _within(situation, quantity), unit, is_verdict)
        return Column(reported, quantity, situation, self.asked)

    def settled(self) -> Column:
        """Once every case has run. A result of a method that never applies is a column of dashes."""
        if self.column:
            return self.column
        name = self.asked.result
        if self.is_omitted:
            return replace(
                self._column(self.worked, canonical(name.rpartition(".")[2]), "", self.unit), is_borrowed=True
            )
        known = [id.partition(".")[2] for id in (*self.worked.values, *self.worked.verdicts)]
        raise CalcError(_("There is no result '{name}'.{hint}", name=excerpt(name), hint=suggestion(name, known)))


def _within(situation: Words, quantity: Words) -> Words:
    return joined(situation, ": ", quantity) if situation and quantity else situation or quantity


def _origin(ledger: Ledger, value: Value) -> tuple[Value | None, Words]:
    """A value and its description; for one that is only a further name, those of what it names. None for a constant."""
    entry = value.entry() if callable(value.entry) else value.entry
    if not isinstance(entry, Step) or entry.description or entry.formula != "x":
        return value, entry.description if entry else ""
    source = ledger.values.get(entry.operands[0].source)
    return _origin(ledger, source) if source else (None, "")


def harmonised(columns: Sequence[Column]) -> list[Column]:
    """Methods reach a result of one name by their own symbols. Side by side, it is called as most of them call it."""

    def kind(column: Column) -> str:
        return column.reported.name.rpartition(".")[2]

    def renamed(column: Column) -> Column:
        alike = [each for each in columns if kind(each) == kind(column) and each.quantity]
        if not (column.is_borrowed and alike):
            return column
        worked = [each for each in alike if not each.is_borrowed] or alike
        symbol, quantity = Counter((each.reported.symbol, each.quantity) for each in worked).most_common(1)[0][0]
        symbol = column.reported.symbol if column.asked.symbol else symbol
        reported = replace(column.reported, symbol=symbol, description=_within(column.situation, quantity))
        return replace(column, reported=reported, quantity=quantity)

    return list(map(renamed, columns))


def names(columns: Sequence[Column]) -> list[Words]:
    """The shortest labels that tell these results apart: what differs among them, or else their names."""
    is_one_quantity = len({each.title for each in columns}) == 1
    is_one_situation = len({each.situation for each in columns}) == 1

    def label(column: Column) -> Words:
        if column.asked.label or is_one_situation or not column.situation:
            return column.asked.label or column.title
        return column.situation if is_one_quantity else joined(column.situation, ": ", column.title)

    labels = list(map(label, columns))
    return [
        each if labels.count(each) == 1 else column.asked.result for each, column in zip(labels, columns, strict=True)
    ]
