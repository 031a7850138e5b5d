"""The page, in Chromium, as an engineer uses it."""

import re

import openpyxl
from playwright.sync_api import expect

from calcdoc.workbench.server import Workbench
from tests.support import commands
from tests.support.browser import field
from tests.support.page import download, drop, press, save, state


def test_a_wall_from_its_creation_to_its_verified_pdf(page, served, pango, tmp_path):
    page.goto(served.address)
    page.get_by_label("Cantilever retaining wall").check()
    page.get_by_label("Folder for the project").fill("şantiye duvarı")
    press(page, "Create")
    state(page, "pass")
    file = served.root / "şantiye duvarı" / "project.yaml"
    starter = file.read_text("utf-8")

    page.get_by_role("textbox", name="Length of the heel").fill("1,2")
    state(page, "fail")
    expect(page.locator('[data-check="wall.static.sliding"]')).to_have_class("check fail")
    expect(page.locator('[data-check="wall.static.sliding"] .sides')).to_contain_text("< 1.5")
    first = download(page, "PDF", tmp_path).rename(tmp_path / "first.pdf")
    page.get_by_role("textbox", name="Length of the heel").fill("315 cm")
    state(page, "pass")
    expect(page.locator("figure")).to_contain_text("3.15")
    assert file.read_text("utf-8") == starter
    save(page)
    assert file.read_text("utf-8") == starter.replace("heel: 2.8 m", "heel: 315 cm")

    press(page, "calcdoc", "link")
    page.get_by_role("link", name="şantiye duvarı").click()
    state(page, "pass")
    expect(page.get_by_role("textbox", name="Length of the heel")).to_have_value("315 cm")
    pdf = download(page, "PDF", tmp_path)
    assert commands.calcdoc("verify", pdf).status == 0
    assert commands.calcdoc("diff", pdf, file).status == 0
    expect(drop(page, pdf).locator(".headline")).to_have_text("The note is verified.")
    press(page, "Close")
    expect(drop(page, first, pdf)).to_contain_text("1.2 m → 3.15 m")
    press(page, "Close")
    expect(drop(page, first).locator(".failing")).to_contain_text("Checks not satisfied")


def test_the_note_passes_a_shortcut_and_a_dropped_file_on_to_the_page(page, wall):
    field(page, "geometry.heel").fill("3 m")
    press(page, "Calculation note", "tab")
    page.frame_locator(".note:not(.stale) iframe").locator("#summary").click()
    save(page)
    assert "heel: 3 m" in wall.read_text("utf-8")
    expect(drop(page, wall, on=page.frames[1])).to_contain_text("This is not a PDF.")


def test_a_fault_stands_at_its_field_and_outdates_the_results(page, wall):
    press(page, "Calculation note", "tab")
    expect(page.locator(".note.stale")).to_have_count(0)
    angle = field(page, "backfill.layers.1.friction_angle")
    angle.fill("80")
    expect(angle).to_have_accessible_description(re.compile("Found '80'"))
    expect(angle).to_have_attribute("aria-invalid", "true")
    expect(page.locator(".stale")).to_have_count(2)
    angle.fill("34.5")
    expect(page.locator(".stale")).to_have_count(0)
    expect(page.frame_locator(".note iframe").locator("body")).to_contain_text("34.5")
    expect(angle).to_be_focused()


def test_sizing_can_be_undone_and_the_workbook_downloads(page, wall, tmp_path):
    commands.calcdoc("size", wall, "-o", tmp_path / "sized.yaml")
    press(page, "Size the wall")
    expect(page.get_by_role("dialog")).to_contain_text("the lightest wall that passes")
    press(page, "Close")
    save(page)
    assert wall.read_bytes() == (tmp_path / "sized.yaml").read_bytes()
    press(page, "Undo")
    expect(field(page, "geometry.heel")).to_have_value("2.8 m")
    assert "Inputs" in openpyxl.load_workbook(download(page, "Workbook", tmp_path)).sheetnames


def test_markup_in_a_title_stays_text(page, served, wall):
    title = '<img src=x onerror="window.ran=1"><script>window.ran=1</script></title>'
    field(page, "backfill.layers.1.name").fill("<img src=x>")
    field(page, "title").fill(title)
    press(page, "Project", "tab")
    page.locator('[id="field-project.title"]').fill(title)
    state(page, "pass")
    for place in ("h1", "article h3"):
        expect(page.locator(place)).to_contain_text(title)
    press(page, "Calculation note", "tab")
    expect(page.frame_locator(".note:not(.stale) iframe").locator(".cover .title")).to_have_text(title)
    assert [frame.locator("img[src=x]").count() for frame in page.frames] == [0, 0]
    assert page.evaluate("window.ran") is None
    save(page)
    page.goto(served.address)
    expect(page.locator(".project", has_text=wall.parent.name + "/").locator("b")).to_have_text(title)
    assert page.locator("img[src=x]").count() == 0


def test_the_language_of_the_command_replaces_the_one_last_chosen(page, served):
    page.goto(served.address.replace("?", "?lang=en&"))
    expect(page.get_by_role("button", name="Create")).to_be_visible()
    with Workbench(served.root, 0, "tr") as turkish:
        page.goto(turkish.address.replace(str(turkish.port), str(served.port), 1).replace(turkish.token, served.token))
    expect(page.get_by_role("button", name="Oluştur")).to_be_visible()


def change_elsewhere(file, old, new):
    file.write_text(file.read_text("utf-8").replace(old, new), "utf-8")


def test_an_edit_made_elsewhere_is_taken_up_and_never_overwritten(page, wall):
    change_elsewhere(wall, "toe: 1.0 m", "toe: 1.1 m")
    expect(field(page, "geometry.toe")).to_have_value("1.1 m")

    field(page, "geometry.heel").fill("3 m")
    state(page, "pass")
    change_elsewhere(wall, "toe: 1.1 m", "toe: 1.2 m")
    theirs = wall.read_bytes()
    press(page, "Save")
    expect(page.locator("#notices")).to_contain_text("Nothing was saved")
    press(page, "Keep mine as a copy")
    expect(field(page, "geometry.toe")).to_have_value("1.2 m")
    assert wall.read_bytes() == theirs
    assert "toe: 1.1 m\n      heel: 3 m" in wall.with_name("project-2.yaml").read_text("utf-8")


def test_unsaved_edits_outlive_a_failed_save_a_lost_server_and_a_reload(page, wall):
    wall.chmod(0o444)
    page.route("**/api/**", lambda route: route.abort())
    field(page, "geometry.heel").fill("3.3 m")
    expect(page.locator("#notices")).to_contain_text("does not answer")
    expect(page.locator(".calculations.stale")).to_have_count(1)
    page.unroute("**/api/**")
    state(page, "pass")
    press(page, "Save")
    expect(page.locator("#notices")).to_contain_text("read-only")
    page.reload()
    expect(field(page, "geometry.heel")).to_have_value("3.3 m")
    wall.chmod(0o644)
    save(page)
    assert "heel: 3.3 m" in wall.read_text("utf-8")


def test_a_slow_calculation_shows_progress_and_gives_way_to_a_newer_edit(page, served):
    page.goto(served.page_of(served.project("study")))
    state(page, "pass")
    press(page, "table", "tab")
    heights = field(page, "vary.geometry.height", 2)
    heights.fill("{start: 3 m, stop: 6 m, step: 0.002 m}")
    expect(page.locator(".status")).to_contain_text(re.compile(r"table: \d+ / 3002"))
    expect(page.locator(".calculations.stale")).to_have_count(1)
    heights.fill("[3 m, 4")
    expect(heights).to_have_attribute("aria-invalid", "true")
    heights.fill("[3 m, 4 m]")
    state(page, "pass")
    expect(page.locator(".calculations.stale")).to_have_count(0)


def test_a_file_that_is_not_yaml_opens_as_text_and_can_be_mended(page, served):
    file = served.project()
    text = file.read_text("utf-8")
    file.write_text(text.replace("toe: 1.0 m", "toe: [1.0 m"), "utf-8")
    page.goto(served.page_of(file))
    state(page, "refused")
    page.get_by_label("project.yaml").fill(text.replace("toe:", "too:"))
    press(page, "wall", "tab")
    expect(field(page, "geometry.too")).to_have_accessible_description(re.compile("Did you mean 'toe'"))
