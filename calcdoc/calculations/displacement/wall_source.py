"""The wall calculation that a displacement belongs to, and the values that are taken from it."""

from __future__ import annotations

from dataclasses import dataclass

from calcdoc.calculations.kinds import Misfits, Project
from calcdoc.calculations.retaining.design_inputs import WallInputs
from calcdoc.calculations.retaining.sliding_block import SCOPE
from calcdoc.engine.errors import CalcError
from calcdoc.engine.formula import Value
from calcdoc.engine.ledger import Ledger
from calcdoc.engine.record import Input
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Words, _


@dataclass(frozen=True, slots=True)
class Source:
    ledger: Ledger
    inputs: WallInputs

    def result(self, name: str) -> Value | None:
        return self.ledger.values.get(f"{self.ledger.id}.{name}")

    def of_block(self, symbol: str) -> Value | None:
        """The value as the wall's note prints it, where it does."""
        copy = self.result(f"{SCOPE}.{symbol}")
        return copy and next((each for each in self.ledger.sources[copy.id] if each.id), copy)

    def take(self, sheet: Sheet, symbol: str, label: Words, value: Value | None = None) -> Value | None:
        """Declare a value of the wall; by default, that of its block with this symbol."""
        if not (value := value or self.of_block(symbol)):
            return None
        return sheet.input(symbol, value.value, value.unit, label, group=_("From the wall"), source=value.id)


def find(sheet: Sheet, named: str, project: Project) -> Source | None:
    """The calculation that is named; or else the wall whose yield coefficient is on the sheet."""
    k_y = sheet.get("k_y")
    linked, _dot, result = (k_y.entry.source if k_y and isinstance(k_y.entry, Input) else "").partition(".")
    if not (id := named or (linked if result == "ky" else "")):
        return None
    try:
        subject = project.subject(id)
    except CalcError as error:
        if not named:
            return None
        raise Misfits((("wall", "calculation"), error.text)) from None
    if isinstance(subject.inputs, WallInputs) and subject.inputs.yield_coefficient:
        return Source(subject.ledger, subject.inputs)
    if named:
        text = _("'{id}' must be a cantilever, counterfort or gravity wall with yield_coefficient: true.", id=id)
        raise Misfits((("wall", "calculation"), text))
    return None
