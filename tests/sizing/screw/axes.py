"""Two ordinary screw axes, and ways to vary them."""

GUIDE = {"rail_spacing_mm": 250, "block_spacing_mm": 200, "centre": {"height_mm": 80}}
MOTION = {"speed_mm_s": 375, "distance_mm": 600, "accel_time_s": 0.15, "dwell_s": 1, "out_and_back": True}

LEVEL = {"load": {"type": "ball_screw", "mass_kg": 60, "motion": MOTION, "guide": GUIDE}, "required_life_h": 20_000}


def with_load(request, **fields):
    return request | {"load": request["load"] | fields}


LIFT = with_load(LEVEL, mass_kg=40, incline_deg=90)


def item(train, role):
    return next(each for each in train.bill_of_materials if each.role == role)
