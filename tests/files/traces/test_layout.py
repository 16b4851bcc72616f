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


def test_rows_that_all_lack_a_cell_are_refused(read):
    with pytest.raises(InputError, match="4 cells and the header 5"):
        read("time_s,mode,speed_rpm,torque_nm,temp\n" + lines(TIME, SPEED, TORQUE, TIME))


@pytest.mark.parametrize("last", ["Status", "temp", "Temperature [°C],Spare"])
def test_last_headings_with_no_cells_shift_nothing_where_every_column_before_them_is_measured(read, last):
    assert_sizes_like_the_cycle(read(f"time_s,speed_rpm,torque_nm,{last}\n" + lines(TIME, SPEED, TORQUE)))
    assert_sizes_like_the_cycle(read(f"time_s,pos,speed_rpm,torque_nm,{last}\n" + lines(TIME, TIME, SPEED, TORQUE)))


@pytest.mark.parametrize("heading", ["Torque [MNm]", "Torque (MN·m)", "torque_MNm", "Torque / MN m", "T [ＭＮｍ]"])
def test_a_meganewton_is_no_millinewton(read, heading):
    assert_sizes_like_the_cycle(read(f"time_s,speed_rpm,{heading}\n" + lines(TIME, SPEED, TORQUE / 1e6)))


@pytest.mark.parametrize(("note", "words"), [("All torques in kNm", "contradicts"), (",,x1000", "The factor")])
def test_a_title_or_a_factor_counts_as_it_does_above_any_table(read, note, words):
    with pytest.raises(InputError, match=words):
        read(f"{note}\n{HEADER}" + lines(TIME, SPEED, TORQUE / 1000))


@pytest.mark.parametrize(("last", "end"), [("temp", ",\n"), ("Comment", "\n"), ("Event", "\n")])
def test_an_empty_last_column_shifts_nothing(read, last, end):
    assert_sizes_like_the_cycle(read(f"time_s,speed_rpm,torque_nm,{last}\n" + lines(TIME, SPEED, TORQUE, end=end)))


@pytest.mark.parametrize("row", ["Scale,1,10", "# Scale factor,,0.1", "Gain,1,1,10", "Offset,0,5"])
def test_a_row_of_factors_is_refused(read, row):
    with pytest.raises(InputError, match=r"row 1.*torque_nm.*may or may not include"):
        read(f"{row}\n{HEADER}" + lines(TIME, SPEED, TORQUE))


@pytest.mark.parametrize("row", ["Scale,1,1", "Offset,0,0", "Gain,40"])
def test_a_row_that_scales_nothing_is_passed_over(read, row):
    assert_sizes_like_the_cycle(read(f"{row}\n{HEADER}" + lines(TIME, SPEED, TORQUE)))


@pytest.mark.parametrize(
    "head",
    [
        "time_s,speed,Torque_k_Nm",
        "time_s,speed,Torque [kilo Nm]",
        "time_s,speed,Torque [counts]",
        "time_s,Speed [V],torque",
        "time_s,Encoder [counts],torque",
        "time_s,Acceleration [rad/s²],torque",
        "time,speed,torque\ns,V,Nm",
    ],
)
def test_no_option_passes_off_a_unit_that_is_not_converted(read, head):
    with pytest.raises(InputError, match="not converted"):
        read(f"{head}\n" + lines(TIME, SPEED, TORQUE), speed_column="2", speed_unit="rpm", torque_unit="nm")


@pytest.mark.parametrize("heading", ["Speed (v)", "Speed step", "Speed (axis K)"])
def test_a_symbol_or_a_word_is_no_such_unit(read, heading):
    assert_sizes_like_the_cycle(read(f"time_s,{heading},torque_nm\n" + lines(TIME, SPEED, TORQUE), speed_unit="rpm"))


@pytest.mark.parametrize("pair", ["sec,nanosec", "header.stamp.sec,header.stamp.nanosec", "secs,nsecs"])
def test_seconds_and_nanoseconds_are_one_time(read, pair):
    seconds, rest = divmod((TIME * 1e9).round() + 750_000_000, 1e9)
    assert_sizes_like_the_cycle(read(f"{pair},speed_rpm,torque_nm\n" + lines(seconds + 1.7e9, rest, SPEED, TORQUE)))


def test_one_time_in_two_units_is_not_added_up(read):
    text = "time_sec,time_nsec,speed_rpm,torque_nm\n" + lines(TIME, (TIME * 1e9).round(), SPEED, TORQUE)
    assert_sizes_like_the_cycle(read(text, time_column="time_sec"))


@pytest.mark.parametrize("unit", ["Hz", "1/s"])
def test_a_rate_for_each_second_is_no_rpm(read, unit):
    text = f"time_s,Speed [{unit}],torque_nm\n" + lines(TIME, SPEED / 60, TORQUE)
    assert_sizes_like_the_cycle(read(text, speed_unit="rps"))
    with pytest.raises(InputError, match="rps or rad_s"):
        read(text, speed_unit="rpm")
