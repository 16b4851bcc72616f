"""One machine has one verdict, however it is said, and nothing is lost when its cycle is sent on as segments."""

import random
from collections import Counter
from math import pi, radians

import msgspec
import numpy as np
import pytest

from axisfit.findings.cautions import Rank
from axisfit.train.link import AT_REST
from axisfit.train.machine import machine_element
from tests.loads import segment, segments
from tests.machines import geared, screw, spread
from tests.mechanics.machines import KINDS, machine, resolve, with_forces
from tests.mechanics.stepping import G

STROKE = {"speed_mm_s": 200, "distance_mm": 600, "accel_time_s": 0.1, "dwell_s": 0.2}
SCREW = {"type": "ball_screw", "mass_kg": 200, "lead_mm": 10, "friction": 0.02, "efficiency": 0.9}
SCREW |= {"screw_diameter_mm": 25, "screw_length_mm": 1000, "motion": STROKE}
HOIST = {"type": "hoist", "mass_kg": 60, "drum_diameter_mm": 100}
MOTOR = {"kind": "servo", "rated_speed_rpm": 3000, "rotor_inertia_kgm2": 0.0004, "brake_torque_nm": 50}


def first(run, load, **fields):
    return run("axis-sizing", {"load": load, "limit": 1} | fields).candidates[0]


def statuses(candidate):
    return {check.id: check.status for check in candidate.checks}


def as_moves(load):
    """The same machine with each way of its `motion` as a move of its own, which states the load's mass and force."""
    motion = load["motion"] | {name: load[name] for name in ("mass_kg", "external_force_n") if name in load}
    back = [motion | {"reverse": True}] if motion.pop("out_and_back", False) else []
    return load | {"motion": None, "moves": [motion, *back]}


def as_segments(run, load):
    return msgspec.to_builtins(run("load-cycle", {"load": load}).load)


def ordinary(rng, seed):
    """A machine on bearings of its own. Segments describe neither forces on a shaft nor a screw, so none may matter."""
    load = (screw if seed % 3 == 0 else geared)(rng)["load"] | {"carried_by": "own_bearings"}
    if load["type"] == "ball_screw":
        load |= {"screw_diameter_mm": 32, "screw_length_mm": 400}
        load["motion"] |= {"distance_mm": 350}
    if load["type"] in ("ball_screw", "rack_pinion", "conveyor"):
        load["incline_deg"] = rng.choice([0, 90, -90, -20])
    if seed % 7 == 0:
        load = {"type": "slider_crank", "mass_kg": spread(rng, 5, 200), "crank_mm": 80, "rod_mm": 300}
        load |= {"start_deg": rng.uniform(0, 360), "motion": {"angle_deg": spread(rng, 20, 360), "move_time_s": 0.7}}
    load["motion"] |= {"out_and_back": rng.random() < 0.6}
    if load["type"] == "hoist" and rng.random() < 0.3:
        load["counterweight_kg"] = 1.5 * load["mass_kg"]
    return with_forces(load, seed) if seed % 2 else load


def test_a_machine_has_one_verdict_as_a_motion_as_moves_and_as_its_own_segments(run):
    rng, seen = random.Random(19), Counter()
    for seed in range(70):
        load = ordinary(rng, seed)
        sayings = [load, as_moves(load), as_segments(run, load)]
        for lighter in (1, 0.7):
            # Parts that are chosen for a lighter machine are near their limits in this one, on either side.
            chosen = first(run, load | {"mass_kg": lighter * load["mass_kg"]}, drive="any")
            parts = {"motor": {"model": chosen.motor}}
            parts |= {"drive": "direct"} if chosen.series == "direct" else {"models": [chosen.model]}
            trains = [first(run, each, **parts) for each in sayings]
            assert len({train.verdict for train in trains}) == 1, (parts, load)
            for train in trains[1:]:
                assert statuses(train).items() <= statuses(trains[0]).items(), (parts, load)
                assert train.values["motor_rms_torque_nm"] == pytest.approx(trains[0].values["motor_rms_torque_nm"])
            seen.update([trains[0].verdict, *statuses(trains[2]).keys() & {"way_up", "holding_brake"}])
    assert min(seen[each] for each in ("pass", "fail", "unverified", "way_up", "holding_brake")) >= 3, seen


@pytest.mark.parametrize("profile", ["triangle", "s_curve", "cycloidal"])
@pytest.mark.parametrize("with_inertia", [True, False])
def test_a_hoist_keeps_its_brake_as_bare_segments_that_are_all_ramps(run, profile, with_inertia):
    motion = {"distance_mm": 500, "move_time_s": 2, "profile": profile, "out_and_back": True}
    load = as_segments(run, HOIST | {"motion": motion | ({"accel_time_s": 1} if profile == "s_curve" else {})})
    assert load.pop("holding_torque_nm") == pytest.approx(60 * G * 0.05)
    if not with_inertia:
        del load["inertia_kgm2"]
    assert resolve(load).holding_torque_nm == pytest.approx(60 * G * 0.05, rel=0.01)
    assert any("brake" in text for text in first(run, load).cautions)


def test_a_fast_lift_shows_its_weight_though_the_motor_pushes_it_down(run):
    motion = {"distance_mm": 30, "move_time_s": 0.2, "profile": "triangle", "out_and_back": True}
    load = as_segments(run, SCREW | {"incline_deg": 90, "mass_kg": 20, "motion": motion}) | {"holding_torque_nm": None}
    assert load["segments"][2]["torque_nm"] < 0
    assert 1 <= resolve(load).holding_torque_nm / (20 * G * 0.01 / (2 * pi)) <= 1.1


@pytest.mark.parametrize("kind", [each for each in KINDS if each not in ("hoist", "arm")])
def test_no_pull_is_read_into_the_segments_of_a_level_machine(run, kind):
    pulling = ("incline_deg", "counterweight_kg", "tension_n", "rod_mass_kg")
    for seed, profile in enumerate(["trapezoid"] * 6 + ["s_curve", "harmonic"]):
        load = {name: value for name, value in machine(kind, profile, seed).items() if name not in pulling}
        if kind != "slider_crank" or profile == "harmonic":  # A crank holds back its slider at a steady speed.
            bare = as_segments(run, load) | {"holding_torque_nm": None}
            assert resolve(bare).holding_torque_nm == 0, load


def test_a_stop_from_speed_is_no_pull():
    assert resolve(segments(segment(1, 0, 0), segment(2, 100, 1), segment(1, 100, -9, 0))).holding_torque_nm == 0


def test_a_stated_holding_torque_is_that_of_the_load_and_goes_through_its_stages():
    load = segments(segment(1, 10, 50), segment(1, 0, 30)) | {"stages": [{"ratio": 4}]}
    assert [resolve(load | {"holding_torque_nm": each}).load.holding_torque_nm for each in (None, 0, 8)] == [7.5, 0, 2]


def test_a_level_press_needs_no_brake_however_it_is_said(run):
    press = SCREW | {"motion": STROKE | {"held_force_n": 1000, "dwell_s": 1}}
    for load in (press, as_moves(press), as_segments(run, press)):
        train = first(run, load, drive="direct")
        assert "holding_brake" not in statuses(train)
        assert not any("brake" in text for text in train.cautions or ())


@pytest.mark.parametrize("say", [dict, as_moves])
def test_a_press_that_may_hold_its_force_is_named_until_the_request_says_what_is_held(run, say):
    motion = {"speed_mm_s": 50, "distance_mm": 20, "accel_time_s": 0.1, "dwell_s": 10, "out_and_back": True}
    press = SCREW | {"mass_kg": 30, "lead_mm": 5, "external_force_n": 10000, "motion": motion}
    result = run("axis-sizing", {"load": say(press), "drive": "direct", "limit": 1})
    assert "held_force" in result.not_checked
    assert any("7.96 N·m" in text and "held_force_n" in text for text in result.candidates[0].cautions)
    motor = {"model": result.candidates[0].motor}
    for held_n, passes in ((0, True), (10000, False)):
        stated = say(press | {"motion": motion | {"held_force_n": held_n}})
        result = run("axis-sizing", {"load": stated, "drive": "direct", "motor": motor})
        assert "held_force" not in result.not_checked
        assert (statuses(result.candidates[0])["motor_rms_torque"] == "pass") == passes


@pytest.mark.parametrize(
    "load",
    [
        SCREW | {"incline_deg": -90},
        SCREW | {"incline_deg": 90, "motion": None, "moves": [STROKE | {"reverse": True}]},
        SCREW
        | {
            "incline_deg": 90,
            "motion": None,
            "moves": [STROKE | {"reverse": True}, STROKE | {"distance_mm": 1e-2, "speed_mm_s": 0.1}],
        },
    ],
)
def test_what_goes_down_must_come_up(run, load):
    """The way up takes 5.05 N·m with this rotor, and the way down 4.6."""
    for saying in (load, as_segments(run, load)):
        for peak_nm, status in ((4.9, "unknown"), (20, "pass")):
            motor = MOTOR | {"rated_torque_nm": 4.85 if peak_nm < 5 else 8, "peak_torque_nm": peak_nm}
            found = statuses(first(run, saying, drive="direct", motor=motor))
            assert (found["way_up"], found["motor_peak_torque"]) == (status, "pass")


def test_a_gearhead_is_tried_on_the_way_up_too(gearhead):
    lowering = {"speed_rpm": 20, "accel_time_s": 1, "run_time_s": 3, "dwell_s": 20, "reverse": True}
    hoist = HOIST | {"mass_kg": 30, "moves": [lowering]}
    assert gearhead("P110-21", hoist).verdict == "pass"
    lossy = hoist | {"efficiency": 0.25}
    assert gearhead("P110-21", lossy | {"moves": [lowering | {"out_and_back": True}]}).verdict == "fail"
    candidate = gearhead("P110-21", lossy)
    assert (candidate.verdict, [need.pointer for need in candidate.needs]) == ("unverified", ["/load/moves"])


def test_a_search_for_a_load_that_is_only_lowered_gives_a_train_that_can_raise_it(run):
    rng = random.Random(3)
    for _ in range(8):
        motion = {"speed_mm_s": spread(rng, 100, 500), "distance_mm": 800, "accel_time_s": 0.3, "dwell_s": 2}
        lift = {"type": "rack_pinion", "mass_kg": spread(rng, 20, 150), "pinion_diameter_mm": 70, "friction": 0}
        lift |= {"efficiency": 0.6, "incline_deg": -90}
        train = first(run, lift | {"motion": motion})
        parts = {"models": [train.model], "motor": {"model": train.motor}}
        both_ways = first(run, lift | {"motion": motion | {"out_and_back": True}}, **parts)
        assert (train.verdict, both_ways.verdict) == ("pass", "pass")


@pytest.mark.parametrize(
    ("load", "lowers"),
    [
        (SCREW, False),
        (SCREW | {"incline_deg": 90}, False),
        (SCREW | {"incline_deg": 90, "counterweight_kg": 300}, True),
        (SCREW | {"incline_deg": -90, "motion": STROKE | {"out_and_back": True}}, False),
        (
            SCREW | {"incline_deg": -90, "motion": None, "moves": [STROKE, STROKE | {"reverse": True, "mass_kg": 9}]},
            False,
        ),
        (SCREW | {"constant_force_n": 500}, True),
        (
            {
                "type": "arm",
                "mass_kg": 5,
                "offset_mm": 200,
                "start_deg": 100,
                "motion": {"angle_deg": 90, "move_time_s": 1},
            },
            True,
        ),
        ({"type": "arm", "mass_kg": 5, "offset_mm": 200, "motion": {"angle_deg": 360, "move_time_s": 1}}, False),
    ],
)
def test_a_cycle_only_lowers_if_its_load_ends_lower_than_it_began(run, load, lowers):
    bare = as_segments(run, load) | {"holding_torque_nm": None, "way_up": None}
    assert [bool(resolve(each).load.way_up) for each in (load, bare)] == [lowers] * 2
    assert resolve(bare | {"way_up": []}).round_trip is None


@pytest.mark.parametrize(("start_deg", "angle_deg"), [(165, 30), (-10, 25), (20, 30), (40, 90), (250, 60), (700, 15)])
def test_a_cranks_inertia_is_the_largest_at_the_angles_that_it_reaches(start_deg, angle_deg):
    crank = {"type": "slider_crank", "mass_kg": 200, "crank_mm": 100, "rod_mm": 400, "start_deg": start_deg % 360}
    angles = np.linspace(radians(start_deg), radians(start_deg + angle_deg), 20001)
    place_m = 0.1 * np.cos(angles) + np.sqrt(0.4**2 - (0.1 * np.sin(angles)) ** 2)
    found = resolve(crank | {"motion": {"angle_deg": angle_deg, "move_time_s": 0.3, "out_and_back": True}})
    assert found.load.inertia_kgm2 == pytest.approx(200 * max(np.gradient(place_m, angles) ** 2), rel=1e-3)


def test_a_small_motor_passes_on_a_crank_that_stays_near_its_dead_centre(run):
    crank = {"type": "slider_crank", "mass_kg": 200, "crank_mm": 100, "rod_mm": 400, "start_deg": 165}
    crank["motion"] = {"angle_deg": 30, "move_time_s": 0.3, "dwell_s": 1, "out_and_back": True}
    assert statuses(first(run, crank, models=["P110-45"], motor={"model": "SGMXJ-01A"}))["inertia_ratio"] == "pass"


WHEELS = [
    {"type": "rack_pinion", "friction": 0.02, "pinion_diameter_mm": None},
    {"type": "hoist", "drum_diameter_mm": None, "carried_by": "gearhead"},
    {"type": "conveyor", "friction": 0.02, "diameter_mm": None, "carried_by": "gearhead"},
]


@pytest.mark.parametrize("load", WHEELS, ids=lambda load: load["type"])
def test_a_wheel_must_be_larger_than_the_shaft_that_it_sits_on(run, load):
    def status(diameter_mm, changes=None, **fields):
        sized = {name: diameter_mm if value is None else value for name, value in load.items()} | (changes or {})
        motor = {"model": "HK-ST1024W-1000RPM"}  # Its shaft is 24 mm.
        train = first(run, sized | {"mass_kg": 10, "motion": STROKE}, drive="direct", motor=motor, **fields)
        return statuses(train).get("wheel_fit")

    assert [status(each) for each in (20, 24, 26, 40)] == ["fail", "fail", "unknown", "pass"]
    assert [status(20, driven_shaft_mm=each) for each in (14, 22)] == ["pass", "fail"]
    assert status(20, {"carried_by": "own_bearings"}) == "unknown"
    assert status(20, {"stages": [{"ratio": 2}]}) is None


def test_the_bill_has_the_parts_of_every_drive(run):
    gantry = {"type": "rack_pinion", "pinion_diameter_mm": 60, "friction": 0.02, "motion": STROKE}
    one, two = first(run, gantry | {"mass_kg": 150}), first(run, gantry | {"mass_kg": 300, "drives": 2})
    assert [(item.model, item.quantity) for item in two.bill_of_materials] == [
        (item.model, 2) for item in one.bill_of_materials
    ]
    assert two.utilization == pytest.approx(one.utilization)
    assert two.values["mass_kg"] == pytest.approx(2 * one.values["mass_kg"])


@pytest.mark.parametrize(
    "load",
    [
        HOIST,
        HOIST | {"stages": [{"ratio": 3}]},
        {"type": "rack_pinion", "mass_kg": 60, "pinion_diameter_mm": 60, "friction": 0, "external_force_n": 30},
        {"type": "conveyor", "mass_kg": 60, "diameter_mm": 80, "friction": 0},
    ],
    ids=["hoist", "staged hoist", "rack", "belt"],
)
def test_what_a_lifts_builder_must_provide_is_one_caution_that_starts_with_its_safety_device(load):
    upright = {} if load["type"] == "hoist" else {"incline_deg": 90}
    lift = resolve(load | upright | {"motion": STROKE | {"dwell_s": 2, "out_and_back": True}})
    (caution,) = machine_element(lift, AT_REST).judged.cautions
    assert (caution.rank, "safety device" in caution.text) == (Rank.SAFETY, True)
    assert ("Bearings of the machine's own" in caution.text) == (load["type"] != "rack_pinion")


def test_a_slack_rope_is_not_lost_with_the_segments(run, gearhead):
    snatch = HOIST | {"mass_kg": 5, "motion": STROKE | {"accel_time_s": 0.015, "dwell_s": 9, "out_and_back": True}}
    for load in (snatch, as_segments(run, snatch), as_segments(run, snatch) | {"stages": [{"ratio": 1}]}):
        assert statuses(gearhead("P120-21", load))["peak_torque"] == "unknown"


def test_a_lift_that_a_force_helps_upward_is_not_taken_for_a_descent(run):
    helped = SCREW | {"incline_deg": 90, "external_force_n": -4000}
    assert resolve(helped).round_trip is resolve(as_segments(run, helped)).round_trip is None


@pytest.mark.parametrize("angle_deg", [180, 360])
def test_a_crank_that_starts_hard_at_its_dead_centre_keeps_its_verdict_as_segments(run, angle_deg):
    """Its ramps are steep where the slider hardly moves, so its torques are far below its largest inertia × α."""
    crank = {"type": "slider_crank", "mass_kg": 50, "crank_mm": 80, "rod_mm": 300}
    crank["motion"] = {"angle_deg": angle_deg, "move_time_s": 0.5, "accel_time_s": 0.02, "dwell_s": 2}
    train, sent_on = first(run, crank), as_segments(run, crank)
    parts = {"models": [train.model], "motor": {"model": train.motor}}
    assert first(run, sent_on, **parts).verdict == train.verdict == "pass"
    assert first(run, sent_on | {"inertia_varies": False}, **parts).verdict == "unverified"


def test_a_press_that_is_written_as_segments_can_say_that_nothing_falls(run):
    press = segments(segment(0.3, 0, 2), segment(0.5, 0, 0.01, 600), segment(0.5, 600, -0.01, 0), segment(5, 0, 0))
    fields = {"drive": "direct", "motor": {"model": "SGMXJ-04A"}}
    for holding_nm, braked in ((0, False), (None, True)):
        train = first(run, press | {"inertia_kgm2": 3e-5, "holding_torque_nm": holding_nm}, **fields)
        assert any("brake" in text for text in train.cautions or ()) == braked
        assert braked or train.verdict != "fail"


@pytest.mark.parametrize("fields", [{}, {"driven_shaft_mm": 15}])
def test_an_ordinary_lift_on_a_screw_has_four_cautions_at_most(run, fields):
    lift = SCREW | {"mass_kg": 80, "incline_deg": 90, "motion": STROKE | {"dwell_s": 2, "out_and_back": True}}
    train = first(run, lift, drive="direct", **fields)
    assert (train.verdict, "safety device" in train.cautions[0]) == ("pass", True)
    assert len(train.cautions) <= 4, train.cautions
