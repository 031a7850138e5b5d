"""`verify` against `build`, on the same note. Run as `python -m benchmarks.verify [PROJECT] [--runs N]`.

The aim is that verifying takes no longer than building, signed or not. The status is 1 if it is missed.
"""

import argparse
import os
import sys
import tempfile
from pathlib import Path

from benchmarks import timing

PROJECT = Path(__file__).resolve().parents[1] / "projects" / "car-park-wall"
ROLES = ("prepared", "checked", "approved")
# A design that fails a check still has its note.
BUILT = (0, 1)


def signed(note: Path, key: Path) -> Path:
    os.environ["CALCDOC_PASSPHRASE"] = "benchmark"
    timing.once(timing.calcdoc("trial-key", key))
    for role in ROLES:
        timing.once(timing.calcdoc("sign", note, "--role", role, "--key", key, "-o", key.with_name(f"{role}.pdf")))
        note = key.with_name(f"{role}.pdf")
    return note


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("project", nargs="?", type=Path, default=PROJECT)
    parser.add_argument("--runs", type=int, default=5)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder, key = Path(scratch) / "note", Path(scratch) / "key.p12"
        build = timing.calcdoc("build", arguments.project, "-o", folder)
        timing.once(build, BUILT)
        (note,) = folder.glob("*.pdf")
        trusted = timing.calcdoc("verify", signed(note, key), "--trust", key.with_suffix(".pem"))
        # The rounds below accept status 1 for the build's sake, so show here that the note does verify.
        timing.once(trusted)
        commands = {"build": build, "verify": timing.calcdoc("verify", note), "verify, three signatures": trusted}
        costs = timing.measured(commands, arguments.runs, BUILT)
    rows = [["Process", "Time", "Over build", "Peak memory"]]
    for name, cost in costs.items():
        ratio = cost.seconds / costs["build"].seconds
        rows.append([name, f"{cost.seconds:.2f} s", f"{ratio:.2f}", f"{cost.megabytes:.0f} MB"])
    print(f"{arguments.project.name}, median of {arguments.runs} whole processes. {timing.machine()}.\n")
    print(timing.table(*rows))
    sys.exit(any(cost.seconds > costs["build"].seconds for cost in costs.values()))


if __name__ == "__main__":
    main()
