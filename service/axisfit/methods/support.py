"""The support units of one screw, judged: the thrust, the speed and the life of the unit at its fixed end.

No maker prints a method for a unit's life. Ours is the cubic law of ball bearings, with the screw's load factor and
without the bearing's own preload. The unit at a supported end takes no thrust, and its plain ball bearing is no larger
than the fixed unit's pair, so it runs at least as fast.
"""

from collections.abc import Callable
from dataclasses import dataclass

from msgspec import Struct

from axisfit.catalog.database import Database
from axisfit.catalog.screws import CatalogScrew
from axisfit.catalog.supports import Support
from axisfit.findings.check import FULL, Check, Need, at_most, ruling
from axisfit.mechanics.bearings import life_h
from axisfit.methods.load_factors import FactorRange, band_at
from axisfit.methods.screw_checks import CHOICE, SizedScrew
from axisfit.methods.screw_life import life_check

CHECK_IDS = ("support_load", "support_speed", "support_life")

STATIC_SAFETY = 2.0
"""Our factor on a unit's static load rating, where its maker gives no permissible load."""

FRICTION_NM_PER_MM = 0.003
"""Our estimate of a fixed unit's friction for each mm of its journal, where its maker gives none."""

MASS_KG_PER_MM2 = 0.005
"""Our upper estimate of a unit's mass, over the square of its journal. Neither catalog's text gives a mass."""


class ListedSpeed(Struct, frozen=True, gc=False):
    """A maker who prints no speed for its units lists them for screws that run up to this speed × diameter."""

    listed_dn: float
    source: str


@dataclass(frozen=True)
class SupportMethod:
    """`listed_speed` reads that figure of one maker. A unit for `any_screw` is not kept to its own maker's screws."""

    listed_speed: Callable[[Database], ListedSpeed | None] = lambda database: None
    any_screw: bool = False


def read_listed_speed(series: str, database: Database) -> ListedSpeed | None:
    sql = "SELECT listed_dn, source FROM support_listed_speeds WHERE series = ?"
    return next(iter(database.records(ListedSpeed, sql, [series])), None)


class SupportPair(Struct, frozen=True, gc=False):
    """The unit at the motor's end of a screw, and the one at its far end unless that is free."""

    fixed: Support
    far: Support | None
    listed_speed: ListedSpeed | None

    def friction_nm(self) -> float:
        """Of the thrust bearings: two of them where both ends are fixed."""
        one_nm = self.fixed.friction_torque_nm or FRICTION_NM_PER_MM * self.fixed.journal_mm
        return 2 * one_nm if self.far is self.fixed else one_nm

    def mass_kg(self) -> float:
        return sum(MASS_KG_PER_MM2 * unit.journal_mm**2 for unit in (self.fixed, self.far) if unit is not None)


def fits(unit: Support, screw: CatalogScrew) -> bool:
    """Whether the unit is listed for the screw's diameter, and the screw is thick enough to turn its journal from."""
    return (
        unit.min_screw_mm <= screw.diameter_mm <= unit.max_screw_mm
        and unit.journal_mm <= screw.root_diameter_mm
        and (unit.min_outer_diameter_mm or 0.0) <= (screw.outer_diameter_mm or screw.diameter_mm)
    )


def bearing_factors(screw: SizedScrew) -> FactorRange:
    """The load factors for the speed. A maker's higher ones for a short stroke concern the nut alone."""
    band = band_at(screw.rules.load_factors, screw.demand.top_speed_mm_s)
    return FactorRange(band.min_factor, band.max_factor)


def support_life_h(unit: Support, screw: SizedScrew, factor: float) -> float | None:
    """One mean over both directions of thrust, since a unit's rating is that of its bearings together."""
    return life_h(unit.dynamic_load_n or 0.0, factor * screw.demand.mean_n, screw.mean_speed_rpm)


def check_supports(pair: SupportPair | None, screw: SizedScrew) -> list[Check]:
    """Where both ends are fixed, each unit is still checked for the whole thrust."""
    if pair is None:
        note = f"The catalog has no support units for this screw with {screw.demand.ends} ends."
        return [_unknown(id, screw.part.sources[0], note) for id in CHECK_IDS]
    return [_check_load(pair.fixed, screw), _check_speed(pair, screw), _check_life(pair.fixed, screw)]


def _unknown(id: str, source: str, note: str) -> Check:
    return ruling(id, "unknown", source, note, Need(CHOICE, note=note))


def _check_load(unit: Support, screw: SizedScrew) -> Check:
    source = unit.sources[0]
    if unit.permissible_load_n is not None:
        return at_most("support_load", screw.peak_n, unit.permissible_load_n, "N", source)
    if unit.static_load_n is None:
        return _unknown("support_load", source, f"No permissible load is known for {unit.model}.")
    note = f"The static load rating over a safety factor of {STATIC_SAFETY:g}."
    return at_most("support_load", screw.peak_n, unit.static_load_n / STATIC_SAFETY, "N", source, note)


def _check_speed(pair: SupportPair, screw: SizedScrew) -> Check:
    """Without a limit of its own, a unit can at least run as fast as the screws that its maker lists it for."""
    unit, listed = pair.fixed, pair.listed_speed
    if unit.max_speed_rpm is not None:
        return at_most("support_speed", screw.speed_rpm, unit.max_speed_rpm, "r/min", unit.sources[0])
    note = f"No speed limit is known for {unit.model}."
    if listed is not None and screw.speed_rpm <= (listed_rpm := listed.listed_dn / unit.min_screw_mm) * FULL:
        note += f" Its maker lists it for screws of {unit.min_screw_mm:g} mm, whose top speed stands in."
        return at_most("support_speed", screw.speed_rpm, listed_rpm, "r/min", listed.source, note)
    needs = (Need(CHOICE, note=note),)
    return Check("support_speed", "unknown", screw.speed_rpm, None, "r/min", None, unit.sources[0], note, needs)


def _check_life(unit: Support, screw: SizedScrew) -> Check:
    demand, source = screw.demand, unit.sources[0]
    if unit.dynamic_load_n is None:
        return _unknown("support_life", source, f"No dynamic load rating is known for {unit.model}.")

    def life_at(factor: float) -> float | None:
        return support_life_h(unit, screw, factor)

    return life_check(
        "support_life", demand.required_life_h, life_at, bearing_factors(screw), demand.load_factor, source
    )
