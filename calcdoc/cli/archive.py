"""The commands of an archive of signed notes."""

from pathlib import Path
from typing import Annotated

import typer

from calcdoc.cli import console
from calcdoc.cli.audit_options import AsJson, Messages, Trust, as_json_text, show, trusted, verified
from calcdoc.engine.errors import Fault, Refusal, excerpt
from calcdoc.engine.text import _, joined

app = typer.Typer(no_args_is_help=True, help="Keep signed notes in a write-once folder.")

Folder = Annotated[Path, typer.Argument(metavar="DIR", help="The archive.", readable=False)]


@app.command()
def add(
    folder: Folder,
    files: Annotated[list[Path], typer.Argument(metavar="FILE.pdf...", help="Signed notes.", readable=False)],
    trust: Trust = None,
    lang: Messages = None,
) -> None:
    """Verify signed notes and add them, by project and revision."""
    from calcdoc.audit.archive import Archive, name_for
    from calcdoc.audit.stored import open_note

    with console.refusing(lang):
        if folder.is_file():
            raise Refusal(Fault(_("Name the archive's folder first, and then the notes."), str(folder)))
        for file in files:
            note = open_note(file)
            if not verified(note, _("{path} was not archived.", path=str(file)), lang, trust).signatures:
                raise Refusal(Fault(_("The note is not signed. An archive holds only signed notes."), str(file)))
            name = name_for(note.record.project)
            path = str(folder / name)
            is_new = Archive(folder).add(name, note.content)
            console.say(_("Wrote {path}", path=path) if is_new else _("Held already: {path}", path=path), lang)


@app.command("list")
def list_notes(folder: Folder, as_json: AsJson = False, lang: Messages = None) -> None:
    """List the notes in the manifest."""
    from calcdoc.audit.archive import Archive

    with console.refusing(lang):
        held = sorted(Archive(folder).held(), key=lambda each: each.project)
        if as_json:
            notes = [
                {"project": each.project, "revision": each.revision, "file": each.name, "sha256": each.sha256}
                for each in held
            ]
            console.emit(as_json_text({"notes": notes}))
            return
        rows = [[console.plain(words, lang) for words in (_("Project"), _("Revision"), _("File"))]]
        rows += [[excerpt(each.project, 200) or "–", excerpt(each.revision) or "–", each.name] for each in held]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        for row in rows:
            console.say("  ".join(map(str.ljust, row, widths)).rstrip(), lang)


@app.command()
def verify(folder: Folder, trust: Trust = None, as_json: AsJson = False, lang: Messages = None) -> None:
    """Find any note that is missing, changed or not in the manifest."""
    from calcdoc.audit.archive import Archive
    from calcdoc.audit.archive_check import states

    with console.refusing(lang):
        found = list(states(Archive(folder), trusted(trust)))
        faulty = sum(not each.ok for each in found)
        if as_json:
            files = [{"file": each.name, "ok": each.ok, "summary": console.plain(each.text, lang)} for each in found]
            console.emit(as_json_text({"verified": not faulty, "files": files}))
        else:
            show((joined(each.name, ": ", each.text) for each in found), lang)
            console.say(_("Files checked: {count}. At fault: {faulty}.", count=len(found), faulty=faulty), lang)
    raise typer.Exit(console.FAILED if faulty else console.OK)
