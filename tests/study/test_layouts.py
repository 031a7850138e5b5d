"""How a study's cells are laid out as tables and charts."""

from xml.etree.ElementTree import fromstring

import pytest

from calcdoc.engine.figure import Plot, Series
from calcdoc.engine.record import Chart
from calcdoc.render import design_tables
from calcdoc.render.drawing import charts
from calcdoc.render.drawing.bars import Bars
from calcdoc.render.drawing.geometry import Rectangle
from calcdoc.render.language import Locale
from tests.study.studies import printed, studied, tables, thrust

VARY = {"height": [3, 6], "backfill.surcharge": [15, 30, 60]}


def test_by_default_rows_follow_the_first_input_with_a_table_for_each_of_the_rest(tmp_path):
    record = studied(tmp_path, thrust(), VARY, ["static.Pas", "static.Pqas"])
    assert [str(each.caption) for each in tables(record)] == [f"Coulomb: Results; q = {q} kPa" for q in (15, 30, 60)]
    assert printed(tables(record)[1]) == [["30.0", "30.0"], ["120.0", "60.0"]]
    assert len([each for each in record.charts if each.id.startswith("s.")]) == 3


def test_a_variable_across_with_a_result_printed_once(tmp_path):
    report = [{"result": name, "decimals": 0} for name in ("static.Pas", "static.Pqas")]
    layout = {"columns": "backfill.surcharge", "once": "static.Pas", "where": {"backfill.surcharge": ["0.06 MPa", 15]}}
    (table,) = tables(studied(tmp_path, thrust(), VARY, report, tables=[layout]))
    assert printed(table) == [["30", "60", "15"], ["120", "120", "30"]]
    assert [str(each.label) for each in table.columns] == ["", "60 kPa", "15 kPa"]


def test_headings_are_shared_only_under_the_same_heading(tmp_path):
    under = {"Pas": ["A", "x"], "Pqas": ["A", "x"], "Mas": ["B", "x"], "Mqas": []}
    report = [{"result": f"static.{name}", "under": each} for name, each in under.items()]
    (table,) = tables(studied(tmp_path, thrust(), {"height": [3]}, report))
    assert design_tables.shape(table, Locale()).tiers == [[("A", 2), ("B", 1), ("", 1)], [("x", 2), ("x", 1), ("", 1)]]


def test_a_table_too_wide_for_the_page_goes_on_in_another(tmp_path):
    vary = {"height": [3], "backfill.surcharge": {"start": 1, "stop": 14, "step": 1}}
    found = tables(studied(tmp_path, thrust(), vary, "static.Pqas", tables=[{"columns": "backfill.surcharge"}]))
    assert [[float(cell) for cell in printed(each)[0]] for each in found] == [[*range(1, 8)], [*range(8, 15)]]
    assert found[0].id != found[1].id


def test_a_series_for_each_value_or_for_each_method(tmp_path):
    plot = studied(tmp_path, thrust(), VARY | {"height": [6, 3]}, "static.Pqas").charts[-1].plot
    assert [str(each.label) for each in plot.series] == ["q = 15 kPa", "q = 30 kPa", "q = 60 kPa"]
    assert plot.series[1].points == ((3, pytest.approx(30)), (6, pytest.approx(60)))
    report, layout = {"result": "P_total", "within": ["static", "mo"]}, {"type": "bar"}
    plot = studied(tmp_path, thrust(), {"height": [6, 3]}, report, charts=[layout]).charts[-1].plot
    assert [str(each.label) for each in plot.series] == ["Coulomb", "Mononobe-Okabe"]
    assert list(map(str, plot.categories)) == ["6 m", "3 m"]
    assert plot.series[0].points == ((0, pytest.approx(150)), (1, pytest.approx(45)))


def plot_of(*rows, categories=()):
    series = tuple(Series(f"S{number}", tuple(enumerate(row))) for number, row in enumerate(rows))
    return Plot("", "", "P", "kN", series, categories)


def test_bars_are_to_scale_from_zero_and_a_missing_one_is_not_a_zero():
    class Measured(Bars):
        def _fill(self, _index, area):
            heights.append((area.top - self.level(0), area.bottom - self.level(0)))

    heights, plot = [], plot_of([100, None, -50, 200], categories=tuple("abcd"))
    Measured(plot, Locale()).draw()
    unit = -heights[0][0]
    assert [end / unit for pair in heights for end in pair] == pytest.approx([-1, 0, 0, 0.5, -2, 0])
    texts = [each.text for each in fromstring(charts.draw(Chart("c", "", plot), Locale("tr"))).iter("text")]
    assert {"100,0", "−50,0", "200,0"} <= set(texts) and "0,0" not in texts


@pytest.mark.parametrize("count", [2, 5, 9, 14, 30, 60])
def test_category_labels_keep_apart(count):
    class Measured(Bars):
        def put(self, box, left, top):
            if top == 4:
                level.append(Rectangle(left, top, left + box.width, top + box.height))

        def _hang(self, box, _x, degrees):
            turned.append((box.height + box.depth) / (1 if degrees == 90 else 0.5**0.5))

    level, turned = [], []
    bars = Measured(plot_of([1.0] * count, categories=("Prakash-Saran (rederived) method",) * count), Locale())
    bars.draw()
    assert len(level) + len(turned) == count
    assert not any(map(Rectangle.overlaps, level, level[1:])) and all(each <= bars.pitch for each in turned)


def test_ten_curves_differ_without_colour():
    svg = fromstring(charts.draw(Chart("c", "", plot_of(*([n, n + 1] for n in range(10)))), Locale()))
    assert len({each.get("stroke-dasharray") for each in svg.iter("path") if each.get("stroke-width") == "1"}) == 10
