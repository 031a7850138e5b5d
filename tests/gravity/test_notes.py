"""Notes of gravity walls are true as printed, and use every input."""

import pytest

from calcdoc.calculations.gravity_wall.geometry_inputs import Course, Geometry
from calcdoc.calculations.gravity_wall.inputs import Joints
from calcdoc.calculations.gravity_wall.materials import MATERIALS, Steel
from calcdoc.render.formats import rendered
from calcdoc.render.note import Note
from tests.gravity.test_gravity_wall import CONCRETE, SLENDER, STEEL
from tests.gravity.walls import MASONRY, gravity
from tests.support import readback
from tests.support.places import ROOT
from tests.support.projects import record_of

QUAKE = {"code": "EN1998-5", "ag": 0.2, "S": 1.15, "r": 1.5}
WALLS = {
    "semi-gravity": gravity(SLENDER, CONCRETE | {"steel": STEEL}),
    "tension": gravity(material=MASONRY | {"allowable_tension": 80, "joint_cohesion": 50}, seismic=QUAKE),
}


@pytest.mark.parametrize("name", WALLS)
def test_note(tmp_path, name):
    record = record_of(tmp_path, WALLS[name])
    assert readback.audit(rendered(Note(record), "html").decode()).errors == []
    assert [each for each in record.warnings if "no effect" in str(each)] == []


def test_every_input_is_documented():
    manual = (ROOT / "docs" / "gravity-wall.md").read_text("utf-8")
    keys = {key for model in (Geometry, Course, Joints, Steel, *MATERIALS.values()) for key in model.model_fields}
    assert [key for key in keys if f"`{key}`" not in manual] == []
