"""Seeded machines of every kind, with every law of motion."""

import copy
import random

import msgspec

from axisfit.sizing.load.job import resolve_load
from axisfit.sizing.load.request import Load
from tests.mechanics.stepping import CAMS

KINDS = "turntable conveyor ball_screw cart hoist rack_pinion roll_feed arm slider_crank inertia".split()  # noqa: SIM905
PROFILES = ["trapezoid", "s_curve", *CAMS]


def resolve(load, assumptions=None):
    return resolve_load(msgspec.convert(load, Load), [] if assumptions is None else assumptions)


def machine(kind, profile, seed, turns=(0.05, 2.5)):
    """A load whose moves each make a number of turns within `turns`."""
    rng = random.Random(f"{kind} {profile} {seed}")

    def between(low, high):
        return low * (high / low) ** rng.random()

    def some(**fields):
        return {name: value for name, value in fields.items() if rng.random() < 0.5}

    def motion():
        angle = 360 * between(*turns)
        time = angle / 6 / between(5, 400)
        move = {"angle_deg": angle, "profile": profile} | some(dwell_s=time * between(0.1, 3), out_and_back=True)
        if profile in CAMS:
            return move | {"move_time_s": time}
        ramps = {name: time * between(0.05, 1) for name in ("accel_time_s", "decel_time_s")}
        bent = some(s_curve_percent=rng.uniform(10, 100)) if profile == "s_curve" else {}
        return move | ramps | bent | {"run_time_s": rng.choice([0, time * between(0.05, 1)])}

    mass, size, mu = between(2, 500), between(40, 400), between(0.002, 0.3)
    force, slope = some(external_force_n=mass * between(0.1, 20)), some(incline_deg=rng.uniform(-90, 90))
    guided = {"mass_kg": mass, "friction": mu} | force | slope
    balance, start = some(counterweight_kg=mass * rng.uniform(0.2, 1.2)), some(start_deg=rng.uniform(-180, 180))
    fields = {
        "turntable": {"mass_kg": mass, "diameter_mm": 5 * size, "friction": mu, "bearing_radius_mm": size},
        "conveyor": guided | {"diameter_mm": size} | some(belt_mass_kg=mass / 4, pulley_mass_kg=size / 50),
        "ball_screw": guided
        | balance
        | {"lead_mm": size / 8, "efficiency": 0.9, "screw_diameter_mm": 25, "screw_length_mm": 900},
        "cart": guided | {"wheel_diameter_mm": size, "axle_diameter_mm": size / 5, "rolling_resistance_mm": 0.5},
        "hoist": {"mass_kg": mass, "drum_diameter_mm": size} | force | balance | some(drum_mass_kg=size / 20),
        "rack_pinion": guided | balance | {"pinion_diameter_mm": size},
        "roll_feed": {
            "mass_kg": mass,
            "friction": mu,
            "roll_diameter_mm": size,
            "nip_force_n": 900,
            "nip_friction": 0.03,
        }
        | some(roll_mass_kg=size / 10, nip_roll_mass_kg=size / 15, tension_n=5 * mass),
        "arm": {"mass_kg": mass, "offset_mm": 2 * size}
        | start
        | some(inertia_kgm2=mass * between(0.002, 0.2), tilt_deg=rng.uniform(0, 180)),
        "slider_crank": {"mass_kg": mass, "crank_mm": size, "rod_mm": size * between(1.05, 8)}
        | start
        | force
        | some(rod_mass_kg=mass * between(0.02, 1), friction=mu),
        "inertia": {"inertia_kgm2": between(0.01, 50)} | some(torque_nm=between(0.1, 50)),
    }[kind]
    light = 1e-5 if kind == "ball_screw" else 1e-2
    stages = [
        {"ratio": between(0.5, 5)} | some(efficiency=rng.uniform(0.6, 1), inertia_kgm2=light * between(0.1, 3))
        for _ in range(rng.randint(1, 2))
    ]
    body = {"shape": "body", "mass_kg": 5, "inertia_kgm2": light, "offset_mm": 1000 * light**0.5}
    fields |= some(
        efficiency=rng.uniform(0.4, 1), extra_inertia_kgm2=light * between(1, 30), stages=stages, solids=[body]
    )
    fields |= some(efficiency_on_inertia=rng.random() < 0.5)
    if rng.random() < 0.7:
        return {"type": kind, "motion": motion()} | fields
    own = {name: fields[name] / 2 for name in ("mass_kg", "external_force_n") if name in fields}
    return {"type": kind, "moves": [motion() | some(reverse=True, **own) for _ in range(2)]} | fields


def with_forces(load, seed):
    """The same load with some of these: held, constant and helping forces, a drag torque, and several drives."""
    rng, load = random.Random(f"forces {seed} {load}"), copy.deepcopy(load)
    weight_n = 9.8 * load.get("mass_kg", 0)
    pushes = load["type"] not in ("turntable", "arm", "inertia")
    for move in load.get("moves") or [load["motion"]]:
        if pushes and move.get("dwell_s") and rng.random() < 0.7:
            move["held_force_n"] = weight_n * rng.uniform(0.1, 2)
        if pushes and rng.random() < 0.4:
            (move if "moves" in load else load)["external_force_n"] = -weight_n * rng.uniform(0.05, 0.6)
    if pushes and load["type"] != "slider_crank" and rng.random() < 0.6:
        load["constant_force_n"] = weight_n * rng.uniform(-0.5, 0.8)
    if rng.random() < 0.6:
        load["drag_torque_nm"] = rng.uniform(0.02, 0.5) * (1 if load["type"] == "ball_screw" else 20)
    if rng.random() < 0.5:
        load |= rng.choice([{"drives": 2}, {"drives": 4}, {"drives": 2, "drive_share": 0.7}])
    return load
