"""A bound on the energy that any screw of the catalog gives back to its motor, worked out on an ideal screw."""

from collections.abc import Sequence
from math import inf, pi

from msgspec.structs import replace

from axisfit.mechanics.carriage import Blocks, CarriagePhase
from axisfit.mechanics.cycle import Cycle, Segment, reduce_cycle
from axisfit.mechanics.laws import STRAIGHT
from axisfit.methods.screw import ScrewRules
from axisfit.sizing.screw.element import BOUND_MARGIN, CatalogScrewElement
from axisfit.sizing.screw.job import ScrewJob
from axisfit.train.drive_bounds import ShaftBounds
from axisfit.train.link import AT_REST, Shaft
from axisfit.train.motor_envelope import MotorEnvelope

_LEAD_MM = 10.0
"""Any lead will do, as the energy does not depend on it. A real screw is this one behind a ratio."""

_RADIUS_M = _LEAD_MM / (2000 * pi)

_NOTHING_KNOWN = ShaftBounds(Shaft(AT_REST.cycle, 0.0), 1.0, true_torques=False)


class IdealScrew:
    """A screw with no drag, and with the lowest efficiency that any of the real ones has.

    It bounds nothing where the load has a drag or a stage, as those brake each lead differently.
    """

    def __init__(self, job: ScrewJob, blocks: Blocks, rules: Sequence[ScrewRules], has_amplifier: bool) -> None:
        self._job, self._blocks, self._carriage = job, blocks, job.load.carriage([])
        self._efficiency = job.load.efficiency or min(each.efficiency for each in rules)
        self._bounds_anything = not (job.drag_nm or job.load.stages) and (job.thrust.holding_n > 0 or has_amplifier)
        self._has_amplifier = has_amplifier
        self._is_straight = all(move.law is STRAIGHT for move in self._carriage.moves)
        self._share = 1.0 if self._is_straight else BOUND_MARGIN
        self._cycles: dict[float, Cycle] = {}

    def bounds(self, element: CatalogScrewElement, motors: MotorEnvelope, thorough: bool) -> ShaftBounds:
        """For the shaft of this screw.

        The nut's weight adds to what comes back. Leaving it out lets all screws share one cycle, which will do for a
        quick look, unless a counterweight or a spring lifts the load.
        """
        job, screw = self._job, element.screw
        nut_may_help = bool(job.load.counterweight_kg or job.load.constant_force_n)
        if not self._bounds_anything or (nut_may_help and not (thorough and self._has_amplifier)):
            return _NOTHING_KNOWN
        nut_matters = nut_may_help or (self._has_amplifier and self._is_straight and job.thrust.holding_n > 0)
        cycle = self._with_nuts(screw.nut_mass_kg() * (job.load.drives or 1) if thorough and nut_matters else 0.0)
        ratio, inertia_kgm2 = _LEAD_MM / screw.part.lead_mm, self._share * (job.turning_kgm2 + screw.inertia_kgm2())
        holding_nm = 0.0 if nut_may_help else job.thrust.holding_n * _RADIUS_M
        return ShaftBounds(Shaft(cycle, 0.0, ratio, 1.0, inertia_kgm2, holding_nm=holding_nm), ratio, inf, False)

    def _with_nuts(self, nuts_kg: float) -> Cycle:
        if nuts_kg not in self._cycles:
            carriage = self._carriage.with_blocks(replace(self._blocks, mass_kg=self._blocks.mass_kg + nuts_kg))
            self._cycles[nuts_kg] = _cycle(carriage.phases(), self._efficiency, self._share)
        return self._cycles[nuts_kg]


def _cycle(phases: Sequence[CarriagePhase], efficiency: float, share: float) -> Cycle:
    """The cycle at the ideal screw's shaft, with this `share` of each thrust."""
    rpm_per_mm_s, arm_m = 60 / _LEAD_MM, share * _RADIUS_M
    segments = [
        Segment(
            duration_s=phase.time_s,
            speed_rpm=phase.start_mm_s * rpm_per_mm_s,
            end_speed_rpm=phase.end_mm_s * rpm_per_mm_s,
            torque_nm=phase.thrust_n * arm_m / (efficiency if phase.thrust_n * phase.direction > 0 else 1.0),
        )
        for phase in phases
        if phase.time_s
    ]
    return reduce_cycle(segments)
