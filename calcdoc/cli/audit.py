"""The commands that verify a note and restore its project; and the registration of those that sign and archive it."""

from pathlib import Path
from typing import Annotated

import typer

from calcdoc.cli import archive, console, signing
from calcdoc.cli.audit_options import AsJson, Messages, NotePdf, Role, Trust, as_json_text, show, trusted
from calcdoc.engine.errors import Fault, Refusal
from calcdoc.engine.text import _


def register(app: typer.Typer) -> None:
    app.command()(verify)
    app.command()(signing.sign)
    app.command()(signing.trial_key)
    app.add_typer(archive.app, name="archive")
    app.command()(extract)


def verify(
    file: NotePdf,
    trust: Trust = None,
    require: Annotated[
        list[Role] | None,
        typer.Option("--require", "--role", case_sensitive=False, help="A role that must have signed. Repeatable."),
    ] = None,
    as_json: AsJson = False,
    lang: Messages = None,
) -> None:
    """Check a note's arithmetic, inputs, pages and signatures, from the PDF alone."""
    from calcdoc.audit import verification
    from calcdoc.audit.stored import open_note

    with console.refusing(lang):
        report = verification.verify(open_note(file), trusted(trust), [role.value for role in require or ()])
        if as_json:
            console.emit(as_json_text(report.as_data(lambda words: console.plain(words, lang))))
        else:
            show(report.lines(), lang)
    raise typer.Exit(console.OK if report.verified else console.FAILED)


def extract(
    file: NotePdf,
    folder: Annotated[Path | None, typer.Argument(metavar="[DIR]", help="By default, the PDF's name.")] = None,
    output: Annotated[Path | None, typer.Option("-o", "--output", metavar="DIR", help="The same as DIR.")] = None,
    lang: Messages = None,
) -> None:
    """Restore a buildable project from a note's PDF."""
    from calcdoc.audit import restoring
    from calcdoc.audit.stored import open_note

    with console.refusing(lang):
        if folder and output:
            raise Refusal(Fault(_("Name the folder once: as DIR or with -o.")))
        paths = restoring.extract(open_note(file), folder or output or Path(file.stem))
        for path in paths:
            console.say(_("Wrote {path}", path=str(path)), lang)
        console.say(_("To build it: calcdoc build {path}", path=str(paths[0])), lang)
