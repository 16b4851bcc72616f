"""An axis that takes its screw from the catalog, worked out once for all the screws that are tried."""

from math import prod

from msgspec import Struct
from msgspec.structs import replace

from axisfit.errors import InputError
from axisfit.findings.assumptions import Assumption, assume
from axisfit.findings.check import FULL
from axisfit.mechanics.carriage import Thrust, slope
from axisfit.mechanics.mechanisms import BallScrew
from axisfit.mechanics.screw_nut import AxialLoad, flank_loads
from axisfit.mechanics.screws import USUAL_ENDS, Ends, Screw
from axisfit.mechanics.solids import add_up
from axisfit.methods.screw import Accuracy, ScrewDemand
from axisfit.quantities import GRAVITY
from axisfit.sizing.load.bounds import MAX_SPEED_RPM
from axisfit.sizing.load.given_screw import stroke_of

USUAL_FRICTION = 0.01
"""Of a rolling guide with its seals, where the request gives neither `friction` nor `guide`."""

_OF_THE_CATALOG = (
    "root_diameter_mm",
    "dynamic_load_n",
    "static_load_n",
    "ball_circle_mm",
    "max_dn",
)
_NO_FIELDS = Screw()


class Effort(Struct, frozen=True, gc=False):
    """The phases in which further inertia adds to the thrust, summed to give any screw's least torque quickly.

    A screw of radius r and inertia J needs at least |F|·r + J·|a|/r in each. `peak_n` and `peak_m_s2` are those of the
    ramp with the most thrust. The other three are the means over the whole cycle of F², of |F·a| and of a².
    """

    peak_n: float
    peak_m_s2: float
    force_squared: float
    force_by_accel: float
    accel_squared: float


class ScrewJob(Struct, frozen=True, kw_only=True, gc=False):
    """`turning_kgm2` and `drag_nm` are the load's own, at the screw, and `stage_ratio` is that of all its stages.

    `support` is the name of the fixed support unit, if the request names one. `helping_m_s2` is the part of gravity
    that acts along the travel, where a further mass on the carriage could ever lessen the thrust, and is otherwise 0.
    """

    load: BallScrew
    thrust: Thrust
    effort: Effort
    demand: ScrewDemand
    turning_kgm2: float
    drag_nm: float
    stage_ratio: float
    safety_factor: float
    wants_stiffness: bool
    max_utilization: float
    support: str | None
    ambient_c: float | None
    helping_m_s2: float

    def can_turn(self, lead_mm: float) -> bool:
        """Whether a screw of this lead would stay within the bounds that a request sets on any shaft's speed."""
        return 60 * self.thrust.top_speed_mm_s / lead_mm * max(self.stage_ratio, 1.0) < MAX_SPEED_RPM


def completed(load: BallScrew, assumptions: list[Assumption]) -> BallScrew:
    """The load with its friction. A guide's own friction comes with its blocks, so the default is then 0."""
    _refuse_figures(load)
    usual = USUAL_FRICTION if load.guide is None else 0.0
    return replace(load, friction=assume(assumptions, "/load/friction", load.friction, usual))


def _refuse_figures(load: BallScrew) -> None:
    """A screw is either given by its figures or taken from the catalog."""
    for name in _OF_THE_CATALOG:
        if getattr(load.screw or _NO_FIELDS, name) is not None:
            detail = (
                "A screw from the catalog has its own figures. Leave this out, or else give lead_mm and leave out "
                "the screw's model, makers and make."
            )
            raise InputError(f"/load/screw/{name}", detail)
    if load.carried_by == "gearhead":
        raise InputError("/load/carried_by", "A screw from the catalog has support units, which take its thrust.")


def screw_job(
    load: BallScrew,
    thrust: Thrust,
    *,
    safety_factor: float,
    required_life_h: float | None,
    emergency_nm: float,
    accuracy: Accuracy,
    wants_stiffness: bool,
    max_utilization: float,
    ambient_c: float | None,
    assumptions: list[Assumption],
) -> ScrewJob:
    """`emergency_nm` is at the driving shaft. Each default applied joins `assumptions`."""
    asked = load.screw or _NO_FIELDS
    stage_ratio = prod([stage.ratio for stage in load.stages or ()], start=1.0)
    stroke_mm = stroke_of(load, float(f"{thrust.travel_mm:.12g}"))
    assume(assumptions, "/load/stroke_mm", load.stroke_mm, stroke_mm)
    ends: Ends = assume(assumptions, "/load/screw/ends", asked.ends, USUAL_ENDS)
    if asked.free_length_mm is not None and stroke_mm > asked.free_length_mm * FULL:
        detail = (
            f"A span beside the nut is at least the stroke, {stroke_mm:g} mm. Leave this out to have it worked out."
        )
        raise InputError("/load/screw/free_length_mm", detail)
    assumptions.append(
        Assumption("/load/mass_kg", None, "It is taken without the nut, whose mass is added for the motor.")
    )
    if load.efficiency is None:
        assumptions.append(Assumption("/load/efficiency", None, "The lowest that the screw's maker gives."))
    if asked.load_factor is None:
        assumptions.append(Assumption("/load/screw/load_factor", None, "The top of the maker's range for this motion."))
    loads = _axial_loads(thrust, safety_factor)
    demand = ScrewDemand(
        loads=loads,
        flanks=flank_loads(loads),
        mean_n=thrust.mean_n * safety_factor,
        peak_n=thrust.peak_n * safety_factor,
        resting_n=thrust.resting_n * safety_factor,
        emergency_nm=emergency_nm * stage_ratio * safety_factor,
        top_speed_mm_s=thrust.top_speed_mm_s,
        mean_speed_mm_s=thrust.mean_speed_mm_s,
        travel_mm=thrust.travel_mm,
        stroke_mm=stroke_mm,
        ends=ends,
        accuracy=accuracy,
        length_mm=load.screw_length_mm,
        span_mm=asked.free_length_mm,
        load_factor=asked.load_factor,
        required_life_h=required_life_h,
    )
    solids_kgm2 = add_up(load.solids, "/load/solids", []).inertia_kgm2 if load.solids else 0.0
    rising_m_s2 = GRAVITY * slope(load.incline_deg)[0]
    return ScrewJob(
        load=load,
        thrust=thrust,
        effort=_effort(thrust),
        demand=demand,
        turning_kgm2=(load.extra_inertia_kgm2 or 0.0) + solids_kgm2 * load.share(),
        drag_nm=load.drag_torque_nm or 0.0,
        stage_ratio=stage_ratio,
        safety_factor=safety_factor,
        wants_stiffness=wants_stiffness,
        max_utilization=max_utilization,
        support=asked.support,
        ambient_c=ambient_c,
        helping_m_s2=abs(rising_m_s2) if any(phase.thrust_n * rising_m_s2 < 0 for phase in thrust.phases) else 0.0,
    )


def _axial_loads(thrust: Thrust, safety_factor: float) -> list[AxialLoad]:
    """The distance that is travelled under each thrust."""
    distances_mm: dict[float, float] = {}
    for phase in thrust.phases:
        if phase.distance_mm:
            distances_mm[phase.thrust_n] = distances_mm.get(phase.thrust_n, 0.0) + phase.distance_mm
    return [AxialLoad(thrust_n * safety_factor, distance_mm) for thrust_n, distance_mm in distances_mm.items()]


def _effort(thrust: Thrust) -> Effort:
    adding = [phase for phase in thrust.phases if phase.thrust_n * phase.accel_m_s2 >= 0]
    ramps = [(abs(phase.thrust_n), abs(phase.accel_m_s2)) for phase in adding if phase.accel_m_s2]
    peak_n, peak_m_s2 = max(ramps, default=(0.0, 0.0))
    return Effort(
        peak_n=peak_n,
        peak_m_s2=peak_m_s2,
        force_squared=sum(each.thrust_n**2 * each.time_s for each in adding) / thrust.cycle_time_s,
        force_by_accel=sum(each.thrust_n * each.accel_m_s2 * each.time_s for each in adding) / thrust.cycle_time_s,
        accel_squared=sum(each.accel_m_s2**2 * each.time_s for each in adding) / thrust.cycle_time_s,
    )
