"""A batch of wall notes on one core and on two. Run as `python -m benchmarks.batch [--rows N]`.

Each note is a different TBDY 2018 wall, in HTML, PDF and JSON. With 100 rows this takes about a quarter of an hour.
"""

import argparse
import sys
import tempfile
from pathlib import Path

from benchmarks import timing

PROJECT = Path(__file__).resolve().parents[1] / "projects" / "car-park-wall"
HEADER = "name,wall.geometry.height [cm],wall.geometry.heel [cm],wall.backfill.surcharge [kPa]"
AIM = 1.7


def table(path: Path, count: int) -> Path:
    rows = (
        f"S{number:03},{400 + 37 * number % 200},{300 + number % 7 * 5},{5 + number % 11}" for number in range(count)
    )
    path.write_text("\n".join([HEADER, *rows]) + "\n")
    return path


def notes(folder: Path) -> dict[str, bytes]:
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=100)
    many = parser.parse_args().rows
    few = max(2, many // 10)
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch)

        def cost(count: int, jobs: int) -> timing.Cost:
            source, folder = table(root / "sections.csv", count), root / f"{count}-{jobs}"
            return timing.once(timing.calcdoc("batch", PROJECT, source, "-o", folder, "--jobs", str(jobs)), (0, 1))

        costs = {(count, jobs): cost(count, jobs) for count in dict.fromkeys((few, many)) for jobs in (2, 1)}
        again = cost(many, 2)
        if notes(root / f"{many}-1") != notes(root / f"{many}-2"):
            sys.exit("One core and two gave different files.")
    rows = [["Notes", "Cores", "Time", "For each note", "Peak memory of a process"]]
    for (count, jobs), each in sorted(costs.items()):
        rows.append(
            [
                str(count),
                str(jobs),
                f"{each.seconds:.1f} s",
                f"{each.seconds / count:.2f} s",
                f"{each.megabytes:.0f} MB",
            ]
        )
    rows.append([f"{many}, unchanged", "2", f"{again.seconds:.1f} s", "", f"{again.megabytes:.0f} MB"])
    print(f"{PROJECT.name}, one run of each. {timing.machine()}.\n\n{timing.table(*rows)}\n")
    print(f"Two cores are {costs[many, 1].seconds / costs[many, 2].seconds:.2f} times as fast as one (aim: {AIM}).")
    one, two = (costs[many, jobs].megabytes / costs[few, jobs].megabytes for jobs in (1, 2))
    print(f"Memory for {many} notes is {one:.2f} times that for {few} on one core, and {two:.2f} times on two.")


if __name__ == "__main__":
    main()
