"""The command that builds a note for each row of a table."""

import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from calcdoc.cli import console, progress
from calcdoc.cli.console import Lang
from calcdoc.cli.notes import DEFAULT_FORMATS, Depth, Detailed, Formats, Messages, Project, wanted_formats
from calcdoc.engine.errors import Fault, Refusal
from calcdoc.engine.text import Amount, Words, _, joined

if TYPE_CHECKING:
    from calcdoc.batch.building import Batch, Entry


def batch(
    path: Project,
    table: Annotated[
        Path, typer.Argument(metavar="TABLE", help="An xlsx or CSV file, with a row for each note.", readable=False)
    ],
    folder: Annotated[
        Path | None, typer.Option("-o", "--output", metavar="DIR", help="By default, build/<name>-<table>/.")
    ] = None,
    formats: Formats = DEFAULT_FORMATS,
    lang: Messages = None,
    detail: Detailed = Depth.standard,
    sheet: Annotated[
        str | None, typer.Option(metavar="NAME", help="The workbook's sheet, if several could be.")
    ] = None,
    jobs: Annotated[
        int | None, typer.Option("-j", "--jobs", min=1, metavar="N", help="Notes at a time. By default, one a core.")
    ] = None,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Build on this Dask cluster.")] = None,
) -> None:
    """Write a note for each row of a table of inputs, and a summary. A rerun builds only what changed."""
    from calcdoc.batch import base, rows, summary, summary_files
    from calcdoc.batch import table as tables
    from calcdoc.batch.building import Batch, Options
    from calcdoc.batch.shelf import Shelf

    with console.refusing(lang), _interruptible(lang):
        options = Options(tuple(wanted_formats(formats)), console.language(lang), detail.value)
        with progress.shown() as shown:
            project = base.opened(path, shown)
        folder = folder or Path("build") / f"{project.name}-{table.stem}"
        inputs = [table.resolve(), *((project.folder.root / name).resolve() for name in project.folder.contents)]
        work = Batch(project, tables.read(table, project, sheet), options, Shelf(folder, inputs))
        work.shelf.prepare()
        for warning in rows.warnings(work.table, [each.row for each in work.entries]):
            _warn(warning, lang)
        _build(work, jobs, scheduler, lang)
        found = summary.of(work)
        _report(work, lang)
        console.say(found.outcome, lang)
        for name in summary_files.shelve(found, work):
            console.say(_("Summary: {path}", path=str(folder / name)), lang)
        work.shelf.sweep()
        if work.shelf.superseded:
            _warn(_("Earlier notes that are no longer current are in {path}.", path=str(work.shelf.superseded)), lang)
        for stray in work.shelf.strays():
            _warn(_("{path} is not a current note of this table.", path=str(stray)), lang)
    raise typer.Exit(_status(work))


@contextmanager
def _interruptible(lang: Lang | None) -> Iterator[None]:
    """Being asked to end is the same as Ctrl-C."""
    is_main = threading.current_thread() is threading.main_thread()
    earlier = signal.signal(signal.SIGTERM, signal.default_int_handler) if is_main else None
    try:
        yield
    except KeyboardInterrupt:
        console.say(
            _("Interrupted. The finished notes are kept; run the command again for the rest."), lang, sys.stderr
        )
        raise typer.Exit(console.INTERRUPTED) from None
    finally:
        if earlier is not None:
            signal.signal(signal.SIGTERM, earlier)


def _warn(words: Words, lang: Lang | None) -> None:
    console.say(_("Warning: {text}", text=words), lang, sys.stderr)


def _build(work: "Batch", jobs: int | None, scheduler: str | None, lang: Lang | None) -> None:
    from calcdoc.batch import cluster, workers
    from calcdoc.render import pdf

    if not work.entries:
        raise Refusal(Fault(_("A table needs a header and at least one row."), work.table.file))
    count = len(work.waiting)
    if scheduler is None and any("pdf" in each.formats for each in work.waiting):
        pdf.require()
    hired = cluster.connected(scheduler, jobs) if scheduler is not None and count else workers.local(jobs, count)
    with hired as hands, progress.shown(patience=0) as shown:
        work.withdraw_stale()
        label = console.plain(_("Notes"), lang)
        if shown and count:
            shown(label, 0, count)
        for done, entry in enumerate(work.build(hands), 1):
            if shown:
                shown(label, done, count)
            else:
                console.say(joined(f"[{done}/{count}] {entry.row.name}: ", _verdict(entry)), lang, sys.stderr)


def _verdict(entry: "Entry") -> Words:
    return _("No note") if not entry.findings else _("FAIL") if entry.findings.failed else _("pass")


def _report(work: "Batch", lang: Lang | None) -> None:
    rows: list[list[Words]] = []
    for entry in work.entries:
        worst = entry.findings.worst if entry.findings else None
        used = Amount(worst.utilisation.printed) if worst and worst.utilisation else "-"
        rows.append([entry.row.name or "-", worst.label if worst else "-", used, _verdict(entry)])
    console.columns(rows, lang)
    sys.stdout.flush()
    for entry in work.entries:
        if entry.broken:
            print(entry.broken.trace, end="", file=sys.stderr)
        for fault in entry.row.faults:
            console.say(fault.words, lang, sys.stderr)
    noted = [each.is_new for each in work.entries if each.findings]
    console.say(
        _(
            "In {folder}, built now: {built}; up to date: {kept}.",
            folder=str(work.shelf.folder),
            built=sum(noted),
            kept=len(noted) - sum(noted),
        ),
        lang,
    )


def _status(work: "Batch") -> int:
    if any(each.broken for each in work.entries):
        return console.BROKEN
    if not all(each.findings for each in work.entries):
        return console.REFUSED
    return console.FAILED if any(each.findings and each.findings.failed for each in work.entries) else console.OK
