"""A gearhead that a request gives by its ratings. The ratings are made up, save where a test names their source."""

import random

import pytest

from axisfit.errors import InputError
from tests.loads import checks, intermittent, segment, segments, trapezoid
from tests.methods.test_needs import some, spread, with_figures
from tests.working import assert_working_holds

GEARS = {
    "ratio": 50,
    "rated_torque_nm": 40,
    "peak_torque_nm": 80,
    "max_input_speed_rpm": 6000,
    "max_mean_input_speed_rpm": 3500,
    "rated_life_h": 10000,
    "rated_input_speed_rpm": 2000,
    "efficiency": 0.85,
    "inertia_kgm2": 2e-5,
}
BEARINGS = {"radial_load_n": 2000, "axial_load_n": 3000, "moment_nm": 150}
MOVE = trapezoid(50, 45, 15, -20)
MOTOR = {"model": "SGM7J-04A"}


@pytest.fixture(scope="module")
def judged(run):
    def judge(load=MOVE, gearhead=GEARS, **fields):
        [candidate] = run("gearhead-sizing", {"load": load, "gearhead": gearhead} | fields).candidates
        return candidate

    return judge


def without(*names):
    return {name: value for name, value in GEARS.items() if name not in names}


def test_a_strain_wave_maker_s_printed_mean_torque(judged):
    """Honpine, "How to select a harmonic reduction gear": 89 N·m, against the 140 N·m that its FSG-25 allows."""
    load = segments(segment(0.2, 10, 150), segment(3, 20, 82), segment(0.3, 10, 130), segment(0.2, 0, 0))
    check = checks(judged(load, {"ratio": 100, "max_mean_torque_nm": 140}))["mean_torque"]
    assert (round(check.demand), check.limit, check.status) == (89, 140, "pass")


@pytest.mark.parametrize("exponent", [3, 10 / 3])
def test_the_life_follows_the_speed_and_a_power_of_the_torque(judged, exponent):
    found = judged(intermittent(20, 20), GEARS | {"life_exponent": exponent}, required_life_h=20000, explain=True)
    assert checks(found)["gear_life"].limit == pytest.approx(10000 * 2 * 2**exponent)
    assert (found.series, found.verdict, found.order_code) == ("custom", "pass", None)
    assert "bearing_life" in found.not_checked
    assert_working_holds(found.working)


def test_a_short_life_that_no_one_asked_about_earns_a_caution(judged):
    found = judged(intermittent(60, 40), GEARS | {"rated_life_h": 3000})
    assert "only 2,000 h" in found.cautions[0]
    assert "gear_life" in found.not_checked


def test_with_a_ratio_alone_nothing_passes(judged):
    fields = {"emergency_torque_nm": 100, "max_backlash_arcmin": 3, "ambient_c": 20, "output": "flange"}
    found = judged(gearhead={"ratio": 50}, required_life_h=1000, shaft_load={"radial_n": 10, "axial_n": 10}, **fields)
    assert {check.status for check in found.checks} == {"unknown"}
    assert "/gearhead/backlash_arcmin" in {need.pointer for need in found.needs}


@pytest.mark.parametrize(
    ("start_nm", "rest_s", "more", "status"),
    [
        (60, 1.6, {}, "pass"),
        (60, 1.5, {}, "unknown"),
        (40, 0.1, {}, "pass"),
        (60, 0.1, {"max_cycles_per_hour": 2000}, "pass"),
        (90, 0.1, {}, "fail"),
    ],
)
def test_a_peak_above_the_rated_torque_holds_for_1000_cycles_an_hour(judged, start_nm, rest_s, more, status):
    assert checks(judged(trapezoid(30, start_nm, 5, -5, rest_s=rest_s), GEARS | more))["peak_torque"].status == status


def test_blows_count_as_cycles_though_the_shaft_never_stops(judged):
    found = judged(segments(segment(0.05, 30, 70), segment(0.95, 30, 5)))
    assert found.values["cycles_per_hour"] == pytest.approx(3600)
    assert checks(found)["peak_torque"].status == "unknown"


@pytest.mark.parametrize("rest_s", [1, 40])
def test_a_cycle_recorded_many_times_gets_the_verdict_of_one(judged, rest_s):
    once = trapezoid(60, 70, 35, -60, run_s=1.5, rest_s=rest_s)
    one, many = (judged(segments(*once["segments"] * count), required_life_h=5000) for count in (1, 1500))
    assert [check.status for check in many.checks] == [check.status for check in one.checks]
    for name in ("mean_torque_nm", "cycles_per_hour", "gear_life_h"):
        assert many.values[name] == pytest.approx(one.values[name])


@pytest.mark.parametrize(
    ("hard", "easy", "id"),
    [
        ([segment(900, 5, 70)], segment(900, 60, 5), "mean_torque"),
        ([segment(900, 100, 5)], segment(9000, 1, 5), "mean_input_speed"),
        (trapezoid(30, 60, 5, -5, rest_s=0.5)["segments"] * 1500, segment(36000, 0, 0), "peak_torque"),
    ],
)
def test_an_easy_stretch_hides_no_hard_one(judged, hard, easy, id):
    check = checks(judged(segments(*hard, easy)))[id]
    assert check.demand < check.limit
    assert check.status == "unknown"


def test_a_pinion_s_force_has_the_highest_connection_factor(judged, run):
    motion = {"speed_mm_s": 100, "distance_mm": 200, "accel_time_s": 0.5, "dwell_s": 3}
    rack = {"type": "rack_pinion", "mass_kg": 100, "pinion_diameter_mm": 50, "friction": 0.1, "motion": motion}
    request = {"load": rack, "gearhead": GEARS | BEARINGS}
    result = run("gearhead-sizing", request)
    force_n = next(each.value for each in result.assumptions if each.pointer == "/shaft_load/radial_n")
    assert force_n == pytest.approx(100 * (0.1 * 9.8 + 0.2))
    assert checks(result.candidates[0])["radial_load"].demand == pytest.approx(1.25 * force_n)
    assert judged(rack).verdict == "unverified"
    assert judged(rack, GEARS | {"radial_load_n": 100}).limiting_check == "radial_load"


def test_the_moment_and_the_bearings_life(judged):
    ratings = GEARS | BEARINGS | {"bearing_offset_mm": 25, "bearing_life_h": 20000, "bearing_speed_rpm": 100}
    forces = {"radial_n": 500, "radial_distance_mm": 75, "connection": "v_belt"}
    found = judged(intermittent(50, 10), ratings, shaft_load=forces, required_life_h=20000, explain=True)
    assert checks(found)["moment"].demand == pytest.approx(1.5 * 500 * 0.1)
    assert checks(found)["bearing_life"].limit == pytest.approx(20000 * 2 * 2**3)
    assert (found.verdict, found.not_checked) == ("pass", ["axial_load"])
    assert_working_holds(found.working)


def test_two_forces_that_each_hold_may_not_hold_together(judged):
    found = judged(gearhead=GEARS | BEARINGS, shaft_load={"radial_n": 1500, "axial_n": 1500})
    assert (checks(found)["radial_load"].status, found.verdict) == ("unknown", "unverified")


def test_a_flange_needs_the_distance_of_its_force(judged):
    found = judged(gearhead=GEARS | BEARINGS | {"output": "flange"}, shaft_load={"radial_n": 1500})
    assert [(need.pointer, need.max) for need in found.needs] == [("/shaft_load/radial_distance_mm", 100)]


def test_any_motor_may_be_paired_and_its_fit_is_left_open(judged, run):
    found = judged(motor=MOTOR)
    assert (found.verdict, found.values["motor_torque_limit_nm"]) == ("pass", 80 / (50 * GEARS["efficiency"]))
    assert "motor_fit" in found.not_checked
    assert any("No flange is known" in text for text in found.cautions)
    trains = run(
        "axis-sizing", {"load": MOVE, "gearhead": GEARS | {"model": "G50"}, "drive": "any", "limit": 30}
    ).candidates
    assert {(train.model, train.series, train.verdict) for train in trains} == {("G50", "custom", "pass")}
    assert len({train.bill_of_materials[0].maker for train in trains}) > 1


@pytest.mark.parametrize("field", ["efficiency", "inertia_kgm2"])
def test_a_motor_s_pass_needs_the_losses_and_the_inertia(judged, run, field):
    assert judged(gearhead=without(field)).verdict == "pass"
    [train] = run("axis-sizing", {"load": MOVE, "gearhead": without(field), "motor": MOTOR}).candidates
    assert (train.verdict, [need.pointer for need in train.needs]) == ("unverified", [f"/gearhead/{field}"])


@pytest.mark.parametrize(
    ("calculation", "fields", "pointer"),
    [
        ("gearhead-sizing", {"models": ["P120-15"]}, "/gearhead"),
        ("axis-sizing", {"series": "sumitomo-da"}, "/gearhead"),
        ("axis-sizing", {"drive": "direct"}, "/gearhead"),
        ("gearhead-sizing", {"gearhead": GEARS | {"peak_torque_nm": 39}}, "/gearhead/rated_torque_nm"),
        ("gearhead-sizing", {"gearhead": GEARS | {"emergency_torque_nm": 79}}, "/gearhead/peak_torque_nm"),
        ("axis-sizing", {"gearhead": GEARS | {"max_input_speed_rpm": 3000}}, "/gearhead/max_mean_input_speed_rpm"),
    ],
)
def test_contradictions_are_refused(run, calculation, fields, pointer):
    with pytest.raises(InputError) as caught:
        run(calculation, {"load": MOVE, "gearhead": GEARS} | fields)
    assert caught.value.fault.pointer == pointer


def drawn_request(rng):
    ratings = GEARS | BEARINGS | {"emergency_torque_nm": 200, "backlash_arcmin": 2}
    ratings |= {"bearing_life_h": 20000, "bearing_speed_rpm": 100}
    forces = {"radial_n": spread(rng, 100, 1500), "radial_distance_mm": 40, "axial_n": spread(rng, 100, 1500)}
    wishes = {
        "required_life_h": spread(rng, 5000, 1e5),
        "emergency_torque_nm": spread(rng, 50, 200),
        "max_backlash_arcmin": 3,
        "shock_factor": 1.2,
        "shaft_load": some(rng, forces, 0.7),
        "motor": MOTOR,
    }
    load = trapezoid(spread(rng, 20, 60), spread(rng, 20, 60), spread(rng, 5, 25), -20, rest_s=spread(rng, 0.5, 8))
    return {"load": load, "gearhead": some(rng, ratings, 0.88) | {"ratio": 50}} | some(rng, wishes, 0.5)


def test_figures_inside_the_ranges_pass_and_one_just_outside_does_not(run):
    def verdict(request, figures):
        try:
            return run("gearhead-sizing", with_figures(request, figures)).candidates[0].verdict
        except InputError:
            return "refused"

    seen = set()
    for seed in range(1000):
        rng = random.Random(seed)
        request = drawn_request(rng)
        needs = run("gearhead-sizing", request).candidates[0].needs
        if not needs or not all(need.min or need.max for need in needs):
            continue
        tightest = {need.pointer: need.min or need.max for need in needs}
        assert verdict(request, tightest) == "pass", (seed, needs)
        for need in needs:
            seen.add(need.pointer)
            assert (
                verdict(request, tightest | {need.pointer: tightest[need.pointer] * (0.99 if need.min else 1.01)})
                != "pass"
            ), (seed, need, needs)
        if len(needs) == 1:
            [need] = needs
            inside = spread(rng, need.min or need.max / 2, need.max or min(need.min * 2, 1 if need.min < 1 else 1e9))
            assert verdict(request, {need.pointer: inside}) == "pass", (seed, need, inside)
    assert len(seen) >= 15
