"""A mechanism with every default filled in: its moves in order, and what stands between it and its driver."""

from math import remainder, sin, tau
from typing import get_args

from msgspec import Struct
from msgspec.structs import replace

from axisfit.errors import InputError
from axisfit.findings.assumptions import Assumption
from axisfit.mechanics.carriage import NO_BLOCKS, Blocks
from axisfit.mechanics.drive import Drive, LinearDrive, TurningDrive
from axisfit.mechanics.mechanisms import AnyMechanism, Arm, BallScrew, Guided
from axisfit.mechanics.motion import ListedMove, Motion, listed_motions, plan_move
from axisfit.mechanics.move import Move
from axisfit.mechanics.pull import LEAST_NET_SHARE
from axisfit.mechanics.sampling import Traverse
from axisfit.mechanics.solids import Bodies, add_up
from axisfit.mechanics.stages import Reduction, ReductionStep, plan_reduction

_LEAST_SCREW = "The screw's inertia is that of its span alone, which is the least it can be."
NO_SCREW = Assumption("/load/screw_length_mm", None, "The screw's own inertia is not counted.")

_NO_SOLIDS = Bodies()
_ZEROS = {
    kind: [
        (name, Assumption(f"/load/{name}", 0.0))
        for name in ("extra_inertia_kgm2", "drag_torque_nm", *kind.ZERO_BY_DEFAULT)
    ]
    for kind in get_args(AnyMechanism)
}
"""For each mechanism, the fields that count as 0 where they are left out, and the assumption that says so."""


class PlannedMove(Struct, frozen=True, gc=False):
    """One move of a cycle, which sweeps from `low_rad` to `high_rad`. `load` has this move's mass and force.

    `drive` is the part of the mechanism that one train moves, and `held_n` is that train's part of the held force.
    """

    pointer: str
    motion: Motion
    load: AnyMechanism
    drive: Drive
    move: Move
    traverses: list[Traverse]
    low_rad: float
    high_rad: float
    held_n: float


class Plan(Struct, frozen=True, gc=False):
    """A mechanism's cycle, move by move. `end_rad` is the angle at which the cycle leaves the mechanism's shaft."""

    moves: list[PlannedMove]
    solids: Bodies
    blocks: Blocks
    reduction: Reduction
    end_rad: float
    may_hold: list[PlannedMove]
    """The moves that push against a force and then dwell, without saying whether that force is held."""

    @property
    def drifts(self) -> bool:
        """Whether the torque depends on the angle, and the next cycle starts at another."""
        for planned in self.moves:
            if planned.drive.step_rad:
                return abs(remainder(self.end_rad, tau)) > 1e-3
        return False

    @property
    def only_lowers(self) -> bool:
        """Whether the cycle lets its load sink, and does not take it back up."""
        if not self.end_rad:
            return False
        whole_rad = sum([len(each.traverses) * (each.high_rad - each.low_rad) for each in self.moves])
        if abs(self.end_rad) <= LEAST_NET_SHARE * whole_rad:
            return False
        for planned in self.moves:
            drive = planned.drive
            if isinstance(drive, LinearDrive) and (drive.weight_n - drive.constant_n) * self.end_rad < 0:
                return True
            if isinstance(drive, TurningDrive) and drive.step_rad and abs(self.end_rad) < tau:
                return sin(drive.start_rad + self.end_rad) < sin(drive.start_rad) - 1e-3
        return False

    def way_back(self) -> list[PlannedMove]:
        """The moves that undo this cycle: the same ones backwards, the last one first, with no force held."""
        moves = []
        for planned in reversed(self.moves):
            traverses = [
                replace(each, start_rad=each.start_rad + each.sign * planned.move.angle_rad, sign=-each.sign)
                for each in reversed(planned.traverses)
            ]
            moves.append(replace(planned, traverses=traverses, held_n=0.0))
        return moves


def plan_mechanism(load: AnyMechanism, assumptions: list[Assumption], blocks: Blocks = NO_BLOCKS) -> Plan:
    """Work out each move of a mechanism, with the `blocks` of its guide. Each default applied joins `assumptions`."""
    if isinstance(load, BallScrew) and load.screw is not None and load.screw_length_mm is None:
        diameter_mm, span_mm = load.screw_diameter_mm or load.screw.root_diameter_mm, load.screw.free_length_mm
        if diameter_mm and span_mm:
            load = replace(load, screw_diameter_mm=diameter_mm, screw_length_mm=span_mm)
            assumptions.append(Assumption("/load/screw_length_mm", span_mm, _LEAST_SCREW))
    _assume_fields(load, assumptions)
    solids = add_up(load.solids, "/load/solids", assumptions) if load.solids else _NO_SOLIDS
    own = ReductionStep(load.efficiency or 1.0, load.shaft_inertia_kgm2(), load.drag_torque_nm or 0.0)
    reduction = plan_reduction([own], load.stages or (), assumptions)
    on_inertia = load.efficiency_on_inertia is not False
    if on_inertia and load.efficiency_on_inertia is None and reduction.efficiency < 1:
        assumptions.append(Assumption("/load/efficiency_on_inertia", True))
    moves, may_hold, angle_rad, share = [], [], 0.0, load.share()
    for pointer, motion in listed_motions(load.motion, load.moves, "/load"):
        loaded = _loaded(load, motion, pointer) if isinstance(motion, ListedMove) else load
        drive = loaded.drive(solids, blocks) if isinstance(loaded, Guided) else loaded.drive(solids)
        if share != 1:
            drive = drive.shared(share)
        if motion.held_force_n is not None and isinstance(drive, TurningDrive):
            raise InputError(f"{pointer}/held_force_n", "This load only turns, so it holds no force along a line.")
        move = plan_move(motion, drive.radius_m if isinstance(drive, LinearDrive) else None, pointer, assumptions)
        start_rad, sign = angle_rad, move.signs[0]
        far_rad = angle_rad = start_rad + sign * move.angle_rad
        traverses = [Traverse(drive, reduction, on_inertia, start_rad, sign)]
        if len(move.signs) > 1:
            traverses.append(Traverse(drive, reduction, on_inertia, far_rad, -sign))
            angle_rad = start_rad
        low_rad, high_rad = (start_rad, far_rad) if sign > 0 else (far_rad, start_rad)
        held_n = (motion.held_force_n or 0.0) * share
        moves.append(PlannedMove(pointer, motion, loaded, drive, move, traverses, low_rad, high_rad, held_n))
        if move.dwell_s and motion.held_force_n is None and (getattr(loaded, "external_force_n", None) or 0.0) > 0:
            may_hold.append(moves[-1])
    return Plan(moves, solids, blocks, reduction, angle_rad, may_hold)


def _assume_fields(load: AnyMechanism, assumptions: list[Assumption]) -> None:
    for field, zero in _ZEROS[type(load)]:
        if getattr(load, field) is None:
            assumptions.append(zero)
    if load.drives is not None and load.drive_share is None:
        assumptions.append(Assumption("/load/drive_share", load.share()))
    if load.efficiency is None:
        assumptions.append(Assumption("/load/efficiency", 1.0))
    if isinstance(load, BallScrew) and load.screw_length_mm is None:
        assumptions.append(NO_SCREW)
    if isinstance(load, Arm) and load.tilt_deg is None:
        assumptions.append(Assumption("/load/tilt_deg", 90.0))


def _loaded(load: AnyMechanism, move: ListedMove, pointer: str) -> AnyMechanism:
    """The mechanism with a move's own mass and force."""
    if move.mass_kg is None and move.external_force_n is None:
        return load
    own = {name: value for name in ("mass_kg", "external_force_n") if (value := getattr(move, name)) is not None}
    for name in own:
        if not hasattr(load, name):
            raise InputError(f"{pointer}/{name}", f"A load of type {load.__struct_config__.tag} has no {name}.")
    return replace(load, **own)
