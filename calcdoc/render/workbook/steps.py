"""The page of steps: a row for each, with its live formula and a status that says when that stops applying."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import sympy

from calcdoc.engine import notation, tree
from calcdoc.engine.expression import parse
from calcdoc.engine.record import Check, Heading, Placed, Premise, Root, Step
from calcdoc.engine.text import Words, _, joined
from calcdoc.engine.units import unit
from calcdoc.render import spans
from calcdoc.render.language import Locale
from calcdoc.render.outline import Outline
from calcdoc.render.spans import Span
from calcdoc.render.workbook import caveats, formulas, inputs
from calcdoc.render.workbook.page import Live, Page, Styled, number_format
from calcdoc.render.workbook.wiring import Wiring, number_guard

VALUE, RECORDED, STATUS = 4, 6, 7
COLUMNS: list[tuple[float, Words]] = [
    (9, _("No.")),
    (32, _("Step")),
    (8, _("Symbol")),
    (32, _("Formula")),
    (11, _("Value")),
    (9, _("Unit")),
    (11, _("In the note")),
    (25, _("Status")),
    (22, _("Remark")),
    (40, _("Name")),
]
# A root still stands if the residual changes sign within this share of it.
_ROOT_TOLERANCE = 1e-6


@dataclass(frozen=True, slots=True)
class _Residual:
    step: Step
    root: Root


def written(item: Step | Check | Premise, locale: Locale) -> list[Span]:
    return list(spans.inline(notation.with_symbols(parse(item.formula).tree, item.operands), locale))


class StepsPage:
    def __init__(self, page: Page, wiring: Wiring, outline: Outline) -> None:
        self.page, self.wiring, self.outline, self.locale = page, wiring, outline, page.book.locale
        self.rows = list(self._rows())
        self.searched = caveats.after_searches(wiring.record)
        self.unsigned = caveats.of_either_sign(wiring.record)

    def _headings(self) -> dict[str, list[Words]]:
        """By a step's id, the heading that it comes first under in the note."""
        record, found = self.wiring.record, {}
        tables = {table.id: table.steps for table in record.tables}
        for calculation in record.calculations:
            pending: dict[int, Words] = {0: calculation.title} if len(record.calculations) > 1 else {}
            for block in calculation.body:
                if isinstance(block, Heading):
                    pending = {level: text for level, text in pending.items() if level < block.level}
                    pending[block.level] = block.text
                elif isinstance(block, Placed) and block.type in ("step", "table", "check"):
                    ids = {"step": (block.id,), "check": (f"{block.id}_utilisation",)}.get(block.type)
                    for id in (ids or tables[block.id])[:1]:
                        if id in self.wiring.units:
                            found[id], pending = list(pending.values()), {}
        return found

    def _rows(self) -> Iterator[Step | _Residual | Premise | Words]:
        headings = self._headings()
        for step in self.wiring.record.steps:
            yield from headings.get(step.id, ())
            yield step
            if step.root:
                yield _Residual(step, step.root)
        if premises := self.wiring.record.premises:
            yield _("Conditions that chose these steps")
            yield from premises

    def lay_out(self) -> None:
        self.page.headings(VALUE, RECORDED)
        self.page.keep_in_view()
        for row, each in enumerate(self.rows, self.page.row):
            if isinstance(each, Step):
                self.wiring.cells[each.id] = self.page, row, VALUE

    def fill(self) -> str:
        """Gives the range of the statuses."""
        first = self.page.row
        for each in self.rows:
            if isinstance(each, Step):
                self._add(each)
            elif isinstance(each, _Residual):
                self._add_residual(each.step, each.root)
            elif isinstance(each, Premise):
                self._add_premise(each)
            else:
                self.page.across(each, "group")
        self.page.highlight_problems(first, self.page.row - 1, STATUS)
        return self.page.column_range(STATUS, first)

    def _number(self, step: Step) -> Words:
        home = self.outline.homes.get(step.id)
        if not home or home.type == "step":
            return f"({home.number})" if home else ""
        return (
            _("Table {number}", number=home.number) if home.type == "table" else _("Check {number}", number=home.number)
        )

    def _add(self, step: Step) -> None:
        digits, remarks = number_format(step.value, step.printed), list(caveats.on_step(step))
        if step.id in self.searched and step.kind != "searched":
            remarks.insert(0, _("Follows from a fixed search result: true only for the note's inputs."))
        self.page.add(
            self._number(step),
            step.description,
            spans.symbol(step.symbol),
            Styled(written(step, self.locale), "fixed" if step.kind == "lookup" else ""),
            Styled(
                self._value(step), "fixed" if step.root or not step.operands or step.id in self.searched else "", digits
            ),
            Styled(self.locale.unit(step.unit), "indent"),
            Styled(step.value, "faint", digits),
            Styled(self._status(step), "indent"),
            Styled(joined(*remarks, separator=" "), "faint"),
            Styled(step.id, "faint"),
        )

    def _value(self, step: Step) -> Live | float:
        if step.root:
            return step.value
        is_empirical = step.kind == "empirical"
        piece = self.wiring.formula(parse(step.formula).tree, step.operands, self.page, empirical=is_empirical)
        return Live((piece if is_empirical else formulas.from_base(piece, unit(step.unit))).text, step.value)

    def _status(self, step: Step) -> Live:
        cell = self.wiring.cell(step.id, self.page)
        guards = [number_guard(cell)]
        if watched := caveats.limits_of(step)[0]:
            within = tree.Logic(tree.word("and"), *(each.tree for each in watched))
            outside = _("Outside the table's rows") if step.kind == "lookup" else _("Outside its valid range")
            guards.append((self.wiring.formula(within, step.operands, self.page).text, outside))
        if step.kind == "searched" and (unchanged := self._inputs_unchanged(step)):
            guards.append((unchanged, _("The search must be repeated")))
        if step.root:
            guards.append((self._is_root(step, step.root), _("No longer the root")))
        # A formula that chooses its own branch has allowed for a change of sign, and so has one that takes abs.
        if not (parse(step.formula).has_branches or step.id in self.unsigned):
            guards += self.wiring.sign_guards(step.id, step.value, cell)
        return self.wiring.status(guards)

    def _inputs_unchanged(self, step: Step) -> str:
        """The record does not say which inputs a search read, so any of its calculation's may have moved it."""
        own = step.id.partition(".")[0] + "."
        cells = [self.wiring.cells[each.id] for each in self.wiring.record.inputs if each.id.startswith(own)]
        if not cells:
            return ""
        (page, first, _column), last = cells[0], cells[-1][1]
        now, then = (
            f"{page.address(first, column)}:{page.address(last, column, page)}"
            for column in (inputs.VALUE, inputs.RECORDED)
        )
        return f"SUMPRODUCT(--(ABS({now}-{then})>1E-12*ABS({then})))=0"

    def _residual(self, step: Step, root: Root, shift: str = "") -> formulas.Piece:
        left, _relation, right = parse(step.formula).tree.args
        at = self.wiring.cell(step.id, None)
        instead = {root.unknown: f"({at}{shift})" if shift else at}
        difference = sympy.Add(left, tree.negated(right), evaluate=False)
        return self.wiring.formula(difference, step.operands, self.page, instead=instead)

    def _is_root(self, step: Step, root: Root) -> str:
        cell, residual = self.wiring.cell(step.id, self.page), self.page.address(self.page.row + 1, VALUE, self.page)
        shift = formulas.literal(_ROOT_TOLERANCE * (abs(step.value) or root.high - root.low)).text
        below, above = (self._residual(step, root, sign + shift).text for sign in "-+")
        low, high = formulas.literal(root.low).text, formulas.literal(root.high).text
        return f"AND({cell}>={low},{cell}<={high},IF({residual}=0,TRUE,SIGN({below})<>SIGN({above})))"

    def _add_premise(self, premise: Premise) -> None:
        condition = self.wiring.formula(parse(premise.formula).tree, premise.operands, self.page).text
        true, false = (self.locale.plain(word) for word in (_("true"), _("false")))
        recorded = true if premise.holds else false
        outcome = Live(f"IF({condition},{formulas.quoted(true)},{formulas.quoted(false)})", recorded)
        now, then = (self.page.address(self.page.row, column, self.page) for column in (VALUE, RECORDED))
        self.page.add(
            "",
            premise.id,
            "",
            written(premise, self.locale),
            Styled(outcome, "right"),
            "",
            Styled(recorded, "faint right"),
            Styled(self.wiring.status([(f"{now}={then}", _("Other steps apply now"))]), "indent"),
            Styled(caveats.namesakes(premise), "faint"),
        )

    def _add_residual(self, step: Step, root: Root) -> None:
        live = Live(formulas.from_base(self._residual(step, root), unit(root.unit)).text, root.residual)
        self.page.add(
            "",
            _("Residual"),
            "",
            _("Left side less right side"),
            Styled(live, "", "0.00E+00"),
            Styled(self.locale.unit(root.unit), "indent"),
            Styled(root.residual, "faint", "0.00E+00"),
        )
