"""The public Python surface."""

import importlib
import inspect
import io
import math
import pkgutil
import sys

import lxml.html
import pypdf
import pytest

import calcdoc
import calcdoc.methods
from calcdoc.engine.expression import parse
from calcdoc.methods import hamderi
from tests.support.commands import calcdoc as command
from tests.support.places import PROJECTS, ROOT
from tests.support.projects import write_project

PLUGIN = """
from typing import Annotated
import calcdoc

class Tie(calcdoc.Inputs):
    force: Annotated[calcdoc.Given, calcdoc.Measure("F", "Force", calcdoc.Range("kN", 0, 1000))]

def write(sheet, inputs, project):
    calcdoc.declare(sheet, inputs, "", "")
    sheet.step("A = F/(250 MPa)", "mm^2", calcdoc.bilingual("Area", "Alan"))

KIND = calcdoc.Kind("Tie", Tie, write)
"""


def test_every_public_name_exists_and_is_documented():
    manual = (ROOT / "docs" / "python.md").read_text("utf-8")
    for name in calcdoc.__all__:
        assert getattr(calcdoc, name) is not None
        assert f"`{name}" in manual, name
    assert all(inspect.getdoc(getattr(calcdoc, name)) for name in calcdoc.__all__ if callable(getattr(calcdoc, name)))
    with pytest.raises(AttributeError):
        _ = calcdoc.nothing


def test_results_are_read_in_any_unit():
    run = calcdoc.run(str(PROJECTS / "textbook-wall"))
    assert run.record.verdict == "fail"
    assert run.results["wall.static.N"].to("tf/m") == pytest.approx(256.6 / 9.80665)
    with pytest.raises(calcdoc.CalcError, match="kN/m to m"):
        run.results["wall.static.N"].to("m")


def beam():
    sheet = calcdoc.Sheet("beam", "Beam")
    sheet.input("L", 4, "m", "Span")
    sheet.step("M = 3 kN/m*L^2/8", "kN*m", calcdoc.bilingual("Moment at $L/2$", "$L/2$ noktasında moment"))
    sheet.check("M <= 7 kN*m", "Bending")
    return sheet


def test_a_sheet_is_saved_in_every_format(tmp_path, pango):
    calcdoc.save(
        beam(), *(tmp_path / "out" / f"beam.{each}" for each in ("html", "pdf", "json", "xlsx")), language="tr"
    )
    assert "noktasında moment" in (tmp_path / "out" / "beam.html").read_text("utf-8")
    assert "noktasında" in "".join(page.extract_text() for page in pypdf.PdfReader(tmp_path / "out" / "beam.pdf").pages)
    assert calcdoc.from_json((tmp_path / "out" / "beam.json").read_bytes()).results["beam.M"] == (6, "kN*m")
    assert pypdf.PdfReader(io.BytesIO(calcdoc.to_pdf(beam()))).attachments


@pytest.mark.parametrize("options", [{"language": "de"}, {"detail": "all"}])
def test_a_wrong_option_is_an_error(options):
    with pytest.raises(ValueError, match="must be one of"):
        calcdoc.to_html(beam(), **options)


def test_a_value_from_another_sheet_is_refused():
    other = calcdoc.Sheet("beam")
    other.input("L", 9, "m")
    for stranger in (beam()["L"], 4.0):
        with pytest.raises(calcdoc.CalcError, match="from this sheet"):
            other.step("y = 2*x", x=stranger)


def test_steps_and_records_display_in_jupyter():
    sheet = beam()
    step = lxml.html.fromstring(sheet["M"]._repr_html_())
    assert "6 kN·m" in step.xpath("string(//svg/@aria-label)").replace("\u00a0", " ")
    assert "@font-face" in sheet["M"]._repr_html_() and "4\u00a0m" in sheet["L"]._repr_html_()
    for shown in (sheet, sheet.record(), calcdoc.run(PROJECTS / "yard-wall")):
        assert "<h1" in lxml.html.fromstring(shown._repr_html_()).get("srcdoc")


@pytest.fixture
def installed(tmp_path, monkeypatch):
    """Makes a package with an entry point, as pip would leave it."""

    def install(source, name="tie"):
        (tmp_path / "tie-1.dist-info").mkdir()
        (tmp_path / "tie-1.dist-info" / "METADATA").write_text("Name: tie\nVersion: 1\n")
        (tmp_path / "tie-1.dist-info" / "entry_points.txt").write_text(f"[calcdoc.kinds]\n{name} = tie_kind:KIND\n")
        (tmp_path / "tie_kind.py").write_text(source)
        monkeypatch.syspath_prepend(tmp_path)
        return write_project(tmp_path / "job", {"id": "t", "kind": "tie", "force": "5 tf"})

    yield install
    sys.modules.pop("tie_kind", None)


def test_another_package_adds_a_kind(installed, tmp_path):
    run = calcdoc.run(installed(PLUGIN))
    assert run.results["t.A"] == (pytest.approx(5 * 9806.65 / 250), "mm^2")
    assert "Alan" in calcdoc.to_html(run, language="tr")
    assert command("new", "tie", tmp_path / "new").status == 2


def test_a_broken_package_is_named(installed):
    with pytest.raises(calcdoc.Refusal, match="tie_kind:KIND"):
        calcdoc.run(installed("KIND = 1/0"))


def test_the_catalogue_holds_every_formula_with_all_its_symbols():
    modules = map(
        importlib.import_module,
        (each.name for each in pkgutil.walk_packages(calcdoc.methods.__path__, "calcdoc.methods.")),
    )
    written = [each for module in modules for each in vars(module).values() if isinstance(each, calcdoc.Formula)]
    assert [each.definition for each in written if each not in calcdoc.FORMULAS.values()] == [
        hamderi.PASSIVE.definition
    ]
    for name, formula in calcdoc.FORMULAS.items():
        used = {symbol for text in (formula.expression, *formula.valid) for symbol in parse(text).names}
        assert used == set(formula.takes), name
        operands = {
            symbol: calcdoc.Quantity(math.e, "" if formula.empirical else unit)
            for symbol, unit in formula.takes.items()
        }
        assert parse(formula.expression).unit(operands, "" if formula.empirical else formula.unit)


def test_formulas_are_listed_with_units_and_ranges():
    listed = command("formulas", "RANKINE")
    assert listed.status == 0
    assert all(each in listed.out for each in ("rankine_active(phi, beta)", "phi [deg]", "abs(beta) <= phi", "1857"))
    assert "coulomb" not in listed.out
    assert all(f"{name}(" in command("formulas").out for name in list(calcdoc.FORMULAS)[::10])
    assert "bearing_nq" in command("formulas", "taşıma").out
    assert (command("formulas", "rankin3").status, "rankine" in command("formulas", "rankin3").err) == (2, True)
