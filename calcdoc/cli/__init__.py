"""The command line. Commands import what they need when they run, so that `--help` stays quick."""

import gc

import typer

from calcdoc.cli import audit, batch, checker, formulas, notes, sizing, workbench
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
app.command()(batch.batch)
app.command()(sizing.size)
app.command()(formulas.formulas)
audit.register(app)
checker.register(app)
workbench.register(app)


def _version(asked: bool) -> None:
    if asked:
        print(f"calcdoc {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: bool = typer.Option(False, "--version", callback=_version, is_eager=True, help="Print the version."),
) -> None:
    del version


def collect_rarely() -> None:
    """A build makes millions of objects that all live to its end; searching them for cycles takes a quarter of it."""
    gc.set_threshold(200_000, 50, 100)


def main() -> None:
    collect_rarely()
    app(prog_name="calcdoc")
