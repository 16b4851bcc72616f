"""`motor_overload` and `motor_temperature`. Expected figures are from τ·dθ/dt = x² − θ and the makers' points."""

import random
from itertools import pairwise
from math import log

import pytest

from tests.loads import checks, segment, segments

MOTOR = {"rated_speed_rpm": 3000, "max_speed_rpm": 6000, "rated_torque_nm": 1.27, "peak_torque_nm": 4.46}
MOTOR["rotor_inertia_kgm2"] = 4e-5
CURVE = [{"speed_rpm": rpm, "torque_nm": nm} for rpm, nm in ((0, 1.27), (3000, 1.27), (6000, 0.6))]
RANK = {"pass": 0, "unverified": 1, "fail": 2}


@pytest.fixture(scope="module")
def direct(run):
    def judge(load, motor, **fields):
        return run("axis-sizing", {"load": load, "motor": motor, "drive": "direct"} | fields).candidates[0]

    return judge


def overload(train):
    return checks(train)["motor_overload"]


@pytest.mark.parametrize(
    ("motor", "rated_nm", "time_constant_s"),
    [
        ({"model": "SGMXJ-04A"}, 1.27, 35),
        (MOTOR, 1.27, 9),
        (MOTOR | {"rated_torque_nm": 3, "peak_torque_nm": 9}, 3, 8),
    ],
)
@pytest.mark.parametrize("multiple", [1.5, 3])
def test_an_overload_passes_for_as_long_as_the_model_allows(direct, motor, rated_nm, time_constant_s, multiple):
    allowed_s = -time_constant_s * log(1 - 1 / multiple**2)
    for share, verdict in ((0.98, "pass"), (1.02, "unverified")):
        load = segments(segment(share * allowed_s, 1000, multiple * rated_nm), segment(1000, 1000, 0))
        assert direct(load, motor).verdict == verdict


def test_yaskawas_point_is_met(direct):
    """Σ-7 gives 350 % of its rated torque for at least 3 s."""
    load = segments(segment(2.97, 1000, 3.5 * 1.27), segment(1000, 1000, 0))
    assert overload(direct(load, {"model": "SGMXJ-04A"})).utilization == pytest.approx(1, abs=0.005)


@pytest.mark.parametrize("speed_rpm", [0, 0.01, 29])
@pytest.mark.parametrize("motor", [{"model": "SGMXJ-04A"}, MOTOR, MOTOR | {"rated_curve": CURVE}])
def test_a_crawl_is_a_standstill(direct, motor, speed_rpm):
    found = [direct(segments(segment(600, speed_rpm, share * 1.27)), motor).verdict for share in (0.69, 0.71)]
    assert found == ["pass", "unverified"]


def test_the_rating_comes_back_without_a_step_above_a_crawl(direct):
    used = [overload(direct(segments(segment(1, rpm, 0.635)), MOTOR)).utilization for rpm in range(28, 64, 2)]
    assert (used[0], used[-1]) == (pytest.approx(0.5 / 0.7), pytest.approx(0.5))
    assert all(0 <= slower - faster < 0.02 for slower, faster in pairwise(used))


@pytest.mark.parametrize("name", ["axis-sizing", "gearhead-sizing"])
@pytest.mark.parametrize("motor", [{"model": "SGMXJ-04A"}, MOTOR | {"flange_code": "2R"}])
def test_a_lift_holds_no_more_than_seventy_percent_even_with_no_dwell(run, name, motor):
    for share, status in ((0.6, "pass"), (0.71, "unknown")):
        motion = {"speed_rpm": 100, "accel_time_s": 0.5, "run_time_s": 1, "dwell_s": 0, "out_and_back": True}
        load = {"type": "hoist", "mass_kg": share * 1.27 * 15 / 0.49, "drum_diameter_mm": 100, "motion": motion}
        check = overload(run(name, {"load": load, "models": ["P120-15"], "motor": motor}).candidates[0])
        assert (check.status, "at rest" in (check.note or "")) == (status, status == "unknown")


@pytest.mark.parametrize("between", [{"speed_rpm": 60, "accel_time_s": 0.5, "run_time_s": 30}, None])
@pytest.mark.parametrize(("figures", "verdict"), [({"rated_curve": CURVE}, "fail"), ({}, "unverified")])
def test_a_loaded_crawl_hides_no_heat_of_fast_running(direct, between, figures, verdict):
    """At 6000 r/min the load is twice the continuous torque, for 25 s of each minute."""
    fast = {"speed_rpm": 6000, "accel_time_s": 0.5, "run_time_s": 25}
    moves = [fast, between] if between else [fast | {"dwell_s": 31}]
    load = {"type": "inertia", "inertia_kgm2": 1e-4, "torque_nm": 1.2, "moves": moves}
    assert direct(load, {"model": "SGMXJ-04A"} | figures).verdict == verdict


def test_the_rms_torque_counts_each_torque_against_the_curve_at_its_own_speed(direct):
    load = segments(segment(3, 3000, 0.5, 6000), segment(3, 6000, 0.5, 3000))
    check = checks(direct(load, MOTOR | {"rated_curve": CURVE, "rotor_inertia_kgm2": 1e-9}))["motor_rms_torque"]
    assert check.limit == pytest.approx((1.27 * 0.6) ** 0.5, rel=1e-4)


def press(force_n, time_s, dwell_s):
    moves = [
        {"distance_mm": 50, "move_time_s": 1},
        {"distance_mm": 0.01, "move_time_s": time_s, "accel_time_s": 0.1, "external_force_n": force_n},
        {"distance_mm": 50.01, "move_time_s": 1, "reverse": True, "dwell_s": dwell_s},
    ]
    screw = {"lead_mm": 5, "friction": 0, "efficiency": 0.9, "screw_diameter_mm": 20, "screw_length_mm": 200}
    return {"type": "ball_screw", "mass_kg": 10, "moves": moves} | screw


@pytest.mark.parametrize(
    ("force_n", "time_s", "dwell_s", "status"),
    [(3400, 9, 48, "unknown"), (1400, 100, 200, "unknown"), (3400, 1, 48, "pass"), (950, 100, 2, "pass")],
)
def test_a_press_that_stalls_the_motor(direct, force_n, time_s, dwell_s, status):
    """1000 N take 0.88 N·m, which is 70 % of the rated torque."""
    assert overload(direct(press(force_n, time_s, dwell_s), {"model": "SGMXJ-04A"})).status == status


def test_a_turning_arm_heats_as_its_sine_does(direct):
    """The weight's torque is a sine with a peak of 1.47 N·m, and a minute's run settles at its RMS."""
    motion = {"speed_rpm": 120, "accel_time_s": 5, "run_time_s": 60, "dwell_s": 0}
    load = {"type": "arm", "mass_kg": 3, "offset_mm": 50, "motion": motion}
    motor = MOTOR | {"rated_torque_nm": 3, "peak_torque_nm": 9}
    values = direct(load, motor).values
    assert values["motor_overload_torque_nm"] == pytest.approx(1.47 / 0.7)  # It may have to hold the arm level.
    balanced = {"type": "slider_crank", "mass_kg": 20, "crank_mm": 50, "rod_mm": 300, "motion": motion}
    values = direct(balanced, motor).values
    assert 1 < values["motor_overload_torque_nm"] / values["motor_rms_torque_nm"] < 1.1


def random_cycle(rng):
    speeds = [rng.choice([0, 0, 0.5, 25, 45, 800, 3500, 5500]) for _ in range(rng.randint(1, 3))]
    found, before = [], 0
    for speed_rpm in [*speeds, 0]:
        torque_nm = rng.uniform(0, 1.6)
        found.append(segment(rng.choice([0.3, 4]), before, torque_nm, speed_rpm))
        found.append(segment(rng.choice([0.5, 5, 40]), speed_rpm, torque_nm * rng.random()))
        before = speed_rpm
    return found


@pytest.mark.parametrize("motor", [{"model": "SGMXJ-04A"}, {"model": "1FK2203-4AG"}, MOTOR | {"rated_curve": CURVE}])
def test_more_load_or_more_heat_never_improves_a_verdict(direct, motor):
    rng, seen = random.Random(7), set()
    for _ in range(80):
        cycle, ambient_c = random_cycle(rng), rng.choice([20, 40, 44])

        def rank(cycle, ambient_c=ambient_c, **fields):
            return RANK[direct(segments(*cycle), motor, ambient_c=ambient_c, **fields).verdict]

        seen.add(base := rank(cycle))
        place = rng.randrange(1, len(cycle), 2)
        harder = [*cycle[:place], cycle[place] | {"torque_nm": cycle[place]["torque_nm"] + 0.3}, *cycle[place + 1 :]]
        assert rank(harder) >= base, cycle
        assert rank(cycle, safety_factor=1.15) >= base, cycle
        assert rank(cycle, ambient_c + rng.choice([3, 12, 30])) >= base, cycle
        rest, crawl = segment(30, 0, 0), segment(15, 0, 0.8, 5)
        assert rank([*cycle, crawl, segment(15, 5, 0.8, 0)]) >= rank([*cycle, rest]), cycle
        assert rank(cycle * 5) == base, cycle
    assert seen >= {0, 1}


LIGHT = {"type": "inertia", "inertia_kgm2": 1e-4, "motion": {"speed_rpm": 1000, "accel_time_s": 0.2, "run_time_s": 1}}


@pytest.mark.parametrize(
    ("motor", "ambient_c", "verdict"),
    [
        ({"model": "SGMXJ-04A"}, 0, "pass"),
        ({"model": "SGMXJ-04A"}, -1, "fail"),
        ({"model": "SGMXJ-04A"}, 50, "unverified"),
        ({"model": "SGMXJ-04A", "rated_torque_nm": 1}, 50, "pass"),
        ({"model": "SGMXJ-04A", "rated_torque_nm": 1}, 61, "fail"),
        ({"model": "HG-KN43"}, 41, "fail"),
        ({"model": "HG-KR43"}, -10, "unverified"),
        ({"model": "HG-KR43", "min_ambient_c": -10}, -10, "pass"),
        (MOTOR, -40, "unverified"),
        (MOTOR | {"min_ambient_c": -20}, -40, "fail"),
        (MOTOR, 50, "pass"),
        (MOTOR, 80, "unverified"),
        (MOTOR | {"max_ambient_c": 80}, 80, "pass"),
    ],
)
def test_a_stated_ambient_is_judged_on_the_motor(direct, motor, ambient_c, verdict):
    assert direct(LIGHT, motor, ambient_c=ambient_c).verdict == verdict


def test_no_train_passes_in_a_frost(run):
    trains = run("axis-sizing", {"load": LIGHT, "drive": "any", "ambient_c": -40}).candidates
    assert {train.verdict for train in trains} == {"unverified"}
    assert "/motor/min_ambient_c" in {need.pointer for need in trains[0].needs}


@pytest.mark.parametrize(("ambient_c", "factor"), [(40, 1), (45, 0.95), (50, 0.89), (55, 0.84)])
def test_a_siemens_motor_is_derated_by_its_makers_factors(direct, catalog, ambient_c, factor):
    """SIMOTICS S-1FK2 operating instructions, 2.2. The rated torque is secondary, and counts 10 % less."""
    allowed_nm = catalog.motors["1FK2104-5AF"].rated_torque_nm * 0.9 * factor
    for share, verdict in ((0.99, "pass"), (1.002, "unverified")):
        load = segments(segment(1, 1000, share * allowed_nm))
        assert direct(load, {"model": "1FK2104-5AF"}, ambient_c=ambient_c).verdict == verdict


def test_a_motor_given_by_its_figures_keeps_a_margin_in_the_heat_unless_they_hold_there(direct):
    load = segments(segment(1, 1000, 1.2))
    assert direct(load, MOTOR, ambient_c=50).verdict == "unverified"
    assert direct(load, MOTOR | {"max_ambient_c": 50}, ambient_c=50).verdict == "pass"


@pytest.mark.parametrize("with_crawl", [False, True])
def test_a_crawl_does_not_lower_the_mean_speed(direct, with_crawl):
    """SGMXA-25A may run at 5000 r/min without a pause, and briefly at 6000."""
    moves = [{"speed_rpm": 5900, "accel_time_s": 0.5, "run_time_s": 20}]
    moves += [{"speed_rpm": 5, "accel_time_s": 0.5, "run_time_s": 30}] * with_crawl
    train = direct({"type": "inertia", "inertia_kgm2": 1e-4, "moves": moves}, {"model": "SGMXA-25A"})
    assert checks(train)["motor_speed"].status == "unknown"


@pytest.mark.parametrize("figures", [{}, {"rated_curve": CURVE}])
@pytest.mark.parametrize("speed_rpm", [3200, 4444, 6000])
def test_above_the_rated_speed_a_torque_counts_against_the_torque_that_is_left(direct, figures, speed_rpm):
    left_nm = 1.27 - 0.67 * (speed_rpm - 3000) / 3000 if figures else 1.27 * 3000 / speed_rpm
    used = overload(direct(segments(segment(1, speed_rpm, 0.5)), MOTOR | figures)).utilization
    assert 1 - 1e-9 < used / (0.5 / left_nm) < 1.01
