"""The JSON Schema accepts what calcdoc accepts, as an editor would read it, and finds the usual slips."""

import json
from typing import Annotated

import pytest
from jsonschema import Draft7Validator
from ruamel.yaml import YAML

import calcdoc
from calcdoc.calculations import kinds
from calcdoc.engine.text import Text
from calcdoc.project import description
from calcdoc.project.editing import edited
from tests.support import commands
from tests.support.places import PROJECTS, ROOT, SHARED

FILES = [*PROJECTS.glob("*/project.yaml"), *ROOT.glob("tests/samples/**/*.yaml"), *SHARED.glob("examples/**/*.yaml")]
WALL = kinds.find("cantilever-wall").starter("en")["project.yaml"]


@pytest.fixture(scope="module")
def errors():
    schema = commands.calcdoc("schema").json
    Draft7Validator.check_schema(schema)

    def found(text):
        content = json.loads(json.dumps(YAML(typ="safe", pure=True).load(text), default=str))
        return [(each.json_path, each.message[:200]) for each in Draft7Validator(schema).iter_errors(content)]

    return found


@pytest.mark.parametrize("file", sorted(FILES), ids=lambda file: f"{file.parent.name}/{file.name}")
def test_every_example_is_accepted(errors, file):
    assert errors(file.read_text("utf-8")) == []


@pytest.mark.parametrize("language", ["en", "tr"])
@pytest.mark.parametrize("kind", kinds.names())
def test_every_starter_is_accepted(errors, kind, language):
    assert errors(kinds.find(kind).starter(language)["project.yaml"]) == []


@pytest.mark.parametrize(
    ("key", "value", "is_accepted"),
    [
        *(("geometry.height", each, True) for each in ("5", "5,4 m", "540 cm", "16 ft", "+.5e1")),
        *(("geometry.height", each, False) for each in ("500", "tall", "", ["5"], {"form": "a.b"}, None)),
        ("geometry.heigth", "5", False),
        ("geometry.battered_face", "BACK", True),
        ("geometry.battered_face", "side", False),
        ("geometry.battered_face", {"from": "a.b"}, False),
        ("kind", "Cantilever-Wall", True),
        ("kind", "dam", False),
        ("title", "12", True),
        ("options", "", True),
        ("options.vertical_thrust", "Hayır", True),
        ("options.vertical_thrust", "false", True),
        ("options.vertical_thrust", "2", False),
        ("backfill.layers", [], False),
        ("seismic", {"code": "tbdy 2018", "SDS": "0.5", "r": "1.5"}, True),
        ("seismic", {"code": "mononobe-okabe", "kh": "0.1"}, True),
        ("seismic", {"code": "mononobe-okabe", "kh": "0.1", "SDS": "0.5"}, False),
        ("seismic", {"kh": "0.1"}, False),
        ("sizing", {"toe": "keep", "heel": {"max": "3 m"}}, True),
        ("sizing", {"nose": "keep"}, False),
    ],
)
def test_the_schema_and_the_program_agree(errors, tmp_path, key, value, is_accepted):
    text = edited(WALL, ("calculations", 0, *key.split(".")), value)
    (tmp_path / "project.yaml").write_text(text, "utf-8")
    assert (commands.calcdoc("check", tmp_path).status != 2) == is_accepted
    assert (errors(text) == []) == is_accepted


def test_a_field_tells_an_editor_its_label_range_and_default(tmp_path):
    assert commands.calcdoc("schema", "--lang", "tr", "-o", tmp_path / "s.json").status == 0
    definitions = json.loads((tmp_path / "s.json").read_text("utf-8"))["definitions"]
    covers = [each["anyOf"][0]["properties"].get("cover") for name, each in definitions.items() if "concrete-" in name]
    cover = next(filter(None, covers))
    assert cover["default"] == "50 mm" and "(c_c): 20 mm ile 150 mm" in cover["description"]


def test_a_model_of_another_package_is_described():
    class Bolt(calcdoc.Inputs):
        shear_force: Annotated[calcdoc.Given, calcdoc.Measure("V", "Shear", calcdoc.Range("kN", 0, 100))]

    class Joint(calcdoc.Inputs):
        bolt_rows: list[Bolt] | None = None

    found = {path: (each.type, each.label, each.unit) for path, each in description.section(Joint).walk()}
    assert found == {
        ("bolt_rows",): ("list", "Bolt rows", ""),
        ("bolt_rows", "*"): ("section", "", ""),
        ("bolt_rows", "*", "shear_force"): ("number", "Shear", "kN"),
    }


@pytest.mark.parametrize("kind", kinds.names())
def test_every_key_has_a_label_that_can_be_translated(kind):
    fields = [each for path, each in description.calculation(kinds.find(kind)).walk() if each.key == path[-1]]
    assert {each.key for each in fields if not isinstance(each.label, Text)} <= {"x", "y", "hamderi"}
