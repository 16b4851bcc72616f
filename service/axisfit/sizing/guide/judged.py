"""One model of block judged on a job: its checks and its figures, and what it adds to the load on the drive."""

from typing import NamedTuple

from axisfit.findings.assumptions import Assumption
from axisfit.findings.check import Check, Values, Verdict, judge
from axisfit.findings.check_ids import FIT_CHECKS
from axisfit.mechanics.carriage import Blocks
from axisfit.methods.rail import NO_LOAD_N
from axisfit.methods.rail_codes import order_code
from axisfit.series.rails_by_ratings import USUAL_FRICTION
from axisfit.sizing.guide import checks as rules
from axisfit.sizing.guide.job import GuideJob
from axisfit.sizing.guide.rating import Block, Rating, rate


class JudgedBlock(NamedTuple):
    block: Block
    job: GuideJob
    rating: Rating
    checks: list[Check]
    not_checked: list[str]
    verdict: Verdict
    utilization: float | None
    limiting_check: str | None

    def record_assumptions(self) -> None:
        """Add the defaults that depend on the block to the job's assumptions."""
        job = self.job
        if job.guide.load_factor is None:
            note = "The top of the maker's range for this speed."
            job.assumptions.append(Assumption(f"{job.at}/load_factor", self.rating.load_factor, note))
        if job.guide.rail_length_mm is None and (length_mm := self.length_mm()) is not None:
            note = f"The least for a stroke of {job.stroke_mm:g} mm on {self.block.rail.model}."
            job.assumptions.append(Assumption(f"{job.at}/rail_length_mm", length_mm, note))

    def load_utilization(self) -> float:
        """The higher utilization of the life and the static load."""
        return max(check.utilization or 0.0 for check in self.checks if check.id not in FIT_CHECKS)

    def length_mm(self) -> float | None:
        """The length of each rail, or None while a figure that it follows from is missing."""
        job, rail = self.job, self.block.rail
        known = rail.block_length_mm is not None and "block_spacing_mm" not in job.missing_spacings
        return job.length_mm(rail) if known or job.guide.rail_length_mm is not None else None

    def order_code(self) -> str | None:
        """The code of one rail with its blocks. A jointed rail's code is the maker's to give."""
        job, rail, length_mm = self.job, self.block.rail, self.length_mm()
        return None if length_mm is None or job.pieces(rail) > 1 else order_code(rail, job.rails, job.blocks, length_mm)

    def seal_drag_n(self) -> float:
        """Of one block. It is 0 where it is not known, which `guide_drag` then says."""
        given_n = self.job.guide.seal_drag_n
        return self.block.rail.seal_drag_n or 0.0 if given_n is None else given_n

    def rolling_drag_n(self) -> float:
        """The most by which μ·ΣP is above the friction that the carriage already has, in any phase that moves."""
        block, duty, carriage = self.block, self.rating.duty, self.job.carriage
        friction = block.rail.friction or USUAL_FRICTION
        by_block = [
            duty.equivalent_loads_n(each, block.dynamic, self.rating.factors) for each in range(duty.layout.block_count)
        ]
        beyond_n: list[float] = [
            friction * sum(loads_n) - carriage.friction_n(case.states[0].mass_kg)
            for case, *loads_n in zip(duty.cases, *by_block, strict=True)
            if case.distance_mm
        ]
        return max(0.0, *beyond_n)

    def burden(self) -> Blocks:
        """The mass and the drag that all blocks together add to the carriage."""
        count = self.job.layout.block_count
        return Blocks(
            count * (self.block.rail.block_mass_kg or 0.0), count * self.seal_drag_n() + self.rolling_drag_n()
        )

    def values(self, burden: Blocks) -> Values:
        job, rail, rating, length_mm = self.job, self.block.rail, self.rating, self.length_mm()
        rail_known = length_mm is not None and rail.rail_mass_kg_m is not None
        drag_known = rail.seal_drag_n is not None or job.guide.seal_drag_n is not None
        return {
            "guide_life_km": rating.life_km,
            "guide_life_h": rating.life_h,
            "guide_mean_load_n": rating.mean_n,
            "guide_peak_load_n": rating.peak_n,
            "guide_static_safety": rating.static_limit_n / rating.peak_n if rating.peak_n > NO_LOAD_N else None,
            "guide_load_factor": rating.load_factor,
            "guide_rail_length_mm": length_mm,
            "guide_drag_n": burden.drag_n if drag_known else None,
            "guide_blocks_mass_kg": None if rail.block_mass_kg is None else burden.mass_kg,
            "guide_rails_mass_kg": (
                job.rails * (rail.rail_mass_kg_m or 0.0) * (length_mm or 0.0) / 1000 if rail_known else None
            ),
        }


def judge_block(block: Block, job: GuideJob, driven: bool, rating: Rating | None = None) -> JudgedBlock:
    """A guide that is `driven` is part of a train, whose drive needs the block's mass and drag."""
    rating = rating or rate(block, job)
    fits, not_checked = rules.fit_checks(block, job)
    checks = rules.strength_checks(block, job, rating) + fits
    if driven:
        checks += rules.drag_checks(block, job)
    if checks[0].id != "guide_life":
        not_checked.insert(0, "guide_life")
    if rules.beyond_the_speed_table(block, job):
        not_checked.append("guide_speed")
    return JudgedBlock(block, job, rating, checks, not_checked, *judge(checks))
