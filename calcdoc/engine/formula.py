"""A cited formula, written once, and the values that formulas work on."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from calcdoc.engine import digits, parser
from calcdoc.engine.display import notebook_html
from calcdoc.engine.errors import CalcError, excerpt
from calcdoc.engine.expression import Quantity
from calcdoc.engine.names import NAME, canonical
from calcdoc.engine.record import Citation, Input, Step
from calcdoc.engine.text import Amount, Maths, Text, Words, _, joined

MOST_DIGITS = 12
_DEFINITION = re.compile(rf"\s*({NAME})\s*=(?!=)(.*)", re.DOTALL)


@dataclass(frozen=True, slots=True)
class Value:
    """A named number on a sheet, at full precision. With no id, it is a constant from a table."""

    id: str
    symbol: str
    value: float
    unit: str = ""
    digits: int = digits.DEFAULT_DIGITS
    decimals: int | None = None
    entry: Input | Callable[[], Step] | None = field(default=None, compare=False, repr=False)

    def __post_init__(self) -> None:
        if not 1 <= self.digits <= MOST_DIGITS or not 0 <= (self.decimals or 0) <= MOST_DIGITS:
            raise CalcError(
                _("A value is printed with 1 to {limit} digits, or 0 to {limit} decimals.", limit=MOST_DIGITS)
            )

    def called(self, symbol: str) -> Value:
        """The same value, printed as another symbol."""
        return self.holding(self.value, self.unit, self.entry, symbol)

    def holding(self, number: float, unit: str, entry: Input | Callable[[], Step] | None, symbol: str = "") -> Value:
        """A value of this id and precision, with another number."""
        new: Any = _Unfrozen()
        new.id, new.digits, new.decimals = self.id, self.digits, self.decimals
        new.symbol, new.value = symbol or self.symbol, number
        new.unit, new.entry = unit, entry
        new.__class__ = Value
        return new  # type: ignore[no-any-return]

    def to(self, unit: str) -> float:
        """The number in another unit."""
        return Quantity(self.value, self.unit).to(unit)

    def _repr_html_(self) -> str | None:
        return notebook_html(self.entry() if callable(self.entry) else self.entry) if self.entry else None

    @property
    def last_place(self) -> int:
        return digits.last_place(self.value, self.digits) if self.decimals is None else -self.decimals

    @property
    def printed(self) -> str:
        return digits.rounded(self.value, self.last_place, trim=self.decimals is None)

    @property
    def amount(self) -> Amount:
        return Amount(self.printed, self.unit)

    @property
    def stated(self) -> Text:
        """`symbol = value unit`, for a label or a message."""
        return joined(Maths(self.symbol), " = ", self.amount)


class _Unfrozen:
    """A value while it is filled in. A frozen class takes five times as long to make, and every step makes one."""

    __slots__ = Value.__slots__


@lru_cache(maxsize=8192)
def blank_value(id: str, symbol: str, shown: int = digits.DEFAULT_DIGITS, decimals: int | None = None) -> Value:
    """A result's name and precision, before it is worked. Every case of a study asks for the same ones."""
    return Value(id, symbol, 0.0, "", shown, decimals)


@lru_cache(maxsize=1024, typed=True)
def constant(value: float, unit: str = "") -> Value:
    """A number from a published table."""
    return Value("", "", value, unit, digits.given_digits(value))


@lru_cache(maxsize=8192)
def valid_symbol(symbol: str) -> str:
    """The canonical spelling of a name that is about to be defined."""
    name = canonical(symbol)
    if not re.fullmatch(NAME, name) or name in (*parser.KEYWORDS, "pi") or len(name) > parser.MAX_WORD:
        raise CalcError(_("'{name}' cannot be the name of a value.", name=excerpt(symbol)))
    return name


@dataclass(frozen=True, slots=True)
class Formula:
    """A formula with its unit, description, citation and range.

    `definition` reads `symbol = expression`. `takes` gives the unit that each operand is usually in; any
    unit of the same kind is accepted. An `empirical` formula holds only in those units, so its operands are
    converted to them and used as plain numbers. `valid` lists the conditions of its range.
    """

    definition: str
    unit: str | None = None
    description: Words = ""
    citation: Citation | None = None
    takes: Mapping[str, str] = field(default_factory=dict)
    valid: Sequence[str] = ()
    empirical: bool = False

    @property
    def symbol(self) -> str:
        return valid_symbol(_parts(self.definition)[0])

    @property
    def expression(self) -> str:
        return _parts(self.definition)[1]

    def described(self, description: Words) -> Formula:
        return Formula(self.definition, self.unit, description, self.citation, self.takes, self.valid, self.empirical)


@lru_cache(maxsize=8192)
def _parts(definition: str) -> tuple[str, str]:
    parts = _DEFINITION.fullmatch(definition)
    if not parts:
        raise CalcError(_("Expected 'name = formula', found '{text}'.", text=excerpt(definition)))
    return parts[1], parts[2].strip()
