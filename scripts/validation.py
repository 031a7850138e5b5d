"""Writes docs/validation.md from the tests of published cases. Run as `python -m scripts.validation`."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
TESTS = ("tests/validation", "tests/concrete/test_published.py")
# By the name under which the tests report a case. The citation is the `source` of the data file of that name.
TITLES = {
    "public-walls": "Walls of public bodies and textbooks",
    "ozbey-2003": "Wall stability",
    "ozbey-2003-members": "Member forces and steel",
    "hamderi-embedded": "Embedded walls",
    "pesin-2021": "TBDY 2018 and the 2007 code",
    "dynamic-pressures": "Seismic earth pressure",
    "public-slopes": "Public slope benchmarks",
    "konuk-2005-slopes": "Bishop's method on given circles",
    "konuk-2005-piles": "A piled slope and its pile",
    "konuk-2005-displacements": "Empirical displacements, and the yield coefficient needed",
    "sliding-blocks": "Newmark's sliding block",
    "public-piles": "Public piled slopes, and a plane wedge",
}
WITHOUT_DATA = {
    "public-piles": "Cai and Ugai (2000), Yamagami (2000) and Duncan, Wright and Brandon (2014), with Slide2's "
    "results. The numbers are from the transcriptions in xslope's documentation, and not from the originals.",
    "public-walls": "The numbers are from public transcriptions, which the tests name, and not from the originals.",
}
INTRODUCTION = """\
# Validation

Published results beside calcdoc's. `make docs` writes this page from the tests, which hold each case to its tolerance.
A row shows the one value of a case that differs most; much of that is the publication's own rounding. Where a
publication is at fault, calcdoc is held to an independent recalculation instead, and the row says so.

Results with no published case are tested against closed forms, independent calculations and invariants. No engineer has
reviewed any of them.
"""


@dataclass(frozen=True)
class Case:
    data: str
    where: str
    status: str
    values: dict[str, tuple[float, float]]

    @property
    def worst(self) -> str:
        return max(self.values, key=lambda name: abs(self.difference(name)))

    def difference(self, name: str) -> float:
        """In percent of the published value. A published zero gives no scale, and counts as none."""
        published, ours = self.values[name]
        return 100 * (ours - published) / abs(published) if published else 0.0

    def row(self) -> str:
        published, ours = self.values[self.worst]
        difference = f"{round(self.difference(self.worst), 2) + 0.0:+.2f} %"
        remark = "" if self.status == "agrees" else f", {self.status}"
        cells = (self.where, len(self.values), f"`{self.worst}`", f"{published:g}", f"{ours:.5g}", difference + remark)
        return "| " + " | ".join(str(cell).replace("|", "/") for cell in cells) + " |"


def measured() -> dict[str, list[Case]]:
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder) / "cases.jsonl"
        environment = os.environ | {"CALCDOC_VALIDATION_LOG": str(log)}
        subprocess.run([sys.executable, "-m", "pytest", "-q", *TESTS], cwd=ROOT, env=environment, check=True)
        lines = log.read_text("utf-8").splitlines()
    by_source = defaultdict(list)
    for line in dict.fromkeys(lines):
        if (case := Case(**json.loads(line))).values:
            by_source[case.data].append(case)
    return {data: by_source[data] for data in sorted(by_source, key=list(TITLES).index)}


def citation(data: str) -> str:
    path = ROOT / "tests" / "validation" / "data" / f"{data}.json"
    return WITHOUT_DATA.get(data) or str(json.loads(path.read_text("utf-8"))["source"])


def summary(data: str, cases: list[Case]) -> str:
    agreeing = [case for case in cases if case.status == "agrees"]
    differences = sorted(abs(case.difference(name)) for case in agreeing for name in case.values)
    anchor = "".join(each for each in TITLES[data].lower().replace(" ", "-") if each.isalnum() or each == "-")
    return (
        f"| [{TITLES[data]}](#{anchor}) | {len(agreeing)} | {len(differences)} | "
        f"{differences[len(differences) // 2]:.2f} % | {differences[-1]:.2f} % | {len(cases) - len(agreeing)} |"
    )


def page(by_source: dict[str, list[Case]]) -> str:
    lines = [INTRODUCTION, "| Subject | Cases that agree | Their values | Median difference | Greatest | Other cases |"]
    lines += ["|---" * 6 + "|", *(summary(data, cases) for data, cases in by_source.items())]
    for data, cases in by_source.items():
        lines += ["", f"## {TITLES[data]}", "", citation(data), ""]
        lines += ["| Case | Values | Differs most | Published | calcdoc | Difference |", "|---" * 6 + "|"]
        lines += map(Case.row, cases)
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    (ROOT / "docs" / "validation.md").write_text(page(measured()), encoding="utf-8")
