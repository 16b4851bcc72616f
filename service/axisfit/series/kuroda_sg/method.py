"""Kuroda SG: the life of the guide, the ball screw and its support bearing (formulas 1 to 19)."""

from axisfit.catalog.actuators import Guide, LoadFactorBand, NamedGuide
from axisfit.catalog.database import Database
from axisfit.findings.check import FULL
from axisfit.mechanics.bearings import shortest
from axisfit.methods.actuator import ActuatorDuty, Assessment, Ratings
from axisfit.methods.life import SHORT_LIFE_H, short_life
from axisfit.series.kuroda_sg.guide import guide_member, judge_guide
from axisfit.series.kuroda_sg.loads import axial_load, guide_load
from axisfit.series.kuroda_sg.screw import judge_screw, screw_member

_LIVES = {"guide_life_h", "screw_life_h", "bearing_life_h"}


def bound(ratings: Ratings, duty: ActuatorDuty) -> float:
    """The vendor's life of the guide or of the screw, which rule out most parts."""
    if duty.required_life_h is None:
        return 0.0
    least = screw_member(ratings).share(axial_load(ratings.guide, duty), duty)
    return least if least > FULL else guide_member(ratings.guide).share(guide_load(ratings.guide, duty), duty)


def assess(ratings: Ratings, duty: ActuatorDuty) -> Assessment:
    """The lives and the static checks."""
    guide, screw = judge_guide(ratings.guide, duty), judge_screw(ratings, duty)
    values, cautions = guide.values | screw.values, list(guide.cautions)
    life_h = shortest(shortest(values.get("guide_life_h"), values.get("screw_life_h")), values.get("bearing_life_h"))
    if values.keys() >= _LIVES:
        values["life_h"] = life_h
    if duty.required_life_h is None:
        if life_h is not None and life_h < SHORT_LIFE_H:
            cautions[:0] = short_life("It lasts", life_h)
        else:
            cautions[:0] = short_life("It may last", shortest(guide.sure_h, screw.sure_h))
    # A guide with no moment on it needs no rating for one.
    checks = [check for check in guide.checks if check.id != "static_moment" or check.demand or check.limit]
    return Assessment(values, checks + screw.checks, cautions)


def load_factors(database: Database) -> list[LoadFactorBand]:
    return database.records(LoadFactorBand, "FROM sg_load_factor_bands ORDER BY max_speed_mm_s")


def named_guides(database: Database) -> dict[str, Guide]:
    return {row.name: row.guide for row in database.records(NamedGuide, "FROM sg_named_guides")}
