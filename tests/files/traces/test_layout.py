"""What a file states about a column, wherever it does, is not passed over."""

import io

import pytest
import xlsxwriter

from axisfit.errors import InputError
from tests.traces import SPEED, TIME, TORQUE, assert_sizes_like_the_cycle, lines

HEADER = "time_s,speed_rpm,torque_nm\n"


@pytest.mark.parametrize(
    "head",
    [
        ",,kNm\n" + HEADER,
        "s,rpm,kNm\nZeit,Drehzahl,Moment\n" + HEADER,
        "Time [s],Speed [rpm],Torque [kNm]\n" + HEADER,
        "s,rpm,kNm\ntime,speed,torque\ns,rpm,Nm\n",
    ],
)
def test_a_unit_above_the_header_that_contradicts_it_is_refused(read, head):
    with pytest.raises(InputError, match=r"kNm.* above it"):
        read(head + lines(TIME, SPEED, TORQUE / 1000))


def test_one_unit_above_the_header_serves_its_column(read):
    assert_sizes_like_the_cycle(read(",,kNm\ntime_s,speed_rpm,torque\n" + lines(TIME, SPEED, TORQUE / 1000)))


@pytest.mark.parametrize("title", ["Channel,B,A", "Delay [ms],5,on", "Filter: 2 (ms),Trigger: none,Axis: X"])
def test_settings_above_the_header_are_no_units(read, title):
    assert_sizes_like_the_cycle(read(f"{title}\n{HEADER}" + lines(TIME, SPEED, TORQUE)))


def test_a_unit_in_a_workbooks_format_counts(read):
    def workbook(heading):
        stream = io.BytesIO()
        with xlsxwriter.Workbook(stream) as book:
            sheet = book.add_worksheet()
            sheet.write_row(0, 0, ["time_s", "speed_rpm", heading])
            sheet.write_column(1, 0, TIME.tolist())
            sheet.write_column(1, 1, SPEED.tolist())
            sheet.write_column(1, 2, (TORQUE / 1000).tolist(), book.add_format({"num_format": '0.000 "kNm"'}))
        return stream.getvalue()

    assert_sizes_like_the_cycle(read(workbook("torque")))
    with pytest.raises(InputError, match="format"):
        read(workbook("torque_nm"))


def test_a_second_header_is_not_passed_over_as_a_comment(read):
    first = f"# {HEADER}" + lines(TIME[:300], SPEED[:300], TORQUE[:300])
    assert_sizes_like_the_cycle(read(f"{first}# {HEADER}" + lines(TIME[300:], SPEED[300:], TORQUE[300:])))
    with pytest.raises(InputError, match=r"row 302.*Another table"):
        read(f"{first}# time_s,torque_nm,speed_rpm\n" + lines(TIME[300:], TORQUE[300:], SPEED[300:]))
