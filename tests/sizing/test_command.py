"""`calcdoc size` as a user meets it."""

import shutil

import pytest

from calcdoc.project.rewriting import restyled
from calcdoc.project.running import run
from tests.support.commands import calcdoc
from tests.support.places import PROJECTS
from tests.support.projects import values, wall, write_project

TEXT = """\
# Bahçe duvarı
format: 1
project: {title: Garden wall}
calculations:
  - id: wall   # the north side
    kind: cantilever-wall
    geometry:
      height: 4 m
      toe: 153 cm        # to the kerb
      heel: '3,1 m'

      stem_top: 0.32
      stem_bottom: 2 ft
      base_thickness: 0.62
    sizing:
      stem_top: keep
      toe: {min: 48 cm, max: 0.52}
      stem_bottom: {min: 0.4}
      base_thickness: {min: 0.4}
    backfill: {layers: [{unit_weight: 18, friction_angle: 30}]}
    foundation: {base_friction: 0.5, allowable_pressure: 200}
"""
# Sliding governs: 0.5 (24 (0.36·3.6 + 0.4 (0.9 + heel)) + 18·3.6 heel) ≥ 1.5·48, so the heel is at least 1.401 m.
SIZED = (
    TEXT.replace("153 cm        #", "50 cm         #")
    .replace("'3,1 m'", "'1,45 m'")
    .replace("2 ft", "0.40 m")
    .replace("0.62", "0.40")
)


def project(folder, text=TEXT, encoding="utf-8"):
    (folder / "project.yaml").write_bytes(text.encode(encoding))
    return folder / "project.yaml"


@pytest.mark.parametrize(("encoding", "ending"), [("utf-8", "\n"), ("cp1254", "\r\n"), ("utf-16", "\r\n")])
def test_only_the_sized_lengths_change_and_the_original_stays(tmp_path, encoding, ending):
    before = project(tmp_path, TEXT.replace("\n", ending), encoding).read_bytes()
    outcome = calcdoc("size", tmp_path)
    assert outcome.status == 0 and "not checked" in outcome.out
    assert (tmp_path / "project.yaml").read_bytes() == before
    assert (tmp_path / "project-sized.yaml").read_bytes() == SIZED.replace("\n", ending).encode()
    assert calcdoc("check", tmp_path / "project-sized.yaml").status == 0


def test_tabs_and_a_section_on_one_line_are_kept(tmp_path):
    start, end = TEXT.index("geometry:"), TEXT.index("    sizing:")
    line = "geometry: {{height: 4,\ttoe: {}, heel: {}, stem_top: 0.32,\tstem_bottom: {}, base_thickness: {}}}\n"
    project(tmp_path, TEXT[:start] + line.format(1, 3, "600 mm", 0.6) + TEXT[end:])
    assert calcdoc("size", tmp_path).status == 0
    assert line.format("0.50", 1.45, "400 mm", "0.40") in (tmp_path / "project-sized.yaml").read_text("utf-8")


@pytest.mark.parametrize(
    ("typed", "expected"), [("1,2m", "0,85m"), ("120 CM", "85 CM"), ("4 ft", "0.85 m"), ("1", "0.85")]
)
def test_a_length_keeps_its_style(typed, expected):
    assert restyled(typed, 0.85) == expected


@pytest.mark.parametrize("name", ["project.yaml", "other.yaml"])
def test_no_file_is_overwritten(tmp_path, name):
    project(tmp_path)
    (tmp_path / "other.yaml").write_text("mine")
    before = (tmp_path / name).read_bytes()
    outcome = calcdoc("size", tmp_path, "-o", tmp_path / name)
    assert outcome.status == 2 and "exists already" in outcome.err
    assert (tmp_path / name).read_bytes() == before


def test_the_blocking_check_is_named_in_either_language(tmp_path):
    path = write_project(tmp_path, wall(foundation={"base_friction": 0.3}, sizing={"base_width": {"max": 3}}))
    outcome = calcdoc("size", path)
    assert outcome.status == 1 and "Blocked by Static: Sliding (wall.static.sliding)" in outcome.out
    assert "Kayma" in calcdoc("size", path, "--lang", "tr").out
    assert [each.name for each in tmp_path.iterdir()] == ["project.yaml"]


def test_every_wall_is_sized_unless_some_are_named(tmp_path):
    path = write_project(tmp_path, wall(id="a", sizing={"base_width": {"min": 3.8}}), wall(id="b"))
    assert calcdoc("size", path, "--only", "a", "-o", tmp_path / "one.yaml").status == 0
    assert calcdoc("size", path, "-o", tmp_path / "both.yaml").status == 0
    one, both = (values(run(tmp_path / name).record) for name in ("one.yaml", "both.yaml"))
    assert (one["a.B"], one["b.B"], both["a.B"]) == pytest.approx((3.8, 4, 3.8)) and both["b.B"] < 3.8


def test_the_checks_of_a_sheet_that_uses_the_wall_count_too(tmp_path):
    (tmp_path / "a.md").write_text("```calc\nq = wall.static.q_max\ncheck q <= 95 kPa\n```\n")
    path = write_project(tmp_path, wall(), {"id": "soft", "kind": "sheet", "file": "a.md"})
    assert calcdoc("size", path).status == 0
    assert 90 < values(run(tmp_path / "project-sized.yaml").record)["wall.static.q_max"] <= 95


def test_a_project_with_other_files_stays_in_its_folder(tmp_path):
    shutil.copytree(PROJECTS / "yard-wall", tmp_path / "yard")
    outcome = calcdoc("size", tmp_path / "yard", "-o", tmp_path / "new.yaml")
    assert outcome.status == 2 and "must be in that folder" in outcome.err


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("min: 48 cm", "min: 0.6", "project.yaml:17: wall.sizing.toe.min: Found '0.6', which is more than max"),
        ("min: 48 cm", "min: 0.51", "wall.sizing.toe: No multiple of 5 cm"),
        ("stem_top: keep", "stem_tp: keep", "Did you mean 'stem_top'?"),
        ("stem_top: keep", "stem_top: 0.3", "or the word keep"),
        ("stem_top: keep", "base_width: {max: 0.5}", "No wall can be built"),
        ("2 ft\n      base_thickness: 0.62", "&t 0.6\n      base_thickness: *t", "anchor or an alias"),
    ],
)
def test_bad_bounds_are_refused(tmp_path, old, new, message):
    outcome = calcdoc("size", project(tmp_path, TEXT.replace(old, new)))
    assert outcome.status == 2 and message in outcome.err


def test_what_cannot_be_sized_is_refused(tmp_path):
    assert "nothing here to size" in calcdoc("size", PROJECTS / "steel-beam").err
    assert "Did you mean 'wall'?" in calcdoc("size", project(tmp_path), "--only", "wal").err
    assert "Narrow them" in calcdoc("size", write_project(tmp_path, wall()), "--exhaustive").err
