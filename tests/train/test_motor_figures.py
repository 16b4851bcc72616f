"""The maker's inertia ratio, curves, brakes, regeneration, and figures that are doubtful or second-hand."""

from math import pi

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.loads import checks, cycles, segment, segments, trapezoid

MOTOR = {"rated_speed_rpm": 3000, "max_speed_rpm": 6000, "rated_torque_nm": 1.3, "peak_torque_nm": 4.5}
MOTOR["rotor_inertia_kgm2"] = 4e-5


@pytest.fixture(scope="module")
def direct(run):
    def judge(load, motor, **fields):
        return run("axis-sizing", {"load": load, "motor": motor, "drive": "direct"} | fields).candidates[0]

    return judge


def curve(*points):
    return [{"speed_rpm": speed, "torque_nm": torque} for speed, torque in points]


def spinning(speed_rpm, inertia_kgm2):
    return trapezoid(speed_rpm, 0.01, 0.01, -0.01, ramp_s=20) | {"inertia_kgm2": inertia_kgm2}


@pytest.mark.parametrize(
    ("model", "rotor", "speed_rpm", "limit"),
    [("SGMXJ-01A", 6.69e-6, 3000, 35), ("SGMXJ-04A", 4.86e-5, 6000, 10), ("SGMXJ-04A", 4.86e-5, 6500, 5)],
)
def test_the_inertia_ratio_is_the_makers_at_the_cycles_speed(direct, model, rotor, speed_rpm, limit):
    """Yaskawa, Sigma-X rotary servomotor product manual."""
    for share, status in ((0.99, "pass"), (1.01, "fail")):
        check = checks(direct(spinning(speed_rpm, share * limit * rotor), {"model": model}))["inertia_ratio"]
        assert (check.limit, check.status) == (limit, status)


def test_ten_is_no_pass_where_a_sister_motor_allows_less(direct, catalog):
    motor = next(m for m in catalog.motors.values() if m.sister_inertia_ratio == 5 and m.max_inertia_ratio is None)
    found = [direct(spinning(1000, ratio * motor.rotor_inertia_kgm2), {"model": motor.model}) for ratio in (4.9, 7, 11)]
    assert [checks(each)["inertia_ratio"].status for each in found] == ["pass", "unknown", "fail"]
    assert motor.sister_model in checks(found[1])["inertia_ratio"].note
    assert checks(found[0])["inertia_ratio"].utilization == pytest.approx(4.9 / 5)


@pytest.mark.parametrize(("share", "status"), [(0.89, "pass"), (0.91, "unknown"), (1.01, "fail")])
def test_a_secondary_figure_must_hold_ten_percent_worse(direct, catalog, share, status):
    motor = next(m for m in catalog.motors.values() if "rated_torque_nm" in m.secondary and m.rotor_inertia_kgm2)
    found = direct(segments(segment(1, 100, share * motor.rated_torque_nm)), {"model": motor.model})
    assert checks(found)["motor_rms_torque"].status == status
    assert any(each.grade == "secondary" and "rated_torque_nm" in each.figures for each in found.motor_sources)


@pytest.mark.parametrize(("torque_nm", "status"), [(2.9, "pass"), (3.1, "fail")])
def test_every_point_of_the_cycle_is_within_the_peak_curve(direct, torque_nm, status):
    """The curve gives 3 N·m at 4500 r/min, and the cycle's highest torque, at rest, is well within it."""
    load = segments(segment(0.1, 0, 4), segment(5, 0, 0, 4500), segment(0.1, 4500, torque_nm), segment(5, 4500, 0, 0))
    motor = MOTOR | {"peak_curve": curve((0, 4.5), (3000, 4.5), (6000, 1.5))}
    found = direct(load, motor, explain=True)
    check = checks(found)["motor_peak_torque"]
    assert (check.status, check.demand, check.limit) == (status, torque_nm, 3)
    assert found.values["motor_peak_torque_nm"] == 4
    assert (4500, torque_nm) in [(point.speed_rpm, point.torque_nm) for point in found.motor_chart.path]


def test_a_dip_in_the_curve_that_a_ramp_passes_counts(direct):
    motor = MOTOR | {"peak_curve": curve((0, 4), (500, 4), (600, 0.5), (700, 4), (6000, 4))}
    assert checks(direct(trapezoid(2000, 1, 1, 0), motor))["motor_peak_torque"].status == "fail"


def test_a_curve_says_nothing_beyond_its_end(direct):
    motor = MOTOR | {"peak_curve": curve((0, 4), (2000, 4))}
    assert checks(direct(trapezoid(2500, 1, 1, 0), motor))["motor_peak_torque"].status == "unknown"


@pytest.mark.parametrize(("torque_nm", "status"), [(0.99, "pass"), (1.01, "fail")])
def test_the_rms_torque_is_within_the_rated_curve_at_its_speed(direct, torque_nm, status):
    motor = MOTOR | {"rated_curve": curve((0, 1.5), (6000, 0.5))}
    assert checks(direct(segments(segment(1, 3000, torque_nm)), motor))["motor_rms_torque"].status == status


@pytest.mark.parametrize(
    ("figures", "verdict"),
    [
        ({}, "unverified"),
        ({"kind": "stepper"}, "unverified"),
        ({"kind": "stepper", "peak_curve": curve((0, 0.5), (3000, 0.1))}, "pass"),
        ({"kind": "stepper", "peak_curve": curve((0, 0.5), (1000, 0.05), (3000, 0.01))}, "fail"),
    ],
)
def test_a_stepper_passes_only_against_its_curve(direct, figures, verdict):
    stepper = {"rated_torque_nm": 0.5, "peak_torque_nm": 0.5, "rotor_inertia_kgm2": 8e-6, "max_speed_rpm": 3000}
    assert direct(trapezoid(1200, 0.1, 0.1, 0), stepper | figures).verdict == verdict


@pytest.mark.parametrize(
    "figures", [{"rated_power_w": 400, "rated_torque_nm": 11.2, "peak_torque_nm": 33.6}, {"peak_torque_nm": 39.8}]
)
def test_a_torque_in_other_units_earns_no_pass(direct, figures):
    found = direct(trapezoid(1000, 2, 2, 0, rest_s=9), MOTOR | figures)
    assert found.verdict == "unverified"
    assert any("units" in each for each in found.cautions)


def lift(mass_kg, **motion):
    motion = {"speed_rpm": 60, "accel_time_s": 0.5, "run_time_s": 4, "dwell_s": 20, "out_and_back": True} | motion
    return {"type": "hoist", "mass_kg": mass_kg, "drum_diameter_mm": 150, "motion": motion}


def test_a_train_that_holds_a_load_has_a_brake(run):
    """SGMXJ-08A: a rotor of 1.59, or 1.76 × 10⁻⁴ kg·m² with its brake, which holds 2.39 N·m."""
    request = {"load": lift(55), "models": ["P120-21"], "motor": {"model": "SGMXJ-08A"}}
    [train], [alone] = (run(name, request).candidates for name in ("axis-sizing", "gearhead-sizing"))
    brake = checks(train)["holding_brake"]
    assert (brake.demand, brake.limit) == (pytest.approx(55 * 9.8 * 0.075 / 21), 2.39)
    assert "with brake" in train.bill_of_materials[0].note
    added_nm = train.values["motor_peak_torque_nm"] - alone.values["motor_peak_torque_nm"]
    assert added_nm == pytest.approx((1.76e-4 - 1.59e-4) * 21 * 2 * pi / 0.5)
    assert "holding_brake" in alone.not_checked
    assert "brake" in alone.cautions[0] + alone.cautions[1]


@pytest.mark.parametrize(("brake_nm", "status"), [(1.01, "pass"), (0.99, "fail")])
def test_a_brake_gets_no_help_from_friction_and_needs_no_dwell(run, brake_nm, status):
    load = {"type": "ball_screw", "mass_kg": 2 * pi / 0.098, "lead_mm": 10, "friction": 0.5, "efficiency": 0.3}
    load |= {"incline_deg": 90, "motion": {"speed_rpm": 100, "accel_time_s": 1, "run_time_s": 1}}
    request = {"load": load, "drive": "direct", "motor": MOTOR | {"brake_torque_nm": brake_nm}}
    assert checks(run("axis-sizing", request).candidates[0])["holding_brake"].status == status


@given(cycles(), st.floats(1e-6, 1e-2))
def test_the_energy_regenerated_is_that_of_time_stepping(direct, load, rotor):
    energy_j = peak_w = 0.0
    for each in load["segments"]:
        start, end = (rpm * pi / 30 for rpm in (each["speed_rpm"], each.get("end_speed_rpm", each["speed_rpm"])))
        torque = each["torque_nm"] + rotor * (end - start) / each["duration_s"]
        powers = [max(0.0, -torque * (start + (end - start) * (step + 0.5) / 500)) for step in range(500)]
        energy_j, peak_w = energy_j + sum(powers) * each["duration_s"] / 500, max(peak_w, *powers)
    values = direct(load, MOTOR | {"rotor_inertia_kgm2": rotor}).values
    assert values["regen_energy_j"] == pytest.approx(energy_j, rel=0.01, abs=1e-9)
    assert values["regen_peak_power_w"] == pytest.approx(peak_w, rel=0.02, abs=1e-9)


@pytest.mark.parametrize(
    ("amplifier", "status"),
    [
        ({"capacitor_j": 1.4}, "pass"),
        ({"capacitor_j": 1.3, "resistor_w": 0}, "fail"),
        ({"capacitor_j": 1}, "unknown"),
        ({"capacitor_j": 1, "resistor_w": 0.19}, "pass"),
        ({"capacitor_j": 1, "resistor_w": 0.18}, "fail"),
    ],
)
@pytest.mark.parametrize("repeats", [1, 100])
def test_the_amplifier_takes_each_stop(direct, amplifier, status, repeats):
    """Delta prints 1.37 J for this rotor's stop from 3000 r/min. It comes every 2 s."""
    load = segments(*trapezoid(3000, 0, 0, 0, 0.25, 0.5, 1)["segments"] * repeats)
    found = direct(load, MOTOR | {"rotor_inertia_kgm2": 0.277e-4}, amplifier=amplifier)
    assert checks(found)["regeneration"].status == status


def test_a_long_rest_does_not_hide_a_long_descent(direct):
    """100 W for 200 s, and then an hour's rest."""
    down = [
        segment(1, 0, 0, -3000 / pi),
        segment(200, -3000 / pi, 1),
        segment(1, -3000 / pi, 0, 0),
        segment(3600, 0, 0),
    ]
    assert checks(direct(segments(*down), MOTOR, amplifier={"resistor_w": 20}))["regeneration"].status == "unknown"


@pytest.mark.parametrize("motor", [MOTOR, {"model": "SGM7J-04A"}])
def test_a_rated_curve_in_other_units_earns_no_pass(direct, motor):
    motor = motor | {"rated_curve": curve((0, 11.2), (3000, 11.2))}
    assert direct(segments(segment(1, 1000, 3)), motor).verdict == "unverified"


def test_segments_that_hold_a_load_back_need_a_brake(run):
    load = run("load-cycle", {"load": lift(60, dwell_s=0)}).load
    [train] = run("axis-sizing", {"load": load, "limit": 1}).candidates
    assert "with brake" in train.bill_of_materials[0].note


@pytest.mark.parametrize(("resistor_w", "status"), [(0, "unknown"), (500, "pass")])
def test_a_load_that_is_only_lifted_must_come_down_too(run, resistor_w, status):
    request = {"load": lift(55, out_and_back=False), "amplifier": {"capacitor_j": 50, "resistor_w": resistor_w}}
    [train] = run("axis-sizing", request | {"models": ["P120-21"], "motor": {"model": "SGM7J-08A"}}).candidates
    assert checks(train)["regeneration"].status == status


def test_a_motor_that_is_made_with_no_brake_is_not_ordered_with_one(direct):
    found = direct(lift(5), {"model": "SGMXA-70A"})
    assert "Order it with brake" not in found.bill_of_materials[0].note
    assert checks(found)["holding_brake"].status == "unknown"


@pytest.mark.parametrize("name", ["axis-sizing", "gearhead-sizing"])
def test_a_motor_that_is_named_without_a_brake_does_not_pass_on_a_hoist(run, name):
    def judged(motor):
        return run(name, {"load": lift(40), "models": ["P120-21"], "motor": motor}).candidates[0]

    assert judged({"model": "SGMXJ-08AUA6C"}).verdict == "pass"
    bare = judged({"model": "SGMXJ-08AUA61"})
    [need] = bare.needs
    assert (need.pointer, need.min) == ("/motor/brake_torque_nm", pytest.approx(40 * 9.8 * 0.075 / 21, rel=1e-3))
    assert judged({"model": "SGMXJ-08AUA61", "brake_torque_nm": need.min}).verdict == "pass"


def test_a_motor_given_by_its_figures_may_have_a_name(direct):
    train = direct(spinning(1000, 1e-4), MOTOR | {"name": "Acme 400"})
    assert (train.motor, train.bill_of_materials[0].model, train.verdict) == ("Acme 400", "Acme 400", "pass")


def test_a_force_on_a_shaft_of_unknown_size_asks_for_that_size(direct):
    load, motor = spinning(1000, 1e-4), MOTOR | {"radial_load_n": 300}
    force = {"radial_n": 50, "radial_distance_mm": 15}
    [need] = direct(load, motor, shaft_load=force).needs
    assert (need.pointer, need.min) == ("/motor/shaft_mm", 10)
    assert direct(load, motor | {"shaft_mm": need.min}, shaft_load=force).verdict == "pass"


def test_a_resistor_is_asked_for_with_the_heaviest_that_the_rotor_may_be(direct):
    """This motor's inertia is from a secondary source."""
    load, motor = trapezoid(1000, 1, -1, -2, ramp_s=1), {"model": "HK-ST1024W"}
    [need] = direct(load, motor, amplifier={"capacitor_j": 30}).needs
    assert need.pointer == "/amplifier/resistor_w"
    assert direct(load, motor, amplifier={"capacitor_j": 30, "resistor_w": need.min}).verdict == "pass"


def test_a_rotor_has_no_range_while_the_gearheads_inertia_is_open(run):
    motor = {name: value for name, value in MOTOR.items() if name != "rotor_inertia_kgm2"}
    request = {"load": spinning(100, 0.01), "motor": motor, "gearhead": {"ratio": 10, "efficiency": 0.9}}
    needs = {need.pointer: need for need in run("gearhead-sizing", request).candidates[0].needs}
    assert (needs["/motor/rotor_inertia_kgm2"].min, needs["/motor/rotor_inertia_kgm2"].max) == (None, None)
