"""The commands that start a project, check it and build its note."""

import enum
import gc
import sys
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NamedTuple

import typer

from calcdoc.cli import console, progress
from calcdoc.cli.console import Lang
from calcdoc.engine.errors import Fault, Refusal, excerpt
from calcdoc.engine.text import _

if TYPE_CHECKING:
    from calcdoc.engine.changes import Changes
    from calcdoc.engine.record import Record
    from calcdoc.project.folder import Folder

FORMATS = ("html", "pdf", "json", "xlsx")
DEFAULT_FORMATS = "html,pdf,json"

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


Formats = Annotated[str, typer.Option("--format", help=f"Any of {', '.join(FORMATS)}.")]
Detailed = Annotated[Depth, typer.Option(case_sensitive=False, help="How much working to show.")]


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
    formats: Formats = DEFAULT_FORMATS,
    lang: Messages = None,
    detail: Detailed = Depth.standard,
    against: Annotated[
        Path | None,
        typer.Option(metavar="OLD", help="An earlier PDF, record or project: mark what changed since.", readable=False),
    ] = None,
    watch: Annotated[bool, typer.Option("--watch", help="Build again whenever an input file changes.")] = False,
) -> None:
    """Write a project's note, and a CSV file for each study."""
    from calcdoc.project.folder import Folder
    from calcdoc.project.running import project_file

    with console.refusing(lang):
        request = _Request(project_file(path), folder, wanted_formats(formats), lang, detail, against)
        if against and not {"html", "pdf"}.intersection(request.formats):
            raise Refusal(Fault(_("Changes are marked only in HTML and PDF; add one to --format."), key="--against"))
        if watch and not request.file.parent.is_dir():
            raise Refusal(Fault(_("There is no such file."), str(path)))
        status = _watch(request) if watch else _build(request, Folder(request.file.parent))
    raise typer.Exit(status)


class _Request(NamedTuple):
    file: Path
    folder: Path | None
    formats: list[str]
    lang: Lang | None
    detail: Depth
    against: Path | None


def _build(request: _Request, source: "Folder") -> int:
    from calcdoc.project import output
    from calcdoc.project.running import run_in
    from calcdoc.render import study_csv
    from calcdoc.render.formats import rendered
    from calcdoc.render.note import Note

    lang, against = request.lang, request.against
    with progress.shown() as shown:
        project = run_in(source, request.file, shown)
    changes = _changes(against, project.record) if against else None
    note = Note(project.record, project.files, console.language(lang), request.detail.value, changes)
    files = {f"{project.name}.{each}": rendered(note, each) for each in request.formats}
    files |= study_csv.files(note, project.name)
    folder = request.folder or Path("build") / project.name
    if against and against.resolve() in [(folder / name).resolve() for name in files]:
        text = _("The new note would replace the one that it is compared with. Choose another output folder.")
        raise Refusal(Fault(text, str(against)))
    written = output.write(folder, files, spare=project.paths)
    console.verdicts(project.record, lang)
    for file in written:
        console.say(_("Wrote {path}", path=str(file)), lang)
    return console.status(project.record)


def _watch(request: _Request) -> int:
    """Until Ctrl-C."""
    from calcdoc.project.running import project_file
    from calcdoc.project.watching import Watched

    with suppress(KeyboardInterrupt):
        while True:
            source = Watched(request.file.parent)
            if request.against:
                source.follow(project_file(request.against))
            try:
                with console.refusing(request.lang):
                    source.follow_templates(request.file)
                    _build(request, source)
            except typer.Exit:
                console.say(_("Nothing was written: any earlier note is out of date."), request.lang, sys.stderr)
            console.say(_("Watching for changes. Ctrl-C stops."), request.lang)
            sys.stdout.flush()
            gc.collect()
            source.wait()
    return console.OK


def wanted_formats(option: str) -> list[str]:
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
