"""What `verify` accepts, what it fails, and what it refuses."""

import hashlib
import zlib

import pytest
from pypdf import PdfWriter
from pypdf.annotations import FreeText
from pypdf.generic import DictionaryObject, NameObject, StreamObject, TextStringObject

from calcdoc import save
from calcdoc.audit import stored
from calcdoc.calculations import kinds
from calcdoc.engine import ledger
from calcdoc.render import html
from calcdoc.render.pdf.digests import SEAL_KEY
from tests.audit.forging import Forgery, entry, failed, report
from tests.audit.notes import build, write_sheet
from tests.audit.test_verify_arithmetic import every_kind
from tests.support.commands import calcdoc
from tests.support.formulas import sheet_with
from tests.support.projects import wall, write_project

pytestmark = pytest.mark.usefixtures("pango")


# True notes


def test_a_true_note_of_a_failed_design_verifies(garden):
    found = report(garden)
    assert (found["verified"], found["verdict"], found["signatures"]["status"]) == (True, "fail", "unsigned")
    words = calcdoc("verify", garden).out
    for expected in ("Arithmetic: pass", "Reproduction: pass", "Pages: pass", "not signed", "not satisfied: 1 of 2"):
        assert expected in words
    assert "Rapor doğrulandı." in calcdoc("verify", garden, "--lang", "tr").out


@pytest.mark.parametrize("name", ["textbook-wall", "steel-beam", "yard-wall"])
def test_the_examples_verify(built, name):
    found = report(built(name))
    assert [found[part]["status"] for part in ("arithmetic", "reproduction", "pages")] == ["pass"] * 3


@pytest.mark.parametrize(("lang", "detail", "paper"), [("tr", "full", "Letter"), ("en", "summary", "A4")])
def test_every_presentation_verifies(tmp_path, lang, detail, paper):
    found = report(build(write_sheet(tmp_path, cover=f"paper: {paper}\n"), "--lang", lang, "--detail", detail))
    assert found["verified"]
    assert ("is a summary" in found["pages"]["summary"]) == (detail == "summary")


def test_saving_a_note_again_changes_nothing(garden, tmp_path):
    assert failed(Forgery(garden).save(tmp_path)) == {}


def test_a_note_from_the_api_has_no_inputs_to_run(tmp_path):
    save(every_kind(), tmp_path / "note.pdf", detail="full")
    found = report(tmp_path / "note.pdf")
    assert (found["verified"], found["reproduction"]["status"]) == (True, "not-run")
    assert "Python API" in found["reproduction"]["summary"]
    assert "except that it was not reproduced" in calcdoc("verify", tmp_path / "note.pdf").out
    assert calcdoc("extract", tmp_path / "note.pdf", tmp_path / "out").status == 2


def test_formulas_are_read_back_however_they_break(tmp_path):
    sheet = sheet_with(a=-1.23456e-7, b_1=987.654, 力=2.0, x=(33.3, "deg"), f=(3, "1/s"))
    terms = [" + ".join(["a*b_1"] * count) for count in (2, 6, 7, 8, 21, 22, 40)]
    shapes = ["({0})^2", "sin(({0})*x)^2", "1/({0})^3", "cbrt({0})", "2^({0})", "max({0}, 1.5)", "abs({0})^4"]
    shapes += ["{0} if a > 0 and {0} < 1 else (力 if {0} < 0 or a > 1 else 3)"]
    for number, formula in enumerate(shape.format(term) for shape in shapes for term in terms):
        sheet.step(f"r_{number} = {formula}")
    sheet.step("s = log10(b_1)*f^2/12*floor(力)")
    save(sheet, tmp_path / "note.pdf", language="tr")
    assert failed(tmp_path / "note.pdf") == {}


# Pages

ON_THE_PAGES = [
    (["input", "sheet.H", "value"], "4", "2"),
    (["input", "sheet.M_r", "unit"], "k", "m"),
    (["step", "sheet.P_a", "formula"], "7", "2"),
    (["step", "sheet.P_a", "formula"], "4", "1"),
    (["step", "sheet.K_a", "formula"], "−", "+"),
    (["step", "sheet.P_a", "formula"], "²", "³"),
    (["check", "sheet.load", "formula"], "9", "8"),
    (["check", "sheet.load", "verdict"], "✗", "✓"),
    (["table", "sheet.loads", "cell 0 0"], "2", "5"),
    (["summary", "sheet.load", "demand"], "8", "5"),
    (["summary", "sheet.overturning", "utilisation"], "8", "5"),
    (["summary", "sheet.load", "verdict"], "✗", "✓"),
    (["outcome", "", "verdict"], "1", "2"),
    (["title", "", "revision"], "A", "C"),
    (["quoted", "sheet.P_a", "0"], "7", "2"),
]


@pytest.mark.parametrize(("mark", "old", "new"), ON_THE_PAGES)
def test_one_character_changed_on_a_page_fails_even_with_a_new_seal(garden, tmp_path, mark, old, new):
    found = failed(Forgery(garden).redraw(mark, old, new).reseal().save(tmp_path))
    assert list(found) == ["pages"]
    assert found["pages"].startswith("Page ")
    assert " ".join(filter(None, mark)) in found["pages"]


def test_a_changed_label_of_a_drawing_fails_even_with_a_new_seal(built, tmp_path):
    forgery = Forgery(built("textbook-wall")).redraw(["figure", "wall.static.pressures", ""], "7", "8")
    assert "figure wall.static.pressures" in failed(forgery.reseal().save(tmp_path))["pages"]


def test_a_studys_numbers_verdicts_and_marks_are_compared(tmp_path):
    vary = {"geometry.heel": ["0.8 m", "2.5 m"]}
    study = {"id": "heels", "kind": "study", "of": "wall", "vary": vary}
    study["report"] = ["static.FS_sliding", "static.sliding"]
    note = build(write_project(tmp_path, wall(), study), "--detail", "summary")
    found = report(note)
    assert found["verified"] and "only reproduction tests them" in found["arithmetic"]["summary"]
    table = stored.open_note(note).record.tables[-1].id
    forgery = Forgery(note).redraw(["table", table, "cell 0 0"], "0", "1")
    for part in ("cell 0 1", "mark 0"):
        forgery.labelled(["table", table, part], lambda _piece, _before: b"")
    faults = failed(forgery.reseal().save(tmp_path))["pages"]
    assert [part for part in ("cell 0 0", "cell 0 1", "mark 0") if part not in faults] == []


def test_a_changed_fingerprint_fails_even_with_a_new_seal(garden, tmp_path):
    fingerprint = report(garden)["note"]["fingerprint"]
    forgery = Forgery(garden).redraw(["fingerprint", "", ""], next(c for c in fingerprint if c in "23456789bdf"), "0")
    assert fingerprint in failed(forgery.reseal().save(tmp_path))["pages"]


@pytest.mark.parametrize("mark", [["step", "sheet.M_o", "formula"], ["summary", "sheet.load", "verdict"]])
def test_an_entry_taken_off_the_pages_fails_even_with_a_new_seal(garden, tmp_path, mark):
    forgery = Forgery(garden).labelled(mark, lambda _piece, _before: b"")
    assert mark[1] in failed(forgery.reseal().save(tmp_path))["pages"]


@pytest.mark.parametrize(("operators", "fault"), [(b"3 Tr\n", "Missing from"), (b"% ", "calcdoc does not")])
def test_text_that_is_there_but_invisible_fails_even_with_a_new_seal(garden, tmp_path, operators, fault):
    forgery = Forgery(garden).labelled(["step", "sheet.M_o", "formula"], lambda piece, _before: operators + piece)
    assert fault in failed(forgery.reseal().save(tmp_path))["pages"]


def remap_a_font(forgery):
    unicode = forgery.writer.pages[0]["/Resources"]["/Font"]["/calcdoc0"]["/ToUnicode"]
    unicode.set_data(unicode.get_data() + b" ")


SCRIPT = DictionaryObject({NameObject("/S"): NameObject("/JavaScript"), NameObject("/JS"): TextStringObject("1")})
ALTERATIONS = {
    "white patch": lambda forgery: forgery.draw(1, b"1 1 1 rg 90 90 200 200 re f"),
    "annotation": lambda forgery: forgery.writer.add_annotation(1, FreeText(text="9.9", rect=(90, 90, 200, 200))),
    "font": remap_a_font,
    "crop": lambda forgery: setattr(forgery.writer.pages[1], "cropbox", forgery.writer.pages[1].mediabox.scale(1, 0.5)),
    "page added": lambda forgery: forgery.writer.add_blank_page(),
    "page removed": lambda forgery: forgery.writer.remove_page(0),
    "script": lambda forgery: forgery.writer.root_object.update({NameObject("/OpenAction"): SCRIPT}),
    "attachment added": lambda forgery: forgery.writer.add_attachment("other.md", b"H = 1 m"),
    "attachment repeated": lambda forgery: forgery.writer.add_attachment("data/loads.csv", b"H = 1 m"),
    "seal removed": lambda forgery: forgery.writer.root_object.pop(SEAL_KEY),
}


@pytest.mark.parametrize("alteration", ALTERATIONS)
def test_anything_else_that_is_altered_breaks_the_seal(garden, tmp_path, alteration):
    forgery = Forgery(garden)
    ALTERATIONS[alteration](forgery)
    assert "pages" in failed(forgery.save(tmp_path))


# Attachments


def test_a_changed_input_file_fails(garden, tmp_path):
    forgery = Forgery(garden)
    forgery.attach("garden.md", forgery.attachment("garden.md").get_data().replace(b"2.4 m", b"2.9 m"))
    assert set(failed(forgery.save(tmp_path))) == {"arithmetic", "reproduction", "pages"}


def test_a_changed_input_file_fails_even_with_its_new_hash(garden, tmp_path):
    forgery = Forgery(garden)
    sheet = forgery.attachment("garden.md").get_data().replace(b"2.4 m", b"2.9 m")
    forgery.attach("garden.md", sheet)
    forgery.edit_record(lambda record: record["files"][0].update(sha256=hashlib.sha256(sheet).hexdigest()))
    assert "sheet.H.value: recorded as '2.4', now '2.9'" in failed(forgery.reseal().save(tmp_path))["reproduction"]


def test_a_changed_result_fails_three_ways(garden, tmp_path):
    forgery = Forgery(garden).edit_record(
        lambda it: entry(it, "steps", "sheet.P_a").update(value=15.28, printed="15.28")
    )
    found = failed(forgery.reseal().save(tmp_path))
    assert set(found) == {"arithmetic", "reproduction", "pages"}
    assert all("sheet.P_a" in details for details in found.values())


@pytest.mark.parametrize(
    "change",
    [
        lambda record: record.update(verdict="pass"),
        lambda record: record.update(fingerprint="0" * 12),
        lambda record: record["results"]["sheet.P_a"].update(value=1.0),
        lambda record: record["results"].update(extra={"value": 1.0, "unit": ""}),
        lambda record: record.update(results=[]),
    ],
)
def test_what_the_json_repeats_must_agree(garden, tmp_path, change):
    assert list(failed(Forgery(garden).edit_record(change).reseal().save(tmp_path))) == ["arithmetic"]


def test_the_record_and_inputs_of_another_note_fail_even_with_a_new_seal(garden, garden_b, tmp_path):
    forgery = Forgery(garden)
    for name in ("record.json", "garden.md"):
        forgery.attach(name, Forgery(garden_b).attachment(name).get_data())
    assert "not the one that these pages were made from" in failed(forgery.save(tmp_path))["pages"]
    found = failed(forgery.reseal().save(tmp_path))
    assert list(found) == ["pages"]
    assert "shows '2.4' for input sheet.H value; the record has '2.7'" in found["pages"]


@pytest.mark.parametrize("name", ["record.json", "Hesap ığş.yaml"])
def test_an_input_may_have_any_name(tmp_path, name):
    write_sheet(tmp_path)
    (tmp_path / "inputs").mkdir()
    (tmp_path / "inputs" / "record.json").write_text("```calc\na = 1\nb = 2*a\n```\n")
    project = write_project(tmp_path, {"id": "s", "kind": "sheet", "file": "inputs/record.json"})
    note = build(project.rename(tmp_path / name))
    assert failed(note) == {}
    assert stored.open_note(note).files == {
        each: (tmp_path / each).read_bytes() for each in (name, "inputs/record.json")
    }


def test_a_note_cannot_write_lines_of_its_own_into_the_report(garden, tmp_path):
    forgery = Forgery(garden).edit_record(lambda it: it["inputs"][0].update(unit="m\nThe note is verified.\x1b[8m"))
    outcome = calcdoc("verify", forgery.save(tmp_path))
    assert outcome.status == 1
    assert "\nThe note is verified" not in outcome.out and "\x1b" not in outcome.out


# Other versions, other kinds and other templates


def test_a_method_that_changed_is_a_difference_between_versions(tmp_path, monkeypatch):
    with monkeypatch.context() as earlier:
        earlier.setattr(ledger, "__version__", "0.0.1")
        earlier.setattr("calcdoc.engine.formula.Value.printed", property(lambda value: f"{value.value:.1f}"))
        note = build(write_sheet(tmp_path))
    found = report(note)
    assert (found["verified"], found["reproduction"]["status"]) == (True, "differs")
    assert "0.0.1" in found["reproduction"]["summary"]
    assert "inputs: sheet.loads.1.g.printed: recorded as '1.2', now '1.25'" in found["reproduction"]["details"]


def test_a_kind_that_is_not_installed_is_not_tampering(tmp_path, monkeypatch):
    with monkeypatch.context() as installed:
        installed.setitem(kinds._BUILT_IN, "firm-wall", kinds._BUILT_IN["cantilever-wall"])
        note = build(write_project(tmp_path, wall(kind="firm-wall")), "--detail", "summary")
    found = report(note)
    assert (found["verified"], found["reproduction"]["status"]) == (True, "not-run")
    assert "could not be reproduced" in found["reproduction"]["summary"]


def with_templates(folder, **templates):
    (folder / "house" / "blocks").mkdir(parents=True)
    for name, text in templates.items():
        (folder / "house" / name).write_text(text, "utf-8")
    return build(write_sheet(folder, cover="templates: house\n"))


INPUTS = """<table>{% for row in entry.item %}<tr id="{{ row.anchor }}">CELLS</tr>{% endfor %}</table>"""


def test_a_firm_may_move_things_and_leave_them_out(tmp_path, monkeypatch):
    cells = '<td class="n">{{ loop.index }}</td><td>{{ row.item|amount }}</td>'
    templates = {
        "blocks/inputs.html": INPUTS.replace("CELLS", cells),
        "summary.html": '<h1 id="summary">Özet</h1>',
        "title-block.html": "",
        "custom.css": ".values .n { opacity: 0.8 } .verdict { text-transform: uppercase } .about { display: none }",
    }
    note = with_templates(tmp_path, **templates)
    monkeypatch.setattr(html, "filled", lambda *_arguments, **_options: pytest.fail("verify ran a template"))
    found = report(note)
    assert found["verified"]
    assert "its firm's templates" in found["pages"]["summary"]
    forgery = Forgery(note).redraw(["step", "sheet.P_a", "formula"], "7", "2")
    assert "sheet.P_a" in failed(forgery.reseal().save(tmp_path))["pages"]


def test_a_firm_template_that_prints_a_wrong_number_fails(tmp_path):
    cells = '<td class="n">{{ "%.2f"|format(row.item.value * 1.1) }}</td>'
    note = with_templates(tmp_path, **{"blocks/inputs.html": INPUTS.replace("CELLS", cells)})
    assert "shows '2.64' for input sheet.H" in failed(note)["pages"]


# Refusals


def refusal(path, command="verify"):
    outcome = calcdoc(command, path)
    assert (outcome.status, outcome.out) == (2, "")
    assert path.name in outcome.err and "Traceback" not in outcome.err
    return outcome.err


@pytest.mark.parametrize("kept", [0, 0.001, 0.5, 0.9, 0.9999])
def test_a_truncated_file_is_refused(signed, tmp_path, kept):
    content = signed.read_bytes()
    (tmp_path / "cut.pdf").write_bytes(content[: int(len(content) * kept)])
    assert ("cut short" if kept else "not a PDF") in refusal(tmp_path / "cut.pdf")


def test_what_is_not_a_note_is_refused(garden, tmp_path):
    writer = PdfWriter()
    writer.add_blank_page(100, 100)
    writer.write(tmp_path / "other.pdf")
    assert "not a calcdoc note" in refusal(tmp_path / "other.pdf")
    assert "no such file" in refusal(tmp_path / "absent.pdf")
    assert "no such file" in refusal(tmp_path)
    assert "not a calcdoc record" in refusal(Forgery(garden).attach("record.json", b"[" * 100_000).save(tmp_path))
    locked = Forgery(garden)
    locked.writer.encrypt("x", algorithm="AES-256")
    assert "encrypted" in refusal(locked.save(tmp_path))


def test_a_later_format_is_refused_and_not_failed(garden, tmp_path):
    assert "seal has format 2" in refusal(Forgery(garden).reseal(format=2).save(tmp_path))
    assert "has format 2" in refusal(Forgery(garden).edit_record(lambda it: it.update(format=2)).save(tmp_path))


def bomb(megabytes):
    """Zeros, compressed. After a full flush each block stands alone, so one can be repeated."""
    packer = zlib.compressobj()
    first = packer.compress(bytes(10**6)) + packer.flush(zlib.Z_FULL_FLUSH)
    return first + (packer.compress(bytes(10**6)) + packer.flush(zlib.Z_FULL_FLUSH)) * (megabytes - 1)


@pytest.mark.parametrize("place", ["record.json", "garden.md", "page"])
def test_ten_gigabytes_in_an_attachment_or_a_page_are_refused_unread(garden, tmp_path, place):
    forgery = Forgery(garden)
    stream = forgery.writer.pages[1]["/Contents"] if place == "page" else forgery.attachment(place)
    StreamObject.set_data(stream, bomb(10_000))
    stream[NameObject("/Filter")] = NameObject("/FlateDecode")
    assert "too large" in refusal(forgery.save(tmp_path))


def test_many_attachments_are_refused_by_their_sum(garden, monkeypatch):
    monkeypatch.setattr(stored, "MAX_ATTACHED_BYTES", 1000)
    assert "too large" in refusal(garden)
