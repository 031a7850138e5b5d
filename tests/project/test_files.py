"""Project files as editors save them, and the limits on what a file may ask for."""

import codecs
import re
import unicodedata

import pytest

from calcdoc.engine.errors import Refusal
from calcdoc.project.folder import Folder
from calcdoc.project.running import run
from tests.support.projects import faults, values

TEXT = """\
project:
  title: Şişli ığdır İÇÖÜ
  number: 010
  revision: 1.10
  client: no
calculations:
  - id: wall
    kind: cantilever-wall
    geometry: {height: 5, toe: 1, heel: 2.5, stem_top: 0.5, stem_bottom: 0.5, base_thickness: 0.5}
    backfill:
      layers:
        - unit_weight: 18 kN/m³
          friction_angle: 30°
    foundation:
      base_friction: 0,55
      allowable_pressure: 200
"""


def saved(folder, content):
    path = folder / "project.yaml"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


FORMS = {
    **{name: TEXT.encode(name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1254")},
    "utf-16-be with a mark": codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
    "CR LF": TEXT.replace("\n", "\r\n"),
    "CR": TEXT.replace("\n", "\r"),
    "decomposed letters": unicodedata.normalize("NFD", TEXT),
    "no last line end": TEXT.rstrip(),
    "trailing blanks": TEXT.replace("\n", " \t\n"),
    "no-break spaces": TEXT.replace(" ", "\u00a0"),
    "tab after the colon": TEXT.replace(": ", ":\t"),
    "document markers": f"---\n{TEXT}...\n",
    "Markdown fence": f"```yaml\n{TEXT}```\n",
    "tabs throughout": re.sub("(?m)^  ", "\t", TEXT).replace("\t    ", "\t\t"),
    "merge key": TEXT.replace("base_friction: 0,55", "<<: {base_friction: 0.55}"),
}


@pytest.mark.parametrize("form", FORMS)
def test_the_same_project_however_it_is_saved(tmp_path, form):
    record = run(saved(tmp_path, FORMS[form])).record
    cover = record.project
    assert (cover.title, cover.number, cover.revision, cover.client) == ("Şişli ığdır İÇÖÜ", "010", "1.10", "no")
    assert values(record)["wall.static.FS_sliding"] == pytest.approx(0.55 * (24 * 4.25 + 18 * 2.5 * 4.5) / 75)


@pytest.mark.parametrize(
    "content",
    [
        *[b"", b"# nothing\n", b"- a\n", b"words", b"PK\x03\x04\x00\x00\x81\x8d", b"a: [", b"a: *b", b"[a]: 1"],
        *[TEXT + "---\n" + TEXT, "format: 2\n" + TEXT, TEXT.replace("200", "!include other.yaml")],
    ],
    ids=range(11),
)
def test_what_is_not_a_project_is_refused_by_name(tmp_path, content):
    path = saved(tmp_path, content)
    assert {fault.file for fault in faults(path)} == {str(path)}


@pytest.mark.parametrize(
    ("content", "line"),
    [
        (TEXT.encode() + "# 30°\n".encode("cp1254"), 17),
        (TEXT.replace("Şişli", "").encode() + "# 30°\n".encode("cp1254"), 17),
        *[
            (TEXT.replace("Şişli ığdır İÇÖÜ", title).encode(encoding, "ignore"), 2)
            for title, encoding in (("Подпорная стена", "cp1251"), ("挡土墙计算", "gbk"))
        ],
        (TEXT.replace("      base_friction", "\t  base_friction"), 15),
    ],
    ids=["mixed, and not Windows-1254 at all", "mixed encodings", "Cyrillic", "Chinese", "tab among spaces"],
)
def test_text_that_would_be_misread_is_refused_at_its_line(tmp_path, content, line):
    assert [fault.line for fault in faults(saved(tmp_path, content))] == [line]


@pytest.mark.parametrize("title", ["ŞİŞLİ’DE KÂĞITHANE", "Küçüköğütçü – “Ø16” ±5°", "Größe, créée à Besançon"])
def test_windows_1254_is_not_mistaken_for_another_encoding(tmp_path, title):
    assert run(saved(tmp_path, TEXT.replace("Şişli ığdır İÇÖÜ", title).encode("cp1254"))).record.project.title == title


def test_a_key_given_twice_is_refused(tmp_path):
    (fault,) = faults(saved(tmp_path, TEXT + "      base_friction: 0.7\n"))
    assert (fault.line, fault.key) == (17, "base_friction")


@pytest.mark.parametrize("typed", ["2,5", "2,5 m", "2,50"])
def test_a_decimal_comma_within_braces_is_never_cut_short(tmp_path, typed):
    (fault,) = faults(saved(tmp_path, TEXT.replace("heel: 2.5", f"heel: {typed}")))
    assert fault.line == 9
    assert "comma" in str(fault.text)


@pytest.mark.parametrize(
    "content",
    [
        "#" * 1_000_001,
        "a: " + "[" * 30 + "]" * 30,
        "a: &a x\nb: [" + "*a, " * 1001 + "]",
        "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(17)),
    ],
    ids=["size", "nesting", "aliases", "expansion"],
)
def test_limits(tmp_path, content):
    (fault,) = faults(saved(tmp_path, content))
    assert "limit" in str(fault.text)


def test_a_link_out_of_the_folder_is_not_followed(tmp_path):
    (tmp_path / "inner").mkdir()
    (tmp_path / "inner" / "project.yaml").symlink_to(saved(tmp_path, TEXT))
    (fault,) = faults(tmp_path / "inner")
    assert "outside" in str(fault.text)


def test_a_folder_may_be_reached_through_a_link(tmp_path):
    (tmp_path / "real").mkdir()
    saved(tmp_path / "real", TEXT)
    (tmp_path / "short").symlink_to(tmp_path / "real")
    assert run(tmp_path / "short").record.project.number == "010"


@pytest.mark.parametrize("name", ["{folder}/project.yaml", "../{folder.name}/project.yaml"])
def test_a_name_that_depends_on_where_the_folder_is_is_refused(tmp_path, name):
    saved(tmp_path, TEXT)
    with pytest.raises(Refusal):
        Folder(tmp_path).read(name.format(folder=tmp_path))
