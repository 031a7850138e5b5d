"""Calculations to study, and ways to read a study's record."""

from tests.support.projects import record_of

BEAM = """\
```calc
L = 4 m                              # Span
w = 10 kN/m                          # Load
φ = 30 deg
M = w*L^2/8 -> kN*m                  # Moment
r = sqrt((L - 2.5 m)/(1 m))*cos(φ)
check bending: M <= 30 kN*m          # Bending
```
"""


def thrust(*methods, **changes):
    return {
        "id": "thrust",
        "kind": "earth-pressure",
        "height": "5.5 m",
        "wall_friction": 0,
        "backfill": {"surcharge": 15, "layers": [{"unit_weight": 20, "friction_angle": 30}]},
        "methods": list(methods)
        or [{"id": "static", "method": "coulomb"}, {"id": "mo", "method": "mononobe-okabe", "kh": 0.2}],
        **changes,
    }


def beam(folder, **inputs):
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "beam.md").write_text(BEAM, encoding="utf-8")
    return {"id": "beam", "kind": "sheet", "file": "beam.md", **({"inputs": inputs} if inputs else {})}


def study(of, vary, report, **more):
    return {"id": "s", "kind": "study", "of": of["id"], "vary": vary, "report": report, **more}


def studied(folder, of, vary, report, **more):
    return record_of(folder, of, study(of, vary, report, **more))


def cells(record):
    """By name, without the study's id."""
    return {name[2:]: result.value for name, result in record.results.items() if name.startswith("s.")}


def tables(record):
    return [table for table in record.tables if table.study]


def printed(table):
    return [[cell.printed if cell else None for cell in row.cells] for row in table.rows]


def footnotes(exhibit):
    return {note.mark: str(note.text) for note in exhibit.footnotes}
