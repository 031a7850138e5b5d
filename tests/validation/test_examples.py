"""The example walls give their expected values."""

import re

import pytest

from tests.support.commands import calcdoc
from tests.support.places import PROJECTS, shared

# Kumbasar and Kip (1999), p. 540, recalculated to more digits.
TEXTBOOK = """
# expect wall.static.T 112.62 kN/m
# expect wall.static.N 256.6 kN/m
# expect wall.static.FS_sliding 1.2531
# expect wall.static.FS_overturning 2.5238
# expect wall.static.e 0.35569 m
# expect wall.static.q_max 118.02 kPa
# expect wall.static.q_min 28.61 kPa
"""
# Calculated independently; not published.
CAR_PARK = """
# expect wall.SDS 0.4498
# expect wall.kh 0.11995
# expect wall.static.FS_sliding 2.1579
# expect wall.static.FS_overturning 4.8357
# expect wall.seismic_plus.P_total 153.305 kN/m
# expect wall.seismic_plus.N 449.80 kN/m
# expect wall.seismic_plus.T 204.20 kN/m
# expect wall.seismic_plus.e 0.6130 m
# expect wall.seismic_plus.sliding_utilisation 0.8323
# expect wall.seismic_minus.P_total 139.540 kN/m
# expect wall.seismic_minus.sliding_utilisation 0.8753
# expect wall.seismic_minus.overturning_utilisation 0.5159
"""


def assert_gives(path, expectations, status):
    outcome = calcdoc("check", path, "--json")
    assert outcome.status == status
    expected = re.findall(r"^# expect (\S+) (\S+) ?(.*)$", expectations, re.MULTILINE)
    assert expected
    results = outcome.json["results"]
    for name, number, unit in expected:
        last_digit = 10.0 ** -len(number.partition(".")[2])
        assert results[name] == {"value": pytest.approx(float(number), abs=0.51 * last_digit), "unit": unit}, name


@pytest.mark.parametrize(
    ("name", "expectations", "status"),
    [("textbook-wall", TEXTBOOK, 1), ("car-park-wall", CAR_PARK, 0)],
    ids=["textbook-wall", "car-park-wall"],
)
def test_example_project(name, expectations, status):
    assert_gives(PROJECTS / name, expectations, status)


@pytest.mark.parametrize(
    ("name", "status"), [("wall-static.yaml", 1), ("wall-tbdy.yaml", 0), ("earth-pressure.yaml", 0)]
)
def test_reference_file_runs_unchanged(name, status):
    path = shared(f"examples/{name}")
    assert_gives(path, path.read_text(encoding="utf-8"), status)
