"""A study as CSV: a row for each case, at full precision.

Commas separate and points mark decimals in either language, so that one reader serves every file.
"""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable, Iterator

from calcdoc.engine.study import Case, Study
from calcdoc.render.language import Locale
from calcdoc.render.note import Note


def _text(text: str) -> str:
    """A spreadsheet would take text with such a start for a formula."""
    return "'" + text if text.lstrip().startswith(("=", "+", "-", "@")) else text


def _heading(name: str, unit: str) -> str:
    return _text(f"{name} [{unit}]" if unit else name)


def _row(study: Study, case: Case, numbers: list[dict[str, float | None]], locale: Locale) -> Iterator[str]:
    def said(remarks: Iterable[int | None]) -> str:
        texts = (locale.plain(study.remarks[each]) for each in dict.fromkeys(remarks) if each is not None)
        return _text(" | ".join(texts))

    for name, known in zip(case.levels, numbers, strict=True):
        yield _text(name) if known[name] is None else repr(known[name])
    for result, value in zip(study.results, case.values, strict=True):
        yield "–" if value is None else ("pass" if value else "fail") if result.is_verdict else repr(value)
    yield from (said(case.failed), said(case.warnings), said(case.reasons))


def as_csv(study: Study, locale: Locale) -> bytes:
    """With a byte-order mark, without which a spreadsheet misreads Turkish letters."""
    file = io.StringIO()
    writer = csv.writer(file)
    named = [*((each.key, each.unit) for each in study.variables), *((each.name, each.unit) for each in study.results)]
    writer.writerow([*(_heading(*each) for each in named), "failed_checks", "warnings", "reasons"])
    numbers = [{level.name: level.value for level in each.levels} for each in study.variables]
    writer.writerows(_row(study, case, numbers, locale) for case in study.cases)
    return file.getvalue().encode("utf-8-sig")


def files(note: Note, name: str) -> dict[str, bytes]:
    """A file for each study, named after the note and the study."""
    locale = Locale(note.language or note.record.project.language)
    return {f"{name}.{study.id}.csv": as_csv(study, locale) for study in note.record.studies}
