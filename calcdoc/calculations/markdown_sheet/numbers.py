"""A number as it is typed for an input of a sheet, or in a cell of a table."""

from __future__ import annotations

import re
from dataclasses import dataclass

from calcdoc.engine import parser
from calcdoc.engine.errors import CalcError, excerpt
from calcdoc.engine.expression import Quantity
from calcdoc.engine.text import _

_LEADING = re.compile(r"([-+−]?)\s*([0-9]+,[0-9]+)?")


@dataclass(frozen=True, slots=True)
class Typed:
    """`text` is the number as the parser reads it, without its sign."""

    quantity: Quantity
    text: str


def typed(text: str) -> Typed | None:
    """One number with its unit, and nothing else. It may have a decimal comma, unless that could group thousands."""
    text = text.strip()
    leading = _LEADING.match(text)
    assert leading is not None
    sign, with_comma = leading.groups()
    unsigned = (with_comma or "").replace(",", ".") + text[leading.end() :]
    if len(unsigned) > 100 or not re.match(r"\.?[0-9]", unsigned):
        return None
    try:
        tokens = parser.tokens(unsigned)
    except CalcError:
        return None
    if len(tokens) != 1:
        return None
    if with_comma and re.fullmatch("[1-9][0-9]{0,2},[0-9]{3}", with_comma):
        small, large = with_comma.replace(",", "."), with_comma.replace(",", "")
        raise CalcError(
            _(
                "'{found}' could be {small} or {large}. Write one of these.",
                found=excerpt(text),
                small=small,
                large=large,
            )
        )
    return Typed(Quantity(float(tokens[0].text) * (-1 if sign in ("-", "−") else 1), tokens[0].unit), unsigned)
