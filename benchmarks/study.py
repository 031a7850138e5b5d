"""The cost of a study's cases. Run as `python -m benchmarks.study [--runs N]`.

A case takes milliseconds, so it is timed inside this process, in processor time, once the caches are warm and with
the command's setting of the garbage collector. The whole command is timed too, since it pays for the imports and for
reading each formula once.
"""

import argparse
import statistics
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML

from benchmarks import timing
from calcdoc.cli import collect_rarely
from calcdoc.project.running import run

PROJECTS = Path(__file__).resolve().parents[1] / "projects"
MODEL_WALL = PROJECTS / "model-wall-study"
# A project's first calculation, the input to vary, its first value, and a result.
SUBJECTS = {
    "Model wall, ten methods": ("model-wall-study", "height", 3, "tr2018.P_total"),
    "TBDY 2018 cantilever wall": ("car-park-wall", "geometry.height", 4, "static.FS_sliding"),
}
FEW, MANY = 20, 200


def seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def written(path: Path, *calculations: Any) -> Path:
    YAML().dump({"format": 1, "project": {"title": "Benchmark"}, "calculations": list(calculations)}, path)
    return path


def medians(paths: list[Path], runs: int) -> list[float]:
    """The projects take turns, after a round that warms the caches."""
    rounds = [[seconds(lambda path=path: run(path)) for path in paths] for _ in range(runs + 1)]
    return [statistics.median(column) for column in zip(*rounds[1:], strict=True)]


def first_calculation(project: str) -> Any:
    return YAML(typ="base").load(PROJECTS / project / "project.yaml")["calculations"][0]


def subject_row(folder: Path, name: str, runs: int) -> list[str]:
    """A study's cost is what it adds to the project, so it includes its table."""
    project, key, start, result = SUBJECTS[name]
    worked = first_calculation(project)
    paths = [written(folder / "single.yaml", worked)]
    for count in (FEW, MANY):
        vary = {key: [f"{start + 2 * index / count:.4f}" for index in range(count)]}
        study = {"id": "study", "kind": "study", "of": worked["id"], "vary": vary, "report": result}
        paths.append(written(folder / f"{count}.yaml", worked, study))
    single, few, many = medians(paths, runs)
    case = (many - single) / MANY
    growth = (many - single) / (few - single)
    return [name, f"{1e3 * single:.0f} ms", f"{1e3 * case:.1f} ms", f"1/{single / case:.1f}", f"{growth:.1f} ×"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=5)
    runs = parser.parse_args().runs
    collect_rarely()
    with tempfile.TemporaryDirectory() as folder:
        rows = [subject_row(Path(folder), name, runs) for name in SUBJECTS]
        single, whole = medians(
            [written(Path(folder) / "a.yaml", first_calculation(MODEL_WALL.name)), MODEL_WALL], runs
        )
    check = timing.measured({"check": timing.calcdoc("check", MODEL_WALL)}, runs)["check"]
    head = ["Calculation", "Recorded run", "A case", "Share (aim: 1/5)", f"{MANY} cases over {FEW} (aim: 10 ×)"]
    print(f"Medians of {runs}. {timing.machine()}.\n\n{timing.table(head, *rows)}\n")
    print(f"The 450 analyses of {MODEL_WALL.name}, with their tables: {whole - single:.2f} s (aim: about 1 s).")
    print(f"calcdoc check on it, as a whole process: {check.seconds:.2f} s, {check.megabytes:.0f} MB.")


if __name__ == "__main__":
    main()
