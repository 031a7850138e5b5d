"""The HTML note is one inert file, in which every link leads somewhere."""

import re
from collections import Counter

import lxml.html
import pytest

from tests.support.commands import calcdoc
from tests.support.formulas import page_of, sheet_with
from tests.support.places import EXAMPLES
from tests.support.projects import wall, write_project


@pytest.mark.parametrize("name", EXAMPLES)
def test_it_needs_no_other_file_and_no_script(built, name):
    page = built(name, "html").read_text(encoding="utf-8")
    root = lxml.html.fromstring(page)
    assert root.xpath("//script | //link | //iframe | //object | //@*[starts-with(name(), 'on')]") == []
    loaded = [*root.xpath("//@src"), *re.findall(r"url\(['\"]?(.{5})", page)]
    assert [address for address in loaded if not address.startswith(("data:", "#"))] == []
    assert "@import" not in page


@pytest.mark.parametrize("detail", ["summary", "standard", "full"])
@pytest.mark.parametrize("name", EXAMPLES)
def test_every_link_has_exactly_one_target(built, name, detail):
    root = lxml.html.fromstring(built(name, "html", None, detail).read_text(encoding="utf-8"))
    targets = Counter(root.xpath("//@id"))
    links = {link[1:] for link in root.xpath("//a/@href") if link.startswith("#")}
    assert links
    assert {link for link in links if targets[link] != 1} == set()


def test_an_operand_links_to_the_step_that_defines_it():
    sheet = sheet_with(a=2)
    sheet.step("b = 3*a")
    sheet.step("c = 4*a")
    sheet.step("d = b + 1")
    root = lxml.html.fromstring(page_of(sheet))
    (home,) = root.xpath("//div[svg[@data-id='s.b']]/@id")
    assert set(root.xpath("//svg[@data-id='s.d']//a/@href")) == {f"#{home}"}


def test_more_detail_shows_more_steps_and_every_depth_keeps_the_verdicts(built):
    pages = [built("textbook-wall", "html", None, each).read_text("utf-8") for each in ("summary", "standard", "full")]
    summary, standard, full = (page.count('<div class="step') for page in pages)
    assert summary < standard < full
    assert all('class="verdict fail"' in page for page in pages)


def test_users_text_stays_text(tmp_path):
    text = """<u>a</u> & "b" </style></title> {{ 6*7 }} $x^2$ {name} /* fonts */"""
    layers = [{"name": text, "unit_weight": 18, "friction_angle": 30, **extra} for extra in ({"thickness": 2}, {})]
    cover = dict.fromkeys(("title", "client", "location", "prepared"), text)
    revisions = [{"revision": "<u>", "description": text}]
    write_project(tmp_path, wall(title=text, backfill={"layers": layers}), revisions=revisions, number="<u>", **cover)
    assert calcdoc("build", tmp_path, "-o", tmp_path / "out", "--format", "html").status == 0
    root = lxml.html.fromstring(next((tmp_path / "out").iterdir()).read_text(encoding="utf-8"))
    assert root.xpath("//u") == []
    assert root.findtext("head/title") == text
    assert root.body.text_content().count(text) >= 8
