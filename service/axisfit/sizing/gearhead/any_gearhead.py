"""What can be said of many gearheads at once, before any of them is looked at."""

from math import inf
from typing import NamedTuple

from axisfit.findings.check import FULL
from axisfit.sizing.gearhead.job import GearheadJob
from axisfit.sizing.gearhead.stiffness import RIGID
from axisfit.train.drive_bounds import ShaftBounds
from axisfit.train.link import BestCase, Shaft
from axisfit.train.motor_envelope import Demand, MotorEnvelope


class AnyGearhead(NamedTuple):
    """Stands for all gearheads with a ratio in this range, and with at least this utilization under the job's load."""

    job: GearheadJob
    least_ratio: float
    most_ratio: float
    least_utilization: float = 0.0

    def least_demand(self, demand: Demand) -> Demand:
        speed_rpm, peak_nm, rms_nm, inertia_kgm2 = demand
        ratio = self.most_ratio
        return Demand(speed_rpm * self.least_ratio, peak_nm / ratio, rms_nm / ratio, inertia_kgm2 / ratio**2)

    def best_case(self, motors: MotorEnvelope, thorough: bool) -> BestCase:
        """The best case of any gearhead. None can make up for too soft a spring behind it, or for an unknown force."""
        job, utilization = self.job, self.least_utilization
        fails, may_pass = int(utilization >= 1), job.force_doubt is None
        if (wanted_hz := job.request.min_frequency_hz) is not None and job.springs != RIGID:
            may_pass &= wanted_hz <= job.springs.least_hz * FULL
            if (too_soft := wanted_hz / job.springs.most_hz) > FULL:
                utilization, fails = max(utilization, too_soft), fails + 1
        return BestCase(utilization, may_pass and not fails, fails=fails)

    def shaft_bounds(self, motors: MotorEnvelope, thorough: bool) -> ShaftBounds:
        return ideal_input(self.job.shaft, self.least_ratio, self.most_ratio)


def ideal_input(
    output: Shaft, least_ratio: float, most_ratio: float, least_kgm2: float = 0.0, most_kgm2: float = inf
) -> ShaftBounds:
    """The input of a gearhead that has no losses, and whose inertia lies between these two."""
    load_kgm2 = None if output.load_inertia_kgm2 is None else output.load_inertia_kgm2 / most_ratio**2
    shaft = Shaft(
        output.cycle,
        load_kgm2,
        least_ratio,
        1.0,
        least_kgm2,
        holding_nm=output.holding_nm,
        peak_doubt=output.peak_doubt,
    )
    return ShaftBounds(shaft, most_ratio, most_kgm2)
