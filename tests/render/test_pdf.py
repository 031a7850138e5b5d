"""Properties of the PDF itself."""

import io
import json
import re
import unicodedata

import pypdf
import pypdfium2
import pytest

from calcdoc.engine.record import ProjectInfo
from calcdoc.render.formats import rendered
from calcdoc.render.note import Note
from tests.support.commands import calcdoc, calcdoc_process
from tests.support.formulas import sheet_with
from tests.support.places import EXAMPLES, PROJECTS
from tests.support.projects import example, wall, write_project

MM = 72 / 25.4
# Paper size, and the left and right margins, in mm. The title block and the footer keep 8 mm from the edges.
PAPER = {"A4": (210, 297, 22, 16), "Letter": (215.9, 279.4, 24, 19.9)}


def squeezed(text):
    return re.sub(r"\s", "", unicodedata.normalize("NFKC", text))


def text_of(pdf):
    return squeezed("".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(pdf)))


def assert_within_margins(pdf, paper="A4"):
    """Looks at the ink, so that drawings count as well as text; and at the text, in case it left the page.

    Two points are allowed, since an italic f overhangs its place.
    """
    width, height, left, right = PAPER[paper]
    for number, page in enumerate(pypdfium2.PdfDocument(pdf), 1):
        assert page.get_size() == pytest.approx((width * MM, height * MM), abs=0.1)
        marks = page.render(scale=2, grayscale=True).to_pil().convert("L").point(lambda shade: 255 * (shade < 245))
        ink = [pixels / 2 for pixels in marks.getbbox()]
        assert left * MM - 2 <= ink[0] and ink[2] <= (width - right) * MM + 2, f"page {number}"
        assert ink[1] >= 8 * MM and ink[3] <= (height - 8) * MM, f"page {number}"
        text = page.get_textpage()
        for box in map(text.get_rect, range(text.count_rects())):
            assert left * MM - 2 <= box[0] and box[2] <= (width - right) * MM + 2 and box[1] >= 8 * MM, f"page {number}"


@pytest.mark.parametrize("name", EXAMPLES)
def test_nothing_crosses_the_margins(built, name):
    assert_within_margins(built(name), example(name).record.project.paper)


@pytest.mark.parametrize("paper", PAPER)
def test_long_formulas_stay_within_the_margins_at_full_size(pango, paper):
    sheet = sheet_with(**{f"W_{n}": (1000.25 + n, "kN/m") for n in range(120)}, x=(1.25, "m"))
    twelve, all_of_them = (" + ".join(f"W_{n}*x" for n in range(count)) for count in (12, 120))
    sheet.step(f"M = {twelve}", "kN*m/m", "A long description " * 20)
    sheet.step(f"r = sqrt(({twelve})/({all_of_them}))")
    sheet.step(f"k = ({twelve})^2/M^2 if {twelve} > M/2 else ({twelve})/M")
    sheet.check(f"{twelve} <= {all_of_them}", "A long check " * 20)
    pdf = rendered(Note(sheet.record(ProjectInfo(title="Long", paper=paper))), "pdf")
    assert_within_margins(pdf, paper)
    assert "1119.25kN/m·1.25m" in text_of(pdf)
    sizes = []

    def measure(text, page_matrix, text_matrix, _font, size):
        if "1119.25" in text:
            sizes.append(abs(size * page_matrix[0] * text_matrix[0]))

    for page in pypdf.PdfReader(io.BytesIO(pdf)).pages:
        page.extract_text(visitor_text=measure)
    assert sizes[-1] == pytest.approx(10, abs=0.05)


def test_long_titles_stay_within_the_margins(pango, tmp_path):
    words, unbroken = "Çok uzun bir istinat duvarı başlığı " * 5, "W" * 200
    layer = {"name": unbroken, "unit_weight": 18, "friction_angle": 30}
    cover = {"title": words, "client": unbroken, "location": words, "number": "9" * 40, "prepared": "M" * 80}
    cover["revisions"] = [{"revision": "W" * 12, "description": unbroken}]
    write_project(tmp_path, wall(title=unbroken, backfill={"layers": [layer]}), paper="Letter", language="tr", **cover)
    assert calcdoc("build", tmp_path, "-o", tmp_path / "out", "--format", "pdf").status == 0
    assert_within_margins(next((tmp_path / "out").iterdir()), "Letter")


@pytest.mark.parametrize("name", ["textbook-wall", "car-park-wall"])
def test_formulas_are_text(built, name):
    record, text = example(name).record, text_of(built(name))
    placed = {block.id for block in record.calculations[0].body if block.type == "step"}
    steps = [step for step in record.steps if step.id in placed]
    assert len(steps) > 20

    def local(number):
        return number.replace("-", "−").replace(".", "," if record.project.language == "tr" else ".")

    for step in steps:
        assert f"={local(step.printed)}" in text, step.id
        for number in re.findall(r"\d+\.\d+", step.substitution):
            assert local(number) in text, step.id
    assert squeezed(local("= 1.35 m + 0.4 m + 1.75 m = 3.5 m" if name == "textbook-wall" else "tan²(45° − 32°")) in text


def test_turkish_letters_are_text(built):
    assert squeezed("Otopark istinat duvarı") in text_of(built("car-park-wall"))


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_font_is_embedded_and_maps_to_unicode(built, name):
    reader = pypdf.PdfReader(built(name))
    numbers = {*reader.xref_objStm, *(number for table in reader.xref.values() for number in table)} - {0}
    fonts = [
        each for each in map(reader.get_object, numbers) if isinstance(each, dict) and each.get("/Type") == "/Font"
    ]
    assert fonts
    for font in fonts:
        if font["/Subtype"] == "/Type0":
            assert "/ToUnicode" in font
        else:
            assert font["/FontDescriptor"]["/FontFile2"].get_data()
            assert re.search("STIX|DejaVu|calcdoc", font["/BaseFont"])


@pytest.mark.parametrize("name", EXAMPLES)
def test_inputs_and_record_are_attached(built, name):
    attached = {key: content for key, (content,) in pypdf.PdfReader(built(name)).attachments.items()}
    assert attached["project.yaml"] == (PROJECTS / name / "project.yaml").read_bytes()
    assert json.loads(attached.pop("record.json")) == json.loads(built(name, "json").read_bytes())
    assert attached == {file.name: (PROJECTS / name / file.name).read_bytes() for file in example(name).record.files}


def test_it_declares_pdf_a_3u(built):
    catalogue = pypdf.PdfReader(built("textbook-wall")).trailer["/Root"]
    metadata = catalogue["/Metadata"].get_data().decode()
    assert re.search(r'pdfaid:part(="|>)3', metadata) and re.search(r'pdfaid:conformance(="|>)U', metadata)
    assert catalogue["/OutputIntents"] and catalogue["/AF"]


def test_bookmarks_lead_to_their_headings(built):
    document = pypdfium2.PdfDocument(built("textbook-wall"))
    bookmarks = [(each.get_title(), each.get_dest().get_index()) for each in document.get_toc()]
    assert len(bookmarks) >= 6
    for title, page in bookmarks:
        assert squeezed(title) in squeezed(document[page].get_textpage().get_text_range())


def test_every_page_after_the_cover_is_numbered_and_fingerprinted(built):
    pages = [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(built("textbook-wall"))]
    for number, text in enumerate(pages[1:], 2):
        assert f"{number}of{len(pages)}" in squeezed(text)
        assert example("textbook-wall").record.fingerprint in text


def test_two_builds_give_the_same_bytes(built, tmp_path):
    elsewhere = {"PYTHONHASHSEED": "12345", "TZ": "Pacific/Auckland", "LC_ALL": "C"}
    first = {format: built("car-park-wall", format).read_bytes() for format in ("pdf", "html", "json")}
    assert calcdoc_process("build", PROJECTS / "car-park-wall", "-o", "out", cwd=tmp_path, env=elsewhere).status == 0
    for format, content in first.items():
        assert (tmp_path / "out" / f"car-park-wall.{format}").read_bytes() == content, format
