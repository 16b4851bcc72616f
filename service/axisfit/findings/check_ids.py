"""What an answer needs to know of a check beyond its own result, by the check's id."""

from collections.abc import Iterable

from axisfit.findings.check import Check

FIT_CHECKS = frozenset(
    {
        "stroke",
        "repeatability",
        "positioning_accuracy",
        "backlash",
        "temperature",
        "motor_temperature",
        "coupling_temperature",
        "coupling_bore",
        "coupling_space",
        "coupling_start_rate",
        "wheel_fit",
        "guide_spacing",
        "guide_length",
        "screw_length",
        "screw_backlash",
        "guide_temperature",
    }
)
"""These say whether a part suits, and nothing of how hard it works. So they stay out of `load_utilization`."""

_CHECKS_ASKED_FOR = {
    "/required_life_h": ("bearing_life", "gear_life", "guide_life", "screw_life", "support_life"),
    "/shaft_load": ("radial_load", "axial_load", "moment", "motor_radial_load", "motor_axial_load"),
    "/motor": (
        "motor_fit",
        "motor_speed",
        "motor_peak_torque",
        "motor_rms_torque",
        "motor_overload",
        "inertia_ratio",
        "holding_brake",
    ),
    "/emergency_torque_nm": ("emergency_torque", "coupling_emergency_torque"),
    "/min_frequency_hz": ("natural_frequency", "coupling_natural_frequency"),
    "/repeatability_mm": ("repeatability",),
    "/positioning_accuracy_mm": ("positioning_accuracy",),
    "/amplifier": ("regeneration",),
}

ASKED_FOR_BY = {id: pointer for pointer, ids in _CHECKS_ASKED_FOR.items() for id in ids}
"""The field of a request that asks for each check. Where no figure would settle the check, its need points there."""


def load_utilization(checks: Iterable[Check]) -> float:
    """The highest utilization among the checks of load. A stroke that is 97 % used is a fit, not a small margin."""
    return max([check.utilization or 0.0 for check in checks if check.id not in FIT_CHECKS], default=0.0)
