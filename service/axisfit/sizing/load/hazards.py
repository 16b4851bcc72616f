"""The ways in which a mechanism can fail that no part's checks cover, and the few that earn a caution."""

from collections.abc import Sequence
from math import degrees, tau

from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import FULL
from axisfit.mechanics.carriage import slope
from axisfit.mechanics.cycle import Segment, reduce_cycle
from axisfit.mechanics.drive import CrankDrive, LinearDrive
from axisfit.mechanics.machine import SAFETY_DEVICE, STAGE_PULL, Doubt
from axisfit.mechanics.mechanisms import AnyMechanism, BallScrew, Cart, Hoist, RollFeed
from axisfit.quantities import GRAVITY
from axisfit.sizing.load.plan import Plan, PlannedMove

CLEARLY_MORE = 1.02

LIFT_DEG = 30.0
"""The incline from which an axis counts as a lift."""

NOTABLE_HELD_SHARE = 0.5
"""A force that may be held earns a caution if its torque is above this share of the cycle's RMS torque."""

STEEL_WHEEL_GRIP = 0.15
"""The usual design figure for dry steel wheels on steel rails."""

BEST_GRIP = 1.0
"""The most friction that a wheel or a roll is taken to have: that of dry rubber. It is our estimate."""


def not_checked(load: AnyMechanism, plan: Plan, on_gearhead: bool) -> list[str]:
    ids = list(load.NOT_CHECKED)
    if "guide_load" in ids and getattr(load, "guide", None) is not None:
        ids.remove("guide_load")
    if getattr(load, "counterweight_kg", None) and "rope_strength" not in ids:
        ids.append("rope_strength")
    if load.stages or not (on_gearhead or (isinstance(load, BallScrew) and load.from_catalog)):
        ids.append("shaft_bearings")
    if load.stages:
        ids.append("stage_strength")
    if plan.may_hold:
        ids.append("held_force")
    if plan.drifts:
        ids.append("later_cycles")
    return ids


def later_cycles_are_harder(plan: Plan, inertia_kgm2: float, holding_nm: float) -> bool:
    """Whether some angle of a whole turn has clearly more inertia or weight than the most that the cycle meets."""
    return any(
        each.drive.largest_inertia_kgm2(0.0, tau) > CLEARLY_MORE * inertia_kgm2
        or each.drive.holding_nm(0.0, tau) > CLEARLY_MORE * holding_nm
        for each in plan.moves
    )


def cautions(load: AnyMechanism, plan: Plan, segments: Sequence[Segment]) -> list[Caution]:
    """The mechanism's cautions. `segments` are its cycle at the driving shaft."""
    found = []
    if isinstance(load, Hoist) or abs(getattr(load, "incline_deg", None) or 0.0) >= LIFT_DEG:
        found.append(SAFETY_DEVICE)
    if isinstance(load, Cart) and _wheels_slip(load, plan, STEEL_WHEEL_GRIP):
        text = (
            f"The cart needs more traction than steel wheels have: over {STEEL_WHEEL_GRIP:g} of its weight on the "
            "rails, with every wheel driven. Lengthen the ramps, or confirm the wheels' grip."
        )
        found.append(Caution(Rank.VERDICT, text))
    held_nm = max(map(_torque_if_held_nm, plan.may_hold)) * load.share() / plan.reduction.ratio if plan.may_hold else 0
    if held_nm and held_nm > NOTABLE_HELD_SHARE * reduce_cycle(segments).rms_torque_nm:
        text = (
            f"The external force ends with the move. To hold it at rest would take {held_nm:.3g} N·m, which is not "
            "checked. Give held_force_n if it is held in the dwell, or 0 if it is not."
        )
        found.append(Caution(Rank.VERDICT, text, open_point=True))
    if load.stages:
        found.append(STAGE_PULL)
    if plan.drifts:
        text = (
            f"The cycle ends {degrees(plan.end_rad) % 360:.4g}° on from its start, and the torque depends on the "
            "angle. Only this cycle is checked: add the moves that bring the shaft back."
        )
        found.append(Caution(Rank.VERDICT, text))
    return found


def doubts(load: AnyMechanism, plan: Plan) -> list[Doubt]:
    """A drive by friction that would slip whatever its wheels or rolls are made of."""
    if isinstance(load, Cart) and _wheels_slip(load, plan, BEST_GRIP):
        return [Doubt("/load", "The cart needs more traction than any wheel has. Lengthen its ramps, or use a rack.")]
    if isinstance(load, RollFeed) and load.nip_force_n:
        pull_n = max(map(_peak_pull_n, plan.moves)) - load.nip_friction * load.nip_force_n
        if pull_n > BEST_GRIP * load.nip_force_n:
            note = f"The strip's pull of {pull_n:.0f} N is more than any roll grips with this nip force."
            return [Doubt("/load/nip_force_n", note)]
    return []


def _torque_if_held_nm(planned: PlannedMove) -> float:
    """The torque of a move's external force at the mechanism's shaft, where the move ends."""
    drive, force_n = planned.drive, getattr(planned.load, "external_force_n", 0.0)
    if isinstance(drive, CrankDrive):
        ends_rad = (drive.start_rad + each.start_rad + each.sign * planned.move.angle_rad for each in planned.traverses)
        return force_n * max(abs(drive.slider(end_rad)[0]) for end_rad in ends_rad)
    return force_n * drive.radius_m if isinstance(drive, LinearDrive) else 0.0


def _wheels_slip(cart: Cart, plan: Plan, grip: float) -> bool:
    pressing = GRAVITY * slope(cart.incline_deg)[1]
    return any(_peak_pull_n(each) > grip * pressing * getattr(each.drive, "moving_kg", 0.0) for each in plan.moves)


def _peak_pull_n(planned: PlannedMove) -> float:
    drive, move = planned.drive, planned.move
    assert isinstance(drive, LinearDrive)
    ramps = (move.peak_rad_s2(move.accel_time_s), -move.peak_rad_s2(move.decel_time_s))
    return max(abs(drive.pull_n(sign * accel, sign)) for sign in move.signs for accel in ramps)


def slack_rope(load: AnyMechanism, planned: PlannedMove) -> bool:
    """Whether a rope would have to push: that of a hoist's load, or that of a counterweight."""
    counterweight_kg = getattr(load, "counterweight_kg", None)
    if not (counterweight_kg or isinstance(load, Hoist)):
        return False
    move, drive, loaded = planned.move, planned.drive, planned.load
    assert isinstance(drive, LinearDrive)
    speeding = move.peak_rad_s2(move.accel_time_s) * drive.radius_m
    braking = move.peak_rad_s2(move.decel_time_s) * drive.radius_m
    for sign in move.signs:
        # A mass falls away from its rope as it stops rising, and as it starts to sink.
        load_rises = (sign > 0) == ((getattr(load, "incline_deg", None) or 0.0) >= 0)
        if counterweight_kg and (speeding if load_rises else braking) > GRAVITY * FULL:
            return True
        if isinstance(loaded, Hoist):
            hanging_n = loaded.mass_kg * GRAVITY * FULL - (loaded.constant_force_n or 0.0)
            falling_n = loaded.mass_kg * (braking if load_rises else speeding)
            moving_n = hanging_n - falling_n + sign * (loaded.external_force_n or 0.0)
            resting_n = hanging_n + sign * (planned.motion.held_force_n or 0.0)
            if moving_n < 0 or (move.dwell_s and resting_n < 0):
                return True
    return False
