"""Splits a `calc` block into statements: their code, their description and their citation."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from calcdoc.engine import units
from calcdoc.engine.digits import DEFAULT_DIGITS
from calcdoc.engine.errors import CalcError
from calcdoc.engine.record import Citation
from calcdoc.engine.text import _

MAX_DESCRIPTION = 500

_UNFINISHED = re.compile(r"(?:[-+*/^,=<>−·×≤≥→]|\b(?:if|else|and|or))$")
_CARRIES_ON = re.compile(r"[-+*/^)<>−·×≤≥→]|(?:if|else|and|or|from)\b(?!\s*=)")
_PRECISION = re.compile(r"([0-9]{1,3})\s*(?:(decimals?|ondalık)|digits?|basamak)")


@dataclass(slots=True)
class Statement:
    """`rows` are the lines of an inline table, each with its line number."""

    line: int
    pieces: list[str]
    comments: list[str]
    rows: list[tuple[int, str]] = field(default_factory=list)

    @property
    def code(self) -> str:
        return " ".join(self.pieces)

    def remark(self) -> tuple[str, Citation | None]:
        """The comment is the description. Square brackets at its end hold a citation, unless they hold a unit."""
        comment = " ".join(" ".join(self.comments).split())
        if len(comment) > MAX_DESCRIPTION:
            raise CalcError(_("The description is too long: the limit is {limit} characters.", limit=MAX_DESCRIPTION))
        description, bracket, cited = comment.removesuffix("]").rpartition("[")
        if not (bracket and comment.endswith("]")) or cited.strip() in ("", "-") or _is_unit(cited):
            return comment, None
        source, _comma, clause = cited.partition(",")
        return description.strip(), Citation(source.strip(), clause.strip())


def _is_unit(text: str) -> bool:
    try:
        return bool(units.unit(text).text)
    except CalcError:
        return False


def statements(block: str, first_line: int) -> Iterator[Statement]:
    """A statement runs on while a bracket is open, after a backslash, or where an operator ends or starts a line."""
    current: Statement | None = None
    depth, is_open = 0, False
    for number, line in enumerate(block.split("\n"), first_line):
        if current and line.lstrip().startswith("|") and re.match(r"table\s", current.pieces[0]):
            current.rows.append((number, line.strip()))
            continue
        code, _hash, comment = (part.strip() for part in line.partition("#"))
        if not code:
            continue
        starts_anew = re.match(r"(?:check|solve|table|plot)\s+\w|[^\s=<>!()]+\s*=(?!=)", code) and not _expects_value(
            current
        )
        if current and not current.rows and not starts_anew and (is_open or _CARRIES_ON.match(code)):
            current.pieces.append(code.removesuffix("\\"))
            current.comments.append(comment)
        else:
            if current:
                yield current
            current, depth = Statement(number, [code.removesuffix("\\")], [comment]), 0
        depth += code.count("(") - code.count(")")
        is_open = depth > 0 or code.endswith("\\") or bool(_UNFINISHED.search(code[-6:]))
    if current:
        yield current


def _expects_value(statement: Statement | None) -> bool:
    """Whether `name = ...` on the next line is an argument of a formula call, or the rest of an equation."""
    if not statement:
        return False
    last = statement.pieces[-1].rstrip()
    return last.endswith((",", "(")) or (statement.pieces[0].startswith("solve ") and last.endswith(tuple("+-*/")))


@dataclass(frozen=True, slots=True)
class Target:
    """What follows `->`: a unit, a precision, or both."""

    unit: str | None = None
    digits: int | None = None
    decimals: int | None = None

    @property
    def has_precision(self) -> bool:
        return self.digits is not None or self.decimals is not None

    @property
    def precision(self) -> dict[str, Any]:
        """As keyword arguments of a step."""
        return {"digits": DEFAULT_DIGITS if self.digits is None else self.digits, "decimals": self.decimals}


def with_target(code: str) -> tuple[str, Target]:
    """Split `formula -> kN/m, 2 decimals`."""
    formula, arrow, wanted = code.replace("→", "->").partition("->")
    unit, digits, decimals = None, None, None
    for part in (part.strip() for part in wanted.split(",") if arrow):
        if precision := _PRECISION.fullmatch(part):
            digits, decimals = (digits, int(precision[1])) if precision[2] else (int(precision[1]), None)
        elif part and unit is None:
            unit = units.unit(part.strip("[]")).text
        else:
            raise CalcError(_("After '->' write a unit, a precision such as '2 decimals' or '3 digits', or both."))
    return formula.strip(), Target(unit, digits, decimals)
