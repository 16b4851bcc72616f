"""What every maker's method for a catalog ball screw is given, and the parts in which the methods differ."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from msgspec import Struct

from axisfit.catalog.actuators import LoadFactorBand
from axisfit.catalog.database import Database
from axisfit.catalog.screws import CatalogScrew
from axisfit.mechanics.screw_nut import AxialLoad, FlankLoads
from axisfit.mechanics.screws import EndFactors, Ends
from axisfit.methods.load_factors import FactorRange, band_at


class Accuracy(Struct, frozen=True, gc=False):
    """What a request asks of the positioning, in mm. None asks nothing."""

    repeatability_mm: float | None = None
    positioning_accuracy_mm: float | None = None
    max_backlash_mm: float | None = None

    def is_asked(self) -> bool:
        return self != Accuracy()


class ScrewDemand(Struct, frozen=True, kw_only=True, gc=False):
    """What an axis asks of any screw, whatever its lead. The safety factor is in every force.

    `flanks` holds the mean of `loads` for each direction, and `mean_n` the one mean over both. The mean speed is over
    the whole cycle, rests included. `travel_mm` is what the moves cover, and `stroke_mm` what the screw must allow.
    `resting_n` is the most thrust while the carriage stands, and `emergency_nm` a stated emergency torque at the
    screw. The last four fields are None unless they are stated.
    """

    loads: Sequence[AxialLoad]
    flanks: FlankLoads
    mean_n: float
    peak_n: float
    resting_n: float
    emergency_nm: float
    top_speed_mm_s: float
    mean_speed_mm_s: float
    travel_mm: float
    stroke_mm: float
    ends: Ends
    accuracy: Accuracy
    length_mm: float | None
    span_mm: float | None
    load_factor: float | None
    required_life_h: float | None


class ScrewRules(Struct, frozen=True, kw_only=True, gc=False):
    """The figures of one maker's method.

    - `static_safety` divides the static load rating, and `max_stress_mpa` limits the stress at the root.
    - A nut with play has its table's stiffness at a load of `stiffness_load_share` of its dynamic load rating.
    - No preload is ordered below `least_preload_share` of that rating. Its drag may be `drag_tolerance` above the
      formula's.
    - A travel shorter than `short_stroke_nuts` nut lengths has a range of load factors of its own.
    """

    efficiency: float
    static_safety: float
    max_stress_mpa: float | None
    stiffness_load_share: float
    least_preload_share: float
    drag_tolerance: float
    short_stroke_nuts: float | None
    short_stroke_min_factor: float | None
    short_stroke_max_factor: float | None
    source: str
    end_factors: Mapping[Ends, EndFactors]
    load_factors: Sequence[LoadFactorBand]

    def load_factor_range(self, part: CatalogScrew, demand: ScrewDemand) -> FactorRange:
        """The load factors that this maker gives for the speed, or for a short stroke."""
        least, most = self.short_stroke_min_factor, self.short_stroke_max_factor
        if least and most and demand.travel_mm < (self.short_stroke_nuts or 0.0) * part.nut_length_mm:
            return FactorRange(least, most)
        band = band_at(self.load_factors, demand.top_speed_mm_s)
        return FactorRange(band.min_factor, band.max_factor)


class ShaftLengths(Struct, frozen=True, gc=False):
    """The lengths of one screw for one stroke, in mm.

    `nut_span_mm` is the furthest that the nut gets from either end's bearing, and `bearing_span_mm` is from one end's
    bearing to the other's. `least_mm` is the shortest whole shaft that gives the stroke.
    """

    whole_mm: float
    thread_mm: float
    ends_mm: float
    nut_span_mm: float
    bearing_span_mm: float
    least_mm: float


@dataclass(frozen=True)
class ScrewMethod:
    """One maker's way to judge its screws.

    - `rules` reads its figures from a catalog file.
    - `span_mm` picks the length on which the shaft's speed and buckling are judged.
    - `mean_load_n` makes one load of those on the two flanks, and `mean_load_formula` prints how, from F_1 and F_2.
    - `ordering_note` goes with each of its order codes.
    - A screw that takes `any_support` may go on any maker's support units, and else only on its own maker's.
    """

    rules: Callable[[Database], ScrewRules]
    span_mm: Callable[[ShaftLengths], float]
    mean_load_n: Callable[[FlankLoads], float]
    mean_load_formula: str
    ordering_note: str | None = None
    any_support: bool = False


def read_rules(series: str, database: Database) -> ScrewRules:
    """One series' rows of the tables that all series of screws share."""
    ends = database.query("SELECT ends, speed, buckling FROM screw_end_factors WHERE series = ?", [series])
    columns = ", ".join(LoadFactorBand.__struct_fields__)
    bands = database.records(
        LoadFactorBand,
        f"SELECT {columns} FROM screw_load_factors WHERE series = ? ORDER BY max_speed_mm_s NULLS LAST",
        [series],
    )
    names = [name for name in ScrewRules.__struct_fields__ if name not in ("end_factors", "load_factors")]
    [row] = database.query(f"SELECT {', '.join(names)} FROM screw_rules WHERE series = ?", [series])
    return ScrewRules(
        **dict(zip(names, row, strict=True)),
        end_factors={name: EndFactors(speed, buckling) for name, speed, buckling in ends},
        load_factors=bands,
    )
