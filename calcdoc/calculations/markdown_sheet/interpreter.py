"""Carries out a sheet's statements, through the same `Sheet` methods that the built-in kinds use."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

from calcdoc.calculations.kinds import Project
from calcdoc.calculations.markdown_sheet import calls, data_tables, numbers
from calcdoc.calculations.markdown_sheet.inputs import Supplied
from calcdoc.calculations.markdown_sheet.spelling import WRITTEN_NAME, without_comma_subscripts
from calcdoc.calculations.markdown_sheet.statements import Statement, Target, with_target
from calcdoc.engine import notation, parser, tree
from calcdoc.engine.errors import CalcError, excerpt
from calcdoc.engine.expression import Quantity, parse
from calcdoc.engine.formula import Value, valid_symbol
from calcdoc.engine.names import NAME, canonical
from calcdoc.engine.record import Citation
from calcdoc.engine.scope import Also
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.text import _
from calcdoc.methods.catalogue import FORMULAS

_DEFINITION = re.compile(rf"({WRITTEN_NAME})\s*=(?!=)\s*(.*)")
_CHECK = re.compile(r"check\b(?!\s*=[^=])\s*(?:([\w-]{1,60})\s*:)?(.*)")
_SOLVE = re.compile(rf"solve\s+({WRITTEN_NAME})\s*:(.*)")
_TABLE = re.compile(rf"table\s+({NAME})(?:\s+from\s+(.+))?")
_LINK = re.compile(r"\{\s*from\s*:\s*([^\s{}]+)\s*\}|([^\W\d][\w-]*(?:\.[\w'-]+)+)")
# Units that are more often meant as the value of that name, with its * forgotten.
_LIKELY_VALUES = ("K", "W", "g", "h", "t")


def defined_name(statement: Statement) -> str:
    """The value or table that a statement would define; nothing for a check."""
    found = _SOLVE.match(statement.code) or _TABLE.match(statement.code) or _DEFINITION.match(statement.code)
    return canonical(found[1]) if found else ""


def split_range(text: str) -> tuple[str, tuple[str, str] | None]:
    """Split `... from low to high`."""
    head, *tail = re.split(r"\sfrom\s", text, maxsplit=1)
    bounds = re.split(r"\sto\s", tail[0]) if tail else None
    if bounds and len(bounds) != 2:
        raise CalcError(_("Write a range as 'from 1 m to 5 m'."))
    return head.strip(), (bounds[0], bounds[1]) if bounds else None


class Interpreter:
    """`supplied` replaces the inputs of those names."""

    def __init__(self, sheet: Sheet, project: Project, file: str, supplied: Mapping[str, Supplied]) -> None:
        self.sheet, self.project, self.file, self.supplied = sheet, project, file, supplied
        self.tables: dict[str, list[Mapping[str, Value]]] = {}
        self.extra_inputs: list[str] = []

    def declare_extra_inputs(self, names: list[str]) -> None:
        """Supplied values that no line of the sheet defines."""
        self.extra_inputs = names
        for name in names:
            self.input(name, self.supplied[name], Target(), "", None)

    def path(self, name: str) -> str:
        """A file that the sheet names, from the sheet's own folder."""
        is_address = re.match(r"[A-Za-z][A-Za-z0-9+.-]*:", name)
        return name if is_address else posixpath.join(posixpath.dirname(self.file), name)

    def formula(self, text: str) -> str:
        return without_comma_subscripts(text, self.sheet)

    def quantity(self, text: str, unit: str | None = None) -> Quantity:
        """The value of a bound, which gets no step of its own."""
        expression = parse(self.formula(text))
        if expression.is_condition:
            raise CalcError(_("A comparison is not a number. Write 'a if condition else b'."))
        return expression.evaluate({name: self.sheet[name] for name in expression.names}, unit)

    def run(self, statement: Statement) -> None:
        code = statement.code
        parser.refuse_too_long(code)
        description, cite = statement.remark()
        if found := _TABLE.fullmatch(code):
            self._table(canonical(found[1]), found[2], statement, description, cite)
        elif found := _SOLVE.fullmatch(code):
            self._solve(valid_symbol(found[1]), found[2], description, cite)
        elif found := _CHECK.fullmatch(code):
            self._check(found[1], found[2], description, cite)
        elif found := _DEFINITION.fullmatch(code):
            self._define(valid_symbol(found[1]), *with_target(found[2]), description, cite)
        else:
            text = _(
                "Expected 'name = formula', or a line that starts with check, solve, table or plot. Found '{text}'.",
                text=excerpt(code),
            )
            raise CalcError(text)

    def _define(self, symbol: str, text: str, target: Target, description: str, cite: Citation | None) -> None:
        if given := self._given(text):
            self.input(symbol, given, target, description, cite)
            return
        if symbol in self.supplied:
            raise CalcError(_("The project file gives '{name}', but here it is computed, not an input.", name=symbol))
        formula, sheet = self.formula(text), self.sheet
        match calls.lone_call(formula):
            case "interp", arguments:
                x, points = calls.interpolation(sheet, symbol, arguments, self.tables)
                unit = points[0][1].unit if target.unit is None else target.unit
                sheet.lookup(symbol, x, points, unit, description, cite=cite, **target.precision)
            case name, arguments:
                called = FORMULAS[name]
                operands = calls.bound(sheet, symbol, called, arguments, self.tables)
                called = replace(
                    called, unit=called.unit if target.unit is None else target.unit, citation=called.citation or cite
                )
                sheet.apply(called, symbol, description or None, **target.precision, **operands)
            case None:
                formula, cells = calls.with_sums_written_out(formula, self.tables)
                self._refuse_forgotten_product(formula)
                definition = f"{symbol} = {formula}"
                sheet.step(
                    definition,
                    target.unit,
                    description,
                    cite=cite,
                    **target.precision,
                    **cells,
                )

    def _given(self, text: str) -> Supplied | None:
        """A number, or another calculation's result."""
        if (link := _LINK.fullmatch(text)) and canonical(text.partition(".")[0]) not in self.tables:
            source = link[1] or link[2]
            return Supplied(self.project.result(source), source=source)
        if number := numbers.typed(text):
            parser.refuse_ambiguous_units(number.text, self.sheet)
            return Supplied(number.quantity, text=text)
        return None

    def input(self, symbol: str, own: Supplied, target: Target, description: str, cite: Citation | None) -> None:
        """A supplied value takes the unit of the sheet's own; a bare one is in that unit."""
        unit, given = own.quantity.unit if target.unit is None else target.unit, self.supplied.get(symbol, own)
        is_bare = given is not own and not given.quantity.unit and not given.source
        value = Quantity(given.quantity.value, own.quantity.unit if is_bare else given.quantity.unit).to(unit)
        typed = given.text if given.key or given.quantity.unit != unit or target.has_precision else ""
        self.sheet.input(
            symbol,
            value,
            unit,
            description,
            cite=cite,
            key=given.key,
            given=typed,
            source=given.source,
            digits=target.digits,
            decimals=target.decimals,
        )

    def _refuse_forgotten_product(self, formula: str) -> None:
        for token in parser.tokens(formula):
            name = re.split(r"\W", token.unit)[0]
            if name in _LIKELY_VALUES and name in self.sheet and not token.bracketed:
                raise parser.ambiguous_unit(formula, token, name, f"{token.text}*{token.unit}")

    def _check(self, name: str | None, text: str, description: str, cite: Citation | None) -> None:
        formula, cells = calls.with_sums_written_out(self.formula(text.strip()), self.tables)
        calls.lone_call(f" {formula}")
        self._refuse_forgotten_product(formula)
        conditions = list(_single_comparisons(parse(formula).tree))
        for number, condition in enumerate(conditions if len(conditions) > 1 else [formula], 1):
            used = {each: cells[each] for each in parse(condition).names if each in cells}
            numbered = f"{name}_{number}" if name and len(conditions) > 1 else name
            self.sheet.check(condition, description, name=numbered, cite=cite, **used)

    def _solve(self, symbol: str, text: str, description: str, cite: Citation | None) -> None:
        text, target = with_target(text)
        equation, bounds = split_range(text)
        equation = re.sub(r"(?<![<>=!])=(?!=)", "==", without_comma_subscripts(equation, Also(self.sheet, [symbol])))
        equation, cells = calls.with_sums_written_out(equation, self.tables)
        unit = target.unit
        if unit is None:
            unit = next(filter(None, (self.quantity(each).unit for each in bounds or ())), "")
        between = (self.quantity(bounds[0], unit).value, self.quantity(bounds[1], unit).value) if bounds else None
        self.sheet.solve(
            symbol,
            equation,
            between,
            unit,
            description,
            cite=cite,
            **target.precision,
            **cells,
        )

    def _table(self, name: str, file: str | None, statement: Statement, caption: str, cite: Citation | None) -> None:
        if file and statement.rows:
            raise CalcError(_("A table comes either from a file or from the rows below it."))
        if file:
            path = self.path(file.strip("\"'"))
            lines, separator = data_tables.csv_lines(self.project.text(path), path)
            data = data_tables.read(lines, path, separator)
        else:
            data = data_tables.read(data_tables.inline_lines(statement.rows), self.file)
        known = [column.symbol for column in data.columns]
        columns = [
            replace(each, formula=without_comma_subscripts(each.formula, Also(self.sheet, known)))
            for each in data.columns
        ]
        for index, column in enumerate(columns):
            for later in set(parse(column.formula).names if column.formula else ()) & set(known[index:]):
                raise CalcError(
                    _("The column {name} uses {later}, which must stand before it.", name=column.symbol, later=later)
                )
        title = (
            f"{caption or name} [{', '.join(map(str, filter(None, (cite.source, cite.clause))))}]"
            if cite
            else caption or name
        )
        self.tables[name] = self.sheet.table(name, title, columns, data.rows, heading=data.heading)


def _single_comparisons(condition: tree.Node) -> Iterator[str]:
    """`a <= b <= c` and `a <= b and b <= c` are each two checks."""
    if isinstance(condition, tree.Logic) and condition.args[0].name == "and":
        for part in condition.args[1:]:
            yield from _single_comparisons(part)
        return
    parts = [condition]
    if isinstance(condition, tree.Comparison):
        parts = [tree.Comparison(*condition.args[start : start + 3]) for start in range(0, len(condition.args) - 1, 2)]
    for part in parts:
        yield notation.plain(notation.with_symbols(part))
