"""The commands that sign a note and make a trial key. A secret comes from the environment or a prompt, only."""

import getpass
import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from calcdoc.cli import console
from calcdoc.cli.audit_options import Messages, NotePdf, Role, show, verified
from calcdoc.cli.console import Lang
from calcdoc.engine.errors import Fault, Refusal
from calcdoc.engine.text import Words, _

PASSPHRASE, PIN = "CALCDOC_PASSPHRASE", "CALCDOC_PIN"
TIMESTAMP_USER, TIMESTAMP_PASSWORD = "CALCDOC_TIMESTAMP_USER", "CALCDOC_TIMESTAMP_PASSWORD"


def _secret(variable: str, prompt: Words, lang: Lang | None) -> str:
    if variable in os.environ:
        return os.environ[variable]
    if not sys.stdin.isatty():
        raise Refusal(Fault(_("There is no terminal to ask at. Set {variable}.", variable=variable)))
    try:
        return getpass.getpass(console.plain(prompt, lang) + ": ")
    except EOFError:
        raise typer.Exit(console.REFUSED) from None


def sign(
    file: NotePdf,
    role: Annotated[Role, typer.Option(case_sensitive=False, help="The box on the cover.")],
    key: Annotated[
        Path | None,
        typer.Option(metavar="FILE.p12", readable=False, help=f"A PKCS#12 key; see {PASSPHRASE}."),
    ] = None,
    pkcs11: Annotated[
        Path | None, typer.Option(metavar="LIBRARY", readable=False, help=f"A token's PKCS#11 library; see {PIN}.")
    ] = None,
    token: Annotated[str | None, typer.Option(metavar="LABEL", help="The token, if there are several.")] = None,
    certificate: Annotated[
        str | None, typer.Option(metavar="LABEL", help="The token's certificate, if there are several.")
    ] = None,
    timestamp: Annotated[str | None, typer.Option(metavar="URL", help="An RFC 3161 timestamp server.")] = None,
    target: Annotated[
        Path | None, typer.Option("-o", "--output", metavar="OUT.pdf", help="By default, FILE-ROLE.pdf.")
    ] = None,
    lang: Messages = None,
) -> None:
    """Verify a note, and sign it as prepared, checked or approved."""
    from calcdoc.audit import keys, signing
    from calcdoc.audit.stored import open_note
    from calcdoc.project import output

    with console.refusing(lang):
        if key and not (pkcs11 or token or certificate):
            opening = keys.from_file(key, lambda: _secret(PASSPHRASE, _("Passphrase"), lang))
        elif pkcs11 and not key:
            opening = keys.from_token(pkcs11, token, certificate, lambda: _secret(PIN, _("PIN"), lang))
        else:
            raise Refusal(Fault(_("Give either --key, or --pkcs11 with any --token and --certificate.")))
        note = open_note(file)
        target = _target(target or file.with_name(f"{file.stem}-{role.value}.pdf"))
        clock = signing.timestamper(timestamp, _timestamp_account(lang)) if timestamp is not None else None
        report = verified(note, _("Nothing was signed."), lang)
        if role.value in [each.role for each in report.signatures]:
            raise Refusal(Fault(_("The note is signed already in the role '{role}'.", role=role.value), str(file)))
        # The signer sees what is being signed, a failed design above all, before giving the secret.
        show(report.lines(), lang)
        with opening as signer:
            content = signing.signed(note, role.value, signer, clock)
        output.write(target.parent, {target.name: content})
        console.say(_("Wrote {path}", path=str(target)), lang)


def _target(path: Path) -> Path:
    """A slip in -o must not cost the key or the project file."""
    from calcdoc.project import output

    earlier = output.spare_signed(path)
    if path.is_dir() or (earlier and not earlier.startswith(b"%PDF-")):
        raise Refusal(Fault(_("This is not a PDF, and is left as it is. Name a PDF to write."), str(path)))
    return path


def _timestamp_account(lang: Lang | None) -> tuple[str, str] | None:
    user = os.environ.get(TIMESTAMP_USER)
    return (user, _secret(TIMESTAMP_PASSWORD, _("Timestamp password"), lang)) if user else None


def trial_key(
    file: Annotated[Path, typer.Argument(metavar="FILE.p12", help="Its certificate goes beside it, as FILE.pem.")],
    name: Annotated[str, typer.Option(help="The signer's name.")] = "Trial key",
    lang: Messages = None,
) -> None:
    """Make a self-signed key for trying signatures out."""
    from calcdoc.audit import trial_key as trial

    with console.refusing(lang):
        trial.targets(file, name)
        passphrase = _secret(PASSPHRASE, _("Passphrase"), lang)
        if passphrase != _secret(PASSPHRASE, _("The passphrase again"), lang):
            raise Refusal(Fault(_("The two passphrases differ.")))
        for path in trial.write(file, name, passphrase):
            console.say(_("Wrote {path}", path=str(path)), lang)
        console.say(_("A trial key proves nothing about who signed. Do not issue notes with it."), lang)
