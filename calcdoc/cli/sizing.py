"""The command that sizes walls."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from calcdoc.cli import console
from calcdoc.cli.console import Lang
from calcdoc.cli.notes import Messages
from calcdoc.engine.errors import Fault, Refusal
from calcdoc.engine.text import Amount, Words, _, joined

if TYPE_CHECKING:
    from calcdoc.project.sizing import Sized


def size(
    path: Annotated[
        Path, typer.Argument(metavar="PATH", help="A project file, or a folder with project.yaml.", readable=False)
    ],
    target: Annotated[
        Path | None,
        typer.Option("-o", "--output", metavar="FILE", help="By default, <name>-sized.yaml beside the project file."),
    ] = None,
    only: Annotated[list[str] | None, typer.Option(metavar="ID", help="Size only this calculation.")] = None,
    exhaustive: Annotated[
        bool, typer.Option("--exhaustive", help="Try every lighter wall within the bounds. Slow.")
    ] = False,
    lang: Messages = None,
) -> None:
    """Find the wall with the least concrete that passes every check, and write it to a new project file."""
    from calcdoc.project import output, sizing
    from calcdoc.project.running import PROJECT_FILE

    with console.refusing(lang):
        file = path / PROJECT_FILE if path.is_dir() else path
        target = target or file.parent
        if target.is_dir() or target == file.parent or not target.suffix:
            target /= f"{file.stem}-sized{file.suffix}"
        _refuse_existing(target)
        if target.suffix.lower() == ".md" and file.suffix.lower() != ".md":
            raise Refusal(Fault(_("A project file's name ends in .yaml."), str(target)))
        result = sizing.size(file, target, only or (), exhaustive=exhaustive)
        if result.record:
            _refuse_existing(target)
            output.write(target.parent, {target.name: result.content})
        for wall in result.walls:
            _report(wall, exhaustive, lang)
        if not result.record:
            console.say(_("No file was written."), lang)
            raise typer.Exit(console.FAILED)
        console.verdicts(result.record, lang)
        console.say(_("Wrote {path}", path=str(target)), lang)
    raise typer.Exit(console.status(result.record))


def _refuse_existing(target: Path) -> None:
    if target.exists() or target.is_symlink():
        raise Refusal(Fault(_("The file exists already, and is left as it is."), str(target)))


def _number(value: float, decimals: int = 2, unit: str = "") -> Amount:
    return Amount(f"{value:.{decimals}f}", unit)


def _report(wall: "Sized", exhaustive: bool, lang: Lang | None) -> None:
    console.say(wall.headline, lang)
    console.columns(_rows(wall), lang)
    remarks = wall.remarks
    if exhaustive and wall.outcome.is_complete:
        remarks.append(_("No wall was ruled out without being tried."))
    for remark in remarks:
        console.say(joined("  ", remark), lang)


def _rows(wall: "Sized") -> list[list[Words]]:
    from calcdoc.calculations.sizing.bounds import WIDTH
    from calcdoc.calculations.sizing.grid import STEPS_PER_METRE

    grid, shape, found = wall.grid, wall.grid.shape, wall.lengths
    ends = {axis.key: (axis.low / STEPS_PER_METRE, axis.high / STEPS_PER_METRE) for axis in grid.axes}
    rows: list[list[Words]] = [
        ["", _("As given"), _("Sized") if wall.outcome.trial.passes else _("Closest"), _("Bounds")]
    ]
    for key, given in grid.given.items():
        bounds: Words = _("kept")
        if key in ends:
            bounds = joined(_number(ends[key][0]), " - ", _number(ends[key][1], unit="m"))
            bounds = joined(bounds, ", ", _("reached")) if found[key] in ends[key] else bounds
        rows.append([key, _number(given, unit="m"), _number(found[key], unit="m"), bounds])
    rows.append([WIDTH, *(_number(shape.width(each), unit="m") for each in (grid.given, found)), ""])
    rows.append([_("Volume"), *(_number(shape.material(each), 3, "m^3/m") for each in (grid.given, found)), ""])
    return rows
