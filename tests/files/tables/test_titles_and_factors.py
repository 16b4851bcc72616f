"""What a title, a label or a footer says of the figures is not passed over."""

import pytest

from axisfit.errors import InputError
from tests.files.tables.test_table import cells, table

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
