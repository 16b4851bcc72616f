"""The shaft of an ideal screw, which bounds what any screw of the catalog gives back to its motor."""

from math import pi

from axisfit.mechanics.carriage import Thrust
from axisfit.mechanics.cycle import Segment, reduce_cycle
from axisfit.train.link import Shaft

_LEAD_MM = 10.0
"""Any lead will do, as the energy does not depend on it."""


def ideal_shaft(thrust: Thrust, efficiency: float) -> Shaft:
    """A screw with no inertia and no drag, and with the lowest `efficiency` that any of the real ones has."""
    radius_m, rpm_per_mm_s = _LEAD_MM / (2000 * pi), 60 / _LEAD_MM
    segments = [
        Segment(
            duration_s=phase.time_s,
            speed_rpm=phase.start_mm_s * rpm_per_mm_s,
            end_speed_rpm=phase.end_mm_s * rpm_per_mm_s,
            torque_nm=phase.thrust_n * radius_m / (efficiency if phase.thrust_n * phase.direction > 0 else 1.0),
        )
        for phase in thrust.phases
        if phase.time_s
    ]
    return Shaft(reduce_cycle(segments), thrust.moving_kg * radius_m**2, holding_nm=thrust.holding_n * radius_m)
