"""What comes back to the motor: a load that pulls at rest, and the energy of each stop and descent."""

from collections.abc import Sequence
from math import inf

from msgspec.structs import replace

from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import FULL, Check, Need, at_most, doubted, ruling
from axisfit.findings.needs import edge
from axisfit.mechanics.cycle import Segment
from axisfit.mechanics.recurring import Recurring
from axisfit.mechanics.regeneration import Flow, largest_stop_j, overflow, regeneration
from axisfit.mechanics.stretches import sustained
from axisfit.train.drive_motor import ROTOR, Amplifier, DriveMotor, MotorRules
from axisfit.train.link import Link, Shaft
from axisfit.train.motor_torque import HEATING_WINDOW_S, HOLDING_SHARE, HOLDS_TOO_MUCH, RATINGS, ROTOR_RANGE_KGM2

NOTABLE_STOP_J = 20.0
"""A stop that gives back more than this earns a caution. Yaskawa's smallest amplifiers absorb little more."""

_AMPLIFIER = "The request's amplifier"
_ONE_WAY = "The cycle goes one way only. If the load comes back down, that regenerates, and is not in these figures."
_FALLS = "The load falls or runs back when the power goes."


def add_brake(link: Link, motor: DriveMotor | None, rules: MotorRules) -> None:
    """`holding_brake`, where the load pulls at rest."""
    holding_nm = link.shaft.holding_nm / link.shaft.ratio
    if motor is not None:
        link.values["holding_torque_nm"] = holding_nm
    if not holding_nm:
        return
    demand_nm = holding_nm * rules.safety_factor
    if motor is not None and motor.kind != "stepper" and demand_nm > HOLDING_SHARE * (motor.rated_torque_nm or inf):
        link.cautions.append(Caution(Rank.VERDICT, HOLDS_TOO_MUCH))
    braked = motor is not None and motor.braked(rules.orders)
    if motor is not None and braked and (limit_nm := motor.brake_torque_nm) is not None:
        check = at_most("holding_brake", demand_nm, limit_nm, "N·m", RATINGS)
        if demand_nm > limit_nm * motor.trust("brake_torque_nm") * FULL:
            note = "The brake's torque is from a secondary source, and 10 % less would not hold."
            check = doubted(check, note, Need("/motor/brake_torque_nm", demand_nm, unit="N·m"))
        link.checks.append(check)
        text = f"{_FALLS} Order the motor with its brake, which holds the load and must not stop it."
    else:
        link.not_checked.append("holding_brake")
        lacking = " This motor is ordered with none." if motor is not None and motor.has_brake is False else ""
        size = f" that holds {demand_nm:.3g} N·m at the motor" if motor is not None else ""
        text = f"{_FALLS} It needs a brake{size}, which is not checked.{lacking}"
    link.cautions.append(Caution(Rank.SAFETY, text))


def add_regeneration(link: Link, motor: DriveMotor, rules: MotorRules, rotor: float | None) -> Check | None:
    """Adds the energy that comes back. With an amplifier, it gives the check `regeneration`."""
    shaft = link.shaft
    back = regeneration(shaft.cycle.segments, shaft.ratio, shaft.inertia_kgm2 + (rotor or 0.0))
    mean_w = back.energy_j / shaft.cycle.cycle_time_s
    link.values |= {
        "regen_energy_j": back.energy_j,
        "regen_peak_power_w": back.peak_power_w,
        "regen_mean_power_w": mean_w,
    }
    text = None
    if shaft.holding_nm and _one_way_up(shaft):
        text = _ONE_WAY
    elif rules.amplifier is None and back.energy_j > (0.0 if shaft.holding_nm else NOTABLE_STOP_J):
        text = f"The motor regenerates {back.energy_j:.4g} J a cycle, or {mean_w:.3g} W. Give amplifier to check it."
    if text is not None:
        link.cautions.append(Caution(Rank.ORDER, text))
    if rules.amplifier is None:
        return None
    check = _check(motor, shaft, rules, rules.amplifier, rotor, back.flows)
    if text is _ONE_WAY and check.status != "fail":
        down = regeneration(_backwards(shaft.cycle.segments), shaft.ratio, shaft.inertia_kgm2 + (rotor or 0.0))
        if _absorbed(down.flows, rules.amplifier, rules.safety_factor).status != "pass":
            return doubted(check, "The amplifier may not take the way back down. Add that move to the cycle.")
    return check


def _backwards(segments: Sequence[Segment]) -> list[Segment]:
    """The cycle run backwards under the same torques, which bounds what its way down gives back."""
    ends = ((each, each.speed_rpm if each.end_speed_rpm is None else each.end_speed_rpm) for each in reversed(segments))
    return [replace(each, speed_rpm=-end_rpm, end_speed_rpm=-each.speed_rpm) for each, end_rpm in ends]


def _one_way_up(shaft: Shaft) -> bool:
    """Whether the shaft never turns backwards, and drives its load more than the load drives it."""
    turns = [(each.speed_rpm + (each.end_speed_rpm or 0.0), each) for each in shaft.cycle.segments]
    work = sum(speed * each.torque_nm * each.duration_s for speed, each in turns)
    return work > 0 and (all(speed >= 0 for speed, _ in turns) or all(speed <= 0 for speed, _ in turns))


def _check(
    motor: DriveMotor, shaft: Shaft, rules: MotorRules, amplifier: Amplifier, rotor: float | None, flows: list[Flow]
) -> Check:
    def with_rotor(rotor: float) -> Check:
        flows = regeneration(shaft.cycle.segments, shaft.ratio, shaft.inertia_kgm2 + rotor).flows
        return _absorbed(flows, amplifier, rules.safety_factor)

    check = _absorbed(flows, amplifier, rules.safety_factor)
    if check.status == "fail" and Recurring in map(type, shaft.cycle.segments):
        note = "The energy comes back in a pulse each turn, and the capacitors may absorb each one. Ask the maker."
        return replace(check, status="unknown", utilization=None, note=note)
    if shaft.missing or shaft.cycle.has_speed_step:
        return doubted(check, shaft.missing or "The speed jumps, so the energy of a stop is not known.")
    heaviest = motor.heaviest_rotor_kgm2(shaft.holding_nm > 0)
    heavy = None
    if rotor is not None and (heaviest <= rotor or (heavy := with_rotor(heaviest)).status == "pass"):
        return check
    most = None
    if check.status == "pass" and rules.find_ranges:
        most = edge(lambda each: with_rotor(each).status == "pass", *ROTOR_RANGE_KGM2)
    elif check.status == "unknown":
        return replace(check, needs=heavy.needs if heavy is not None else ())
    note = "The rotor's inertia is not known well enough."
    return doubted(check, note, Need(f"/motor/{ROTOR}", max=most, unit="kg·m²", note=None if most else note))


def _absorbed(flows: list[Flow], amplifier: Amplifier, safety_factor: float) -> Check:
    """Each stop within the capacitor, or else the mean of what is left over within the resistor."""
    flows = [(time_s, energy_j * safety_factor) for time_s, energy_j in flows]
    capacitor_j, resistor_w = amplifier.capacitor_j or 0.0, amplifier.resistor_w
    passed, cycle_s = overflow(flows, capacitor_j), sum(time_s for time_s, _ in flows)
    mean_w = worst_w = sum(energy_j for _, energy_j in passed) / cycle_s
    if not resistor_w and (resistor_w == 0 or not mean_w):
        stop_j = max(largest_stop_j(flows), capacitor_j + mean_w * cycle_s if mean_w else 0.0)
        if not capacitor_j:
            note = f"A stop gives back {stop_j:.3g} J, and the amplifier has neither capacitor_j nor a resistor."
            return ruling("regeneration", "fail" if stop_j else "pass", _AMPLIFIER, note)
        return at_most("regeneration", stop_j, capacitor_j, "J", _AMPLIFIER, "The largest stop, with no resistor.")
    if cycle_s > HEATING_WINDOW_S:
        powers = [(time_s, time_s, energy_j / time_s) for time_s, energy_j in passed if time_s]
        worst_w = max(mean_w, sustained(powers, HEATING_WINDOW_S))
    if resistor_w is None:
        note = "The capacitors do not absorb it all, and no resistor is given."
        return at_most("regeneration", worst_w, None, "W", _AMPLIFIER, note, "/amplifier/resistor_w")
    check = at_most("regeneration", mean_w, resistor_w, "W", _AMPLIFIER, "What the capacitors do not absorb.")
    if worst_w > resistor_w * FULL:
        note = f"In the worst {HEATING_WINDOW_S:g} s of the cycle, the resistor takes {worst_w:.3g} W."
        return doubted(check, note, Need("/amplifier/resistor_w", worst_w, unit="W"))
    return check
