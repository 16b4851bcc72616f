"""One block on one job: its loads, its life and its static safety, before any verdict."""

from typing import NamedTuple

from axisfit.catalog.rails import Rail, RailMethod
from axisfit.methods.load_factors import band_at
from axisfit.methods.rail import (
    LIFE_EXPONENTS,
    NO_MOMENTS,
    Combination,
    MomentFactors,
    combinations,
    life_km,
    moment_factors,
)
from axisfit.series import rails_by_ratings
from axisfit.sizing.guide.duty import GuideDuty, WorstLoads
from axisfit.sizing.guide.job import GuideJob

TOUCHING_SHARE = 1.1
"""Two blocks count as touching where their spacing is under this many block lengths. It is axisfit's own estimate."""

LEAST_LIFE_H = 1000.0
"""A shorter life passes only where the request asks for one."""


class Block(NamedTuple):
    """A model of block, with what follows from its record alone. One `by_ratings` is described in the request."""

    rail: Rail
    method: RailMethod
    dynamic: Combination
    static: Combination
    factors: MomentFactors
    exponent: float
    by_ratings: bool


def block_of(rail: Rail, by_ratings: bool = False) -> Block:
    method, (dynamic, static) = rail.method or rails_by_ratings.METHOD, combinations(rail)
    return Block(rail, method, dynamic, static, moment_factors(rail, False), LIFE_EXPONENTS[rail.element], by_ratings)


class Rating(NamedTuple):
    """The figures of the worst block. The loads include the safety factor, and a life of None has no bound.

    Blocks that are `touching` have the maker's contact factor. They are `paired` if the maker also rates their moments
    as those of one long block.
    """

    duty: GuideDuty
    factors: MomentFactors
    worst: WorstLoads
    touching: bool
    paired: bool
    contact_factor: float
    load_factor: float
    mean_n: float
    peak_n: float
    static_limit_n: float
    life_km: float | None
    life_h: float | None


def touches(rail: Rail, job: GuideJob) -> bool:
    spacing_mm = job.guide.block_spacing_mm
    return job.blocks == 2 and spacing_mm is not None and spacing_mm < TOUCHING_SHARE * (rail.block_length_mm or 0.0)


def load_factor(block: Block, job: GuideJob) -> float:
    return job.guide.load_factor or band_at(block.method.load_factors, job.top_speed_mm_s).max_factor


def static_safety(block: Block, job: GuideJob) -> float:
    """The static safety factor from which a block passes."""
    return job.guide.static_safety or block.method.static_safety


def rate(block: Block, job: GuideJob, forces_only: bool = False) -> Rating:
    """L = B·(f_C·C / (f_W·P_m))^p, and the static limit is f_C·C0."""
    rail = block.rail
    touching = touches(rail, job)
    paired = touching and rail.pair_pitch_moment_nm is not None and rail.pair_yaw_moment_nm is not None
    duty = job.duty_of(paired, forces_only)
    factors = NO_MOMENTS
    if any(duty.peak_moments):
        factors = moment_factors(rail, paired=True) if paired else block.factors
    worst = duty.worst(block.dynamic, block.static, factors, block.exponent)
    contact_factor, factor = block.method.contact_factor if touching else 1.0, load_factor(block, job)
    mean_n = job.safety_factor * worst.mean_n
    distance_km = life_km(contact_factor * rail.dynamic_load_n, factor * mean_n, block.exponent, rail.rating_km)
    return Rating(
        duty=duty,
        factors=factors,
        worst=worst,
        touching=touching,
        paired=paired,
        contact_factor=contact_factor,
        load_factor=factor,
        mean_n=mean_n,
        peak_n=job.safety_factor * worst.peak_n,
        static_limit_n=contact_factor * rail.static_load_n,
        life_km=distance_km,
        life_h=None if distance_km is None else distance_km / job.km_per_h,
    )


def strain(block: Block, job: GuideJob, rating: Rating) -> float:
    """The share of the block's strength that a pass takes, by its life and its static safety. Up to 1 is enough."""
    static = static_safety(block, job) * rating.peak_n / rating.static_limit_n
    if rating.life_h is None:
        return static
    return max(static, (job.demands.required_life_h or LEAST_LIFE_H) / rating.life_h)
