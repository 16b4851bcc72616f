import csv
import io
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from axisfit.errors import InputError
from axisfit.files.tables.cells import ReadOptions
from axisfit.files.tables.fields import Field
from axisfit.files.tables.headings import Vocabulary
from axisfit.files.tables.table import Table
from tests import budget

VOCABULARY = Vocabulary(
    {"id": Field("text", {}), "mass_kg": Field("number", {}), "move.stroke_mm": Field("number", {})}, "No such field."
)


def table(data, **options):
    data = data.encode() if isinstance(data, str) else data
    return Table(io.BytesIO(data), VOCABULARY, ReadOptions(**options))


def cells(data):
    return [row.fault or row.cells for row in table(data).rows()]


@pytest.mark.parametrize(
    "text",
    [
        "id,mass_kg\na,1\nb,2",
        "id;mass_kg\r\na;1\r\nb;2\r\n",
        "id\tmass_kg\ra\t1\rb\t2\r\x1a",
        " ID , Mass KG \n a , 1 \n\u3000b,2\xa0\n",
        "ｉｄ,ｍａｓｓ＿ｋｇ\na,1\nb,2",
        '"id","mass_kg"\n "a" , "1"\n"b",2',
        'sep=;\nLine 3, "rev. B, draft, old\nby;Smith\n;;\nid;mass_kg;;\n\na;1;;\n;;;\nb;2;;\n;;;',
    ],
)
def test_tables_as_people_save_them_read_alike(text):
    assert [column.name for column in table(text).layouts.at(99).columns] == ["id", "mass_kg"]
    assert cells(text) == [["a", "1"], ["b", "2"]]


def test_rows_keep_their_line_numbers():
    rows = table('Title\n\nid,mass_kg\n"a\nb",1\n\nc\n').rows()
    assert [(row.number, row.cells) for row in rows] == [(4, ["a\nb", "1"]), (7, ["c", ""])]


def test_a_stray_quote_costs_its_own_line():
    first, *rest = cells('id,mass_kg\n"a,1\nb,2\n"c",3\n5" gear,4')
    assert "quotation mark" in first
    assert rest == [["b", "2"], ["c", "3"], ['5" gear', "4"]]


def test_a_value_with_no_heading_is_not_dropped():
    assert "Column C holds a value and has no heading" in cells("id,mass_kg\na,1,5")[0]
    assert "Column B" in cells("id;;mass_kg\na;1;5")[0]


def test_a_column_twice_is_refused():
    with pytest.raises(InputError, match="'MASS_KG': The header has this column twice"):
        table("id,mass_kg,MASS_KG\n")


def test_doubt_about_a_title_makes_no_difference():
    assert cells("ﾓｰﾀｰ\nid,mass_kg\na,1".encode("cp932")) == [["a", "1"]]


@given(
    st.lists(st.tuples(st.text('ab,;"\n\t|é軸 ', max_size=6).map(str.strip).filter(bool), st.just("1")), max_size=5),
    st.sampled_from(",;\t"),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
)
def test_what_the_csv_module_writes_comes_back(rows, delimiter, codec):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows([("id", "mass_kg"), *rows])
    assert cells(text.getvalue().encode(codec)) == [list(row) for row in rows]


@settings(max_examples=budget.cases(300))
@given(
    st.sampled_from([b"", b"id,mass_kg\n", b"id;mass_kg\n", b"\xff\xfe", b"\xef\xbb\xbf", b"PK\x03\x04"]),
    st.binary(max_size=80) | st.text('1,.;"\n\r\0 é%', max_size=40).map(str.encode),
    st.sampled_from([None, None, "utf-8", "utf-16", "shift_jis", "gbk", "iso2022_jp"]),
)
def test_any_bytes_give_rows_or_a_clear_error(start, rest, charset):
    with suppress(InputError):
        found = table(start + rest, charset=charset)
        assert found.total == len(list(found.rows()))
        assert all(len(row.cells) == len(found.layouts.at(row.number).headings) for row in found.rows())


def test_a_number_that_fills_two_cells_is_caught_by_the_rows_width():
    slid, whole = cells("id,mass_kg,move.stroke_mm\na,1,250,\nb,1250,\n")
    assert "4 cells and the header 3" in slid and whole == ["b", "1250", ""]
    assert cells("id,mass_kg,move.stroke_mm\na,1,250,\nb,2,500,\n") == [["a", "1", "250"], ["b", "2", "500"]]


@pytest.mark.parametrize("codec", ["utf-8", "utf-16-le", "utf-16-be"])
def test_a_file_that_is_cut_off_costs_its_last_row(codec):
    text = "id,mass_kg,move.stroke_mm\na,20,300\nb,2"
    assert "cut off" in cells(text.encode(codec))[1]
    assert cells(f"{text}\n".encode(codec))[1] == ["b", "2", ""]


@pytest.mark.parametrize("note", ["press\nfit", 'a "b",\n\nc', "x\n" * 20 + "y"])
def test_a_line_break_in_a_cell_loses_no_later_cell(note):
    text = io.StringIO()
    csv.writer(text).writerows([["id", "#note", "mass_kg"], ["a", note, 2000], ["b", "", 1]])
    assert cells(text.getvalue()) == [["a", note, "2000"], ["b", "", "1"]]


def test_a_heading_may_have_a_line_break():
    found = table('Title\nid;"Mass\r\n[kg]";"Move\nstroke\n(in)"\na;1;2\n')
    assert [column.name for column in found.layouts.at(9).columns] == ["id", "mass_kg", "move.stroke_mm"]
    assert [(row.number, row.cells) for row in found.rows()] == [(6, ["a", "1", "2"])]


def test_two_ditto_marks_do_not_swallow_the_rows_between_them():
    first, second, third = cells('id,mass_kg,move.stroke_mm,#note\na,1,2,"\nb,3,4,x\nc,5,6,"\n')
    assert second == ["b", "3", "4", "x"]
    assert "quotation mark" in first and "quotation mark" in third


@pytest.mark.parametrize("labels", ["Weight [t],Travel", "Weight,Travel (m)", "Masse in t,Hub", "Weight (lb) max.,Hub"])
def test_one_label_with_another_unit_refuses_the_file(labels):
    vocabulary = Vocabulary({**VOCABULARY.fields, "time_s": Field("number", {})}, "No such field.")
    data = f"Name,{labels},Time\nid,mass_kg,move.stroke_mm,time_s\na,1,2,3\n".encode()
    with pytest.raises(InputError, match="contradicts the heading"):
        Table(io.BytesIO(data), vocabulary, ReadOptions())


@pytest.mark.parametrize("between", ["\n", "Line 2\n"])
@pytest.mark.parametrize("header", ["軸,ストローク,質量", "id,Hub,Gewicht"])
def test_rows_under_a_header_of_unknown_words_are_not_read_under_the_first(between, header):
    first, *_, lost, last = cells(
        f"id,mass_kg,move.stroke_mm\na,6,350\n{between}{header}\nb,350,6\n\nid,mass_kg,move.stroke_mm\nc,7,300\n"
    )
    assert (first, last) == (["a", "6", "350"], ["c", "7", "300"])
    assert "headings of this row's table cannot be used" in lost


@pytest.mark.parametrize("row", ["\nb,open,open", "b,heavy,long"])
def test_a_row_of_words_costs_no_later_row(row):
    assert cells(f"id,mass_kg,move.stroke_mm\na,6,350\n{row}\nc,7,300\n")[-1] == ["c", "7", "300"]


@pytest.mark.parametrize("cell", ["approx. 2000 N", "ca. 2000", "max 2 kN"])
def test_a_rough_figure_is_no_remark(cell):
    with pytest.raises(InputError, match="No such field"):
        table(f"id,mass_kg,Cutting\na,6,{cell}\n")


@pytest.mark.parametrize("labels", [",ton,", "Name,Weight [tons],Travel [mm]", "Name,Weight [kN],Travel"])
def test_a_weight_above_a_mass_refuses_the_file(labels):
    with pytest.raises(InputError, match="not a known unit of mass"):
        table(f"{labels}\nid,mass_kg,move.stroke_mm\na,1,2\n")


@pytest.mark.parametrize(("first", "second"), [",;", ";,", ",\t"])
def test_a_table_with_another_delimiter_costs_its_own_rows(first, second):
    text = "id mass_kg\na 1\n\n".replace(" ", first) + "id mass_kg move.stroke_mm\nb 2 3\n".replace(" ", second)
    read, lost = cells(text)
    assert read == ["a", "1"] and "Its cells are parted by" in lost
