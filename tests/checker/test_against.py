"""Change bars, and the page of changes."""

import re

import pdfplumber
import pytest

from tests.support.commands import calcdoc
from tests.support.projects import wall, write_project

TEXT_STARTS = 22 / 25.4 * 72


@pytest.fixture
def pair(tmp_path):
    old = write_project(tmp_path / "old", wall(), revision="A", client="<b>North</b>")
    return old, write_project(tmp_path / "new", wall(foundation={"base_friction": 0.275}), revision="B")


def page_of(tmp_path, old, new, *options):
    outcome = calcdoc("build", new, "--against", old, "--format", "html", "-o", tmp_path / "out", *options)
    assert outcome.status in (0, 1), outcome.err
    return next((tmp_path / "out").glob("*.html")).read_text(encoding="utf-8")


def barred(page):
    tags = re.findall(r'<\w+ [^>]*class="(?:[^"]* )?changed"[^>]*>', page)
    return {re.search(r'id="([^"]+)"', tag)[1] for tag in tags}


@pytest.mark.parametrize("detail", ["summary", "standard", "full"])
def test_the_page_of_changes_links_to_places_that_exist(tmp_path, pair, detail):
    page = page_of(tmp_path, *pair, "--detail", detail)
    section = re.search(r'<section class="changes">.*?</section>', page, re.DOTALL)[0]
    links = re.findall(r'href="#([^"]+)"', section)
    assert "check-wall.static.sliding" in links
    assert all(f'id="{link}"' in page for link in links)
    assert "&lt;b&gt;North" in section


def test_only_what_changed_is_barred(tmp_path, pair):
    bars = barred(page_of(tmp_path, *pair))
    assert {"input-wall.foundation.base_friction", "step-wall.static.FS_sliding", "check-wall.static.sliding"} <= bars
    assert not {"input-wall.geometry.heel", "step-wall.static.FS_overturning", "check-wall.static.overturning"} & bars


def test_a_note_against_itself_says_so(tmp_path, pair):
    page = page_of(tmp_path, pair[0], pair[0])
    assert "No differences." in page
    assert barred(page) == set()


def test_the_pdf_has_black_bars_in_the_margin_and_still_verifies(tmp_path, pair, pango):
    old, new = pair
    calcdoc("build", new, "--against", old, "--format", "pdf", "--lang", "tr", "-o", tmp_path / "out")
    with pdfplumber.open(tmp_path / "out" / "new.pdf") as document:
        assert any("0,55 0,275" in page.extract_text() for page in document.pages)
        bars = [each for page in document.pages for each in page.rects if each["x0"] < TEXT_STARTS - 8]
        inks = {tuple(each["non_stroking_color"]) for each in bars if each["width"] < 5}
    assert inks == {(0, 0, 0)}
    assert calcdoc("verify", tmp_path / "out" / "new.pdf").status == 0


def test_the_old_note_is_not_overwritten(tmp_path, pair):
    calcdoc("build", pair[1], "--format", "json", "-o", tmp_path)
    before = (tmp_path / "new.json").read_bytes()
    outcome = calcdoc("build", pair[1], "--against", tmp_path / "new.json", "--format", "html,json", "-o", tmp_path)
    assert outcome.status == 2
    assert (tmp_path / "new.json").read_bytes() == before
    assert not (tmp_path / "new.html").exists()


def test_against_acts_or_is_refused(tmp_path, pair):
    assert calcdoc("build", pair[1], "--against", pair[0], "--format", "json", "-o", tmp_path / "out").status == 2
    assert calcdoc("build", pair[1], "--against", tmp_path / "absent.pdf", "-o", tmp_path / "out").status == 2
    assert not (tmp_path / "out").exists()
