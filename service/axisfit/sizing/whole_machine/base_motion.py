"""How the axes of a machine shake one another, and what that adds to each one's request.

The request does not say how the axes lie to one another, nor when each moves. So a level axis is taken to be at right
angles to its carrier, and every carrier may be at its peak acceleration, either way, at any time.
"""

from collections.abc import Sequence
from math import hypot
from typing import NamedTuple, TypeVar

from msgspec.structs import replace

from axisfit.mechanics.carriage import CarriageMove, plan_moves, slope, travel_mm
from axisfit.mechanics.cycle import RAD_S_PER_RPM
from axisfit.mechanics.drive import LinearDrive, TurningDrive
from axisfit.mechanics.guide import RailGuide
from axisfit.mechanics.mechanisms import (
    AnyMechanism,
    Arm,
    BareInertia,
    Conveyor,
    Guided,
    Hoist,
    Mechanism,
    RollFeed,
    SliderCrank,
)
from axisfit.sizing.axis import variations
from axisfit.sizing.axis.request import AxisRequest
from axisfit.sizing.gearhead.request import ShaftLoadInput
from axisfit.sizing.load.job import resolve_load
from axisfit.sizing.load.plan import plan_mechanism
from axisfit.sizing.whole_machine.masses import TURNING, Spread

G = TypeVar("G", RailGuide, AxisRequest)


class BaseMotion(NamedTuple):
    """The peak accelerations of what an axis is mounted on.

    `ahead_m_s2` and `aside_m_s2` are level: along the way that the nearest level axis runs, and at right angles to it.
    `turning_rad_s2` is about the upright. With `tilts`, a carrier turns the axis over, so its weight changes direction.
    """

    ahead_m_s2: float = 0.0
    aside_m_s2: float = 0.0
    upright_m_s2: float = 0.0
    turning_rad_s2: float = 0.0
    tilts: bool = False

    def quarter_turned(self) -> "BaseMotion":
        """As seen by an axis that runs at right angles to its carrier."""
        return self._replace(ahead_m_s2=self.aside_m_s2, aside_m_s2=self.ahead_m_s2)

    @property
    def total_m_s2(self) -> float:
        return hypot(self.ahead_m_s2, self.aside_m_s2, self.upright_m_s2)


STANDING = BaseMotion()


class Recoil(NamedTuple):
    """The peak forces with which an axis pushes back on what it is mounted on, in the directions of `BaseMotion`.

    `turning_nm` is the torque with which it does so, as it starts and stops what it turns.
    """

    ahead_n: float = 0.0
    aside_n: float = 0.0
    upright_n: float = 0.0
    turning_nm: float = 0.0

    def plus(self, other: "Recoil") -> "Recoil":
        return Recoil(*(own + others for own, others in zip(self, other, strict=True)))


class _Ramps(NamedTuple):
    """The steepest of a linear axis' ramps, and the most by which a move's stop is steeper than its start."""

    peak_m_s2: float
    steeper_stop_m_s2: float = 0.0


def handed_on(request: AxisRequest, base: BaseMotion, radius_mm: float | None) -> BaseMotion:
    """The motion of the base of an axis that this one carries, at `radius_mm` from its shaft if it turns."""
    load = request.load
    if isinstance(load, TURNING):
        speed_rad_s, accel_rad_s2 = _turning(load)
        swung_m_s2 = hypot(speed_rad_s**2, accel_rad_s2) * (radius_mm or 0.0) / 1000
        tilts = isinstance(load, Arm) and load.tilt_deg not in (0, 180)
        return BaseMotion(
            base.ahead_m_s2 + swung_m_s2,
            base.aside_m_s2 + swung_m_s2,
            base.upright_m_s2,
            base.turning_rad_s2 + accel_rad_s2,
            base.tilts or tilts,
        )
    rise, run = map(abs, slope(_incline_deg(request)))
    own_m_s2, base = _ramps(request).peak_m_s2, base.quarter_turned() if run else base
    return base._replace(ahead_m_s2=base.ahead_m_s2 + own_m_s2 * run, upright_m_s2=base.upright_m_s2 + own_m_s2 * rise)


def recoil_of(request: AxisRequest, carried: Recoil) -> Recoil:
    """What an axis passes to its carrier: its own load's inertia force, and the recoil of the axes that it carries.

    `request` already has the carried mass. A load that is given as segments has no known mass, and adds nothing.
    """
    load = request.load
    if isinstance(load, TURNING):
        speed_rad_s, accel_rad_s2 = _turning(load)
        drives = _whole_bodies(load)
        swung_n = max(each.moment_kgm for each in drives) * hypot(speed_rad_s**2, accel_rad_s2)
        level_n = swung_n + hypot(carried.ahead_n, carried.aside_n)
        turning_nm = carried.turning_nm + max(each.inertia_kgm2 for each in drives) * accel_rad_s2
        return Recoil(level_n, level_n, carried.upright_n + swung_n * drives[0].across, turning_nm)
    if load is not None and not isinstance(load, Mechanism):
        return carried
    rise, run = map(abs, slope(_incline_deg(request)))
    own_n = (variations.heaviest_mass_kg(request) or 0.0) * _ramps(request).peak_m_s2
    ahead_n, upright_n = carried.ahead_n + own_n * run, carried.upright_n + own_n * rise
    if run:  # A level axis runs at right angles to its carrier.
        return Recoil(carried.aside_n, ahead_n, upright_n, carried.turning_nm)
    return Recoil(ahead_n, carried.aside_n, upright_n, carried.turning_nm)


def spread_of(request: AxisRequest, carried: Spread) -> Spread:
    """How far an axis' load reaches from its own shaft, or from the middle of its travel.

    `request` already has the carried mass. The `carried` spread is in it too, if the axis turns.
    """
    load = request.load
    if isinstance(load, TURNING):
        bodies = _whole_bodies(load)
        return Spread(max(each.moment_kgm for each in bodies), max(each.inertia_kgm2 for each in bodies))
    if load is not None and not isinstance(load, Mechanism):
        return carried
    _, run = map(abs, slope(_incline_deg(request)))
    return carried.moved_out(variations.heaviest_mass_kg(request) or 0.0, run * _travel_mm(request) / 2000)


def twisted(request: AxisRequest, torque_nm: float) -> AxisRequest:
    """An axis that turns, with this further torque against its motion. Any other axis stays as it is."""
    load = request.load
    if not (torque_nm and isinstance(load, TURNING)):
        return request
    return replace(request, load=replace(load, drag_torque_nm=(load.drag_torque_nm or 0.0) + torque_nm))


def with_recoil(base: BaseMotion, recoil: Recoil, mass_kg: float) -> BaseMotion:
    """The recoil of the carried axes loads their carrier as a further acceleration of its `mass_kg` would."""
    if not mass_kg:
        return base
    return base._replace(
        ahead_m_s2=base.ahead_m_s2 + recoil.aside_n / mass_kg,
        aside_m_s2=base.aside_m_s2 + recoil.ahead_n / mass_kg,
        upright_m_s2=base.upright_m_s2 + recoil.upright_n / mass_kg,
    )


def riding_on(request: AxisRequest, base: BaseMotion) -> AxisRequest:
    """The request with the forces that come of its base's motion. A load that is given as segments cannot take them."""
    load = request.load
    if isinstance(load, TURNING):
        return _turning_axis_on(request, load, base)
    return _linear_axis_on(request, base) if load is None or isinstance(load, Mechanism) else request


def _linear_axis_on(request: AxisRequest, base: BaseMotion) -> AxisRequest:
    """What acts across the travel loads the guide. What acts along it is a force against every move."""
    base, load = base.quarter_turned(), request.load
    rise, run = map(abs, slope(_incline_deg(request)))
    along_m_s2 = base.ahead_m_s2 * run + base.upright_m_s2 * rise
    level_m_s2, up_m_s2 = base.aside_m_s2, base.ahead_m_s2 * rise + base.upright_m_s2 * run
    if not run:  # An upright axis may face any way.
        side_m_s2 = normal_m_s2 = max(level_m_s2, up_m_s2)
    else:
        rolled, flat = map(abs, _roll(request))
        side_m_s2, normal_m_s2 = level_m_s2 * flat + up_m_s2 * rolled, level_m_s2 * rolled + up_m_s2 * flat

    if load is None:
        request = _pushed_across(request, side_m_s2, normal_m_s2)
    elif isinstance(load, Guided) and load.guide is not None:
        request = replace(request, load=replace(load, guide=_pushed_across(load.guide, side_m_s2, normal_m_s2)))
    if not along_m_s2:
        return request
    # A force against the move helps a stop. It must be large enough for the start to stand in for that stop.
    moving_kg = (variations.heaviest_mass_kg(request) or 0.0) + (getattr(load, "counterweight_kg", None) or 0.0)
    return variations.with_added_force(request, moving_kg * (along_m_s2 + _ramps(request).steeper_stop_m_s2))


def _pushed_across(guide: G, side_m_s2: float, normal_m_s2: float) -> G:
    """A guide has these fields itself. Those of an actuator's guide are in the axis' request."""
    return replace(
        guide,
        side_accel_m_s2=(guide.side_accel_m_s2 or 0.0) + side_m_s2,
        normal_accel_m_s2=(guide.normal_accel_m_s2 or 0.0) + normal_m_s2,
    )


def _turning_axis_on(request: AxisRequest, load: AnyMechanism, base: BaseMotion) -> AxisRequest:
    """The load's unbalance and inertia add a torque, and its mass adds a force on the bearings that carry it."""
    drives = _turning_drives(load)
    across_m_s2 = base.total_m_s2 if drives[0].across else hypot(base.ahead_m_s2, base.aside_m_s2)
    torque_nm = max(each.moment_kgm * across_m_s2 + each.inertia_kgm2 * base.turning_rad_s2 for each in drives)
    request = twisted(request, torque_nm)

    forces, mass_kg = resolve_load(load, []).forces, max(each.mass_kg for each in drives)
    if forces is None or not forces.on_gearhead or load.stages or not mass_kg:
        return request
    given = request.shaft_load or ShaftLoadInput()
    along_m_s2 = base.total_m_s2 if drives[0].across else base.upright_m_s2
    radial_n = max(given.radial_n or 0.0, *forces.radial_n) + mass_kg * across_m_s2
    axial_n = max(given.axial_n or 0.0, *forces.axial_n) + mass_kg * along_m_s2
    return replace(request, shaft_load=replace(given, radial_n=radial_n, axial_n=axial_n))


def _incline_deg(request: AxisRequest) -> float:
    if request.mounting == "vertical" or isinstance(request.load, Hoist):
        return 90.0
    return getattr(request.load or request, "incline_deg", None) or 0.0


def _roll(request: AxisRequest) -> tuple[float, float]:
    """The sine and cosine of the guide's roll about its travel, without their signs."""
    guide = request.load.guide if isinstance(request.load, Guided) else None
    roll_deg = 90.0 if request.mounting == "wall" else (guide and guide.roll_deg) or 0.0
    return slope(90 - abs(abs(roll_deg) % 180 - 90))


def _turning_drives(load: AnyMechanism) -> list[TurningDrive]:
    """The turning body in each move, with that move's mass."""
    plan = plan_mechanism(load, [])
    drives = [each.drive for each in plan.moves if isinstance(each.drive, TurningDrive)]
    if isinstance(load, BareInertia):  # It is balanced itself, but what it carries need not be.
        return [replace(each, moment_kgm=plan.solids.moment_kgm * load.share()) for each in drives]
    return drives


def _whole_bodies(load: AnyMechanism) -> list[TurningDrive]:
    """As `_turning_drives`, but all of the body, where several drive trains share it."""
    return _turning_drives(replace(load, drives=None, drive_share=None))


def _turning(load: AnyMechanism) -> tuple[float, float]:
    """The top speed in rad/s and the peak acceleration in rad/s², at the mechanism's own shaft."""
    moves = [each.move for each in plan_mechanism(load, []).moves]
    accel_rad_s2 = max(each.peak_rad_s2(min(each.accel_time_s, each.decel_time_s)) for each in moves)
    return max(each.speed_rpm for each in moves) * RAD_S_PER_RPM, accel_rad_s2


def _ramps(request: AxisRequest) -> _Ramps:
    load = request.load
    if isinstance(load, SliderCrank):
        speed_rad_s, accel_rad_s2 = _turning(load)
        lengthened = 1 + load.crank_mm / (load.rod_mm**2 - load.crank_mm**2) ** 0.5
        return _Ramps(load.crank_mm / 1000 * lengthened * (speed_rad_s**2 + accel_rad_s2))
    if (move := request.move) is not None:
        ramps = [(move.speed_mm_s, move.accel_time_s, move.decel_time_s or move.accel_time_s)]
    else:
        moves = _linear_moves(request)
        ramps = [(each.speed_mm_s / each.law.fill, each.accel_time_s, each.decel_time_s) for each in moves]
    return _Ramps(
        max(speed / 1000 / min(start_s, stop_s) for speed, start_s, stop_s in ramps),
        max(0.0, *(speed / 1000 * (1 / stop_s - 1 / start_s) for speed, start_s, stop_s in ramps)),
    )


def _travel_mm(request: AxisRequest) -> float:
    """How far a linear axis' load moves over its base. A strip and the goods on a plain belt only pass through."""
    load = request.load
    if isinstance(load, SliderCrank):
        return 2 * load.crank_mm
    if isinstance(load, RollFeed) or (isinstance(load, Conveyor) and load.guide is None and not _returns(request)):
        return 0.0
    if request.move is not None:
        return request.move.stroke_mm
    return max(travel_mm(_linear_moves(request)), getattr(load, "stroke_mm", None) or 0.0)


def _returns(request: AxisRequest) -> bool:
    return any(sign < 0 for move in _linear_moves(request) for sign in move.signs)


def _linear_moves(request: AxisRequest) -> Sequence[CarriageMove]:
    load = request.load
    holder = load if isinstance(load, Mechanism) else request
    return plan_moves(holder.motion, holder.moves, 0.0, None, "/load" if load else "", [], _radius_m(request))


def _radius_m(request: AxisRequest) -> float | None:
    """The travel for one radian of the driving shaft. It is not known while the screw is still to be chosen."""
    load = request.load
    if isinstance(load, Guided):
        return load.radius_m()
    drive = plan_mechanism(load, []).moves[0].drive if isinstance(load, Mechanism) else None
    return drive.radius_m if isinstance(drive, LinearDrive) else None
