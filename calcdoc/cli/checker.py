"""The checker's commands: what changed between two notes, and what stands behind a number."""

import json
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

from calcdoc.cli import console
from calcdoc.cli.notes import Messages

_ANY_NOTE = "A note's PDF, a record's JSON, a project or a Markdown sheet."

AsJson = Annotated[bool, typer.Option("--json", help="Print the report as JSON.")]


def register(app: typer.Typer) -> None:
    app.command()(diff)
    app.command()(trace)


def _emit(data: dict[str, Any]) -> None:
    console.emit(json.dumps(data, ensure_ascii=False, allow_nan=False, indent=1) + "\n")


def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD", help=_ANY_NOTE, readable=False)],
    new: Annotated[Path, typer.Argument(metavar="NEW", help=_ANY_NOTE, readable=False)],
    as_json: AsJson = False,
    lang: Messages = None,
) -> None:
    """List what changed between two notes. Exit status 1 means that they differ."""
    from calcdoc.audit import diff_report
    from calcdoc.audit.comparands import records_at
    from calcdoc.audit.diff import compare

    with console.refusing(lang):
        changes = compare(*records_at(old, new))
        if as_json:
            _emit(diff_report.data(changes, partial(console.plain, lang=lang)))
        else:
            for line in diff_report.lines(changes):
                console.say(line, lang)
    raise typer.Exit(console.FAILED if changes.count else console.OK)


def trace(
    path: Annotated[Path, typer.Argument(metavar="PATH", help=_ANY_NOTE, readable=False)],
    name: Annotated[str, typer.Argument(metavar="RESULT", help="A result or a check, such as wall.static.FS_sliding.")],
    as_json: AsJson = False,
    lang: Messages = None,
) -> None:
    """Show the steps behind a number, and the inputs that move it most."""
    from calcdoc.audit import trace as tracing
    from calcdoc.audit import trace_report
    from calcdoc.audit.comparands import record_at
    from calcdoc.render.language import Locale

    with console.refusing(lang):
        found, locale = tracing.trace(record_at(path), name), Locale(console.language(lang) or "en")
        if as_json:
            _emit(trace_report.data(found, locale))
        else:
            for line in trace_report.lines(found, locale):
                console.say(line, lang)
