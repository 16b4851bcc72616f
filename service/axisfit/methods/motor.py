"""Checks on the motor, whatever it drives."""

from collections.abc import Sequence
from math import inf

from msgspec import Struct

from axisfit.catalog.fits import ActuatorFit, Basis, GearheadFit
from axisfit.catalog.motors import Motor
from axisfit.mechanics.cycle import RAD_S_PER_RPM, Cycle, Segment
from axisfit.mechanics.transmission import input_torque_nm
from axisfit.methods.check import FULL, Check, Status, at_most, doubted, ruling
from axisfit.methods.working import MAX_TERMS, Step, figure, step, summed

RATINGS = "The motor's ratings"
DEFAULT_INERTIA_RATIO = 10.0


class Drive(Struct, frozen=True, gc=False):
    """What stands between the motor and the load, as the motor sees it.

    `inertia_kgm2` is accelerated on top of the cycle's torque, and `load_inertia_kgm2` is already in that
    torque. Where the no-load torque is not known, `loss_bound_nm` is the most that it can be. `missing`
    names a figure that is not known and was taken at its best.
    """

    ratio: float
    efficiency: float
    inertia_kgm2: float
    load_inertia_kgm2: float | None
    drag_nm: float
    loss_bound_nm: float
    missing: str | None


_FIT_STATUS: dict[Basis, Status] = {"listed": "pass", "inferred": "pass", "unknown": "unknown", "none": "fail"}


def check_fit(fit: GearheadFit | ActuatorFit, offered: str | None, ordered: str | None) -> Check:
    """Whether the motor bolts on. `offered` is the mount that it needs, and `ordered` the one in an order code."""
    if ordered is not None and offered is not None and ordered != offered:
        return ruling("motor_fit", "fail", fit.source, f"The order code has {ordered}, and this motor needs {offered}.")
    return ruling("motor_fit", _FIT_STATUS[fit.basis], fit.source, fit.note)


def check_speed(motor: Motor, speed_rpm: float) -> Check:
    """Against the top speed. Where that is not known, the motor can at least run at its rated speed."""
    rated = motor.rated_speed_rpm
    if motor.max_speed_rpm is None and rated is not None and speed_rpm <= rated * FULL:
        note = "The top speed is not known, so the rated speed stands in."
        return at_most("motor_speed", speed_rpm, rated, "r/min", RATINGS, note)
    return at_most("motor_speed", speed_rpm, motor.max_speed_rpm, "r/min", RATINGS)


def check_torques(
    motor: Motor,
    cycle: Cycle,
    drive: Drive,
    safety_factor: float,
    max_inertia_ratio: float,
    values: dict[str, float | None],
) -> list[Check]:
    """Peak torque, RMS torque and, where the load's inertia is known, the inertia ratio. Adds to `values`."""
    rotor = motor.rotor_inertia_kgm2
    model = (cycle.segments, drive.ratio, drive.efficiency, drive.inertia_kgm2 + (rotor or 0.0), drive.drag_nm)
    peak_nm, rms_nm = input_torque_nm(*model)
    values["motor_peak_torque_nm"] = peak_nm = peak_nm * safety_factor
    values["motor_rms_torque_nm"] = rms_nm = rms_nm * safety_factor
    peak = at_most("motor_peak_torque", peak_nm, motor.peak_torque_nm, "N·m", RATINGS)
    rms = at_most("motor_rms_torque", rms_nm, motor.rated_torque_nm, "N·m", RATINGS)

    missing = drive.missing if rotor is not None else "The rotor's inertia is not known."
    doubt = missing or (_STEP if cycle.has_speed_step else None)
    if doubt:
        peak, rms = doubted(peak, doubt), doubted(rms, doubt)
    else:
        if drive.loss_bound_nm:
            peak, rms = _with_unknown_loss(peak, rms, model, drive.loss_bound_nm, safety_factor)
        peak = _above_rated_speed(peak, motor, cycle.max_speed_rpm * drive.ratio)
        rms = _above_rated_speed(rms, motor, cycle.mean_speed_rpm * drive.ratio)
    if drive.load_inertia_kgm2 is None:
        return [peak, rms]

    source = "The request's max_inertia_ratio"
    values["inertia_at_motor_kgm2"] = driven = drive.inertia_kgm2 + drive.load_inertia_kgm2
    if rotor is None:
        return [peak, rms, Check("inertia_ratio", "unknown", None, max_inertia_ratio, "", None, source, missing)]
    values["inertia_ratio"] = driven / rotor
    ratio = at_most("inertia_ratio", driven / rotor, max_inertia_ratio, "", source)
    return [peak, rms, doubted(ratio, missing) if missing else ratio]


_STEP = "The speed jumps between two segments, so the torque to accelerate the rotor is not known. Add the ramp."


def _with_unknown_loss(
    peak: Check,
    rms: Check,
    model: tuple[Sequence[Segment], float, float, float, float],
    bound_nm: float,
    safety_factor: float,
) -> tuple[Check, Check]:
    """A lost no-load torque is at most the loss at rated torque: a pass must hold with that much."""
    margin_nm = bound_nm * safety_factor
    if _holds(peak, (peak.demand or 0.0) + margin_nm) and _holds(rms, (rms.demand or 0.0) + margin_nm):
        return peak, rms
    peak_nm, rms_nm = input_torque_nm(*model, bound_nm)
    note = f"The no-load torque is not known. At its most, {bound_nm:.3g} N·m, the motor is too small."
    return (
        peak if _holds(peak, peak_nm * safety_factor) else doubted(peak, note),
        rms if _holds(rms, rms_nm * safety_factor) else doubted(rms, note),
    )


def _holds(check: Check, demand: float) -> bool:
    return demand <= (check.limit or inf) * FULL


def _above_rated_speed(check: Check, motor: Motor, speed_rpm: float) -> Check:
    """Above its rated speed a motor gives less torque: a pass must hold at constant power."""
    rated = motor.rated_speed_rpm
    if rated is None or _holds(check, (check.demand or 0.0) * speed_rpm / rated):
        return check
    return doubted(check, "Above its rated speed the motor gives less torque. See its maker's speed-torque curve.")


def working(
    motor: Motor, cycle: Cycle, drive: Drive, safety_factor: float, values: dict[str, float | None]
) -> list[Step]:
    """The motor's torque in each segment of a short cycle, its peak and RMS, and the inertia ratio."""
    source = "Torque balance at the motor shaft"
    rotor = motor.rotor_inertia_kgm2 or 0.0
    inertia = drive.inertia_kgm2 + rotor
    steps = [
        step(
            "Inertia that the motor accelerates",
            "J = J_M + J_D",
            inertia,
            "kg·m²",
            source,
            J_M=rotor,
            J_D=drive.inertia_kgm2,
        )
    ]
    if len(cycle.segments) <= MAX_TERMS:
        torques = [
            input_torque_nm([segment], drive.ratio, drive.efficiency, inertia, drive.drag_nm)
            for segment in cycle.segments
        ]
        for place, (segment, (peak_nm, _)) in enumerate(zip(cycle.segments, torques, strict=True), 1):
            steps.append(_segment_step(place, segment, drive, inertia, peak_nm, source))
        peaks = ", ".join(figure(peak_nm) for peak_nm, _ in torques)
        squares = summed(
            f"{figure(segment.duration_s)} × {figure(rms_nm)}^2"
            for segment, (_, rms_nm) in zip(cycle.segments, torques, strict=True)
        )
        factor, time = figure(safety_factor), figure(cycle.cycle_time_s)
        peak_numbers, rms_numbers = f"{factor} × max(0, {peaks})", f"{factor} × sqrt(({squares}) / {time})"
    else:
        peak_numbers, rms_numbers = (figure(values[f"motor_{name}_torque_nm"] or 0.0) for name in ("peak", "rms"))
    steps += [
        Step(
            "Motor's peak torque", "T_peak", "S × max(T_M)", peak_numbers, values["motor_peak_torque_nm"], "N·m", source
        ),
        Step(
            "Motor's RMS torque",
            "T_rms",
            "S × sqrt(Σ t × T_M^2 / Σ t)",
            rms_numbers,
            values["motor_rms_torque_nm"],
            "N·m",
            source,
        ),
    ]
    if drive.load_inertia_kgm2 is not None and rotor:
        symbols = {"J_L": drive.load_inertia_kgm2, "J_D": drive.inertia_kgm2, "J_M": rotor}
        steps.append(step("Inertia ratio", "R_J = (J_L + J_D) / J_M", values["inertia_ratio"], "", source, **symbols))
    return steps


def _segment_step(place: int, segment: Segment, drive: Drive, inertia: float, torque_nm: float, source: str) -> Step:
    start = segment.speed_rpm
    end = start if segment.end_speed_rpm is None else segment.end_speed_rpm
    directions = [sign for sign in (1, -1) if max(start * sign, end * sign) > 0]
    cases = ["abs(T / i + J × α)"]
    for sign in directions:
        load = "T / (i × η)" if segment.torque_nm * sign > 0 else "T / i"
        cases.append(f"{load} + J × α + T_0" if sign > 0 else f"−({load} + J × α) + T_0")
    formula = f"max({', '.join(cases)})" if directions else "abs(T / i)"
    return step(
        f"Motor's torque in segment {place}",
        f"T_M{place} = {formula}",
        torque_nm,
        "N·m",
        source,
        T=segment.torque_nm,
        i=drive.ratio,
        η=drive.efficiency,
        J=inertia,
        α=(end - start) * drive.ratio * RAD_S_PER_RPM / segment.duration_s,
        T_0=drive.drag_nm,
    )
