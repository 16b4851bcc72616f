"""What a title, a label or a footer says of the figures is not passed over."""

import io

import pytest

from axisfit.errors import InputError
from axisfit.files.tables.cells import ReadOptions
from axisfit.files.tables.fields import Field
from axisfit.files.tables.headings import Vocabulary
from axisfit.files.tables.table import Table
from tests.files.tables.test_table import VOCABULARY, cells, table

HEADER, ROW = "id,mass_kg,move.stroke_mm\n", "a,6,14\n"
OTHER_UNITS = [
    "All lengths in inches",
    "Line 3 (dimensions are in inches unless noted)",
    "Lengths in mm, weights in lb",
    "Units: inch",
    "Alle Maße in cm.",
    "単位：インチ",
    "Name,Weight,Stroke in",
    ",lb,in",
]


@pytest.mark.parametrize("note", OTHER_UNITS)
@pytest.mark.parametrize("form", ["{note}\n{header}{row}", "{header}{note}\n{row}", "{header}{row}\n{note}\n"])
def test_another_unit_refuses_the_file_wherever_it_stands(note, form):
    with pytest.raises(InputError, match="contradicts"):
        table(form.format(note=note, header=HEADER, row=ROW))


@pytest.mark.parametrize(
    "title",
    [
        "All lengths in mm, weights in kg",
        "All torques in lb-in",
        "Made in US",
        "Loads in hall 2",
        "Units: 4",
        "Gantry,X10",
        "Scale,1:10",
        "Name,Bore out,Bore in",
    ],
)
def test_a_title_that_contradicts_nothing_is_passed_over(title):
    assert cells(f"{title}\n{HEADER}{ROW}") == [["a", "6", "14"]]


def test_a_title_speaks_of_the_table_below_it():
    first, second = cells(f"{HEADER}{ROW}\nAll lengths in inches\n{HEADER}{ROW}")
    assert first == ["a", "6", "14"] and "contradicts" in second


@pytest.mark.parametrize("factor", [",x1000,", ",×10³,", "Name,Weight (x 1000),Travel", ",in thousands"])
@pytest.mark.parametrize("form", ["{factor}\n{header}{row}", "{header}{factor}\n{row}"])
def test_a_factor_refuses_the_file(factor, form):
    with pytest.raises(InputError, match=r"mass_kg.*The factor"):
        table(form.format(factor=factor, header=HEADER, row=ROW))


def test_a_row_of_scales_refuses_the_file():
    with pytest.raises(InputError, match=r"stroke_mm.*The factor '10'"):
        table(f"Scale,1,10\n{HEADER}{ROW}")


@pytest.mark.parametrize("end", ["", "Checked in March\n"])
def test_units_below_the_figures_serve_columns_that_have_none(end):
    columns = table(f"id,mass,move.stroke\n{ROW},lb,in\n{end}").layouts.at(2).columns
    assert [column.given.symbol for column in columns[1:]] == ["lb", "in"]


BARE = "id,mass,move.stroke\n"


@pytest.mark.parametrize(("above", "below"), [("", "\n"), ("", ""), ("\n", "\n"), ("", "Line 2\n")])
def test_a_footers_units_do_not_serve_the_next_table(above, below):
    first, *_, last = cells(f"{HEADER}{ROW}{above},kg,mm\n{below}{BARE}b,12,10\n")
    assert first == ["a", "6", "14"] and "has no unit" in last


def test_a_footer_serves_its_own_table_alone_even_if_the_header_is_repeated():
    first, second = cells(f"{BARE}{ROW},lb,in\n\n{BARE}{ROW}")
    assert first == ["a", "6", "14"] and "has no unit" in second


@pytest.mark.parametrize("first", [f"{HEADER}{ROW}\n", f",kg,mm\n{BARE}{ROW}"])
def test_units_that_plainly_head_the_next_table_serve_it(first):
    assert cells(f"{first},kg,mm\nid,Mass,Move stroke\nb,1,2\n")[1] == ["b", "1", "2"]


def test_every_fault_of_a_header_is_reported_at_once():
    fields = {**VOCABULARY.fields, "speed_rpm": Field("number", {}, required=True), "time_s": Field("number", {})}
    data = b"id,mas_kg,move.stroke [kg],time,ID\na,1,2,3,b\n"
    with pytest.raises(InputError) as caught:
        Table(io.BytesIO(data), Vocabulary(fields, "No such field.", "It also needs"), ReadOptions())
    assert [fault.column for fault in caught.value.faults] == ["mas_kg", "move.stroke [kg]", "ID", "time", None]
    assert caught.value.faults[-1].detail == "It also needs speed_rpm."
