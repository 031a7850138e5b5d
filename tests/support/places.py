"""Where things are, and what a test does when an outside tool or folder is absent."""

import functools
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PROJECTS = ROOT / "projects"
SHARED = ROOT.parent / "shared"
EXAMPLES = sorted(path.parent.name for path in PROJECTS.glob("*/project.yaml"))


def shared(name):
    """A file of the reference material beside the checkout, which a fresh clone does not have."""
    if not (SHARED / name).exists():
        pytest.skip(f"../shared/{name} is absent")
    return SHARED / name


def missing(what):
    """Skip the test; but fail it in continuous integration, where every tool is meant to be installed."""
    if os.environ.get("CI", "").lower() == "true":
        pytest.fail(f"{what} is missing")
    pytest.skip(f"{what} is missing")


def need_tool(*names):
    """The path of the first of these programs that is installed."""
    return next(filter(None, map(shutil.which, names)), None) or missing(names[0])


@functools.cache
def _has_pango():
    return subprocess.run([sys.executable, ROOT / "scripts" / "pango.py"], capture_output=True).returncode == 0


def need_pango():
    if not _has_pango():
        missing("Pango")
