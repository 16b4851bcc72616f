"""Seeded requests of a few kB that are hard to answer: ordinary machines, with demands that few parts or none meet."""

import random

from tests import machines
from tests.benchmarks import workloads
from tests.machines import spread

PROFILES = ("cycloidal", "harmonic", "modified_sine", "modified_trapezoid", "polynomial_345", "triangle")

# Each demand is a function of the generator that gives some fields of a request.
OF_ANY_PART = (
    lambda rng: {"required_life_h": spread(rng, 1e4, 1e9)},
    lambda rng: {"safety_factor": spread(rng, 1.2, 10)},
    lambda rng: {"ambient_c": rng.choice([-40, -15, 5, 45, 60, 85, 120])},
)
OF_A_MOTOR = (
    lambda rng: {"max_inertia_ratio": spread(rng, 0.1, 1000)},
    lambda rng: {"amplifier": {"capacitor_j": spread(rng, 0.01, 50), "resistor_w": spread(rng, 0.01, 30)}},
    lambda rng: {"amplifier": {"capacitor_j": spread(rng, 0.01, 50), "resistor_w": 0}},
    lambda rng: {"amplifier": {"capacitor_j": spread(rng, 0.01, 50)}},
)
OF_A_GEARHEAD = (
    lambda rng: {"emergency_torque_nm": spread(rng, 10, 1e5)},
    lambda rng: {"min_frequency_hz": spread(rng, 10, 5000)},
    lambda rng: {"max_backlash_arcmin": spread(rng, 0.05, 5)},
    lambda rng: {"shaft_load": {"radial_n": spread(rng, 100, 1e5), "radial_distance_mm": spread(rng, 10, 300)}},
    lambda rng: {"min_ratio": spread(rng, 10, 200)},
)
OF_A_SLIDE = (
    lambda rng: {"repeatability_mm": spread(rng, 1e-4, 0.02)},
    lambda rng: {"positioning_accuracy_mm": spread(rng, 1e-3, 0.1)},
    lambda rng: {"max_backlash_mm": spread(rng, 1e-4, 0.02)},
)
OF_A_TRAIN = (
    *OF_ANY_PART,
    *OF_A_MOTOR,
    lambda rng: {"supply_v": rng.choice([230, 400])},
    lambda rng: {"max_utilization": rng.choice([0.05, 0.2, 0.5])},
    lambda rng: {"distinct": True},
    lambda rng: {"headroom": True, "limit": 1},
    lambda rng: {"min_frequency_hz": spread(rng, 10, 5000)},
    lambda rng: {"motor": motor(rng)},
)


def with_demands(rng, request, demands):
    for demand in rng.sample(demands, rng.randint(1, min(4, len(demands)))):
        request = request | demand(rng)
    return request


def some_of(rng, figures):
    return {name: figure for name, figure in figures.items() if rng.random() < 0.7}


def motor(rng):
    """By its ratings, of which some are missing."""
    torque_nm = spread(rng, 0.1, 30)
    figures = {"peak_torque_nm": 3 * torque_nm, "rotor_inertia_kgm2": 5e-5 * torque_nm**1.5, "shaft_mm": 14}
    return {"rated_torque_nm": torque_nm} | some_of(rng, figures | {"rated_speed_rpm": 3000, "max_speed_rpm": 5000})


def gearhead_by_ratings(rng):
    torque_nm = spread(rng, 20, 2000)
    figures = {"rated_torque_nm": torque_nm, "peak_torque_nm": 2 * torque_nm, "max_input_speed_rpm": 6000}
    figures |= {"efficiency": 0.9, "inertia_kgm2": 1e-6 * torque_nm, "max_mean_input_speed_rpm": 3000}
    return {"gearhead": {"ratio": rng.choice([5, 20, 50])} | some_of(rng, figures)}


def cam_moves(rng, field, least, most):
    def move():
        times = {"move_time_s": spread(rng, 0.3, 3), "dwell_s": rng.choice([0, 0.3, 3])}
        return times | {field: spread(rng, least, most), "profile": rng.choice(PROFILES), "out_and_back": True}

    return [move() for _ in range(rng.choice([1, 1, 2, 4]))]


def varied(rng, load, field, least, most):
    """The load as it is, or on cams, only lowered, far heavier, or on a guide that is too narrow."""
    change = rng.choice(["none", "none", "cams", "lowered", "heavy", "guide"])
    if change == "cams":
        load = {name: value for name, value in load.items() if name != "motion"}
        return load | {"moves": cam_moves(rng, field, least, most)}
    if change == "lowered" and load["type"] in ("hoist", "ball_screw", "rack_pinion", "conveyor"):
        move = load["motion"] | {"out_and_back": False, "reverse": True}
        load = {name: value for name, value in load.items() if name != "motion"} | {"moves": [move]}
        load |= {"mass_kg": load["mass_kg"] * spread(rng, 1, 30)}
        return load if load["type"] == "hoist" else load | {"incline_deg": 90}
    if change == "heavy":
        return load | {"mass_kg": load["mass_kg"] * spread(rng, 5, 300)}
    if change == "guide" and load["type"] in ("ball_screw", "rack_pinion", "conveyor"):
        return load | {"guide": {"rails": 1, "blocks": 1, "centre": {"height_mm": spread(rng, 100, 5000)}}}
    return load


def rotary_load(rng):
    kind = rng.random()
    if kind < 0.15:
        crank = {"type": "slider_crank", "mass_kg": spread(rng, 1, 100), "crank_mm": 50, "rod_mm": 200}
        return crank | {"moves": cam_moves(rng, "angle_deg", 30, 1800)}
    if kind < 0.3:  # Without its ramps, the speed jumps, and no motor can be verified.
        load = workloads.gearhead(rng)["load"]
        steps = [{name: each[name] for name in each if name != "end_speed_rpm"} for each in load["segments"]]
        return rng.choice([load, load | {"segments": steps}])
    return varied(rng, machines.geared(rng)["load"], "angle_deg", 30, 720)


def gearhead(rng):
    demands = [*OF_ANY_PART, *OF_A_GEARHEAD]
    if rng.random() < 0.3:
        return with_demands(rng, {"load": rotary_load(rng)}, demands)
    given = rng.choice([motor(rng), {"model": "HG-KR43"}])
    return with_demands(rng, {"load": rotary_load(rng), "motor": given}, [*demands, *OF_A_MOTOR, gearhead_by_ratings])


def slide(rng):
    request = workloads.actuator(rng)
    if rng.random() < 0.25:
        del request["move"]
        request["moves"] = cam_moves(rng, "distance_mm", 20, 500)
    return request


def actuator(rng):
    request = slide(rng) | {"motor": rng.choice([motor(rng), {"model": "HG-KR13"}])}
    return with_demands(rng, request, [*OF_ANY_PART, *OF_A_MOTOR, *OF_A_SLIDE])


def coupling(rng):
    demands = (
        lambda rng: {"min_frequency_hz": spread(rng, 100, 1e4)},
        lambda rng: {"emergency_torque_nm": spread(rng, 1, 1e4)},
        lambda rng: {"misalignment": {"parallel_mm": spread(rng, 0.01, 2)}},
        lambda rng: {"motor": motor(rng)},
        lambda rng: {"speed_rpm": 3000, "excitation": {"orders": list(range(1, 21)), "margin_percent": 30}},
    )
    return with_demands(rng, workloads.coupling(rng), demands)


def load_cycle(rng):
    return {"load": rotary_load(rng)}


def guide(rng):
    request = workloads.guide(rng) | {"limit": 10}
    if rng.random() < 0.4:
        del request["motion"]
        request["moves"] = cam_moves(rng, "distance_mm", 20, 1500)
    return with_demands(rng, request, [*OF_ANY_PART, lambda rng: {"mass_kg": spread(rng, 500, 1e5)}])


def rotary_axis(rng):
    request = {"load": rotary_load(rng)} | rng.choice([{}, {}, {"drive": "any"}])
    return with_demands(rng, request, [*OF_A_TRAIN, *OF_A_GEARHEAD, gearhead_by_ratings])


def direct_axis(rng):
    load = rng.choice([rotary_load(rng), varied(rng, machines.screw(rng)["load"], "distance_mm", 20, 350)])
    request = {"load": load, "drive": "direct"} | rng.choice([{}, {"driven_shaft_mm": rng.choice([8, 15, 30])}])
    return with_demands(rng, request, OF_A_TRAIN)


def screw_axis(rng):
    request = machines.screw_axis(rng) | rng.choice([{}, {}, {"drive": "any"}, {"drive": "geared"}])
    request["load"] = varied(rng, request["load"], "distance_mm", 20, 800)
    return with_demands(rng, request, [*OF_A_TRAIN, *OF_A_SLIDE, OF_A_GEARHEAD[0]])


def linear_axis(rng):
    coupled = rng.choice([{}, {"listed_coupling": True}, {"screw_ends": workloads.SCREW_ENDS}])
    return with_demands(rng, slide(rng) | coupled, [*OF_A_TRAIN, *OF_A_SLIDE])


def machine(rng):
    """Two screw axes and a slide, each on the one before it."""
    requests = [machines.screw_axis(rng), machines.screw_axis(rng), machines.actuator(rng)]
    demands = [*OF_ANY_PART, *OF_A_MOTOR, *OF_A_SLIDE]
    axes = [
        {"name": name, "request": with_demands(rng, request, demands) if rng.random() < 0.5 else request}
        for name, request in zip("XYZ", requests, strict=True)
    ]
    axes[0]["carries"], axes[1]["carries"] = ["Y"], ["Z"]
    return {"axes": axes}


KINDS = {
    "gearhead search": ("gearhead-sizing", gearhead),
    "actuator search": ("actuator-life", actuator),
    "coupling search": ("coupling-resonance", coupling),
    "load cycle": ("load-cycle", load_cycle),
    "rail search": ("guide-life", guide),
    "rotary axis": ("axis-sizing", rotary_axis),
    "direct axis": ("axis-sizing", direct_axis),
    "screw axis from the catalog": ("axis-sizing", screw_axis),
    "linear axis": ("axis-sizing", linear_axis),
    "machine of three axes": ("machine-sizing", machine),
}
"""For each kind of request, its calculation and its generator."""


WORST_SEEDS = {"gearhead search": (61,), "screw axis from the catalog": (9, 20)}
"""The worst that hunts have found. They hold only while the generators stay as they are."""

HOIST = {
    "load": {
        "type": "hoist",
        "mass_kg": 20,
        "drum_diameter_mm": 100,
        "motion": {"distance_mm": 1000, "speed_mm_s": 200, "accel_time_s": 0.5, "dwell_s": 5, "out_and_back": True},
    },
    "amplifier": {"capacitor_j": 24, "resistor_w": 5},
    "limit": 1,
}
"""Its descent gives back the same energy through every train, and the resistor is too small for that."""


def crank():
    """A crank on four cams, with no resistor."""
    cams = (("triangle", 1800, 0.508, 3.72), ("modified_trapezoid", 180, 1.1, 2.7), ("cycloidal", 30, 1.83, 1.02))
    moves = [
        {"profile": profile, "angle_deg": angle_deg, "move_time_s": time_s, "mass_kg": mass_kg, "out_and_back": True}
        for profile, angle_deg, time_s, mass_kg in (*cams, ("modified_trapezoid", 360, 1.26, 3.23))
    ]
    load = {"type": "slider_crank", "mass_kg": 2.7, "crank_mm": 49, "rod_mm": 205, "start_deg": 97, "moves": moves}
    return {"load": load, "drive": "any", "limit": 1, "amplifier": {"capacitor_j": 9, "resistor_w": 0}}


def awkward(kind, seed):
    return KINDS[kind][1](random.Random(seed))
