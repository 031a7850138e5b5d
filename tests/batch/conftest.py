import pytest

from calcdoc.render import pdf
from tests.batch.tables import Job


@pytest.fixture
def job(tmp_path):
    return Job(tmp_path)


@pytest.fixture
def no_pango(monkeypatch):
    """The summary is then only a workbook, which is quick."""
    monkeypatch.setattr(pdf, "is_available", lambda: False)
