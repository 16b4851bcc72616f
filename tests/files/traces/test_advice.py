"""A caller who does as each message says, and no more, gets the right answer."""

import re
from datetime import datetime, timedelta
from itertools import product

import pytest

from axisfit.errors import InputError
from tests.traces import DEGREES, SPEED, TIME, TORQUE, assert_sizes_like_the_cycle, lines

STAMPS = [datetime(2025, 3, 4, 9, 15, 7) + timedelta(seconds=each) for each in TIME]

# A column's heading, its cells, and what the caller knows about it.
TIMES = [
    ("time_s", TIME, {"time_unit": "s"}),
    ("Time", TIME * 1000, {"time_unit": "ms"}),
    ("clock", TIME, {"time_column": "1", "time_unit": "s"}),
    ("timestamp", [at.isoformat() for at in STAMPS], {}),
    ("timestamp", [f"{at:%H:%M:%S}" for at in STAMPS], {}),
    ("Time", [f"{at:%d.%m.%Y %H:%M}" for at in STAMPS], {}),
    ("time_s", TIME.round(), {}),
    ("state", ["run"] * 720, {}),
]
MOTIONS = [
    ("speed_rpm", SPEED, {"speed_column": "2", "speed_unit": "rpm"}),
    ("ch1", SPEED / 60, {"speed_column": "2", "speed_unit": "rps"}),
    ("Velocity", SPEED / 3, {"speed_column": "2", "speed_unit": "mm_s", "lead_mm": 20}),
    ("ActPos", DEGREES, {"position_column": "2", "position_unit": "deg"}),
    ("ch1", DEGREES / 18, {"position_column": "2", "position_unit": "mm", "lead_mm": 20}),
]
TORQUES = [
    ("torque_nm", TORQUE, {"torque_unit": "nm"}),
    ("ch2", TORQUE / 4, {"torque_column": "3", "torque_unit": "percent", "rated_torque_nm": 400}),
    ("Motor current", TORQUE / 8, {"torque_unit": "a", "torque_constant_nm_a": 8, "side": "output"}),
]
CLEAN = (TIMES[0], MOTIONS[0], TORQUES[0])


def follow_advice(read, columns, options):
    headings, cells, facts = zip(*columns, strict=True)
    content = ",".join(headings) + "\n" + lines(*cells)
    known = {name: value for each in facts for name, value in each.items()} | {"sample_period_s": 0.01}
    options, heard = dict(options), []
    while True:
        try:
            return read(content, **options)
        except InputError as error:
            detail = error.fault.detail
        assert detail not in heard, heard
        heard.append(detail)
        asked, *dropped = re.split("leave out|Leave out|in place of", detail)
        for name in re.findall(r"`(\w+)`", "".join(dropped)):
            options.pop(name, None)
        wanted = [name for name in re.findall(r"`(\w+)`", asked) if name in known and name not in options]
        assert wanted or dropped, heard
        options |= {name: known[name] for name in wanted[:1]}


@pytest.mark.parametrize(
    "columns",
    [*product(TIMES, MOTIONS[::3], TORQUES[:1]), *product(TIMES[1:2], MOTIONS, TORQUES)],
    ids=lambda columns: ",".join(heading for heading, _, _ in columns),
)
def test_from_no_options(read, columns):
    assert_sizes_like_the_cycle(follow_advice(read, columns, {}))


@pytest.mark.parametrize(
    ("column", "options"),
    [
        (TIMES[0], {"time_unit": "ms"}),
        (TIMES[0], {"time_column": "1", "sample_period_s": 0.01}),
        (TIMES[3], {"time_unit": "ms"}),
        (TIMES[4], {"time_column": "1", "time_unit": "s"}),
        (TIMES[5], {"time_column": "1"}),
        (TIMES[7], {"time_unit": "s"}),
        (MOTIONS[0], {"lead_mm": 5}),
        (MOTIONS[0], {"position_column": "2"}),
        (MOTIONS[0], {"position_unit": "deg"}),
        (MOTIONS[0], {"speed_unit": "mm_s", "lead_mm": 5}),
        (MOTIONS[3], {"speed_column": "2", "speed_unit": "deg_s"}),
        (MOTIONS[3], {"speed_unit": "rpm"}),
        (TORQUES[0], {"torque_constant_nm_a": 8}),
        (TORQUES[0], {"rated_torque_nm": 8}),
        (TORQUES[0], {"rated_torque_nm": 8, "torque_constant_nm_a": 8}),
        (TORQUES[0], {"torque_unit": "a"}),
        (TORQUES[0], {"efficiency": 0.9}),
        (TORQUES[0], {"sheet": "Trace"}),
        (TORQUES[2], {"torque_unit": "nm"}),
    ],
    ids=lambda each: ",".join(each) if isinstance(each, dict) else each[0],
)
def test_from_wrong_options(read, column, options):
    kinds = (TIMES, MOTIONS, TORQUES)
    columns = [
        column if any(column is each for each in kind) else clean for kind, clean in zip(kinds, CLEAN, strict=True)
    ]
    assert_sizes_like_the_cycle(follow_advice(read, columns, options))
