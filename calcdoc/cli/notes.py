"""The commands that start a project, check it and build its note."""

import enum
from pathlib import Path
from typing import Annotated

import typer

from calcdoc.cli import console
from calcdoc.cli.console import Lang
from calcdoc.engine.errors import Fault, Refusal, excerpt
from calcdoc.engine.text import _

FORMATS = ("html", "pdf", "json")

Project = Annotated[
    Path, typer.Argument(metavar="PATH", help="A project file, or a folder with project.yaml.", readable=False)
]
Messages = Annotated[Lang | None, typer.Option(case_sensitive=False, help="The language of the output.")]


class Depth(enum.StrEnum):
    summary = "summary"
    standard = "standard"
    full = "full"


def new(
    kind: Annotated[str, typer.Argument(metavar="KIND", help="The kind of calculation, such as cantilever-wall.")],
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder to make.")],
    lang: Messages = None,
) -> None:
    """Start a commented project that builds as it is."""
    from calcdoc.calculations import kinds
    from calcdoc.project import output
    from calcdoc.project.entries import unknown_kind

    with console.refusing(lang):
        if not (found := kinds.find(kind)):
            raise Refusal(Fault(unknown_kind(kind)))
        files = found.starter(console.language(lang) or "en")
        for name in files:
            if (folder / name).exists():
                raise Refusal(Fault(_("The file exists already, and is left as it is."), str(folder / name)))
        for path in output.write(folder, {name: text.encode() for name, text in files.items()}):
            console.say(_("Wrote {path}", path=str(path)), lang)


def check(
    path: Project,
    as_json: Annotated[bool, typer.Option("--json", help="Print only the record.")] = False,
    lang: Messages = None,
) -> None:
    """Compute a project and print its verdicts."""
    from calcdoc.engine.serial import to_json
    from calcdoc.project.running import run

    with console.refusing(lang):
        record = run(path).record
        if as_json:
            console.emit(to_json(record))
        else:
            console.verdicts(record, lang)
    raise typer.Exit(console.status(record))


def build(
    path: Project,
    folder: Annotated[
        Path | None, typer.Option("-o", "--output", metavar="DIR", help="By default, build/<name>/.")
    ] = None,
    formats: Annotated[str, typer.Option("--format", help=f"Any of {', '.join(FORMATS)}.")] = "html,pdf,json",
    lang: Messages = None,
    detail: Annotated[Depth, typer.Option(case_sensitive=False, help="How much working to show.")] = Depth.standard,
) -> None:
    """Write a project's note."""
    from calcdoc.project import output
    from calcdoc.project.running import run
    from calcdoc.render.formats import rendered
    from calcdoc.render.note import Note

    with console.refusing(lang):
        wanted = list(dict.fromkeys(each.strip().lower() for each in formats.split(",")))
        for each in wanted:
            if each not in FORMATS:
                expected = _("one of: {words}", words=", ".join(FORMATS))
                raise Refusal(
                    Fault(
                        _("Found '{found}'; expected {expected}.", found=excerpt(each), expected=expected),
                        key="--format",
                    )
                )
        project = run(path)
        note = Note(project.record, project.files, console.language(lang), detail.value)
        files = {f"{project.name}.{each}": rendered(note, each) for each in wanted}
        written = output.write(folder or Path("build") / project.name, files, spare=project.paths)
        console.verdicts(project.record, lang)
        for file in written:
            console.say(_("Wrote {path}", path=str(file)), lang)
    raise typer.Exit(console.status(project.record))
