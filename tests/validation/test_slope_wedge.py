"""A plane wedge by the equations of Duncan, Wright and Brandon (2014), section 10.1.2, in closed form."""

from tests.support.projects import results
from tests.support.stabilisation import closed
from tests.validation.cases import assert_published


def test_a_wedge_with_cohesion_and_friction():
    wedge = {"height": 10, "slope_angle": 45, "plane_angle": 30}
    level, both = (results(closed((20, 10, 30), wedge=wedge, seismic={"kh": 0.1, "kv": kv})) for kv in (0, 0.05))
    ours = {"FS": level["seismic.FS"], "ky": level["ky"], "W": level["W"]}
    ours |= {"FS_down": both["seismic.down.FS"], "FS_up": both["seismic.up.FS"]}
    published = {"FS": 1.2689, "ky": 0.2366, "W": 732.05, "FS_down": 1.2579, "FS_up": 1.2809}
    assert_published("public-piles", "Plane wedge, in closed form", published, ours, rel=5e-4)
