"""Writes project files from dicts, and runs them."""

import copy
import functools

import pytest
from ruamel.yaml import YAML

from calcdoc.calculations import kinds
from calcdoc.engine.errors import Refusal
from calcdoc.engine.sheet import Sheet
from calcdoc.project.running import run
from tests.support.places import PROJECTS

_WALL = {
    "id": "wall",
    "kind": "cantilever-wall",
    "geometry": {"height": 5, "toe": 1, "heel": 2.5, "stem_top": 0.3, "stem_bottom": 0.5, "base_thickness": 0.5},
    "backfill": {"surcharge": 10, "layers": [{"unit_weight": 18, "friction_angle": 30}]},
    "foundation": {"base_friction": 0.55, "allowable_pressure": 200},
}


def wall(**changes):
    """A plain wall that passes. A dict is merged into its section, and None removes a key."""
    return _merged(copy.deepcopy(_WALL), changes)


def _merged(base, changes):
    for key, change in changes.items():
        if change is None:
            base.pop(key, None)
        elif isinstance(change, dict) and isinstance(base.get(key), dict):
            _merged(base[key], change)
        else:
            base[key] = copy.deepcopy(change)
    return base


def write_project(folder, *calculations, **cover):
    """Write `folder/project.yaml`, and give its path. Keywords go under `project:`."""
    folder.mkdir(parents=True, exist_ok=True)
    content = {"format": 1, "project": {"title": "Test", "date": "2026-12-21", **cover}}
    YAML(pure=True).dump(content | {"calculations": list(calculations)}, folder / "project.yaml")
    return folder / "project.yaml"


def record_of(folder, *calculations, **cover):
    return run(write_project(folder, *calculations, **cover)).record


def values(record):
    """Every result, as a plain number in its own unit."""
    return {name: result.value for name, result in record.results.items()}


def faults(path):
    """The faults of a project that must be refused."""
    with pytest.raises(Refusal) as refusal:
        run(path)
    return refusal.value.faults


@functools.cache
def example(name):
    """The run of a project in projects/."""
    return run(PROJECTS / name)


def results(calculation):
    """One calculation's results, by name without its id. Quick, since nothing is printed or drawn."""
    kind = kinds.find(calculation["kind"])
    sheet = Sheet(calculation["id"])
    inputs = {key: each for key, each in calculation.items() if key not in ("id", "kind", "title")}
    kind.write(sheet, kind.inputs.model_validate(inputs), None)
    return {name.partition(".")[2]: each.value for name, each in sheet.ledger.values.items()}
