"""The makers' worked examples, with the figures that they print."""

from math import pi

import pytest

from axisfit.catalog.screws import SCREW
from axisfit.mechanics.bearings import life_factor
from axisfit.mechanics.screw_nut import AxialLoad, flank_loads, nut_stiffness_n_um, preload_torque_nm, stress_load_n
from axisfit.methods.screw import ScrewMethod
from axisfit.series import methods_of
from tests.loads import checks

KGF = 9.80665

# THK General Catalog (2006), the high-speed transfer: 8 round trips a minute, and 15 N of drag from the guide.
TRANSFER = {
    "load": {
        "type": "ball_screw",
        "mass_kg": 80,
        "friction": 0.003,
        "external_force_n": 15,
        "efficiency_on_inertia": False,
        "motion": {"speed_mm_s": 1000, "distance_mm": 1000, "accel_time_s": 0.15, "dwell_s": 2.6, "out_and_back": True},
    },
    "required_life_h": 30_000,
    "max_backlash_mm": 0.15,
    "positioning_accuracy_mm": 0.3,
    "repeatability_mm": 0.1,
    "limit": 1,
}
THK_MOTOR = {"rated_torque_nm": 2.4, "peak_torque_nm": 7.2, "rated_speed_rpm": 3000, "rotor_inertia_kgm2": 1e-3}


def transfer(run, screw, **fields):
    request = TRANSFER | fields | {"load": TRANSFER["load"] | {"screw": screw}}
    return run("axis-sizing", request).candidates[0]


def screw_of(train):
    return next(item for item in train.bill_of_materials if item.role == "screw")


@pytest.mark.parametrize(
    ("model", "speed_rpm", "critical_rpm", "dn_rpm", "life_h"),
    [
        ("WTF2040-2", 1500, 2180, 3370, 171_000),
        ("WTF2040-3", 1500, 2180, 3370, 311_000),
        ("WTF3060-2", 1000, 3294, 2240, 2_670_000),
        ("WTF3060-3", 1000, 3294, 2240, 4_950_000),
    ],
)
def test_thks_four_candidates_for_its_transfer(run, model, speed_rpm, critical_rpm, dn_rpm, life_h):
    train = transfer(run, {"model": model})
    made = checks(train)
    assert made["screw_critical_speed"].demand == pytest.approx(speed_rpm)
    # The span is the stroke and 100 mm, as THK takes it, unless the nut itself is longer.
    assert critical_rpm * 0.95 < made["screw_critical_speed"].limit < critical_rpm * 1.003
    assert speed_rpm / made["screw_dn"].utilization == pytest.approx(dn_rpm, rel=2e-3)
    assert train.values["screw_peak_thrust_n"] == pytest.approx(550, rel=2e-3)
    assert train.values["screw_mean_thrust_n"] == pytest.approx(225, rel=2e-3)
    assert train.values["screw_life_h"] == pytest.approx(life_h, rel=5e-3)


def test_the_screw_that_thk_selects_passes_in_its_grade(run):
    train = transfer(run, {"model": "WTF2040-2"})
    made = checks(train)
    assert train.verdict == "pass"
    assert made["screw_critical_speed"].limit == pytest.approx(2180, rel=3e-3)
    assert made["screw_buckling"].limit == pytest.approx(15_500, rel=3e-3)
    assert made["screw_static_load"].limit == pytest.approx(5440)
    assert stress_load_n(17.5, 147) == pytest.approx(35_500, rel=5e-3)
    assert train.values["screw_lead_error_mm"] == pytest.approx(0.05 / 300 * 1000)
    assert train.values["screw_length_mm"] == pytest.approx(1200, abs=20)
    assert train.values["screw_inertia_kgm2"] == pytest.approx(1.48e-4, rel=0.02)
    assert screw_of(train).order_code == f"WTF2040-2 +{train.values['screw_length_mm']:g}L C7 T"
    assert "2006" in screw_of(train).note


def test_thks_motor_torques(run):
    """Ours also turn a coupling and the thrust bearing, and take no credit for friction while braking."""
    train = transfer(run, {"model": "WTF2040-2"}, motor=THK_MOTOR | {"shaft_mm": 19})
    assert 4.72 < train.values["motor_peak_torque_nm"] < 4.73 * 1.03
    assert 1.3 < train.values["motor_rms_torque_nm"] < 1.305 * 1.03
    assert train.values["inertia_at_motor_kgm2"] == pytest.approx(3.39e-3, rel=0.02)


def test_thk_rejects_a_lead_of_20_mm_for_its_critical_speed(run):
    train = transfer(run, {"model": "THK BLK2020-3.6 rolled"})
    assert (train.verdict, train.limiting_check) == ("fail", "screw_critical_speed")
    assert checks(train)["screw_critical_speed"].demand == pytest.approx(3000)


def test_thks_preload_torque():
    assert preload_torque_nm(3000, 10, 41.75) == pytest.approx(0.865, rel=1e-3)


def test_thks_mean_load_with_a_change_of_sign():
    loads = map(AxialLoad, [10, 50, -40, -10], [10, 50, 10, 70])
    assert flank_loads(loads) == pytest.approx((35.5, 17.2), rel=2e-3)


@pytest.mark.parametrize(("efficiency", "torque_nm"), [(0.96, 0.024), (0.32, 0.073)])
def test_thks_driving_torque(run, efficiency, torque_nm):
    motion = {"speed_mm_s": 10, "accel_time_s": 1, "run_time_s": 1}
    load = {"type": "ball_screw", "mass_kg": 500, "friction": 0.003, "lead_mm": 10, "efficiency": efficiency}
    steady = run("load-cycle", {"load": load | {"motion": motion}}).load.segments[1]
    assert steady.torque_nm == pytest.approx(torque_nm, abs=5e-4)


def test_hiwins_mean_load():
    """Example 4.5-1. A distance goes with the speed times the time."""
    loads = map(AxialLoad, [100, 400, 800], [1000 * 45, 50 * 35, 100 * 20])
    flanks = flank_loads(loads, factor=1.1)
    assert methods_of(ScrewMethod)["hiwin-screws"].mean_load_n(flanks) == pytest.approx(318.5, rel=1e-3)


@pytest.mark.parametrize(("rating_kgf", "load_kgf", "turns"), [(2023, 432.5, 1.02375e8), (5674, 2966, 7e6)])
def test_hiwins_rating_for_a_life(rating_kgf, load_kgf, turns):
    """Examples 4.5-2 and 4.5-3."""
    assert 1e6 * life_factor(rating_kgf, load_kgf) == pytest.approx(turns, rel=1e-3)


def test_hiwins_preload_just_lifts_off_at_its_mean_load():
    """Example 4.5-2 sets the preload to the mean load over 2.8, so that one flank then carries all but nothing."""
    working, resting = flank_loads([AxialLoad(318.5, 1)], preload_n=114)
    assert (working, resting) == pytest.approx((318.5, 0), abs=1.5)
    assert flank_loads([AxialLoad(0, 1)], preload_n=114) == pytest.approx((114, 114))


def test_hiwins_milling_feed(run):
    """Example 4.5-4: 278 kgf on a lead of 10 mm, and 45 kgf·mm of drag, behind gears of 3 to 1."""
    load = {
        "type": "ball_screw",
        "mass_kg": 300,
        "friction": 0.02,
        "external_force_n": 272 * KGF,
        "lead_mm": 10,
        "efficiency": 0.8,
        "drag_torque_nm": (35 + 10) * KGF / 1000,
        "stages": [{"ratio": 3}],
        "motion": {"speed_rpm": 165, "accel_time_s": 1, "run_time_s": 1},
    }
    steady = run("load-cycle", {"load": load}).load.segments[1]
    assert steady.torque_nm == pytest.approx(199 * KGF / 1000, rel=5e-3)


def test_hiwins_buckling_speed_and_nut_stiffness(catalog):
    """Example 4.5-5: a root of 34.91 mm and a span of 1000 mm, fixed and supported."""
    factors = methods_of(ScrewMethod)["hiwin-screws"].rules(catalog.database).end_factors["fixed_supported"]
    assert factors.buckling * 34.91**4 / 1000**2 * 1e4 == pytest.approx(15_120 * KGF, rel=1e-3)
    assert factors.speed * 34.91 / 1000**2 * 1e7 == pytest.approx(5213, rel=1e-3)
    assert [nut_stiffness_n_um(74, preload, 537) for preload in (250, 500)] == pytest.approx([46, 58], rel=5e-3)


def test_each_maker_combines_the_flanks_and_takes_its_span_in_its_own_way(run, catalog):
    """On a cycle that loads both flanks alike, HIWIN's life is 2^-0.9 of that of one flank."""
    for model, factor, share, least_span_mm in (
        ("THK WTF2040-2", 1.5, 1, 1100),
        ("HIWIN R20-20K4-DFSCDIN", 1.8, 2**-0.9, 1120),
    ):
        part, train = catalog.parts(SCREW)[model], transfer(run, {"model": model})
        turns = share * (part.dynamic_load_n / (factor * 225.17)) ** 3 * 1e6
        assert train.values["screw_life_h"] == pytest.approx(turns * part.lead_mm / (16_000 * 60), rel=3e-3)
        first_mode_rpm = 3.9266**2 * part.root_diameter_mm / 4000 * (206e9 / 7850) ** 0.5 * 30 / pi
        assert checks(train)["screw_critical_speed"].limit < 0.802 * first_mode_rpm / (least_span_mm / 1000) ** 2
