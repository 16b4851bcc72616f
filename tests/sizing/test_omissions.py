"""Leaving out an optional field never turns a fail into a pass, unless the answer names that check or default."""

import copy
import random

import pytest

from axisfit.errors import InputError
from tests.machines import actuator, geared, screw, spread


def rich_motor(rng):
    rated_nm = spread(rng, 0.3, 6)
    return {
        "rated_torque_nm": rated_nm,
        "peak_torque_nm": spread(rng, 1.2, 3.5) * rated_nm,
        "rated_speed_rpm": 3000,
        "max_speed_rpm": spread(rng, 3000, 6000),
        "rotor_inertia_kgm2": spread(rng, 3e-5, 3e-4) * rated_nm,
        "brake_torque_nm": spread(rng, 0.1, 1) * rated_nm,
        "radial_load_n": spread(rng, 50, 900),
        "peak_curve": [{"speed_rpm": 0, "torque_nm": 3 * rated_nm}, {"speed_rpm": 6000, "torque_nm": rated_nm / 2}],
    }


def driven(rng):
    amplifier = {"capacitor_j": spread(rng, 2, 50), "resistor_w": spread(rng, 1, 100)}
    return {"safety_factor": spread(rng, 1, 2), "max_inertia_ratio": spread(rng, 2, 30), "amplifier": amplifier}


def gearhead_request(rng):
    request = geared(rng) | {
        "required_life_h": spread(rng, 5e3, 1e5),
        "shock_factor": 1.3,
        "ambient_c": 42 * rng.random(),
    }
    request["load"] |= {
        "efficiency": spread(rng, 0.6, 1),
        "extra_inertia_kgm2": spread(rng, 0.01, 1),
        "carried_by": "gearhead",
    }
    forces = {
        "radial_n": spread(rng, 50, 3000),
        "radial_distance_mm": spread(rng, 10, 80),
        "axial_n": spread(rng, 20, 900),
    }
    request["shaft_load"] = forces | {"axial_offset_mm": 50, "connection": "chain", "shock_factor": 1.2}
    return request | {"emergency_torque_nm": spread(rng, 20, 400), "max_backlash_arcmin": rng.choice([3, 15, 30])}


def screw_request(rng):
    request = screw(rng) | driven(rng) | {"drive": "direct", "motor": rich_motor(rng), "required_life_h": 20000}
    figures = {"root_diameter_mm": 16.5, "free_length_mm": 800, "ends": rng.choice(["fixed_free", "fixed_supported"])}
    request["load"]["screw"] = figures | {"dynamic_load_n": spread(rng, 3e3, 3e4), "static_load_n": 9e3, "max_dn": 7e4}
    request["load"]["external_force_n"] = spread(rng, 10, 2000)
    return request


def actuator_request(rng):
    request = actuator(rng) | driven(rng) | {"motor": {"model": "SGM7J-01A"}, "repeatability_mm": 0.003}
    del request["listed_coupling"]
    request["move"]["decel_time_s"] = spread(rng, 0.02, 0.2)
    return request | {
        "external_force_n": spread(rng, 5, 300),
        "load_factor": 3,
        "max_motor_speed_rpm": 3000,
        "cover": True,
    }


def omissions(request, pointer=""):
    for name, value in request.items():
        yield f"{pointer}/{name}", {key: each for key, each in request.items() if key != name}
        for inner_pointer, inner in omissions(value, f"{pointer}/{name}") if isinstance(value, dict) else ():
            yield inner_pointer, copy.copy(request) | {name: inner}


@pytest.mark.parametrize(
    ("name", "make", "kind"),
    [
        ("gearhead-sizing", gearhead_request, "gearheads"),
        ("actuator-life", actuator_request, "actuators"),
        ("axis-sizing", screw_request, None),
    ],
)
def test_what_is_left_out_is_named(run, catalog, name, make, kind):
    rng, turned = random.Random(4), 0
    for _ in range(60):
        request = make(rng)
        named = {"models": rng.sample(list(getattr(catalog, kind)), 12)} if kind else {"drive": request.pop("drive")}
        before = run(name, request | named).candidates
        for pointer, shorter in omissions(request):
            try:
                result = run(name, shorter | named)
            except InputError:
                continue
            said = any(f"{each.pointer}/".startswith(f"{pointer}/") for each in result.assumptions)
            for old, new in zip(before, result.candidates, strict=False):
                if (old.verdict, new.verdict) == ("fail", "pass") and old.model == new.model:
                    turned += 1
                    failed = {check.id for check in old.checks if check.status == "fail"}
                    notes = " ".join(check.note or "" for check in new.checks if check.id in failed)
                    assert said or failed <= set(result.not_checked) or "worst case" in notes, (
                        pointer,
                        failed,
                        request,
                    )
    assert turned >= 5
