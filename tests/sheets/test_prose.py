"""The words around the calc blocks."""

import io

import lxml.html
import pypdf
import pytest
from PIL import Image

import calcdoc
from tests.sheets.writing import fenced, refusal, sheet


def body(folder, text, **options):
    page = lxml.html.fromstring(calcdoc.to_html(calcdoc.run(sheet(folder, text)), **options))
    return page.find_class("calculation")[0]


def words(element):
    return " ".join(element.text_content().split())


def test_a_value_is_quoted_in_the_notes_language_even_from_further_down(tmp_path):
    text = "It is {{ P }}, or {{P -> N, 1 decimal}}.\n\n" + fenced("P = 10 kN/3")
    assert "It is 3,333 kN, or 3333,3 N." in words(body(tmp_path, text, language="tr"))


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("$K_a*gamma*H^2/2$", "Ka · γ · H²/2"),
        (r"$P = \frac{\gamma H^{2}}{2}$", "P = ((γ H²)/2)"),
        (r"$\phi'_{d} \le 30^\circ$", "φ′d ≤ 30°"),
        ("from $5 to $10", "from $5 to $10"),
        (r"\$x\$ and `{{ x }}`", "$x$ and {{ x }}"),
    ],
)
def test_inline_maths(tmp_path, typed, shown):
    assert words(body(tmp_path, typed).find_class("prose")[0]) == shown


def test_headings_join_the_numbering_and_the_contents(tmp_path):
    page = calcdoc.to_html(calcdoc.run(sheet(tmp_path, "## Loads\n\n### Dead\n\n#### Slab\n\n## Span $L_1$\n")))
    root = lxml.html.fromstring(page)
    assert [words(each) for each in root.xpath("//h2 | //h3 | //h4")] == [
        "1.1 Loads",
        "1.1.1 Dead",
        "1.1.1.1 Slab",
        "1.2 Span L1",
    ]
    assert "1.1.1Dead" in words(root.find_class("contents")[0])


def test_lists_emphasis_and_plain_tables(tmp_path):
    section = body(tmp_path, "3. *a*\n4. **b**\n\n| x | y |\n|---|--:|\n| `c` | d |\n\n> e\n")
    assert section.xpath("string(.//ol/@start)") == "3"
    assert [words(section.find(f".//{tag}")) for tag in ("em", "strong", "code", "blockquote")] == list("abce")
    assert words(section.find_class("right")[1]) == "d"


def test_a_comment_hides_all_that_it_holds(tmp_path):
    text = "a <!-- b --> c\n\n<!--\n\n" + fenced("x = 1/0") + "-->\n" + fenced("y = 1")
    run = calcdoc.run(sheet(tmp_path, text))
    assert list(run.results) == ["sheet.y"]
    assert words(body(tmp_path, text).find_class("prose")[0]) == "a c"


def test_a_calc_block_is_never_passed_over_in_silence(tmp_path):
    assert "left margin" in refusal(sheet(tmp_path, "- item\n\n  ```calc\n  check 2 < 1\n  ```\n"))[0][1]
    assert "left margin" in refusal(sheet(tmp_path, "text\n\n    ```calc\n    check 2 < 1\n    ```\n"))[0][1]
    assert "not computed" in calcdoc.run(sheet(tmp_path, "```clac\ncheck 2 < 1\n```\n")).record.warnings[0].message
    assert calcdoc.run(sheet(tmp_path, "<div>\n```Calc\ncheck 2 < 1\n```\n")).record.verdict == "fail"


@pytest.mark.parametrize("name", ["plan.png", "ön görünüş.jpg"])
def test_an_image_is_numbered_embedded_and_attached(tmp_path, pango, name):
    (tmp_path / "img").mkdir()
    Image.new("RGB", (3000, 200), "red").save(tmp_path / "img" / name)
    run = calcdoc.run(sheet(tmp_path, f"![The plan](<img/{name}>)\n"))
    assert f"img/{name}" in run.files
    page = pypdf.PdfReader(io.BytesIO(calcdoc.to_pdf(run))).pages[-1]
    assert page.images[0].image.size == (3000, 200)
    assert "Figure 1 The plan" in " ".join(page.extract_text().split())


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1254"])
def test_a_sheet_as_editors_save_it(tmp_path, encoding):
    text = "---\ntitle: İstinat\nrevision: 1.10\nlanguage: tr\n---\n" + fenced("H = 2,4 m  # Yükseklik")
    (tmp_path / "a.md").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    record = calcdoc.run(tmp_path / "a.md").record
    assert (record.project.title, record.project.revision, record.project.language) == ("İstinat", "1.10", "tr")
    assert (record.inputs[0].value, record.inputs[0].description) == (2.4, "Yükseklik")


def test_a_fault_in_the_front_matter_has_its_line(tmp_path):
    ((line, message),) = refusal(sheet(tmp_path, "---\ntitle: A\nrevison: B\n---\nText\n"))
    assert line == 3 and "'revision'" in message


def test_an_empty_file_is_refused(tmp_path):
    (tmp_path / "a.md").write_text("\n")
    with pytest.raises(calcdoc.Refusal, match="empty"):
        calcdoc.run(tmp_path / "a.md")
