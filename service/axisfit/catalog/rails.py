"""Profile rails. One record is one model of block, with the rail that it runs on."""

from pathlib import Path
from typing import Annotated, Literal

from msgspec import Meta

from axisfit.catalog.actuators import LoadFactorBand
from axisfit.catalog.kinds import PartKind, Request, same_names
from axisfit.catalog.parts import Erratum, Part, Record

LoadRule = Literal["sum", "larger_plus_half", "separate_when_pressed"]

_Share = Annotated[float, Meta(ge=0.1, le=2)]
_Weight = Annotated[float, Meta(ge=0.1, le=10)]
_Rating = Annotated[float, Meta(ge=1e-2, le=1e8)]
_Moment = Annotated[float, Meta(ge=1e-4, le=1e6)]
_Size = Annotated[float, Meta(ge=1e-2, le=1e6)]
_Amount = Annotated[float, Meta(ge=1e-6, le=1e6)]


class RailMethod(Record, frozen=True, kw_only=True):
    """What a maker's method takes for all its rails.

    `static_safety` is the top of the maker's range of least static safety factors, for a machine without shocks.
    `contact_factor` is what is left of the ratings where two blocks touch. `earlier_edition` names the catalog that a
    block's `earlier_dynamic_load_n` is from.
    """

    load_factors: tuple[LoadFactorBand, ...]
    static_safety: float
    contact_factor: float
    earlier_edition: str | None = None
    source: str


class RailSummary(Part, frozen=True, kw_only=True):
    """A block of a profile rail, as a list shows it. `line` is the maker's short name for the series, such as SHS."""

    maker: str | None = None
    line: str | None = None
    size: int
    block_shape: str | None = None
    element: Literal["ball", "roller"] = "ball"
    dynamic_load_n: _Rating
    static_load_n: _Rating
    rating_km: Annotated[float, Meta(ge=1, le=1e4)]
    height_mm: _Size | None = None
    block_width_mm: _Size | None = None
    block_length_mm: _Size | None = None
    max_rail_length_mm: _Size | None = None
    block_mass_kg: _Amount | None = None
    rail_mass_kg_m: _Amount | None = None


class Rail(RailSummary, frozen=True, kw_only=True):
    """A block of a profile rail, with all its figures. One that is null is not known.

    The ratings are those of a block that is pressed onto its rail, and the dynamic one holds for `rating_km` of travel.
    The `reverse` and `lateral` shares give the ratings of a block that is lifted or pushed sideways. `load_rule` says
    how the maker combines those loads. The `pair` moments are those of two blocks that touch, both together.
    Blocks of one `rating_group` differ only in their shape or their fixing.
    """

    rating_group: str | None = None
    static_roll_moment_nm: _Moment | None = None
    static_pitch_moment_nm: _Moment | None = None
    static_yaw_moment_nm: _Moment | None = None
    pair_pitch_moment_nm: _Moment | None = None
    pair_yaw_moment_nm: _Moment | None = None
    load_rule: LoadRule = "sum"
    reverse_dynamic_share: _Share = 1.0
    reverse_static_share: _Share = 1.0
    lateral_dynamic_share: _Share = 1.0
    lateral_static_share: _Share = 1.0
    lateral_factor_pressed: _Weight | None = None
    lateral_factor_lifted: _Weight | None = None
    seal_drag_n: Annotated[float, Meta(ge=0, le=1e4)] | None = None
    friction: Annotated[float, Meta(ge=1e-4, le=0.1)] | None = None
    max_ambient_c: Annotated[float, Meta(ge=1, le=1000)] | None = None
    order_code_pattern: str | None = None
    preload_codes: tuple[str, ...] = ()
    accuracy_codes: tuple[str, ...] = ()
    earlier_dynamic_load_n: _Rating | None = None
    note: str | None = None
    method: RailMethod | None = None
    sources: tuple[str, ...] = ()
    errata: tuple[Erratum, ...] = ()


def _as_the_guide(example: Request, model: str) -> Request:
    return example | {"guide": example["guide"] | {"model": model}}


RAIL = PartKind(
    name="rail",
    record=Rail,
    summary=RailSummary,
    exact=("series", "maker", "line", "block_shape", "element"),
    ranges=same_names("size", "dynamic_load_n", "static_load_n", "height_mm", rail_length_mm="max_rail_length_mm"),
    example="HGH20CA",
    tables=Path(__file__).with_name("rail_tables"),
    calculation="guide-life",
    naming=_as_the_guide,
)
