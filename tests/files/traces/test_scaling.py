"""Units, currents, positions and linear axes. The factors are those of NIST SP 811, B.8."""

import numpy as np
import pytest
import xlsxwriter

from axisfit.errors import InputError
from axisfit.mechanics.cycle import reduce_cycle
from tests.traces import DEGREES, HEADER, SPEED, TIME, TORQUE, assert_sizes_like_the_cycle, lines

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize(
    ("option", "spelling", "nm", "options"),
    [
        ("lbf_in", "lb-in", 0.1129848, {}),
        ("lbf_ft", "ft·lbf", 1.355818, {}),
        ("ozf_in", "oz·in", 7.061552e-3, {}),
        ("kgf_cm", "kgf·cm", 0.0980665, {}),
        ("kgfm", "kgf·m", 9.80665, {}),
        ("ncm", "Ncm", 0.01, {}),
        ("mnm", "mN·m", 1e-3, {}),
        ("percent", "% of rated torque", 4, {"rated_torque_nm": 400}),
        ("permille", "0.1 %", 0.4, {"rated_torque_nm": 400}),
        ("a", "Arms", 8, {"torque_constant_nm_a": 8}),
    ],
)
def test_a_torque_unit_counts_in_a_heading_a_row_a_cell_or_an_option(read, option, spelling, nm, options):
    body = lines(TIME, SPEED, TORQUE / nm)
    assert_sizes_like_the_cycle(read(f"time_s,speed_rpm,Torque ({spelling})\n{body}", **options))
    assert_sizes_like_the_cycle(read(f"Time,Speed,Torque\ns,rpm,{spelling}\n{body}", **options))
    assert_sizes_like_the_cycle(read(f"time_s,speed_rpm,torque\n{body}", torque_unit=option, **options))
    if " " not in spelling:
        assert_sizes_like_the_cycle(read("time_s,speed_rpm,torque\n" + body.replace("\n", f" {spelling}\n"), **options))


@pytest.mark.parametrize(
    ("kind", "option", "spelling", "values"),
    [
        ("speed", "mm_s", "mm/s", SPEED / 3),
        ("speed", "mm_min", "mm/min", SPEED * 20),
        ("speed", "m_s", "m/s", SPEED / 3000),
        ("speed", "m_min", "m/min", SPEED / 50),
        ("position", "mm", "mm", DEGREES / 18),
        ("position", "m", "m", DEGREES / 18_000),
        ("position", "in", "in", DEGREES / 18 / 25.4),
        ("position", "deg", "°", DEGREES),
        ("position", "rad", "rad", np.radians(DEGREES)),
        ("position", "rev", "rev", DEGREES / 360),
    ],
)
def test_a_motion_unit_counts_in_a_heading_or_an_option(read, kind, option, spelling, values):
    body, lead = lines(TIME, values, TORQUE), {} if option in ("deg", "rad", "rev") else {"lead_mm": 20}
    for heading, options in ((f"x [{spelling}]", {}), (f"{kind}_{option}", {}), (kind, {f"{kind}_unit": option})):
        assert_sizes_like_the_cycle(read(f"time_s,{heading},torque_nm\n{body}", **options, **lead))


def test_a_scaled_unit_and_minutes_are_converted(read):
    body = lines(TIME / 60, SPEED * 10, TORQUE * 100 / 8)
    assert_sizes_like_the_cycle(read("t [min],n [0.1 r/min],Iq [0.01 A]\n" + body, torque_constant_nm_a=8), rel=1e-4)


def test_the_lead_is_the_outputs_and_an_angle_the_recorded_shafts(read):
    linear = read("time_s,speed_mm_s,motor torque [Nm]\n" + lines(TIME, SPEED / 3, TORQUE / 5), lead_mm=20, ratio=5)
    assert_sizes_like_the_cycle(linear)
    assert_sizes_like_the_cycle(
        read("time_s,angle_deg,torque_nm\n" + lines(TIME, DEGREES * 5 % 360, TORQUE / 5), ratio=5)
    )


@pytest.mark.parametrize("options", [{}, {"speed_unit": "deg_s"}, {"speed_unit": "rpm"}])
def test_a_position_named_as_the_speed_is_still_a_position(read, options):
    assumptions, content = [], "time_s,position [deg],torque_nm\n" + lines(TIME, DEGREES, TORQUE)
    assert_sizes_like_the_cycle(read(content, assumptions, speed_column="2", **options))
    assert any("holds a position" in (each.note or "") for each in assumptions)


def test_a_speed_and_a_torque_come_before_a_position_and_a_current(read):
    header = "time_s,Current position [deg],Current speed [rpm],Torque current [A],Torque [Nm],feed [mm/min],effort\n"
    content = header + lines(TIME, 2 * DEGREES, SPEED, TORQUE, TORQUE, TIME, TIME)
    assert_sizes_like_the_cycle(read(content))
    doubled = reduce_cycle(read(content, position_unit="deg", torque_constant_nm_a=2).segments)
    assert (doubled.max_speed_rpm, doubled.peak_torque_nm) == pytest.approx((42.0168, 1400))


@pytest.mark.parametrize("options", [{}, {"torque_unit": "percent"}])
def test_cells_shown_as_percent_are_shares_of_the_rated_torque(read, tmp_path, options):
    with xlsxwriter.Workbook(tmp_path / "trace.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["time_s", "speed_rpm", "Torque"])
        sheet.write_column(1, 0, TIME)
        sheet.write_column(1, 1, SPEED)
        sheet.write_column(1, 2, TORQUE / 400, book.add_format({"num_format": "0%"}))
    assert_sizes_like_the_cycle(read((tmp_path / "trace.xlsx").read_bytes(), rated_torque_nm=400, **options))


def test_each_cell_is_read_in_its_own_unit(read):
    load = read(HEADER + "0 s,60 rpm,0.5 kN·m\n500 ms,1 rev/s,500\n1,360 °/s,50000 Ncm\n")
    assert [(each.duration_s, each.speed_rpm, each.torque_nm) for each in load.segments] == [(1.5, 60, 500)]


@pytest.mark.parametrize(
    ("cell", "words"), [("3 A", "cannot be converted"), ("1.5", "has no unit"), ("3 bar", "not a number")]
)
def test_a_cell_that_departs_from_its_columns_unit_is_refused(read, cell, words):
    with pytest.raises(InputError, match=words) as caught:
        read(f"time_s,speed_rpm,torque\n0,1,150%\n1,1,{cell}\n", rated_torque_nm=2)
    assert caught.value.fault.row == 3


def test_the_answer_says_what_it_converted(read):
    assumptions = []
    read(
        "t [ms],v [m/min],I [A]\n" + lines(TIME * 1e3, SPEED / 50, TORQUE / 8),
        assumptions,
        lead_mm=20,
        torque_constant_nm_a=8,
    )
    notes = {each.pointer: each.note for each in assumptions}
    assert "1 ms is 0.001 s" in notes["/time_unit"]
    assert "1 m/min is 50 r/min" in notes["/speed_unit"]
    assert "1 A is 8 N·m" in notes["/torque_unit"]
