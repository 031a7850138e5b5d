"""The shortcuts that speed up a PDF's layout change none of its bytes."""

import shutil

import pytest

import calcdoc
from calcdoc.render.pdf import layout
from tests.support.places import PROJECTS

pytestmark = pytest.mark.usefixtures("pango")
STYLE = """
.prose { text-align: justify; word-spacing: 1pt; font-kerning: normal; }
.about { letter-spacing: 0.2pt; text-decoration: underline; font-variant-caps: small-caps; }
.ref { max-width: 20%; text-decoration: line-through; }
#summary + p { font-size: 12pt; }
"""


def plainly(monkeypatch, run):
    monkeypatch.setattr(layout, "has_shortcuts", lambda _source: False)
    return calcdoc.to_pdf(run)


def test_a_wall(built, monkeypatch):
    assert built("car-park-wall").read_bytes() == plainly(monkeypatch, calcdoc.run(PROJECTS / "car-park-wall"))


@pytest.mark.parametrize(
    ("style", "are_taken"),
    [(STYLE, True), (".about { white-space: nowrap; overflow: hidden; text-overflow: ellipsis; width: 2cm }", False)],
    ids=["spacing", "ellipsis"],
)
def test_a_firms_style(tmp_path, monkeypatch, style, are_taken):
    shutil.copytree(PROJECTS / "steel-beam", tmp_path, dirs_exist_ok=True)
    (tmp_path / "house").mkdir()
    (tmp_path / "house" / "custom.css").write_text(style)
    (tmp_path / "project.yaml").write_text(
        "project: {templates: house}\ncalculations: [{id: beam, kind: sheet, file: beam.md}]\n"
    )
    run, decide, taken = calcdoc.run(tmp_path), layout.has_shortcuts, []
    monkeypatch.setattr(layout, "has_shortcuts", lambda source: taken.append(decide(source)) or taken[-1])
    assert calcdoc.to_pdf(run) == plainly(monkeypatch, run)
    assert taken == [are_taken]
