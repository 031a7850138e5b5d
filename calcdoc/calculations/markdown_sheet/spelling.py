"""Settles what a comma means in a sheet's formula: a subscript, a separator, or a decimal mark."""

from __future__ import annotations

import re
from collections.abc import Container

from calcdoc.engine import parser
from calcdoc.engine.errors import CalcError, excerpt
from calcdoc.engine.names import NAME, canonical
from calcdoc.engine.text import _

# A name that may have comma subscripts, as in N_pl,Rd.
WRITTEN_NAME = rf"{NAME}(?:,\w[\w'′’]*)*"
_PARTS = re.compile(rf"(?P<name>(?<![\w.]){WRITTEN_NAME})(?P<call>\s*\()?|(?P<number>[0-9.]+,[0-9]+)|[(),]")


def without_comma_subscripts(formula: str, defined: Container[str]) -> str:
    """`N_pl,Rd` becomes `N_pl_Rd`. Between a function's brackets, that needs the joined name to be defined."""
    parser.refuse_too_long(formula)
    # For each open bracket: the commas so far if it is a function's, or None.
    open_brackets: list[list[str] | None] = []

    def settle(match: re.Match[str]) -> str:
        text, commas = match[0], open_brackets[-1] if open_brackets else None
        if match["name"]:
            name = _name(match["name"], defined, in_call=commas is not None)
            if commas is not None:
                commas += [","] * name.count(",")
            if match["call"]:
                open_brackets.append(None if name in parser.KEYWORDS else [])
            return name + (match["call"] or "")
        if text == "(":
            open_brackets.append(None)
        elif text == ")" and open_brackets:
            _refuse_doubtful(open_brackets.pop() or [])
        elif commas is not None:
            commas.append(text)
        elif match["number"]:
            raise _decimal_comma(text)
        return text

    return _PARTS.sub(settle, formula)


def _name(written: str, defined: Container[str], *, in_call: bool) -> str:
    first, *rest = written.split(",")
    if not rest:
        return written
    if not in_call:
        return canonical(written) if "_" in first else written
    for end in range(len(rest), 0, -1) if "_" in first else ():
        joined = canonical(",".join([first, *rest[:end]]))
        if joined in defined:
            if canonical(first) in defined and (canonical(rest[0]) in defined or rest[0][0].isdigit()):
                raise CalcError(
                    _(
                        "'{written}' could be one name or two arguments. Write {joined}, or put "
                        "a space after the comma.",
                        written=excerpt(written),
                        joined=joined,
                    )
                )
            first, rest = joined, rest[end:]
            break
    return first + ("," + _name(",".join(rest), defined, in_call=True) if rest else "")


def _refuse_doubtful(commas: list[str]) -> None:
    """`max(1,5)` can only be two numbers; `max(a, 1,5)` could hold a decimal comma."""
    for comma in commas:
        if comma != "," and len(commas) > 1:
            raise _decimal_comma(comma)


def _decimal_comma(number: str) -> CalcError:
    return CalcError(
        _(
            "In a formula, write '{found}' as {decimal}; or, between arguments, put a space after the comma.",
            found=excerpt(number),
            decimal=excerpt(number.replace(",", ".")),
        )
    )


def arguments(text: str) -> list[str]:
    """Split at the commas that no bracket holds."""
    parts, depth, start = [], 0, 0
    for mark in re.finditer("[(),]", text):
        depth += (mark[0] == "(") - (mark[0] == ")")
        if mark[0] == "," and not depth:
            parts.append(text[start : mark.start()].strip())
            start = mark.end()
    return [*parts, text[start:].strip()] if text.strip() else []


def closing(text: str, start: int) -> int:
    """The position of the bracket that closes the one just before `start`."""
    depth = 1
    for mark in re.compile("[()]").finditer(text, start):
        depth += 1 if mark[0] == "(" else -1
        if not depth:
            return mark.start()
    raise CalcError(_("A bracket is not closed."))
