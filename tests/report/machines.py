"""Searches of each kind, by title: the calculation and its request."""

import json
import re

from axisfit.report.labels import WEB
from tests.report.reading import example

RAW_NAME = re.compile(r"\b[a-z]{2,}(?:_[a-z]\w*)+|(?<![\w/)]) /[a-z]\w+|\b(?:load|motor|guide)\.[a-z]\w+")
"""An id, a pointer or a dotted path."""

GALLERY = {
    machine["name"]: machine["input"]
    for group in json.loads((WEB / "machines.json").read_bytes())
    for machine in group["machines"]
}

OUT_AND_BACK = {"move_time_s": 1, "dwell_s": 0.5, "out_and_back": True}
SCREW = {"type": "ball_screw", "mass_kg": 80, "lead_mm": 20, "friction": 0.01, "efficiency": 0.9}
SCREW |= {"screw_diameter_mm": 20, "screw_length_mm": 700}
ARM = {"type": "arm", "mass_kg": 10, "offset_mm": 300}
CRANK = {"type": "slider_crank", "mass_kg": 5, "crank_mm": 50, "rod_mm": 200}
PRESS = [
    {"distance_mm": 300, "move_time_s": 1},
    {"distance_mm": 20, "speed_mm_s": 20, "accel_time_s": 0.1, "external_force_n": 2000},
    {"distance_mm": 320, "move_time_s": 1, "reverse": True, "dwell_s": 2},
]

SEARCHES = {
    "gearhead": ("gearhead-sizing", example("gearhead-sizing", 1)),
    "actuator": ("actuator-life", example("actuator-life", 1)),
    "coupling": ("coupling-resonance", example("coupling-resonance", 1)),
    "rotary axis": ("axis-sizing", example("axis-sizing")),
    "linear axis": ("axis-sizing", example("axis-sizing", 1)),
    "arm on a cam law": (
        "axis-sizing",
        {"load": ARM | {"motion": OUT_AND_BACK | {"angle_deg": 90, "profile": "modified_sine"}}},
    ),
    "crank": ("axis-sizing", {"load": CRANK | {"motion": {"speed_rpm": 120, "accel_time_s": 0.5, "run_time_s": 60}}}),
    "direct screw": (
        "axis-sizing",
        {"load": SCREW | {"motion": OUT_AND_BACK | {"distance_mm": 400}}, "drive": "direct", "driven_shaft_mm": 12},
    ),
    "press behind a belt": (
        "axis-sizing",
        {"load": SCREW | {"moves": PRESS, "stages": [{"ratio": 2}]}, "drive": "any"},
    ),
}
