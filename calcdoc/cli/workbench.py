"""The commands that help to write a project: the workbench in a browser, and the schema for an editor."""

import json
import sys
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from calcdoc.cli import console
from calcdoc.cli.console import Lang
from calcdoc.cli.notes import Messages
from calcdoc.engine.errors import Fault, Refusal
from calcdoc.engine.text import _

if TYPE_CHECKING:
    from calcdoc.workbench.server import Workbench

# A browser keeps unsaved edits by address, so the same port finds them again.
USUAL_PORT = 8737


def register(app: typer.Typer) -> None:
    app.command()(serve)
    app.command()(schema)


def serve(
    folder: Annotated[Path, typer.Argument(metavar="[DIR]", help="The folder of projects.", readable=False)] = Path(),
    port: Annotated[
        int | None, typer.Option(min=0, max=65535, help=f"0 takes any. By default {USUAL_PORT}, or any if it is taken.")
    ] = None,
    lang: Messages = None,
    browser: Annotated[bool, typer.Option(help="Open the page in the browser.")] = True,
) -> None:
    """Open the workbench: write, check and build the projects of a folder in the browser."""
    import threading
    import webbrowser

    with console.refusing(lang), _listening(folder, port, lang) as server, suppress(KeyboardInterrupt):
        console.say(server.address, lang)
        console.say(_("Serving {path}. Ctrl+C stops it.", path=str(server.workspace.root)), lang)
        sys.stdout.flush()
        if browser:
            threading.Thread(target=webbrowser.open, args=[server.address], daemon=True).start()
        server.serve_forever()


def _listening(folder: Path, port: int | None, lang: Lang | None) -> "Workbench":
    from calcdoc.workbench.server import Workbench

    if not folder.is_dir():
        raise Refusal(Fault(_("There is no such folder."), str(folder)))
    try:
        return Workbench(folder, USUAL_PORT if port is None else port, console.language(lang))
    except OSError as error:
        if port is None:
            return _listening(folder, 0, lang)
        text = _("Cannot listen on port {port}: {reason}.", port=port, reason=error.strerror or str(error))
        raise Refusal(Fault(text, key="--port")) from None


def schema(
    target: Annotated[
        Path | None, typer.Option("-o", "--output", metavar="FILE", help="By default, it is printed.")
    ] = None,
    lang: Messages = None,
) -> None:
    """Print the JSON Schema of a project file, for completion in an editor."""
    from calcdoc.project import output
    from calcdoc.project.schema import schema as written

    with console.refusing(lang):
        text = json.dumps(written(partial(console.plain, lang=lang)), ensure_ascii=False, indent=1) + "\n"
        if target:
            output.write(target.parent, {target.name: text.encode()})
            console.say(_("Wrote {path}", path=str(target)), lang)
        else:
            console.emit(text)
