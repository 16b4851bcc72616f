"""Any maker's actuator: Kuroda's method, on the ratings that are given."""

from collections.abc import Iterable, Mapping
from dataclasses import replace as with_fields

from msgspec.structs import replace

from axisfit.catalog.actuators import Actuator, Guide
from axisfit.catalog.names import fold
from axisfit.catalog.parts import Erratum
from axisfit.catalog.series import CUSTOM
from axisfit.errors import InputError, nearest, quoted
from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import Need, doubted
from axisfit.methods.actuator import ActuatorDuty, Assessment, Ratings
from axisfit.series import kuroda_sg
from axisfit.series.custom.actuator_ratings import AT, ActuatorRatings

MOMENT_FACTORS = ("pitch_factor", "yaw_factor", "roll_factor")

_FACTORS = ("blocks", *MOMENT_FACTORS, "seal_drag_n", "friction")
_ON_THE_FACTORS = ("guide_life", "static_load")
_GUIDE_LIVES = ("guide_life_km", "guide_life_h", "life_h")
_NO_FACTORS = "A moment acts on the guide, and a factor that turns it into a load is not known."


def bears_a_moment(duty: ActuatorDuty) -> bool:
    """Whether anything but a centred payload on a level guide is described."""
    force_offset = duty.force_n and (duty.force_at.x_mm or duty.force_at.z_mm)
    return duty.on_wall or bool(duty.sine or duty.x_mm or duty.y_mm or duty.z_mm or force_offset)


class RatingsAssessor:
    """Kuroda's lives and static checks. A moment factor that is not known is 0, which is the guide's best case."""

    def __init__(self, duty: ActuatorDuty) -> None:
        self._duty, self._vendors = duty, kuroda_sg.METHOD.assessor(duty)

    def least_utilization(self, ratings: Ratings) -> float:
        return self._vendors.least_utilization(ratings)

    def assess(self, ratings: Ratings) -> Assessment:
        found = self._vendors.assess(ratings)
        needs = [Need(f"{AT}/{name}", unit="1/mm") for name in MOMENT_FACTORS if not getattr(ratings.guide, name)]
        if not (needs and bears_a_moment(self._duty)):
            return found
        checks = [
            doubted(replace(check, needs=tuple(replace(need, min=None) for need in check.needs)), _NO_FACTORS, *needs)
            if check.id in _ON_THE_FACTORS
            else check
            for check in found.checks
        ]
        values = {name: value for name, value in found.values.items() if name not in _GUIDE_LIVES}
        return Assessment(values, checks, found.cautions)


METHOD = with_fields(kuroda_sg.METHOD, assessor=RatingsAssessor, ratings_at=AT)


def defaults_taken(given: ActuatorRatings, part: Actuator) -> list[Caution]:
    """The defaults that were used for a row of an own list.

    They are not among the request's assumptions, since no field of the request stands for them.
    """
    blank = [name for name in ("blocks", "seal_drag_n", "friction") if getattr(given, name) is None]
    figures = ", ".join(f"{name} {getattr(part.guide, name):g}" for name in blank)
    text = f"Its row in the own table actuators is taken to have {figures}."
    return [Caution(Rank.VERDICT, text)] if blank and given.guide is None else []


def _guide_of(given: ActuatorRatings, guides: Mapping[str, Guide]) -> Guide:
    """`guides` holds the rows of the vendors' tables, which also give the method's own constants."""
    if given.guide is None:
        base = next(guide for guide in guides.values() if guide.blocks == (given.blocks or 1))
        base = replace(base, seal_drag_n=0.0, **dict.fromkeys(MOMENT_FACTORS, 0.0))
    elif (named := guides.get(fold(given.guide))) is None:
        raise InputError(f"{AT}/guide", f"No guide is called {quoted(given.guide)}.", nearest(given.guide, guides))
    elif given.blocks not in (None, named.blocks):
        raise InputError(f"{AT}/blocks", f"The guide {fold(given.guide)} has {named.blocks}.")
    else:
        base = named
    return replace(
        base,
        **{name: value for name in _FACTORS if (value := getattr(given, name)) is not None},
        dynamic_load_n=given.guide_dynamic_load_n,
        static_load_n=given.guide_static_load_n,
        static_pitch_nm=given.static_pitch_nm,
        static_yaw_nm=given.static_yaw_nm,
        static_roll_nm=given.static_roll_nm,
        block_mass_kg=given.block_mass_kg,
        covered_block_mass_kg=given.block_mass_kg,
    )


def _refuse_half_a_range(given: ActuatorRatings) -> None:
    low_c, high_c = given.min_ambient_c, given.max_ambient_c
    if (low_c is None) != (high_c is None):
        missing = "min_ambient_c" if low_c is None else "max_ambient_c"
        raise InputError(f"{AT}/{missing}", "Give both `min_ambient_c` and `max_ambient_c`.")
    if low_c is not None and high_c is not None and low_c > high_c:
        raise InputError(f"{AT}/min_ambient_c", "This is above `max_ambient_c`.")
    if low_c is not None and -1e-3 < low_c < 0:
        raise InputError(f"{AT}/min_ambient_c", "Give 0, or a figure of at least 0.001 °C below it.")


def actuator_from(given: ActuatorRatings, guides: Mapping[str, Guide], errata: Iterable[Erratum] = ()) -> Actuator:
    """Of the `errata`, it takes those on the figures that it has from a named guide."""
    _refuse_half_a_range(given)
    return Actuator(
        model=given.name or CUSTOM,
        series=CUSTOM,
        frame="",
        lead_mm=given.lead_mm,
        block="",
        rail_length_mm=0.0,
        grade="",
        max_stroke_mm=given.max_stroke_mm,
        max_speed_mm_s=given.max_speed_mm_s,
        repeatability_mm=given.repeatability_mm,
        positioning_accuracy_mm=given.positioning_accuracy_mm,
        backlash_mm=given.backlash_mm,
        guide=_guide_of(given, guides),
        screw_dynamic_load_n=given.screw_dynamic_load_n,
        screw_static_load_n=given.screw_static_load_n,
        bearing_dynamic_load_n=given.bearing_dynamic_load_n,
        bearing_static_load_n=given.bearing_static_load_n,
        screw_diameter_mm=None,
        length_mm=None,
        inertia_kgm2=given.inertia_kgm2,
        covered_inertia_kgm2=given.inertia_kgm2,
        starting_torque_nm=given.starting_torque_nm,
        short_stroke_mm=None,
        wrap_around_repeatability_mm=None,
        min_ambient_c=given.min_ambient_c,
        max_ambient_c=given.max_ambient_c,
        brackets=(),
        sources=(),
        errata=tuple(
            replace(erratum, checks=_ON_THE_FACTORS)
            for erratum in errata
            if erratum.row == f"name={fold(given.guide or '')}"
            and (erratum.field not in _FACTORS or getattr(given, erratum.field) is None)
        ),
    )
