"""Seeded, ordinary machines as axis requests. Each size spreads evenly over its decades."""

import random


def spread(rng, low, high):
    return float(f"{low * (high / low) ** rng.random():.3g}")


def _move(rng, **speed):
    times = {"accel_time_s": spread(rng, 0.15, 1), "run_time_s": spread(rng, 0.3, 3), "dwell_s": spread(rng, 1, 6)}
    return speed | times | {"out_and_back": rng.random() < 0.5}


def geared(rng):
    """Turntables, conveyors, pinions, hoists and arms whose shafts turn at 10 to 200 r/min."""
    kind = rng.choice(["turntable", "conveyor", "rack_pinion", "hoist", "arm"])
    motion = _move(rng, speed_rpm=spread(rng, 10, 200 if kind in ("conveyor", "rack_pinion") else 60))
    if kind == "turntable":
        diameter_mm = spread(rng, 200, 900)
        load = {"mass_kg": spread(rng, 5, 200), "diameter_mm": diameter_mm, "bearing_radius_mm": diameter_mm / 5}
        load["friction"] = 0.02
    elif kind == "conveyor":
        load = {"mass_kg": spread(rng, 10, 200), "diameter_mm": spread(rng, 60, 200), "friction": 0.2}
    elif kind == "rack_pinion":
        load = {"mass_kg": spread(rng, 20, 400), "pinion_diameter_mm": spread(rng, 40, 100), "friction": 0.02}
    elif kind == "hoist":
        load = {"mass_kg": spread(rng, 10, 150), "drum_diameter_mm": spread(rng, 80, 200)}
    else:
        load = {"mass_kg": spread(rng, 2, 25), "offset_mm": spread(rng, 80, 400)}
        motion = {"angle_deg": 90, "move_time_s": spread(rng, 0.8, 3), "dwell_s": 2, "out_and_back": True}
    return {"load": {"type": kind, "motion": motion} | load}


def gantry(rng):
    """50 to 1000 kg on a rack, out and back at 0.5 to 2.5 m/s and 1 to 6 m/s², with a pinion of 50 to 130 mm."""
    speed_mm_s = spread(rng, 500, 2500)
    motion = {
        "speed_mm_s": speed_mm_s,
        "accel_time_s": round(speed_mm_s / spread(rng, 1000, 6000), 3),
        "run_time_s": spread(rng, 0.3, 3),
        "dwell_s": spread(rng, 0.3, 3),
        "out_and_back": True,
    }
    load = {"mass_kg": spread(rng, 50, 1000), "pinion_diameter_mm": spread(rng, 50, 130), "friction": 0.02}
    return {"load": {"type": "rack_pinion", "motion": motion} | load}


def screw(rng):
    """10 to 400 kg on a screw of 20 to 32 mm under a metre, at up to 3000 r/min. One in four lifts."""
    lead_mm, length_mm = rng.choice([5, 10, 20]), spread(rng, 500, 990)
    speed_mm_s, accel_time_s = spread(rng, 600, 3000) * lead_mm / 60, spread(rng, 0.1, 0.35)
    motion = {"speed_mm_s": speed_mm_s, "distance_mm": 0.75 * length_mm, "accel_time_s": accel_time_s}
    load = {
        "type": "ball_screw",
        "mass_kg": spread(rng, 10, 400),
        "lead_mm": lead_mm,
        "friction": 0.02,
        "efficiency": 0.9,
        "screw_diameter_mm": rng.choice([20, 25, 32]),
        "screw_length_mm": length_mm,
        "incline_deg": rng.choice([0, 0, 0, 90]),
        "motion": motion | {"dwell_s": spread(rng, 0.3, 2), "out_and_back": True},
    }
    return {"load": load, "drive": "any"}


def screw_axis(rng):
    """5 to 400 kg over 150 to 1500 mm at up to 1 m/s, level or upright, for 20,000 h, with every part left open."""
    mass_kg, stroke_mm, accel_time_s = spread(rng, 5, 400), spread(rng, 150, 1500), spread(rng, 0.1, 0.35)
    speed_mm_s = min(spread(rng, 100, 1000), stroke_mm / (2 * accel_time_s))
    motion = {"speed_mm_s": round(speed_mm_s), "distance_mm": stroke_mm, "accel_time_s": accel_time_s}
    size_mm = 60 * mass_kg ** (1 / 3)
    guide = {
        "rail_spacing_mm": round(size_mm * rng.uniform(0.8, 1.3)),
        "block_spacing_mm": round(size_mm * rng.uniform(0.8, 1.3)),
        "centre": {"height_mm": round(size_mm * rng.uniform(0.2, 0.6)), "across_mm": round(rng.uniform(0, 30))},
    }
    load = {
        "type": "ball_screw",
        "mass_kg": mass_kg,
        "incline_deg": rng.choice([0, 90]),
        "guide": guide,
        "motion": motion | {"dwell_s": spread(rng, 0.3, 2), "out_and_back": True},
    }
    return {"load": load, "required_life_h": 20000}


def actuator(rng):
    """1 to 25 kg over 50 to 700 mm at up to 600 mm/s, in any mounting, for 20,000 h."""
    move = {
        "stroke_mm": spread(rng, 50, 700),
        "speed_mm_s": spread(rng, 80, 600),
        "accel_time_s": spread(rng, 0.1, 0.4),
    }
    return {
        "mounting": rng.choice(["horizontal", "wall", "vertical"]),
        "payload_kg": spread(rng, 1, 25),
        "offset_mm": {"y": spread(rng, 5, 40), "z": spread(rng, 25, 70)},
        "move": move | {"dwell_s": spread(rng, 0.3, 2)},
        "required_life_h": 20000,
        "listed_coupling": True,
    }


def machines(make, count, **fields):
    rng = random.Random(1)
    return [make(rng) | fields for _ in range(count)]
