"""Walls with a concrete class, and their ledgers."""

from calcdoc.calculations import kinds
from calcdoc.engine.sheet import Sheet
from tests.support.projects import wall


def designed(**changes):
    """The plain wall, in C25 and S420."""
    return wall(**{"steel": "S420", **changes, "concrete": {"class": "C25", **changes.get("concrete", {})}})


def ledger_of(calculation, *, is_unprinted=False):
    kind, sheet = kinds.find(calculation["kind"]), Sheet(calculation["id"])
    sheet.ledger.is_unprinted = is_unprinted
    inputs = {key: each for key, each in calculation.items() if key not in ("id", "kind")}
    kind.write(sheet, kind.inputs.model_validate(inputs), None)
    return sheet.ledger


def failed(calculation):
    """The names of the design checks that are not satisfied."""
    verdicts = ledger_of(calculation).verdicts
    return {name.removeprefix("wall.design.") for name, passed in verdicts.items() if not passed and ".design." in name}


def stations(found, member):
    """The name of each section of a member, with its distance from the free end."""
    start = f"design.{member}.shears."
    names = {name.removeprefix(start).partition(".")[0] for name in found if name.startswith(start)}
    searched = {"cut_off": "design.z_c", "shear": "design.toe.z_v"}
    keys = {
        name: (f"design.{member}.moments.{name}.z", f"design.{member}.z_{name}", searched.get(name)) for name in names
    }
    return {name: next(found[key] for key in keys[name] if key in found) for name in names}


def forces(found, member, station, number):
    """The shear and the moment in a combination."""
    return tuple(
        found[f"design.{member}.{table}.{station}.{letter}_{number}"]
        for table, letter in (("shears", "V"), ("moments", "M"))
    )
