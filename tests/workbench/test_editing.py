"""An edit changes one value of a project's text, and nothing else."""

import random
import re

import pytest

from calcdoc.engine.errors import Refusal
from calcdoc.project import document
from calcdoc.project.editing import edited
from tests.support.places import PROJECTS, ROOT

TEXT = """\
# Top
wall:                    # the wall
  height: 5.0 m          # to the top
  note:
  shape: {a: 1, b: '2'}
  layers:
    - name: Fill         # first
      weight: 19
      # cohesion: 0
    - {name: Clay}
end: yes
"""
LAYERS = ("wall", "layers")


@pytest.mark.parametrize(
    ("path", "value", "old", "new"),
    [
        (("wall", "height"), "540 cm", "5.0 m          #", "540 cm         #"),
        (("wall", "height"), {"from": "a.H"}, "5.0 m          #", "{from: a.H}    #"),
        (("wall", "height"), None, "  height", "  # height"),
        (("wall", "note"), "a: b # c", "note:", 'note: "a: b # c"'),
        (("wall", "note", "x"), "1", "note:", "note:\n    x: 1"),
        (("wall", "shape", "a"), "1,5", "a: 1,", 'a: "1,5",'),
        (("wall", "shape", "b"), "3", "'2'", "'3'"),
        (("wall", "shape", "c"), "3", "'2'}", "'2', c: 3}"),
        (("wall", "shape", "a"), None, "a: 1, ", ""),
        (("wall", "shape", "b"), None, ", b: '2'", ""),
        ((*LAYERS, 0, "phi"), "30,5", "19\n", "19\n      phi: 30,5\n"),
        ((*LAYERS, 0, "name"), None, "- name: Fill         # first\n      ", "# - name: Fill         # first\n    - "),
        ((*LAYERS, 0), None, "- name: Fill         # first\n      weight: 19\n", "# - name: Fill         # first\n"),
        ((*LAYERS, 1), None, "    - {name: Clay}\n", ""),
        ((*LAYERS, 2), {"name": "Sand"}, "Clay}\n", "Clay}\n    - {name: Sand}\n"),
        (("wall", "water", "level"), "1 m", "Clay}\n", "Clay}\n  water:\n    level: 1 m\n"),
    ],
)
def test_only_the_value_changes(path, value, old, new):
    assert edited(TEXT, path, value) == TEXT.replace(old, new)


def test_an_entry_is_inserted_before_another():
    new = edited(TEXT, (*LAYERS, 0), {"name": "Top"}, inserting=True)
    assert new == TEXT.replace("    - name: Fill", "    - name: Top\n    - name: Fill")


def test_tabs_stay():
    assert edited("a:\n\tb:\t1\t# x\n", ("a", "b"), "22") == "a:\n\tb:\t22\t# x\n"


def test_an_edit_never_reaches_a_value_that_shares_its_text():
    text = "a: &s {x: 1, y: 2}\nb: *s\n"
    assert edited(text, ("b", "y"), "3") == "a: &s {x: 1, y: 2}\nb:\n  x: 1\n  y: 3\n"
    with pytest.raises(Refusal, match="anchor"):
        edited(text, ("a", "x"), "3")


def test_a_hash_in_a_value_is_no_comment():
    assert edited('a: "pile #3"\nb: |\n  # text\nc: 1', ("a",), None) == "b: |\n  # text\nc: 1"
    assert edited('a: "pile #3"\nb: |\n  # text\nc: 1', ("b",), None) == 'a: "pile #3"\nc: 1'


def test_comments_inside_a_replaced_list_stay():
    text = "top: [\n  [0, 1],  # toe\n  # [1, 1],\n  [2, 3],\n]\n"
    assert edited(text, ("top",), [["4", "5"]]) == "  # [0, 1],  # toe\n  # [1, 1],\ntop: [[4, 5]]\n"


def places(content, path=()):
    if isinstance(content, dict | list):
        for step, each in content.items() if isinstance(content, dict) else enumerate(content):
            yield (*path, step)
            yield from places(each, (*path, step))


FILES = [*sorted(PROJECTS.glob("*/project.yaml")), *sorted((ROOT / "calcdoc").rglob("starter.en.yaml"))]
VALUES = [None, None, "1,5 m", "", "null", "- a", 'it\'s "İ": #1', "*a", {}, [], {"a": "1", "b": [{"c": "2"}]}, ["1"]]


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.parent.name)
def test_random_edits_give_their_value_and_keep_the_comments(file):
    text, draw = re.sub(r"&[\w-]+ |\*(?=[a-z])", "", file.read_text("utf-8")), random.Random(file.parent.name)
    text = re.sub(
        r"^(?!$)([^#\n]*)$", lambda line: line[1] + f"  # {line.start()}." * (draw.random() < 0.4), text, flags=re.M
    )
    for _edit in range(4):
        if not (paths := [each for each in places(document.read(text, "").content) if len(each) > 2]):
            break
        path = draw.choice(paths)
        value, before = draw.choice(VALUES), text
        old = found = document.read(text, "").content
        text = edited(text, path, value)
        found = document.read(text, "").content
        for step in path[:-1]:
            old, found = old[step], found[step]
        assert len(found) == len(old) - 1 if value is None else found[path[-1]] == value
        assert [each for each in re.findall(r"# .*", before) if text.count(each) < before.count(each)] == []
