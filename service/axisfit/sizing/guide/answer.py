"""Guide life: a carriage's rails, judged with no drive."""

from axisfit.catalog.errata import errata_behind
from axisfit.catalog.store import Catalog
from axisfit.findings.assumptions import Assumption, assume
from axisfit.findings.cautions import ranked
from axisfit.findings.needs import needs_of
from axisfit.mechanics.carriage import Carriage, plan_moves
from axisfit.sizing.calculation import DEFAULT_LIMIT
from axisfit.sizing.guide.checks import cautions
from axisfit.sizing.guide.job import GuideDemands, GuideJob
from axisfit.sizing.guide.judged import JudgedBlock
from axisfit.sizing.guide.request import GuideRequest
from axisfit.sizing.guide.result import GuideCandidate, GuideResult
from axisfit.sizing.guide.search import RailSearch
from axisfit.sizing.guide.working import guide_working
from axisfit.sizing.results import all_not_checked, errata_in_full, why_nothing_passes
from axisfit.sizing.work_limits import MAX_SLIDE_SEGMENTS, refuse_too_many_parts


def guide_job(request: GuideRequest, assumptions: list[Assumption]) -> GuideJob:
    incline_deg = assume(assumptions, "/incline_deg", request.incline_deg, 0.0)
    force_n = assume(assumptions, "/external_force_n", request.external_force_n, 0.0)
    safety_factor = assume(assumptions, "/safety_factor", request.safety_factor, 1.0)
    moves = plan_moves(request.motion, request.moves, request.mass_kg, force_n, "", assumptions)
    carriage = Carriage(moves, incline_deg=incline_deg, constant_force_n=request.constant_force_n or 0.0)
    demands = GuideDemands(request.required_life_h, safety_factor, request.ambient_c, request.explain)
    return GuideJob(request.guide, carriage, request.moves, demands, "/guide", assumptions)


class GuideSizer:
    def __init__(self, catalog: Catalog) -> None:
        self._catalog, self._rails = catalog, RailSearch(catalog)

    def __call__(self, request: GuideRequest) -> GuideResult:
        assumptions: list[Assumption] = []
        refuse_too_many_parts(request, request, MAX_SLIDE_SEGMENTS)
        job = guide_job(request, assumptions)
        found = self._rails.best(job, request.limit or DEFAULT_LIMIT, driven=False)
        searched = request.guide.model is None and request.guide.dynamic_load_n is None
        if searched:
            assume(assumptions, "/limit", request.limit, DEFAULT_LIMIT)
        found[0].record_assumptions()
        candidates = [_candidate(judged) for judged in found]
        return GuideResult(
            catalog_version=self._catalog.version,
            assumptions=assumptions,
            not_checked=all_not_checked([], candidates),
            note=why_nothing_passes(candidates) if searched else None,
            errata=errata_in_full(self._catalog, candidates) if request.explain else None,
            candidates=candidates,
        )


def _candidate(judged: JudgedBlock) -> GuideCandidate:
    job, rail, burden = judged.job, judged.block.rail, judged.burden()
    return GuideCandidate(
        model=rail.model,
        series=rail.series,
        order_code=judged.order_code(),
        verdict=judged.verdict,
        utilization=judged.utilization,
        limiting_check=judged.limiting_check,
        values=judged.values(burden),
        checks=judged.checks,
        errata=errata_behind(rail.errata, judged.checks),
        not_checked=judged.not_checked or None,
        cautions=ranked(cautions(judged.block, job, judged.rating)) or None,
        needs=needs_of(judged.checks, f"{job.at}/model") if judged.verdict == "unverified" else None,
        working=guide_working(judged, burden) if job.demands.explain else None,
        maker=rail.maker,
        quantity=job.rails,
        source=rail.sources[0],
    )
