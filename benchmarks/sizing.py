"""The cost of sizing a wall, as a ratio to building its PDF. Run as `python -m benchmarks.sizing [--runs N]`."""

import argparse
import statistics
import tempfile
from pathlib import Path

from benchmarks import timing

PROJECTS = Path(__file__).resolve().parents[1] / "projects"
NAMES = ("textbook-wall", "car-park-wall", "river-wall", "reinforced-wall", "counterfort-wall", "gravity-wall")
AIM = 1.0


def _medians(project: Path, runs: int) -> tuple[float, float]:
    """The two commands take turns, after a round that warms the caches. Each sizing needs a new file."""
    rounds = []
    for _run in range(runs + 1):
        with tempfile.TemporaryDirectory() as folder:
            size = timing.once(timing.calcdoc("size", project, "-o", Path(folder) / "sized.yaml"))
            build = timing.once(timing.calcdoc("build", project, "-o", folder, "--format", "pdf"), (0, 1))
        rounds.append((size.seconds, build.seconds))
    sizing, building = map(statistics.median, zip(*rounds[1:], strict=True))
    return sizing, building


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("names", nargs="*", default=NAMES, help="Folders in projects/.")
    options = parser.parse_args()
    rows = [["Project", "Size", "Build the PDF", "Ratio", f"Aim: at most {AIM:g}"]]
    for name in options.names:
        sizing, building = _medians(PROJECTS / name, options.runs)
        ratio = sizing / building
        rows.append([name, f"{sizing:.1f} s", f"{building:.1f} s", f"{ratio:.2f}", "met" if ratio <= AIM else "missed"])
    print(f"Median of {options.runs} whole processes. {timing.machine()}.\n\n{timing.table(*rows)}")


if __name__ == "__main__":
    main()
