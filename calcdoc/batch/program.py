"""Identifies the program that builds a note. Its version alone would miss an edited checkout or a new library."""

from __future__ import annotations

import hashlib
from functools import cache
from importlib import metadata
from pathlib import Path

from calcdoc.calculations.kinds import ENTRY_POINTS
from calcdoc.render.resources import TEMPLATES
from calcdoc.version import __version__

# Those that have a say in a note's numbers or bytes.
LIBRARIES = (
    *("numpy", "scipy", "sympy", "babel", "jinja2", "markdown-it-py", "matplotlib", "pillow"),
    *("fonttools", "pydyf", "uharfbuzz", "weasyprint", "xlsxwriter"),
)


@cache
def versions() -> dict[str, str]:
    package, source = Path(__file__).resolve().parents[1], hashlib.sha256()
    for root, pattern in ((package, "*.py"), (TEMPLATES, "*.html"), (TEMPLATES, "*.css"), (TEMPLATES, "*.po")):
        for name in sorted(path.relative_to(root).as_posix() for path in root.rglob(pattern)):
            source.update(name.encode() + (root / name).read_bytes().replace(b"\r\n", b"\n"))
    offering = {each.dist.name: each.dist.version for each in metadata.entry_points(group=ENTRY_POINTS) if each.dist}
    libraries = {name: metadata.version(name) for name in LIBRARIES}
    return {"calcdoc": f"{__version__}+{source.hexdigest()[:12]}", **libraries, **dict(sorted(offering.items()))}
