"""What the commands for verifying, signing and archiving share."""

import enum
import json
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, TextIO

import typer

from calcdoc.cli import console
from calcdoc.cli.console import Lang
from calcdoc.engine.errors import excerpt
from calcdoc.engine.text import Words

if TYPE_CHECKING:
    from calcdoc.audit.stored import StoredNote
    from calcdoc.audit.verification import Report

_LONGEST_LINE = 1000

NotePdf = Annotated[Path, typer.Argument(metavar="FILE.pdf", help="A note.", readable=False)]
Messages = Annotated[Lang | None, typer.Option(case_sensitive=False, help="The language of the output.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print for a program to read.")]
Trust = Annotated[
    list[Path] | None,
    typer.Option(metavar="CERT", readable=False, help="A signer's or an authority's certificate. Repeatable."),
]


class Role(enum.StrEnum):
    prepared = "prepared"
    checked = "checked"
    approved = "approved"


def show(lines: Iterable[Words], lang: Lang | None, stream: TextIO | None = None) -> None:
    """These lines quote a stranger's file, which must not be able to add lines or move the cursor."""
    for line in lines:
        console.say(excerpt(console.plain(line, lang), _LONGEST_LINE), lang, stream)


def as_json_text(data: object) -> str:
    return json.dumps(data, ensure_ascii=False, indent=1).encode(errors="replace").decode() + "\n"


def trusted(paths: list[Path] | None) -> list[Any]:
    if not paths:
        return []
    from calcdoc.audit import certificates

    return [certificate for path in paths for certificate in certificates.read(path)]


def verified(note: "StoredNote", otherwise: Words, lang: Lang | None, trust: list[Path] | None = None) -> "Report":
    """The report of a note that verifies. For any other, print the report and exit."""
    from calcdoc.audit.verification import verify

    report = verify(note, trusted(trust))
    if not report.verified:
        show([*report.lines(), otherwise], lang, sys.stderr)
        raise typer.Exit(console.FAILED)
    return report
