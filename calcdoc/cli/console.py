"""What the commands share: exit statuses, the language option, and how verdicts and refusals are printed."""

from __future__ import annotations

import enum
import sys
import traceback
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, TextIO

import typer

from calcdoc.engine.errors import Refusal
from calcdoc.engine.text import Amount, Words, _, joined

if TYPE_CHECKING:
    from calcdoc.engine.record import Language, Record

OK, FAILED, REFUSED, BROKEN, INTERRUPTED = 0, 1, 2, 70, 130


class Lang(enum.StrEnum):
    en = "en"
    tr = "tr"


def language(option: Lang | None) -> Language | None:
    return None if option is None else "tr" if option is Lang.tr else "en"


def plain(words: Words, lang: Lang | None) -> str:
    """The terminal speaks English unless `--lang` says otherwise."""
    from calcdoc.render.language import Locale

    return Locale(language(lang) or "en").plain(words)


def say(words: Words, lang: Lang | None, stream: TextIO | None = None) -> None:
    stream = stream or sys.stdout
    encoding = stream.encoding or "utf-8"
    print(plain(words, lang).encode(encoding, "replace").decode(encoding), file=stream)


def columns(rows: Sequence[Sequence[Words]], lang: Lang | None) -> None:
    """Indented, and lined up."""
    texts = [[plain(cell, lang) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
    for row in texts:
        say("  " + "  ".join(map(str.ljust, row, widths)).rstrip(), lang)


def emit(data: str) -> None:
    """Print for a program to read: UTF-8, whatever the terminal's code page."""
    sys.stdout.flush()
    sys.stdout.buffer.write(data.encode())
    sys.stdout.buffer.flush()


@contextmanager
def refusing(lang: Lang | None) -> Iterator[None]:
    """Print every fault of a refusal, with no traceback. A fault of ours must not look like a failed check."""
    try:
        yield
    except Refusal as refusal:
        for fault in refusal.faults:
            say(fault.words, lang, sys.stderr)
        raise typer.Exit(REFUSED) from None
    except (typer.Exit, typer.Abort, BrokenPipeError):
        raise
    except Exception:
        traceback.print_exc()
        say(_("This is a fault in calcdoc, not in your input. Please report it, with the input."), lang, sys.stderr)
        raise typer.Exit(BROKEN) from None


def status(record: Record) -> int:
    return OK if record.verdict == "pass" else FAILED


def verdicts(record: Record, lang: Lang | None) -> None:
    """A line for each check, then the warnings and the verdict."""
    for calculation in record.calculations:
        say(joined(calculation.id, ": ", calculation.title), lang)
        rows: list[list[Words]] = [
            [
                joined(*filter(None, (check.situation, check.description or check.formula)), separator=": "),
                joined(*(Amount(side.printed, side.unit) for side in check.sides), separator=f" {check.relation} "),
                Amount(check.utilisation.printed) if check.utilisation else "-",
                _("pass") if check.passed else _("FAIL"),
            ]
            for check in record.checks
            if check.id.startswith(calculation.id + ".")
        ]
        columns(rows, lang)
    for warning in record.warnings:
        say(_("Warning ({id}): {text}", id=warning.calculation, text=warning.text), lang)
    failed = sum(not check.passed for check in record.checks)
    if failed:
        say(_("Checks not satisfied: {failed} of {count}.", failed=failed, count=len(record.checks)), lang)
    else:
        say(_("All checks are satisfied.") if record.checks else _("This note has no checks."), lang)
