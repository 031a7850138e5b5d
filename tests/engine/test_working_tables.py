"""Tables that repeat one calculation for many rows."""

import pytest

from calcdoc.engine.sheet import Sheet
from calcdoc.engine.tables import Above, Column, Found, Row


def running_sum(changes):
    sheet = Sheet("s")
    columns = [Column("before"), Column("change"), Column("after", formula="before + change")]
    rows = [
        Row(str(n), str(n), {"before": Above("after") if n else Found(0), "change": Found(change)})
        for n, change in enumerate(changes)
    ]
    filled = sheet.table("sum", "Sum", columns, rows, sample=1)
    return sheet.record(), filled


def test_a_value_is_carried_down_and_only_the_sample_is_worked():
    record, filled = running_sum([1.5, 2.25, 4])
    assert [row["after"].value for row in filled] == pytest.approx([1.5, 3.75, 7.75])
    assert record.tables[0].worked == ("s.sum.1.after",)
    assert not record.inputs
    assert {step.kind for step in record.steps if step.symbol == "change"} == {"searched"}


def test_one_small_difference_lengthens_only_its_own_row():
    changes = [10.123456789 + n for n in range(15)]
    record, _filled = running_sum([*changes, 3e-5 - sum(changes)])
    *others, last = ([cell.printed for cell in row.cells] for row in record.tables[0].rows)
    assert float(last[0]) + float(last[1]) == pytest.approx(float(last[2]), abs=1e-6)
    assert max(len(each) for row in others for each in row) <= 6


@pytest.mark.parametrize(
    ("numbers", "printed"), [((512345.678, 2.5), ["512345.68", "2.50"]), ((3, 2.5), ["3.0", "2.5"])]
)
def test_a_column_has_its_decimals_unless_fewer_are_exact(numbers, printed):
    sheet = Sheet("s")
    rows = [Row(str(n), str(n), {"x": Found(number)}) for n, number in enumerate(numbers)]
    sheet.table("points", "Points", [Column("x", "m", decimals=2)], rows)
    assert [row.cells[0].printed for row in sheet.record().tables[0].rows] == printed
