"""A bound on the energy that any screw of the catalog gives back to its motor, worked out on an ideal screw."""

from collections.abc import Sequence
from math import inf, pi

from axisfit.mechanics.carriage import Thrust
from axisfit.mechanics.cycle import Cycle, Segment, reduce_cycle
from axisfit.mechanics.laws import STRAIGHT
from axisfit.methods.screw import ScrewRules
from axisfit.sizing.screw.element import BOUND_MARGIN, CatalogScrewElement
from axisfit.sizing.screw.job import ScrewJob
from axisfit.train.drive_bounds import ShaftBounds
from axisfit.train.link import AT_REST, Shaft

_LEAD_MM = 10.0
"""Any lead will do, as the energy does not depend on it. A real screw is this one behind a ratio."""

_RADIUS_M = _LEAD_MM / (2000 * pi)

_NOTHING_KNOWN = ShaftBounds(Shaft(AT_REST.cycle, 0.0), 1.0, true_torques=False)


class IdealScrew:
    """A screw with no drag, and with the lowest efficiency that any of the real ones has.

    It bounds nothing where the load has a drag or a stage, as those brake each lead differently.
    """

    def __init__(self, job: ScrewJob, rules: Sequence[ScrewRules], has_amplifier: bool) -> None:
        self._job, self._cycle = job, None
        is_straight = all(move.law is STRAIGHT for move in job.load.carriage([]).moves)
        self._share = 1.0 if is_straight else BOUND_MARGIN
        if not (job.drag_nm or job.load.stages) and (job.thrust.holding_n or has_amplifier):
            self._cycle = _cycle(job.thrust, job.load.efficiency or min(each.efficiency for each in rules), self._share)

    def bounds(self, element: CatalogScrewElement) -> ShaftBounds:
        """For the shaft of this screw."""
        if self._cycle is None:
            return _NOTHING_KNOWN
        job, ratio = self._job, _LEAD_MM / element.screw.part.lead_mm
        inertia_kgm2 = self._share * (job.turning_kgm2 + element.screw.inertia_kgm2())
        shaft = Shaft(self._cycle, 0.0, ratio, inertia_kgm2=inertia_kgm2, holding_nm=job.thrust.holding_n * _RADIUS_M)
        return ShaftBounds(shaft, ratio, inf, true_torques=False)


def _cycle(thrust: Thrust, efficiency: float, share: float) -> Cycle:
    """The cycle at the ideal screw's shaft, with this `share` of each thrust."""
    rpm_per_mm_s, arm_m = 60 / _LEAD_MM, share * _RADIUS_M
    segments = [
        Segment(
            duration_s=phase.time_s,
            speed_rpm=phase.start_mm_s * rpm_per_mm_s,
            end_speed_rpm=phase.end_mm_s * rpm_per_mm_s,
            torque_nm=phase.thrust_n * arm_m / (efficiency if phase.thrust_n * phase.direction > 0 else 1.0),
        )
        for phase in thrust.phases
        if phase.time_s
    ]
    return reduce_cycle(segments)
