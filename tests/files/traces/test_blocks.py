"""A long file is read a block at a time, and only the part at fault row by row."""

import pytest

from axisfit.errors import InputError
from axisfit.files.traces import blocks, samples
from tests.traces import BODY, HEADER, SPEED, TIME, TORQUE, assert_sizes_like_the_cycle, lines


@pytest.fixture(autouse=True)
def slowly_read(monkeypatch):
    """Small blocks, and the numbers of the rows that were read one by one."""
    monkeypatch.setattr(blocks, "_BLOCK", 4000)
    monkeypatch.setattr(samples, "_SMALL_BLOCK", 500)
    numbers, read = [], samples._RowReader.read

    def recorded(self, rows):
        rows = list(rows)
        numbers.extend(row.number for row in rows)
        return read(self, rows)

    monkeypatch.setattr(samples._RowReader, "read", recorded)
    return numbers


@pytest.mark.parametrize(
    "last", ["7.2,0,oops", "7.2,0,", "7.2,0,inf", "7.2,0,1e12", "7.1,0,0", "7.2,0,0,0", '7.2,0,"0']
)
def test_a_bad_last_row_is_named_without_reading_the_others_slowly(read, slowly_read, last):
    with pytest.raises(InputError) as caught:
        read("Title\n" + HEADER + BODY.replace("\n3,", "\n\n\n3,") + last)
    assert caught.value.fault.row == 725
    assert len(slowly_read) < 60


def test_an_odd_row_costs_its_own_part_alone(read, slowly_read):
    assert_sizes_like_the_cycle(read(HEADER + BODY.replace("\n3,", "\n# marker\n３,")))
    assert 0 < len(slowly_read) < 60


def test_a_cell_of_several_lines_is_not_parted(read):
    remarks = ['"one\n5,5,5\nthree"'] * 720
    assert_sizes_like_the_cycle(read("time_s,speed_rpm,torque_nm,remark\n" + lines(TIME, SPEED, TORQUE, remarks)))


def test_no_block_follows_the_closing_line(read):
    with pytest.raises(InputError, match="closing line, row 102"):
        read(HEADER + BODY.replace("\n1,", "\nEOF" + 600 * "\n" + "1,"))


def test_a_decimal_mark_that_shows_late_holds_for_the_whole_file(read):
    rows = "".join(f"{index};1,250;2\n" for index in range(600)) + "600;1,25;2\n"
    assert [each.speed_rpm for each in read("time_s;speed_rpm;torque_nm\n" + rows).segments] == [1.25]
