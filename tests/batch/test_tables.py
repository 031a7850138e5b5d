"""Tables as spreadsheets save them are read rightly, or refused at their cell."""

import datetime
import io
import random

import openpyxl
import pytest

from calcdoc.batch import base, names, rows, table
from calcdoc.engine.errors import CalcError, Refusal
from tests.batch.tables import WALL, patched, workbook

HEIGHT, TOE = "wall.geometry.height [m]", "wall.geometry.toe [cm]"
LOAD, FRICTION = "wall.backfill.surcharge [kPa]", "wall.foundation.base_friction"
SHEET = "xl/worksheets/sheet1.xml"


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wall")
    (folder / "project.yaml").write_text(WALL)
    return base.opened(folder)


@pytest.fixture
def read(project, tmp_path):
    """Each row's name, then its values in their inputs' units, or else its faults as text."""

    def reading(content, sheet=None):
        (tmp_path / "t").write_bytes(content.encode() if isinstance(content, str) else content)
        found = table.read(tmp_path / "t", project, sheet)
        listed = rows.read(found, project)
        reading.warnings = [str(each) for each in rows.warnings(found, listed)]

        def values(row):
            read = (found.columns[column].place.reader.read(text) for column, text in row.typed.items())
            return [getattr(each, "value", each) for each in read]

        return [
            " ".join(str(fault.words) for fault in row.faults) if row.faults else (row.name, *values(row))
            for row in listed
        ]

    return reading


@pytest.mark.parametrize(
    "content",
    [
        f"name,{HEIGHT},{TOE}\nKöşe,5.4,120\n",
        f"name;{HEIGHT};{TOE}\r\nKöşe;5,4;120\r\n;;\r\n".encode("cp1254"),
        f"name;{HEIGHT};{TOE}\r\nKöşe;5,40;120,0".encode("utf-8-sig"),
        f"name\t{HEIGHT}\t{TOE}\r\nKöşe\t5,4\t120\r\n".encode("utf-16"),
        f'sep=,\nname,{HEIGHT},{TOE}\n"Köşe","5,4",120\n',
        f"Sections; rev. A, 2026,,,\n\n,Name,{HEIGHT},{TOE}\n,Köşe , 540 cm,1.2 m\n",
        "AD;GEOMETRY.HEİGHT (m);geometry.toe[mm];# not\nKöşe;5,4;1.200;eski, 5 m\n",
        f'name,"wall.geometry.height\n[mm]",{TOE}\nKöşe,"5,400",1.2E+02\n',
    ],
)
def test_a_text_table_is_read_however_it_was_saved(read, content):
    assert read(content) == [("Köşe", 5.4, 1.2)]


def test_a_header_may_be_written_as_words(read):
    assert read("Name,Wall.Geometry.Stem Top [cm],Remarks,AÇIKLAMA\nA,25,5,6\n") == [("A", 0.25)]


@pytest.mark.parametrize("first", ["name", "# Section"])
def test_a_row_of_totals_is_not_a_note(read, first):
    assert [row[1:] for row in read(f"{first};{HEIGHT}\nA;5\nB;6\nTOPLAM:;11\n")] == [(5,), (6,)]
    assert read.warnings == ["Rows of totals get no note: 4."]


def test_a_lone_column_has_decimal_commas_and_its_rows_are_named_by_number(read, project):
    assert read(f"{HEIGHT}\n5,4\n") == [(f"{project.name}-2", 5.4)]


def test_an_empty_cell_changes_nothing(read):
    assert read(f"name,{HEIGHT},{TOE}\nA,,120\nB,,\n") == [("A", 1.2), ("B",)]
    assert read.warnings == ["Empty cells keep the project's values: B2, B3, C3."]


def test_the_other_numbers_tell_a_decimal_mark_from_thousands(read):
    pressure = "wall.foundation.allowable_pressure [kPa]"
    assert read(f"name;{HEIGHT};{pressure}\nA;5,4;1.250\n") == [("A", 5.4, 1250)]
    assert read(f"name;{HEIGHT};wall.backfill.surcharge [Pa]\nA;5,4;1,250\n") == [("A", 5.4, 0.00125)]
    # The table says thousands, and the input's range says that it cannot be.
    assert "C2" in read(f'name,{HEIGHT},{LOAD}\nA,5.4,"9,250"\n')[0]
    assert "could be" in read("name;wall.backfill.surcharge [Pa]\nA;1,250\n")[0]


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ("A,tall,120", "t:2: B2 (wall.geometry.height [m]): Found 'tall'"),
        ("A,540,120", "B2"),
        ("A,5.Nis,120", "B2"),
        ("A,5,3 kN", "C2"),
        ("A,#SAYI/0!,120", "B2 (wall.geometry.height [m]): The cell shows the error #SAYI/0!"),
        ("#YOK,5,120", "A2 (name): The cell shows"),
        (",5,120", "A2 (name): The row has no name"),
        ("Summary,5,120", "A2 (name): This is the name of the summary"),
        ("A,5,4,120", "decimal comma"),
        ("A,5,40,", "decimal comma"),
        ("A,5", "A2:C2: The row has 2 cells"),
        ("A,5.0,120,x", "D2: This cell has no header"),
    ],
)
def test_a_bad_row_names_its_cell_and_spares_the_next(read, row, said):
    bad, good = read(f"name,{HEIGHT},{TOE}\n{row}\nB,6,100\n")
    assert said in bad
    assert good == ("B", 6, 1)


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("name,wall.geometry.hieght\nA,5\n", "B1 .*Did you mean 'geometry.height'"),
        ("name,wal.geometry.height\nA,5\n", "no calculation 'wal'"),
        ("name,wall.geometry.height [kN]\nA,5\n", "not a unit for this input"),
        ("name,wall.geometry.battered_face [m]\nA,front\n", "takes no unit"),
        ("name,wall.backfill.layers.2.unit_weight\nA,18\n", "has no input"),
        (f"name,{HEIGHT},Chainage\nA,5,x\n", "start its header with #"),
        (f"name,{HEIGHT},geometry.height\nA,5,6\n", "Column B gives this too"),
        ("name,wall.geometry.toe\n,cm\nA,1\n", "B2 .*looks like a unit"),
        (f"A,5\nname,{HEIGHT}\nB,6\n", "A1:B1: .*above the header"),
        (f'name,{HEIGHT}\n"A,5\nB,6\n', "t:2: The file cannot be read"),
        (f"name,{HEIGHT}\n", "at least one row"),
        ("", "at least one row"),
        (b"\xd0\xcf\x11\xe0\0\0", "Save it as .xlsx"),
        (b"PK\x03\x04\0\0", "Save it as .xlsx"),
    ],
)
def test_what_spoils_every_row_refuses_the_table(read, content, said):
    with pytest.raises(Refusal, match=said):
        read(content)


def test_names_that_would_share_a_file_are_refused(read):
    found = read(f"name,{HEIGHT}\nA/1,5\na_1,6\n")
    assert found[0] == ("A/1", 5) and "Row 2 has this name too" in found[1]


@pytest.mark.parametrize(
    ("name", "stem"),
    [("Km 0+120", "Km 0+120"), ("../x", "__x"), ("C:\\a", "C__a"), ("CON", "CON_"), ("nul.1", "nul_.1"), ("A.", "A_")],
)
def test_a_name_gives_a_safe_file_name(name, stem):
    assert names.stem(name) == stem


@pytest.mark.parametrize("name", ["..", "x" * 61, "a\u202eb"])
def test_a_name_that_no_file_should_have_is_refused(name):
    with pytest.raises(CalcError):
        names.stem(name)


def one_cell(header, value, format="General", **options):
    def fill(book, sheet):
        sheet.write_row(0, 0, ["name", header])
        sheet.write(1, 0, "A")
        sheet.write(1, 1, value, book.add_format({"num_format": format}))

    return workbook(fill, **options)


@pytest.mark.parametrize(
    ("header", "value", "format", "expected"),
    [
        (HEIGHT, 0.1 + 5.3, "General", 5.4),
        (HEIGHT, 5.437, "0.0", 5.437),
        (HEIGHT, "5,4", "@", 5.4),
        (HEIGHT, 5.4, '_-* #,##0.00_-;\\-* #,##0.00_-;_-* "-"??_-;_-@_-', 5.4),
        (HEIGHT, 5.4, "[Red]0.00E+00", 5.4),
        (HEIGHT, 540, '0 "cm"', 5.4),
        ("wall.backfill.surcharge [Pa]", 1.255, "General", 0.001255),
        (FRICTION, 0.55, "0%", 0.55),
        (FRICTION + " [%]", 0.55, "0.0%", 0.55),
        (FRICTION + " [%]", 55, "General", 0.55),
        (FRICTION, "%55", "General", 0.55),
        ("project.date", datetime.date(2027, 2, 1), "dd/mm/yyyy", "2027-02-01"),
        ("project.revision", 1.1, "0.00", "1.10"),
    ],
)
def test_a_workbooks_cell_means_what_it_shows(read, header, value, format, expected):
    assert read(one_cell(header, value, format)) == [("A", expected)]


def test_dates_can_count_from_1904(read):
    content = one_cell("project.date", datetime.date(2027, 2, 1), "d mmm yy", date_1904=True)
    assert read(content) == [("A", "2027-02-01")]


@pytest.mark.parametrize(
    ("value", "format", "said"),
    [
        (datetime.date(2026, 4, 5), "d.mmm", "has made a date"),
        (0.25, "[h]:mm", "has made a date"),
        (0.5, "0%", "measures something else"),
        (20, "0.00,", "in thousands"),
        (True, "General", "Found 'true'"),
        # XlsxWriter stores 0 as the result, which is a surcharge that would pass.
        ("=10+5", "General", "no stored result"),
    ],
)
def test_a_cell_that_is_not_the_number_it_holds_is_refused(read, value, format, said):
    (fault,) = read(one_cell(LOAD, value, format))
    assert "B2" in fault and said in fault


def test_a_formula_counts_only_with_its_result(read):
    saved = patched(one_cell(LOAD, "=10+5"), "xl/workbook.xml", b' fullCalcOnLoad="1"', b"")
    stored = b"><f>10+5</f><v>0</v>"
    assert read(saved) == [("A", 0)]
    assert read(patched(saved, SHEET, stored, b"><f>10+5</f><v>15</v>")) == [("A", 15)]
    assert read(patched(saved, SHEET, stored, b' t="str"><f>""</f><v></v>')) == [("A",)]
    assert "#DIV/0!" in read(patched(saved, SHEET, stored, b' t="e"><f>1/0</f><v>#DIV/0!</v>'))[0]
    assert (
        "no stored"
        in read(patched(saved, "xl/workbook.xml", b"<calcPr", b'<calcPr calcMode="manual" calcOnSave="0"'))[0]
    )
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["name", LOAD])
    book.active.append(["A", "=10+5"])
    book.save(file)
    assert "no stored result" in read(file.getvalue())[0]


def test_merged_and_hidden_cells(read):
    def fill(book, sheet):
        plain = book.add_format()
        sheet.merge_range("A1:C1", "Sections", plain)
        sheet.write_row("A2", ["name", HEIGHT, TOE])
        sheet.write_column("A3", ["A", "B", "C"])
        sheet.merge_range("B3:B4", 6, plain)
        sheet.merge_range("B5:C5", 5, plain)
        sheet.set_row(3, options={"hidden": True})
        sheet.set_column("C:C", options={"hidden": True})

    first, second, third = read(workbook(fill))
    assert (first, second) == (("A", 6), ("B", 6))
    assert "C5" in third and "merged across" in third
    assert read.warnings[1:] == ["Hidden rows are built too: 4.", "Hidden columns are used too: C."]


def test_of_several_sheets_only_one_may_be_a_table(read):
    def fill(book, notes, hidden=False):
        notes.write_row(0, 0, ["Prepared for", "the road"])
        for name, height in (("North", 6), ("South", "tall")):
            sheet = book.add_worksheet(name)
            sheet.write_column(0, 0, [HEIGHT, height])
        if hidden:
            sheet.hide()

    assert read(workbook(lambda *made: fill(*made, hidden=True)))[0][1] == 6
    with pytest.raises(Refusal, match="--sheet: North, South"):
        read(workbook(fill))
    assert "South!A2" in read(workbook(fill), "south")[0]
    with pytest.raises(Refusal, match="no sheet 'East'"):
        read(workbook(fill), "East")


def test_a_damaged_workbook_is_refused_or_read_as_it_was(read):
    whole, chance = one_cell(HEIGHT, 5.4), random.Random(1)
    for _ in range(200):
        content = bytearray(whole)
        content[chance.randrange(4, len(content))] ^= 1 << chance.randrange(8)
        try:
            assert read(bytes(content)) == [("A", 5.4)]
        except Refusal as refusal:
            assert "damaged" in str(refusal) or "too large" in str(refusal)
