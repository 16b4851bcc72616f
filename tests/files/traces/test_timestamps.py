from datetime import UTC, datetime, timedelta, timezone

import pytest
import xlsxwriter

from axisfit.errors import InputError
from axisfit.mechanics.cycle import reduce_cycle
from tests.traces import SPEED, TORQUE, assert_sizes_like_the_cycle, lines

pytestmark = pytest.mark.filterwarnings("error")

STARTS = {
    "morning": datetime(2025, 3, 4, 9, 59, 57),
    "noon": datetime(2025, 3, 4, 11, 59, 57),
    "midnight": datetime(2025, 3, 4, 23, 59, 57),
    "new year": datetime(2024, 12, 31, 23, 59, 57),
    "leap day": datetime(2024, 2, 29, 23, 59, 57),
}
FORMS = {
    "ISO": lambda at: at.isoformat(),
    "ISO with Z": lambda at: f"{at:%Y-%m-%dT%H:%M:%S.%f}000Z",
    "American": lambda at: f"{at.month}/{at.day}/{at.year} {at.hour % 12 or 12}:{at:%M:%S.%f} {'AP'[at.hour > 11]}M",
    "British": lambda at: f"{at:%d/%m/%y %H:%M:%S.%f}",
    "German": lambda at: f"{at:%d.%m.%Y %H:%M:%S,%f}"[:-3],
    "Japanese": lambda at: f"{at.year}年{at.month}月{at.day}日 {at.hour}:{at:%M:%S.%f}",
    "month's name": lambda at: f"{at:%d-%b-%Y %H:%M:%S.%f} CET",
    "IEC 61131": lambda at: f"{at:%Y-%m-%d-%H:%M:%S.%f}",
    "time of day": lambda at: f"{at:%H:%M:%S:%f}"[:-3],
    "minutes": lambda at: f"{at:%M:%S.%f}"[:-4],
}


def moments(start):
    return [start + timedelta(milliseconds=10 * index) for index in range(720)]


def trace(stamps, heading="Timestamp"):
    return f"{heading};speed_rpm;torque_nm\n" + lines(stamps, SPEED, TORQUE, delimiter=";")


@pytest.mark.parametrize("start", STARTS)
@pytest.mark.parametrize("form", FORMS)
def test_stamps_count_by_the_time_between_them(read, form, start):
    assert_sizes_like_the_cycle(read(trace(map(FORMS[form], moments(STARTS[start])))))


def test_a_change_of_time_zone_adds_no_time(read):
    zones = [timezone(timedelta(hours=1))] * 300 + [timezone(timedelta(hours=2))] * 300
    zones += [timezone(-timedelta(hours=3, minutes=30))] * 120
    stamps = moments(datetime(2025, 3, 30, 0, 59, 57, tzinfo=UTC))
    assert_sizes_like_the_cycle(
        read(trace(at.astimezone(zone).isoformat() for at, zone in zip(stamps, zones, strict=True)))
    )


def test_stamps_need_no_heading_and_may_stand_between_spaces(read):
    stamps = [f"{at:%Y-%m-%d %H:%M:%S.%f}" for at in moments(STARTS["midnight"])]
    assert_sizes_like_the_cycle(read(trace(stamps, heading="")))
    assert_sizes_like_the_cycle(read(trace(stamps).replace(";", " ")))


def test_whole_seconds_are_enough_with_a_stated_period(read):
    stamps = [f"{at:%H:%M:%S}" for at in moments(datetime(2025, 3, 4, 9, 15, 7, 400_000))]
    assert_sizes_like_the_cycle(read("Sample rate: 100 Hz\n" + trace(stamps)))


def test_a_stated_period_does_not_hide_a_pause(read):
    stamps = [at + timedelta(seconds=2 * (index > 500)) for index, at in enumerate(moments(STARTS["morning"]))]
    load = read("Sample period: 10 ms\n" + trace(at.isoformat() for at in stamps))
    assert reduce_cycle(load.segments).cycle_time_s == pytest.approx(9.2, abs=0.01)


@pytest.mark.parametrize("apart", [False, True])
def test_a_workbooks_dates_are_read(read, tmp_path, apart):
    stamps = moments(STARTS["midnight"])
    with xlsxwriter.Workbook(tmp_path / "trace.xlsx", {"default_date_format": "yyyy-mm-dd hh:mm:ss.000"}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Date", "Time", "speed_rpm", "torque_nm"])
        sheet.write_column(1, 0, [at.date() for at in stamps])
        sheet.write_column(1, 1, [at.time() if apart else at for at in stamps])
        sheet.write_column(1, 2, SPEED)
        sheet.write_column(1, 3, TORQUE)
    assert_sizes_like_the_cycle(read((tmp_path / "trace.xlsx").read_bytes()))


@pytest.mark.parametrize(
    ("second", "words"),
    [
        ("3/6/2025 10:00:00", "may be swapped"),
        ("13/13/2025 10:00:00", "no such date"),
        ("3/4/2025 09:59:59", "backwards"),
        ("3/4/2025 10:61:00", "no date or time"),
        ("3/4/2025", "no time"),
        ("10:00:01", "no date"),
    ],
)
def test_a_stamp_in_doubt_is_refused_with_its_row(read, second, words):
    with pytest.raises(InputError, match=words) as caught:
        read(f"time,speed_rpm,torque_nm\n3/4/2025 10:00:00,1,1\n{second},1,1\n")
    assert caught.value.fault.row == 3
