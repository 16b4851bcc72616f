"""Kuroda SG: the life of the guide, the ball screw and its support bearing (formulas 1 to 19)."""

from functools import lru_cache

from msgspec.structs import replace

from axisfit.catalog.actuators import Guide, LoadFactorBand, NamedGuide
from axisfit.catalog.database import Database
from axisfit.findings.check import FULL, Check
from axisfit.methods.actuator import ActuatorDuty, Assessment, Ratings
from axisfit.methods.life import SHORT_LIFE_H, short_life, unasked_life
from axisfit.series.kuroda_sg.guide import GUIDE_LIFE, guide_life_h, judge_guide
from axisfit.series.kuroda_sg.life import MemberFindings, hours_under
from axisfit.series.kuroda_sg.loads import axial_load, guide_load
from axisfit.series.kuroda_sg.records import GuideLoad, Load
from axisfit.series.kuroda_sg.screw import SCREW_LIFE, judge_screw

_LIVES = {"guide_life_h", "screw_life_h", "bearing_life_h"}


class SgAssessor:
    """Kuroda's lives and static checks on one duty.

    A guide serves every lead of its frame, so its findings and the thrust that it takes are worked out once.
    """

    __slots__ = ("_axial_loads", "_duty", "_guide_loads", "_guides")

    def __init__(self, duty: ActuatorDuty) -> None:
        self._duty = duty
        self._axial_loads: dict[Guide, Load] = {}
        self._guide_loads: dict[Guide, GuideLoad] = {}
        self._guides: dict[Guide, MemberFindings] = {}

    def least_utilization(self, ratings: Ratings) -> float:
        """By the vendor's life of the screw or of the guide, which rule out most parts."""
        duty, guide = self._duty, ratings.guide
        if duty.required_life_h is None:
            return 0.0
        life_h = None
        if ratings.screw_dynamic_load_n is not None:
            load_n = duty.load_factor * self._axial_load(guide).mean_n
            life_h = hours_under(load_n, ratings.screw_dynamic_load_n, ratings.lead_mm, duty)
        if life_h is None or duty.required_life_h <= life_h * FULL:
            life_h = guide_life_h(guide, duty.load_factor * self._guide_load(_without_seals(guide)).mean_n, duty)
        return duty.required_life_h / life_h if life_h else 0.0

    def assess(self, ratings: Ratings) -> Assessment:
        duty, unsealed = self._duty, _without_seals(ratings.guide)
        if (guide := self._guides.get(unsealed)) is None:
            load = self._guide_loads.get(unsealed) or guide_load(unsealed, duty)
            guide = self._guides[unsealed] = judge_guide(unsealed, duty, load)
        screw = judge_screw(ratings, duty, self._axial_load(ratings.guide))
        values, checks, cautions = guide.values | screw.values, guide.checks + screw.checks, list(guide.cautions)
        life_h = None
        for name in _LIVES:
            if (hours := values.get(name)) is not None and (life_h is None or hours < life_h):
                life_h = hours
        if values.keys() >= _LIVES:
            values["life_h"] = life_h
        if duty.required_life_h is None:
            sure_lives_h = guide.sure_lives_h | screw.sure_lives_h
            if duty.whole_axis:
                checks += _too_short(guide, GUIDE_LIFE) + _too_short(screw, SCREW_LIFE)
            if life_h is not None and life_h < SHORT_LIFE_H:
                cautions[:0] = short_life("It lasts", life_h)
            else:
                cautions[:0] = short_life("It may last", min(sure_lives_h.values(), default=None))
        return Assessment(values, checks, cautions)

    def _axial_load(self, guide: Guide) -> Load:
        return self._axial_loads.get(guide) or self._axial_loads.setdefault(guide, axial_load(guide, self._duty))

    def _guide_load(self, guide: Guide) -> GuideLoad:
        return self._guide_loads.get(guide) or self._guide_loads.setdefault(guide, guide_load(guide, self._duty))


def _too_short(found: MemberFindings, source: str) -> list[Check]:
    """An unknown check for each life that nobody asked about, and that is too short for any machine."""
    return [check for id, life_h in found.sure_lives_h.items() if (check := unasked_life(id, life_h, source))]


@lru_cache(maxsize=256)
def _without_seals(guide: Guide) -> Guide:
    """The grades of a guide differ only in their seals' drag, which loads the screw and not the guide."""
    return replace(guide, seal_drag_n=0.0)


def load_factors(database: Database) -> list[LoadFactorBand]:
    return database.records(LoadFactorBand, "FROM sg_load_factor_bands ORDER BY max_speed_mm_s")


def named_guides(database: Database) -> dict[str, Guide]:
    return {row.name: row.guide for row in database.records(NamedGuide, "FROM sg_named_guides")}
