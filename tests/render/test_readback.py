"""Every line that an example note prints gives its printed result."""

import json
import re

import pytest

from calcdoc.render.formats import rendered
from calcdoc.render.note import Note
from tests.support import readback
from tests.support.calculator import one, size
from tests.support.formulas import page_of, sheet_with
from tests.support.places import EXAMPLES
from tests.support.projects import record_of
from tests.support.walls import random_wall


@pytest.mark.parametrize("lang", ["en", "tr"])
@pytest.mark.parametrize("name", EXAMPLES)
def test_every_printed_line_gives_its_printed_result(built, name, lang):
    audit = readback.audit(built(name, "html", lang, "full").read_text(encoding="utf-8"))
    record = json.loads(built(name, "json").read_text(encoding="utf-8"))
    assert audit.errors == []

    # A check works its own utilisation. Every other step is printed, and retyped unless it only repeats a value.
    checks = {check["id"] for check in record["checks"]}
    steps = [step for step in record["steps"] if step["id"].removesuffix("_utilisation") not in checks]
    # A further name for a value has no line of its own.
    steps = [step for step in steps if (step["formula"], step["description"]) != ("x", "")]
    # Under a table that repeats one calculation, one row is worked. The others are cells, and totals stand in it.
    working = [table for table in record["tables"] if table.get("is_working")]
    tabulated = {id for table in working for id in table["steps"] if id not in table["worked"]}
    steps = [step for step in steps if step["id"] not in tabulated]
    assert checks <= audit.retyped
    assert {step["id"] for step in steps} <= audit.lines.keys()
    computed = {step["id"] for step in steps if re.search(r" [-+*] |\(", step["substitution"])}
    assert computed <= audit.retyped
    assert audit.cells >= sum(cell is not None for table in record["tables"] for cell in table["totals"])
    for step in steps:
        printed, last_digit = audit.value(step["id"])
        assert abs(printed - step["value"] * size(one(step["unit"]))) <= 0.5001 * last_digit, step["id"]


@pytest.mark.parametrize("seed", range(20, 28))
def test_the_note_of_a_random_wall(seed, tmp_path):
    note = Note(record_of(tmp_path, random_wall(seed)), language="tr" if seed % 2 else "en", detail="full")
    audit = readback.audit(rendered(note, "html").decode())
    assert audit.errors == []
    assert len(audit.retyped) > 30 and audit.cells > 10


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        (r"3\.25(?=</text>)", "3.35"),
        (r"kN<", "N<"),
        (r"\+ 7", "· 7"),
        (r'(<path d="M\S+ \S+h)[\d.]+(?=[^>]*>(?:(?!<path).)*?</svg>)', r"\g<1>32"),
    ],
    ids=["digit", "unit", "operator", "root bar"],
)
def test_the_reader_notices_a_misprint(right, wrong):
    sheet = sheet_with(a=(3.25, "kN"), b=7, c=2)
    sheet.step("x = a*sqrt(c + b + b*c + c)", "kN")
    page = page_of(sheet)
    start = page.index('data-id="s.x"')
    misprinted = page[:start] + re.sub(right, wrong, page[start:], count=1)
    assert readback.audit(page).errors == []
    assert misprinted != page
    assert len(readback.audit(misprinted).errors) == 1
