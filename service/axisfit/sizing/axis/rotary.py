"""Drive trains for a rotary load: a motor and a gearhead."""

from collections.abc import Iterable, Iterator

from axisfit.catalog.gearheads import Gearhead
from axisfit.catalog.motors import Motor
from axisfit.catalog.store import Catalog
from axisfit.findings.check import FULL
from axisfit.mechanics.transmission import torque_floor_nm
from axisfit.methods.gearhead import Duty
from axisfit.series import GEARHEAD_METHODS
from axisfit.sizing.axis.result import DriveTrain, Item, motor_floor, motor_item
from axisfit.sizing.gearhead.element import assess_gearhead, duty_with
from axisfit.sizing.gearhead.job import GearheadJob
from axisfit.sizing.naming import NO_OPTIONS
from axisfit.sizing.ranking import RULED_OUT, Shortfall, shortfall


class RotaryAxis:
    """One request. A gearhead is judged alone once for each rated speed, and shared by the motors that have it."""

    def __init__(self, catalog: Catalog, job: GearheadJob) -> None:
        self._catalog = catalog
        self._job = job
        peak_nm, rms_nm = torque_floor_nm(job.cycle.segments)
        self._peak_nm, self._rms_nm = peak_nm * job.safety_factor, rms_nm * job.safety_factor
        self._duties: dict[float | None, Duty] = {}
        self._alone: dict[tuple[str, float | None, bool], tuple[Shortfall, bool]] = {}

    def part_bound(self, part: Gearhead) -> float:
        method = GEARHEAD_METHODS[part.series]
        if method.rates_by_motor:
            return self._job.cycle.max_speed_rpm * part.ratio / part.max_input_speed_rpm
        return method.bound(part, self._job.duty)

    def bound(self, pair: tuple[Gearhead, Motor]) -> float:
        ruled_out, own, _ = self._judged_alone(*pair)[0]
        return RULED_OUT if ruled_out else own if own > FULL else max(own, self._motor_floor(*pair))

    def misses(self, part: Gearhead, motors: Iterable[Motor]) -> Iterator[tuple[Shortfall, tuple[Gearhead, Motor]]]:
        for motor in motors:
            ruled_out, own, fails = self._judged_alone(part, motor, whole=True)[0]
            yield (ruled_out, max(own, self._motor_floor(part, motor)), max(fails, 1)), (part, motor)

    def may_pass(self, pair: tuple[Gearhead, Motor]) -> bool:
        return self._judged_alone(*pair)[1]

    def assess(self, pair: tuple[Gearhead, Motor], explain: bool = False) -> DriveTrain:
        part, motor = pair
        found = assess_gearhead(self._job, self._duty(motor), part, NO_OPTIONS, motor, self._catalog.fits, explain)
        vendor = self._catalog.series[part.series].vendor
        return DriveTrain(
            model=part.model,
            series=part.series,
            order_code=found.order_code,
            verdict=found.verdict,
            utilization=found.utilization,
            limiting_check=found.limiting_check,
            values=found.values,
            checks=found.checks,
            errata=found.errata,
            working=found.working,
            motor=motor.model or "custom",
            bill_of_materials=[motor_item(motor), Item("gearhead", part.model, vendor, found.order_code)],
            cautions=found.cautions,
            rating_curve=found.rating_curve,
        )

    def _motor_floor(self, part: Gearhead, motor: Motor) -> float:
        job, ratio = self._job, part.ratio
        speed_rpm, inertia = job.cycle.max_speed_rpm * ratio, (job.load.inertia_kgm2 or 0.0) / ratio**2
        peak_nm, rms_nm = self._peak_nm / ratio, self._rms_nm / ratio
        return motor_floor(motor, speed_rpm, peak_nm, rms_nm, inertia, job.max_inertia_ratio)

    def _duty(self, motor: Motor) -> Duty:
        if motor.rated_speed_rpm not in self._duties:
            self._duties[motor.rated_speed_rpm] = duty_with(self._job, motor)
        return self._duties[motor.rated_speed_rpm]

    def _judged_alone(self, part: Gearhead, motor: Motor, whole: bool = False) -> tuple[Shortfall, bool]:
        """The gearhead's own shortfall and whether it passes. Unless it must be `whole`, a bound that fails will do."""
        method = GEARHEAD_METHODS[part.series]
        key = part.model, motor.rated_speed_rpm if method.rates_by_motor else None, whole
        judged = self._alone.get(key)
        if judged is None:
            duty = self._duty(motor)
            judged = (False, method.bound(part, duty), 0), False
            if whole or judged[0][1] <= FULL:
                alone = assess_gearhead(self._job, duty, part, NO_OPTIONS, None, self._catalog.fits, False)
                judged = shortfall(alone), alone.verdict == "pass"
            self._alone[key] = judged
        return judged
