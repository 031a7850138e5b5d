"""`new`, `check` and `build`: exit statuses, messages and outputs."""

import re
import sys
from pathlib import Path

import pytest

from tests.support.commands import calcdoc, calcdoc_process, process
from tests.support.places import PROJECTS
from tests.support.projects import wall, write_project


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize(("friction", "status"), [(0.55, 0), (0.2, 1), ("rough", 2)])
@pytest.mark.parametrize("command", ["check", "build"])
def test_exit_status(tmp_path, command, friction, status):
    write_project(tmp_path, wall(foundation={"base_friction": friction}))
    options = ["-o", tmp_path / "out", "--format", "json"] * (command == "build")
    outcome = calcdoc(command, tmp_path, *options)
    assert (outcome.status, bool(outcome.err)) == (status, status == 2)
    assert (tmp_path / "out").exists() == (command == "build" and status != 2)


def test_a_refusal_names_file_line_key_and_value_with_no_traceback(tmp_path):
    path = write_project(tmp_path, wall(geometry={"height": "tall", "toe": "long"}))
    line = path.read_text().splitlines().index("    height: tall") + 1
    outcome = calcdoc_process("check", path, "--json")
    assert (outcome.status, outcome.out, len(outcome.err.splitlines())) == (2, "", 2)
    assert re.match(rf"{re.escape(str(path))}:{line}: wall\.geometry\.height: .*tall.*40 m", outcome.err)


@pytest.mark.parametrize(
    "arguments",
    [
        ["check", "absent.yaml"],
        ["check", "."],
        ["new", "castle", "w"],
        ["build", PROJECTS / "textbook-wall", "--format", "doc"],
        ["build", PROJECTS / "textbook-wall", "--lang", "fr"],
    ],
)
def test_bad_arguments(tmp_path, monkeypatch, arguments):
    monkeypatch.chdir(tmp_path)
    assert calcdoc(*arguments).status == 2
    assert contents(tmp_path) == {}


@pytest.mark.parametrize("lang", ["en", "tr"])
def test_a_new_project_passes_as_it_is(tmp_path, monkeypatch, lang):
    monkeypatch.chdir(tmp_path)
    assert calcdoc("new", "cantilever-wall", "duvar ı", "--lang", lang).status == 0
    assert calcdoc("build", "duvar ı", "--format", "html,json").status == 0
    written = contents(tmp_path / "build" / "duvar ı")
    assert written.keys() == {"duvar ı.html", "duvar ı.json"}
    assert f'<html lang="{lang}">'.encode() in written["duvar ı.html"]


def test_new_overwrites_nothing(tmp_path):
    (tmp_path / "project.yaml").write_text("mine")
    assert calcdoc("new", "cantilever-wall", tmp_path).status == 2
    assert contents(tmp_path) == {"project.yaml": b"mine"}


@pytest.fixture
def rebuilt(tmp_path):
    """Builds a wall, then gives a function that builds it changed and sees that the first outputs are left."""
    command = ["build", tmp_path / "w", "-o", tmp_path / "out", "--format", "html,json"]
    write_project(tmp_path / "w", wall())
    assert calcdoc(*command).status == 0
    before = contents(tmp_path / "out")

    def build(**changes):
        write_project(tmp_path / "w", wall(**changes))
        status = calcdoc(*command).status
        assert contents(tmp_path / "out") == before
        return status

    return build


def test_refused_input_leaves_the_earlier_outputs(rebuilt):
    assert rebuilt(geometry={"height": "tall"}) == 2


def test_a_locked_output_leaves_all_the_earlier_ones(rebuilt, monkeypatch):
    replace = Path.replace

    def locked(source, target):
        if Path(target).suffix == ".json":
            raise PermissionError(13, "in use")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", locked)
    assert rebuilt(geometry={"height": 4}) == 2


def test_an_input_is_never_overwritten(tmp_path):
    path = write_project(tmp_path, wall()).rename(tmp_path / "wall.json")
    before = contents(tmp_path)
    assert calcdoc("build", path, "-o", tmp_path, "--format", "json").status == 2
    assert contents(tmp_path) == before


@pytest.mark.parametrize("options", [["--json"], ["--lang", "tr"]])
def test_a_terminal_that_cannot_show_turkish(options):
    outcome = calcdoc_process("check", PROJECTS / "car-park-wall", *options, env={"PYTHONIOENCODING": "ascii"})
    assert (outcome.status, outcome.err) == (0, "")
    assert options != ["--json"] or outcome.json["project"]["title"] == "Otopark istinat duvarı"


@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [
        (["--help"], "sympy numpy scipy matplotlib weasyprint pydantic jinja2 pyhanko pint babel markdown"),
        (["check", PROJECTS / "car-park-wall"], "matplotlib weasyprint"),
        (["build", PROJECTS / "textbook-wall", "--format", "html"], "weasyprint"),
    ],
    ids=["help", "check", "html"],
)
def test_heavy_libraries_load_only_when_needed(tmp_path, arguments, unwanted):
    outcome = process(sys.executable, "-X", "importtime", "-m", "calcdoc", *arguments, cwd=tmp_path)
    imported = set(re.findall(r"^import time:.*\| +(\w+)", outcome.err, re.MULTILINE))
    assert outcome.status in (0, 1) and "typer" in imported
    assert imported & set(unwanted.split()) == set()
