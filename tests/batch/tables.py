"""Projects and tables for the tests of `calcdoc batch`."""

import io
import json
import zipfile

import xlsxwriter

from tests.support.commands import calcdoc

WALL = """\
# From the site report.
project: {title: Road, date: 2026-12-21}
calculations:
  - id: wall
    kind: cantilever-wall
    geometry: {height: 5 m, toe: 1 m, heel: 280 cm, stem_top: 30 cm, stem_bottom: 50 cm, base_thickness: 50 cm}
    backfill:
      surcharge: 10 kPa
      layers:
        - {unit_weight: 19 kN/m3, friction_angle: 33 deg}
    foundation: {base_friction: 0.55, allowable_pressure: 200 kPa}
"""
# A bar of 1000 mm² that may carry 100 MPa: its utilisation is the force over 100 kN.
BAR = """\
```calc
F = 50 kN
A = 1000 mm^2
sigma = F / A -> MPa
check sigma <= 100 MPa
```
"""
TIE = "project: {title: Ties}\ncalculations:\n  - {id: tie, kind: sheet, file: bar.md}\n"


class Job:
    """A project of one tie, its table and its output folder."""

    def __init__(self, root):
        self.root, self.out, self.table = root, root / "out", root / "ties.csv"
        (root / "project.yaml").write_text(TIE)
        (root / "bar.md").write_text(BAR)
        self.rows("A,10", "B,20")

    def rows(self, *rows, header="name,tie.F [kN]"):
        self.table.write_text("\n".join([header, *rows]) + "\n", encoding="utf-8")

    def arguments(self, *options):
        return ["batch", self.root, self.table, "-o", self.out, "--format", "json", "--jobs", "1", *options]

    def run(self, *options):
        return calcdoc(*self.arguments(*options))

    def result(self, note, name="tie.sigma"):
        return json.loads((self.out / f"{note}.json").read_text("utf-8"))["results"][name]["value"]

    def files(self, pattern="*.json"):
        return sorted(path.name for path in self.out.glob(pattern))


def built(outcome):
    """The rows that a run worked on, from its progress."""
    return sorted(line.split()[1].rstrip(":") for line in outcome.err.splitlines() if line.startswith("["))


def workbook(fill, **options):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True, **options}) as book:
        fill(book, book.add_worksheet("Sections"))
    return file.getvalue()


def patched(content, part, old, new):
    """A workbook with a piece of its XML replaced, to give what only Excel writes."""
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(file, "w") as target:
        assert old in source.read(part)
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new) if name == part else source.read(name))
    return file.getvalue()
