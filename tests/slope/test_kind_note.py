"""The note of a slope can be retyped, verified and studied."""

from itertools import pairwise

import lxml.html
import pytest

import calcdoc
from calcdoc.audit.arithmetic import record_faults
from tests.audit.forging import Forgery, entry, failed
from tests.slope.kind_cases import GROUND, SOIL, loaded, slope, wedge
from tests.support import commands, readback
from tests.support.projects import record_of, results, write_project


@pytest.fixture(scope="module")
def record(tmp_path_factory):
    methods = ["bishop", "morgenstern-price"]
    return record_of(tmp_path_factory.mktemp("slope"), loaded(methods=methods, design_method="morgenstern-price"))


@pytest.mark.parametrize("language", ["en", "tr"])
def test_every_printed_line_can_be_retyped(record, language):
    assert list(record_faults(record)) == []
    assert readback.audit(calcdoc.to_html(record, language=language, detail="full")).errors == []


def test_the_detail_sets_which_slice_tables_are_printed(record):
    def methods(detail):
        ids = lxml.html.fromstring(calcdoc.to_html(record, detail=detail)).xpath("//table/@id")
        return {id.split(".")[2] for id in ids if ".slices." in id}

    assert methods("summary") == set()
    assert methods("standard") == {"morgenstern-price"}
    assert methods("full") == {"morgenstern-price", "bishop"}


def test_no_table_has_more_columns_than_fit(record):
    assert max(len(table.columns) for table in record.tables) <= 14


def test_the_figures_show_the_thrust_line_and_the_overview_has_the_governing_factor(record):
    figures = {figure.id: figure.panels[0] for figure in record.figures}
    assert "chain" in {key.stroke for key in figures["slope.static.morgenstern-price.surface"].legend}
    assert "chain" not in {key.stroke for key in figures["slope.static.bishop.surface"].legend}
    labels = [str(line) for shape in figures["slope.overview"].shapes for line in getattr(shape, "lines", ())]
    assert f"F = {record.governing.capacity.printed}" in labels


@pytest.mark.parametrize("detail", ["summary", "standard"])
def test_a_note_with_sections_left_out_is_verified(tmp_path, detail):
    path = write_project(tmp_path, slope(methods=["bishop", "spencer"], slices=4, surface={"trials": 100}))
    assert (
        commands.calcdoc("build", path, "-o", tmp_path / "out", "--format", "pdf,xlsx", "--detail", detail).status < 2
    )
    assert commands.calcdoc("verify", next((tmp_path / "out").glob("*.pdf"))).status == 0


def test_a_study_gives_what_each_case_gives_alone(tmp_path):
    study = {"id": "s", "kind": "study", "of": "slope", "vary": {"layers.1.cohesion": [5, 20]}}
    record = record_of(tmp_path, slope(), study | {"report": ["static.bishop.FS"]})
    alone = [results(slope({"cohesion": c}))["static.bishop.FS"] for c in (5, 20)]
    assert [cell.value for cell in record.study_cells] == pytest.approx(alone, rel=1e-4)


@pytest.fixture(scope="module")
def note(tmp_path_factory):
    folder = tmp_path_factory.mktemp("note")
    path = write_project(folder, slope(slices=4, surcharges=[{"x": [50, 53], "pressure": 20}]))
    assert commands.calcdoc("build", path, "-o", folder / "out", "--format", "pdf").status < 2
    return next((folder / "out").glob("*.pdf"))


@pytest.mark.parametrize("cell", ["table_1.2.W", "table_1.3.b", "outside.1.p"])
def test_a_forged_cell_in_the_record_is_caught(note, tmp_path, cell):
    id = f"slope.static.bishop.slices.{cell}"

    def change(record):
        entry(record, "steps", id)["value"] *= 1.05

    faults = failed(Forgery(note).edit_record(change).reseal().save(tmp_path))
    assert id in faults["arithmetic"] and "reproduction" in faults


def test_a_forged_cell_on_the_page_is_caught(note, tmp_path):
    assert failed(note) == {}
    forged = (
        Forgery(note)
        .redraw(["table", "slope.static.bishop.slices.table_1", "cell 0 0"], "2", "7")
        .reseal()
        .save(tmp_path)
    )
    assert list(failed(forged)) == ["pages"]


def test_a_free_body_is_in_equilibrium(record):
    for situation in ("static", "seismic"):
        T, needed = (record.results[f"slope.{situation}.morgenstern-price.free_body.{name}"] for name in ("T", "T_eq"))
        assert T.value == pytest.approx(needed.value, rel=1e-6)


@pytest.mark.parametrize("language", ["en", "tr"])
def test_the_starter_passes(tmp_path, language):
    assert commands.calcdoc("new", "slope", tmp_path / "new", "--lang", language).status == 0
    assert commands.calcdoc("build", tmp_path / "new", "-o", tmp_path / "out", "--format", "html").status == 0


def test_a_section_on_a_map_grid_is_drawn_near_the_origin_and_keeps_its_decimals(tmp_path):
    top = [[x + 512_000, y + 1200] for x, y in GROUND]
    record = record_of(tmp_path, slope({"top": top}, surface={"circle": {"x": 512_036, "y": 1243, "radius": 21}}))
    shapes = [shape for figure in record.figures for shape in figure.panels[0].shapes]
    assert max(abs(each) for shape in shapes for at in getattr(shape, "points", ()) for each in at) < 100
    table = next(each for each in record.tables if each.id.endswith("table_1"))
    assert table.rows[0].cells[0].printed == f"{512_036 - (21**2 - 18**2) ** 0.5:.2f}"


def test_no_seam_is_drawn_within_one_soil(tmp_path):
    """The soil is cut into polygons under a vertical face, and on each side of a zone."""
    face, zone = {"top": [[0, 0], [10, 0], [10, 6], [25, 6]]}, SOIL | {"outline": [[16, 1], [20, 1], [20, 3], [16, 3]]}
    surface = {"polyline": [[10, 0], [15, 6]]}
    record = record_of(tmp_path, wedge(face, zones=[zone | {"cohesion": 40}], surface=surface, methods="janbu"))
    shapes = next(each for each in record.figures if each.id == "slope.section").panels[0].shapes
    sides = [sorted(side) for each in shapes if each.type == "line" for side in pairwise(each.points)]
    upright = {(low[0], low[1], high[1]) for low, high in sides if low[0] == high[0] and high[1] - low[1] > 0.5}
    assert {each for each in upright if 0 < each[0] < 25} == {(10, 0, 6), (16, 1, 3), (20, 1, 3)}
    assert {each.stroke for each in shapes if each.type == "area"} == {"none"}


def test_a_diff_gives_what_the_solver_found_as_results_and_not_as_formulas(tmp_path):
    old, new = (write_project(tmp_path / str(c), slope({"cohesion": c})) for c in (5, 9))
    report = commands.calcdoc("diff", old, new).out
    assert "slope.static.bishop.F_t" in report and "Formulas that changed" not in report
