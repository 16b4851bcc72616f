"""A carriage's thrust at a ball screw's shaft. It takes one pass over the phases, so a search can try many screws."""

from collections.abc import Sequence
from math import pi

from msgspec import Struct

from axisfit.mechanics.carriage import Thrust
from axisfit.mechanics.cycle import Segment
from axisfit.mechanics.screws import Screw, ScrewDuty
from axisfit.mechanics.stages import Reduction, ReductionStep, Stage, plan_reduction


class ScrewDrive(Struct, frozen=True, gc=False):
    """A screw as its motor feels it, and any `stages` between the two.

    `inertia_kgm2` turns with the screw, its own included. `drag_nm` is that of the preload and the seals: it acts
    against the motion, and the screw's efficiency does not apply to it.
    """

    lead_mm: float
    efficiency: float
    inertia_kgm2: float = 0.0
    drag_nm: float = 0.0
    efficiency_on_inertia: bool = True
    stages: Sequence[Stage] = ()

    @property
    def radius_m(self) -> float:
        """The travel for one radian of the screw, r = P/2π."""
        return self.lead_mm / (2000 * pi)

    def reduction(self) -> Reduction:
        """The screw's losses and the stages, from the nut to the driving shaft."""
        return plan_reduction([ReductionStep(self.efficiency, self.inertia_kgm2, self.drag_nm)], self.stages, [])


def screw_segments(thrust: Thrust, drive: ScrewDrive) -> list[Segment]:
    """The cycle at the driving shaft, one segment for each phase: T = F·r/η + J·α + drag, through the stages."""
    radius_m, reduction = drive.radius_m, drive.reduction()
    segments = []
    for phase in thrust.phases:
        sign, load_nm = phase.direction, phase.thrust_n * radius_m
        accel_rad_s2 = sign * phase.accel_m_s2 / radius_m
        if not sign:
            torque_nm = load_nm / reduction.ratio
        elif drive.efficiency_on_inertia:
            torque_nm = sign * reduction.torque_nm(sign * load_nm, accel_rad_s2)
        else:
            steady_nm = phase.steady_thrust_n * radius_m
            torque_nm = sign * reduction.catalog_torque_nm(sign * steady_nm, sign * load_nm, accel_rad_s2)
        start_rpm = 60 * phase.start_mm_s / drive.lead_mm * reduction.ratio
        end_rpm = 60 * phase.end_mm_s / drive.lead_mm * reduction.ratio
        segments.append(
            Segment(
                duration_s=phase.time_s,
                speed_rpm=start_rpm,
                end_speed_rpm=None if end_rpm == start_rpm else end_rpm,
                torque_nm=torque_nm + 0.0,
            )
        )
    return segments


def screw_duty(
    thrust: Thrust, lead_mm: float, figures: Screw, diameter_mm: float | None, length_mm: float | None
) -> ScrewDuty:
    """What a screw of this lead must bear, for the checks on the screw itself."""
    return ScrewDuty(
        figures=figures,
        lead_mm=lead_mm,
        diameter_mm=diameter_mm,
        length_mm=length_mm,
        moved_kg=thrust.moving_kg,
        travel_mm=thrust.travel_mm,
        max_speed_rpm=60 * thrust.top_speed_mm_s / lead_mm,
        mean_speed_rpm=60 * thrust.mean_speed_mm_s / lead_mm,
        peak_thrust_n=thrust.peak_n,
        mean_thrust_n=thrust.mean_n,
    )
