"""Random layered walls: against thin slices, in equilibrium, and unchanged by how they are described."""

import copy

import pytest

from calcdoc.calculations.embedded_wall import KIND
from calcdoc.engine.figure import Area
from calcdoc.engine.sheet import Sheet
from tests.embedded.integration import Sliced
from tests.support.embedded import random_wall
from tests.support.projects import results

MAIN = ("d", "L_req", "V_max", "M_max", "z_M", "F_a", "F_p", "M_a", "M_p")


@pytest.mark.parametrize("seed", range(45))
def test_it_agrees_with_thin_slices(seed):
    wall = random_wall(seed)
    found, expected = results(wall), Sliced(wall).results()
    assert found["z_M"] == pytest.approx(expected.pop("z_M"), abs=0.02)
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=1e-4)
    assert 0 <= found["L"] - found["L_req"] + 1e-9 < 0.05
    assert found["L"] / 0.05 == pytest.approx(round(found["L"] / 0.05))


@pytest.mark.parametrize("seed", range(100, 124))
def test_the_drawn_diagrams_close_at_the_toe(seed):
    """No moment is left at the end; nor any shear, unless a pivot takes it."""
    inputs = {key: each for key, each in random_wall(seed).items() if key not in ("id", "kind")}
    model, sheet = KIND.inputs.model_validate(inputs), Sheet()
    KIND.write(sheet, model, None)
    _pressure, shear, moment = (
        [x for x, _y in next(shape for shape in panel.shapes if isinstance(shape, Area)).points]
        for panel in sheet.ledger.figures[-1]().panels
    )
    assert abs(moment[-2]) < 1e-5 * max(map(abs, moment))
    assert shear[-2] < 0 if model.has_pivot else abs(shear[-2]) < 1e-5 * max(map(abs, shear))


@pytest.mark.parametrize("seed", range(200, 212))
def test_splitting_a_layer_changes_nothing(seed):
    wall = random_wall(seed)
    split = copy.deepcopy(wall)
    split["layers"] = []
    for layer in wall["layers"]:
        whole = layer.get("thickness")
        split["layers"] += [
            layer | {"thickness": 0.4 * (whole or 9)},
            layer | ({"thickness": 0.6 * whole} if whole else {}),
        ]
    before, after = results(wall), results(split)
    assert [after[name] for name in MAIN] == pytest.approx([before[name] for name in MAIN], rel=1e-6)


@pytest.mark.parametrize("seed", range(300, 306))
def test_units_change_nothing(seed):
    wall = random_wall(seed)
    other = copy.deepcopy(wall)
    other["retained_height"] = f"{wall['retained_height'] / 0.3048:.12f} ft"
    other["surcharge"] = f"{wall['surcharge'] / 9.80665:.12f} t/m2"
    for layer in other["layers"]:
        layer["unit_weight"] = f"{layer['unit_weight'] / 0.157087463846246:.12f} pcf"
        if "thickness" in layer:
            layer["thickness"] = f"{layer['thickness'] * 100:.0f} cm"
    before, after = results(wall), results(other)
    assert [after[name] for name in MAIN] == pytest.approx([before[name] for name in MAIN], rel=1e-6)


@pytest.mark.parametrize("seed", range(400, 406))
def test_overdig_is_a_deeper_excavation(seed):
    wall = random_wall(seed) | {"overdig": 0.4}
    dug, deeper = results(wall), results(wall | {"overdig": 0, "retained_height": wall["retained_height"] + 0.4})
    assert [dug[name] for name in MAIN] == pytest.approx([deeper[name] for name in MAIN], rel=1e-6)
    assert dug["D"] == pytest.approx(deeper["D"] + 0.4)
