"""Any maker's coupling: its ratings as a request gives them, and what they come to on two shafts."""

from dataclasses import replace as with_fields
from math import inf
from typing import Annotated

from msgspec import Meta

from axisfit.catalog.couplings import Hub, MisalignmentLimits
from axisfit.errors import InputError
from axisfit.findings.check import FULL, Check, Need, at_most, doubted, ruling
from axisfit.methods.coupling import BOTH_SHAFTS, SHAFTS, Bored, CouplingDuty
from axisfit.quantities import Factor, Input, Length, Name, RotorInertia, Speed, Temperature, TorqueRating
from axisfit.series import miki_sfr

AT = "/coupling"

METHOD = with_fields(
    miki_sfr.METHOD, borrowed_factors="Miki Pulley's K1 to K4. This coupling's maker may ask for more."
)

RANGES = (("min_bore_mm", "max_bore_mm"), ("min_ambient_c", "max_ambient_c"))

TorsionalStiffness = Annotated[float, Meta(ge=1e-3, le=1e10)]
OffsetLimit = Annotated[float, Meta(ge=1e-4, le=100)]


class OtherCoupling(Input, frozen=True, kw_only=True):
    """A coupling of any maker, by its ratings with the bores in use. A check whose rating is left out is unknown."""

    model: Annotated[Name | None, Meta(description="What to call it in the result.")] = None
    rated_torque_nm: Annotated[TorqueRating, Meta(description="Allowed continuous torque, in N·m.")]
    peak_torque_nm: Annotated[TorqueRating | None, Meta(description="Allowed peak torque, in N·m.")] = None
    service_factor: Annotated[
        Factor | None, Meta(description="Its maker's service factor for this duty. Default: Miki Pulley's K1 to K4.")
    ] = None
    stiffness_nm_rad: Annotated[TorsionalStiffness | None, Meta(description="Torsional stiffness, in N·m/rad.")] = None
    inertia_kgm2: Annotated[RotorInertia | None, Meta(description="Inertia, in kg·m².")] = None
    max_speed_rpm: Annotated[Speed | None, Meta(description="Top speed, in r/min.")] = None
    min_bore_mm: Annotated[Length | None, Meta(description="Smallest bore, in mm.")] = None
    max_bore_mm: Annotated[Length | None, Meta(description="Largest bore, in mm.")] = None
    outer_diameter_mm: Annotated[
        Length | None, Meta(description="Outer diameter, in mm, for the room in an actuator's bracket.")
    ] = None
    min_ambient_c: Annotated[Temperature | None, Meta(description="Lowest ambient temperature, in °C.")] = None
    max_ambient_c: Annotated[
        Annotated[float, Meta(ge=1, le=1000)] | None, Meta(description="Highest ambient temperature, in °C.")
    ] = None
    parallel_mm: Annotated[OffsetLimit | None, Meta(description="Allowed offset between the axes, in mm.")] = None
    angular_deg: Annotated[
        Annotated[float, Meta(ge=1e-4, le=90)] | None, Meta(description="Allowed angle between the axes, in degrees.")
    ] = None
    axial_mm: Annotated[OffsetLimit | None, Meta(description="Allowed axial displacement, either way, in mm.")] = None


def refuse_contradictions(given: OtherCoupling) -> None:
    for low, high in RANGES:
        least, most = getattr(given, low), getattr(given, high)
        if least is not None and most is not None and least > most:
            raise InputError(f"{AT}/{low}", f"This is above `{high}`.")
    if given.min_ambient_c is not None and -1e-3 < given.min_ambient_c < 0:
        raise InputError(f"{AT}/min_ambient_c", "Give 0, or a figure of at least 0.001 °C below it.")
    if given.peak_torque_nm is not None and given.peak_torque_nm < given.rated_torque_nm:
        raise InputError(f"{AT}/peak_torque_nm", "This is below `rated_torque_nm`.")


def may_pass(given: OtherCoupling, duty: CouplingDuty) -> bool:
    """False if it lacks a rating that this duty is sure to ask for."""
    return bool(given.min_bore_mm and given.max_bore_mm and (duty.speed_rpm is None or given.max_speed_rpm))


def bored(given: OtherCoupling, shafts: tuple[Hub, Hub], source: str) -> Bored:
    rated, peak, bore = given.rated_torque_nm, given.peak_torque_nm, _within_bores(given, shafts, source)
    if any(hub.taper_adapter or hub.keyway or hub.tolerance not in (None, "h7") for hub in shafts):
        bore = doubted(bore, "Its ratings tell of plain bores for h7 shafts only.")
    return Bored(
        bore=bore,
        torque_nm=(rated, rated),
        peak_torque_nm=(peak or rated, peak),
        inertia_kgm2=None if given.inertia_kgm2 is None else (given.inertia_kgm2, given.inertia_kgm2),
        stiffness_nm_rad=given.stiffness_nm_rad,
        max_speed_rpm=given.max_speed_rpm,
        ambient_c=(given.min_ambient_c, given.max_ambient_c),
        misalignment=MisalignmentLimits(
            parallel_mm=given.parallel_mm, angular_deg=given.angular_deg, axial_mm=given.axial_mm
        ),
        source=source,
        ambient_source=source,
        ratings_at=AT,
    )


def _within_bores(given: OtherCoupling, shafts: tuple[Hub, Hub], source: str) -> Check:
    shafts_mm = [shaft.bore_mm for shaft in shafts if shaft.bore_mm is not None]
    if shafts_mm and max(shafts_mm) > (given.max_bore_mm or inf) * FULL:
        return at_most("bore", max(shafts_mm), given.max_bore_mm, "mm", source)
    if shafts_mm and min(shafts_mm) < (given.min_bore_mm or 0.0):
        return ruling("bore", "fail", source, f"The smallest bore is {given.min_bore_mm:g} mm.")
    needs = [
        Need(pointer, given.min_bore_mm, given.max_bore_mm, unit="mm")
        for pointer, shaft in zip(SHAFTS, shafts, strict=True)
        if shaft.bore_mm is None
    ]
    least_mm, most_mm = (None, None) if needs else (min(shafts_mm), max(shafts_mm))
    lacks = [Need(f"{AT}/min_bore_mm", max=least_mm, unit="mm")] if given.min_bore_mm is None else []
    lacks += [Need(f"{AT}/max_bore_mm", most_mm, unit="mm")] if given.max_bore_mm is None else []
    if lacks:
        return ruling("bore", "unknown", source, "The range of its bores is not known.", *needs, *lacks)
    return ruling("bore", "unknown", source, BOTH_SHAFTS, *needs) if needs else ruling("bore", "pass", source, None)
