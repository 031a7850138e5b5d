"""Newmark's block beside pyslammer; its time at ten times the length; and the size of a note with seven records.

pyslammer is installed into an environment of its own, `.venv-peers`. The record is its copy of Kocaeli 1999, ATS 090.
"""

import json
import subprocess
import sys
import tempfile
import time
import timeit
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks import timing
from benchmarks.sheets import PEERS, verdict
from calcdoc.calculations.displacement import reading
from calcdoc.methods.newmark import Array, both_polarities

YIELDS = (0.02, 0.05, 0.1)
KOCAELI = "Kocaeli_1999_ATS-090"

# Writes out the seven longest records, and times the analysis alone.
PYSLAMMER = """
import json, pathlib, sys, time, timeit
import pyslammer
motions = pyslammer.sample_ground_motions()
for name in sorted(motions, key=lambda each: -len(motions[each].accel))[:7]:
    rows = (f"{index * motions[name].dt:.4f},{value:.6g}" for index, value in enumerate(motions[name].accel))
    pathlib.Path(sys.argv[1], name + ".csv").write_text("\\n".join(["Time (s),Acceleration (g)", *rows]))
found = []
for ky in map(float, sys.argv[3:]):
    run = lambda: pyslammer.RigidAnalysis(ky, motions[sys.argv[2]])
    found.append([min(timeit.repeat(run, timer=time.process_time, number=3, repeat=5)) / 3, run().max_sliding_disp])
print(json.dumps(found))
"""


def peer(folder: Path) -> list[list[float]]:
    """The seconds and the displacement of one polarity, at each yield coefficient."""
    python = PEERS / "bin" / "python"
    if not python.exists():
        subprocess.run([sys.executable, "-m", "venv", PEERS], check=True)
    subprocess.run([python, "-m", "pip", "install", "--quiet", "pyslammer"], check=True, capture_output=True)
    command: timing.Command = [python, "-c", PYSLAMMER, folder, KOCAELI, *map(str, YIELDS)]
    found: list[list[float]] = json.loads(subprocess.run(command, check=True, capture_output=True).stdout)
    return found


def seconds(samples: Array, step: float, ky: float) -> float:
    run = partial(both_polarities, samples, step, ky)
    return min(timeit.repeat(run, timer=time.process_time, number=10, repeat=5)) / 10


def project(folder: Path, name: str, files: list[str]) -> Path:
    slide = {"id": "slide", "kind": "seismic-displacement", "yield_coefficient": 0.05, "records": files}
    content = {"format": 1, "project": {"title": name}, "calculations": [slide | {"allowable": "20 m"}]}
    (folder / f"{name}.yaml").write_text(json.dumps(content))
    return folder / f"{name}.yaml"


def blocks(samples: Array, step: float, peers: list[list[float]]) -> str:
    rows = [["ky", "pyslammer, one", "calcdoc, both", "Ratio", "Ten times the length", "Difference in d"]]
    for ky, (theirs, distance) in zip(YIELDS, peers, strict=True):
        ours, long = seconds(samples, step, ky), seconds(np.tile(samples, 10), step, ky)
        times = f"{1000 * theirs:.1f} ms", f"{1000 * ours:.2f} ms"
        difference = both_polarities(samples, step, ky)[0] / distance - 1
        rows.append([str(ky), *times, verdict(ours / theirs, 0.2), verdict(long / ours, 12), f"{difference:+.2%}"])
    return timing.table(*rows)


def notes(folder: Path, samples: Array, step: float) -> str:
    suite = project(folder, "seven", sorted(path.name for path in folder.glob("*.csv")))
    rows = (f"{index * step:.4f},{value:.6g}" for index, value in enumerate(np.tile(samples, 10)))
    (folder / "long.txt").write_text("\n".join(["Time (s),Acceleration (g)", *rows]))
    commands = {
        "check, Kocaeli": timing.calcdoc("check", project(folder, "one", [f"{KOCAELI}.csv"])),
        "check, ten times the length": timing.calcdoc("check", project(folder, "long", ["long.txt"])),
        "build, seven records": timing.calcdoc("build", suite, "-o", folder / "out"),
    }
    costs = timing.measured(commands, runs=1)
    times = ([name, f"{cost.seconds:.2f} s", f"{cost.megabytes:.0f} MB"] for name, cost in costs.items())
    sizes = ([path.suffix[1:].upper(), verdict(path.stat().st_size / 1e6, 5)] for path in sorted(folder.glob("out/*")))
    return timing.table(["Command", "Time", "Memory"], *times) + "\n\n" + timing.table(["Seven records", "MB"], *sizes)


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        peers = peer(folder)
        record = reading.read((folder / f"{KOCAELI}.csv").read_text())
        samples, step = record.acceleration, record.time_step
        print(timing.machine(), f"{KOCAELI}: {len(samples)} samples", blocks(samples, step, peers), sep="\n\n")
        print("", notes(folder, samples, step), sep="\n")


if __name__ == "__main__":
    main()
