import pytest

from tests.files.tables.test_table import cells, table


@pytest.mark.parametrize(
    ("heading", "number"),
    [
        ("Remarks", "2,000"),
        ("Notes", "2,500 kg"),
        ("# note", "12,5"),
        ("Customer", "2,000"),
        ("move.stroke_mm", "2,000"),
    ],
)
def test_a_number_that_runs_into_an_empty_column_costs_its_row(heading, number):
    whole, split = cells(f"id,mass_kg,{heading}\na,1,\nb,{number}\n")
    assert whole == ["a", "1", ""]
    assert f"'{number}' may be one number or two cells" in split


@pytest.mark.parametrize(
    ("heading", "pair"),
    [
        ("Remarks", '2,"000"'),
        ("Remarks", "2.5,100"),
        ("Remarks", "2,100 pieces"),
        ("Remarks", "2,47110"),
        ("Qty", "2,100"),
    ],
)
def test_two_cells_that_are_plainly_two_are_read(heading, pair):
    assert cells(f"id,mass_kg,{heading}\nb,{pair}\n") == [["b", *pair.replace('"', "").split(",")]]


@pytest.mark.parametrize(("remark", "read"), [("101", True), ("5", True), ("000", False), ("500 kg", False)])
def test_a_stated_decimal_point_lets_a_remark_be_a_number(remark, read):
    [row] = table(f"id,mass_kg,# note\na,10,{remark}\n", decimal="point").rows()
    assert (row.fault is None, row.cells[1]) == (read, "10")
