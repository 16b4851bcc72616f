"""A gearhead is a spring. TQ090-1-10's stiffness is read from the catalog, and the rest is worked out here."""

from math import pi, sqrt

import numpy as np
import pytest

from tests.loads import checks, trapezoid
from tests.working import assert_working_holds

MOTION = {"speed_rpm": 30, "accel_time_s": 1, "run_time_s": 1, "dwell_s": 3}
DISC = {"type": "inertia", "inertia_kgm2": 0.5, "motion": MOTION}
RATINGS = {"ratio": 10, "rated_torque_nm": 50, "peak_torque_nm": 90, "max_input_speed_rpm": 6000}
RATINGS |= {"max_mean_input_speed_rpm": 3000}


def hz(stiffness_nm_arcmin, inertia_kgm2):
    return sqrt(stiffness_nm_arcmin * 60 * 180 / pi / inertia_kgm2) / (2 * pi)


@pytest.fixture(scope="module")
def alone_hz(catalog):
    return hz(catalog.gearheads["TQ090-1-10"].torsional_stiffness_nm_arcmin, 0.5)


@pytest.mark.parametrize(("share", "verdict"), [(0.999, "pass"), (1.001, "fail")])
@pytest.mark.parametrize("name", ["gearhead-sizing", "axis-sizing"])
def test_the_load_swings_on_the_gearhead_against_a_held_input(run, alone_hz, name, share, verdict):
    request = {"load": DISC, "models": ["TQ090-1-10"], "min_frequency_hz": share * alone_hz, "explain": True}
    found = run(name, request).candidates[0]
    assert found.values["natural_frequency_hz"] == pytest.approx(alone_hz)
    assert (found.verdict, checks(found)["natural_frequency"].status) == (verdict, verdict)
    assert_working_holds(found.working)


def test_a_search_finds_a_gearhead_that_is_stiff_enough(run):
    trains = run("axis-sizing", {"load": DISC, "min_frequency_hz": 100, "drive": "any"}).candidates
    assert all(train.verdict == "pass" and train.values["natural_frequency_hz"] >= 100 for train in trains)


def test_a_stiffness_that_is_left_out_is_asked_for(run, gearhead):
    request = {"load": DISC, "gearhead": RATINGS, "min_frequency_hz": hz(7, 0.5)}
    [need] = run("gearhead-sizing", request).candidates[0].needs
    assert (need.pointer, need.min) == ("/gearhead/stiffness_nm_arcmin", pytest.approx(7, rel=1e-3))
    given = run("gearhead-sizing", request | {"gearhead": RATINGS | {"stiffness_nm_arcmin": need.min}})
    assert given.candidates[0].verdict == "pass"
    assert checks(gearhead("P120-15", DISC, min_frequency_hz=1))["natural_frequency"].status == "unknown"


def test_segments_need_their_inertia(gearhead, alone_hz):
    load = trapezoid(30, 5, 1, -5)
    assert [need.pointer for need in gearhead("TQ090-1-10", load, min_frequency_hz=9).needs] == ["/load/inertia_kgm2"]
    found = gearhead("TQ090-1-10", load | {"inertia_kgm2": 0.5})
    assert found.values["natural_frequency_hz"] == pytest.approx(alone_hz)


@pytest.mark.parametrize(
    "load",
    [
        DISC | {"stages": [{"ratio": 2, "efficiency": 0.95}]},
        {"type": "conveyor", "mass_kg": 50, "diameter_mm": 100, "friction": 0.1, "motion": MOTION},
        {"type": "hoist", "mass_kg": 20, "drum_diameter_mm": 100, "motion": MOTION},
    ],
)
def test_a_belt_or_a_rope_of_unknown_stiffness_can_fail_and_cannot_pass(gearhead, load):
    found = [checks(gearhead("TQ090-1-10", load, min_frequency_hz=wanted))["natural_frequency"] for wanted in (1, 1000)]
    assert [check.status for check in found] == ["unknown", "fail"]


def test_a_screw_behind_the_gearhead_is_a_spring_too(gearhead, catalog):
    """The first mode of the screw's inertia and the table, on the gearhead and the shaft, from its eigenvalues."""
    screw = {"root_diameter_mm": 17.2, "free_length_mm": 1000, "ends": "fixed_supported"}
    load = {"type": "ball_screw", "mass_kg": 300, "lead_mm": 20, "friction": 0.02, "efficiency": 0.9, "motion": MOTION}
    load |= {"screw_diameter_mm": 20, "screw_length_mm": 1000}
    gears = catalog.gearheads["TQ090-1-10"].torsional_stiffness_nm_arcmin * 10800 / pi
    radius_squared = (0.02 / (2 * pi)) ** 2
    axial = radius_squared / (1 / (206e9 * pi * 0.0172**2 / 4) + 1 / 200e6)
    shaft = 1 / (1 / axial + 32 / (79e9 * pi * 0.0172**4))
    inertias = np.diag([7850 * pi * 0.02**4 / 32, 300 * radius_squared])
    modes = np.linalg.eigvals(np.linalg.inv(inertias) @ np.array([[gears + shaft, -shaft], [-shaft, shaft]]))
    true_hz = sqrt(min(modes)) / (2 * pi)

    def status(figures, wanted_hz):
        return checks(gearhead("TQ090-1-10", load | {"screw": figures}, min_frequency_hz=wanted_hz))[
            "natural_frequency"
        ].status

    with_nut = screw | {"axial_stiffness_n_um": 200}
    assert [status(with_nut, share * true_hz) for share in (0.9, 1.01, 2)] == ["pass", "unknown", "fail"]
    assert [status(screw, share * true_hz) for share in (0.5, 2)] == ["unknown", "fail"]


@pytest.mark.parametrize(
    ("inertia_kgm2", "asked_hz", "noted"), [(2.0, None, True), (2.0, 5, False), (0.5, None, False)]
)
def test_the_bill_says_if_a_gearhead_is_soft_and_no_frequency_was_asked(run, inertia_kgm2, asked_hz, noted):
    """LC050-2-81 has 0.75 N·m/arcmin, which gives these loads 5.7 and 11 Hz."""
    request = {"load": DISC | {"inertia_kgm2": inertia_kgm2}, "models": ["LC050-2-81"], "min_frequency_hz": asked_hz}
    [train] = run("axis-sizing", request | {"limit": 1}).candidates
    [note] = [item.note or "" for item in train.bill_of_materials if item.role == "gearhead"]
    assert (f"only {hz(0.75, inertia_kgm2):.2g} Hz" in note) == noted
