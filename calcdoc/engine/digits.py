"""Numbers as printed: `153.3`, `-3`, `1.00e-6`. The renderer chooses the decimal mark and writes ×10⁻⁶.

A place is the power of ten of a digit: the last digit of 153.3 is in place -1.
"""

from __future__ import annotations

from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache

DEFAULT_DIGITS = 4
_TRUE_DIGITS = 14
_WIDE = Context(prec=700)
# The cases of a study declare mostly the same inputs.
_remembered = lru_cache(maxsize=4096, typed=True)


def _decimal(value: float) -> Decimal:
    """The value without the residue of binary fractions."""
    return Decimal(f"{value:.{_TRUE_DIGITS}g}")


def _is_scientific(number: Decimal) -> bool:
    return bool(number) and not -4 < number.adjusted() < 7


def place(printed: str) -> int:
    """The place of the last printed digit."""
    return int(Decimal(printed).as_tuple().exponent)


@_remembered
def last_place(value: float, digits: int = DEFAULT_DIGITS) -> int:
    """The place of the last of so many significant digits. Whole numbers are not rounded to tens."""
    number = _decimal(value)
    last = number.adjusted() - digits + 1
    return last if _is_scientific(number) else min(last, 0)


def is_exact(printed: str, value: float) -> bool:
    return Decimal(printed) == _decimal(value)


@_remembered
def rounded(value: float, last: int, *, trim: bool = True) -> str:
    """Print down to a place. `trim` drops the zeros after an exact value. A small value is never shown as 0."""
    if value == 0:
        return "0" if trim else f"{0:.{max(0, -last)}f}"
    number = _decimal(value)
    if number.adjusted() - last >= _TRUE_DIGITS and not (last >= -8 and number == Decimal(repr(value))):
        number, last = Decimal(repr(value)), max(last, min(0, place(repr(value))))
    shown = number.quantize(Decimal(1).scaleb(last), ROUND_HALF_UP, _WIDE)
    if not shown:
        return rounded(value, last_place(value, 2))
    if trim and shown == number:
        shown = shown.normalize(_WIDE)
        if _is_scientific(shown) and len(shown.as_tuple().digits) < 3:
            shown = shown.quantize(Decimal(1).scaleb(shown.adjusted() - 2))
    return f"{shown:e}".replace("e+", "e") if _is_scientific(shown) else f"{shown:f}"


def significant(value: float, digits: int = DEFAULT_DIGITS) -> str:
    return rounded(value, last_place(value, digits))


@_remembered
def given_digits(value: float) -> int:
    """The digits that print an input in full; five, if a change of unit has made it endless."""
    count = len(_decimal(value).normalize().as_tuple().digits)
    return max(count, DEFAULT_DIGITS) if count <= 10 else 5


def dimension(metres: float) -> str:
    """A length as a drawing gives it: to the centimetre, or to the millimetre where that matters."""
    return rounded(metres, -2 if is_exact(rounded(metres, -2), metres) else -3, trim=False)


def refined(printed: str, value: float, extra: int) -> str:
    """A printed value with more digits, if it has any more."""
    if not extra or float(printed) == value or (extra < 8 and is_exact(printed, value)):
        return printed
    return rounded(value, min(place(printed), last_place(value, 1)) - extra)


def agrees(value: float, printed: str, last: int) -> bool:
    """Whether a retyped line gives the printed result, with a margin inside one unit of place `last`."""
    return abs(value - float(printed)) <= 0.9 * 10.0 ** min(last, place(printed))
