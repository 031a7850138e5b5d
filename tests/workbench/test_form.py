"""The form that is generated from a kind's inputs, in Chromium."""

import math

import pytest
from playwright.sync_api import expect

import calcdoc
from calcdoc.calculations import kinds
from tests.support.browser import field
from tests.support.page import choose_file, press, save, state


def test_layers_and_sections_are_added_and_removed_by_keyboard(page, wall):
    before = wall.read_text("utf-8")
    field(page, "backfill.layers.1.thickness").fill("2 m")
    page.get_by_role("button", name="Add: Layers").press("Enter")
    expect(field(page, "backfill.layers.2.name")).to_be_focused()
    for text in ("Sand, dense", "", "20", "", "36"):
        page.keyboard.type(text)
        page.keyboard.press("Tab")
    page.get_by_role("button", name="Add: Earthquake").press("Enter")
    field(page, "seismic.code").select_option("mononobe-okabe")
    field(page, "seismic.kh").fill("0.05")
    state(page, "pass|fail")
    save(page)
    results = calcdoc.run(wall).results
    assert results["wall.backfill.layers.2.friction_angle"].value == 36
    assert [line for line in before.splitlines() if line not in wall.read_text("utf-8").splitlines()] == []

    for name, key in (("Earthquake", "seismic.kh"), ("2 · Sand, dense", "backfill.layers.2.name")):
        page.get_by_role("button", name=f"Remove: {name}").press("Enter")
        expect(field(page, key)).to_have_count(0)
    field(page, "backfill.layers.1.thickness").fill("")
    save(page)
    assert wall.read_text("utf-8") == before


def test_a_sheet_joins_a_project_takes_a_result_and_is_edited_as_text(page, wall):
    press(page, "Add a calculation")
    page.get_by_role("dialog").get_by_role("button", name="sheet").click()
    sheet = page.get_by_label("sheet.md")
    sheet.fill("```calc\nB = 1 m\nA = B*nothing\n```\n")
    expect(page.locator(".numbers b")).to_have_text("3")
    sheet.fill("```calc\nB = 1 m\nA = 2*B\n```\n")
    press(page, "Add: Inputs")
    page.get_by_label("Inputs: Name").fill("B")
    page.keyboard.press("Enter")
    field(page, "inputs.B", 2).fill("=wall.B")
    state(page, "pass")
    save(page)
    assert calcdoc.run(wall).results["joist.A"].value == pytest.approx(2 * (1 + 0.5 + 2.8))


def test_a_chosen_file_is_put_beside_the_project(page, wall):
    logo = b'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><rect width="1" height="1"/></svg>'
    press(page, "Project", "tab")
    choose_file(page, "mark.svg", logo)
    expect(page.get_by_label("Logo")).to_have_value("mark.svg")
    save(page)
    assert calcdoc.run(wall).files["mark.svg"] == logo


def test_points_are_pasted_from_a_spreadsheet(page, served):
    file = served.project("slope")
    page.goto(served.page_of(file))
    script = """(box, text) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text", text);
        box.dispatchEvent(new ClipboardEvent("paste", {clipboardData, cancelable: true}));
    }"""
    field(page, "layers.1.top.4").evaluate(script, "40,5\t18\r\n55\t19\r\n")
    expect(field(page, "layers.1.top.5")).to_have_value("55")
    state(page, "pass|fail")
    save(page)
    assert '["40,5", 18], [55, 19]]' in file.read_text("utf-8")


def test_every_kind_gets_a_form_in_turkish(page, served):
    page.goto(served.address)
    press(page, "Türkçe")
    expect(page.get_by_role("button", name="Oluştur")).to_be_visible()
    for kind in kinds.names():
        page.locator(f'input[value="{kind}"]').check()
        press(page, "Oluştur")
        state(page, "pass|fail|none")
        assert page.locator(".row").count() > 2 and page.locator("[aria-invalid]").count() == 0, kind
        expect(page.get_by_role("button", name="Kaydet")).to_be_visible()
        press(page, "calcdoc", "link")


def test_saving_keeps_comments_unknown_keys_and_half_typed_text(page, served):
    file = served.project("study")
    text = file.read_text("utf-8").replace("    of: wall", "    of: wall\n    colour: red  # mine") + "notes: [a, b]\n"
    file.write_text(text, "utf-8")
    page.goto(served.page_of(file))
    press(page, "table", "tab")
    expect(field(page, "colour", 2)).to_have_attribute("aria-invalid", "true")
    field(page, "vary.geometry.height", 2).fill("[3 m, 4 #")
    press(page, "wall", "tab")
    expect(field(page, "geometry.height")).to_be_visible()
    press(page, "table", "tab")
    expect(field(page, "vary.geometry.height", 2)).to_have_value("[3 m, 4 #")
    save(page)
    assert file.read_text("utf-8") == text.replace("{start: 3 m, stop: 6 m, step: 0.5 m}", '"[3 m, 4 #"')


def test_a_study_offers_the_inputs_and_results_of_its_subject(page, served):
    page.goto(served.page_of(served.project("study")))
    press(page, "table", "tab")
    offers = {page.get_by_label("Inputs to vary: Name"): "geometry.heel", field(page, "report.1", 2): "static.q_max"}
    for box, name in offers.items():
        expect(page.locator(f'#{box.get_attribute("list")} option[value="{name}"]')).to_be_attached()
    field(page, "report.1", 2).fill("static.FS_overturning")
    press(page, "Show all its inputs: 1")
    expect(field(page, "report.1.result", 2)).to_have_value("static.FS_overturning")


def test_a_record_is_added_from_a_file(page, served):
    file = served.project("seismic-displacement")
    page.goto(served.page_of(file))
    page.locator('[data-key="calculations.1.records"] .offer').click()
    expect(field(page, "records.2.file")).to_be_visible()
    rows = "".join(f"{step / 100},{0.3 * math.sin(step * math.pi / 50):.5f}\n" for step in range(501))
    choose_file(page, "düzce 1.csv", f"time (s),acceleration (g)\n{rows}".encode())
    expect(field(page, "records.2.file")).to_have_value("düzce 1.csv")
    field(page, "records.2.id").fill("sine")
    state(page, "pass|fail")
    save(page)
    assert calcdoc.run(file).results["slide.sine.pga"].value == pytest.approx(0.3)


def test_nothing_is_typed_into_fields_that_are_about_to_move(page, wall):
    held = []
    page.route("**/api/edit", lambda route: held.append(route), times=1)
    page.get_by_role("button", name="Insert before: 1").click()
    while not held:
        page.evaluate("new Promise(requestAnimationFrame)")
    weight = field(page, "backfill.layers.1.unit_weight")
    given = weight.input_value()
    weight.press("7")
    expect(weight).to_have_value(given)
    held.pop().continue_()
    expect(field(page, "backfill.layers.2.unit_weight")).to_have_value(given)
    expect(weight).to_be_editable()
