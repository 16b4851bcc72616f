"""A motor's peak and RMS torque: the checks, the margins that a pass must also hold for, and what would settle them."""

from collections.abc import Iterator, Sequence
from math import inf, sqrt
from typing import NamedTuple

from msgspec.structs import replace

from axisfit.findings.check import FULL, Check, Need, at_most, doubted
from axisfit.findings.needs import edge
from axisfit.findings.working import Point, rounded_down
from axisfit.mechanics import stretches as stretches_of
from axisfit.mechanics.curves import lowest_torque_nm, top_torque_nm
from axisfit.mechanics.recurring import blended
from axisfit.mechanics.stretches import sustained
from axisfit.mechanics.transmission import Stretch
from axisfit.train.drive_motor import PEAK, RATED, ROTOR, DriveMotor, MotorRules
from axisfit.train.link import INERTIA_LEFT_OUT, Shaft

RATINGS = "The motor's ratings"

HEATING_WINDOW_S = 60.0
"""The longest time over which an RMS is taken to stand for a winding's heat."""

BURST_S, BURST_MULTIPLE = 3.0, 2.5
"""A drive is taken to allow this multiple of the rated torque for this long, before it trips."""

HOLDING_SHARE = 0.7
"""The most of its rated torque that a lift should take at rest. Source: Mitsubishi MR-J4 instruction manual, 10.1."""

HOLDS_TOO_MUCH = (
    f"The load takes over {100 * HOLDING_SHARE:g} % of the motor's rated torque at rest, where one winding may carry "
    "all the current. Makers advise less."
)

SEALED_SHARE, SEALED_UP_TO_W = 0.7, 750.0
"""The least of its rated torque that a small motor is taken to keep with an oil seal, and what counts as small."""

RATED_UP_TO_C = 40.0
"""The ambient temperature for which makers rate their motors (IEC 60034-1)."""

PEAK_MULTIPLES = (1.05, 7.0)
"""A servo's peak torque lies between these multiples of its rated torque."""

ROTOR_RANGE_KGM2 = (1e-10, 1e3)

_OVERLOAD = (
    f"The motor is above its rating for {HEATING_WINDOW_S:g} s, or above {BURST_MULTIPLE:g} times that for "
    f"{BURST_S:g} s. See the drive's overload curve."
)
_NO_ROTOR = "The rotor's inertia is not known."
_STEP = "The speed jumps between two segments, so the torque to accelerate the rotor is not known. Add the ramp."
_STEPPER = "A stepper's torque falls with its speed. Give its maker's pull-out curve."
_HEAVIER = "With a brake, or with 10 % more than a secondary source gives, the rotor is too heavy. Give its inertia."
_SEAL = "The options may add an oil seal, which lowers a small motor's rated torque. Give that torque."
_FAST = "Above its rated speed the motor gives less torque. Give its maker's speed-torque curve."
_SECONDARY = "The rating is from a secondary source, and 10 % less would not do. Give the maker's figure."
_HOT = f"Motors are rated for {RATED_UP_TO_C:g} °C. Give the torque that the maker allows in this heat."


class Margin(NamedTuple):
    """The peak and the rated torque that a motor must have, and why. Giving the `figure` would take the margin away."""

    peak_nm: float
    rated_nm: float
    note: str
    figure: str | None = None


def check_torques(
    motor: DriveMotor, shaft: Shaft, rules: MotorRules, rotor: float | None, rotors: tuple[float, float]
) -> list[Check]:
    """The peak and the RMS check, with this `rotor`. The motor's other checks allow the range `rotors`."""
    safety, ratings = rules.safety_factor, (motor.peak_torque_nm or motor.least_peak_nm, _rated_nm(motor))
    stretches: list[Stretch] | None = [] if motor.peak_curve else None
    peak_nm, rms_nm = shaft.torques_nm(rotor or 0.0, 0.0, stretches)
    checks = [_check_peak(motor, peak_nm * safety, stretches, safety), _check_rms(motor, shaft, rms_nm * safety)]
    wanting: list[list[tuple[str, str]]] = [[], []]
    if rotor is None:
        wanting = [[(ROTOR, _NO_ROTOR)], [(ROTOR, _NO_ROTOR)]]
    elif checks[0].status == "pass" or checks[1].status == "pass":
        for margin in _margins(motor, shaft, rules, rotor, peak_nm, rms_nm):
            for side, asked_nm in enumerate((margin.peak_nm, margin.rated_nm)):
                if checks[side].status == "pass" and not wanting[side] and asked_nm > (ratings[side] or inf) * FULL:
                    checks[side], wanting[side] = _missed(checks[side], margin, side, motor.peak_torque_nm is None)
    if doubt := _doubt(motor, shaft):
        settling = (doubt,) if doubt.pointer else shaft.needs
        checks = [doubted(check, doubt.note or "", *settling) for check in checks]
    if (limit_nm := shaft.torque_limit_nm) is not None and peak_nm * safety > limit_nm * FULL:
        note = f"The cycle needs more than the {rounded_down(limit_nm)} N·m that the drive must be limited to."
        checks[0] = doubted(checks[0], note)
    if shaft.inertial_nm / shaft.ratio * safety > (checks[0].limit or inf):
        checks[0] = doubted(checks[0], INERTIA_LEFT_OUT)
    if shaft.peak_doubt is not None:
        checks[0] = doubted(checks[0], shaft.peak_doubt)
    if (rules.ambient_c or 0.0) > RATED_UP_TO_C and motor.own.isdisjoint((RATED, "rated_curve")):
        wanting[1].append((RATED, _HOT))
    for side, figure in enumerate((PEAK, RATED)):
        if checks[side].limit is None:
            wanting[side].append((figure, checks[side].note or ""))
    if wanting[0] or wanting[1]:
        figures = {figure for each in wanting for figure, _ in each}
        ranged = rules.find_ranges and checks[0].status != "fail" != checks[1].status
        needs = _ranges(motor, shaft, rules, figures, rotors) if ranged else {}
        for side in (0, 1):
            for figure, note in wanting[side]:
                checks[side] = _wanting_too(
                    checks[side], needs.get(figure) or Need(f"/motor/{figure}", note=note), note
                )
    return checks


def _wanting_too(check: Check, need: Need, note: str) -> Check:
    """Beside a doubt that no figure settles, a missing figure is still named, with no range."""
    if check.status == "unknown" and not check.needs:
        return replace(check, needs=(Need("/motor", note=check.note), Need(need.pointer, note=note)))
    if any(each.pointer == "/motor" for each in check.needs):
        need = Need(need.pointer, note=note)
    return doubted(check, note, need)


def _missed(check: Check, margin: Margin, side: int, bounded_peak: bool) -> tuple[Check, list[tuple[str, str]]]:
    """A pass that a margin overturns: the check, and the figure that it then wants."""
    if side == 0 and bounded_peak:
        return check, [(PEAK, "The peak torque is not known, and the least that it can be leaves no margin.")]
    if margin.figure == "curve":
        return doubted(check, margin.note, Need(f"/motor/{('peak', 'rated')[side]}_curve", note=margin.note)), []
    if margin.figure is None:
        return doubted(check, margin.note), []
    return check, [(margin.figure, margin.note)]


def _rated_nm(motor: DriveMotor) -> float | None:
    return top_torque_nm(motor.rated_curve) if motor.rated_curve else motor.rated_torque_nm


def _check_peak(motor: DriveMotor, peak_nm: float, stretches: Sequence[Stretch] | None, safety: float) -> Check:
    """On a curve, it is the point of the cycle that comes nearest to it."""
    id, limit_nm = "motor_peak_torque", motor.peak_torque_nm
    if stretches:
        pairs = ((each.torque_nm * safety, _on_curve(motor, each)) for each in stretches)
        torque_nm, limit_nm = max(pairs, key=lambda pair: pair[0] / pair[1])
        return at_most(id, torque_nm, limit_nm, "N·m", "The motor's peak curve")
    if limit_nm is None and 0 < peak_nm <= motor.least_peak_nm:
        note = "The peak torque is not known, and is at least this."
        return at_most(id, peak_nm, motor.least_peak_nm, "N·m", "The gearhead vendors' combination tables", note)
    return at_most(id, peak_nm, limit_nm, "N·m", RATINGS, rating=f"/motor/{PEAK}")


def _check_rms(motor: DriveMotor, shaft: Shaft, rms_nm: float) -> Check:
    if motor.rated_curve:
        return at_most("motor_rms_torque", rms_nm, _rated_at_mean(motor, shaft), "N·m", "The motor's rated curve")
    return at_most("motor_rms_torque", rms_nm, motor.rated_torque_nm, "N·m", RATINGS, rating=f"/motor/{RATED}")


def _positive(curve: Sequence[Point], *speeds_rpm: float) -> float:
    """A curve may fall to zero, and a limit may not."""
    return max(lowest_torque_nm(curve, min(speeds_rpm), max(speeds_rpm)), 1e-9)


def _on_curve(motor: DriveMotor, stretch: Stretch) -> float:
    return min(_positive(motor.peak_curve, stretch.start_rpm, stretch.end_rpm), motor.peak_torque_nm or inf)


def _rated_at_mean(motor: DriveMotor, shaft: Shaft) -> float:
    return _positive(motor.rated_curve, shaft.cycle.mean_speed_rpm * shaft.ratio)


def _doubt(motor: DriveMotor, shaft: Shaft) -> Need | None:
    """Why neither torque can pass, whatever its figure. The pointer is empty where no field would help."""
    if shaft.cycle.has_speed_step:
        return Need("/load/segments", note=_STEP)
    if motor.kind == "stepper" and not motor.peak_curve:
        return Need("/motor/peak_curve", note=_STEPPER)
    if shaft.missing:
        return Need("", note=shaft.missing)
    cycle = shaft.cycle
    for name, curve, speed_rpm in (
        ("peak_curve", motor.peak_curve, cycle.max_speed_rpm),
        ("rated_curve", motor.rated_curve, cycle.mean_speed_rpm),
    ):
        if curve and speed_rpm * shaft.ratio > curve[-1].speed_rpm * FULL:
            return Need(f"/motor/{name}", note=f"The curve ends below {speed_rpm * shaft.ratio:.4g} r/min.")
    return motor.doubt


def _margins(
    motor: DriveMotor, shaft: Shaft, rules: MotorRules, rotor: float, peak_nm: float, rms_nm: float
) -> Iterator[Margin]:
    """Each margin comes on top of those before it. It starts from the torques with this `rotor` and no margin."""
    safety, cycle, loss_nm = rules.safety_factor, shaft.cycle, shaft.loss_bound_nm
    knee_rpm, heaviest = motor.knee_rpm(), motor.heaviest_rotor_kgm2(shaft.holding_nm > 0)
    by_speed = bool(motor.peak_curve) or cycle.max_speed_rpm * shaft.ratio > knee_rpm
    long = cycle.cycle_time_s > HEATING_WINDOW_S

    hard = peak_nm * safety > BURST_MULTIPLE * SEALED_SHARE * (motor.rated_torque_nm or 0.0)
    windows = [(BURST_S, BURST_MULTIPLE)] if hard and cycle.cycle_time_s > BURST_S and motor.kind != "stepper" else []
    windows += [(HEATING_WINDOW_S, 1.0)] if long else []

    def asked(rotor: float) -> tuple[float, float, float]:
        """The peak, that peak as a rating for its speed, and the RMS of the worst window."""
        stretches: list[Stretch] = []
        peak, rms = shaft.torques_nm(rotor, loss_nm, stretches if by_speed or windows else None)
        for window_s, multiple in windows:
            levels = blended(cycle.segments, [each[:2] for each in stretches])
            heat = sustained([(time_s, time_s, level * level) for time_s, level in levels if time_s], window_s)
            rms = max(rms, sqrt(heat) / multiple)
        if motor.peak_curve:
            rated = max(each.torque_nm / _on_curve(motor, each) for each in stretches) * (motor.peak_torque_nm or inf)
            return rated, rated, rms
        powers = (each.torque_nm * max(each.start_rpm, each.end_rpm) / knee_rpm for each in stretches)
        return peak, max(peak, max(powers, default=0.0)), rms

    # Slow running must not hide a fast stretch, so the heat is rated at the speed that is sustained.
    mean_rpm, on_curve = cycle.mean_speed_rpm * shaft.ratio, 1.0
    sustained_rpm = stretches_of.speed_rpm(cycle, HEATING_WINDOW_S) * shaft.ratio if long else mean_rpm
    if motor.rated_curve:
        on_curve = top_torque_nm(motor.rated_curve) / _positive(motor.rated_curve, mean_rpm, sustained_rpm)
    peak, fast_peak, rms = asked(rotor) if loss_nm or by_speed or windows else (peak_nm, peak_nm, rms_nm)
    if loss_nm or windows:
        lossy = f"The no-load torque is not known. At its most, {loss_nm:.3g} N·m, the motor is too small."
        note = f"{_OVERLOAD} Or: {lossy}" if loss_nm and windows else lossy if loss_nm else _OVERLOAD
        yield Margin(peak * safety, rms * on_curve * safety, note)
    # A stepper's rated torque is its holding torque: its heat does not follow its load, and its curve is its limit.
    if not motor.rated_curve and motor.kind != "stepper":
        on_curve = max(1.0, sustained_rpm / knee_rpm)
    yield Margin(fast_peak * safety, rms * on_curve * safety, _FAST, "curve")
    if heaviest > rotor:
        _, heavy_peak, heavy_rms = asked(heaviest)
        fast_peak, rms = max(fast_peak, heavy_peak), max(rms, heavy_rms)
        yield Margin(fast_peak * safety, rms * on_curve * safety, _HEAVIER, ROTOR)
    peak, rms = fast_peak * safety, rms * on_curve * safety
    if shaft.holding_nm and rules.orders and motor.model and motor.kind != "stepper":
        rms = max(rms, shaft.holding_nm / shaft.ratio * safety / HOLDING_SHARE)
        yield Margin(peak, rms, HOLDS_TOO_MUCH)
    sealed = motor.has_seal or (motor.has_seal is None and motor.full_name is not None)
    if sealed and (motor.rated_power_w or 0) <= SEALED_UP_TO_W and motor.own.isdisjoint((RATED, "rated_curve")):
        rms /= SEALED_SHARE
        yield Margin(peak, rms, _SEAL, RATED)
    if motor.secondary:
        peak /= motor.trust(PEAK)
        yield Margin(peak, rms, _SECONDARY, PEAK)
        yield Margin(peak, rms / motor.trust(RATED), _SECONDARY, RATED)


def _ranges(
    motor: DriveMotor, shaft: Shaft, rules: MotorRules, figures: set[str], rotors: tuple[float, float]
) -> dict[str, Need]:
    """For these figures, were the caller to give them all, the ranges in which both torques pass."""
    given = replace(motor, own=motor.own | figures, secondary=tuple(set(motor.secondary) - figures))
    peak_limit = inf if PEAK in figures else motor.peak_torque_nm or motor.least_peak_nm
    rated_limit = inf if RATED in figures else _rated_nm(motor) or inf

    def asks(rotor: float) -> Margin:
        trial = replace(given, rotor_inertia_kgm2=rotor) if ROTOR in figures else given
        peak_nm, rms_nm = shaft.torques_nm(rotor)
        *_, last = _margins(trial, shaft, rules, rotor, peak_nm, rms_nm)
        return last if peak_nm * rules.safety_factor <= (shaft.torque_limit_nm or inf) else Margin(inf, inf, "")

    def holds(rotor: float) -> bool:
        peak_nm, rated_nm, _, _ = asks(rotor)
        return peak_nm <= peak_limit and rated_nm <= rated_limit and peak_nm < inf

    needs, rotor = {}, motor.rotor_kgm2(motor.braked(rules.orders and shaft.holding_nm > 0)) or 0.0
    if ROTOR in figures:
        least_rotor, most_rotor = rotors
        lightest, rotor = max(least_rotor, ROTOR_RANGE_KGM2[0]), min(most_rotor, ROTOR_RANGE_KGM2[1])
        if lightest > rotor or not holds(lightest):
            note = "No rotor settles it: one that is heavy enough for this load asks more than the known figures allow."
            return {ROTOR: Need(f"/motor/{ROTOR}", note=note)}
        if not holds(rotor):
            rotor = edge(holds, lightest, rotor)
        elif most_rotor == inf:
            return {ROTOR: Need(f"/motor/{ROTOR}", least_rotor or None, unit="kg·m²")}
        needs[ROTOR] = Need(f"/motor/{ROTOR}", least_rotor or None, rotor, unit="kg·m²")
    ends = [asks(each) for each in ((lightest, rotor) if needs else (rotor,))]
    peak_nm, rated_nm = max(each.peak_nm for each in ends), max(each.rated_nm for each in ends)
    aside = "With the heaviest rotor of its range. A lighter one needs less." if needs else None
    if peak_nm < inf:
        least_nm, most_nm = ((motor.rated_torque_nm or 0.0) * multiple for multiple in PEAK_MULTIPLES)
        least_nm = max(peak_nm, least_nm * 1.001 if motor.kind is None else 0.0)
        needs[PEAK] = Need(f"/motor/{PEAK}", least_nm or None, most_nm or None, unit="N·m", note=aside)
        needs[RATED] = Need(f"/motor/{RATED}", rated_nm or None, unit="N·m", note=aside)
    return needs
