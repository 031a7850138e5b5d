"""Fixtures for every test folder."""

import contextlib
import os
import time

import pytest
from hypothesis import settings

from tests.support.commands import calcdoc
from tests.support.places import PROJECTS, need_pango

settings.register_profile("repeatable", derandomize=True, deadline=None, database=None)
settings.load_profile("repeatable")


@contextlib.contextmanager
def _locked(lock):
    """Making a folder is atomic on every system, so it serves as a lock between processes."""
    for _attempt in range(6000):
        with contextlib.suppress(FileExistsError):
            lock.mkdir()
            break
        time.sleep(0.1)
    else:
        pytest.fail(f"{lock} was never released")
    try:
        yield
    finally:
        lock.rmdir()


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """`built("car-park-wall", "pdf")` is the path of an example's note. Copy it before changing it.

    Each note is built once in a test run, whichever process asks first.
    """
    base = tmp_path_factory.getbasetemp()
    cache = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "built"
    cache.mkdir(exist_ok=True)

    def note(name, format="pdf", lang=None, detail="standard"):
        if format == "pdf":
            need_pango()
        folder = cache / f"{name}-{format}-{lang}-{detail}"
        path = folder / f"{name}.{format}"
        with _locked(cache / f"{folder.name}.lock"):
            if not path.exists():
                options = ["--format", format, "--detail", detail, *(["--lang", lang] if lang else [])]
                outcome = calcdoc("build", PROJECTS / name, "-o", folder, *options)
                assert outcome.status in (0, 1), outcome.err
        return path

    return note


@pytest.fixture
def pango():
    """For a test that builds a PDF of its own."""
    need_pango()
