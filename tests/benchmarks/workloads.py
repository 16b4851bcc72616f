"""Seeded, varied requests. The sizes spread over the decades, so some searches find nothing that passes."""

import random
from urllib.parse import quote

from tests.loads import trapezoid
from tests.machines import screw, screw_axis, spread

COUNT = 500
# Made up: the catalog's text has none.
SCREW_ENDS = [
    {"frame": frame, "shaft_mm": mm, "max_coupling_diameter_mm": 7 * mm}
    for frame, mm in (("SG20", 4), ("SG26", 5), ("SG33", 6), ("SG46", 8), ("SG55", 12))
]


def gearhead(rng):
    torque = spread(rng, 2, 1500)
    times = spread(rng, 0.1, 1), spread(rng, 0.5, 10), spread(rng, 1, 20)
    request = {"load": trapezoid(spread(rng, 10, 200), torque, 0.4 * torque, -0.7 * torque, *times)}
    if rng.random() < 0.5:
        request["emergency_torque_nm"] = 1.5 * torque
    if rng.random() < 0.5:
        request["shaft_load"] = {"radial_n": spread(rng, 100, 4000), "radial_distance_mm": 30, "connection": "gear"}
    return request


def actuator(rng):
    return {
        "mounting": rng.choice(["horizontal", "wall", "vertical"]),
        "payload_kg": spread(rng, 0.5, 30),
        "offset_mm": {"x": spread(rng, 1, 30), "y": spread(rng, 1, 50), "z": spread(rng, 10, 100)},
        "move": {
            "stroke_mm": spread(rng, 40, 1000),
            "speed_mm_s": spread(rng, 50, 900),
            "accel_time_s": spread(rng, 0.05, 0.4),
            "dwell_s": spread(rng, 0.1, 2),
        },
        "required_life_h": 20000,
    }


def coupling(rng):
    torque = spread(rng, 0.2, 6)
    return {
        "motor": {
            "rated_torque_nm": torque,
            "peak_torque_nm": 3 * torque,
            "rated_speed_rpm": 3000,
            "rotor_inertia_kgm2": 3e-5 * torque,
            "shaft_mm": rng.choice([8, 11, 14, 19]),
        },
        "driven": {
            "shaft_mm": rng.choice([8, 10, 12]),
            "table_mass_kg": spread(rng, 5, 200),
            "lead_mm": 10,
            "screw_diameter_mm": 15,
            "screw_length_mm": spread(rng, 300, 1200),
        },
        "service": {"load_variation": "small", "hours_per_day": 16, "starts_per_minute": spread(rng, 10, 200)},
        "min_frequency_hz": 250,
    }


def guide(rng):
    move = {"distance_mm": spread(rng, 150, 1500), "speed_mm_s": spread(rng, 100, 1000), "accel_mm_s2": 4000}
    return {
        "mass_kg": spread(rng, 5, 400),
        "incline_deg": rng.choice([0, 90]),
        "motion": move | {"dwell_s": 0.5, "out_and_back": True},
        "guide": {"block_spacing_mm": spread(rng, 100, 400), "rail_spacing_mm": spread(rng, 100, 400)},
        "required_life_h": 20000,
        "limit": 1,
    }


def rotary_axis(rng):
    motion = {"speed_rpm": spread(rng, 15, 200), "accel_time_s": spread(rng, 0.2, 1), "run_time_s": 1, "dwell_s": 3}
    table = {"mass_kg": spread(rng, 3, 300), "diameter_mm": spread(rng, 150, 700), "bearing_radius_mm": 60}
    return {"load": {"type": "turntable", "friction": 0.05, "motion": motion} | table}


def linear_axis(rng):
    return actuator(rng) | {"screw_ends": SCREW_ENDS}


def requests(make, models=None, count=COUNT):
    rng = random.Random(1)
    return [make(rng) | ({"models": [rng.choice(models)]} if models else {}) for _ in range(count)]


def detail_paths(catalog):
    """As many of each kind."""
    rng = random.Random(1)
    kinds = [(kind, list(getattr(catalog, kind))) for kind in ("gearheads", "actuators", "couplings", "motors")]
    return [f"/v1/{kind}/{quote(rng.choice(models))}" for _ in range(COUNT // 4) for kind, models in kinds]


def calculations(catalog):
    """For each line of the benchmark: its calculation, its requests, and its target as a share of the floor."""
    parts = (
        ("gearhead", "gearhead-sizing", gearhead, catalog.gearheads),
        ("actuator", "actuator-life", actuator, catalog.actuators),
        ("coupling", "coupling-resonance", coupling, catalog.couplings),
    )
    return {
        **{f"one named {kind}": (name, requests(make, list(rows)), 0.55) for kind, name, make, rows in parts},
        **{f"{kind} search": (name, requests(make), 0.2) for kind, name, make, _ in parts},
        "smallest rail": ("guide-life", requests(guide), 0.25),
        "rotary axis": ("axis-sizing", requests(rotary_axis), 0.04),
        "direct axis": ("axis-sizing", [each | {"drive": "direct"} for each in requests(screw)], 0.04),
        # Its target is ten times the time of a rotary axis.
        "screw axis from the catalog": ("axis-sizing", requests(screw_axis), 0.004),
        "linear axis, listed coupling": (
            "axis-sizing",
            [each | {"listed_coupling": True} for each in requests(actuator)],
            0.04,
        ),
        "linear axis, chosen coupling": ("axis-sizing", requests(linear_axis), 0.04),
    }
