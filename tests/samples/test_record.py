"""A project and a record of every built-in kind, in the first formats, still open whole."""

import functools
import json
import lzma
import re
from pathlib import Path

import pytest

import calcdoc
from calcdoc.calculations import kinds
from calcdoc.render.language import catalogue

FOLDERS = sorted(path.parent for path in Path(__file__).parent.glob("format-*/*/record.json.xz"))
each_sample = pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.name)


@functools.cache
def stored(folder):
    return lzma.decompress((folder / "record.json.xz").read_bytes()).decode()


@each_sample
def test_the_record_loses_nothing(folder):
    assert json.loads(calcdoc.to_json(calcdoc.from_json(stored(folder)))) == json.loads(stored(folder))


@each_sample
def test_the_project_keeps_its_results_and_their_names(folder):
    found = calcdoc.run(folder).results
    expected = json.loads(stored(folder))["results"]
    assert {name: found[name].to(each["unit"]) for name, each in expected.items()} == pytest.approx(
        {name: each["value"] for name, each in expected.items()}, rel=1e-6, abs=1e-6
    )


def messages(item):
    if isinstance(item, dict) and isinstance(text := item.get("text"), dict) and "message" in item:
        # A warning repeats its text in plain English.
        item = text
    if isinstance(item, dict) and "message" in item:
        yield item["message"]
    for each in item.values() if isinstance(item, dict) else item if isinstance(item, list) else ():
        yield from messages(each)


@each_sample
def test_the_record_still_reads_in_turkish(folder):
    """A record holds its messages in English, so one that is reworded must keep its old translation."""
    worded = {each for each in messages(json.loads(stored(folder))) if re.search("[a-z]", re.sub(r"{\w+}", "", each))}
    assert worded
    assert worded - set(catalogue("tr")) == set()


def test_every_kind_has_a_sample():
    sampled = {each["kind"] for folder in FOLDERS for each in json.loads(stored(folder))["calculations"]}
    # The signed note holds the sheet.
    assert set(kinds.names()) - sampled == {"sheet"}
