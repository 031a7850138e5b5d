"""The first page: what the workbook can and cannot tell, and the checks with their live verdicts."""

from __future__ import annotations

from calcdoc.engine.expression import parse
from calcdoc.engine.record import Check, Side
from calcdoc.engine.text import Words, _, joined
from calcdoc.engine.tree import Node
from calcdoc.engine.units import unit
from calcdoc.render.outline import Outline
from calcdoc.render.workbook import formulas
from calcdoc.render.workbook.inputs import CHANGED
from calcdoc.render.workbook.page import PROBLEM, Live, Page, Styled, number_format
from calcdoc.render.workbook.steps import written
from calcdoc.render.workbook.wiring import Wiring

STATE_ROW = 1
AS_BUILT = _("The inputs are those of the note.")
DEMAND, CAPACITY, UTILISATION, VERDICT = 3, 4, 6, 7
COLUMNS: list[tuple[float, Words]] = [
    (5, _("No.")),
    (36, _("Check")),
    (26, _("Requirement")),
    (12, _("Demand")),
    (12, _("Capacity")),
    (10, _("Unit")),
    (12, _("Utilisation")),
    (19, _("Verdict")),
    (19, _("In the note")),
    (34, _("Name")),
]
_TRIAL = _("Inputs have been changed: these are trial values, from the note's own steps. Confirm them with calcdoc.")
_VOID = _("These values are not valid: see the Status column of the inputs and the steps. Run calcdoc instead.")
_NO_VERDICT = _("No verdict")
_GUIDE = (
    _(
        "Change the boxed, yellow cells on the page of inputs; the steps and checks follow. "
        "Grey cells in italics are fixed. Each cell is in the unit beside it."
    ),
    _(
        "Which steps and checks exist was fixed when this workbook was built. A zero surcharge, dry fill, a stem of "
        "one thickness or the order of layers and water level leaves terms out, and no change here brings them back. "
        "The rows taken from a table, a root found by search and the settings below are fixed too."
    ),
    _(
        "The Status columns warn when a value leaves its formula's range or its table's rows, changes sign or "
        "overturns a condition that chose the steps; then no verdict is given. They may miss a change of case, and "
        "do not test an input's own limits. "
        "Only a note built from the changed project is a result."
    ),
)


class SummaryPage:
    def __init__(self, page: Page, wiring: Wiring, outline: Outline) -> None:
        self.page, self.wiring, self.outline, self.locale = page, wiring, outline, page.book.locale
        self.state = page.address(STATE_ROW, 0, page)

    def _text(self, words: Words) -> str:
        return formulas.quoted(self.locale.plain(words))

    def fill(self, input_statuses: str, step_statuses: str) -> None:
        page, record = self.page, self.wiring.record
        problems = "+".join(f'SUMPRODUCT(--(LEFT({each},1)="{PROBLEM}"))' for each in (input_statuses, step_statuses))
        changed = f"SUMPRODUCT(--({input_statuses}={self._text(CHANGED)}))"
        state = (
            f"IF({problems}>0,{self.wiring.problem(_VOID)},IF({changed}>0,{self._text(_TRIAL)},{self._text(AS_BUILT)}))"
        )
        page.put(STATE_ROW, 0, Styled(Live(state, self.locale.plain(AS_BUILT)), "banner"))
        for paragraph in _GUIDE:
            page.across(paragraph, "prose")
        if record.checks:
            self._checks()
        else:
            page.across(_("This note has no checks."), "group")
        self._list(_("Warnings of the note, as built"), [each.text for each in record.warnings])
        chosen = [f"{each.id}: {each.value}" for each in record.settings]
        settings: list[Words] = [";  ".join(chosen[start : start + 3]) for start in range(0, len(chosen), 3)]
        self._list(_("Settings, fixed"), settings)

    def _list(self, heading: Words, lines: list[Words]) -> None:
        if lines:
            self.page.across(heading, "group")
        for line in lines:
            self.page.across(line, "prose")

    def _checks(self) -> None:
        page, chapters = self.page, self.outline.chapters
        page.across("", "prose", 6)
        page.headings(DEMAND, CAPACITY, UTILISATION)
        first = page.row
        heading: tuple[Words, ...] = ()
        for chapter in chapters:
            for entry in chapter.of_type("check"):
                own = tuple(
                    filter(None, (chapter.calculation.title if len(chapters) > 1 else "", entry.item.situation))
                )
                if own != heading:
                    heading = own
                    page.across(joined(*own, separator=": "), "group")
                self._add(entry.item, entry.number)
        self._overall(f"{page.address(first, VERDICT, page)}:{page.address(page.row - 1, VERDICT, page)}")
        page.highlight_problems(first, page.row - 1, VERDICT)

    def _verdict(self, passed: bool) -> str:
        return self.locale.plain(joined("✓ ", _("Satisfied")) if passed else joined(PROBLEM, " ", _("Not satisfied")))

    def _live_verdict(self, condition: str, passed: bool) -> Live:
        verdict = f"IF({condition},{self._text(self._verdict(True))},{self._text(self._verdict(False))})"
        void = self.wiring.problem(_NO_VERDICT)
        return Live(f'IF(LEFT({self.state},1)="{PROBLEM}",{void},IFERROR({verdict},{void}))', self._verdict(passed))

    def _overall(self, verdicts: str) -> None:
        passed = self.wiring.record.verdict == "pass"
        live = self._live_verdict(f'SUMPRODUCT(--(LEFT({verdicts},1)="{PROBLEM}"))=0', passed)
        cells: list[Words | Live] = [""] * len(COLUMNS)
        cells[1], cells[VERDICT], cells[VERDICT + 1] = _("All checks"), live, self._verdict(passed)
        self.page.add(
            *(Styled(cell, "head indent" if column == VERDICT else "head") for column, cell in enumerate(cells))
        )

    def _side(self, node: Node, check: Check, side: Side) -> Styled:
        piece = formulas.from_base(self.wiring.formula(node, check.operands, self.page), unit(side.unit))
        return Styled(Live(piece.text, side.value), "", number_format(side.value, side.printed))

    def _add(self, check: Check, number: str) -> None:
        page = self.page
        left, _relation, right = parse(check.formula).tree.args
        smaller, larger = (left, right) if "<" in check.relation else (right, left)
        demand, capacity = (page.address(page.row, column, page) for column in (DEMAND, CAPACITY))
        ratio = f'IF(AND({demand}>=0,{capacity}>0),{demand}/{capacity},"–")'
        used = check.utilisation
        page.add(
            number,
            check.description,
            written(check, self.locale),
            self._side(smaller, check, check.demand),
            self._side(larger, check, check.capacity),
            Styled(self.locale.unit(check.demand.unit), "indent"),
            Styled(Live(ratio, used.value if used else "–"), "right", number_format(1, used.printed if used else "1")),
            Styled(self._live_verdict(demand + check.relation.replace(">", "<") + capacity, check.passed), "indent"),
            Styled(self._verdict(check.passed), "faint"),
            Styled(check.id, "faint"),
        )
