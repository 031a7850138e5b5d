"""The results as the page shows them at once: verdicts, drawings and bars.

Printing every step and table is most of a record's cost, and only the note needs it. So these come from a record
that leaves them out. Its checks are the note's own.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from calcdoc.engine.ledger import Ledger, assemble
from calcdoc.engine.record import Check, Placed, ProjectInfo, Step
from calcdoc.engine.text import Amount, Words, _, joined
from calcdoc.render import spans
from calcdoc.render.drawing import charts, figures
from calcdoc.render.language import Locale
from calcdoc.render.outline import anchor
from calcdoc.workbench.views import Data, styled

# A calculation that its summary does not put in numbers is shown by how it ends.
_LAST_STEPS = 40
# What holds between the sides of a check that fails.
_FAILED = {"<=": ">", "<": ">=", ">=": "<", ">": "<="}


def results(ledgers: Sequence[Ledger], locale: Locale) -> Data:
    record = assemble([replace(each, steps=[], tables=[], figures=[], premises=[]) for each in ledgers], ProjectInfo())
    governing = record.governing
    return {
        "verdict": record.verdict if record.checks else "none",
        "summary": locale.plain(summary(record.checks)),
        "governing": governing and _check(governing, locale),
        "calculations": [_calculation(each, record.checks, locale) for each in ledgers],
    }


def summary(checks: Sequence[Check]) -> Words:
    if failed := sum(not check.passed for check in checks):
        return _("Checks not satisfied: {failed} of {count}.", failed=failed, count=len(checks))
    return _("All checks are satisfied.") if checks else _("This note has no checks.")


def _calculation(ledger: Ledger, checks: Sequence[Check], locale: Locale) -> Data:
    own = [each for each in checks if each.id.startswith(f"{ledger.id}.")]
    has_numbers = ledger.overview and (own or any(chart.id == ledger.overview for chart in ledger.charts))
    shown = {each.id for each in ledger.body if isinstance(each, Placed) and each.type == "step"}
    steps = [] if has_numbers else [make() for make in ledger.steps[-_LAST_STEPS:]]
    return {
        "id": ledger.id,
        "anchor": anchor("calculation", ledger.id),
        "title": styled(ledger.title, locale),
        "drawings": _drawings(ledger, locale),
        "checks": [_check(each, locale) for each in own],
        "steps": [_step(each, ledger, locale) for each in steps if each.id in shown],
        "warnings": [styled(each, locale) for each in ledger.warnings],
    }


def _drawings(ledger: Ledger, locale: Locale) -> list[str]:
    """The figure or chart of the note's summary, or else the first that there is."""
    if not any(chart.id == ledger.overview for chart in ledger.charts):
        for figure in (make() for make in ledger.figures):
            if figure.id == ledger.overview or not (ledger.overview or ledger.charts):
                return list(figures.draw(figure, locale).rows)
    return [charts.draw(each, locale) for each in sorted(ledger.charts, key=lambda c: c.id != ledger.overview)[:1]]


def _step(step: Step, ledger: Ledger, locale: Locale) -> Data:
    scope = max((each for each in ledger.situations if step.id.startswith(f"{each}.")), key=len, default="")
    value = [*spans.symbol(step.symbol), spans.Span(" = "), *styled(Amount(step.printed, step.unit), locale)]
    return {
        "situation": styled(ledger.situations.get(scope, ""), locale),
        "description": styled(step.description, locale),
        "value": value,
    }


def _check(check: Check, locale: Locale) -> Data:
    relation = spans.operator(check.relation if check.passed else _FAILED[check.relation], locale)
    sides = joined(*(Amount(side.printed, side.unit) for side in check.sides), separator=relation)
    return {
        "id": check.id,
        "anchor": anchor("check", check.id),
        "situation": styled(check.situation, locale),
        "description": styled(check.description or check.formula, locale),
        "sides": styled(sides, locale),
        "utilisation": check.utilisation and check.utilisation.value,
        "printed": styled(Amount(check.utilisation.printed) if check.utilisation else "–", locale),
        "passed": check.passed,
    }
