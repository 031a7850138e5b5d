"""Compares the labelled text on a note's pages with its record.

With calcdoc's templates, every label must be there and say exactly what the record says. A firm's own templates
may move things or leave them out; there, what is shown must not contradict the record, and the rest is counted.
"""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import get_args

from calcdoc.audit import page_formulas
from calcdoc.audit.agreement import is_number
from calcdoc.audit.page_text import PageText
from calcdoc.audit.searching import found_in
from calcdoc.engine import digits
from calcdoc.engine.errors import excerpt
from calcdoc.engine.notation import Item
from calcdoc.engine.prose import Quoted
from calcdoc.engine.record import Check, Figure, Input, Language, Placed, Record, Table
from calcdoc.engine.text import Amount, Text, Words, _
from calcdoc.render import spans
from calcdoc.render.language import Locale
from calcdoc.render.outline import printed_blocks
from calcdoc.render.pdf.marks import Mark
from calcdoc.render.pdf.seal import Seal

_NUMBER = re.compile(r"[−-]?[0-9]+(?:[.,][0-9]+)?(?:×10 ?[⁻⁰¹²³⁴-⁹]+)?")
_PLAIN = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−,", "0123456789--.", " ")
_SIGNS = {True: "✓", False: "✗"}
_VERDICTS = {True: (_("Satisfied"), _("All checks are satisfied.")), False: (_("Not satisfied"),)}


def _numbers(text: str) -> list[str]:
    """As the record writes them."""
    return [each.translate(_PLAIN).replace("×10", "e") for each in _NUMBER.findall(text)]


def _magnitudes(text: str) -> Counter[str]:
    """Among words, a dash before a number need not be its sign."""
    return Counter(each.lstrip("-") for each in _numbers(text))


def _squeezed(text: str) -> str:
    return "".join(text.split())


def _letters(text: str) -> list[str]:
    """Enough of the user's own text to tell it by, in whatever script and direction the rest is."""
    return sorted(re.findall("[0-9A-Za-z]", text))


def _agree(first: str, second: str) -> bool:
    """Whether two printed numbers can be one value."""
    if not (is_number(first) and is_number(second)):
        return False
    return abs(float(first) - float(second)) <= 0.55 * 10.0 ** max(digits.place(first), digits.place(second))


class Comparison:
    """`faults` are contradictions. `compared` and `absent` count the labels that were found and that were not."""

    def __init__(self, record: Record, seal: Seal, text: PageText) -> None:
        self.record, self.seal, self.runs, self.locale = record, seal, text.runs, Locale(seal.language)
        self.is_stock = not record.project.templates
        self.faults: list[Text] = []
        self.compared = self.absent = 0
        self._entries: dict[tuple[str, str], set[str]] = defaultdict(set)
        for mark in self.runs:
            self._entries[mark.kind, mark.id].update(_numbers(self._text(mark)))
        self._wordings: dict[str, bool] = {
            _squeezed(Locale(language).plain(words)): passed
            for passed, known in _VERDICTS.items()
            for words in known
            for language in get_args(Language)
        }

    def run(self) -> None:
        record = self.record
        blocks = [each for part in record.calculations for each in printed_blocks(part, self.seal.detail)]
        placed = {(each.type, each.id) for each in blocks if isinstance(each, Placed)}
        bodies = (each for part in record.calculations for each in part.body if isinstance(each, Placed))
        left_out = {(each.type, each.id) for each in bodies} - placed
        worked = {id for kind, id in placed if kind == "step"}
        for table in record.tables:
            if ("table", table.id) in left_out:
                continue
            if self.seal.detail != "summary" or not table.is_working:
                self._table(table)
            worked |= set(table.steps if self.seal.detail == "full" and not table.is_working else table.worked)
        for given in record.inputs:
            if ("input", given.id) in placed or ("input", given.id) in self._entries:
                self._input(given)
        for step in record.steps:
            if (step.id in worked and self.seal.detail != "summary") or ("step", step.id) in self._entries:
                self._formula(Mark("step", step.id, "formula"), page_formulas.step_terms(step), step.printed)
        for check in record.checks:
            self._check(check)
        overviews = {calculation.overview for calculation in record.calculations}
        for figure in record.figures:
            if ("figure", figure.id) in placed or figure.id in overviews:
                self._figure(figure)
        self._summary()
        self._quotations()
        self._title_blocks()

    # The entries

    def _input(self, given: Input) -> None:
        self._number(Mark("input", given.id, "value"), given.printed, [given.printed])
        self._unit(Mark("input", given.id, "unit"), given.unit)
        self._wording(Mark("input", given.id, "symbol"), "".join(span.text for span in spans.symbol(given.symbol)))

    def _table(self, table: Table) -> None:
        rows = [*(row.cells for row in table.rows), table.totals]
        printed = [cell.printed for cells in rows for cell in cells if cell]
        for column, heading in enumerate(table.columns):
            self._unit(Mark("table", table.id, f"unit {column}"), heading.unit)
        for row, cells in enumerate(rows):
            for column, cell in enumerate(cells):
                mark = Mark("table", table.id, f"cell {row} {column}")
                if cell and table.columns[column].is_verdict:
                    self._verdict(mark, cell.printed == "1")
                else:
                    self._number(mark, cell.printed if cell else "", printed)
        self._footnote_marks(table)

    def _footnote_marks(self, table: Table) -> None:
        """In a study's table, these say which cases fail a check."""
        for number, row in enumerate(table.rows):
            recorded = {f"mark {number} {column}": sign for column, sign in enumerate(row.marks)}
            for part, sign in {f"mark {number}": row.mark, **recorded}.items():
                mark = Mark("table", table.id, part)
                if sign or mark in self.runs:
                    self._judge(mark, _squeezed(self._text(mark)) == _squeezed(sign), sign, contradicts=False)

    def _check(self, check: Check) -> None:
        self._formula(Mark("check", check.id, "formula"), page_formulas.check_terms(check), check.demand.printed)
        sides = {"demand": check.demand, "capacity": check.capacity, "utilisation": check.utilisation}
        printed = {part: side.printed if side else "" for part, side in sides.items()}
        for part, number in printed.items():
            self._number(Mark("summary", check.id, part), number, printed.values())
        self._unit(Mark("summary", check.id, "unit"), check.demand.unit)
        for kind in ("check", "summary"):
            self._verdict(Mark(kind, check.id, "verdict"), check.passed)

    def _summary(self) -> None:
        checks, governing = self.record.checks, self.record.governing
        if failed := sum(not check.passed for check in checks):
            self._among(Mark("outcome", "", "verdict"), [str(failed), str(len(checks))])
        if governing:
            self._verdict(Mark("outcome", "", "verdict"), not failed)
        if governing and governing.utilisation:
            self._among(Mark("outcome", ""), [governing.utilisation.printed])
        for number, warning in enumerate(self.record.warnings):
            amounts = [part.printed for part in self.locale.parts(warning.text) if isinstance(part, Amount)]
            self._among(Mark("warning", str(number)), amounts)

    def _figure(self, figure: Figure) -> None:
        self._among(Mark("figure", figure.id), [each.printed for each in found_in(figure.panels, Amount)])

    def _quotations(self) -> None:
        """The values that the note's own sentences quote. A summary leaves those sentences out."""
        recorded: dict[str, list[str]] = defaultdict(list)
        for quoted in found_in(self.record.calculations, Quoted):
            recorded[quoted.source].append(self._typeset(quoted.printed) + self.locale.unit(quoted.unit))
        shown = Counter(mark.id for mark in self.runs if mark.kind == "quoted")
        for mark in self.runs:
            if mark.kind == "quoted":
                self._judge(mark, _squeezed(self._text(mark)) in recorded[mark.id], " / ".join(recorded[mark.id]))
        for source, texts in recorded.items():
            if shown[source] < len(texts) and self.seal.detail != "summary":
                self._judge(Mark("quoted", source), False, "")

    def _title_blocks(self) -> None:
        project, fingerprint = self.record.project, self.record.fingerprint
        for page in range(1, len(self.seal.pages) + 1):
            self._wording(Mark("title", "", "number"), project.number, page)
            self._wording(Mark("title", "", "revision"), project.revision, page)
            mark = Mark("fingerprint", "")
            shown = re.findall(r"\b[0-9a-f]{12}\b", self._text(mark, page))
            if fingerprint or shown:
                self._judge(mark, fingerprint in shown, fingerprint, page, contradicts=bool(shown))

    # The ways of comparing

    def _pieces(self, mark: Mark, page: int | None = None) -> list[str]:
        pages = self.runs.get(mark, {})
        return pages.get(page, []) if page else [run for runs in pages.values() for run in runs]

    def _text(self, mark: Mark, page: int | None = None) -> str:
        return " ".join(self._pieces(mark, page))

    def _typeset(self, printed: str) -> str:
        return "".join(self.locale.number(printed))

    def _judge(
        self, mark: Mark, agrees: bool, recorded: Words, page: int | None = None, *, contradicts: bool = True
    ) -> None:
        """`contradicts` is whether a disagreement is a fault under a firm's own templates too."""
        shown, name = self._text(mark, page), excerpt(" ".join(filter(None, mark)), 200)
        if agrees:
            self.compared += 1
        elif shown and (self.is_stock or contradicts):
            text = _(
                "Page {page} shows '{shown}' for {name}; the record has '{recorded}'.",
                page=page or min(self.runs[mark]),
                shown=excerpt(" ".join(shown.split()), 200),
                name=name,
                recorded=recorded,
            )
            self.faults.append(text)
        elif self.is_stock:
            self.faults.append(_("Missing from the pages: {name}.", name=name))
        else:
            self.absent += 1

    def _is_in_entry(self, mark: Mark, printed: str) -> bool:
        return printed in self._entries.get(mark[:2], ())

    def _number(self, mark: Mark, printed: str, neighbours: Iterable[str]) -> None:
        """`neighbours` are the entry's numbers, any of which a firm's template may have put in this place."""
        shown = self._text(mark)
        agrees, strange = _squeezed(shown).strip("–") == (self._typeset(printed) if printed else ""), []
        if not agrees and not self.is_stock:
            strange = [each for each in _numbers(shown) if not any(_agree(each, own) for own in neighbours)]
            # A whole number may be a row's count, where the record's number stands somewhere else in the row.
            agrees = all(map(str.isdigit, strange)) and (not printed or self._is_in_entry(mark, printed))
        self._judge(mark, agrees, Amount(printed), contradicts=bool(strange))

    def _among(self, mark: Mark, printed: Sequence[str]) -> None:
        shown = self._text(mark)
        missing = _magnitudes(" ".join(map(self._typeset, printed))) - _magnitudes(shown)
        self._judge(mark, bool(shown) and not missing, "; ".join(missing), contradicts=False)

    def _unit(self, mark: Mark, unit: str) -> None:
        """A table repeats its heading on each page."""
        for page in self.runs.get(mark) or [None]:
            agrees = _squeezed(self._text(mark, page)).strip("–") == self.locale.unit(unit)
            self._judge(mark, agrees, unit, page, contradicts=False)

    def _wording(self, mark: Mark, text: str, page: int | None = None) -> None:
        self._judge(mark, _letters(self._text(mark, page)) == _letters(text), excerpt(text), page, contradicts=False)

    def _formula(self, mark: Mark, terms: Sequence[Item], result: str) -> None:
        runs = self._pieces(mark)
        if runs or self.is_stock:
            agrees = page_formulas.is_drawn(terms, runs, self.locale)
        else:
            agrees = self._is_in_entry(mark, result)
        self._judge(mark, agrees, "" if agrees else page_formulas.quoted(terms, self.locale))

    def _verdict(self, mark: Mark, passed: bool) -> None:
        """The sign decides. The words may be an earlier version's, but never those of the opposite verdict."""
        shown = _squeezed(self._text(mark))
        is_opposite = _SIGNS[not passed] in shown or self._wordings.get(shown.strip("✓✗"), passed) != passed
        agrees = _SIGNS[passed] in shown and not is_opposite
        self._judge(mark, agrees, _VERDICTS[passed][0], contradicts=is_opposite)
