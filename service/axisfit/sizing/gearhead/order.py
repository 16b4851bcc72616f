"""The order in which gearheads are offered: the smallest first."""

from collections.abc import Collection, Iterable
from math import inf

from axisfit.catalog.gearheads import Gearhead
from axisfit.catalog.rated_gearheads import MakerGearhead
from axisfit.series import GEARHEAD_METHODS

NEAR_EQUAL = 1.25
"""A maker's part counts as this much larger for each drawback: no order code, second-hand figures, a right angle."""


def frame_peaks_nm(parts: Collection[Gearhead]) -> dict[str, float]:
    """For each model, the highest peak rating in its frame, or 0. A part with no frame is a frame of its own."""
    top_nm: dict[tuple[str, str], float] = {}
    for part in parts:
        frame = part.series, part.frame or part.model
        top_nm[frame] = max(top_nm.get(frame, 0.0), part.peak_torque_nm or part.rated_torque_nm or 0.0)
    return {part.model: top_nm[part.series, part.frame or part.model] for part in parts}


def smallest_first(parts: Iterable[Gearhead], max_backlash_arcmin: float = inf) -> list[Gearhead]:
    """By the frame's top peak rating, then the highest ratio, then the lowest motor power.

    A part with no torque rating comes last. A maker's reduced backlash grade has no order code in our tables, so the
    order depends on the backlash that is asked for.
    """
    parts = list(parts)
    peaks_nm = frame_peaks_nm(parts)

    def size(part: Gearhead) -> tuple[float, float, float, str]:
        peak_nm = peaks_nm[part.model] or inf
        if isinstance(part, MakerGearhead):
            no_code = GEARHEAD_METHODS[part.series].order_code is None or part.backlash_arcmin > max_backlash_arcmin
            drawbacks = no_code, part.grade == "secondary", part.gear_type == "right_angle_planetary"
            peak_nm *= NEAR_EQUAL ** sum(drawbacks)
        return peak_nm, -part.ratio, part.motor_power_w or 0.0, part.model

    return sorted(parts, key=size)
