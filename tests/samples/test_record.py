"""A project and a record of every built-in kind, in the first formats, still open whole."""

import json
import lzma
from pathlib import Path

import pytest

import calcdoc

FOLDER = Path(__file__).parent / "format-1" / "kinds"


@pytest.fixture(scope="module")
def stored():
    return lzma.decompress((FOLDER / "record.json.xz").read_bytes()).decode()


def test_the_record_loses_nothing(stored):
    assert json.loads(calcdoc.to_json(calcdoc.from_json(stored))) == json.loads(stored)


def test_the_project_keeps_its_results_and_their_names(stored):
    found = calcdoc.run(FOLDER).results
    expected = json.loads(stored)["results"]
    assert {name: found[name].to(each["unit"]) for name, each in expected.items()} == pytest.approx(
        {name: each["value"] for name, each in expected.items()}, rel=1e-6, abs=1e-6
    )
