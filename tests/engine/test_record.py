"""The record survives JSON, and runs share no state."""

import json
from concurrent.futures import ThreadPoolExecutor

import pytest

from calcdoc.engine.errors import Refusal
from calcdoc.engine.serial import from_json, to_json
from calcdoc.project.running import run
from calcdoc.render.formats import rendered
from calcdoc.render.note import Note
from tests.support.places import EXAMPLES, PROJECTS
from tests.support.projects import example


@pytest.mark.parametrize("name", EXAMPLES)
def test_round_trip(name):
    record = example(name).record
    assert from_json(to_json(record)) == record


def test_the_documented_keys():
    document = json.loads(to_json(example("textbook-wall").record))
    assert (document["format"], document["verdict"]) == (1, "fail")
    assert document["results"]["wall.static.N"] == {"value": pytest.approx(256.6), "unit": "kN/m"}
    assert document.keys() >= {"steps", "checks", "warnings", "inputs", "files", "version"}


@pytest.mark.parametrize("text", ["", "[]", "{}", '{"format": 2}', '{"format": 1}'])
def test_other_json_is_refused(text):
    with pytest.raises(Refusal):
        from_json(text)


def test_two_projects_in_two_threads():
    def note(name):
        project = run(PROJECTS / name)
        return rendered(Note(project.record, project.files), "html"), to_json(project.record)

    names = ["car-park-wall", "textbook-wall"]
    with ThreadPoolExecutor(2) as pool:
        together = list(pool.map(note, names))
    assert together == [note(name) for name in names]
