"""Decides whether two numbers differ, and prints two that do so that the difference shows."""

from __future__ import annotations

from collections.abc import Iterable
from decimal import Decimal
from typing import Protocol

from calcdoc.engine import digits
from calcdoc.engine.expression import Measured
from calcdoc.engine.text import Amount
from calcdoc.engine.units import convert, unit

# A change of unit leaves a few units in the 16th digit. A chain of steps can magnify that.
CONVERSION_RESIDUE = 1e-14
CHAIN_RESIDUE = 1e-10
_MOST_EXTRA_DIGITS = 20


class Printed(Measured, Protocol):
    @property
    def printed(self) -> str: ...


def _base(number: Measured) -> float:
    return number.value * unit(number.unit).size


def are_of_a_kind(first: Measured, second: Measured) -> bool:
    return unit(first.unit).dimension == unit(second.unit).dimension


def same(old: Measured, new: Measured, residue: float = CONVERSION_RESIDUE, terms: Iterable[Measured] = ()) -> bool:
    """Whether two numbers are one quantity. Where `terms` have cancelled, the residue goes with their size."""
    size = max(abs(_base(each)) for each in (old, new, *terms) if are_of_a_kind(each, new) or each is old)
    return are_of_a_kind(old, new) and abs(_base(old) - _base(new)) <= residue * size


def side_by_side(old: Printed, new: Printed) -> tuple[Amount, Amount]:
    """Both in the new unit; if they differ, with enough digits that the difference is not one of rounding."""
    if not are_of_a_kind(old, new):
        return Amount(old.printed, old.unit), Amount(new.printed, new.unit)
    if same(old, new):
        return Amount(new.printed, new.unit), Amount(new.printed, new.unit)
    before = convert(old.value, unit(old.unit), unit(new.unit))
    count = max(digits.given_digits(before), len(Decimal(old.printed).as_tuple().digits))
    own = old.printed if before == old.value else digits.significant(before, count)
    first, second = _told_apart(before, own, new.value, new.printed)
    return Amount(first, new.unit), Amount(second, new.unit)


def _told_apart(old: float, old_printed: str, new: float, new_printed: str) -> tuple[str, str]:
    """The usual forms, unless they agree as far as the shorter goes, as 1.25 does with 1.253."""
    coarser = max(digits.place(old_printed), digits.place(new_printed))
    are_exact = digits.is_exact(old_printed, old) and digits.is_exact(new_printed, new)
    suffice = are_exact or _differ(digits.rounded(old, coarser), digits.rounded(new, coarser))
    if suffice and _are_in_order(old_printed, new_printed, old < new):
        return old_printed, new_printed
    start = min(coarser, digits.last_place(max(old, new, key=abs)))
    finer = range(start, start - _MOST_EXTRA_DIGITS, -1)
    places = (last for last in finer if _differ(digits.rounded(old, last), digits.rounded(new, last)))
    # Neither loses a digit: a check may need it to show its verdict.
    old_last, new_last = digits.place(old_printed), digits.place(new_printed)
    pairs = ((digits.rounded(old, min(last, old_last)), digits.rounded(new, min(last, new_last))) for last in places)
    return next((pair for pair in pairs if _are_in_order(*pair, old < new)), (repr(old), repr(new)))


def _are_in_order(first: str, second: str, rises: bool) -> bool:
    return _differ(first, second) and (float(first) < float(second)) == rises


def _differ(first: str, second: str) -> bool:
    return float(first) != float(second)
