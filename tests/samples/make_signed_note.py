"""Makes the sample archive, with its signed note. Run as `python -m tests.samples.make_signed_note`.

The sample stands for every note that users have stored. Once a format has been released, never make its sample
again: give the next format a folder of its own. The key is thrown away, and only its certificate is kept.
"""

import datetime
import shutil
import stat
import tempfile
from pathlib import Path
from unittest import mock

from calcdoc.engine import ledger
from tests.audit.notes import build, write_sheet
from tests.audit.signers import identity, sign, timestamp_authority, timestamp_server
from tests.support.commands import calcdoc

FOLDER = Path(__file__).parent / "format-1"
# Every sort of line that the pages can hold.
MORE = """
```calc
k = 0.8 if H > 2 m and q > 1 kPa else 1
r = sqrt(max(k, 0.5))*abs(-2e-6)^1.5
solve x: x^5 + x = k from 0 to 2
solve d: d^2 = k*H^2 from 0 m to 9 m
```
"""
WALL = """\
project: {title: Örnek duvar, number: 2026/14, revision: A, date: 2026-12-21, language: tr}
calculations:
  - {id: sheet, kind: sheet, file: garden.md}
  - id: wall
    kind: cantilever-wall
    geometry: {height: {from: sheet.H}, toe: 0.5, heel: 1.2, stem_top: 0.25, stem_bottom: 0.25, base_thickness: 0.3}
    backfill: {layers: [{unit_weight: 18, friction_angle: 30}]}
    foundation: {base_friction: 0.55, allowable_pressure: 200}
"""


def note_in(scratch):
    sheet = write_sheet(scratch)
    sheet.write_text(sheet.read_text("utf-8") + MORE, "utf-8")
    (scratch / "project.yaml").write_text(WALL, "utf-8")
    # No release has this version, so a later change of method or wording is a difference and not a failure.
    with mock.patch.object(ledger, "__version__", "0+sample"):
        return build(scratch / "project.yaml")


def main():
    for path in FOLDER.rglob("*.pdf"):
        path.chmod(stat.S_IWUSR)
    shutil.rmtree(FOLDER / "archive", ignore_errors=True)
    century = (-1, (datetime.date(2126, 1, 1) - datetime.date.today()).days)
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        key = identity("Sample signer", days=century).save(scratch / "signer.p12")
        with timestamp_server(timestamp_authority()) as url:
            outcomes = [
                sign(note_in(scratch), "prepared", key, scratch / "1.pdf"),
                sign(scratch / "1.pdf", "checked", key, scratch / "2.pdf", "--timestamp", url),
                calcdoc("archive", "add", FOLDER / "archive", scratch / "2.pdf"),
            ]
        assert [each.status for each in outcomes] == [0, 0, 0], outcomes
        shutil.copy(key.with_suffix(".pem"), FOLDER)
    (FOLDER / "archive" / ".lock").unlink()


if __name__ == "__main__":
    main()
