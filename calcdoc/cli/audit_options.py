"""What the commands for verifying, signing and archiving share."""

import enum
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from calcdoc.cli import console
from calcdoc.cli.console import Lang
from calcdoc.engine.text import Words

if TYPE_CHECKING:
    from calcdoc.audit.stored import StoredNote
    from calcdoc.audit.verification import Report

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
        for line in (*report.lines(), otherwise):
            console.say(line, lang, sys.stderr)
        raise typer.Exit(console.FAILED)
    return report
