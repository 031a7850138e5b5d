"""Runs `calcdoc serve`, and drives its page in Chromium. The benchmark of the workbench uses it too."""

import contextlib
import signal
import subprocess
import sys

NAMES = ("chromium", "chromium-browser")
# With these, Chromium calls nobody of its own accord.
QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
LAPTOP = {"width": 1366, "height": 768}


@contextlib.contextmanager
def served(folder, *options):
    """The address that the command prints."""
    command = [sys.executable, "-m", "calcdoc", "serve", folder, "--port", "0", "--no-browser", *options]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as server:
        try:
            yield server.stdout.readline().strip()
        finally:
            server.send_signal(signal.SIGTERM if sys.platform == "win32" else signal.SIGINT)
            with contextlib.suppress(subprocess.TimeoutExpired):
                server.wait(10)
            server.kill()


@contextlib.contextmanager
def chromium(path):
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=path, args=QUIET) as browser:
        yield browser


def field(page, key, calculation=1):
    return page.locator(f'[id="field-calculations.{calculation}.{key}"]')
