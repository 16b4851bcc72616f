"""Kuroda SG: the checks on the linear guide."""

from math import inf

from msgspec.structs import replace

from axisfit.catalog.actuators import Guide
from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import Check, Need, at_most, doubted
from axisfit.findings.needs import edge
from axisfit.methods.actuator import ActuatorDuty, ForceOffset
from axisfit.methods.life import REQUIRED_LIFE
from axisfit.series.kuroda_sg.life import Member, MemberFindings, hours_under
from axisfit.series.kuroda_sg.loads import guide_load
from axisfit.series.kuroda_sg.records import GuideLoad

RATINGS = "Kuroda SG, specifications"
GUIDE_LIFE = "Kuroda SG, formulas 1 to 11"

GUIDE_RATED_KM = 50.0
"""The distance that a guide's dynamic load rating stands for."""

_GUIDE = Member("guide", GUIDE_LIFE)
_Z, _FORCE_OFFSET = "/offset_mm/z", "/force_offset_mm"
_CHORDS = 6
_NO_OFFSET = Caution(
    Rank.VERDICT,
    "The offset z counts from the screw's centre, so a payload's is above 0, and it shortens the guide's life. "
    "Give offset_mm.z.",
)


def block_height_mm(guide: Guide) -> float:
    """The most that a block's top is taken to stand from the screw's centre. The catalog's drawings are lost.

    One block's Er is 2 over the width between its ball tracks. Three quarters of that width is within 5 % of the number
    in each SG frame's name. Without the factor there is no figure, and this is 0.
    """
    return 1.5 / (guide.roll_factor * guide.blocks) if guide.roll_factor else 0.0


def guide_life_h(guide: Guide, load_n: float, duty: ActuatorDuty) -> float | None:
    """Under a load that has its load factor in it. None without a rating, or without a load."""
    if guide.dynamic_load_n is None:
        return None
    return hours_under(load_n, guide.dynamic_load_n * guide.contact_factor, GUIDE_RATED_KM, duty)


def judge_guide(guide: Guide, duty: ActuatorDuty, load: GuideLoad) -> MemberFindings:
    """A pass must also hold in the usual case of what the request leaves out.

    That is a payload at the block's height, and a force that acts at the payload's offsets.
    """
    found = _under_load(guide, duty, load)
    if duty.payload_kg and not duty.z_mm:
        found.cautions = [_NO_OFFSET]
    if not duty.z_given and (height_mm := block_height_mm(guide)):
        duty = replace(duty, z_mm=height_mm)
        raised = _under_load(guide, duty, guide_load(guide, duty))
        found.checks = _at_any_height(guide, duty, found, raised)
        _keep_shorter_life(found, raised)
    if duty.force_n and (usual := _usual_force_offset(duty)) != duty.force_at:
        duty = replace(duty, force_at=usual)
        pushed = _under_load(guide, duty, guide_load(guide, duty))
        found.checks = [_on_any_line(*pair, usual) for pair in zip(found.checks, pushed.checks, strict=True)]
        _keep_shorter_life(found, pushed)
    if not (found.checks[-1].demand or found.checks[-1].limit):
        found.checks.pop()  # A guide with no moment on it needs no rating for one.
    return found


def _keep_shorter_life(found: MemberFindings, other: MemberFindings) -> None:
    for id, life_h in other.sure_lives_h.items():
        found.sure_lives_h[id] = min(life_h, found.sure_lives_h.get(id, life_h))


def _usual_force_offset(duty: ActuatorDuty) -> ForceOffset:
    given = duty.force_at
    return replace(
        given, x_mm=given.x_mm if given.x_given else duty.x_mm, z_mm=given.z_mm if given.z_given else duty.z_mm
    )


def _on_any_line(check: Check, pushed: Check, usual: ForceOffset) -> Check:
    """Joins a check's two results: with the force where the request puts it, and at its `usual` offsets."""
    if pushed.status == "pass" or check.status == "fail":
        return check
    if check.limit is None and check.status == "unknown":
        return pushed if (pushed.demand or 0.0) >= (check.demand or 0.0) else check  # A rating is missing.
    if check.status == pushed.status:
        return check
    note = (
        "The force's line of action is not given. The check does not hold with the force at the payload's offsets, "
        f"x = {usual.x_mm:.0f} and z = {usual.z_mm:.0f} mm."
    )
    if check.status == "unknown":
        note = f"{check.note} {note}"
    pointer = f"{_FORCE_OFFSET}/z" if usual.x_given else _FORCE_OFFSET
    return doubted(check, note, Need(pointer, note="Say where the external force acts."))


def _under_load(guide: Guide, duty: ActuatorDuty, load: GuideLoad) -> MemberFindings:
    found = MemberFindings({"guide_load_n": load.mean_n}, [], {})
    _GUIDE.add_life(found, guide.dynamic_load_n, guide.contact_factor, GUIDE_RATED_KM, load, duty)
    rating = duty.rating("guide_static_load_n")
    found.checks.append(at_most("static_load", load.peak_n, guide.static_load_n, "N", RATINGS, None, rating))
    found.checks.append(_check_static_moment(guide, duty, load))
    return found


def _at_any_height(guide: Guide, raised: ActuatorDuty, low: MemberFindings, high: MemberFindings) -> list[Check]:
    """Joins each check's two results: with the payload at z = 0, and at the height of the `raised` duty."""
    need, pairs = Need(_Z, unit="mm"), list(zip(low.checks, high.checks, strict=True))
    overturned = any(at_zero.status == "pass" != at_height.status for at_zero, at_height in pairs)
    if overturned and all(check.status != "fail" for check in low.checks):
        need = replace(need, max=_highest_mm(guide, raised))
    checks = []
    for at_zero, at_height in pairs:
        if at_zero.status == "fail" or (at_height.status == "pass" and at_zero.utilization):
            checks.append(at_zero)
            continue
        where = f"z = {raised.z_mm:.0f} mm, about the block's own height"
        if at_height.status == "pass":
            checks.append(replace(at_height, note=f"The offset is left out, and taken at {where}."))
        elif at_height.limit is None:
            checks.append(at_height)
        elif at_zero.status == "unknown" and at_zero.id == "guide_life":
            sure_h = high.sure_lives_h.get("guide_life")
            checks.append(replace(at_zero, needs=(Need(REQUIRED_LIFE, max=sure_h, unit="h"),)))
        else:
            checks.append(doubted(at_zero, f"The offset is left out, and it does not hold at {where}.", need))
    return checks


def _highest_mm(guide: Guide, raised: ActuatorDuty) -> float | None:
    """The z up to which the guide is within every rating that it has, if that lies below the `raised` one.

    The load is convex in z and mostly straight, so a few chords close in on it from the side that holds.
    """

    def share(z_mm: float) -> float:
        duty = replace(raised, z_mm=z_mm)
        load, limits_nm = guide_load(guide, duty), (guide.static_pitch_nm, guide.static_yaw_nm, guide.static_roll_nm)
        sure_h = guide_life_h(guide, duty.sure_load_factor * load.sure_mean_n, duty)
        life = float(((duty.required_life_h or 0.0) / (sure_h or inf)) ** (1 / 3))
        moments = (
            nm / (limit or inf) for nm, limit in zip((load.pitch_nm, load.yaw_nm, load.roll_nm), limits_nm, strict=True)
        )
        return max(life, load.peak_n / (guide.static_load_n or inf), *moments)

    z_mm, low, high = 0.0, share(0.0), share(raised.z_mm)
    if not low < 1 < high:
        return None
    for _ in range(_CHORDS):
        z_mm += (raised.z_mm - z_mm) * (1 - low) / (high - low)
        if (low := share(z_mm)) > 1 - 1e-5:
            return z_mm
    return edge(lambda mm: share(mm) <= 1, z_mm, raised.z_mm)


def _check_static_moment(guide: Guide, duty: ActuatorDuty, load: GuideLoad) -> Check:
    """The moment that is nearest its limit. `static_load` adds all three up."""
    worst, highest, unrated = (0.0, guide.static_pitch_nm, "Pitching."), 0.0, {}
    for moment_nm, limit_nm, field, note in (
        (load.pitch_nm, guide.static_pitch_nm, "static_pitch_nm", "Pitching."),
        (load.yaw_nm, guide.static_yaw_nm, "static_yaw_nm", "Yawing."),
        (load.roll_nm, guide.static_roll_nm, "static_roll_nm", "Rolling."),
    ):
        if limit_nm is None:
            if moment_nm:
                unrated[field] = moment_nm
        elif moment_nm / limit_nm >= highest:
            highest, worst = moment_nm / limit_nm, (moment_nm, limit_nm, note)
    check = at_most("static_moment", worst[0], worst[1], "N·m", RATINGS, worst[2] if worst[1] else None)
    if not unrated or check.status == "fail":
        return check
    needs = (Need(at, min=moment_nm, unit="N·m") for field, moment_nm in unrated.items() if (at := duty.rating(field)))
    return replace(at_most("static_moment", max(unrated.values()), None, "N·m", RATINGS), needs=tuple(needs))
