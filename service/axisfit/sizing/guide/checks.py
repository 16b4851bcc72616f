"""The checks on one model of block: its life and its static load, and whether it fits the machine."""

from msgspec.structs import replace

from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import FULL, Check, Need, at_most, doubted, lasts, ruling
from axisfit.methods.life import REQUIRED_LIFE, short_life
from axisfit.sizing.guide.job import GuideJob
from axisfit.sizing.guide.rating import LEAST_LIFE_H, TOUCHING_SHARE, Block, Rating, rate

LOWEST_AMBIENT_C = 0.0
"""No maker's lowest temperature is in the catalog. Down to this, axisfit takes a rail to serve."""

SHORT_STROKE_BLOCKS = 2.0
"""A stroke under this many block lengths does not renew the grease (Schneeberger's miniature guide manual, 6.6)."""

_ON_THE_DRIVE = {"seal_drag_n": "seal drag", "block_mass_kg": "mass"}
"""The figures of a block that add to the load on the drive."""


def strength_checks(block: Block, job: GuideJob, rating: Rating) -> list[Check]:
    """`guide_static_load`, and `guide_life` where a life is asked for or is too short to pass unasked."""
    checks = _on_rating(block, job, rating)
    if (job.usual_centre or job.missing_spacings) and any(check.status != "pass" for check in checks):
        sure = {check.id for check in _on_rating(block, job, rate(block, job, True)) if check.status == "fail"}
        checks = [each if each.status != "fail" or each.id in sure else _fails_on_a_guess(each, job) for each in checks]
    for note, need in _doubts(block, job, rating):
        checks = [doubted(each, each.note if each.status == "unknown" and each.note else note, need) for each in checks]
    return checks


def _on_rating(block: Block, job: GuideJob, rating: Rating) -> list[Check]:
    source, required_h = block.rail.sources[0], job.demands.required_life_h
    checks = []
    if required_h is not None:
        checks.append(lasts("guide_life", required_h, rating.life_h, source))
    elif rating.life_h is not None and rating.life_h * FULL < LEAST_LIFE_H:
        note = f"The guide lasts under {LEAST_LIFE_H:,.0f} h. If that will do, give it as the required life."
        need = Need(REQUIRED_LIFE, max=rating.life_h, unit="h")
        checks.append(Check("guide_life", "unknown", None, rating.life_h, "h", None, source, note, (need,)))
    return [*checks, _static_check(block, job, rating)]


def _static_check(block: Block, job: GuideJob, rating: Rating) -> Check:
    """Makers give a range for the least static safety factor. Within it, only the caller can say what will do."""
    source, asked = block.rail.sources[0], job.guide.static_safety
    if asked is not None:
        note = f"The demand is the peak load times the static safety factor of {asked:g}."
        return at_most("guide_static_load", asked * rating.peak_n, rating.static_limit_n, "N", source, note)
    check = at_most("guide_static_load", rating.peak_n, rating.static_limit_n, "N", source)
    if block.method.static_safety * rating.peak_n <= FULL * rating.static_limit_n:
        return check
    safety = rating.static_limit_n / rating.peak_n
    note = (
        f"The static safety factor is {safety:.3g}. A machine without shocks needs from 1 to "
        f"{block.method.static_safety:g}: give the static safety that this one needs."
    )
    return doubted(check, note, Need(f"{job.at}/static_safety", max=safety))


def _fails_on_a_guess(check: Check, job: GuideJob) -> Check:
    """Makes a check unknown if it fails only because of our estimate for a centre of mass or a spacing."""
    note = "It fails with the usual centre of mass or spacing that is assumed, and may hold with the real one."
    needs = (Need(f"{job.at}/centre", note="Give the centre of mass."),) if job.usual_centre else ()
    unknown = replace(check, status="unknown", utilization=None, note=note, needs=needs)
    return replace(unknown, needs=needs or tuple(_spacing_need(job, name) for name in job.missing_spacings))


def _spacing_need(job: GuideJob, name: str) -> Need:
    return Need(f"{job.at}/{name}", unit="mm", note="Give the distance between the centres.")


def _doubts(block: Block, job: GuideJob, rating: Rating) -> list[tuple[str, Need]]:
    """Why the loads are not sure, each with the field that would settle it."""
    note = "A spacing is not given, so the loads are those of a usual one."
    doubts = [(note, _spacing_need(job, name)) for name in job.missing_spacings]
    moments, factors = rating.duty.peak_moments, rating.factors
    for name, moment_nm, factor in zip(("roll", "pitch", "yaw"), moments, factors[:3], strict=True):
        if moment_nm and not factor:
            note = f"Each block carries a {name} moment of up to {moment_nm:.3g} N·m, and has no rating for it."
            doubts.append((note, _lacks(block, job, f"static_{name}_moment_nm")))
    if rating.touching and not rating.paired and any(job.duty_of(paired=True).peak_moments[1:]):
        note = (
            "The two blocks of a rail touch, and no moment rating is known for such a pair. Space them further apart."
        )
        least_mm = TOUCHING_SHARE * (block.rail.block_length_mm or 0.0)
        doubts.append((note, Need(f"{job.at}/block_spacing_mm", min=least_mm, unit="mm")))
    return doubts


def _lacks(block: Block, job: GuideJob, field: str) -> Need:
    """The need for a figure that the block's record lacks."""
    if hasattr(job.guide, field) and (block.by_ratings or job.guide.model is not None or field == "seal_drag_n"):
        return Need(f"{job.at}/{field}", note="Take it from the maker's catalog.")
    return Need(f"{job.at}/model", note=f"Its row in the own table rails needs {field}.")


def fit_checks(block: Block, job: GuideJob) -> tuple[list[Check], list[str]]:
    """The checks that say whether the block suits the machine, and the ids of those that cannot be made.

    A block by its ratings is the caller's own choice, so a size that it leaves out is listed and not doubted.
    """
    checks, not_checked = [], []
    for id, made in (("guide_spacing", _spacing_checks(block, job)), ("guide_length", _length_checks(block, job))):
        kept = made
        if block.by_ratings:
            sized = block.rail.block_length_mm is not None
            kept = [check for check in made if check.status == "fail" or (sized and check.status == "pass")]
        if kept:
            checks.append(max(kept, key=_severity))
        elif made:
            not_checked.append(id)
    if job.demands.ambient_c is not None:
        if block.by_ratings:
            not_checked.append("guide_temperature")
        else:
            checks.append(_temperature_check(block, job, job.demands.ambient_c))
    return checks, not_checked


def _severity(check: Check) -> tuple[int, float]:
    return ("pass", "unknown", "fail").index(check.status), check.utilization or 0.0


def _spacing_checks(block: Block, job: GuideJob) -> list[Check]:
    rail, guide, checks = block.rail, job.guide, []
    sizes = (
        (
            job.blocks,
            guide.block_spacing_mm,
            rail.block_length_mm,
            "block_length_mm",
            "length against the block spacing",
        ),
        (job.rails, guide.rail_spacing_mm, rail.block_width_mm, "block_width_mm", "width against the rail spacing"),
    )
    for count, spacing_mm, size_mm, field, what in sizes:
        if count == 1 or spacing_mm is None:
            continue
        if size_mm is None:
            note = "The block's size is not known."
            checks.append(ruling("guide_spacing", "unknown", rail.sources[0], note, _lacks(block, job, field)))
        else:
            checks.append(at_most("guide_spacing", size_mm, spacing_mm, "mm", rail.sources[0], f"The block's {what}."))
    return checks


def _length_checks(block: Block, job: GuideJob) -> list[Check]:
    """The blocks must stay on a rail of the stated length, and the maker must be able to supply that length."""
    rail, guide, source = block.rail, job.guide, block.rail.sources[0]
    checks = []
    if guide.rail_length_mm is not None and "block_spacing_mm" not in job.missing_spacings:
        note = "The stroke, the blocks' spacing and one block's length, against the rail's length."
        checks.append(at_most("guide_length", job.needed_length_mm(rail), guide.rail_length_mm, "mm", source, note))
    for field in ("block_length_mm", "max_rail_length_mm"):
        if getattr(rail, field) is None:
            note = "The block's length or the longest rail is not known."
            return [*checks, ruling("guide_length", "unknown", source, note, _lacks(block, job, field))]
    note = "The rail's length against the longest that is made in one piece."
    check = at_most("guide_length", job.length_mm(rail), rail.max_rail_length_mm, "mm", source, note)
    if check.status == "fail" and guide.jointed is not False:
        note = f"Each rail takes {job.pieces(rail)} pieces, since one is at most {rail.max_rail_length_mm:g} mm long."
        if guide.jointed:
            check = ruling("guide_length", "pass", source, note)
        else:
            need = Need(f"{job.at}/jointed", value=True)
            note = f"{note} Say whether the rail may be jointed."
            check = replace(check, status="unknown", utilization=None, note=note, needs=(need,))
    return [*checks, check]


def _temperature_check(block: Block, job: GuideJob, ambient_c: float) -> Check:
    rail = block.rail
    if ambient_c < LOWEST_AMBIENT_C:
        note = "The catalog has no lowest temperature for this rail and its grease. Ask the maker."
        return ruling("guide_temperature", "unknown", rail.sources[0], note, Need("/ambient_c", note=note))
    if rail.max_ambient_c is None:
        note = "The block's highest temperature is not known."
        return ruling("guide_temperature", "unknown", rail.sources[0], note, _lacks(block, job, "max_ambient_c"))
    return at_most("guide_temperature", ambient_c, rail.max_ambient_c, "°C", rail.sources[0])


def unknown_on_the_drive(block: Block, job: GuideJob) -> list[str]:
    """The figures that a drive needs and this block lacks. A block by its ratings may leave them out."""
    if block.by_ratings:
        return []
    return [name for name in _ON_THE_DRIVE if getattr(block.rail, name) is None and getattr(job.guide, name) is None]


def drag_checks(block: Block, job: GuideJob) -> list[Check]:
    """`guide_drag`, which is there only while it is unknown."""
    if not (missing := unknown_on_the_drive(block, job)):
        return []
    note = (
        f"The catalog lacks the block's {' and '.join(_ON_THE_DRIVE[name] for name in missing)}, which the drive feels."
    )
    return [
        ruling("guide_drag", "unknown", block.rail.sources[0], note, *(_lacks(block, job, name) for name in missing))
    ]


def beyond_the_speed_table(block: Block, job: GuideJob) -> bool:
    """Whether the carriage runs faster than the highest speed in the maker's table of load factors.

    The catalog has no top speed for a rail, so any rail is taken to serve up to there.
    """
    return job.top_speed_mm_s > FULL * max(band.max_speed_mm_s or 0.0 for band in block.method.load_factors)


def cautions(block: Block, job: GuideJob, rating: Rating) -> list[Caution]:
    rail, required_h, found = block.rail, job.demands.required_life_h, []
    if required_h is None and (rating.life_h or 0.0) * FULL >= LEAST_LIFE_H:
        found += short_life("The guide lasts", rating.life_h)
    if job.usual_centre:
        height_mm = max(case.states[0].centre_mm.z for case in job.cases)
        text = (
            f"The guide is judged with the centre of mass {height_mm:g} mm above the blocks and near their middle. "
            "If the load is taller or overhangs, give its centre of mass."
        )
        found.append(Caution(Rank.VERDICT, text))
    longest_mm = max(move.distance_mm for move in job.carriage.moves)
    if longest_mm < SHORT_STROKE_BLOCKS * (rail.block_length_mm or 0.0):
        text = (
            "The stroke is under two block lengths, so the raceways may fret and last less than their rated life. "
            "Make a longer stroke now and then to spread the grease."
        )
        found.append(Caution(Rank.VERDICT, text))
    if beyond_the_speed_table(block, job):
        text = f"The guide runs at {job.top_speed_mm_s / 1000:.3g} m/s. Confirm the rail's top speed with its maker."
        found.append(Caution(Rank.VERDICT, text))
    if rail.earlier_dynamic_load_n and block.method.earlier_edition and rating.life_h and required_h:
        earlier_h = rating.life_h * (rail.earlier_dynamic_load_n / rail.dynamic_load_n) ** block.exponent
        if earlier_h < required_h <= rating.life_h:
            text = (
                f"{block.method.earlier_edition} rates {rail.model} at {rail.earlier_dynamic_load_n:g} N, which would "
                f"last {int(earlier_h):,} h. Confirm that the blocks supplied have the {rail.dynamic_load_n:g} N of "
                f"{rail.sources[0]}."
            )
            found.append(Caution(Rank.ORDER, text))
    if job.guide.jointed and job.pieces(rail) > 1:
        text = f"Each rail has {job.pieces(rail)} pieces. Agree their lengths and the order code with the maker."
        found.append(Caution(Rank.ORDER, text))
    return found
