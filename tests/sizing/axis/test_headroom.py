"""Each headroom value passes, and 3 % beyond it does not. The requests are changed here, apart from the product."""

import copy

import msgspec
import pytest

from axisfit.errors import TooLargeError
from tests.loads import trapezoid
from tests.machines import actuator, geared, machines, screw, screw_axis

LIFT = {
    "load": {
        "type": "hoist",
        "mass_kg": 20,
        "drum_diameter_mm": 100,
        "moves": [
            {"distance_mm": 500, "move_time_s": 2, "dwell_s": 1, "mass_kg": 40},
            {"distance_mm": 500, "speed_mm_s": 400, "accel_mm_s2": 900, "dwell_s": 1, "reverse": True},
        ],
    }
}
AXES = [
    *machines(geared, 5, supply_v=230),
    *machines(screw, 2),
    *machines(actuator, 3),
    *machines(screw_axis, 3),
    LIFT,
]


def moves(request):
    holder = request.get("load", request)
    return holder.get("moves") or [holder.get("motion") or holder["move"]]


def changed(request, entry, value):
    request = copy.deepcopy(request)
    holder, field = (request["load"], "mass_kg") if "load" in request else (request, "payload_kg")
    for move in moves(request):
        if entry == "dwell_s":
            move["dwell_s"] = value
        elif entry == "mass_kg" and "mass_kg" in move:
            move["mass_kg"] *= value / holder[field]
        elif entry == "speed_factor":
            for name in move:
                power = -1 if name.endswith("time_s") else 1 if "speed" in name else 2 if name.endswith("s2") else 0
                move[name] = move[name] * value**power if power else move[name]
    if entry == "mass_kg":
        holder[field] = value
    return request


def assert_is_the_edge(run, request, train):
    kept = request | {"parts": msgspec.to_builtins(train.parts)}
    for entry, harder in (("mass_kg", 1.03), ("speed_factor", 1.03), ("dwell_s", 1 / 1.03)):
        if (limit := getattr(train.headroom, entry)) is None:
            continue
        [at_it] = run("axis-sizing", changed(kept, entry, limit.value)).candidates
        assert at_it.verdict == "pass", entry
        if limit.value:
            [beyond] = run("axis-sizing", changed(kept, entry, limit.value * harder)).candidates
            assert limit.limiting_check in {check.id for check in beyond.checks if check.status != "pass"}, entry


@pytest.mark.parametrize("request_", AXES)
def test_each_value_passes_and_three_percent_beyond_it_does_not(run, request_):
    [train] = run("axis-sizing", request_ | {"limit": 1, "headroom": True}).candidates
    assert train.verdict == "pass"
    assert train.headroom.speed_factor.value >= 1
    assert train.headroom.mass_kg.value >= request_.get("payload_kg", 0) + request_.get("load", {}).get("mass_kg", 0)
    assert_is_the_edge(run, request_, train)


@pytest.mark.parametrize("request_", AXES[::3])
def test_a_train_that_fails_says_what_would_pass(run, request_):
    [train] = run("axis-sizing", request_ | {"limit": 1, "headroom": True}).candidates
    most_kg = train.headroom.mass_kg.value
    too_heavy = changed(request_, "mass_kg", 4 * most_kg) | {"parts": msgspec.to_builtins(train.parts)}
    [failed] = run("axis-sizing", too_heavy | {"headroom": True}).candidates
    assert failed.verdict != "pass"
    assert failed.headroom.mass_kg.value == pytest.approx(most_kg, rel=0.01)
    assert_is_the_edge(run, too_heavy, failed)


def test_the_limits_of_a_bare_motor_follow_from_its_ratings(run):
    """A disc of 0.1 m has J = m/800. At 1000 r/min in 0.1 s, 3 N·m turn 2.865e-3 kg·m², of which the rotor is 1e-4."""
    motor = {"rated_torque_nm": 2, "peak_torque_nm": 3, "rated_speed_rpm": 3000, "max_speed_rpm": 3000}
    motion = {"speed_rpm": 1000, "accel_time_s": 0.1, "run_time_s": 1, "dwell_s": 1}
    load = {"type": "turntable", "mass_kg": 0.5, "diameter_mm": 100, "motion": motion}
    request = {"load": load, "drive": "direct", "motor": motor | {"rotor_inertia_kgm2": 1e-4}, "max_inertia_ratio": 100}
    room = run("axis-sizing", request | {"headroom": True}).candidates[0].headroom
    assert (room.mass_kg.value, room.mass_kg.limiting_check) == (pytest.approx(2.212, rel=0.01), "motor_peak_torque")
    assert room.speed_factor.value == pytest.approx((2.865e-3 / (0.5 / 800 + 1e-4)) ** 0.5, rel=0.01)
    assert (room.dwell_s.value, room.dwell_s.limiting_check) == (0, None)


def test_an_entry_is_null_where_no_value_passes_or_the_load_has_no_such_figure(run):
    misfit = AXES[0] | {"parts": {"motor": "SGM7G-09A", "gearhead": "P110-81"}}
    for request in (misfit, {"load": trapezoid(50, 20, 5, -10), "limit": 1}):
        [train] = run("axis-sizing", request | {"headroom": True}).candidates
        assert msgspec.to_builtins(train.headroom) == {"mass_kg": None, "speed_factor": None, "dwell_s": None}


def test_too_many_trains_are_refused(run):
    with pytest.raises(TooLargeError, match="100 at most"):
        run("axis-sizing", AXES[0] | {"headroom": True, "limit": 101})
