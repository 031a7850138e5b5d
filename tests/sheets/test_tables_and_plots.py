"""Tables, sums, interpolation and plots."""

import pytest

import calcdoc
from tests.sheets.writing import calc, refused, step
from tests.support import readback

LOADS = """
table loads   # Loads
| Item | P [kN] | x [mm] | M = P*x [kN*m] |
|------|--------|--------|----------------|
| Slab | 10     | 500    |                |
| Wall | 2,5    | 2000   |                |
"""
SOIL = "table soil\n| z [m] | k |\n| 0 | 1 |\n| 2 | 2 |\n| 6 | 10 |\n"


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("sum(loads.P) -> kN", 12.5),
        ("sum(loads.M) -> kN*m", 10),
        ("sum(loads.P*loads.x)/sum(loads.P) -> m", 0.8),
        ("2*sum(loads.P - 1 kN) -> kN", 21),
        ("sum(loads.P if loads.x > 1 m else 0) -> kN", 2.5),
    ],
)
def test_sums_over_columns(tmp_path, formula, value):
    record = calc(tmp_path, f"{LOADS}y = {formula}")
    assert step(record, "y").value == pytest.approx(value, rel=1e-12)
    assert record.results["sheet.loads.2.M"] == (5, "kN*m")
    assert readback.audit(calcdoc.to_html(record)).errors == []


@pytest.mark.parametrize(("at", "value"), [("0 m", 1), ("1 m", 1.5), ("2 m", 2), ("5000 mm", 8), ("6 m", 10)])
def test_interpolation(tmp_path, at, value):
    found = step(calc(tmp_path, f"{SOIL}y = interp({at}, soil.z, soil.k)"), "y")
    assert (found.value, found.kind) == (pytest.approx(value), "lookup")


def test_a_falling_table_reads_the_same(tmp_path):
    falling = "table soil\n| z [m] | k |\n| 6 | 10 |\n| 2 | 2 |\n| 0 | 1 |\n"
    assert step(calc(tmp_path, f"{falling}y = interp(5 m, soil.z, soil.k)"), "y").value == pytest.approx(8)


@pytest.mark.parametrize(
    ("content", "encoding"),
    [
        ("Yük,P [kN]\nDöşeme,1.5\nDuvar,20\n", "utf-8"),
        ("Yük;P [kN]\r\nDöşeme;1,5\r\nDuvar;20\r\n;\r\n", "cp1254"),
        ("Yük\tP (kN)\nDöşeme\t1,5\nDuvar\t2,0E+01\n", "utf-16"),
        ('sep=,\nYükler\n\nYük,P [kN],\n"Döşeme, üst","1,5",\nDuvar,20,\n', "utf-8-sig"),
        ("P [kN]\n1,5\n20\n", "utf-8"),
        ("Yük;P [kN]\nDöşeme;1,250\nDuvar;20,25\n", "utf-8"),
    ],
)
def test_a_csv_file_as_spreadsheets_save_it(tmp_path, content, encoding):
    (tmp_path / "yük.csv").write_bytes(content.encode(encoding))
    record = calc(tmp_path, "table loads from yük.csv\ny = sum(loads.P)")
    assert record.results["sheet.y"] == (21.5, "kN")
    assert [file.name for file in record.files] == ["sheet.md", "yük.csv"]


@pytest.mark.parametrize(
    ("content", "line", "words"),
    [
        ("a;P [kN]\nx;1.250\ny;20\n", 2, "could be"),
        ('a,P [kN]\nx,"1,250"\ny,2.5\n', 2, "could be"),
        ("a,P [kN]\nx,1\ny,\n", 3, "plain number"),
        ("a,P [kN]\nx,1\ny,nan\n", 3, "plain number"),
        ("a,P [kN]\nx,1\ny,2,5\n", 3, "more cells"),
        ("a,P [kilo]\nx,1\n", 1, "not a known unit"),
        ("P [kN],P [kN]\n1,2\n", 1, "same name"),
    ],
)
def test_a_doubtful_cell_is_refused_at_its_line(tmp_path, content, line, words):
    (tmp_path / "t.csv").write_text(content)
    found = refused(tmp_path, "table loads from t.csv\ny = sum(loads.P)")
    assert found[0] == line and words in found[1]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("y = interp(7 m, soil.z, soil.k)", "only covers 0 m to 6 m"),
        ("y = interp(7 kN, soil.z, soil.k)", "Cannot convert"),
        ("y = interp(1 m, soil.z)", "two columns"),
        ("y = sum(soil.kk)", "no column 'kk'"),
        ("y = sum(sol.k)", "Did you mean 'soil'"),
        ("y = soil.k", "sum(...)"),
        ("table t2\n| a = b [m] | b [m] |\n| | 1 |", "must stand before"),
        ("table t2 from none.csv", "no such file"),
    ],
)
def test_a_table_misused(tmp_path, line, words):
    assert words in refused(tmp_path, SOIL + line)[1]


def test_a_plot_reworks_the_steps_behind_it(tmp_path):
    lines = "L = 4 m\nw = 3 kN/m\nV = w*L/2\nM = V*L/4 -> kN*m\nplot M against L from 200 cm to 8 m"
    (series,) = calc(tmp_path, lines).charts[0].plot.series
    assert (series.points[0][0], series.points[-1][0], series.marked) == (2, 8, (4, 6))
    assert [y for _x, y in series.points] == pytest.approx([3 * x**2 / 8 for x, _y in series.points])


def test_a_plot_runs_through_tables_and_calls(tmp_path):
    lines = (
        "f = 2\ntable t\n| a | b = f*a |\n| 10 | |\n| 5 | |\nK = rankine_active_level(sum(t.b)*1 deg)\nplot K against f"
    )
    points = calc(tmp_path, lines).charts[0].plot.series[0].points
    assert points[-1] == (3, pytest.approx(3 - 2 * 2**0.5))


def test_a_plot_has_a_gap_where_there_is_no_result(tmp_path):
    record = calc(tmp_path, "x = 4\ny = sqrt(x - 1)\nplot y against x from 0 to 6")
    assert all((y is None) == (x < 1) for x, y in record.charts[0].plot.series[0].points)
    assert "cannot be computed" in calcdoc.to_html(record)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("plot x against y", "is computed"),
        ("plot y against z", "depends on"),
        ("plot y", "Write a plot"),
        ("plot y against x from 1 m to 2 m", "not a plain number"),
        ("plot y against x from -9 to -1", "anywhere"),
    ],
)
def test_a_plot_misused(tmp_path, line, words):
    assert words in refused(tmp_path, f"x = 4\nz = 1\ny = sqrt(x)\n{line}")[1]
