"""The search on ACADS problem 1(a) at 50 slices, beside pyslope and xslope, with imports left out of the times.

The two are installed into an environment of their own, `.venv-peers`. On a busy machine, `--processor` compares
processor time in place of the clock's.
"""

import json
import math
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks import timing
from calcdoc.methods.slopes.problem import Method, MethodName, Search
from calcdoc.methods.slopes.search import search
from calcdoc.methods.slopes.section import Layer, Section, Soil

HERE = Path(__file__).resolve().parent
PEERS = HERE.parent / ".venv-peers"
ROUNDS = 3
GROUND = [(0, 25), (30, 25), (50, 35), (90, 35)]
SECTION = Section([Layer(GROUND, Soil(20, 3, math.radians(19.6)))], floor=20)
MINIMUM = 0.985
LARGE = f"""
format: 1
project: {{title: ACADS 1(a)}}
calculations:
  - id: slope
    kind: slope
    layers: [{{top: {json.dumps(GROUND)}, unit_weight: 20, cohesion: 3, friction_angle: 19.6}}]
    floor: 20
    surface: {{search: %s, trials: {10 * Search().surfaces}}}
    methods: [%s]
"""

Run = dict[str, float]


def peer_python() -> Path:
    python = PEERS / "bin" / "python"
    if not python.exists():
        subprocess.run([sys.executable, "-m", "venv", PEERS], check=True)
    subprocess.run([python, "-m", "pip", "install", "--quiet", "pyslope", "xslope"], check=True, capture_output=True)
    return python


def by_calcdoc(method: MethodName) -> Run:
    """The whole search, with the default settings. Only the surfaces that it solved are counted."""
    clock, processor = time.perf_counter(), time.process_time()
    found = search(SECTION, Method(method))
    times = {"seconds": time.perf_counter() - clock, "processor": time.process_time() - processor}
    return times | {"F": found.solution.F, "surfaces": found.tried - found.unsolved}


def one_round(python: Path) -> dict[str, Run]:
    peers = subprocess.run([python, HERE / "slope_peers.py"], check=True, capture_output=True, text=True)
    by_calcdoc("bishop")  # warms it up, as pyslope is
    ours = {"bishop": by_calcdoc("bishop"), "spencer": by_calcdoc("spencer")}
    return ours | json.loads(peers.stdout.splitlines()[-1])


def megabytes() -> float:
    """The most that a whole `calcdoc check` takes. Its status is 1, since this slope fails."""
    with tempfile.TemporaryDirectory() as folder:
        path, peaks = Path(folder) / "project.yaml", []
        for choice in (("circular", "bishop, spencer"), ("non-circular", "spencer")):
            path.write_text(LARGE % choice)
            peaks.append(timing.once(timing.calcdoc("check", path), statuses=(1,)).megabytes)
    return max(peaks)


def main() -> None:
    python, clock = peer_python(), "processor" if "--processor" in sys.argv else "seconds"
    rounds = [one_round(python) for _ in range(ROUNDS)]
    runs = rounds[0]
    seconds = {name: statistics.median(each[name][clock] for each in rounds) for name in runs}
    rate = {name: runs[name]["surfaces"] / seconds[name] for name in runs}
    titles = {
        "bishop": "calcdoc, Bishop",
        "pyslope": "pyslope, Bishop",
        "spencer": "calcdoc, Spencer",
        "xslope": "xslope, Spencer",
    }
    rows = [
        [title, f"{runs[name]['F']:.4f}", f"{runs[name]['surfaces']:,}", f"{seconds[name]:.3f} s", f"{rate[name]:,.0f}"]
        for name, title in titles.items()
    ]
    faster, share = rate["bishop"] / rate["pyslope"], seconds["bishop"] / seconds["pyslope"]
    sooner, peak = seconds["xslope"] / seconds["spencer"], megabytes()
    has_bishops = round(runs["bishop"]["F"], 3) == MINIMUM
    has_spencers = runs["spencer"]["F"] <= runs["xslope"]["F"] + 0.0005
    targets = [
        ("Bishop surfaces a second, over pyslope's", f"{faster:.1f}", "5 or more", faster >= 5),
        (
            f"Time to Bishop's {MINIMUM}, over pyslope's search",
            f"{share:.2f}",
            "0.5 or less",
            has_bishops and share <= 0.5,
        ),
        (
            "xslope's time to Spencer's minimum, over calcdoc's",
            f"{sooner:.0f}",
            "10 or more",
            has_spencers and sooner >= 10,
        ),
        ("Memory at ten times the surfaces", f"{peak:.0f} MB", "under 500 MB", peak < 500),
    ]
    verdicts = [[what, found, target, "met" if is_met else "MISSED"] for what, found, target, is_met in targets]
    searches = timing.table(["Search", "Least F", "Surfaces", "Time", "Surfaces a second"], *rows)
    print(timing.machine(), searches, timing.table(["", "Measured", "Target", ""], *verdicts), sep="\n\n")


if __name__ == "__main__":
    main()
