"""The command line. Commands import what they need when they run, so that `--help` stays quick."""

import typer

from calcdoc.cli import notes
from calcdoc.version import __version__

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    help="Engineering calculation notes. Exit status: 0 all is well, 1 a check failed, 2 the input was refused.",
)
app.command()(notes.new)
app.command()(notes.check)
app.command()(notes.build)


def _version(asked: bool) -> None:
    if asked:
        print(f"calcdoc {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: bool = typer.Option(False, "--version", callback=_version, is_eager=True, help="Print the version."),
) -> None:
    del version


def main() -> None:
    app(prog_name="calcdoc")
