"""The calls that only a sheet has: sums and interpolation over its tables, and the built-in formulas by name."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from calcdoc.calculations.markdown_sheet.spelling import WRITTEN_NAME, arguments, closing
from calcdoc.engine import parser, tree
from calcdoc.engine.errors import CalcError, excerpt, suggestion
from calcdoc.engine.expression import parse
from calcdoc.engine.formula import Formula, Value
from calcdoc.engine.names import NAME, canonical
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import Maths, _
from calcdoc.methods.catalogue import FORMULAS

Tables = Mapping[str, Sequence[Mapping[str, Value]]]

_COLUMN = re.compile(rf"(?<![\w.])({NAME})\.({NAME})")
_SUM = re.compile(r"(?<![\w.])sum\s*\(")
_CALL = re.compile(r"(?<![\w.])([A-Za-z]\w*)\s*\(")
_KEYWORD = re.compile(rf"({WRITTEN_NAME})\s*=(?!=)(.*)", re.DOTALL)


def _column(reference: re.Match[str], tables: Tables) -> list[Value]:
    table, column = canonical(reference[1]), canonical(reference[2])
    if table not in tables:
        raise CalcError(_("There is no table '{name}'.{hint}", name=excerpt(table), hint=suggestion(table, tables)))
    if column not in tables[table][0]:
        raise CalcError(
            _(
                "The table has no column '{name}'.{hint}",
                name=excerpt(column),
                hint=suggestion(column, tables[table][0]),
            )
        )
    return [row[column] for row in tables[table]]


def with_sums_written_out(formula: str, tables: Tables) -> tuple[str, dict[str, Any]]:
    """`sum(loads.w*loads.x)` becomes `w_1*x_1 + w_2*x_2`, so that each term is printed. Gives the cells used."""
    cells: dict[str, Value] = {}
    while found := _SUM.search(formula):
        end = closing(formula, found.end())
        term = formula[found.end() : end]
        references = list(_COLUMN.finditer(term))
        if len({canonical(each[1]) for each in references}) != 1 or _SUM.search(term):
            raise CalcError(_("A sum runs over the columns of one table, as in sum(loads.w*loads.x)."))
        columns = {each[0]: _column(each, tables) for each in references}
        count = len(next(iter(columns.values())))
        if count * len(term) > 4 * parser.MAX_LENGTH:
            raise CalcError(_("The sum is too long to print. Put its term in a computed column, and sum that."))
        is_loose = isinstance(tree_ := parse(_COLUMN.sub("x", term)).tree, tree.Choice) or tree_.is_Add
        terms = [_term(term, columns, row, cells) for row in range(count)]
        written = " + ".join(f"({each})" if is_loose else each for each in terms)
        formula = f"{formula[: found.start()]}({written}){formula[end + 1 :]}"
        parser.refuse_too_long(formula)
    if stray := _COLUMN.search(formula):
        text = _(
            "'{name}' needs a line of its own if it is another calculation's result, or sum(...) if it is a column.",
            name=excerpt(stray[0]),
        )
        raise CalcError(text)
    return formula, cells


def _term(term: str, columns: Mapping[str, list[Value]], row: int, cells: dict[str, Value]) -> str:
    def cell(reference: re.Match[str]) -> str:
        value = columns[reference[0]][row]
        name = canonical(f"{value.symbol}_{reference[1]}_row{row + 1}")
        cells[name] = replace(value, symbol=f"{value.symbol}_{row + 1}")
        return name

    return _COLUMN.sub(cell, term)


def lone_call(formula: str) -> tuple[str, list[str]] | None:
    """The name and arguments of `interp(...)` or of a built-in formula. Either must be the whole right-hand side."""
    for found in _CALL.finditer(formula):
        name = found[1]
        if name == "interp" or name in FORMULAS:
            if found.start() or closing(formula, found.end()) != len(formula) - 1:
                raise CalcError(_("{name}(...) is printed in full, so it needs a line of its own.", name=name))
            if any(inner[1] == "interp" or inner[1] in FORMULAS for inner in _CALL.finditer(formula, found.end())):
                raise CalcError(_("{name}(...) is printed in full, so it needs a line of its own.", name=name))
            return name, arguments(formula[found.end() : -1])
        if name not in tree.FUNCTIONS and len(name) > 6 and (hint := suggestion(name, [*FORMULAS, "interp"])):
            raise CalcError(_("There is no formula '{name}'.{hint}", name=excerpt(name), hint=hint))
    return None


def operand(sheet: Sheet, owner: str, parameter: str, text: str, tables: Tables) -> Value:
    """An argument as a value. Anything but a name gets a step of its own, named `<owner>.<parameter>`."""
    if re.fullmatch(NAME, text) and canonical(text) != "pi":
        return sheet[text]
    text, cells = with_sums_written_out(text, tables)
    return sheet.scope(owner).step(f"{parameter} = {text}", None, _("Argument for {name}", name=Maths(owner)), **cells)


def interpolation(
    sheet: Sheet, owner: str, given: list[str], tables: Tables
) -> tuple[Value, list[tuple[Value, Value]]]:
    """The argument, and the rows in rising order."""
    references = [found for each in given[1:] if (found := _COLUMN.fullmatch(each))]
    if len(given) != 3 or len(references) != 2 or canonical(references[0][1]) != canonical(references[1][1]):
        raise CalcError(_("Interpolation reads two columns of one table, as in interp(z, soil.depth, soil.k)."))
    points = list(zip(*(_column(each, tables) for each in references), strict=True))
    is_falling = points[0][0].value > points[-1][0].value
    return operand(sheet, owner, points[0][0].symbol, given[0], tables), points[::-1] if is_falling else points


def bound(sheet: Sheet, owner: str, formula: Formula, given: list[str], tables: Tables) -> dict[str, Any]:
    """A built-in formula's operands. Those not given are taken from the sheet, by name."""
    parameters, texts = list(formula.takes), {}
    for position, text in enumerate(given):
        keyword = _KEYWORD.fullmatch(text)
        name = canonical(keyword[1]) if keyword else "".join(parameters[position : position + 1])
        if name not in parameters or name in texts:
            raise CalcError(
                _(
                    "'{found}' does not fit. The formula takes: {names}.",
                    found=excerpt(text),
                    names=", ".join(parameters),
                )
            )
        texts[name] = keyword[2].strip() if keyword else text
    return {name: operand(sheet, owner, name, text, tables) for name, text in texts.items()}
