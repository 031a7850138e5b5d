"""How long an edit takes to reach the page. Run as `python -m benchmarks.workbench [--runs N]`.

Times are taken in Chromium, from a field's input event to the frame that shows the new result. The floor is the same
project's `calcdoc check`, which is what the page saves the user from running.
"""

import argparse
import shutil
import statistics
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path

from benchmarks import timing
from tests.support import browser

PROJECTS = Path(__file__).resolve().parents[1] / "projects"
# By project: what it is, and the heel in metres that the edits start from.
WALLS = {
    "textbook-wall": ("Static", 2.5),
    "car-park-wall": ("TBDY 2018", 3.1),
    "reinforced-wall": ("TBDY 2018, reinforced", 3.3),
    "counterfort-wall": ("Counterfort, reinforced", 4.5),
    "bridge-approach-wall": ("With searches for a slip circle", 3.7),
}
AIM_MS = 300

_EDIT = """async (box, [text, part]) => {
    const element = document.querySelector(part), start = performance.now();
    box.value = text;
    box.dispatchEvent(new Event("input"));
    if (!element.classList.contains("stale")) throw new Error("The edit did not outdate the results.");
    while (element.classList.contains("stale")) {
        if (document.querySelector("[data-state=refused]")) throw new Error("The edit was refused.");
        await new Promise(requestAnimationFrame);
    }
    await new Promise((painted) => setTimeout(painted));
    return performance.now() - start;
}"""


def edits(page, part: str, runs: int, first: float) -> list[float]:
    """Each heel is new, so that no cache can serve it. Edits come 0.4 s apart, while the last note is being set."""
    times = []
    for run in range(runs + 1):
        heel = f"{first + run / 100:.2f}"
        times.append(browser.field(page, "geometry.heel").evaluate(_EDIT, [f"{heel} m", part]))
        if heel not in page.locator("figure").first.text_content().replace(",", "."):
            sys.exit(f"The drawing does not show a heel of {heel} m.")
        page.wait_for_timeout(400)
    return times[1:]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=10)
    runs = parser.parse_args().runs
    program = next(filter(None, map(shutil.which, browser.NAMES)), None)
    if not program or not find_spec("playwright"):
        print("The workbench's benchmark is skipped: it needs Chromium, and the extra 'dev'.")
        return
    rows = [["Wall", f"Verdicts and drawing (aim: {AIM_MS} ms)", "Slowest", "Over `check`", "Note"]]
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(PROJECTS, folder, dirs_exist_ok=True)
        with browser.served(folder) as address, browser.chromium(program) as started:
            for name, (title, heel) in WALLS.items():
                floor = timing.once(timing.calcdoc("check", PROJECTS / name), (0, 1)).seconds * 1000
                with started.new_page(viewport=browser.LAPTOP) as page:
                    page.set_default_timeout(120_000)
                    page.goto(f"{address}&project={name}/project.yaml")
                    page.wait_for_selector(".calculations:not(.stale)")
                    times = edits(page, ".calculations", runs, heel)
                    page.get_by_role("tab", name="Calculation note").click()
                    note, median = statistics.median(edits(page, ".note", 2, heel - 0.05)), statistics.median(times)
                cells = f"{median:.0f} ms", f"{max(times):.0f} ms", f"{median / floor:.2f}", f"{note / 1000:.1f} s"
                rows.append([title, *cells])
    print(f"An edit to the heel, median of {runs}. {timing.machine()}.\n\n{timing.table(*rows)}")


if __name__ == "__main__":
    main()
