"""The working of the checks on the motor and its amplifier."""

from axisfit.findings.working import MAX_TERMS, Step, figure, step, summed
from axisfit.mechanics.cycle import RAD_S_PER_RPM, Segment
from axisfit.mechanics.regeneration import Regeneration
from axisfit.mechanics.transmission import input_torque_nm
from axisfit.train.drive_motor import DriveMotor
from axisfit.train.link import Shaft


def working(
    motor: DriveMotor, drive: Shaft, rotor: float, safety_factor: float, values: dict[str, float | None]
) -> list[Step]:
    """The torque in each segment of a short cycle, its peak and RMS, the inertia ratio, and the heat."""
    cycle = drive.cycle
    source = "Torque balance at the motor shaft"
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
    if drive.load_inertia_kgm2 is not None and motor.rotor_inertia_kgm2:
        symbols = {"J_L": drive.load_inertia_kgm2, "J_D": drive.inertia_kgm2, "J_M": motor.rotor_inertia_kgm2}
        steps.append(step("Inertia ratio", "R_J = (J_L + J_D) / J_M", values["inertia_ratio"], "", source, **symbols))
    if drive.holding_nm:
        held = values["holding_torque_nm"]
        steps.append(step("Holding torque", "T_h = T_g / i", held, "N·m", source, T_g=drive.holding_nm, i=drive.ratio))
    return steps + _overload_steps(motor, values)


def _overload_steps(motor: DriveMotor, values: dict[str, float | None]) -> list[Step]:
    """The heat is found by stepping through the cycle, so only its result can be printed."""
    overload_nm, rated_nm = values.get("motor_overload_torque_nm"), motor.continuous_torque_nm()
    if overload_nm is None or rated_nm is None:
        return []
    name = f"Steady torque that heats as much as the cycle's hottest moment, with τ = {motor.time_constant.time_s:g} s"
    symbols = {"T_r": rated_nm, "θ": (overload_nm / rated_nm) ** 2}
    return [step(name, "T_θ = T_r × sqrt(θ)", overload_nm, "N·m", motor.time_constant.source, **symbols)]


def regeneration_steps(back: Regeneration, cycle_time_s: float) -> list[Step]:
    source, energy_j = "Negative power at the motor shaft, with no losses", back.energy_j
    flows, numbers = [(time_s, back_j) for time_s, back_j in back.flows if back_j > 0 and time_s], figure(energy_j)
    if len(flows) <= MAX_TERMS:
        numbers = summed(f"{figure(back_j / time_s)} × {figure(time_s)}" for time_s, back_j in flows)
    mean_w = energy_j / cycle_time_s
    return [
        Step("Energy regenerated in a cycle", "E", "Σ P × t", numbers, energy_j, "J", source),
        step("Mean regenerated power", "P_m = E / t_c", mean_w, "W", source, E=energy_j, t_c=cycle_time_s),
    ]


def resistor_step(back: Regeneration, cycle_time_s: float, factor: float, mean_w: float, source: str) -> Step:
    """`factor` is the safety factor times the maker's reverse efficiency. E_R is what the capacitors leave over."""
    name = f"Mean power in the resistor, from what the capacitors leave of {factor * back.energy_j:.4g} J"
    return step(name, "P_R = E_R / t_c", mean_w, "W", source, E_R=mean_w * cycle_time_s, t_c=cycle_time_s)


def _segment_step(place: int, segment: Segment, drive: Shaft, inertia: float, torque_nm: float, source: str) -> Step:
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
