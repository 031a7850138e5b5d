"""When two numbers are the same, and when a printed number is a value."""

from __future__ import annotations

import math
import re

from calcdoc.engine import digits

# Machines differ in the last bits of a sine or a power, and a difference of near terms magnifies that.
TOLERANCE = 1e-9
_PRINTED = re.compile(r"-?[0-9]{1,400}(\.[0-9]{1,400})?(e-?[0-9]{1,3})?")


def same(first: float, second: float) -> bool:
    return math.isfinite(first) and math.isclose(first, second, rel_tol=TOLERANCE)


def is_number(text: str) -> bool:
    return bool(_PRINTED.fullmatch(text)) and math.isfinite(float(text)) and abs(digits.place(text)) < 308


def is_rounding(printed: str, value: float, slack: float = 0.0) -> bool:
    """Whether this is the value, rounded at its last digit. Only a zero is ever printed as zero."""
    if not is_number(printed) or not math.isfinite(value) or (float(printed) == 0 and abs(value) > slack):
        return False
    return abs(float(printed) - value) <= 0.5 * 10.0 ** digits.place(printed) + 1e-13 * abs(value) + slack
