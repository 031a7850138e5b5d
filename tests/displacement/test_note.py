"""The note: its tables add up, and its records come back byte for byte."""

import pytest

from calcdoc import from_json, to_html, to_json
from calcdoc.calculations.displacement import synthetic
from tests.support.commands import calcdoc
from tests.support.projects import record_of, values, write_project
from tests.support.readback import audit
from tests.support.records import dyna, table

SLIDE = {"id": "s", "kind": "seismic-displacement", "yield_coefficient": 0.05, "allowable": 900}


def test_episodes_add_up_as_printed(tmp_path):
    (tmp_path / "r.csv").write_text(synthetic.table(2))
    record = record_of(tmp_path, SLIDE | {"records": ["r.csv"]})
    for name in ("normal", "inverse"):
        (episodes,) = (each for each in record.tables if each.id == f"s.r.{name}_episodes")
        printed = [float(row.cells[-1].printed) for row in episodes.rows]
        assert len(printed) == 6 and printed[:5] == sorted(printed[:5], reverse=True)
        assert sum(printed) == pytest.approx(float(episodes.totals[-1].printed), abs=0.1)
        assert episodes.totals[-1].source == f"s.r.{name}"
    (history,) = (each for each in record.charts if each.above)
    assert history.plot.series[0].points[-1] == (20, pytest.approx(values(record)["s.r.normal"], rel=1e-4))
    assert "synthetic" in record.warnings[0].message
    assert from_json(to_json(record)) == record


@pytest.mark.parametrize("language", ["en", "tr"])
def test_every_line_can_be_retyped(tmp_path, language):
    (tmp_path / "r.csv").write_text(table())
    records = [{"id": "a", "file": "r.csv", "scale_to_pga": 0.4}, {"id": "b", "file": "r.csv", "scale": 0.1}]
    earthquake = {"magnitude": 7, "distance": 20, "depth": 10, "cycles": 8, "period": 0.3, "standard_deviations": 1}
    predicted = SLIDE | earthquake | {"id": "t", "site": "soft", "allowable": 60}
    record = record_of(tmp_path, SLIDE | earthquake | {"records": records}, predicted)
    assert audit(to_html(record, language=language, detail="full")).errors == []


@pytest.mark.usefixtures("pango")
def test_records_are_attached_as_they_were_saved(tmp_path):
    turkish = table(titles=("Şişli sentetik kaydı;", "Zaman (sn);İvme (g)"), between=";", mark=",")
    files = {
        "wide.csv": turkish.replace("\n", "\r\n").encode("utf-16"),
        "kayıtlar/şişli.csv": turkish.replace("\n", "\r\n").encode("cp1254"),
        "afad.asc": dyna().encode("cp1254"),
    }
    (tmp_path / "in" / "kayıtlar").mkdir(parents=True)
    for name, content in files.items():
        (tmp_path / "in" / name).write_bytes(content)
    project = write_project(tmp_path / "in", SLIDE | {"records": list(files)})
    assert calcdoc("build", project, "-o", tmp_path, "--format", "pdf", "--lang", "tr").status == 0
    verified = calcdoc("verify", tmp_path / "in.pdf")
    assert verified.status == 0, verified.out
    assert calcdoc("extract", tmp_path / "in.pdf", "-o", tmp_path / "out").status == 0
    assert {name: (tmp_path / "out" / name).read_bytes() for name in files} == files
    found = calcdoc("check", tmp_path / "out", "--json").json["results"]
    assert [found[f"s.{name}.d"]["value"] for name in ("şişli", "afad")] == [
        pytest.approx(found["s.wide.d"]["value"])
    ] * 2


def test_a_record_may_be_larger_than_other_files(tmp_path):
    (tmp_path / "r.csv").write_text(table(titles=(*["# " + "x" * 30_000] * 100, "t (s),a (g)")))
    assert values(record_of(tmp_path, SLIDE | {"records": ["r.csv"]}))["s.r.pga"] == 0.3
