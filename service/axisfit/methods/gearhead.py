"""What the gearhead methods share: the load they are given, and the rules that more than one vendor uses."""

from collections.abc import Callable
from dataclasses import dataclass
from math import inf
from typing import TYPE_CHECKING, Generic, Literal, NamedTuple, TypeVar

from msgspec import Struct

from axisfit.catalog.gearheads import Gearhead, GearheadInput, Output, VendorGearhead
from axisfit.findings.cautions import Caution
from axisfit.findings.check import FULL, Check, at_most, doubted
from axisfit.findings.working import MAX_TERMS, Point, Step, figure, step, summed
from axisfit.mechanics import stretches
from axisfit.mechanics.cycle import Cycle, Segment, mean_speed_rpm

if TYPE_CHECKING:
    from axisfit.methods.output_bearing import OutputFindings

Connection = Literal["direct", "chain", "gear", "cam", "timing_belt", "v_belt"]

STRETCH_S = 600.0
"""The longest time that a mean is taken to stand for. Only Sumitomo DA names one: 10 minutes, in formula 10."""

CYCLIC_SHARE, CYCLIC_RUN_S = 0.6, 1200.0
"""Makers of planetary gearheads call a duty cyclic (S5) up to this share of the time running, and this long a run."""


class ShaftLoad(Struct, frozen=True, gc=False):
    """Forces on the output. `factors` holds, for each series, its connection factor × the shock factor.

    `radial_n` and `axial_n` are the peaks. The means are cubic, weighted by turns. Where the radial force is `implied`,
    it is the mechanism's own, and no one has stated it. `stated` names the forces that the request gives, even as 0.
    """

    radial_n: float
    distance_mm: float | None
    axial_n: float
    offset_mm: float
    factors: dict[str, float]
    shock_factor: float
    mean_radial_n: float
    mean_axial_n: float
    implied: bool
    stated: tuple[str, ...] = ()


class GearheadDuty(Struct, frozen=True, gc=False):
    """The load on a gearhead's output, described once for every vendor.

    `usual_emergency_count` is the least that any vendor allows. It serves where a vendor names none.
    """

    cycle: Cycle
    shock_factor: float
    emergency_torque_nm: float | None
    emergency_count: int
    usual_emergency_count: int
    shaft: ShaftLoad | None
    required_life_h: float | None
    motor_rated_speed_rpm: float
    emergency_time_s: float | None = None
    ambient_c: float | None = None
    answers_for_life: bool = True
    """False where a screw or a guide of the same train answers for the life that is required."""
    on_own_bearings: bool = False
    """Whether the mechanism is known to keep its forces off the output."""
    by_frame: dict[tuple[str, str], "OutputFindings"] = {}
    """The findings on the output's forces, kept for the other models of each series and frame."""


class Assessment(Struct, frozen=True, gc=False):
    """A method's checks on one part, and the figures in force that the motor checks go on from.

    `inertia_kgm2` is there if it does not depend on the motor's flange. `table` names the rating table, for errata.
    `not_checked` names what this vendor has no rule for, and the checks that have no force to judge.
    `no_load_bound_nm` raises the bound on a missing no-load torque. `loss_doubt` says why the true efficiency is lower.
    """

    values: dict[str, float | None]
    checks: list[Check]
    rated_torque_nm: float | None
    peak_torque_nm: float | None
    efficiency: float | None
    inertia_kgm2: float | None = None
    table: str | None = None
    cautions: list[Caution] = []
    not_checked: list[str] = []
    no_load_bound_nm: float = 0.0
    loss_doubt: str | None = None


class LoadLimits(NamedTuple):
    """The loads on the output above which a part fails, whatever else is asked of it. A search indexes them."""

    peak_nm: float
    top_rpm: float
    mean_rpm: float = inf
    cubic_mean_nm: float = inf
    """Of the mean torque with the exponent 3, weighted by speed and time."""
    radial_n: float = inf
    axial_n: float = inf
    emergency_nm: float = inf


def peak_limits(part: Gearhead) -> LoadLimits:
    return LoadLimits(part.peak_torque_nm or inf, (part.max_input_speed_rpm or inf) / part.ratio)


class OrderChoices(NamedTuple):
    """What an order code may need beyond the model. Without a motor there is no `mounting`; a list has no `cycle`."""

    mounting: GearheadInput | None
    output: Output
    backlash_arcmin: float
    cycle: Cycle | None = None


G = TypeVar("G", bound=Gearhead)


def by_flange_code(
    build: Callable[[G, str | None, Output, float], str | None],
) -> Callable[[G, OrderChoices], str | None]:
    """The `order_code` of a method whose codes hold only a flange code, an output and a backlash grade."""

    def order_code(part: G, choices: OrderChoices) -> str | None:
        mounting = choices.mounting
        return None if mounting is None else build(part, mounting.flange_code, choices.output, choices.backlash_arcmin)

    return order_code


@dataclass(frozen=True, slots=True)
class GearheadMethod(Generic[G]):
    """A maker's procedure for judging a gearhead. `assess` makes the checks, and `working` prints their arithmetic."""

    record: type[G]
    source: str
    """Where the catalog states the backlash, the outputs and the ambient range."""
    bound: Callable[[G, GearheadDuty], float]
    """A cheap figure that is never above the highest utilization that `assess` finds."""
    assess: Callable[[G, GearheadDuty, Output], Assessment]
    working: Callable[[G, GearheadDuty, Output, Assessment], list[Step]]
    rating_curve: Callable[[G], list[Point]]
    order_code: Callable[[G, OrderChoices], str | None] | None = None
    rates_by_motor: bool = False
    """Whether the motor's rated speed picks the ratings."""
    load_limits: Callable[[G], LoadLimits] = peak_limits
    may_pass: Callable[[G, GearheadDuty], bool] = lambda part, duty: True
    """A cheap test, which is false only for a part that cannot pass."""
    ratings_at: str | None = None
    """Points at the ratings, where a request may give them."""
    check_temperature: Callable[[G, float], Check] | None = None
    """The check of an ambient, where the maker gives more or less than a plain range."""
    wind_up: Callable[[G, float], Step] | None = None
    """The wind-up under a torque, where the stiffness is not one figure."""
    output_shaft_mm: Callable[[G], float | None] = lambda part: None
    sets_defaults: bool = False
    """Where a maker names no connection factor or number of emergency stops, the harshest among these series is used.

    A new series leaves it false, so that it changes no other series' answer.
    """


def is_continuous(cycle: Cycle) -> bool:
    """Whether the duty is continuous (S1), and not cyclic. The share of running is that of the busiest hour."""
    if cycle.longest_run_s is None or cycle.longest_run_s > CYCLIC_RUN_S * FULL:
        return True
    return stretches.running_share(cycle, 3600.0) > CYCLIC_SHARE * FULL


class SpeedRated(VendorGearhead, frozen=True, kw_only=True):
    """A gearhead whose rated torque rises as the speed falls, up to `max_mean_torque_nm`."""

    rated_torque_nm: float
    peak_torque_nm: float
    emergency_torque_nm: float
    max_mean_torque_nm: float
    moment_nm: float


def rated_torque_at_nm(part: SpeedRated, speed_rpm: float) -> float:
    """min(T_0·(n_0 / n)^0.3, cap): the torque that gives the rated life at another speed, by the 10/3 law."""
    cap_nm = part.max_mean_torque_nm
    torque_nm: float = part.rated_torque_nm * (part.rated_input_speed_rpm / speed_rpm) ** 0.3 if speed_rpm else cap_nm
    return torque_nm if torque_nm < cap_nm else cap_nm


def speed_rated_bound(part: SpeedRated, duty: GearheadDuty) -> float:
    """The highest utilization among peak torque, top speed, mean torque and emergency torque."""
    cycle = duty.cycle
    return max(
        cycle.peak_torque_nm / part.peak_torque_nm,
        cycle.max_speed_rpm * part.ratio / part.max_input_speed_rpm,
        cycle.fatigue_torque_nm * duty.shock_factor / rated_torque_at_nm(part, cycle.mean_speed_rpm * part.ratio),
        (duty.emergency_torque_nm or 0.0) / part.emergency_torque_nm,
    )


def check_mean_torque(part: SpeedRated, duty: GearheadDuty, source: str) -> Check:
    """Checks the maker's mean torque over the whole cycle.

    A pass must also hold for the worst 10 minutes of running, against the rating at their speed.
    """
    cycle, shock = duty.cycle, duty.shock_factor
    rated_nm = rated_torque_at_nm(part, cycle.mean_speed_rpm * part.ratio)
    check = at_most("mean_torque", cycle.fatigue_torque_nm * shock, rated_nm, "N·m", source)
    if cycle.run_time_s <= STRETCH_S or check.status != "pass":
        return check
    if cycle.peak_torque_nm * shock <= rated_torque_at_nm(part, cycle.max_speed_rpm * part.ratio):
        return check
    rated_wear = part.rated_torque_nm * (part.rated_input_speed_rpm / part.ratio) ** 0.3
    share = shock * max(
        stretches.wear(cycle, STRETCH_S) / rated_wear,
        stretches.fatigue_torque_nm(cycle, STRETCH_S) / part.max_mean_torque_nm,
    )
    return over_worst_stretch(check, share)


def over_worst_stretch(check: Check, utilization: float) -> Check:
    """Makes a passing check on a cycle's mean unknown if its worst stretch has a `utilization` above 1."""
    if utilization <= FULL:
        return check
    note = f"The whole cycle holds, but its worst {STRETCH_S / 60:g} minutes of running take {100 * utilization:.0f} %"
    return doubted(check, f"{note} of the limit. Ask the vendor.")


def speed_rated_curve(part: SpeedRated) -> list[Point]:
    """The rated torque from standstill to the top input speed."""
    speeds = (part.max_input_speed_rpm * place / 40 for place in range(41))
    return [Point(speed, rated_torque_at_nm(part, speed)) for speed in speeds]


def check_emergency(
    duty: GearheadDuty, torque_nm: float, limit_nm: float | None, count: int | None, peak_nm: float | None, source: str
) -> Check:
    """The emergency rating holds for so many events in a life. Within the peak rating, any number is allowed."""
    if count is None:
        count = duty.usual_emergency_count
        note = f"The catalog names no number of events. Other vendors allow {count}."
    else:
        note = None
    check = at_most("emergency_torque", torque_nm, limit_nm, "N·m", source, note if limit_nm else None)
    if duty.emergency_count <= count or (peak_nm is not None and torque_nm <= peak_nm * FULL):
        return check
    return doubted(check, f"The rating is taken to hold for {count} events. For more, ask the vendor.")


def running_sum(cycle: Cycle, term: Callable[[str, float, str], str], total: float) -> str:
    """A sum over the moving segments, from each one's time, mean speed and torque; a long one as its total."""
    moving = [segment for segment in cycle.segments if segment.speed_rpm or segment.end_speed_rpm]
    if len(moving) > MAX_TERMS:
        return figure(total)
    return summed(term(figure(each.duration_s), _mean_speed(each), figure(abs(each.torque_nm))) for each in moving)


def _mean_speed(segment: Segment) -> float:
    end_rpm = segment.speed_rpm if segment.end_speed_rpm is None else segment.end_speed_rpm
    return mean_speed_rpm(segment.speed_rpm, end_rpm)


def mean_speed_steps(cycle: Cycle, ratio: float, source: str) -> list[Step]:
    if not cycle.mean_speed_rpm:
        return [Step("Mean input speed (the output never turns)", "n_E", "0", "0", 0.0, "r/min", source)]
    turns = running_sum(cycle, lambda t, n, _: f"{t} × {figure(n)}", cycle.mean_speed_rpm * cycle.run_time_s)
    numbers = f"{figure(ratio)} × ({turns}) / {figure(cycle.run_time_s)}"
    return [
        Step("Mean input speed", "n_E", "i × Σ t × n / t_o", numbers, cycle.mean_speed_rpm * ratio, "r/min", source)
    ]


def mean_torque_steps(part: SpeedRated, duty: GearheadDuty, mean_source: str, rating_source: str) -> list[Step]:
    cycle = duty.cycle
    turns, speed_rpm = cycle.mean_speed_rpm * cycle.run_time_s, cycle.mean_speed_rpm * part.ratio
    if not turns:
        return []
    terms = running_sum(
        cycle, lambda t, n, torque: f"{t} × {figure(n)} × {torque}^(10/3)", turns * cycle.fatigue_torque_nm ** (10 / 3)
    )
    return [
        Step(
            "Mean load torque",
            "T_E",
            "(Σ t × n × T^(10/3) / Σ t × n)^0.3 × F_s2",
            f"(({terms}) / {figure(turns)})^0.3 × {figure(duty.shock_factor)}",
            cycle.fatigue_torque_nm * duty.shock_factor,
            "N·m",
            mean_source,
        ),
        step(
            "Rated torque at the mean speed",
            "T_0E = min(T_0 × (n_0 / n_E)^0.3, T_max)",
            rated_torque_at_nm(part, speed_rpm),
            "N·m",
            rating_source,
            T_0=part.rated_torque_nm,
            n_0=part.rated_input_speed_rpm,
            n_E=speed_rpm,
            T_max=part.max_mean_torque_nm,
        ),
    ]
