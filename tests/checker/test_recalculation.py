"""LibreOffice recalculates workbooks, and the engine's own reruns say what it must get."""

from dataclasses import replace

import pytest

from calcdoc.engine.record import ProjectInfo
from tests.checker.cases import huge_sheet, mixed_sheet, random_sheet, weighed_wall
from tests.checker.spreadsheets import recalculated
from tests.support.formulas import sheet_with
from tests.support.places import EXAMPLES
from tests.support.projects import example, record_of, values, wall

QUAKE = {"seismic": {"code": "TBDY2018", "SDS": 0.5, "r": 1.5}}
MOVED = {"a": 530.0, "t": 52.0, "m": 1.21}


def edges():
    sheet = sheet_with(x=0, y=0.3)
    sheet.step("guarded = 1 if x > 0 and 1/x < 2 else 2")
    sheet.step("whole = floor(y/0.1) + ceil(y/0.1) + floor(-y) + ceil(-y)")
    sheet.step("unity = x^x")
    sheet.step("flat = 1 if 2*y - 6*0.1 >= 0 else 2")
    sheet.step("nothing = sqrt(2*y - 6*0.1)")
    sheet.check("6*0.1 <= 2*y", name="equal")
    sheet.check("2*y < 6*0.1", name="strict")
    sheet.check("-y <= x", name="unmeasured")
    return sheet.record()


@pytest.fixture(scope="module")
def cases(tmp_path_factory):
    """By name: what LibreOffice makes of a workbook, and the record that it must agree with, if any."""
    folder = tmp_path_factory.mktemp("workbooks")

    def run(*calculations):
        return record_of(folder, *calculations)

    def linked(toe):
        return run(wall(id="upper", geometry={"heel": {"from": "wall.B"}}), wall(geometry={"toe": toe}))

    def mass(width):
        """Its base lifts off when it is narrow."""
        geometry = {"height": 4, "top_width": 0.6, "bottom_width": width, "lifts": 1}
        material = {"type": "concrete", "allowable_compression": 4000}
        return run(
            wall(backfill={"surcharge": None}) | {"kind": "gravity-wall", "geometry": geometry, "material": material}
        )

    mixed, plain, quake = mixed_sheet().record(), run(wall()), run(wall(**QUAKE))
    wider = mixed_sheet(d=0.5).record()
    unchanged = {name: example(name).record for name in EXAMPLES}
    unchanged |= {
        "mixed": mixed,
        "edges": edges(),
        "random": random_sheet(1, 150).record(),
        "huge": huge_sheet().record(),
    }
    listed = {name: (record, {}, record) for name, record in unchanged.items()}
    listed |= {
        "heel": (quake, {"wall.geometry.heel": 3.1}, run(wall(geometry={"heel": 3.1}, **QUAKE))),
        "branch": (mass(2.6), {"wall.geometry.bottom_width": 1.5}, mass(1.5)),
        "lifted": (plain, {"wall.geometry.heel": 1.1}, None),
        "link": (linked(1), {"wall.geometry.toe": 1.05}, linked(1.05)),
        "units": (
            replace(mixed, project=ProjectInfo(language="tr")),
            {"s.f": 41, "s.alpha": 38, "s.V": 900},
            mixed_sheet(f=41, alpha=38, V=900).record(),
        ),
        "weight": (weighed_wall(folder), {"soil.rho": 1950}, weighed_wall(folder, 1950)),
        "new root": (mixed, {"s.d": 0.5, "s.x": values(wider)["s.x"]}, wider),
        "random moved": (
            unchanged["random"],
            {f"s.{name}": value for name, value in MOVED.items()},
            random_sheet(1, 150, **MOVED).record(),
        ),
        "huge moved": (unchanged["huge"], {"s.x": 4e5}, huge_sheet(4e5).record()),
        "rows": (mixed, {"s.alpha": 41}, None),
        "range": (mixed, {"s.f": 51}, None),
        "root": (mixed, {"s.d": 0.4501}, None),
        "text": (mixed, {"s.V": "eighty"}, None),
        "blank": (mixed, {"s.V": None}, None),
        "unread": (run(wall(backfill={"surcharge": 0})), {"wall.backfill.surcharge": 10}, None),
        "zero": (plain, {"wall.backfill.slope": 10}, None),
        "batter": (run(wall(geometry={"stem_bottom": 0.3})), {"wall.geometry.stem_bottom": 0.6}, None),
        "overturned": (plain, {"wall.backfill.surcharge": 300}, None),
    }
    found = recalculated(folder, {name: case[:2] for name, case in listed.items()})
    return {name: (found[name], case[2]) for name, case in listed.items()}


def assert_agrees(found, record):
    assert found.values == pytest.approx(values(record), rel=1e-10, abs=1e-12)
    assert found.problems == set()
    for check in record.checks:
        demand, capacity, utilisation, verdict = found.checks[check.id]
        assert (demand, capacity) == pytest.approx((check.demand.value, check.capacity.value), rel=1e-10)
        assert utilisation == (pytest.approx(check.utilisation.value, rel=1e-10) if check.utilisation else "–")
        assert verdict.startswith("✓") == check.passed


@pytest.mark.parametrize("name", [*EXAMPLES, "mixed", "edges", "random", "huge"])
def test_it_recalculates_to_the_record(cases, name):
    assert_agrees(*cases[name])
    assert set(cases[name][0].statuses.values()) == {"–"}


@pytest.mark.parametrize(
    "name", ["heel", "branch", "link", "weight", "units", "new root", "random moved", "huge moved"]
)
def test_it_follows_changed_inputs_to_a_real_rerun(cases, name):
    assert_agrees(*cases[name])
    assert ("deneme" if name == "units" else "trial") in cases[name][0].state


@pytest.mark.parametrize(
    ("name", "where"),
    [
        ("rows", "s.c"),
        ("range", "s.f_t"),
        ("root", "s.x"),
        ("text", "s.V"),
        ("blank", "s.V"),
        ("unread", "wall.backfill.surcharge"),
        ("zero", "wall.backfill.slope"),
        ("overturned", "wall.static.q_max"),
        ("batter", None),
        ("lifted", None),
    ],
)
def test_it_gives_no_verdict_beyond_what_it_can_follow(cases, name, where):
    found = cases[name][0]
    assert where in found.problems or where is None
    assert found.state.startswith("✗")
    assert {row[3] for row in found.checks.values()} == {"✗ No verdict"}
