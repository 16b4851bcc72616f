"""Apex Dynamics: the method by ratings, with the maker's rules for continuous duty and its service life."""

from typing import Literal

from msgspec.structs import replace

from axisfit.catalog.gearheads import Output
from axisfit.catalog.rated_gearheads import MakerGearhead
from axisfit.findings.check import FULL, Check, Need, at_most, doubted
from axisfit.methods import rated_gearhead
from axisfit.methods.gearhead import Assessment, GearheadDuty, is_continuous
from axisfit.methods.life import REQUIRED_LIFE
from axisfit.methods.ratings import RatingRules

RULES = RatingRules("Apex Dynamics, the series' specifications")

_CYCLIC_ONLY = "The duty is continuous, and Apex allows more than the nominal speed only in cyclic duty."
_UNSCALED = "Apex states its service life for no particular load, so a lighter load earns no more."


class ApexGearhead(MakerGearhead, frozen=True, kw_only=True):
    """An Apex Dynamics gearhead. Its ratings mean what they do in a request's `gearhead`.

    The service life is `service_life_h` in cyclic duty, and `continuous_service_life_h` in continuous duty.
    `moment_unknown_lever_nm` is a moment rating about a point that is not known, so no check uses it.
    """

    series: Literal["apex-ae", "apex-abr", "apex-af"]
    service_life_h: float | None
    continuous_service_life_h: float | None
    moment_unknown_lever_nm: float | None


def assess(part: ApexGearhead, duty: GearheadDuty, output: Output) -> Assessment:
    assessment = rated_gearhead.assess(RULES, part, duty, output)
    checks = assessment.checks
    if _too_fast_for_its_duty(part, duty):
        checks[:] = [doubted(check, _CYCLIC_ONLY) if check.id == "max_input_speed" else check for check in checks]
    if _service_life_applies(part, duty):
        checks[:] = [*(check for check in checks if check.id != "bearing_life"), _check_service_life(part, duty)]
    return assessment


def _too_fast_for_its_duty(part: ApexGearhead, duty: GearheadDuty) -> bool:
    return duty.cycle.max_speed_rpm * part.ratio > part.rated_input_speed_rpm * FULL and is_continuous(duty.cycle)


def _service_life_applies(part: ApexGearhead, duty: GearheadDuty) -> bool:
    """The service life is the whole gearhead's, so it also holds where the mechanism has bearings of its own."""
    if duty.required_life_h is None:
        return False
    if duty.shaft is not None and (duty.shaft.radial_n or duty.shaft.axial_n):
        return True
    return duty.on_own_bearings or not duty.answers_for_life


def _service_life_h(part: ApexGearhead, duty: GearheadDuty) -> float | None:
    return part.continuous_service_life_h if is_continuous(duty.cycle) else part.service_life_h


def _check_service_life(part: ApexGearhead, duty: GearheadDuty) -> Check:
    """The service life holds within the ratings, which the other checks see to. A longer life is not known to fail."""
    life_h = _service_life_h(part, duty)
    note = _UNSCALED if life_h else "Apex states no life for this series."
    check = at_most("bearing_life", duty.required_life_h or 0.0, life_h, "h", RULES.source, note)
    if check.status != "fail":
        return check
    return replace(check, status="unknown", utilization=None, needs=(Need(REQUIRED_LIFE, max=life_h, unit="h"),))


def may_pass(part: ApexGearhead, duty: GearheadDuty) -> bool:
    by_service_life = _service_life_applies(part, duty)
    if _too_fast_for_its_duty(part, duty) or (by_service_life and _check_service_life(part, duty).status != "pass"):
        return False
    return rated_gearhead.may_pass(RULES, part, duty, ignoring="bearing_life" if by_service_life else "")


METHOD = rated_gearhead.rated_method(ApexGearhead, RULES, assess=assess, may_pass=may_pass)
