"""The examples in the docs run, and the links between the pages lead somewhere."""

import re
import shutil

import pytest
from markdown_it import MarkdownIt
from ruamel.yaml import YAML

import calcdoc
from calcdoc.calculations.cantilever_wall.inputs import CantileverWall
from calcdoc.calculations.model import Inputs
from calcdoc.engine.units import ATOMS
from tests.support import readback
from tests.support.places import PROJECTS, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def examples(*languages):
    return [
        pytest.param(token.info, token.content, id=f"{page.name}:{token.map[0] + 1}")
        for page in PAGES
        for token in MarkdownIt().parse(page.read_text("utf-8"))
        if token.type == "fence" and token.info in languages
    ]


@pytest.mark.parametrize(("language", "text"), examples("calc", "markdown"))
def test_a_sheet_example_gives_a_true_note(tmp_path, language, text):
    (tmp_path / "a.md").write_text(f"```calc\n{text}```\n" if language == "calc" else text, encoding="utf-8")
    run = calcdoc.run(tmp_path / "a.md")
    assert run.record.steps and run.record.verdict == "pass" and not run.record.warnings
    assert readback.audit(calcdoc.to_html(run)).errors == []


@pytest.mark.parametrize(("_language", "text"), examples("python"))
def test_a_python_example_runs(tmp_path, monkeypatch, _language, text):
    shutil.copytree(PROJECTS, tmp_path / "projects")
    monkeypatch.chdir(tmp_path)
    names = {}
    exec(text, names)
    if kind := names.get("KIND"):
        sheet = calcdoc.Sheet()
        kind.write(sheet, kind.inputs.model_validate({"force": "273.75 kN"}), None)
        assert sheet["A"].value == pytest.approx(1000)
    else:
        assert "assert " in text


@pytest.mark.parametrize(("_language", "text"), examples("yaml"))
def test_a_project_example_builds(tmp_path, _language, text):
    """A part of a project file is tried in the example project that it comes from."""
    shutil.copytree(PROJECTS / "yard-wall", tmp_path, dirs_exist_ok=True)
    yaml = YAML(typ="base")
    part, whole = yaml.load(text), yaml.load(tmp_path / "project.yaml")
    calculations = {each["id"]: each for each in whole["calculations"] + part.get("calculations", [])}
    merged = part if "format" in part else whole | part | {"calculations": list(calculations.values())}
    YAML().dump(merged, tmp_path / "project.yaml")
    assert 'class="check' in calcdoc.to_html(calcdoc.run(tmp_path))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    inline = [child for token in MarkdownIt().parse(page.read_text("utf-8")) for child in token.children or ()]
    links = [each.attrs.get("href") or each.attrs["src"] for each in inline if each.type in ("link_open", "image")]
    for file, _hash, anchor in (link.partition("#") for link in links if not link.startswith("http")):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall("^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w-]", "", each.lower().replace(" ", "-")) for each in headings]


def test_every_input_of_the_wall_and_every_unit_is_documented():
    pages = ("cantilever-wall", "reinforcement", "overall-stability")
    manual = "".join((ROOT / "docs" / f"{page}.md").read_text("utf-8") for page in pages)

    def keys(annotation):
        if isinstance(annotation, type) and issubclass(annotation, Inputs):
            for name, field in annotation.model_fields.items():
                yield from (name, *keys(field.annotation))
        for each in getattr(annotation, "__args__", ()):
            yield from keys(each)

    assert [key for key in keys(CantileverWall) if not re.search(f"`{key}[`:]", manual)] == []
    assert set(ATOMS) <= set(re.findall(r"[\w%]+", (ROOT / "docs" / "engine.md").read_text("utf-8")))
