"""Machines that would very likely fail earn no pass, even where a figure is missing that would prove it."""

import numpy as np
import pytest

from axisfit.catalog.screws import SCREW
from axisfit.train.screw import USUAL_STATIC_N_MM2
from tests.machines import geared, machines, screw, screw_axis
from tests.referee.trains import answer, first

SPINDLE = {"type": "inertia", "inertia_kgm2": 1e-4}
SPINDLE |= {"motion": {"speed_rpm": 300, "accel_time_s": 0.2, "run_time_s": 1, "dwell_s": 1}}
FEED = {"speed_mm_s": 300, "accel_time_s": 1, "run_time_s": 2, "dwell_s": 3}


def unknown(train):
    return [check["id"] for check in train["checks"] if check["status"] == "unknown"]


def needs(train):
    return [need["pointer"] for need in train["needs"]]


def test_two_tonnes_on_a_thin_screw_need_its_static_rating():
    motion = {"speed_mm_s": 50, "distance_mm": 150, "accel_time_s": 0.15, "dwell_s": 1, "out_and_back": True}
    load = {"type": "ball_screw", "mass_kg": 2000, "lead_mm": 5, "friction": 0.02, "efficiency": 0.9, "motion": motion}
    load |= {"incline_deg": 90, "screw_diameter_mm": 16, "screw_length_mm": 300}
    train = first({"load": load, "drive": "direct"})
    assert "screw_static_load" in unknown(train) and "/load/screw/static_load_n" in needs(train)
    for change in ({"screw": {"static_load_n": 45000}}, {"screw_diameter_mm": 32}):
        assert first({"load": load | change, "drive": "direct"})["verdict"] == "pass"


def test_the_usual_static_rating_is_the_catalogs_median(catalog):
    ratings = [each.static_load_n / each.diameter_mm**2 for each in catalog.parts(SCREW).values()]
    assert np.median(ratings) == pytest.approx(USUAL_STATIC_N_MM2, rel=0.05)


def test_an_emergency_torque_with_no_coupling_passes_only_within_the_motors_peak():
    request = {"load": SPINDLE, "drive": "direct", "motor": {"model": "SGMXJ-04A"}}
    assert first(request | {"emergency_torque_nm": 4.4})["verdict"] == "pass"
    train = first(request | {"emergency_torque_nm": 4.5})
    assert (unknown(train), needs(train)) == (["emergency_torque"], ["/driven_shaft_mm"])


def test_a_stated_force_on_a_motors_shaft_needs_its_rating():
    motor = {"rated_torque_nm": 0.64, "peak_torque_nm": 2, "rated_speed_rpm": 3000, "rotor_inertia_kgm2": 3e-5}
    request = {"load": SPINDLE, "drive": "direct", "motor": motor, "shaft_load": {"radial_n": 200}}
    assert needs(first(request)) == ["/motor/radial_load_n"]
    assert first(request | {"motor": motor | {"radial_load_n": 245}})["verdict"] == "pass"


@pytest.mark.parametrize(("incline_deg", "doubts"), [(5, []), (40, []), (50, ["plausible_input"])])
def test_no_cart_climbs_more_than_45_degrees(incline_deg, doubts):
    cart = {"type": "cart", "mass_kg": 50, "wheel_diameter_mm": 150, "axle_diameter_mm": 30, "friction": 0.02}
    cart |= {"rolling_resistance_mm": 0.5, "incline_deg": incline_deg, "motion": FEED}
    assert unknown(first({"load": cart}))[:1] == doubts


@pytest.mark.parametrize(("nip_force_n", "doubts"), [(3000, []), (500, ["plausible_input"])])
def test_no_roll_pulls_harder_than_it_is_pressed(nip_force_n, doubts):
    rolls = {"type": "roll_feed", "mass_kg": 50, "roll_diameter_mm": 80, "nip_friction": 0.02, "friction": 0.1}
    assert (
        unknown(first({"load": rolls | {"tension_n": 800, "nip_force_n": nip_force_n, "motion": FEED}}))[:1] == doubts
    )


def test_a_geared_screw_axis_passes_on_the_lives_of_its_screw_and_guide():
    for request in machines(screw_axis, 2, drive="geared"):
        result = answer(request)
        assert result["candidates"][0]["verdict"] == "pass" and "gear_life" in result["not_checked"]


@pytest.mark.parametrize("make", [geared, screw, screw_axis])
def test_an_ordinary_lift_has_four_cautions_at_most_though_it_states_no_life_and_no_supply(make):
    requests = machines(make, 40, required_life_h=None)
    lifts = [each for each in requests if each["load"].get("incline_deg") or each["load"]["type"] == "hoist"][:8]
    assert len(lifts) >= 4
    for request in lifts:
        cautions = first(request)["cautions"]
        assert len(cautions) <= 4 and any("supply_v" in text or "one way" in text for text in cautions), request
