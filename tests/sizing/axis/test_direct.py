"""A direct drive's coupling: the screw as an axial spring, an emergency torque, and the shaft end."""

from math import pi, sqrt, tau

import numpy as np
import pytest

from tests.loads import checks
from tests.working import assert_working_holds

MOTION = {"speed_mm_s": 150, "distance_mm": 700, "accel_time_s": 0.15, "dwell_s": 1, "out_and_back": True}
SCREW = {"root_diameter_mm": 17.2, "free_length_mm": 900, "ends": "fixed_supported"}
TABLE = {"type": "ball_screw", "mass_kg": 300, "lead_mm": 5, "friction": 0.02, "efficiency": 0.9, "motion": MOTION}
TABLE |= {"screw_diameter_mm": 20, "screw_length_mm": 1000, "screw": SCREW}
FEED = {"load": TABLE, "drive": "direct", "driven_shaft_mm": 12, "limit": 1}
MOTOR = {"rated_torque_nm": 2.4, "peak_torque_nm": 7.2, "rated_speed_rpm": 3000, "rotor_inertia_kgm2": 1.6e-4}
MOTOR |= {"shaft_mm": 19}
DISC = {"rated_torque_nm": 10, "peak_torque_nm": 20, "stiffness_nm_rad": 9000, "inertia_kgm2": 3e-5}
DISC |= {"max_speed_rpm": 9000, "min_bore_mm": 8, "max_bore_mm": 20}

HEAVY = TABLE | {"mass_kg": 200, "lead_mm": 10, "screw_diameter_mm": 25, "incline_deg": 90}
HEAVY |= {"motion": MOTION | {"speed_mm_s": 400, "distance_mm": 600}, "screw": SCREW | {"root_diameter_mm": 21.5}}
LIFT = FEED | {"load": HEAVY, "driven_shaft_mm": 15}


@pytest.fixture(scope="module")
def best(run):
    return lambda request, **fields: run("axis-sizing", request | fields).candidates[0]


def with_screw(**figures):
    return FEED | {"load": TABLE | {"screw": SCREW | figures}, "motor": MOTOR, "coupling": DISC}


def first_mode_hz(axial_n_m):
    """From the eigenvalues of motor, screw and table, with the table's place in metres."""
    radius_m, polar_m4 = 0.005 / tau, pi * 0.0172**4 / 32
    twist = 1 / (1 / 9000 + 1.0 / (79e9 * polar_m4))
    masses = np.diag([1.6e-4 + 1.5e-5, 7850 * pi * 0.02**4 / 32 + 1.5e-5, 300])
    between_shafts, in_the_nut = np.array([1, -1, 0]), np.array([0, radius_m, -1])
    springs = twist * np.outer(between_shafts, between_shafts) + axial_n_m * np.outer(in_the_nut, in_the_nut)
    return sqrt(sorted(np.linalg.eigvals(np.linalg.solve(masses, springs)).real)[1]) / tau


EA_N = 206e9 * pi * 0.0172**2 / 4


@pytest.mark.parametrize(
    ("figures", "axial_n_m"),
    [
        ({}, EA_N / 0.9),
        ({"axial_stiffness_n_um": 80}, 1 / (0.9 / EA_N + 1 / 80e6)),
        ({"ends": "fixed_fixed"}, 4 * EA_N / 1.0),
        ({"free_length_mm": None}, EA_N / 1.0),
        ({"free_length_mm": 100}, EA_N / 0.7),
    ],
)
def test_the_first_mode_is_that_of_the_table_on_its_screw(run, best, figures, axial_n_m):
    train = best(with_screw(**figures), min_frequency_hz=250, explain=True)
    check = checks(train)["coupling_natural_frequency"]
    assert check.status == "fail"
    assert check.limit == train.values["first_mode_hz"] == pytest.approx(first_mode_hz(axial_n_m), rel=1e-6)
    assert_working_holds(train.working)
    driven = {"table_mass_kg": 300, "lead_mm": 5, "screw_diameter_mm": 20, "screw_root_diameter_mm": 17.2}
    driven |= {"screw_length_mm": 1000, "axial_stiffness_n_um": axial_n_m / 1e6}
    [alone] = run("coupling-resonance", {"motor": MOTOR, "coupling": DISC, "driven": driven}).candidates
    assert alone.values["first_mode_hz"] == pytest.approx(check.limit)


def test_no_motor_or_coupling_makes_up_for_a_soft_screw(best):
    train = best(FEED, min_frequency_hz=250)
    assert (train.verdict, train.limiting_check) == ("fail", "coupling_natural_frequency")
    assert best(FEED, min_frequency_hz=50).verdict == "pass"


def test_a_frequency_that_a_usual_nut_would_miss_needs_the_nuts_stiffness(best):
    wanted_hz = 0.95 * first_mode_hz(EA_N / 0.9)
    check = checks(best(with_screw(), min_frequency_hz=wanted_hz))["coupling_natural_frequency"]
    [need] = check.needs
    assert (check.status, need.pointer) == ("unknown", "/load/screw/axial_stiffness_n_um")
    for share, status in ((1.02, "pass"), (0.98, "fail")):
        train = best(with_screw(axial_stiffness_n_um=share * need.min), min_frequency_hz=wanted_hz)
        assert checks(train)["coupling_natural_frequency"].status == status


def test_an_actuators_screw_is_a_spring_too(run, best):
    end = {"frame": "SG46", "shaft_mm": 8, "root_diameter_mm": 12.5, "max_coupling_diameter_mm": 45}
    move = {"stroke_mm": 500, "speed_mm_s": 100, "accel_time_s": 0.2}
    request = {"mounting": "horizontal", "payload_kg": 60, "move": move, "models": ["SG4610A-740H"]}
    request |= {"motor": {"model": "HG-KR43"}, "min_frequency_hz": 300}
    free, held = (best(request, screw_ends=[end | more]) for more in ({}, {"axial_stiffness_n_um": 50}))
    assert held.values["first_mode_hz"] < free.values["first_mode_hz"] < 300 < free.values["natural_frequency_hz"]
    assert free.verdict == held.verdict == "fail"
    driven = {"actuator": "SG4610A-740H", "table_mass_kg": 60, "shaft_mm": 8, "screw_root_diameter_mm": 12.5}
    alone = run("coupling-resonance", {"motor": request["motor"], "driven": driven, "models": [free.coupling]})
    assert alone.candidates[0].values["first_mode_hz"] == pytest.approx(free.values["first_mode_hz"])


def test_an_emergency_torque_must_pass_through_the_coupling(run, best):
    stout = HEAVY | {"screw_diameter_mm": 32, "screw": SCREW | {"root_diameter_mm": 28}}
    request = LIFT | {"load": stout, "motor": {"model": "SGM7G-09A"}}
    assert best(request).coupling == "SFR-050SA1"
    result = run("axis-sizing", request | {"emergency_torque_nm": 55})
    check = checks(result.candidates[0])["coupling_emergency_torque"]
    assert (check.status, check.demand, result.candidates[0].coupling) == ("pass", 55, "SFC-060DA2")
    assert "emergency_torque" not in result.not_checked
    for fields in ({"emergency_torque_nm": 61}, {"emergency_torque_nm": 55, "safety_factor": 1.2}):
        assert best(request, **fields).verdict != "pass", "No coupling is listed to hold this on a 15 mm shaft."


def test_an_emergency_torque_also_thrusts_on_the_screw(best):
    """60 N·m on a 10 mm lead is 37.7 kN. A usual 25 mm screw of this length is allowed about 25 kN."""
    request = LIFT | {"load": HEAVY | {"screw": None}, "motor": {"model": "SGM7G-09A"}}
    buckling = checks(best(request, emergency_torque_nm=60))["screw_buckling"]
    assert (buckling.status, buckling.demand) == ("unknown", pytest.approx(60 * tau / 0.01))
    assert best(request, emergency_torque_nm=20).verdict == "pass"
    rated = HEAVY | {"screw": {"static_load_n": 10000}}
    assert checks(best(request, load=rated, emergency_torque_nm=20))["screw_static_load"].status == "fail"


def test_an_emergency_torque_above_a_given_couplings_rating_needs_its_peak(best):
    unrated = DISC | {"peak_torque_nm": None}
    check = checks(best(with_screw(), coupling=unrated, emergency_torque_nm=15))["coupling_emergency_torque"]
    assert [(need.pointer, need.min) for need in check.needs] == [("/coupling/peak_torque_nm", 15)]
    assert checks(best(with_screw(), emergency_torque_nm=21))["coupling_emergency_torque"].status == "fail"


@pytest.mark.parametrize("shaft_mm", [28, 30])
def test_a_shaft_end_wider_than_its_screw_does_not_pass(best, shaft_mm):
    train = best(LIFT, driven_shaft_mm=shaft_mm)
    assert train.verdict == "unverified" and "/driven_shaft_mm" in [need.pointer for need in train.needs]
    assert best(LIFT, driven_shaft_mm=20).verdict == "pass"


def test_a_heavy_feed_axis_gets_a_coupling(best):
    screw = {"screw_diameter_mm": 40, "screw": SCREW | {"root_diameter_mm": 34}}
    train = best(LIFT, load=HEAVY | screw | {"mass_kg": 900}, driven_shaft_mm=25)
    assert train.verdict == "pass" and checks(train)["coupling_peak_torque"].demand > 25
    assert next(item for item in train.bill_of_materials if item.role == "coupling").order_code.startswith(
        f"{train.coupling}-"
    )
