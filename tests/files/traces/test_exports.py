"""One cycle, laid out as loggers and drives' tools export it."""

from math import pi

import numpy as np
import pytest

from axisfit.files.traces import samples
from tests.traces import DEGREES, SPEED, TIME, TORQUE, UNITS, assert_sizes_like_the_cycle, lines

pytestmark = pytest.mark.filterwarnings("error")

MS, RAD, RAD_S, ZEROS = TIME * 1000, np.radians(DEGREES), SPEED * pi / 30, 0 * TIME
SI = {"time_unit": "s", "speed_unit": "rad_s"}


def scope(separator, groups, first_ms=0, per_ms=1):
    """Groups of channels by their periods. One that has ended leaves a space in each cell, or nothing at the end."""

    def setting(key, value):
        return [cell for period, channels in groups for cell in (key, *(value(period, *each) for each in channels))]

    rows = [
        ["Name", "Dial"],
        ["File", "C:\\Scope\\dial.csv"],
        ['"Starttime of export"' if separator == " " else "Starttime of export", "132959733843760000", "15:56:24.376"],
        [],
        setting("Name", lambda _, name, *__: name),
        setting("SymbolComment", lambda *_: ""),
        setting("Data-Type", lambda *_: "REAL64"),
        setting("SampleTime[ms]", lambda period, *_: str(period).replace(".", ",")),
        setting("SymbolName", lambda _, name, *__: "MAIN." + name.replace(" ", "_")),
        setting("Unit", lambda _, __, unit, ___: unit),
        setting("Unit ScaleFactor", lambda *_: "1"),
        [],
    ]
    for index in range(max(len(channels[0][2]) for _, channels in groups)):
        cells = []
        for period, channels in groups:
            if index < len(channels[0][2]):
                time = first_ms + index * period * per_ms
                cells += [str(time), *(f"{values[index]:.12g}" for _, _, values in channels)]
            else:
                cells += [" "] * (len(channels) + 1)
        rows.append([separator.join(cells).rstrip(separator + " ")])
    return "".join(separator.join(row) + "\r\n" for row in rows) + "\r\nEOF"


VELO, LOAD = ("ActVelo", "°/s (Velocity)", SPEED * 6), ("ActTorque", "Nm (Torque)", TORQUE)
SLOW_LOAD, SENSOR = ("ActTorque", "Nm (Torque)", TORQUE[::10]), ("door open", "(None)", np.ones(2880))
RATES = [(10, [VELO]), (2.5, [SENSOR]), (100, [SLOW_LOAD])]


def logix(clock):
    head = 'Controller Name:,"Packer"\nTrend Tags:,2\nSample Period:,10 ms\nStart Time:,3/4/2025,23:59:57;000\n'
    head += 'Header:,Date,Time,"Dial.ActualVelocity","Dial.TorqueReference"\n'
    dates = ["3/4/2025" if each < 3000 else "3/5/2025" for each in clock]
    whole = [(86_397_000 + int(each)) % 86_400_000 for each in clock]
    times = [f"{at // 3_600_000:02}:{at // 60_000 % 60:02}:{at // 1000 % 60:02};{at % 1000:03}" for at in whole]
    return head + lines(["Data"] * 720, dates, times, SPEED / 60, TORQUE / 4)


def plotjuggler():
    """Each topic has rows of its own."""
    blank = ZEROS + np.nan
    rows = [(TIME + 1.7e9, RAD_S, TORQUE, blank), (TIME + 1.7e9, blank, blank, ZEROS + 9.8)]
    columns = [np.column_stack(pair).ravel() for pair in zip(*rows, strict=True)]
    return "__time,/joint_states/swing/velocity,/joint_states/swing/effort,/imu/z\n" + lines(*columns)


ROSTOPIC = (
    "%time,field.header.seq,field.header.stamp,field.header.frame_id,field.name0,field.name1,"
    "field.position0,field.position1,field.velocity0,field.velocity1,field.effort0,field.effort1\n"
) + "".join(
    f"{1_700_000_000 * 10**9 + at * 10**7 + 400_000},{at},{1_700_000_000 * 10**9 + at * 10**7},,lift,swing,"
    f"0.0,{RAD[at]},0.0,{RAD_S[at]},3.0,{TORQUE[at]}\n"
    for at in range(720)
)
RTDE = (
    "timestamp target_qdd_1 actual_q_0 actual_q_1 actual_qd_0 actual_qd_1 actual_current_0 actual_current_1 "
    "target_moment_1 actual_TCP_speed_0 speed_scaling actual_robot_current\n"
) + lines(TIME + 512, ZEROS, ZEROS, RAD, ZEROS, RAD_S, ZEROS, TORQUE / 11, *[ZEROS] * 4, delimiter=" ")
LOGIX = {"speed_unit": "rps", "torque_unit": "percent", "rated_torque_nm": 400}
MOTOR = {"ratio": 100, "rated_torque_nm": 2.5}

EXPORTS = {
    **{f"Scope, three rates, {each!r}": (scope(each, RATES), {}) for each in "\t ;,:"},
    "Scope, one time": (scope("\t", [(10, [VELO, LOAD])]), {}),
    "Scope, the fastest channel first": (scope("\t", [(2.5, [SENSOR]), (10, [VELO, LOAD])]), {}),
    "Scope, position": (scope("\t", [(10, [("ActPos", "° (Position)", DEGREES % 360)]), (10, [LOAD])]), {}),
    "Scope, full time stamps": (scope("\t", [(10, [VELO]), (100, [SLOW_LOAD])], 132959733843760000, 10_000), {}),
    "Logix, over midnight": (logix(MS.round()), LOGIX),
    "Logix, unsteady stamps": (logix(MS.round() + np.arange(720) % 3 * 4), LOGIX),
    "rostopic": (
        ROSTOPIC,
        {"time_unit": "ns", "speed_column": "field.velocity1", "speed_unit": "rad_s", "torque_unit": "nm"},
    ),
    "PlotJuggler": (plotjuggler(), {**SI, "torque_unit": "nm"}),
    "RTDE": (RTDE, {**SI, "speed_column": "actual_qd_1", "torque_constant_nm_a": 11}),
    "RTDE, position": (
        RTDE,
        {"time_unit": "s", "position_column": "actual_q_1", "position_unit": "rad", "torque_constant_nm_a": 11},
    ),
    "q, dq and tau": ("t,q,dq,tau\n" + lines(TIME, RAD, RAD_S, TORQUE), {**SI, "torque_unit": "nm"}),
    "a drive's trace": (
        "[Trace data]\nSampling Time,10000,[us]\nNo.,Feedback Speed [min-1],Torque Reference [%],Error [pulse]\n"
        + lines(range(720), SPEED * 100, TORQUE / 2.5, ZEROS),
        MOTOR,
    ),
    "a drive's graph": (
        "時間,モータ速度,トルク,溜りパルス,母線電圧\nms,r/min,0.1%,pulse,V\n"
        + lines(MS, SPEED * 100, TORQUE * 4, ZEROS, ZEROS + 300),
        MOTOR,
    ),
    "a table of settings": ("Axis,Sample rate [kHz],Points\nX,0.1,720\nspeed,torque\n" + lines(SPEED, TORQUE), UNITS),
    "a time that counts the period": ("Sample period: 10 ms\ntime,speed,torque\n" + lines(MS, SPEED, TORQUE), UNITS),
    "a line break in a heading": (
        '"Time\n[s]","Speed\r\n[rad/s]","Torque\n[kN·m]"\n' + lines(TIME, RAD_S, TORQUE / 1e3),
        {},
    ),
    "a period and a stamp": ("Sample period: 10 ms\nstamp,speed,torque\n" + lines(MS % 70, SPEED, TORQUE), UNITS),
    "units above": ("ms,rad/s,Nm\nTime,Speed,Torque\n" + lines(MS, RAD_S, TORQUE), {}),
    "symbols over units": ("t,n,M\nms,1/min,Nm\n" + lines(MS, SPEED, TORQUE), {}),
}


@pytest.mark.parametrize("name", EXPORTS)
def test_every_export_of_a_cycle_sizes_like_it(read, name):
    content, options = EXPORTS[name]
    assert_sizes_like_the_cycle(read(content, **options), rel=1e-4)


@pytest.mark.parametrize(
    "name", ["Scope, three rates, '\\t'", "Logix, over midnight", "rostopic", "PlotJuggler", "RTDE"]
)
def test_an_export_is_not_read_row_by_row(read, name, monkeypatch):
    monkeypatch.delattr(samples._RowReader, "read")
    assert read(EXPORTS[name][0], **EXPORTS[name][1]).segments
