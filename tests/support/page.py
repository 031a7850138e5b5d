"""What a user does on the workbench's page. Each waits on a condition, and never on the clock."""

import base64
import re

from playwright.sync_api import expect


def state(page, wanted):
    expect(page.locator(".results")).to_have_attribute("data-state", re.compile(f"^({wanted})$"))


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).click()


def save(page):
    page.keyboard.press("Control+s")
    expect(page.locator(".saving")).to_have_text("Saved")


def download(page, name, folder):
    with page.expect_download() as coming:
        press(page, name)
    coming.value.save_as(path := folder / coming.value.suggested_filename)
    return path


def drop(page, *paths, on=None):
    """`on` is a frame of the page."""
    files = [[path.name, base64.b64encode(path.read_bytes()).decode()] for path in paths]
    script = """files => {
        const dataTransfer = new DataTransfer();
        files.forEach(([name, content], lastModified) => dataTransfer.items.add(
            new File([Uint8Array.from(atob(content), char => char.charCodeAt(0))], name, {lastModified})));
        document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
    }"""
    (on or page).evaluate(script, files)
    return page.get_by_role("dialog")


def choose_file(page, name, content):
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Choose a file").last.click()
    chooser.value.set_files({"name": name, "mimeType": "application/octet-stream", "buffer": content})
