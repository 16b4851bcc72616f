"""A catalog actuator with no motor. There is no drive train then, so its own findings are its whole answer."""

from collections.abc import Sequence

from axisfit.catalog.actuators import Actuator
from axisfit.catalog.errata import errata_behind
from axisfit.catalog.parts import Erratum
from axisfit.findings.cautions import ranked
from axisfit.findings.check import judge
from axisfit.findings.needs import needs_of
from axisfit.methods.actuator import Ratings
from axisfit.sizing.actuator.job import ActuatorJob
from axisfit.sizing.actuator.result import ActuatorCandidate
from axisfit.stopping import checkpoint
from axisfit.train.drive_motor import MotorRules
from axisfit.train.link import AT_REST, VERDICT_ONLY, Shaft
from axisfit.train.motor import drive_elements

_NO_RULES = MotorRules(safety_factor=1.0, max_inertia_ratio=None, amplifier=None, ambient_c=None)
_PULLED = Shaft(AT_REST.cycle, None, holding_nm=1.0)
_ANY_MOTOR = [element.link(_PULLED, None, VERDICT_ONLY) for element in drive_elements(_NO_RULES)]
_FALLING_CAUTIONS = [caution for link in _ANY_MOTOR for caution in link.cautions]
_FALLING_NOT_CHECKED = [id for link in _ANY_MOTOR for id in link.not_checked]
"""What a load that can fall asks of whichever motor will drive it. That is the same for every actuator."""


def errata_alone(part: Actuator) -> list[Erratum]:
    """Those of a part's errata on which a check can rest where there is no motor and no bracket."""
    return [each for each in part.errata if each.checks and (not each.only_with or "cover" in each.only_with)]


def judge_alone(job: ActuatorJob, part: Actuator, ratings: Ratings, errata: Sequence[Erratum]) -> ActuatorCandidate:
    """The same candidate as a chain of this one element gives, in much less time."""
    checkpoint()
    series = job.by_series[part.series]
    duty = series.duty
    shared, own = series.assess(ratings), series.method.assess_build(part, duty, None, None)
    checks, cautions, not_checked = shared.checks + own.checks, shared.cautions + own.cautions, None
    if job.load_falls:
        cautions, not_checked = cautions + _FALLING_CAUTIONS, list(_FALLING_NOT_CHECKED)
    speed_rpm = duty.speed_mm_s * 60 / part.lead_mm
    verdict, utilization, limiting_check = judge(checks)
    return ActuatorCandidate(
        model=part.model,
        series=part.series,
        order_code=None,
        verdict=verdict,
        utilization=utilization,
        limiting_check=limiting_check,
        values={**shared.values, **own.values, "speed_mm_s": duty.speed_mm_s, "motor_speed_rpm": speed_rpm},
        checks=checks,
        errata=errata_behind(errata, checks, ("cover",) if duty.cover else ()) if errata else [],
        not_checked=not_checked,
        cautions=ranked(cautions) if cautions else None,
        needs=needs_of(checks) if verdict == "unverified" else None,
    )
