"""The inputs that a row can give, in any kind of project."""

import pytest

from tests.batch.tables import BAR, TIE, built
from tests.support.commands import calcdoc

pytestmark = pytest.mark.usefixtures("no_pango")
SLOPE = """\
calculations:
  - id: slope
    kind: slope
    layers:
      - {top: [[0, 0], [10, 0], [30, 10], [50, 10]], unit_weight: 19, cohesion: 10, friction_angle: 30}
    surcharges: [{x: [31, 40], pressure: 5}]
    surface: {circle: {x: 15, y: 25, through: [10, 0]}}
    methods: [bishop]
"""


def test_a_row_can_name_a_file_of_its_own_within_the_project(job):
    (job.root / "thick.md").write_text(BAR.replace("1000", "5000"))
    job.rows("A,", "B,thick.md", "C,none.md", "D,../bar.md", header="name,tie.file")
    outcome = job.run()
    assert (job.result("A"), job.result("B")) == (50, 10) and job.files() == ["A.json", "B.json"]
    assert "B4 (tie.file)" in outcome.err and "B5 (tie.file)" in outcome.err
    (job.root / "thick.md").write_text(BAR.replace("1000", "500"))
    assert built(job.run()) == ["B", "C", "D"] and job.result("B") == 100


def test_a_value_that_an_alias_shares_changes_in_one_place(job):
    (job.root / "project.yaml").write_text(
        "calculations:\n"
        "  - {id: tie, kind: sheet, file: bar.md, inputs: &both {F: 70 kN}}\n"
        "  - {id: other, kind: sheet, file: bar.md, inputs: *both}\n"
    )
    assert job.run().status == 0
    assert (job.result("A"), job.result("A", "other.sigma")) == (10, 70)


def test_a_lone_sheet_can_be_the_project(job):
    job.rows("A,0.01", header="name,F [MN]")
    job.root /= "bar.md"
    assert job.run().status == 0 and job.result("A", "sheet.sigma") == pytest.approx(10)


def test_a_sheets_symbols_keep_their_case(job):
    job.rows("A,10", header="name,tie.f")
    outcome = job.run()
    assert outcome.status == 2 and "Did you mean 'F'" in outcome.err
    (job.root / "bar.md").write_text("```calc\nw = 2 kN\nW = 3 * w -> kN\n```\n")
    job.rows("A,10", header="name,tie.W")
    assert job.run().status == 2 and not job.files()


def test_a_bare_number_is_in_the_unit_of_the_sheets_input(job):
    job.rows("A,10,500", "B,10,5 cm2", header="name,Tie.F,A")
    assert job.run().status == 0 and job.result("A") == job.result("B") == pytest.approx(20)


def test_a_row_replaces_a_link_and_reaches_what_is_linked_to_it(job):
    (job.root / "project.yaml").write_text(
        TIE + "  - {id: next, kind: sheet, file: bar.md, inputs: {F: {from: tie.F}}}\n"
    )
    job.rows("A,10,", "B,10,30", header="name,tie.F,next.F")
    assert job.run().status == 0
    assert (job.result("A", "next.sigma"), job.result("B", "next.sigma")) == (10, 30)


@pytest.mark.parametrize("files", [[], ["custom.css"]])
def test_the_firms_templates_go_with_each_row(job, files):
    (job.root / "project.yaml").write_text(TIE.replace("Ties", "Ties, templates: house"))
    (job.root / "house").mkdir()
    for name in files:
        (job.root / "house" / name).write_text("p { color: peru }")
    job.rows("A,10")
    assert job.run("--format", "html").status == 0
    assert ("peru" in (job.out / "A.html").read_text("utf-8")) == bool(files)
    (job.root / "house" / "spare.css").write_text("")
    assert built(job.run()) == ["A"]


def test_a_row_gives_what_the_same_slope_does_when_typed(job):
    (job.root / "project.yaml").write_text(SLOPE)
    header = "name,layers.1.top.3.2 [cm],layers.1.top.4.2,surcharges.1.pressure,methods.1"
    job.rows("A,,,,", "B,812.5,8.125,20,spencer", header=header)
    assert job.run().status in (0, 1)
    other = SLOPE.replace(", 10]", ", 8.125]").replace("pressure: 5", "pressure: 20").replace("bishop", "spencer")
    (job.root / "other.yaml").write_text(other)
    typed = calcdoc("check", job.root / "other.yaml", "--json").json["results"]["slope.static.FS"]["value"]
    assert job.result("A", "slope.static.FS") != job.result("B", "slope.static.FS") == typed
