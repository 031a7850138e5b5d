"""`{from: other.result}`."""

import pytest

from tests.support.projects import faults, record_of, values, wall, write_project


def loaded_by(id, source):
    return wall(id=id, backfill={"surcharge": {"from": source}})


def test_a_link_may_point_forwards_and_keeps_full_precision(tmp_path):
    record = record_of(tmp_path, loaded_by("lower", "upper.static.q_max"), wall(id="upper"))
    assert values(record)["lower.backfill.surcharge"] == values(record)["upper.static.q_max"]
    assert [each.id for each in record.calculations] == ["lower", "upper"]
    assert next(each.source for each in record.inputs if each.id == "lower.backfill.surcharge") == "upper.static.q_max"


def test_a_link_converts_its_unit(tmp_path):
    shaken = wall(id="a", seismic={"code": "TBDY2018", "SDS": 1, "r": 2})
    record = record_of(tmp_path, shaken, wall(id="b", geometry={"toe": {"from": "a.movement"}}))
    assert values(record)["b.geometry.toe"] == pytest.approx(0.120)


@pytest.mark.parametrize(
    ("source", "quoted"),
    [("uper.static.q_max", "'upper'"), ("upper.static.q_mux", "'upper.static.q_max'"), ("upper.B", "4 m")],
    ids=["no calculation", "no result", "wrong unit"],
)
def test_a_bad_link(tmp_path, source, quoted):
    (fault,) = faults(write_project(tmp_path, wall(id="upper"), loaded_by("lower", source)))
    assert fault.key == "lower.backfill.surcharge"
    assert quoted in str(fault.text)


@pytest.mark.parametrize("ids", ["a", "ab", "abc"])
def test_a_cycle_is_reported_once(tmp_path, ids):
    ring = [loaded_by(id, f"{after}.static.q_max") for id, after in zip(ids, ids[1:] + ids[0], strict=True)]
    (fault,) = faults(write_project(tmp_path, *ring))
    assert " → ".join(ids + ids[0]) in str(fault.text)


def test_a_refused_source_brings_no_second_fault(tmp_path):
    path = write_project(tmp_path, wall(id="upper", geometry={"toe": "?"}), loaded_by("lower", "upper.static.q_max"))
    assert [fault.key for fault in faults(path)] == ["upper.geometry.toe"]


def test_an_id_is_used_once(tmp_path):
    assert [fault.key for fault in faults(write_project(tmp_path, wall(), wall()))] == ["calculations.2.id"]
