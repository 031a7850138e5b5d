"""Where each value's cell is, and formulas that read those cells."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from calcdoc.engine import notation
from calcdoc.engine.errors import CalcError
from calcdoc.engine.expression import of_tree
from calcdoc.engine.record import Operand, Record
from calcdoc.engine.text import Words, _
from calcdoc.engine.tree import Node
from calcdoc.engine.units import unit
from calcdoc.render.workbook import formulas
from calcdoc.render.workbook.formulas import Piece
from calcdoc.render.workbook.page import PROBLEM, Book, Live, Page

FINE = "–"
# Where a value was zero, anything smaller than this is rounding residue.
_ZERO = "1E-9"


# A condition that must hold, and what to say when it does not.
Guard = tuple[str, Words]


def number_guard(cell: str) -> Guard:
    return f"ISNUMBER({cell})", _("Not a number")


class Wiring:
    """Pages are laid out before they are filled, since an input may be linked to a later calculation's step."""

    def __init__(self, book: Book, record: Record) -> None:
        self.book, self.record = book, record
        self.units = {id: result.unit for id, result in record.results.items()}
        self.cells: dict[str, tuple[Page, int, int]] = {}
        self._parts: Page | None = None
        # A sheet has the steps that its author wrote, whatever the values. Other kinds choose theirs.
        self._choosing = {each.id for each in record.calculations if each.kind != "sheet"}

    def cell(self, id: str, seen_from: Page | None) -> str:
        page, row, column = self.cells[id]
        return page.address(row, column, seen_from)

    def formula(
        self,
        node: Node,
        operands: Sequence[Operand],
        page: Page,
        *,
        empirical: bool = False,
        instead: Mapping[str, str] | None = None,
    ) -> Piece:
        """In base units, or for an empirical formula in plain numbers. `instead` replaces operands, by name."""
        values = notation.values_of(operands, empirical)

        def pieces(seen_from: Page | None) -> dict[str, Piece]:
            return {each.name: self._operand(each, seen_from, empirical, instead or {}) for each in operands}

        def spill(text: str, part: Node) -> str:
            try:
                return self._part(Live(text, of_tree(part).function(values)))
            except CalcError:
                return self._part(Live(text, "#N/A"))

        return formulas.within_a_cell(node, pieces(page)) or formulas.in_parts(node, pieces(None), spill)

    def _operand(self, operand: Operand, page: Page | None, empirical: bool, instead: Mapping[str, str]) -> Piece:
        if operand.name in instead:
            piece, held_in = Piece(instead[operand.name]), operand.unit
        elif operand.source in self.cells:
            piece, held_in = Piece(self.cell(operand.source, page)), self.units[operand.source]
        else:
            piece, held_in = formulas.literal(operand.value), operand.unit
        return formulas.converted(piece, held_in, operand.unit) if empirical else formulas.to_base(piece, unit(held_in))

    def _part(self, content: Live) -> str:
        if not self._parts:
            self._parts = Page(self.book, _("Parts"), [(24, ""), (60, ""), (10, "")])
            self._parts.across(_("Parts of formulas that are too long for one cell, in m, kN, s and rad."), "group")
        self._parts.add(content)
        return self._parts.address(self._parts.row - 1, 0)

    def problem(self, words: Words) -> str:
        return formulas.quoted(f"{PROBLEM} {self.book.locale.plain(words)}")

    def status(self, guards: Sequence[Guard], otherwise: str = f'"{FINE}"') -> Live:
        """The problem of the first guard whose condition has stopped holding."""
        text = otherwise
        for condition, words in reversed(guards):
            text = f"IF({condition},{text},{self.problem(words)})"
        return Live(f"IFERROR({text},{self.problem(_('Cannot be computed'))})", FINE)

    def sign_guards(self, id: str, value: float, cell: str) -> list[Guard]:
        """A calculation chooses its steps mostly by what is zero, positive or negative."""
        if id.partition(".")[0] not in self._choosing:
            return []
        if value == 0:
            return [(f"ABS({cell})<{_ZERO}", _("No longer zero"))]
        return [(f"{cell}{'>' if value > 0 else '<'}0", _("Its sign has changed"))]
