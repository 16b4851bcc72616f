"""Kuroda SG: the checks on the ball screw and its support bearing."""

from msgspec.structs import replace

from axisfit.findings.check import Check, Need, at_most, doubted
from axisfit.findings.needs import edge
from axisfit.methods.actuator import ActuatorDuty, Ratings, block_mass_kg
from axisfit.series.kuroda_sg.guide import RATINGS
from axisfit.series.kuroda_sg.life import Member, MemberFindings
from axisfit.series.kuroda_sg.loads import axial_load
from axisfit.series.kuroda_sg.records import Load

SCREW_LIFE = "Kuroda SG, formulas 12 to 19"
_BLOCK_KG = (1e-4, 1e6)
_SCREW, _BEARING = Member("screw", SCREW_LIFE), Member("bearing", SCREW_LIFE)


def judge_screw(ratings: Ratings, duty: ActuatorDuty, load: Load) -> MemberFindings:
    """The checks on the screw and its bearing. If a block's mass is not known, it counts as 0 and no check passes."""
    found = _under_load(ratings, duty, load)
    if block_mass_kg(ratings.guide, duty.cover) is not None:
        return found
    need = _block_mass_need(ratings, duty)
    checks = []
    for check in found.checks:
        open_ranges = tuple(Need(each.pointer, unit=each.unit) for each in check.needs)
        checks.append(doubted(replace(check, needs=open_ranges), check.note or "The block's mass is not known.", *need))
    return replace(found, checks=checks)


def _under_load(ratings: Ratings, duty: ActuatorDuty, load: Load) -> MemberFindings:
    """The screw's and the bearing's ratings stand for a million turns, which in km equals the lead in mm."""
    found = MemberFindings({"axial_load_n": load.mean_n}, [], {})
    _SCREW.add_life(found, ratings.screw_dynamic_load_n, 1.0, ratings.lead_mm, load, duty)
    _BEARING.add_life(found, ratings.bearing_dynamic_load_n, 1.0, ratings.lead_mm, load, duty)
    found.checks.append(_check_static(ratings, duty, load.peak_n))
    return found


def _check_static(ratings: Ratings, duty: ActuatorDuty, load_n: float) -> Check:
    """Checks the peak thrust against the lower static rating of the screw and its bearing."""
    screw_n, bearing_n = ratings.screw_static_load_n, ratings.bearing_static_load_n
    if screw_n is not None and bearing_n is not None:
        return at_most("static_axial_load", load_n, min(screw_n, bearing_n), "N", RATINGS)
    check = at_most("static_axial_load", load_n, screw_n or bearing_n, "N", RATINGS)
    if check.status == "fail":
        return check
    needs = (
        Need(pointer, min=load_n or None, unit="N")
        for field, rating_n in (("screw_static_load_n", screw_n), ("bearing_static_load_n", bearing_n))
        if rating_n is None and (pointer := duty.rating(field))
    )
    return replace(doubted(check, "A static load rating is not known."), needs=tuple(needs))


def _block_mass_need(ratings: Ratings, duty: ActuatorDuty) -> tuple[Need, ...]:
    """The need for a block's mass. It has a range if no other figure is missing."""
    if (pointer := duty.rating("block_mass_kg")) is None:
        return ()

    def holds(mass_kg: float) -> bool:
        guide = replace(ratings.guide, block_mass_kg=mass_kg, covered_block_mass_kg=mass_kg)
        return all(check.status == "pass" for check in _under_load(ratings, duty, axial_load(guide, duty)).checks)

    return (Need(pointer, max=edge(holds, *_BLOCK_KG) if holds(_BLOCK_KG[0]) else None, unit="kg"),)
