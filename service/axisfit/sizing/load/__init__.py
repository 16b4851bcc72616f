"""The load-cycle calculation: a mechanism as a duty cycle."""

from collections.abc import Callable
from typing import Any

from axisfit.catalog.store import Catalog
from axisfit.findings.assumptions import Assumption
from axisfit.sizing.calculation import Calculation
from axisfit.sizing.load.job import load_working, resolve_load
from axisfit.sizing.load.request import LoadCycleRequest
from axisfit.sizing.load.result import LoadCycleResult, describe_load


def prepare(catalog: Catalog) -> Callable[[LoadCycleRequest], LoadCycleResult]:
    def load_cycle(request: LoadCycleRequest) -> LoadCycleResult:
        assumptions: list[Assumption] = []
        load = resolve_load(request.load, assumptions)
        return describe_load(catalog, load, assumptions, load_working(request.load) if request.explain else None)

    return load_cycle


EXAMPLE_LOADS: dict[str, dict[str, Any]] = {
    "Indexing turntable": {
        "type": "turntable",
        "mass_kg": 40,
        "diameter_mm": 600,
        "friction": 0.02,
        "bearing_radius_mm": 120,
        "solids": [{"shape": "cylinder", "diameter_mm": 80, "length_mm": 100, "offset_mm": 240}],
        "motion": {"angle_deg": 90, "move_time_s": 0.8, "dwell_s": 1.5},
    },
    "Belt conveyor": {
        "type": "conveyor",
        "mass_kg": 80,
        "belt_mass_kg": 12,
        "pulley_mass_kg": 4,
        "diameter_mm": 200,
        "friction": 0.15,
        "motion": {"speed_mm_s": 800, "accel_time_s": 0.5, "run_time_s": 4, "decel_time_s": 0.5, "dwell_s": 3},
    },
    "Lifting ball screw": {
        "type": "ball_screw",
        "mass_kg": 300,
        "lead_mm": 20,
        "friction": 0.01,
        "efficiency": 0.9,
        "screw_diameter_mm": 32,
        "screw_length_mm": 900,
        "incline_deg": 90,
        "motion": {"distance_mm": 400, "speed_mm_s": 100, "accel_time_s": 0.2, "dwell_s": 4, "out_and_back": True},
    },
    "Transfer cart": {
        "type": "cart",
        "mass_kg": 400,
        "wheel_diameter_mm": 250,
        "axle_diameter_mm": 40,
        "friction": 0.02,
        "rolling_resistance_mm": 0.5,
        "motion": {"distance_mm": 6000, "move_time_s": 10, "accel_time_s": 2, "dwell_s": 12, "out_and_back": True},
    },
    "Drum hoist": {
        "type": "hoist",
        "mass_kg": 50,
        "drum_diameter_mm": 160,
        "drum_mass_kg": 8,
        "motion": {"speed_rpm": 60, "accel_time_s": 0.5, "run_time_s": 4, "dwell_s": 6, "out_and_back": True},
    },
    "Rack and pinion gantry": {
        "type": "rack_pinion",
        "mass_kg": 120,
        "pinion_diameter_mm": 64,
        "friction": 0.01,
        "efficiency": 0.95,
        "motion": {"distance_mm": 1500, "move_time_s": 2, "dwell_s": 2, "profile": "s_curve", "out_and_back": True},
    },
    "Press roll feed": {
        "type": "roll_feed",
        "mass_kg": 15,
        "roll_diameter_mm": 100,
        "roll_mass_kg": 18,
        "nip_roll_mass_kg": 12,
        "tension_n": 150,
        "nip_force_n": 2000,
        "nip_friction": 0.02,
        "friction": 0.2,
        "motion": {"distance_mm": 200, "move_time_s": 0.4, "dwell_s": 0.6, "profile": "triangle"},
    },
}

CALCULATION = Calculation(
    name="load-cycle",
    summary="Turn a mechanism into a duty cycle",
    description=(
        "Works out the speed and torque at the driving shaft of a turntable, conveyor, ball screw, cart, hoist, "
        "rack and pinion or roll feed over its move. The `load` in the answer is ready to send on for sizing."
    ),
    request=LoadCycleRequest,
    result=LoadCycleResult,
    prepare=prepare,
    examples={title: {"load": load} for title, load in EXAMPLE_LOADS.items()},
)
