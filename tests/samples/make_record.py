"""Keeps example projects as samples, each with its record. Run as `python -m tests.samples.make_record NAME...`.

Like the signed note, a sample is never made again once it has been released.
"""

import lzma
import shutil
import sys
from pathlib import Path

import calcdoc
from tests.support.places import PROJECTS

if __name__ == "__main__":
    for name in sys.argv[1:]:
        folder = shutil.copytree(PROJECTS / name, Path(__file__).parent / "format-1" / name)
        (folder / "record.json.xz").write_bytes(lzma.compress(calcdoc.to_json(calcdoc.run(folder)).encode()))
