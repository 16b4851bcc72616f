"""The traverses in which a mechanism can fail that no part's checks cover, and the few that earn a caution."""

from math import degrees

from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import FULL
from axisfit.mechanics.carriage import slope
from axisfit.mechanics.drive import LinearDrive
from axisfit.mechanics.mechanisms import AnyMechanism, Cart, Hoist
from axisfit.quantities import GRAVITY
from axisfit.sizing.load.plan import Plan, PlannedMove

LIFT_DEG = 30.0
"""The incline from which an axis counts as a lift."""

STEEL_WHEEL_GRIP = 0.15
"""The usual design figure for dry steel wheels on steel rails."""

SAFETY_DEVICE = Caution(
    Rank.SAFETY,
    "A hoist or a lift needs a safety device of its own, which holds the load if a part of the drive fails.",
)
FORCE_AT_REST = Caution(
    Rank.VERDICT,
    "A move's force ends with the move, and is not held in its dwell. State a held force as a very slow, short move.",
)
STAGE_PULL = Caution(
    Rank.VERDICT,
    "A stage's belt, chain or gear pulls sideways on the shaft that drives it. That force is not worked out.",
)


def not_checked(load: AnyMechanism, plan: Plan, on_gearhead: bool) -> list[str]:
    ids = list(load.NOT_CHECKED)
    if "guide_load" in ids and getattr(load, "guide", None) is not None:
        ids.remove("guide_load")
    if getattr(load, "counterweight_kg", None) and "rope_strength" not in ids:
        ids.append("rope_strength")
    if load.stages or not on_gearhead:
        ids.append("shaft_bearings")
    if load.stages:
        ids.append("stage_strength")
    if _may_hold_a_force(load):
        ids.append("held_force")
    if plan.drifts:
        ids.append("later_cycles")
    return ids


def cautions(load: AnyMechanism, plan: Plan) -> list[Caution]:
    found = []
    if isinstance(load, Hoist) or abs(getattr(load, "incline_deg", None) or 0.0) >= LIFT_DEG:
        found.append(SAFETY_DEVICE)
    if isinstance(load, Cart) and any(_slips(planned, slope(load.incline_deg)[1]) for planned in plan.moves):
        text = (
            f"The cart needs more traction than steel wheels have: over {STEEL_WHEEL_GRIP:g} of its weight on the "
            "rails, with every wheel driven. Lengthen the ramps, or confirm the wheels' grip."
        )
        found.append(Caution(Rank.VERDICT, text))
    if _may_hold_a_force(load):
        found.append(FORCE_AT_REST)
    if load.stages:
        found.append(STAGE_PULL)
    if plan.drifts:
        text = (
            f"The cycle ends {degrees(plan.end_rad) % 360:.4g}° on from its start, and the torque depends on the "
            "angle. Only this cycle is checked: add the moves that bring the shaft back."
        )
        found.append(Caution(Rank.VERDICT, text))
    return found


def _may_hold_a_force(load: AnyMechanism) -> bool:
    return any(move.external_force_n and move.dwell_s for move in load.moves or ())


def _slips(planned: PlannedMove, cosine: float) -> bool:
    drive, move = planned.drive, planned.move
    assert isinstance(drive, LinearDrive)
    ramps = (move.peak_rad_s2(move.accel_time_s), -move.peak_rad_s2(move.decel_time_s))
    traction_n = max(abs(drive.pull_n(sign * accel, sign)) for sign in move.signs for accel in ramps)
    return traction_n > STEEL_WHEEL_GRIP * drive.moving_kg * GRAVITY * cosine


def slack_rope(load: AnyMechanism, planned: PlannedMove) -> bool:
    """Whether a hoist's load, or a counterweight, would have to fall faster than g."""
    hanging = [1] if isinstance(load, Hoist) else []
    if getattr(load, "counterweight_kg", None):
        hanging.append(1 if (getattr(load, "incline_deg", None) or 0.0) < 0 else -1)
    move, drive = planned.move, planned.drive
    for rises_on in hanging:
        assert isinstance(drive, LinearDrive)
        # A mass falls away from its rope as it stops rising, and as it starts to sink.
        ramp_s = min(move.decel_time_s if sign == rises_on else move.accel_time_s for sign in move.signs)
        if move.peak_rad_s2(ramp_s) * drive.radius_m > GRAVITY * FULL:
            return True
    return False
