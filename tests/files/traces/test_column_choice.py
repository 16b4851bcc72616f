"""The columns that are read are those of the shaft, and of one axis."""

import pytest

from axisfit.errors import InputError
from tests.traces import DEGREES, SPEED, TIME, TORQUE, assert_sizes_like_the_cycle, lines


@pytest.mark.parametrize(
    "heading",
    [
        "Friction torque",
        "tau_ext",
        "Torque limits",
        "TORQUELIMIT",
        "Min torque",
        "Effective torque",
        "Drehmomentgrenze",
        "Nenndrehmoment",
        "外乱トルク",
        "转矩前馈",
    ],
)
def test_a_term_or_a_setting_does_not_displace_the_current(read, heading):
    content = f"time_s,speed_rpm,{heading} [Nm],Iq [A]\n" + lines(TIME, SPEED, TORQUE / 10, TORQUE / 8)
    with pytest.raises(InputError, match="torque_constant_nm_a"):
        read(content)
    assert_sizes_like_the_cycle(read(content, torque_constant_nm_a=8))


@pytest.mark.parametrize("heading", ["Speed deviation", "Fan speed", "Profile velocity", "Drehzahlabweichung"])
def test_nor_does_one_displace_the_position(read, heading):
    content = f"time_s,{heading} [rpm],Position [deg],torque_nm\n" + lines(TIME, SPEED / 10, DEGREES, TORQUE)
    assert_sizes_like_the_cycle(read(content))


@pytest.mark.parametrize("heading", ["Id current", "DC link current", "Phase U current", "Battery current"])
def test_the_current_that_makes_the_torque_is_read(read, heading):
    content = f"time_s,speed_rpm,{heading} [A],Iq [A]\n" + lines(TIME, SPEED, TORQUE / 80, TORQUE / 8)
    assert_sizes_like_the_cycle(read(content, torque_constant_nm_a=8))


def test_a_doubtful_column_alone_is_read_with_a_warning(read):
    assumptions = []
    read("time_s,speed_rpm,External torque [Nm]\n" + lines(TIME, SPEED, TORQUE), assumptions)
    assert [each.pointer for each in assumptions if "Check it" in (each.note or "")] == ["/torque_column"]


def test_two_axes_are_not_paired(read):
    content = "time_s,Axis1 position [deg],Axis2 speed [rpm],Axis1 torque [Nm]\n"
    assert_sizes_like_the_cycle(read(content + lines(TIME, DEGREES, SPEED / 3, TORQUE)))
    content = "time_s,X speed [rpm],Y torque [Nm],X current [A]\n" + lines(TIME, SPEED, TORQUE / 4, TORQUE / 8)
    with pytest.raises(InputError, match="torque_constant_nm_a"):
        read(content)


def test_a_scopes_channels_are_no_axes(read):
    content = "time_s,CH1 speed [rpm],CH2 torque [Nm],CH3 current [A]\n" + lines(TIME, SPEED, TORQUE, TORQUE / 80)
    assert_sizes_like_the_cycle(read(content))


@pytest.mark.parametrize(
    ("heading", "motion"),
    [("Load speed [rpm]", SPEED), ("Joint position [deg]", (DEGREES + 300) % 360), ("Speed [rpm]", SPEED * 50)],
)
def test_the_ratio_does_not_slow_a_motion_that_is_the_outputs(read, heading, motion):
    content = f"time_s,{heading},Motor torque [Nm]\n" + lines(TIME, motion, TORQUE / 50)
    assert_sizes_like_the_cycle(read(content, ratio=50))


@pytest.mark.parametrize("delay_s", [0, 0.001])
def test_rows_of_several_axes_in_turn_are_refused(read, delay_s):
    header = "time_s,joint_name,speed_rpm,torque_nm\n"
    rows = [
        (f"{time:g},arm,{speed},{torque}\n", f"{time + delay_s:g},wrist,{speed / 2},{torque / 10}\n")
        for time, speed, torque in zip(TIME, SPEED, TORQUE, strict=True)
    ]
    with pytest.raises(InputError, match="several axes in turn"):
        read(header + "".join(arm + wrist for arm, wrist in rows))
    assert_sizes_like_the_cycle(read(header + "".join(arm for arm, _ in rows)))


@pytest.mark.parametrize(
    ("heading", "value"),
    [("torque_enable", 1), ("TorqueMode", 4), ("torque_status_2", 55), ("enable_torque", 1), ("トルク有無", 1)],
)
def test_a_flag_is_not_taken_for_the_torque(read, heading, value):
    content = f"time_s,speed_rpm,load,{heading}\n" + lines(TIME, SPEED, TORQUE / 4, 0 * TIME + value)
    options = {"torque_unit": "percent", "rated_torque_nm": 400}
    with pytest.raises(InputError, match="`torque_column`"):
        read(content, **options)
    assert_sizes_like_the_cycle(read(content, torque_column="load", **options))


def test_a_flag_does_not_displace_the_position(read):
    content = "time_s,SpeedReached,Position [deg],torque_nm\n" + lines(TIME, 1.0 * (SPEED > 20), DEGREES, TORQUE)
    assert_sizes_like_the_cycle(read(content))


@pytest.mark.parametrize("heading", ["DwellTime", "Cycle time [ms]", "move_time_s"])
@pytest.mark.parametrize("values", [0 * TIME + 250, TIME % 1], ids=["a setting", "a timer"])
def test_a_channel_named_like_a_time_is_not_the_clock(read, heading, values):
    assert_sizes_like_the_cycle(read(f"time_s,speed_rpm,{heading},torque_nm\n" + lines(TIME, SPEED, values, TORQUE)))


@pytest.mark.parametrize("heading", ["DwellTime", "RunTime_s"])
def test_only_the_name_columns_of_a_scope_export_are_clocks(read, heading):
    head = f"Name,{heading},AxisVelo,AxisTorque\nData-Type,REAL64,REAL64,REAL64\nSampleTime[ms],10,10,10\n\n"
    content = head + lines(TIME * 1000, TIME * 3, SPEED, TORQUE)
    assert_sizes_like_the_cycle(read(content, speed_unit="rpm", torque_unit="nm"))
