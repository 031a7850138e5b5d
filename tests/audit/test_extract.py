"""A project comes back from its PDF, and nothing else is touched."""

import pytest
from pypdf.generic import NameObject, TextStringObject

from tests.audit.forging import Forgery, failed
from tests.audit.notes import build
from tests.support.commands import calcdoc


def test_the_extracted_project_builds_the_same_bytes(garden, signed, tmp_path):
    assert calcdoc("extract", signed, "-o", tmp_path / "back").status == 0
    assert build(tmp_path / "back" / "garden.md").read_bytes() == garden.read_bytes()
    assert calcdoc("extract", signed, tmp_path / "back").status == 0


def test_a_file_that_differs_is_left_alone(garden, tmp_path):
    (tmp_path / "garden.md").write_text("my edits")
    assert calcdoc("extract", garden, tmp_path).status == 2
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("garden.md", "my edits")]


def test_a_changed_attachment_is_not_extracted(garden, tmp_path):
    outcome = calcdoc("extract", Forgery(garden).attach("garden.md", b"other").save(tmp_path), tmp_path / "back")
    assert (outcome.status, (tmp_path / "back").exists()) == (2, False)


def test_a_link_is_not_followed_out_of_the_folder(garden, tmp_path):
    for name in ("back", "elsewhere"):
        (tmp_path / name).mkdir()
    (tmp_path / "back" / "data").symlink_to(tmp_path / "elsewhere")
    assert calcdoc("extract", garden, tmp_path / "back").status == 2
    assert list((tmp_path / "elsewhere").iterdir()) == []


@pytest.mark.parametrize(
    "name", ["../out.csv", "a/../../out.csv", "{tmp}/out.csv", "..\\out.csv", "C:out.csv", "NUL", ".", "garden.md/x"]
)
def test_a_name_cannot_lead_out_of_the_folder(garden, tmp_path, name):
    name, forgery = name.format(tmp=tmp_path), Forgery(garden)
    forgery.edit_record(lambda record: record["files"][1].update(name=name))
    listed = forgery.writer.root_object["/Names"]["/EmbeddedFiles"]["/Names"]
    listed[1].get_object()[NameObject("/UF")] = TextStringObject(name)
    note = forgery.reseal().save(tmp_path)
    assert calcdoc("extract", note, tmp_path / "back").status == 2
    assert "reproduction" in failed(note)
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == [note]
