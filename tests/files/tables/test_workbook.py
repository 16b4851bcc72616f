import datetime
import io
import zipfile
from contextlib import suppress

import openpyxl
import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.worksheet.formula import ArrayFormula

from axisfit.errors import InputError, MalformedError, TooLargeError
from axisfit.files.tables.cells import ReadOptions
from axisfit.files.tables.fields import Field
from axisfit.files.tables.headings import Vocabulary
from axisfit.files.tables.table import Table
from tests import budget

SHEET = "xl/worksheets/sheet1.xml"


def workbook(fill, sheets=("Cases",)):
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream) as book:
        added = [book.add_worksheet(name) for name in sheets]
        added[0].write_row(0, 0, ["id", "mass_kg"])
        fill(book, *added)
    return stream.getvalue()


def table(data, limit=None, **options):
    vocabulary = Vocabulary({"id": Field("text", {}), "mass_kg": Field("number", {})}, "No such field.")
    return Table(io.BytesIO(data), vocabulary, ReadOptions(**options), limit)


def cells(data, **options):
    return [row.cells for row in table(data, **options).rows()]


def edited(data, part, edit):
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, edit(old.read(name)) if name == part else old.read(name))
    return stream.getvalue()


PLAIN = workbook(lambda book, sheet: sheet.write_row(1, 0, ["軸", 1.25]))


def test_a_title_gaps_and_types():
    book = openpyxl.Workbook()
    for row in (["Line 3"], [], [None, "ID", "Mass kg"], [None, " a ", 1.25], [], [None, 7, True], [None, "b"]):
        book.active.append(row)
    book.active.merge_cells("A1:C1")
    book.save(stream := io.BytesIO())
    rows = [(row.number, row.cells[1:]) for row in table(stream.getvalue()).rows()]
    assert rows == [(4, ["a", 1.25]), (6, [7.0, True]), (7, ["b", ""])]


def test_cells_that_would_be_misread():
    def fill(book, sheet):
        sheet.write_formula(1, 1, "=1+1", None, 2)
        sheet.write_formula(2, 1, "=1+1")
        sheet.write_formula(3, 1, "=1/0", None, "#DIV/0!")
        sheet.write_datetime(4, 1, datetime.date(2024, 5, 1), book.add_format({"num_format": "d. mmm"}))
        sheet.write(5, 1, 0.5, book.add_format({"num_format": 20}))
        sheet.write(6, 1, 0.57, book.add_format({"num_format": "0.0%"}))
        sheet.write(7, 1, 6, book.add_format({"num_format": '[Red]0.0 "mm/s"'}))

    cached, uncached, error, date, time, percent, with_unit = (row[1] for row in cells(workbook(fill)))
    assert (cached, percent, with_unit) == (2, "57%", 6)
    assert "no saved value" in uncached.reason
    assert "#DIV/0!" in error.reason
    assert "date" in date.reason
    assert time.reason == date.reason


def test_a_formula_that_openpyxl_wrote_has_no_value():
    book = openpyxl.Workbook()
    book.active.append(["id", "mass_kg"])
    book.active.append(["a", "=2*3"])
    book.save(stream := io.BytesIO())
    assert "no saved value" in cells(stream.getvalue())[0][1].reason


def test_a_value_merged_down_holds_for_each_row_and_one_merged_across_is_refused():
    def fill(book, sheet):
        sheet.write_column(1, 0, ["a", "b", "c"])
        sheet.merge_range("B2:B3", 6, book.add_format())
        sheet.merge_range("A5:B5", "d", book.add_format())

    *down, (_, across) = cells(workbook(fill))
    assert down == [["a", 6], ["b", 6], ["c", ""]]
    assert "merged" in across.reason


def test_the_table_is_found_behind_a_sheet_of_notes():
    def fill(book, notes, cases):
        notes.write_row(0, 0, ["id", "names the case"])
        cases.write_row(0, 0, ["id", "mass_kg"])
        cases.write_row(1, 0, ["a", 1])

    assert cells(workbook(fill, ["Notes", "Cases"])) == [["a", 1]]


def test_two_tables_need_a_choice():
    def fill(book, first, second):
        second.write_row(0, 0, ["id", "mass_kg"])
        second.write_row(1, 0, ["b", 2])

    data = workbook(fill, ["Old", "New"])
    with pytest.raises(InputError, match=r"'Old', 'New'.*`sheet`"):
        table(data)
    with pytest.raises(InputError, match="Nearest: New"):
        table(data, sheet="Neu")
    assert cells(data, sheet="new") == [["b", 2]]


def test_a_phonetic_guide_is_no_part_of_the_text():
    guided = '<t>軸</t><rPh sb="0" eb="1"><t>ジク</t></rPh>'.encode()
    data = edited(PLAIN, "xl/sharedStrings.xml", lambda xml: xml.replace("<t>軸</t>".encode(), guided))
    assert b"rPh" in zipfile.ZipFile(io.BytesIO(data)).read("xl/sharedStrings.xml")
    assert cells(data) == [["軸", 1.25]]


def test_the_unpacked_size_is_capped():
    with pytest.raises(TooLargeError, match="1,000,000"):
        table(edited(PLAIN, SHEET, lambda xml: xml + b" " * 2_000_000), max_unpacked_bytes=1_000_000)


def test_rows_past_a_limit_are_counted_without_the_formatted_blank_ones():
    def fill(book, sheet):
        sheet.write_column(1, 1, range(200))
        sheet.write_column(201, 1, [None] * 500, book.add_format({"bold": True}))

    data = workbook(fill)
    assert table(data, 200).total == 200
    assert table(data, 100).total == 101


@pytest.mark.parametrize(
    "data",
    [
        PLAIN[:-40],
        edited(PLAIN, SHEET, lambda xml: xml.replace(b"<worksheet", b'<!DOCTYPE a [<!ENTITY b "c">]><worksheet')),
        b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(100),
    ],
    ids=["cut short", "document type", "xls"],
)
def test_what_is_no_workbook(data):
    with pytest.raises(MalformedError, match=r"\.xlsx"):
        cells(data)


@settings(max_examples=budget.cases(200))
@given(
    st.sampled_from([None, SHEET, SHEET, "xl/workbook.xml", "xl/sharedStrings.xml", "xl/styles.xml", "_rels/.rels"]),
    st.integers(1, 700),
    st.binary(min_size=1, max_size=3) | st.text('09AZ-<>"e', min_size=1, max_size=2).map(str.encode),
)
def test_any_damage_gives_rows_or_a_clear_error(part, back, junk):
    def damage(data):
        return data[:-back] + junk + data[-back:][len(junk) :]

    with suppress(InputError):
        found = table(damage(PLAIN) if part is None else edited(PLAIN, part, damage))
        assert all(len(row.cells) == len(found.layouts.at(row.number).headings) for row in found.rows())


@pytest.mark.parametrize("rename", [str.upper, str.lower, lambda name: name.replace("/", "\\")])
def test_part_names_in_another_case(rename):
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(PLAIN)) as old, zipfile.ZipFile(stream, "w") as new:
        for name in old.namelist():
            new.writestr(rename(name), old.read(name))
    assert cells(stream.getvalue()) == [["軸", 1.25]]


def merged_down(book, sheet):
    sheet.write_column(1, 0, ["a", "b"])
    sheet.merge_range("B2:B3", 6, book.add_format())


@pytest.mark.parametrize(
    "tag",
    [
        b'<mergeCell\n ref = "B2:B3"',
        b"<mergeCell ref='$b$2:$b$3'",
        b'<mergeCell ref="B3&#58;B2"',
        b'<x:mergeCell xmlns:x="http://schemas.openxmlformats.org/spreadsheetml/2006/main" %b ref="B2:B3"'
        % (b" " * 70_000),
    ],
    ids=range(4),
)
def test_a_merge_however_it_is_written(tag):
    data = edited(workbook(merged_down), SHEET, lambda xml: xml.replace(b'<mergeCell ref="B2:B3"', tag))
    assert tag in zipfile.ZipFile(io.BytesIO(data)).read(SHEET)
    assert cells(data) == [["a", 6], ["b", 6]]


def test_a_merge_in_a_sheet_of_utf16():
    data = edited(workbook(merged_down), SHEET, lambda xml: xml.decode().replace("UTF-8", "UTF-16").encode("utf-16"))
    assert cells(data) == [["a", 6], ["b", 6]]


def test_no_cell_of_an_uncalculated_array_formula_is_a_zero():
    def fill(book, sheet):
        sheet.write_column(1, 0, ["a", "b", "c", "d"])
        sheet.write_array_formula("B2:B4", "{=ROW(A2:A4)}")
        sheet.write(4, 1, 0)

    data = workbook(fill)
    *array, (_, typed) = cells(data)
    assert ["no saved value" in cell.reason for _, cell in array] == [True] * 3
    assert typed == 0
    calculated = edited(data, "xl/workbook.xml", lambda xml: xml.replace(b'fullCalcOnLoad="1"', b""))
    assert [cell for _, cell in cells(calculated)] == [0] * 4


def test_an_array_formula_that_openpyxl_wrote_leaves_no_blanks():
    book = openpyxl.Workbook()
    for row in (["id", "mass_kg"], ["a", ArrayFormula("B2:B3", "=ROW(A2:A3)")], ["b"]):
        book.active.append(row)
    book.save(stream := io.BytesIO())
    assert ["no saved value" in cell.reason for _, cell in cells(stream.getvalue())] == [True] * 2


@pytest.mark.parametrize("inline", [False, True])
def test_raised_digits_stay_raised(inline):
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"constant_memory": inline}) as book:
        sheet, raised = book.add_worksheet(), book.add_format({"font_script": 1})
        sheet.write_row(0, 0, ["id", "mass_kg"])
        sheet.write_rich_string(1, 1, "10", raised, "3")
        sheet.write_rich_string(2, 1, "2×10", raised, "-3", " t")
        sheet.write_string(3, 1, "103")
    assert [cell for _, cell in cells(stream.getvalue())] == ["10³", "2×10⁻³ t", "103"]


def test_an_uncalculated_dynamic_array_may_fill_the_blanks_below_it():
    def fill(book, sheet):
        sheet.write_column(1, 0, ["a", "b", "c", "d"])
        sheet.write_dynamic_array_formula("B2", "=ROW(A2:A3)")
        sheet.write(3, 1, 7)

    first, spilt, typed, blank = (cell for _, cell in cells(workbook(fill)))
    assert "no saved value" in first.reason and "may spill" in spilt.reason
    assert (typed, blank) == (7, "")
