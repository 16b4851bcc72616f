"""An actuator that a request gives by its ratings."""

from collections.abc import Iterable, Mapping

from msgspec.structs import replace

from axisfit.catalog.actuators import Actuator, Guide
from axisfit.catalog.names import fold
from axisfit.catalog.parts import Erratum
from axisfit.errors import InputError, nearest, quoted
from axisfit.findings.assumptions import Assumption, assume
from axisfit.series import CUSTOM
from axisfit.sizing.actuator.job import ActuatorJob
from axisfit.sizing.actuator.request import ActuatorRatings

_MOMENT_FACTORS = ("pitch_factor", "yaw_factor", "roll_factor")
_FACTORS = ("blocks", *_MOMENT_FACTORS, "seal_drag_n", "friction")


def actuator_from(
    given: ActuatorRatings, job: ActuatorJob, guides: Mapping[str, Guide], errata: Iterable[Erratum]
) -> Actuator:
    """`guides` holds the rows of the vendors' tables, which also give the method's own constants."""
    factors = {name: value for name in _FACTORS if (value := getattr(given, name)) is not None}
    if given.guide is not None:
        base = guides.get(fold(given.guide))
        if base is None:
            raise InputError(
                "/ratings/guide", f"No guide is called {quoted(given.guide)}.", nearest(given.guide, guides)
            )
        if given.blocks not in (None, base.blocks):
            raise InputError("/ratings/blocks", f"The guide {fold(given.guide)} has {base.blocks}.")
    else:
        factors |= _without_a_guide(given, job)
        base = next(guide for guide in guides.values() if guide.blocks == factors["blocks"])
    assume(job.assumptions, "/ratings/friction", given.friction, base.friction)
    guide = replace(
        base,
        **factors,
        dynamic_load_n=given.guide_dynamic_load_n,
        static_load_n=given.guide_static_load_n,
        static_pitch_nm=given.static_pitch_nm,
        static_yaw_nm=given.static_yaw_nm,
        static_roll_nm=given.static_roll_nm,
        block_mass_kg=given.block_mass_kg,
        covered_block_mass_kg=given.block_mass_kg,
    )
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
        guide=guide,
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
        brackets=(),
        sources=(),
        errata=tuple(
            replace(erratum, checks=("guide_life", "static_load"))
            for erratum in errata
            if erratum.row == f"name={fold(given.guide or '')}" and erratum.field not in factors
        ),
    )


def _without_a_guide(given: ActuatorRatings, job: ActuatorJob) -> dict[str, float]:
    """What a named guide would have given. A moment factor may be left out only where no moment acts."""
    duty, assumptions = job.duty, job.assumptions
    factors = {
        "blocks": assume(assumptions, "/ratings/blocks", given.blocks, 1),
        "seal_drag_n": assume(assumptions, "/ratings/seal_drag_n", given.seal_drag_n, 0.0),
    }
    for name in _MOMENT_FACTORS:
        if getattr(given, name) is None:
            if duty.mounting != "horizontal" or duty.x_mm or duty.y_mm or duty.z_mm:
                detail = "Give this, or name a `guide` that has it. Only a horizontal load with no offsets needs none."
                raise InputError(f"/ratings/{name}", detail)
            factors[name] = 0.0
            assumptions.append(Assumption(f"/ratings/{name}", None, "With no offsets, no moment acts on the guide."))
    return factors
