"""What the page is shown, as JSON data in its language: forms, faults and results."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from calcdoc.engine.errors import Refusal
from calcdoc.engine.record import Calculation, Check, Placed, Record, Step
from calcdoc.engine.text import Amount, Words, _, joined
from calcdoc.project.description import Input
from calcdoc.render import spans
from calcdoc.render.drawing import charts, figures
from calcdoc.render.language import Locale
from calcdoc.render.outline import anchor

Data = dict[str, Any]

# A calculation with no check and no drawing is shown by how it ends.
_LAST_STEPS = 10


def styled(words: Words, locale: Locale) -> list[spans.Span]:
    """Pairs of text and style. The page makes text nodes of them, so no words can become markup."""
    return spans.of_words(words, locale)


def form(field: Input, locale: Locale) -> Data:
    found: Data = {
        "type": field.type,
        "key": field.key,
        "label": styled(field.label, locale),
        "symbol": spans.symbol(field.symbol) if field.symbol else [],
        "unit": locale.unit(field.unit),
        "expected": spans.as_text(styled(field.expected, locale)),
        "default": locale.plain(field.default),
        "words": field.words,
        "suffixes": getattr(field.reader, "suffixes", ()),
        "required": field.is_required,
        "implied": field.is_implied,
        "short": field.has_short_form,
        "link": field.takes_link,
        "most": field.most,
        "variants": [form(each, locale) for each in field.variants],
        "entry": form(field.entry, locale) if field.entry else None,
    }
    fields = {"fields": [form(each, locale) for each in field.fields]} if field.type in ("section", "variants") else {}
    return {name: value for name, value in found.items() if value} | fields


def faults(refusal: Refusal, locale: Locale, folder: Path) -> list[Data]:
    """Files are named from `folder`."""

    def named(file: str) -> str:
        return Path(file).relative_to(folder).as_posix() if Path(file).is_relative_to(folder) else file

    return [
        {"file": named(each.file), "line": each.line, "key": each.key, "text": locale.plain(each.text)}
        for each in refusal.faults
    ]


def results(record: Record, locale: Locale) -> Data:
    failed = sum(not check.passed for check in record.checks)
    summary = _("All checks are satisfied.") if record.checks else _("This note has no checks.")
    if failed:
        summary = _("Checks not satisfied: {failed} of {count}.", failed=failed, count=len(record.checks))
    governing = record.governing
    return {
        "verdict": record.verdict if record.checks else "none",
        "summary": locale.plain(summary),
        "governing": governing and _check(governing, locale),
        "calculations": [_calculation(record, each, locale) for each in record.calculations],
    }


def _calculation(record: Record, calculation: Calculation, locale: Locale) -> Data:
    own = calculation.id + "."
    drawn = [figures.draw(each, locale).rows for each in record.figures if each.id == calculation.overview]
    plotted = [each for each in record.charts if each.id == calculation.overview]
    if not calculation.overview:
        plotted = [each for each in record.charts if each.id.startswith(own)][:1]
    checks = [each for each in record.checks if each.id.startswith(own)]
    shown = {each.id for each in calculation.body if isinstance(each, Placed) and each.type == "step"}
    steps = [] if checks or drawn or plotted else [each for each in record.steps if each.id in shown][-_LAST_STEPS:]
    return {
        "id": calculation.id,
        "anchor": anchor("calculation", calculation.id),
        "title": styled(calculation.title, locale),
        "drawings": [*(row for rows in drawn for row in rows), *(charts.draw(each, locale) for each in plotted)],
        "checks": [_check(each, locale) for each in checks],
        "steps": [_step(each, locale) for each in steps],
        "warnings": [styled(each.text, locale) for each in record.warnings if each.calculation == calculation.id],
    }


def _step(step: Step, locale: Locale) -> Data:
    value = [*spans.symbol(step.symbol), spans.Span(" = "), *styled(Amount(step.printed, step.unit), locale)]
    return {"description": styled(step.description, locale), "value": value}


def _check(check: Check, locale: Locale) -> Data:
    relation = spans.operator(check.relation, locale)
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
