"""Sheets among other calculations, and a firm's own style."""

import io

import lxml.html
import pypdf
import pytest

import calcdoc
from tests.sheets.writing import fenced, refusal, sheet
from tests.support.commands import calcdoc as command
from tests.support.projects import example, wall, write_project


def entry(name, **more):
    return {"id": name, "kind": "sheet", "file": f"{name}.md", **more}


def test_a_sheet_feeds_a_wall_that_feeds_a_sheet(tmp_path):
    sheet(tmp_path, fenced("q = 2 tf/m^2*0.5"), "loads.md")
    sheet(
        tmp_path, "---\ntitle: Own title\n---\n" + fenced("B = wall.B\nH = {from: wall.H_v} -> cm\ny = B/H"), "after.md"
    )
    calculations = entry("after"), wall(backfill={"surcharge": {"from": "loads.q"}}), entry("loads")
    run = calcdoc.run(write_project(tmp_path, *calculations))
    assert run.results["wall.backfill.surcharge"] == (pytest.approx(9.80665), "kPa")
    assert (run.results["after.H"], run.results["after.y"].value) == ((500, "cm"), pytest.approx(4 / 5))
    assert [each.id for each in run.record.calculations] == ["after", "wall", "loads"]
    assert run.record.calculations[0].title == "Own title"


def test_the_project_replaces_or_adds_inputs(tmp_path):
    sheet(tmp_path, fenced("a = 1 m\nb = 1 m\nc = 1 m\ny = (a + b + c)*γ -> m"), "s.md")
    inputs = {"a": "250 cm", "b": "1,5", "c": {"from": "wall.B"}, "gamma": "2"}
    assert calcdoc.run(write_project(tmp_path, wall(), entry("s", inputs=inputs))).results["s.y"] == (16, "m")


@pytest.mark.parametrize(
    ("inputs", "words"),
    [({"aa": "1 m"}, "no input 'aa'"), ({"y": "1 m"}, "computed"), ({"a": "1 kN"}, "kN to m"), ({"a": "x"}, "number")],
)
def test_a_supplied_input_acts_or_is_refused(tmp_path, inputs, words):
    sheet(tmp_path, fenced("a = 1 m\ny = 2*a"), "s.md")
    ((_line, message),) = refusal(write_project(tmp_path, entry("s", inputs=inputs)))
    assert words in message


def test_sheets_that_need_each_other_are_refused(tmp_path):
    sheet(tmp_path, fenced("x = b.x"), "a.md")
    sheet(tmp_path, fenced("x = a.x"), "b.md")
    ((line, message),) = refusal(write_project(tmp_path, entry("a"), entry("b")))
    assert line == 2 and "a → b → a" in message


def test_a_sheet_finds_its_files_beside_itself(tmp_path):
    (tmp_path / "sub").mkdir()
    (tmp_path / "sub" / "t.csv").write_text("p\n1\n2\n")
    sheet(tmp_path / "sub", fenced("table t from t.csv\ny = sum(t.p)"), "s.md")
    run = calcdoc.run(write_project(tmp_path, entry("s", file="sub\\s.md")))
    assert (run.results["s.y"].value, list(run.files)) == (3, ["project.yaml", "sub/s.md", "sub/t.csv"])


@pytest.mark.parametrize("lang", ["en", "tr"])
def test_the_starter_builds_as_it_is(tmp_path, lang):
    assert command("new", "sheet", tmp_path, "--lang", lang).status == 0
    assert calcdoc.run(tmp_path).results["joist.sigma"] == (pytest.approx(1.8 * 3.6**2 / 8 / 500 * 1000), "MPa")


def test_the_example_has_its_firms_style():
    page = calcdoc.to_html(example("yard-wall"))
    root = lxml.html.fromstring(page)
    assert "Örnek Mühendislik" in root.find_class("masthead")[0].text_content()
    assert root.find_class("title-block")[0].xpath("string(.//img/@src)").startswith("data:image/svg+xml")
    assert "#7a2e1d" in page and "#f6eee9" in page
    assert root.find_class("terms") and root.find_class("references")


def styled(folder, files, **cover):
    for name, text in files.items():
        (folder / "house" / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / "house" / name).write_text(text, encoding="utf-8")
    sheet(folder, fenced("a = 1\ny = 2*a"), "s.md")
    return calcdoc.run(write_project(folder, entry("s"), templates="house", **cover))


def test_any_template_the_css_and_the_wording_can_be_replaced(tmp_path, pango):
    files = {
        "blocks/step.html": '{% include "calcdoc/blocks/step.html" %}{% include "mark.html" %}',
        "mark.html": "<p>After {{ entry.item.id }}</p>",
        "note.css": '{% include "calcdoc/note.css" %} h1 { color: red }',
        "translations/en/firm.po": 'msgid "Summary"\nmsgstr "At a glance"\n',
    }
    run = styled(tmp_path, files, paper="Letter")
    page = calcdoc.to_html(run)
    assert "After s.y" in page and "color: red" in page and "At a glance" in page
    assert [round(each) for each in pypdf.PdfReader(io.BytesIO(calcdoc.to_pdf(run))).pages[0].mediabox] == [
        0,
        0,
        612,
        792,
    ]
    assert "At a glance" not in calcdoc.to_html(example("textbook-wall"))


@pytest.mark.parametrize(
    ("template", "words"),
    [
        ("{{ record.__class__.__init__.__globals__ }}", "unsafe"),
        ("{{ outline.items.clear() }}", "unsafe"),
        ('{% include "../project.yaml" %}', "not found"),
        ("{{ nothing }}", "undefined"),
        ("{% if %}", "Expected an expression"),
        ("{{ 9**(9**9) }}", "too large"),
        ('{{ "a"*10**10 }}', "too large"),
        ("{% for a in range(99999) %}{% for b in range(99999) %}{% endfor %}{% endfor %}", "loop passes"),
        ('{% include "cover.html" %}', "recursion"),
    ],
)
def test_a_firms_template_runs_in_a_sandbox(tmp_path, template, words):
    with pytest.raises(calcdoc.Refusal) as refused:
        calcdoc.to_html(styled(tmp_path, {"cover.html": "<p>\n" + template}))
    (fault,) = refused.value.faults
    assert (fault.file, fault.line) == ("house/cover.html", 2) and words in str(fault.text)


def test_a_template_cannot_lift_the_ban_on_scripts_and_the_network(tmp_path):
    page = calcdoc.to_html(styled(tmp_path, {"note.html": "<script>1</script>"}))
    assert page.index("default-src 'none'") < page.index("<script>")


def test_a_template_cannot_attach_or_show_another_file(tmp_path, pango):
    (tmp_path / "secret.css").write_text("body::before { content: 'SECRET' }")
    address = (tmp_path / "secret.css").as_uri()
    links = f'<link rel="stylesheet" href="{address}"><link rel="attachment" href="{address}">'
    reader = pypdf.PdfReader(io.BytesIO(calcdoc.to_pdf(styled(tmp_path, {"references.html": links}))))
    assert "SECRET" not in reader.pages[0].extract_text()
    assert not any("secret" in name for name in reader.attachments)


def test_a_mistyped_template_name_is_refused(tmp_path):
    with pytest.raises(calcdoc.Refusal, match=r"Did you mean 'cover\.html'"):
        calcdoc.to_html(styled(tmp_path, {"covr.html": ""}))


@pytest.mark.parametrize(
    ("cover", "words"),
    [({"accent": "red; x"}, "colour"), ({"logo": "../a.png"}, "outside"), ({"templates": "none"}, "not a folder")],
)
def test_a_bad_style_is_refused(tmp_path, cover, words):
    assert words in refusal(write_project(tmp_path, wall(), **cover))[0][1]
