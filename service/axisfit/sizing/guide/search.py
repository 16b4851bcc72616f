"""Picks the blocks for a guide: the one that the request names or describes, or the smallest that pass."""

from collections.abc import Iterator, Sequence
from math import inf
from typing import Any, NamedTuple

from msgspec.structs import replace

from axisfit.catalog.names import fold
from axisfit.catalog.rails import RAIL, Rail
from axisfit.catalog.series import CUSTOM
from axisfit.catalog.store import Catalog
from axisfit.errors import InputError, nearest, quoted
from axisfit.findings.assumptions import Assumption, assume
from axisfit.findings.check import FULL
from axisfit.methods.rail import NO_MOMENTS
from axisfit.sizing.guide.checks import LOWEST_AMBIENT_C, unknown_on_the_drive
from axisfit.sizing.guide.job import GuideJob
from axisfit.sizing.guide.judged import JudgedBlock, judge_block
from axisfit.sizing.guide.rating import LEAST_LIFE_H, Block, block_of, load_factor, rate, static_safety, strain, touches
from axisfit.sizing.naming import chosen
from axisfit.stopping import checkpoint

_RATINGS = (
    "dynamic_load_n",
    "static_load_n",
    "rating_km",
    "element",
    "static_roll_moment_nm",
    "static_pitch_moment_nm",
    "static_yaw_moment_nm",
    "block_length_mm",
    "block_mass_kg",
    "rail_mass_kg_m",
)
"""The fields of a guide that describe one block. Each has the name of a field of `Rail`."""

_GIVEN = "The request's ratings"
_EQUAL_RATINGS = "The block is taken to have the same ratings in all four directions, and its loads are added."
_NO_RAILS = "This catalog file holds no rails. Build it anew, or give a block's dynamic_load_n and static_load_n."

_JUST_UNDER = 1 - 1e-6


def by_size(rail: Rail) -> tuple[float, float, str]:
    """The smaller rail first, and within a size the one that is lighter for a metre with two blocks."""
    known = rail.rail_mass_kg_m is not None and rail.block_mass_kg is not None
    return rail.size, (rail.rail_mass_kg_m or 0.0) + 2 * (rail.block_mass_kg or 0.0) if known else inf, rail.model


class RailSearch:
    """The rails of one catalog."""

    def __init__(self, catalog: Catalog) -> None:
        self.blocks = [block_of(rail) for rail in sorted(catalog.parts(RAIL).values(), key=by_size)]
        self._named = {fold(block.rail.model): block for block in self.blocks}
        self._makers = {block.rail.maker or "" for block in self.blocks}
        self._series = {name for block in self.blocks for name in (block.rail.series, block.rail.line) if name}
        # Blocks of one family differ only in their size, so a job needs the same ratings of them all.
        families: dict[object, int] = {}
        self._families = {
            each.rail.model: families.setdefault(
                (each.method, each.dynamic, each.static, each.exponent, each.rail.rating_km), len(families)
            )
            for each in self.blocks
        }

    def best(self, job: GuideJob, limit: int, driven: bool) -> list[JudgedBlock]:
        """The blocks that pass, and then the unverified ones that are strong enough, or else the nearest misses.

        The rail with the fewest joints comes first, and then the smallest. Passes within `max_utilization` lead.
        """
        if (given := self.given(job)) is not None:
            return [judge_block(given, job, driven)]
        blocks = self.allowed(job)
        most = job.demands.max_utilization or inf
        within: list[JudgedBlock] = []
        passed: list[JudgedBlock] = []
        unverified: list[JudgedBlock] = []
        for block in self._in_reach(blocks, job):
            if len(within) + len(passed) + len(unverified) >= limit and not _may_pass(block, job, driven):
                continue
            rating = rate(block, job)
            if strain(block, job, rating) > FULL:
                continue
            judged = judge_block(block, job, driven, rating)
            if judged.verdict == "pass":
                (within if judged.load_utilization() <= most * FULL else passed).append(judged)
            elif judged.verdict == "unverified":
                unverified.append(judged)
            if len(within) == limit:
                break
        return (within + passed + unverified)[:limit] or _nearest_misses(blocks, job, limit, driven)

    def _in_reach(self, blocks: Sequence[Block], job: GuideJob) -> Iterator[Block]:
        """The blocks in the order of the ranking, less those that are sure to be too weak or too large."""
        needed: dict[int, LeastRatings] = {}
        has_moments, jointed = any(job.duty.peak_moments), []
        for block in _that_fit(blocks, job):
            rail = block.rail
            if not touches(rail, job):
                family = self._families[rail.model]
                if family not in needed:
                    needed[family] = _least_ratings(block, job)
                least = needed[family]
                if least.dynamic_n > rail.dynamic_load_n or least.static_n > rail.static_load_n:
                    continue
                if has_moments and _too_weak_in_moment(block, least):
                    continue
            checkpoint()
            if job.pieces(rail) == 1:
                yield block
            elif job.guide.jointed is not False:
                jointed.append(block)
        yield from sorted(jointed, key=lambda block: job.pieces(block.rail))

    def allowed(self, job: GuideJob) -> Sequence[Block]:
        """The blocks that `makers` and `series` leave, the smallest first."""
        guide, at = job.guide, job.at
        if not self.blocks:
            raise InputError(at, _NO_RAILS)
        if guide.makers is None and guide.series is None:
            return self.blocks
        makers = chosen(guide.makers, self._makers, f"{at}/makers/{{}}", "maker of rails")
        one = isinstance(guide.series, str)
        names = [guide.series] if isinstance(guide.series, str) else guide.series
        series = chosen(names, self._series, f"{at}/series" if one else f"{at}/series/{{}}", "series of rails")
        blocks = [
            each
            for each in self.blocks
            if (each.rail.maker or "") in makers and (each.rail.series in series or each.rail.line in series)
        ]
        if not blocks:
            raise InputError(
                f"{at}/series", "None of these series is from one of these `makers`. Leave one of them out."
            )
        return blocks

    def given(self, job: GuideJob) -> Block | None:
        """The block that the request names or describes, or None if it asks for a search."""
        guide, at = job.guide, job.at
        ratings = {name: figure for name in _RATINGS if (figure := getattr(guide, name)) is not None}
        named = None if guide.model is None else self._named.get(fold(guide.model))
        if named is not None:
            if named not in self.allowed(job):
                raise InputError(f"{at}/model", f"{named.rail.model} is not in `makers` or `series`. Leave one out.")
            if not ratings:
                return named
            sources = (f"{_GIVEN}, and otherwise {named.rail.sources[0]}",)
            return block_of(replace(named.rail, **ratings, earlier_dynamic_load_n=None, sources=sources))
        if guide.model is not None and guide.dynamic_load_n is None and guide.static_load_n is None:
            if not self.blocks:
                raise InputError(f"{at}/model", _NO_RAILS)
            detail = (
                f"No block is called {quoted(guide.model)}. Give a block's model, without the rest of its order code."
            )
            raise InputError(f"{at}/model", detail, nearest(guide.model, (each.rail.model for each in self.blocks)))
        return _by_ratings(job, ratings) if ratings else None


def _by_ratings(job: GuideJob, ratings: dict[str, Any]) -> Block:
    guide, at = job.guide, job.at
    for name in ("dynamic_load_n", "static_load_n"):
        if name not in ratings:
            detail = f"`{next(iter(ratings))}` describes one block, so give its {name} too, or its model."
            raise InputError(f"{at}/{name}", detail)
    for name in ("makers", "series"):
        if getattr(guide, name) is not None:
            raise InputError(
                f"{at}/{name}", "This narrows a search, and the ratings describe one block. Leave one out."
            )
    usual_km = 100.0 if guide.element == "roller" else 50.0
    ratings["rating_km"] = assume(job.assumptions, f"{at}/rating_km", guide.rating_km, usual_km)
    element = "roller" if ratings["rating_km"] == 100 else "ball"
    ratings["element"] = assume(job.assumptions, f"{at}/element", guide.element, element)
    job.assumptions.append(Assumption(f"{at}/dynamic_load_n", None, _EQUAL_RATINGS))
    return block_of(Rail(model=guide.model or CUSTOM, series=CUSTOM, size=0, sources=(_GIVEN,), **ratings), True)


class LeastRatings(NamedTuple):
    """What a job needs of any block of one family. Each is a little low, so that rounding rules no block out.

    The first two ratings leave out the moments that a block carries itself. The others are for those moments alone: a
    moment factor K times one of them is the dynamic or the static rating that this moment needs.
    """

    dynamic_n: float
    static_n: float
    dynamic_roll_nm: float
    dynamic_pitch_nm: float
    static_roll_nm: float
    static_pitch_nm: float


def _least_ratings(block: Block, job: GuideJob) -> LeastRatings:
    worst = job.duty.worst(block.dynamic, block.static, NO_MOMENTS, block.exponent)
    lives = (job.demands.required_life_h or LEAST_LIFE_H) * job.km_per_h / block.rail.rating_km
    for_life = _JUST_UNDER * job.safety_factor * load_factor(block, job) * float(lives ** (1 / block.exponent))
    at_rest = _JUST_UNDER * job.safety_factor * static_safety(block, job)
    # A moment may load only the lifted edge, which then counts with this share of it.
    for_moments = for_life * min(1.0, block.static.reverse / block.dynamic.reverse)
    mean, peak = job.duty.mean_moments, job.duty.peak_moments
    return LeastRatings(
        dynamic_n=for_life * worst.mean_n,
        static_n=at_rest * worst.peak_n,
        dynamic_roll_nm=for_moments * mean.roll_nm,
        dynamic_pitch_nm=for_moments * mean.pitch_nm,
        static_roll_nm=at_rest * peak.roll_nm,
        static_pitch_nm=at_rest * peak.pitch_nm,
    )


def _too_weak_in_moment(block: Block, least: LeastRatings) -> bool:
    rail, roll, pitch = block.rail, block.factors.roll, block.factors.pitch
    return (
        max(roll * least.dynamic_roll_nm, pitch * least.dynamic_pitch_nm) > rail.dynamic_load_n
        or max(roll * least.static_roll_nm, pitch * least.static_pitch_nm) > rail.static_load_n
    )


def _may_pass(block: Block, job: GuideJob, driven: bool) -> bool:
    """False for a block that is at best unverified, for one of the reasons that cost nothing to see."""
    cold = job.demands.ambient_c is not None and job.demands.ambient_c < LOWEST_AMBIENT_C
    if cold or job.missing_spacings or (driven and unknown_on_the_drive(block, job)):
        return False
    return bool(job.guide.jointed) or job.pieces(block.rail) == 1


def _that_fit(blocks: Sequence[Block], job: GuideJob) -> Iterator[Block]:
    """The blocks that are not known to be too large for the spacings."""
    longest_mm = (job.guide.block_spacing_mm or inf) * FULL if job.blocks == 2 else inf
    widest_mm = (job.guide.rail_spacing_mm or inf) * FULL if job.rails == 2 else inf
    for block in blocks:
        if (block.rail.block_length_mm or 0.0) <= longest_mm and (block.rail.block_width_mm or 0.0) <= widest_mm:
            yield block


def _nearest_misses(blocks: Sequence[Block], job: GuideJob, limit: int, driven: bool) -> list[JudgedBlock]:
    """A block that is too large for the spacings is offered only where all are."""
    offered = list(_that_fit(blocks, job)) or blocks
    return sorted([judge_block(block, job, driven) for block in offered], key=_shortfall)[:limit]


def _shortfall(judged: JudgedBlock) -> tuple[bool, bool, float]:
    """Where no block is strong enough: one that is only in doubt comes first, then one that fits, then the nearest."""
    checkpoint()
    misfits = any(
        check.status == "fail" and check.id not in ("guide_life", "guide_static_load") for check in judged.checks
    )
    nearness = max(strain(judged.block, judged.job, judged.rating), judged.utilization or 0.0)
    return judged.verdict == "fail", misfits, nearness
