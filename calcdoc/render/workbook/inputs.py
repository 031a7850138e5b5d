"""The page of inputs. Only an input that a formula reads looks like one that can be changed."""

from __future__ import annotations

from calcdoc.engine.record import Input
from calcdoc.engine.text import Words, _, joined
from calcdoc.engine.units import GRAVITY, unit
from calcdoc.render import spans
from calcdoc.render.workbook import formulas
from calcdoc.render.workbook.formulas import Binding, Piece
from calcdoc.render.workbook.page import Live, Page, Styled
from calcdoc.render.workbook.wiring import FINE, Wiring, number_guard

CHANGED = _("changed")
VALUE, RECORDED, STATUS = 2, 4, 5
COLUMNS: list[tuple[float, Words]] = [
    (44, _("Input")),
    (9, _("Symbol")),
    (12, _("Value")),
    (10, _("Unit")),
    (12, _("In the note")),
    (26, _("Status")),
    (38, _("Remark")),
    (36, _("Name")),
]


class InputsPage:
    def __init__(self, page: Page, wiring: Wiring) -> None:
        self.page, self.wiring = page, wiring
        record = wiring.record
        operands = (operand for listed in (record.steps, record.checks) for each in listed for operand in each.operands)
        self.read = {operand.source for operand in operands} | {each.source for each in record.inputs}
        self.rows = self._rows()

    def _rows(self) -> list[Input | Words]:
        """Each input, under the headings of its calculation and its group."""
        record = self.wiring.record
        titles = {each.id: each.title for each in record.calculations} if len(record.calculations) > 1 else {}
        rows: list[Input | Words] = []
        heading: tuple[Words, ...] = ()
        for input in record.inputs:
            own = tuple(filter(None, (titles.get(input.id.partition(".")[0]), input.group)))
            if own != heading:
                heading = own
                rows.append(joined(*own, separator=": "))
            rows.append(input)
        return rows

    def lay_out(self) -> None:
        self.page.headings(VALUE, RECORDED)
        self.page.keep_in_view()
        for row, each in enumerate(self.rows, self.page.row):
            if isinstance(each, Input):
                self.wiring.cells[each.id] = self.page, row, VALUE

    def fill(self) -> str:
        """Gives the range of the statuses."""
        first = self.page.row
        for each in self.rows:
            if isinstance(each, Input):
                self._add(each)
            else:
                self.page.across(each, "group")
        self.page.highlight_problems(first, self.page.row - 1, STATUS)
        return self.page.column_range(STATUS, first)

    def _add(self, input: Input) -> None:
        page = self.page
        value, remark = self._value(input)
        if "editable" in value.style:
            rule = {"validate": "decimal", "criteria": "between", "minimum": -1e300, "maximum": 1e300}
            message = page.book.locale.plain(_("Type a number, in the unit beside the cell."))
            page.sheet.data_validation(page.row, VALUE, page.row, VALUE, rule | {"error_message": message})
        page.add(
            input.description,
            spans.symbol(input.symbol),
            value,
            Styled(page.book.locale.unit(input.unit), "indent"),
            Styled(input.value, "faint"),
            Styled(self._status(input), "indent"),
            Styled(remark, "faint"),
            Styled(input.id, "faint"),
        )

    def _value(self, input: Input) -> tuple[Styled, Words]:
        if input.source in self.wiring.cells:
            return Styled(Live(self._linked(input).text, input.value)), _("Taken from {source}.", source=input.source)
        if input.id not in self.read:
            return Styled(input.value, "fixed"), _("Fixed: no formula here reads it. Change it in the project.")
        if input.value == 0 and self.wiring.sign_guards(input.id, 0, ""):
            return Styled(input.value, "fixed"), _("Fixed: a zero can leave terms out. Change it in the project.")
        return Styled(input.value, "editable"), _("default") if input.default else ""

    def _linked(self, input: Input) -> Piece:
        cell, held_in = Piece(self.wiring.cell(input.source, self.page)), self.wiring.units[input.source]
        if unit(held_in).dimension == unit(input.unit).dimension:
            return formulas.converted(cell, held_in, input.unit)
        # A link changes the kind of a value only where a mass stands for its weight.
        mass = formulas.to_base(cell, unit(held_in)).at_least(Binding.PRODUCT)
        return formulas.from_base(Piece(f"{mass}*{GRAVITY}", Binding.PRODUCT), unit(input.unit))

    def _status(self, input: Input) -> Live:
        cell, recorded = (self.page.address(self.page.row, column, self.page) for column in (VALUE, RECORDED))
        is_same = f"ABS({cell}-{recorded})<=1E-12*ABS({recorded})"
        guards = self.wiring.sign_guards(input.id, input.value, cell)
        if input.id not in self.read:
            guards.insert(0, (is_same, _("No formula reads this")))
        changed = formulas.quoted(self.page.book.locale.plain(CHANGED))
        return self.wiring.status([number_guard(cell), *guards], f'IF({is_same},"{FINE}",{changed})')
