"""Makes the sample project and its record. Run as `python -m tests.samples.make_record`.

Like the signed note, it is never made again once its format has been released.
"""

import lzma
from pathlib import Path

from ruamel.yaml import YAML

import calcdoc
from tests.support.places import PROJECTS
from tests.support.projects import write_project

FOLDER = Path(__file__).parent / "format-1" / "kinds"
EXAMPLES = ("reinforced-wall", "shelf-wall", "counterfort-wall", "gabion-wall", "quay-wall", "layered-thrust")
STUDY = {
    "id": "study",
    "kind": "study",
    "of": "layered-thrust",
    "vary": {"height": [6, 8]},
    "report": "rankine.P_total",
}

if __name__ == "__main__":
    read = YAML(typ="base").load
    calculations = [read(PROJECTS / name / "project.yaml")["calculations"][0] | {"id": name} for name in EXAMPLES]
    run = calcdoc.run(write_project(FOLDER, *calculations, STUDY))
    (FOLDER / "record.json.xz").write_bytes(lzma.compress(calcdoc.to_json(run).encode()))
