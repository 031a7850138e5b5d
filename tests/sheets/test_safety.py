"""A sheet is data, and may come from a stranger."""

import random
import re

import lxml.html
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import calcdoc
from tests.sheets.writing import fenced, refusal, refused, sheet
from tests.support import readback

SVG = '<svg xmlns="http://www.w3.org/2000/svg" xmlns:x="http://www.w3.org/1999/xlink">{}</svg>'


@pytest.mark.parametrize(
    "formula",
    ["__import__('os').getcwd()", "open(x)", "x.__class__", "(lambda: 1)()", "[1 for a in b]", "x; x", "f'{x}'"],
)
def test_no_code_runs(tmp_path, formula):
    assert refused(tmp_path, f"x = 1\ny = {formula}")[0] == 3


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ("9^9^9^9", "too large"),
        ("(2 m)^9^9", "too high"),
        ("1e999", "too large"),
        ("1+" * 400_000 + "1", "too long"),
        ("1+" * 5_000 + "1", "too long"),
        ("(" * 1000 + "1" + ")" * 1000, "nested too deeply"),
        ("-" * 1000 + "x", "nested too deeply"),
        ("1/" * 1000 + "1", "nested too deeply"),
        ("x" * 5000, "too long"),
    ],
    ids=lambda each: each[:12],
)
def test_an_absurd_formula_is_refused_by_name(tmp_path, formula, words):
    assert words in refused(tmp_path, f"y = {formula}")[1]


def test_a_megabyte_formula_is_refused_by_name(tmp_path):
    ((line, message),) = refusal(sheet(tmp_path, fenced("y = " + "1+" * 2**19 + "1")))
    assert line == 2 and "formula is too long" in message


@pytest.mark.parametrize("equation", ["x^1000000 = 2", "((x^4)^4)^4 = 2", "x^9^9^9 = 2", "(x + 1)^4*(x + 2)^4 = x"])
def test_a_hard_equation_never_reaches_sympy_whole(tmp_path, equation):
    assert "give the range" in refused(tmp_path, f"solve x: {equation} + 0*x^5")[1]


@pytest.mark.parametrize("text", ["> " * 500 + "a", "*a " * 9000, "[" * 30_000])
def test_absurd_prose_is_refused(tmp_path, text):
    assert "limit" in refusal(sheet(tmp_path, text))[0][1]


def test_markup_stays_text_and_unsafe_links_are_dropped(tmp_path):
    text = (
        "---\ntitle: <script>1</script>\n---\n# <b onclick=1>h</b>\n\n<script>alert(1)</script> $<i>$\n\n"
        '[a](javascript:alert(1)) [b](JaVaScRiPt&#58;x) [c](file:///x) [d](https://example.org/?a="b)\n\n'
        + fenced("x = 1  # <img src=x onerror=1> {x} $x$ [<u>]\ny = 2*x\nplot y against x  # </svg><script>")
    )
    run = calcdoc.run(sheet(tmp_path, text))
    page = lxml.html.fromstring(calcdoc.to_html(run))
    assert page.xpath("//script | //u | //img | //*[@onclick]") == []
    assert [link for link in page.xpath("//@href") if link[0] != "#"] == ["https://example.org/?a=%22b"]
    assert "<script>alert(1)</script>" in page.text_content() and "{x} $x$" in page.text_content()
    assert "link was dropped" in run.record.warnings[0].message


@pytest.mark.parametrize("use", ["![a]({})", "```calc\ntable t from {}\n```"])
@pytest.mark.parametrize("name", ["../secret.csv", "link.csv", "{outside}", "http://127.0.0.1:9/a.png", "file:///a"])
def test_nothing_outside_the_folder_is_read(tmp_path, use, name):
    (tmp_path / "secret.csv").write_text("a\n1\n")
    (tmp_path / "job").mkdir()
    (tmp_path / "job" / "link.csv").symlink_to(tmp_path / "secret.csv")
    text = use.format(name.format(outside=tmp_path / "secret.csv"))
    assert "outside its own folder" in refusal(sheet(tmp_path / "job", text))[0][1]


@pytest.mark.parametrize(
    "content",
    [
        "not an image",
        "<html></html>",
        SVG.format("<script>1</script>"),
        SVG.format('<rect onload="1"/>'),
        SVG.format('<image x:href="other.png"/>'),
        SVG.format("<style>@import 'a.css';</style>"),
        SVG.format('<g id="a"><use x:href="#a"/><use x:href="#a"/></g>'),
        '<!DOCTYPE svg [<!ENTITY a "b">]>' + SVG.format("&a;"),
    ],
)
def test_an_image_that_is_more_than_a_picture_is_refused(tmp_path, content):
    (tmp_path / "a.svg").write_text(content)
    assert "image" in refusal(sheet(tmp_path, "![a](a.svg)"))[0][1]


def outcome(folder, text):
    """A note whose lines are true, or a refusal that says where."""
    (folder / "any.md").write_bytes(text.encode("utf-8", "replace"))
    try:
        run = calcdoc.run(folder / "any.md")
    except calcdoc.Refusal as refused:
        assert refused.faults and all(fault.file and str(fault.text) for fault in refused.faults)
        return None
    assert calcdoc.from_json(calcdoc.to_json(run)) == run.record
    return run


@settings(max_examples=200, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.text(max_size=60), st.sampled_from(["{}", "```calc\n{}\n```", "```calc\ny = {}\n```", "---\n{}\n---\n"]))
def test_any_text_gives_a_record_or_a_refusal(tmp_path, text, frame):
    outcome(tmp_path, frame.format(text))


PIECES = re.findall(
    "[^ ]+",
    "a b x y t t.p t.q N_a,b φ phi' pi 0 1 2 0.5 1e300 1e-300 3,5 m mm kN deg % ° [m] ² + - * / ^ ** ( ) ( ) , = == "
    "<= > -> if else and or from to against sqrt( sin( atan( ln( max( abs( floor( sum( interp( rankine_active( "
    "2_digits # | { } \\ : \n",
)
STARTS = ["y =", "y =", "y =", "check", "solve x:", "plot", "table u\n|"]
GIVEN = "a = 2\nb = 3 m\nphi' = 30 deg\nN_a,b = 0\ntable t\n| p | q [m] |\n| 1 | 2 |\n| 3 | 5 |\n"


def test_any_run_of_tokens_gives_a_true_note_or_a_refusal(tmp_path):
    chance, accepted = random.Random(1), 0
    for _case in range(1500):
        pieces = chance.choices(PIECES[:14], k=1) + chance.choices(PIECES, k=chance.choice([0, 1, 2, 2, 2, 3, 4, 8]))
        line = chance.choice(STARTS) + " " + chance.choice([" ", " ", ""]).join(pieces).replace("_digits", " digits")
        run = outcome(tmp_path, f"```calc\n{GIVEN}{line}\n```")
        accepted += run is not None
        if run and accepted % 8 == 0:
            assert readback.audit(calcdoc.to_html(run)).errors == [], line
    assert accepted > 60
