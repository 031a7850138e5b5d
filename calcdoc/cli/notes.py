"""The commands that start a project, check it and build its note."""

import enum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from calcdoc.cli import console, progress
from calcdoc.cli.console import Lang
from calcdoc.engine.errors import Fault, Refusal, excerpt
from calcdoc.engine.text import _

if TYPE_CHECKING:
    from calcdoc.engine.changes import Changes
    from calcdoc.engine.record import Record

FORMATS = ("html", "pdf", "json", "xlsx")

Project = Annotated[
    Path,
    typer.Argument(
        metavar="PATH", help="A project file, a folder with project.yaml, or a Markdown sheet.", readable=False
    ),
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
        with progress.shown() as shown:
            record = run(path, shown).record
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
    against: Annotated[
        Path | None,
        typer.Option(metavar="OLD", help="An earlier PDF, record or project: mark what changed since.", readable=False),
    ] = None,
) -> None:
    """Write a project's note, and a CSV file for each study."""
    from calcdoc.project import output
    from calcdoc.project.running import run
    from calcdoc.render import study_csv
    from calcdoc.render.formats import rendered
    from calcdoc.render.note import Note

    with console.refusing(lang):
        wanted = _formats(formats)
        if against and not {"html", "pdf"}.intersection(wanted):
            raise Refusal(Fault(_("Changes are marked only in HTML and PDF; add one to --format."), key="--against"))
        with progress.shown() as shown:
            project = run(path, shown)
        changes = _changes(against, project.record) if against else None
        note = Note(project.record, project.files, console.language(lang), detail.value, changes)
        files = {f"{project.name}.{each}": rendered(note, each) for each in wanted}
        files |= study_csv.files(note, project.name)
        folder = folder or Path("build") / project.name
        if against and against.resolve() in [(folder / name).resolve() for name in files]:
            text = _("The new note would replace the one that it is compared with. Choose another output folder.")
            raise Refusal(Fault(text, str(against)))
        written = output.write(folder, files, spare=project.paths)
        console.verdicts(project.record, lang)
        for file in written:
            console.say(_("Wrote {path}", path=str(file)), lang)
    raise typer.Exit(console.status(project.record))


def _formats(option: str) -> list[str]:
    wanted = list(dict.fromkeys(each.strip().lower() for each in option.split(",")))
    for each in wanted:
        if each not in FORMATS:
            expected = _("one of: {words}", words=", ".join(FORMATS))
            text = _("Found '{found}'; expected {expected}.", found=excerpt(each), expected=expected)
            raise Refusal(Fault(text, key="--format"))
    return wanted


def _changes(old: Path, record: "Record") -> "Changes":
    from calcdoc.audit.comparands import record_at
    from calcdoc.audit.diff import compare

    return compare(record_at(old), record)
