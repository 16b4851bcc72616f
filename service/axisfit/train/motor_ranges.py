"""The ranges within which the figures that a motor lacks would let its torques pass."""

from collections.abc import Callable
from functools import cache
from math import inf, sqrt
from typing import NamedTuple

from msgspec.structs import replace

from axisfit.findings.check import Need
from axisfit.train.drive_motor import PEAK, PEAK_MULTIPLES, RATED, ROTOR, DriveMotor, MotorRules
from axisfit.train.link import Shaft
from axisfit.train.motor_margins import asked_with_every_margin

LIGHTEST_ROTOR_KGM2, HEAVIEST_ROTOR_KGM2 = 1e-10, 1e3
"""The range of a rotor's inertia in a request."""

_CLOSE = 1.0002
_NO_ROTOR_DOES = "No rotor settles it: one that is heavy enough for this load asks more than the known figures allow."


class _Ratings(NamedTuple):
    """The ratings that hold with every margin, and how much of the drive's torque limit the cycle uses."""

    peak_nm: float
    rated_nm: float
    of_torque_limit: float


def torque_ranges(
    motor: DriveMotor, shaft: Shaft, rules: MotorRules, figures: set[str], least_rotor: float, most_rotor: float
) -> dict[str, Need]:
    """The needs for these missing figures, each with the range in which the torque checks pass.

    The ranges hold if the caller gives all of the figures. The rotor's is kept within what the other checks allow.
    """
    given = replace(motor, own=motor.own | figures, secondary=tuple(set(motor.secondary) - figures))
    peak_limit_nm = inf if PEAK in figures else motor.peak_torque_nm or motor.least_peak_nm
    rated_limit_nm = inf if RATED in figures else motor.continuous_torque_nm() or inf
    if RATED in figures:
        given = replace(given, rated_torque_nm=None)  # So that no bound stands in for the heat.

    @cache
    def ratings(rotor: float) -> _Ratings:
        trial = replace(given, rotor_inertia_kgm2=rotor) if ROTOR in figures else given
        return _ratings_for(trial, shaft, rules, rotor)

    def utilization(rotor: float) -> float:
        peak_nm, rated_nm, of_torque_limit = ratings(rotor)
        return max(peak_nm and peak_nm / peak_limit_nm, rated_nm / rated_limit_nm, of_torque_limit)

    needs = {}
    rotors = [motor.rotor_in(rules, shaft.holding_nm > 0) or 0.0]
    if ROTOR in figures:
        lightest, heaviest = max(least_rotor, LIGHTEST_ROTOR_KGM2), min(most_rotor, HEAVIEST_ROTOR_KGM2)
        if lightest > heaviest or utilization(lightest) > 1:
            return {ROTOR: Need(f"/motor/{ROTOR}", note=_NO_ROTOR_DOES)}
        rotors = [lightest, last_within(utilization, lightest, heaviest)]
        if rotors[1] == HEAVIEST_ROTOR_KGM2:
            return {ROTOR: Need(f"/motor/{ROTOR}", least_rotor or None, unit="kg·m²")}
        needs[ROTOR] = Need(f"/motor/{ROTOR}", least_rotor or None, rotors[1], unit="kg·m²")
    peak_nm, rated_nm, of_torque_limit = map(max, zip(*map(ratings, rotors), strict=True))
    if of_torque_limit <= 1:
        aside = "With the heaviest rotor of its range. A lighter one needs less." if needs else None
        least_nm, most_nm = ((motor.rated_torque_nm or 0.0) * multiple for multiple in PEAK_MULTIPLES)
        least_nm = max(peak_nm, least_nm * 1.001 if motor.kind is None else 0.0)
        needs[PEAK] = Need(f"/motor/{PEAK}", least_nm or None, most_nm or None, unit="N·m", note=aside)
        needs[RATED] = Need(f"/motor/{RATED}", rated_nm or None, unit="N·m", note=aside)
    return needs


def _ratings_for(motor: DriveMotor, shaft: Shaft, rules: MotorRules, rotor: float) -> _Ratings:
    asked = asked_with_every_margin(motor, shaft, rules, rotor)
    of_torque_limit = asked.peak_nm / (shaft.torque_limit_nm or inf)
    if of_torque_limit > 1:  # The drive's limit is held against the torque with no margin, which may be within it.
        of_torque_limit = shaft.torques_nm(rotor)[0] * rules.safety_factor / (shaft.torque_limit_nm or inf)
    return _Ratings(asked.peak_nm, max(asked.rms_nm, asked.overload_nm), of_torque_limit)


def last_within(utilization: Callable[[float], float], inside: float, most: float) -> float:
    """The highest figure up to `most` whose utilization is within 1, as that of `inside` is. To a part in 5000.

    A torque or an energy is convex in a rotor's inertia, and nearly straight. So a chord lands just inside the edge and
    a line through two points inside lands just beyond it, which takes a third of the trials that halving does.

    >>> round(last_within(lambda x: max(0.5, x * x / 2), 0.1, 100), 3)
    1.414
    """
    outside, low, high = most, utilization(inside), utilization(most)
    if high <= 1:
        return most
    by_line = None
    while outside > inside * _CLOSE:
        by_chord = inside + (outside - inside) * (1 - low) / (high - low)
        trial = min(max(by_line or by_chord, inside * sqrt(_CLOSE)), outside / sqrt(_CLOSE))
        found, was_chord = utilization(trial), by_line is None
        by_line = None
        if found > 1:
            outside, high = trial, found
            by_line = sqrt(inside * outside) if was_chord else None
            continue
        beyond = trial + (trial - inside) * (1 - found) / (found - low) if found > low else inf
        inside, low = trial, found
        if was_chord:
            by_line = min(beyond, sqrt(inside * outside))
    return inside
