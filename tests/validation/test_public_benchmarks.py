"""Worked examples of public bodies. The numbers are from the transcriptions named, not from the originals."""

from math import atan, degrees, radians, tan

from calcdoc.methods import earth_pressure
from tests.support.formulas import total_active, worked
from tests.support.projects import record_of, values, wall
from tests.validation.cases import assert_published

FOOT, POUND = 0.3048, 4.4482216152605e-3


def test_jrc_t_wall(tmp_path):
    """JRC report 85029, Eurocode 7 worked examples (2013), example A.4; from xcfem/xc, verif/tests."""
    calculation = wall(
        geometry={"height": 6.8, "toe": 0.95, "heel": 2.25, "stem_top": 0.7, "stem_bottom": 0.7, "base_thickness": 0.8},
        concrete={"unit_weight": 25},
        backfill={"slope": 20, "surcharge": 5, "layers": [{"unit_weight": 19, "friction_angle": 32.5}]},
        foundation={"unit_weight": 19, "friction_angle": 32.5, "depth": 0.8},
        options={"factored": True},
        load_factors={"permanent": 1.35, "earth": 1.35, "surcharge": 1.5},
    )
    found = values(record_of(tmp_path, calculation))
    concrete = found["wall.weights.base.W"] + found["wall.weights.stem.W"]
    design_friction = degrees(atan(tan(radians(32.5)) / 1.25))
    pairs = {
        "concrete": (183, concrete),
        "fill": (274, found["wall.W"] - concrete),
        "H_v": (7.62, found["wall.H_v"]),
        "K_a": (0.365, found["wall.static.K_a"]),
        "K_a,d": (0.486, worked(earth_pressure.RANKINE_ACTIVE, phi=design_friction, beta=20)),
        "T_d": (274.6, found["wall.factored_max.T"]),
        "N_d": (716.9, found["wall.factored_max.N"]),
    }
    published, ours = ({name: pair[side] for name, pair in pairs.items()} for side in (0, 1))
    assert_published("public-walls", "JRC 85029 (2013), example A.4", published, ours, rel=0.003)


def test_caltrans_layers_and_water(tmp_path):
    """Caltrans Trenching and Shoring Manual (2025), example 7-2; from soconnell345-geotech/GeotechStaffEngineer."""
    layers = [
        {"thickness": "4 ft", "unit_weight": "130 pcf", "friction_angle": 37},
        {"unit_weight": "102.4 pcf", "saturated_unit_weight": "102.4 pcf", "friction_angle": 30},
    ]
    calculation = wall(
        geometry={"height": "30 ft", "heel": "30 ft"},
        backfill={"surcharge": None, "layers": layers},
        water={"level": "20 ft", "unit_weight": "62.4 pcf"},
    )
    found = values(record_of(tmp_path, calculation))
    ours = {name.rpartition(".")[2]: each / (POUND / FOOT**2) for name, each in found.items()}
    ours["T"] = found["wall.static.T"] / (POUND / FOOT)
    published = {"p_b_1": 129.48, "p_t_2": 173.16, "p_b_2": 377.76, "p_b_3": 644.16, "u_1": 1248, "T": 24610.9}
    assert_published("public-walls", "Caltrans (2025), example 7-2, in lb and ft", published, ours, rel=0.003)


def test_whitman_mononobe_okabe():
    """Whitman (1990), ASCE GSP 25, figure 11; from soconnell345-geotech/GeotechStaffEngineer.

    The transcriber found the unit weight from the static thrust, so only the increment is a check.
    """
    increment = total_active(35, degrees(atan(0.2))) - total_active(35, 0)
    ours = {"increment (lb/ft)": increment * 105 * 25**2 / 2}
    assert_published("public-walls", "Whitman (1990), figure 11", {"increment (lb/ft)": 4088}, ours, rel=0.001)
