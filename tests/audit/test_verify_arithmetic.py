"""A record is re-evaluated from itself, and any number in it that is changed is found."""

import copy
import functools
import json

import pytest

from calcdoc import Column, Formula, Row, Total
from calcdoc.audit.arithmetic import record_faults
from calcdoc.engine.serial import from_json, to_json
from tests.audit.forging import entry
from tests.support.formulas import sheet_with
from tests.support.places import EXAMPLES
from tests.support.projects import example


def every_kind():
    sheet = sheet_with(a=(250, "cm"), b=(1.3, "m"), f=(31000, "kPa"), t=(2.1, "t"))
    sheet.step("c = a + b", "m")
    sheet.step("d = c/3 if c > 3 m else c")
    sheet.apply(Formula("E = 3250*sqrt(f) + 14000", "MPa", takes={"f": "MPa"}, valid=["f > 10 MPa"], empirical=True))
    sheet.lookup("k", sheet["c"], [(1, 0.2), (4, 0.9), (9, 1.3)])
    sheet.lookup("held", sheet["c"], [(1, 0.2), (2, 0.9)], hold_ends=True)
    sheet.solve("x", "x^5 + x == k", (0, 3))
    sheet.solve("y", "y^2 == c*b", (0, 9), "m")
    sheet.input("W", 2.1 * 9.80665, "kN", source="s.t")
    sheet.input("L", 3800, "mm", source="s.c")
    columns = [Column("u", "mm"), Column("v", "m^2", formula="u*b", total=Total("A"))]
    sheet.table("rows", "Rows", columns, [Row("one", "One", {"u": sheet["d"]}), Row("two", "Two", {"u": sheet["a"]})])
    sheet.check("d + b <= c", name="passes")
    sheet.check("a >= c", name="fails")
    sheet.check("b - c <= a", name="unmeasured")
    return sheet


@functools.cache
def stored():
    return json.loads(to_json(every_kind().record()))


def faults_after(change):
    record = copy.deepcopy(stored())
    change(record)
    return "\n".join(map(str, record_faults(from_json(json.dumps(record)))))


def places(item, path=()):
    """The path to every value, printed number and outcome."""
    for key, inner in item.items() if isinstance(item, dict) else enumerate(item):
        if isinstance(inner, dict | list):
            yield from places(inner, (*path, key))
        elif key in ("value", "printed", "holds", "passed", "balance", "residual"):
            yield (*path, key)


def altered(value):
    if isinstance(value, bool):
        return not value
    if isinstance(value, str):
        return value.replace(value[-1], str((int(value[-1]) + 2) % 10))
    return value * 1.000001 + 1e-6


def test_a_true_record_has_no_faults():
    assert {each["kind"] for each in stored()["steps"]} == {"formula", "empirical", "lookup", "solved"}
    assert faults_after(lambda record: None) == ""


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_examples_follow_from_themselves(name):
    assert list(record_faults(from_json(to_json(example(name).record)))) == []


def test_every_single_change_of_a_number_is_found():
    paths = list(places({key: stored()[key] for key in ("inputs", "steps", "checks", "tables")}))
    assert {path[-1] for path in paths} == {"value", "printed", "holds", "passed", "balance", "residual"}

    def change(path, record):
        holder = functools.reduce(lambda item, key: item[key], path[:-1], record)
        holder[path[-1]] = altered(holder[path[-1]])

    unnoticed = [path for path in paths if not faults_after(functools.partial(change, path))]
    # The one number that neither follows from another nor enters one: the end of a table that is read beyond it.
    assert unnoticed == [("steps", 4, "operands", 1, "value")]
    assert (stored()["steps"][4]["id"], stored()["steps"][4]["operands"][1]["name"]) == ("s.held", "x_1")


@pytest.mark.parametrize(
    ("listed", "id", "changes", "fault"),
    [
        ("steps", "s.c", {"formula": "a - b"}, "s.c: the record has 3.8 m, but it comes to 1.2 m"),
        ("steps", "s.c", {"unit": "kN"}, "s.c: "),
        ("steps", "s.c", {"substitution": "250 cm + 1.4 m"}, "its substitution"),
        ("steps", "s.c", {"formula": "a + z"}, "its operands are not those"),
        ("steps", "s.c", {"formula": "__import__('os')"}, "s.c: "),
        ("steps", "s.c", {"formula": "9^9^9^9"}, "s.c: "),
        ("steps", "s.c", {"value": float("nan")}, "s.c: "),
        ("steps", "s.c", {"printed": "1e999"}, "is printed as"),
        ("steps", "s.c", {"kind": "solved"}, "not of its kind"),
        ("steps", "s.d", {"decisions": []}, "its conditions"),
        ("steps", "s.E", {"limits": ["f > 40 MPa"]}, "outside its range"),
        ("steps", "s.y", {"equation": "y^2 == 2*c*b"}, "does not satisfy"),
        ("steps", "s.d", {"id": "s.c"}, "'s.c' is defined twice"),
        ("inputs", "s.a", {"unit": "mm"}, "it takes s.a as 250 cm, but that is 25 cm"),
        ("inputs", "s.b", {"id": "s.gone"}, "which the record does not have"),
        ("inputs", "s.b", {"source": "s.c"}, "taken from each other"),
        ("checks", "s.fails", {"relation": "<="}, "not of its kind"),
        ("checks", "s.fails", {"utilisation": None}, "its utilisation"),
    ],
)
def test_a_changed_entry_is_named(listed, id, changes, fault):
    assert fault in faults_after(lambda record: entry(record, listed, id).update(changes))


def test_a_premise_is_tested_again():
    record = json.loads(to_json(example("textbook-wall").record))
    record["premises"][0]["holds"] ^= True
    (fault,) = record_faults(from_json(json.dumps(record)))
    assert "its conditions do not come out" in str(fault)


def test_a_row_left_out_of_a_table_breaks_its_total():
    assert "not the sum of its rows" in faults_after(lambda record: record["tables"][0]["rows"].pop())


def test_the_last_bits_may_differ_between_machines():
    assert faults_after(lambda record: entry(record, "steps", "s.E").update(value=3250 * 31**0.5 + 14000 + 1e-11)) == ""
