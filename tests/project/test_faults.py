"""Every input acts or is refused, and a refusal says where and why."""

import pytest

from tests.support.projects import faults, record_of, wall, write_project

FAULTY = """\
project:
  date: 03/04/2026
calculations:
  - id: wall
    kind: cantilever-wall
    geometry:
      height: 540
      toe: 1 kPa
      heal: 2.5
      stem_top: 0.3
      stem_bottom: 0.5
      base_thickness: 0.5
    backfill:
      layers:
        - unit_weight: 18
          friction_angle: steep
    foundation: {base_friction: 0.55, allowable_pressure: 200}
  - id: other
    kind: cantilever-wal
"""


def test_all_faults_at_once_with_their_places(tmp_path):
    path = tmp_path / "faulty.yaml"
    path.write_text(FAULTY)
    expected = [
        (2, "project.date", "03/04/2026"),
        (6, "wall.geometry.heel", "40 m"),
        (7, "wall.geometry.height", "540 cm"),
        (8, "wall.geometry.toe", "1 kPa"),
        (9, "wall.geometry.heal", "'heel'"),
        (16, "wall.backfill.layers.1.friction_angle", "steep"),
        (19, "calculations.2.kind", "'cantilever-wall'"),
    ]
    found = faults(path)
    assert [(each.file, each.line, each.key) for each in found] == [(str(path), line, key) for line, key, _ in expected]
    for fault, (_line, _key, quoted) in zip(found, expected, strict=True):
        assert quoted in str(fault.text)


LAYER = {"unit_weight": 18, "friction_angle": 30}


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"geometry": {"stem_top": 0.6}}, "geometry.stem_top"),
        ({"backfill": {"surcharge": ""}}, "backfill.surcharge"),
        ({"backfill": {"surcharge": -5}}, "backfill.surcharge"),
        ({"backfill": {"layers": []}}, "backfill.layers"),
        ({"backfill": {"layers": [LAYER | {"thickness": 3}]}}, "backfill.layers.1.thickness"),
        ({"backfill": {"layers": [LAYER | {"thickness": 6}, LAYER]}}, "backfill.layers.2"),
        ({"backfill": {"layers": [LAYER | {"wall_friction": 20}]}}, "backfill.layers.1.wall_friction"),
        ({"water": {"level": 2}}, "backfill.layers.1.saturated_unit_weight"),
        ({"load_factors": {"earth": 1.5}}, "load_factors"),
        ({"options": {"factored": "maybe"}}, "options.factored"),
        ({"seismic": {"code": "TBDY2018", "Ss": 1, "site_class": "ZF", "r": 1}}, "seismic.site_class"),
        ({"seismic": {"code": "TBDY2018", "Ss": 1, "SDS": 1, "r": 1}}, "seismic.Ss"),
        ({"seismic": {"code": "TBDY2018", "SDS": 1, "r": 1.2}}, "seismic.r"),
    ],
)
def test_inconsistent_or_idle_input(tmp_path, changes, key):
    assert [fault.key for fault in faults(write_project(tmp_path, wall(**changes)))] == [f"wall.{key}"]


def test_a_default_is_marked_as_one(tmp_path):
    defaults = {each.key: each.default for each in record_of(tmp_path, wall()).inputs}
    assert (defaults["concrete.unit_weight"], defaults["geometry.height"]) == (True, False)


def test_a_keyword_may_be_in_any_case(tmp_path):
    record = record_of(tmp_path, wall(seismic={"code": "tbdy 2018", "Ss": "1,564", "site_class": "zc", "r": "1,5"}))
    assert record.results["wall.SDS"].value == pytest.approx(1.564 * 1.2)
