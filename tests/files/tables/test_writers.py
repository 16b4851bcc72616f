import csv
import io

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from axisfit.files.tables.cells import ReadOptions
from axisfit.files.tables.fields import Field
from axisfit.files.tables.headings import Vocabulary
from axisfit.files.tables.table import Table
from axisfit.files.tables.writers import document, table_row

FORMULAS = ["=1+1", "+1", "-A1", "@SUM(A1)", "\tx", " =1", "＝1"]


def written(format, rows):
    return b"".join(document(format, ["id", "value"], (table_row(format, row) for row in rows), ["id"]))


@pytest.mark.parametrize("text", FORMULAS)
def test_csv_has_a_mark_and_keeps_a_formula_as_text(text):
    data = written("csv", [[text, -1.5], ['軸;"a",\nb', None]])
    assert data.startswith(b"\xef\xbb\xbf")
    rows = list(csv.reader(io.StringIO(data.decode("utf-8-sig"), newline="")))
    assert rows == [["id", "value"], [f"'{text}", "-1.5"], ['軸;"a",\nb', ""]]


def test_a_workbook_keeps_text_as_text_and_numbers_as_numbers():
    data = written("xlsx", [["=1+1", 3.7e-05], [None, 2], ["<007> & 軸", True]])
    sheet = openpyxl.load_workbook(io.BytesIO(data)).active
    assert list(sheet.values) == [("id", "value"), ("=1+1", 3.7e-05), (None, 2), ("<007> & 軸", True)]
    assert sheet["A2"].data_type == "s"
    assert sheet.freeze_panes == "A2"


@given(st.text(max_size=20) | st.just("_x0041_\x00\r\uffff"))
def test_any_text_survives_a_workbook(text):
    data = written("xlsx", [[f"a{text}z", 1]])
    [row] = Table(
        io.BytesIO(data), Vocabulary(dict.fromkeys(("id", "value"), Field("text", {})), ""), ReadOptions()
    ).rows()
    assert row.cells == [f"a{text}z", 1]
