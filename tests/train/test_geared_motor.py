"""A motor on a gearhead: its drag, the drive's torque limit, the wheel on its shaft, and the cautions of a lift."""

import pytest

from tests.loads import checks, segment, segments, trapezoid
from tests.machines import geared, machines

BELT = {"type": "conveyor", "mass_kg": 5, "diameter_mm": 60, "friction": 0.1}
STRAIN_WAVE = {
    "ratio": 100,
    "rated_torque_nm": 67,
    "peak_torque_nm": 157,
    "max_input_speed_rpm": 5600,
    "max_mean_input_speed_rpm": 3500,
    "efficiency": 0.7,
    "inertia_kgm2": 4e-5,
    "no_load_torque_nm": 0.1,
}


@pytest.fixture(scope="module")
def train(run):
    return lambda **request: run("axis-sizing", request | {"limit": 1}).candidates[0]


@pytest.mark.parametrize(
    ("motor", "ambient_c", "dwell_s", "verdict"),
    [
        ("SGMXA-A5A", 0, 15, "unverified"),
        ("SGMXA-A5A", None, 15, "unverified"),
        ("SGMXA-A5A", None, 3000, "unverified"),
        ("SGMXA-01A", None, 15, "pass"),
        ("SGMXA-01A", 5, 15, "unverified"),
    ],
)
def test_a_motor_that_mostly_turns_a_typical_drag_is_unknown(train, motor, ambient_c, dwell_s, verdict):
    """P110-81 drags 0.14 N·m, and the motors are rated 0.159 and 0.318 N·m. A long rest does not help a cold start."""
    load = BELT | {"motion": {"speed_mm_s": 60, "accel_time_s": 0.5, "run_time_s": 30, "dwell_s": dwell_s}}
    found = train(load=load, models=["P110-81"], motor={"model": motor}, ambient_c=ambient_c)
    assert (found.verdict, "no_load_torque" in checks(found)) == (verdict, verdict != "pass")


def test_no_first_pick_mostly_turns_its_gearhead(train, catalog):
    for request in machines(geared, 30, series="sumitomo-ib-p1"):
        found = train(**request)
        drag_nm, rated_nm = (
            catalog.gearheads[found.model].no_load_torque_nm,
            catalog.motors[found.motor].rated_torque_nm,
        )
        assert found.verdict != "pass" or drag_nm <= rated_nm / 2


@pytest.mark.parametrize(("torque_nm", "status"), [(1.5, "pass"), (3.5, "unknown")])
def test_a_pass_holds_with_twice_the_typical_drag(gearhead, torque_nm, status):
    """P110-15 drags 0.2 N·m. 3.5 N·m take 3.5 / (15 × 0.81) + 0.2 = 0.49 of 0.6 N·m, and 0.63 with twice the drag."""
    motor = {"model": "SGM7J-02A", "rated_torque_nm": 0.6}
    assert (
        checks(gearhead("P110-15", segments(segment(1, 50, torque_nm)), motor=motor))["motor_rms_torque"].status
        == status
    )


@pytest.mark.parametrize(("torque_nm", "status"), [(3, "pass"), (14, "unknown")])
def test_a_missing_no_load_torque_is_bounded(gearhead, torque_nm, status):
    """AE050-100's is at most 0.2 × (39.6 / 45)^(2/3) = 0.184 N·m. 14 N·m take 0.149 of 0.318 N·m, and 0.333 with it."""
    found = gearhead("AE050-100", segments(segment(1, 20, torque_nm)), motor={"model": "SGMXJ-01A"})
    assert checks(found)["motor_rms_torque"].status == status


def test_a_search_does_not_drift_to_a_gearhead_whose_drag_is_only_unknown(gearhead):
    """AE070's two-stage models may drag 0.2 × (108 / 45)^(2/3) = 0.36 N·m, and the motor is rated 0.159."""
    found = gearhead("AE070-100", trapezoid(10, 2, 1, -1, rest_s=60), motor={"model": "SGMXJ-A5A"})
    assert (found.verdict, checks(found)["no_load_torque"].status) == ("unverified", "unknown")


def test_the_torque_limit_counts_the_losses(train):
    """The output's peak is 103 of 157 N·m, and the motor gives 1.73 N·m for it."""
    motion = {"speed_rpm": 20, "accel_time_s": 0.27, "run_time_s": 2, "dwell_s": 3}
    load = {"type": "inertia", "inertia_kgm2": 12, "torque_nm": 10, "motion": motion}
    found = train(load=load, gearhead=STRAIN_WAVE, motor={"model": "SGMXJ-08A"})
    assert (found.verdict, found.values["motor_torque_limit_nm"]) == ("pass", pytest.approx(157 / (100 * 0.7)))


def test_losses_that_are_not_known_make_no_fail_by_the_limit(run):
    ratings = {name: figure for name, figure in STRAIN_WAVE.items() if name != "efficiency"}
    request = {
        "load": trapezoid(20, 156, 5, -5, ramp_s=0.1, run_s=3),
        "gearhead": ratings,
        "motor": {"model": "SGMXJ-08A"},
    }
    assert run("gearhead-sizing", request).candidates[0].verdict == "unverified"


@pytest.mark.parametrize(
    ("part", "diameter_mm", "status"),
    [
        ({"models": ["TQ070-1-10"]}, 22, "fail"),
        ({"models": ["TQ070-1-10"]}, 25, "unknown"),
        ({"models": ["TQ070-1-10"]}, 31, "pass"),
        ({"models": ["P130-15"]}, 30, "unknown"),
        ({"models": ["P130-15"]}, 60, "pass"),
        ({"models": ["LC155-1-10"]}, 40, "unknown"),
        ({"gearhead": STRAIN_WAVE | {"output_shaft_mm": 32}}, 30, "fail"),
        ({"gearhead": STRAIN_WAVE}, 20, "unknown"),
        ({"models": ["TQF070-1-10"]}, 20, None),
    ],
)
def test_a_pinion_must_be_larger_than_the_output_shaft(run, part, diameter_mm, status):
    """TQ070's shaft is 22 mm. The catalog has lost those of IB P1 and LC."""
    motion = {"speed_mm_s": 50, "accel_time_s": 0.2, "run_time_s": 1, "dwell_s": 2}
    load = {"type": "rack_pinion", "mass_kg": 40, "pinion_diameter_mm": diameter_mm, "friction": 0.02, "motion": motion}
    check = checks(run("gearhead-sizing", {"load": load} | part).candidates[0]).get("wheel_fit")
    assert (check and check.status) == status


def test_a_drum_on_its_own_bearings_may_have_a_thinner_shaft(gearhead):
    load = BELT | {"diameter_mm": 20, "motion": {"speed_mm_s": 50, "accel_time_s": 0.2, "run_time_s": 1, "dwell_s": 2}}
    assert checks(gearhead("TQ070-1-10", load))["wheel_fit"].status == "unknown"
    assert "wheel_fit" not in checks(gearhead("TQ060-1-10", load))


@pytest.mark.parametrize("series", ["sumitomo-da", "sumitomo-ib-p1", "makishinko-sa", "apex-af", "bonfiglioli-lc"])
def test_a_gearhead_adds_at_most_one_caution_to_a_lift(engine, series):
    from axisfit.sizing.gearhead.element import GearheadElement

    counts, link = [], GearheadElement.link

    def counting(*arguments):
        counts.append(len((found := link(*arguments)).cautions))
        return found

    lifts = [request for request in machines(geared, 40, series=series, limit=2) if request["load"]["type"] == "hoist"]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(GearheadElement, "link", counting)
        for request in lifts:
            engine.run("axis-sizing", engine.convert("axis-sizing", request))
    assert max(counts) == 1


def test_what_is_only_for_the_order_goes_in_the_bill(train):
    load = {
        "type": "inertia",
        "inertia_kgm2": 20,
        "motion": {"speed_rpm": 10, "accel_time_s": 1, "run_time_s": 1, "dwell_s": 5},
    }
    found = train(load=load, models=["DA10-89"], motor={"model": "HG-KR43"})
    assert any("Limit the motor's torque" in text for text in found.cautions)
    assert "class 12.9 bolts" in found.bill_of_materials[-1].note


@pytest.mark.parametrize(("motor", "verdict"), [("SGMXA-A5A", "unverified"), ("SGMXA-01A", "pass")])
def test_a_gearhead_whose_drag_is_not_printed_gets_no_smaller_motor_than_one_whose_drag_is(train, motor, verdict):
    """LC070-2-100 has the peak rating of P110-81, 35 N·m, and that drags 88 % of the smaller motor's rated torque."""
    load = BELT | {"motion": {"speed_mm_s": 60, "accel_time_s": 0.5, "run_time_s": 1, "dwell_s": 3000}}
    found = train(load=load, models=["LC070-2-100"], motor={"model": motor})
    assert (found.verdict, "no_load_torque" in checks(found)) == (verdict, verdict != "pass")


@pytest.mark.parametrize(("pinion_mm", "status"), [(51, "unknown"), (64, "pass")])
def test_a_pinion_needs_a_wall_between_its_keyway_and_its_teeth(train, pinion_mm, status):
    """TQ130's shaft is 40 mm. Its keyway reaches 3.3 mm into the hub, and a tooth of module 2 has a root of 2.5 mm."""
    assert 51 < 40 + 2 * (3.3 + 2.5) < 64
    motion = {"speed_mm_s": 700, "accel_time_s": 0.3, "run_time_s": 1, "dwell_s": 2}
    load = {"type": "rack_pinion", "mass_kg": 300, "pinion_diameter_mm": pinion_mm, "friction": 0.02, "motion": motion}
    assert checks(train(load=load, models=["TQ130-1-5"]))["wheel_fit"].status == status
