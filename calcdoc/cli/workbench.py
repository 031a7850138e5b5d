"""The commands that help to write a project: the workbench in a browser, and the schema for an editor."""

import json
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from calcdoc.cli import console
from calcdoc.cli.notes import Messages
from calcdoc.engine.text import _


def register(app: typer.Typer) -> None:
    app.command()(schema)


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
