"""Carriages for the guide's tests: an ordinary one, and seeded ones of every layout and mounting."""

from tests.machines import spread

MOVE = {"distance_mm": 600, "speed_mm_s": 500, "accel_time_s": 0.1, "dwell_s": 0.5, "out_and_back": True}
SPACINGS = {"block_spacing_mm": 300, "rail_spacing_mm": 250}
STEADY = {"distance_mm": 500, "speed_mm_s": 1, "accel_time_s": 100, "dwell_s": 1}
"""A move whose acceleration is too small to count."""


def table(guide=(), **fields):
    """A request of guide life: 100 kg on four blocks. A field that is None is left out."""
    guide = {name: value for name, value in (SPACINGS | dict(guide)).items() if value is not None}
    request = {"mass_kg": 100, "motion": MOVE, "guide": guide, "required_life_h": 20000} | fields
    return {name: value for name, value in request.items() if value is not None}


def any_carriage(rng):
    def maybe(value, share=0.3):
        return value if rng.random() < share else None

    def offset():
        return rng.choice([-1, 1]) * spread(rng, 2, 200)

    guide = {
        "rails": rng.choice([1, 2, 2]),
        "blocks": rng.choice([1, 2, 2]),
        "block_spacing_mm": maybe(spread(rng, 30, 600), 0.93),
        "rail_spacing_mm": maybe(spread(rng, 30, 600), 0.93),
        "roll_deg": rng.choice([0, 0, 90, 180, 35]),
        "centre": maybe({"along_mm": offset(), "across_mm": offset(), "height_mm": abs(offset())}, 0.8),
        "drive_at": maybe({"across_mm": offset(), "height_mm": -10}),
        "force_at": maybe({"height_mm": offset()}),
        "side_accel_m_s2": maybe(spread(rng, 1, 20), 0.2),
        "normal_accel_m_s2": maybe(spread(rng, 1, 20), 0.2),
        "static_safety": maybe(rng.uniform(1, 6), 0.2),
        "jointed": maybe(rng.random() < 0.5, 0.2),
    }
    motion = {"distance_mm": spread(rng, 50, 6000), "dwell_s": spread(rng, 0.1, 30), "out_and_back": True}
    motion |= {"move_time_s": motion["distance_mm"] / spread(rng, 30, 1500) + 0.2}
    motion |= {"profile": rng.choice(["trapezoid"] * 6 + ["cycloidal"])}
    return table(
        guide,
        mass_kg=spread(rng, 0.5, 3000),
        motion=motion,
        incline_deg=rng.choice([0, 0, 90, -25]),
        external_force_n=maybe(spread(rng, 10, 3000)),
        constant_force_n=maybe(spread(rng, 10, 3000), 0.15),
        required_life_h=maybe(spread(rng, 100, 50000), 0.8),
        safety_factor=maybe(1.3),
        ambient_c=maybe(rng.choice([-10, 40, 90]), 0.15),
    )
