"""A short note that has every sort of entry, and is quick to build."""

from tests.support.commands import calcdoc

SHEET = """\
---
title: Garden wall
number: 2026/14
revision: {revision}
date: 2026-12-21
{cover}---

```calc
H = {height} m                           # Retained height
gamma = 18 kN/m^3
phi = 30 deg
K_a = tan(45 deg - phi/2)^2
P_a = 1/2*K_a*gamma*H^2 -> kN/m          # Thrust
M_o = P_a*H/3 -> kN*m/m
M_r = 32.7 kN*m/m
table loads from data/loads.csv          # Loads
q = sum(loads.g)
check overturning: M_r/M_o >= 2          # Overturning
check load: q <= 5.96 kPa                # Load
```

The thrust is {{{{ P_a }}}}.
"""
LOADS = "Layer,g [kPa]\nPaving,1.25\nFill,7.5\n"


def write_sheet(folder, *, revision="A", height=2.4, cover=""):
    (folder / "data").mkdir(parents=True, exist_ok=True)
    (folder / "data" / "loads.csv").write_text(LOADS, "utf-8")
    (folder / "garden.md").write_text(SHEET.format(revision=revision, height=height, cover=cover), "utf-8")
    return folder / "garden.md"


def build(project, *options):
    """The path of a project's PDF, built beside it."""
    outcome = calcdoc("build", project, "-o", project.parent / "out", "--format", "pdf", *options)
    assert outcome.status in (0, 1), outcome.err
    return next((project.parent / "out").glob("*.pdf"))
