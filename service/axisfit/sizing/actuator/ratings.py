"""An actuator that a request gives by its ratings."""

from collections.abc import Iterable, Mapping

from msgspec.structs import replace

from axisfit.catalog.actuators import Actuator, Guide
from axisfit.catalog.names import fold
from axisfit.catalog.parts import Erratum
from axisfit.errors import InputError, nearest, quoted
from axisfit.series import CUSTOM
from axisfit.sizing.actuator.request import ActuatorRatings

_FACTORS = ("blocks", "pitch_factor", "yaw_factor", "roll_factor", "seal_drag_n")


def actuator_from(given: ActuatorRatings, guides: Mapping[str, Guide], errata: Iterable[Erratum]) -> Actuator:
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
        for name in _FACTORS:
            if name not in factors:
                raise InputError(f"/ratings/{name}", "Give this, or name a `guide` that has it.")
        base = next(guide for guide in guides.values() if guide.blocks == given.blocks)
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
