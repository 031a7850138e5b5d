"""What the page is shown, as JSON data in its language: forms, faults and names."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from calcdoc.engine.errors import Refusal
from calcdoc.engine.record import Input as Given
from calcdoc.engine.record import Record, Setting
from calcdoc.engine.text import Words
from calcdoc.project.description import Input
from calcdoc.render import spans
from calcdoc.render.language import Locale
from calcdoc.workbench import choices

Data = dict[str, Any]

_MOST_NAMES = 3000
# By key: which of the lists of `names` completes a text.
_COMPLETED = (
    {"of": "ids"}
    | dict.fromkeys(("vary", "where", "rows", "columns", "x", "series"), "inputs")
    | dict.fromkeys(("report", "result", "results", "once"), "results")
)


def styled(words: Words, locale: Locale) -> list[spans.Span]:
    """Pairs of text and style. The page makes text nodes of them, so no words can become markup."""
    return spans.of_words(words, locale)


def form(field: Input, locale: Locale, within: str = "") -> Data:
    """An entry of a list has no key, and goes by the one that it is `within`."""
    key = field.key or within
    found: Data = {
        "type": field.type,
        "key": field.key,
        "label": styled(field.label, locale),
        "symbol": spans.symbol(field.symbol) if field.symbol else [],
        "unit": locale.unit(field.unit),
        "expected": spans.as_text(styled(field.expected, locale)),
        "default": locale.plain(field.default),
        "words": [[word, locale.plain(choices.label(key, word))] for word in field.words],
        "completed": _COMPLETED.get(key) if field.type in ("text", "section", "mapping") else None,
        "suffixes": getattr(field.reader, "suffixes", ()),
        "required": field.is_required,
        "implied": field.is_implied,
        "short": field.has_short_form,
        "shortKey": field.short_key,
        "link": field.takes_link,
        "most": field.most,
        "variants": [form(each, locale) for each in field.variants],
        "entry": form(field.entry, locale, key if field.type == "list" else "") if field.entry else None,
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


def names(record: Record) -> Data:
    """What fields can offer to complete: results to take, and the inputs and results of what is studied."""
    cells = {cell for table in record.tables for cell in table.steps}
    results = [each.id for each in record.steps if each.id not in cells]
    subjects = tuple(f"{study.of}." for study in record.studies)
    reported = [id for id in (*(check.id for check in record.checks), *results) if id.startswith(subjects)]
    given: list[Given | Setting] = [*record.inputs, *record.settings]
    found = {
        "links": [f"={id}" for id in results],
        "ids": [each.id for each in record.calculations],
        "inputs": [each.key for each in given if each.key and each.id.startswith(subjects)],
        "results": [id.partition(".")[2] for id in reported],
    }
    return {name: list(dict.fromkeys(each))[:_MOST_NAMES] for name, each in found.items()}
