"""The vendors' needs are exact: figures inside their ranges pass, and one just outside does not."""

import copy
import random

import pytest

from axisfit.errors import InputError
from tests.loads import intermittent


def spread(rng, low, high):
    return low * (high / low) ** rng.random()


def some(rng, fields, share=0.8):
    return {name: value for name, value in fields.items() if rng.random() < share}


def gearhead_request(rng):
    model, output, most_n = rng.choice(
        [
            ("DA25-119", "flange", 15000),
            ("P120-15", "flange", 2500),
            ("P120-15", "shaft", 2500),
            ("SA19S25-400W", None, 1100),
        ]
    )
    forces = {"radial_distance_mm": spread(rng, 5, 500), "axial_n": most_n * spread(rng, 0.02, 0.4)}
    shaft_load = some(rng, forces, 0.5) | {"radial_n": most_n * spread(rng, 0.05, 1)}
    life = some(rng, {"required_life_h": spread(rng, 5000, 1e6)}, 0.7)
    speed_rpm = 30 if model.startswith("DA") else 110
    return {"models": [model], "output": output, "load": intermittent(speed_rpm, 5), "shaft_load": shaft_load} | life


def actuator_request(rng):
    request = {
        "mounting": rng.choice(["horizontal", "wall", "vertical"]),
        "payload_kg": spread(rng, 2, 30),
        "offset_mm": some(rng, {"x": 10, "z": spread(rng, 20, 150)}, 0.5),
        "move": {"stroke_mm": rng.choice([40, 100]), "speed_mm_s": 400, "accel_time_s": 0.1, "decel_time_s": 0.05},
        "required_life_h": spread(rng, 300, 30000),
    } | some(
        rng, {"load_factor": 1, "repeatability_mm": 0.01, "positioning_accuracy_mm": 0.1, "max_backlash_mm": 0.01}, 0.3
    )
    if rng.random() < 0.5:
        return request | {"models": [rng.choice(["SG3305C-200H", "SG3310A-300H"])]}
    ratings = {
        f"{name}_load_n": 9000 for name in ("screw_dynamic", "screw_static", "bearing_dynamic", "bearing_static")
    }
    ratings |= {"guide_dynamic_load_n": 27000, "guide_static_load_n": 40000, "block_mass_kg": 1, "backlash_mm": 0.005}
    ratings |= {f"static_{name}_nm": 500 for name in ("pitch", "yaw", "roll")} | {"positioning_accuracy_mm": 0.05}
    ratings |= {"max_stroke_mm": 500, "max_speed_mm_s": 500, "repeatability_mm": 0.005}
    return request | {"ratings": some(rng, ratings) | {"guide": "SE45A", "lead_mm": 10}}


def coupling_request(rng):
    motor = some(rng, {"rotor_inertia_kgm2": 3.7e-5}, 0.6) | {
        "rated_torque_nm": 1.3,
        "peak_torque_nm": 4.5,
        "shaft_mm": 14,
    }
    if rng.random() < 0.2:
        motor = {"model": "SGMJV-04A", "shaft_mm": 14}
    driven = {"table_mass_kg": 50, "lead_mm": 10, "screw_diameter_mm": 15, "screw_length_mm": 1000, "shaft_mm": 10}
    driven |= some(rng, {"screw_root_diameter_mm": 12.5, "axial_stiffness_n_um": 150}, 0.3)
    request = {"motor": motor, "driven": driven, "speed_rpm": 3000}
    request |= some(rng, {"min_frequency_hz": spread(rng, 100, 400)})
    request |= some(
        rng,
        {"excitation": {"orders": [spread(rng, 4, 8)]}, "misalignment": {"parallel_mm": 0.05, "axial_mm": 0.1}},
        0.3,
    )
    if rng.random() < 0.6:
        return request | {"models": ["SFR-035SA1"]}
    ratings = {"peak_torque_nm": 9, "stiffness_nm_rad": 2000, "inertia_kgm2": 1e-5, "max_speed_rpm": 9000}
    ratings |= {"parallel_mm": 0.2, "axial_mm": 0.3}
    if rng.random() < 0.2:
        del driven["shaft_mm"]
    bores = {"min_bore_mm": 6, "max_bore_mm": 16} if rng.random() < 0.8 else {}
    return request | {"coupling": some(rng, ratings) | bores | {"rated_torque_nm": 3}}


def with_figures(request, figures):
    request = copy.deepcopy(request)
    for pointer, figure in figures.items():
        *path, name = pointer.split("/")[1:]
        place = request
        for step in path:
            place = place.setdefault(step, {})
        place[name] = figure
    return request


@pytest.mark.parametrize(
    ("calculation", "draw", "fields"),
    [
        ("gearhead-sizing", gearhead_request, 2),
        ("actuator-life", actuator_request, 17),
        ("coupling-resonance", coupling_request, 11),
    ],
)
def test_figures_inside_the_ranges_pass_and_one_just_outside_does_not(run, calculation, draw, fields):
    def verdict(request, figures):
        try:
            return run(calculation, with_figures(request, figures)).candidates[0].verdict
        except InputError:
            return "refused"

    seen = set()
    for seed in range(600):
        rng = random.Random(seed)
        request = draw(rng)
        needs = run(calculation, request).candidates[0].needs
        if not needs or not all(need.min or need.max for need in needs):
            continue
        inside = {need.pointer: spread(rng, need.min or need.max / 2, need.max or need.min * 2) for need in needs}
        assert verdict(request, inside) == "pass", (seed, needs)
        for need in needs:
            seen.add(need.pointer)
            for limit, beyond in ((need.min, 0.99), (need.max, 1.01)):
                if limit:
                    assert verdict(request, inside | {need.pointer: limit}) == "pass", (seed, need)
                    assert verdict(request, inside | {need.pointer: limit * beyond}) != "pass", (seed, need, needs)
    assert len(seen) >= fields
