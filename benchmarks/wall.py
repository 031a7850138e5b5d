"""The cost of checking and building the TBDY 2018 wall. Run as `python -m benchmarks.wall [--runs N]`.

Each time is also given as a multiple of a floor, the least that the libraries alone take, which travels between
machines better than seconds do.
"""

import argparse
import tempfile
from pathlib import Path

from benchmarks import timing

PROJECT = Path(__file__).resolve().parents[1] / "projects" / "car-park-wall"
SYMPY, WEASYPRINT = "import sympy", "WeasyPrint, one plain page"
# The aim in seconds, and the floor.
AIMS = {"check": (1, SYMPY), "HTML": (3, SYMPY), "PDF": (8, WEASYPRINT)}
AIM_MEGABYTES = 400


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=5)
    runs = parser.parse_args().runs
    with tempfile.TemporaryDirectory() as folder:
        commands = {
            "check": timing.calcdoc("check", PROJECT),
            "HTML": timing.calcdoc("build", PROJECT, "-o", folder, "--format", "html"),
            "PDF": timing.calcdoc("build", PROJECT, "-o", folder, "--format", "pdf"),
            SYMPY: timing.python("import sympy"),
            WEASYPRINT: timing.python("import weasyprint; weasyprint.HTML(string='<p>A page</p>').write_pdf()"),
        }
        costs = timing.measured(commands, runs)
    rows = [["Process", "Time", "Aim", "Peak memory", "Aim", "Time over floor"]]
    for name, cost in costs.items():
        row = [name, f"{cost.seconds:.2f} s", "", f"{cost.megabytes:.0f} MB", "", ""]
        if name in AIMS:
            aim, floor = AIMS[name]
            row[2], row[4] = f"{aim} s", f"{AIM_MEGABYTES} MB"
            row[5] = f"{cost.seconds / costs[floor].seconds:.1f} × {floor}"
        rows.append(row)
    print(f"{PROJECT.name}, median of {runs} whole processes. {timing.machine()}.\n\n{timing.table(*rows)}")


if __name__ == "__main__":
    main()
