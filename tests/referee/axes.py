"""Seeded axis requests of every kind, with the forces that real machines have, and ways to change one of them."""

import copy
import random

from tests.machines import spread

FORCES = ("external_force_n", "held_force_n")


def _timing(rng, move_time_s):
    timing = {"move_time_s": round(move_time_s, 3), "dwell_s": spread(rng, 0.2, 8)}
    profile = rng.choice(["trapezoid", "trapezoid", "trapezoid", "s_curve", "cycloidal"])
    if profile != "cycloidal":
        timing["accel_time_s"] = round(move_time_s * rng.uniform(0.1, 0.4), 3)
    return timing | {"profile": profile}


def _linear_cycle(rng, mass_kg, distance_mm, speed_mm_s):
    """A plain stroke, a press that holds its force, or a stroke that goes out loaded and is helped back."""
    stroke = {"distance_mm": distance_mm} | _timing(rng, max(distance_mm / speed_mm_s, 0.3))
    force_n = round(mass_kg * spread(rng, 2, 25))
    match rng.choice(["plain", "plain", "press", "helped"]):
        case "plain":
            return {"motion": stroke | {"out_and_back": True}}
        case "press":
            press = {"distance_mm": 4, "move_time_s": 0.6, "accel_time_s": 0.1, "dwell_s": spread(rng, 0.5, 20)}
            press |= dict.fromkeys(FORCES, force_n)
            back = stroke | {"distance_mm": distance_mm + 4, "reverse": True}
            return {"moves": [stroke | {"dwell_s": 0}, press, back]}
    out = stroke | {"external_force_n": force_n, "held_force_n": 0}
    return {"moves": [out, stroke | {"reverse": True, "mass_kg": 0.6 * mass_kg, "external_force_n": -force_n / 2}]}


def _extras(rng, mass_kg, radius_m):
    """Now and then a spring or a balancer, the drag of seals, or a second drive."""
    extras = {}
    if rng.random() < 0.3:
        extras["constant_force_n"] = round(mass_kg * rng.uniform(-3, 8), 1)
    if rng.random() < 0.3:
        extras["drag_torque_nm"] = round(mass_kg * radius_m * rng.uniform(0.2, 1), 4)
    if rng.random() < 0.25:
        extras |= {"drives": 2, "drive_share": rng.choice([0.5, 0.65])}
    return extras


def _wishes(rng):
    """Most trains are bound by their inertia ratio. Without that limit, torque and heat decide."""
    wishes = {"max_inertia_ratio": 1000} if rng.random() < 0.6 else {}
    if rng.random() < 0.6:
        wishes["supply_v"] = rng.choice([200, 230, 400])
    if rng.random() < 0.2:
        wishes["safety_factor"] = 1.3
    return wishes


def turning(rng):
    """A table or an arm on a gearhead."""
    motion = {"angle_deg": rng.choice([45, 90, 180]), "out_and_back": True} | _timing(rng, spread(rng, 0.7, 3))
    if rng.random() < 0.5:
        load = {"type": "turntable", "mass_kg": spread(rng, 10, 200), "diameter_mm": spread(rng, 300, 900)}
        load |= {"friction": 0.02, "bearing_radius_mm": 100}
    else:
        load = {"type": "arm", "mass_kg": spread(rng, 2, 25), "offset_mm": spread(rng, 80, 400), "tilt_deg": 90}
        load |= {"start_deg": rng.choice([-90, -30, 0, 60])}
    return {"load": load | {"motion": motion, "efficiency": rng.choice([1, 0.9])}} | _wishes(rng)


def carriage(rng):
    """A rack, a belt or a hoist on a gearhead."""
    mass_kg, diameter_mm = spread(rng, 15, 300), spread(rng, 60, 160)
    load = {"type": rng.choice(["rack_pinion", "conveyor", "hoist"]), "mass_kg": mass_kg}
    load[{"rack_pinion": "pinion_", "conveyor": "", "hoist": "drum_"}[load["type"]] + "diameter_mm"] = diameter_mm
    distance_mm, speed_mm_s = spread(rng, 400, 3000), spread(rng, 100, 700)
    if load["type"] == "hoist":
        load["motion"] = {"distance_mm": distance_mm, "out_and_back": True}
        load["motion"] |= _timing(rng, max(distance_mm / speed_mm_s, 2))
    else:
        load |= {"friction": rng.choice([0.02, 0.15]), "incline_deg": rng.choice([0, 0, 25, 90])}
        load |= _linear_cycle(rng, mass_kg, distance_mm, speed_mm_s) | _extras(rng, mass_kg, diameter_mm / 2000)
    if rng.random() < 0.2:
        load["stages"] = [{"ratio": 2, "efficiency": 0.95, "inertia_kgm2": 2e-4}]
    return {"load": load | {"efficiency": rng.choice([1, 0.9])}} | _wishes(rng)


def _screw_load(rng, speed_mm_s, radius_m):
    mass_kg = spread(rng, 10, 300)
    load = {"type": "ball_screw", "mass_kg": mass_kg, "incline_deg": rng.choice([0, 0, 30, 90])}
    return load | _linear_cycle(rng, mass_kg, spread(rng, 100, 600), speed_mm_s) | _extras(rng, mass_kg, radius_m)


def direct(rng):
    """A screw that is given by its figures, with a coupling to its motor."""
    lead_mm = rng.choice([5, 10, 20])
    load = _screw_load(rng, spread(rng, 8, 30) * lead_mm, lead_mm / 6283)
    load |= {"lead_mm": lead_mm, "friction": 0.02, "efficiency": 0.9, "screw_diameter_mm": 25, "screw_length_mm": 800}
    load["screw"] = {"root_diameter_mm": 21.5, "free_length_mm": 700, "ends": "fixed_supported"}
    load["screw"] |= {"dynamic_load_n": 25000, "static_load_n": 50000}
    return {"load": load, "drive": "direct", "driven_shaft_mm": 14} | _wishes(rng)


def catalog_screw(rng):
    """A screw and its supports from the catalog, half of them on rails from the catalog."""
    load = _screw_load(rng, spread(rng, 80, 600), 0.002)
    if rng.random() < 0.5:
        load["guide"] = {"rail_spacing_mm": 300, "block_spacing_mm": 250, "centre": {"height_mm": 80}}
    else:
        load["friction"] = 0.01
    return {"load": load, "required_life_h": 10000} | _wishes(rng)


def actuator(rng):
    payload_kg = spread(rng, 2, 25)
    request = {"mounting": rng.choice(["horizontal", "horizontal", "vertical"]), "payload_kg": payload_kg}
    request |= _linear_cycle(rng, payload_kg, spread(rng, 60, 500), spread(rng, 60, 400))
    if request["mounting"] == "horizontal" and rng.random() < 0.3:
        request["incline_deg"] = 30
    if rng.random() < 0.3:
        request["constant_force_n"] = round(payload_kg * rng.uniform(-3, 8), 1)
    if "moves" in request or "constant_force_n" in request:
        request["force_offset_mm"] = {"z": 30}
    return request | {"offset_mm": {"z": 40}, "required_life_h": 10000, "listed_coupling": True} | _wishes(rng)


KINDS = (turning, carriage, direct, catalog_screw, actuator)


def axes(make, count, seed=1):
    rng = random.Random(f"{make.__name__} {seed}")
    return [make(rng) for _ in range(count)]


def machine_of(request):
    """The part of a request that holds the mass and the moves."""
    return request.get("load", request)


def moves_of(request):
    machine = machine_of(request)
    return machine.get("moves") or [machine["motion"]]


def heavier(request, factor):
    request = copy.deepcopy(request)
    for holder in (machine_of(request), *moves_of(request)):
        for name in holder.keys() & {"mass_kg", "payload_kg"}:
            holder[name] *= factor
    return request


def faster(request, factor):
    request = copy.deepcopy(request)
    for move in moves_of(request):
        for name in move.keys() & {"move_time_s", "accel_time_s"}:
            move[name] /= factor
    return request


def with_dwell(request, dwell_s):
    request = copy.deepcopy(request)
    for move in moves_of(request):
        if move["dwell_s"]:
            move["dwell_s"] = dwell_s
    return request
