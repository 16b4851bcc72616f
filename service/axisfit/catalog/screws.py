"""Ball screws: a shaft with its nut."""

from pathlib import Path
from typing import Annotated, Literal

from msgspec import Meta

from axisfit.catalog.kinds import PartKind, same_names
from axisfit.catalog.parts import Erratum, Part, Record

Make = Literal["rolled", "peeled", "ground"]
"""How the thread is made, the cheapest way first."""

Share = Annotated[float, Meta(gt=0, le=1)]


class ScrewGrade(Record, frozen=True, kw_only=True):
    """An accuracy grade, how an order code writes it, and the longest shaft that is made in it.

    Where `error_um_300mm` is only the fluctuation about the mean error, `mean_error_um` comes on top.
    """

    name: str
    code: str
    error_um_300mm: float | None
    mean_error_um: float
    max_length_mm: float | None


class ScrewSummary(Part, frozen=True, kw_only=True):
    """A ball screw's main ratings. `model` is unique, and `designation` is its maker's own name for it.

    `diameter_mm` is the nominal one. A `preload` is stated with the order (`to_order`), or set by a `spring` in the
    nut. `axial_play_mm` is a maximum. `error_um_300mm` is the lead error of its finest grade, and `max_length_mm` the
    longest whole shaft of any grade.
    """

    maker: str | None = None
    designation: str | None = None
    family: str | None = None
    make: Make
    diameter_mm: float
    lead_mm: float
    dynamic_load_n: float
    static_load_n: float
    preload: Literal["none", "to_order", "spring"]
    axial_play_mm: Annotated[float, Meta(ge=0)] | None = None
    error_um_300mm: float | None = None
    max_length_mm: float | None = None


class CatalogScrew(ScrewSummary, frozen=True, kw_only=True):
    """Everything known of a ball screw. `grades` has the coarsest first.

    The speed times `dn_diameter_mm` must not exceed `max_dn`. The two preloads are shares of `dynamic_load_n`: that
    of the stock version, and the most that the maker allows. `nut_stiffness_n_um` is the maker's theoretical figure,
    at a preload of 0.1 of that rating, or for a nut with play at a load of about 0.3 of it.
    """

    nut: str | None = None
    outer_diameter_mm: float | None = None
    root_diameter_mm: float
    ball_circle_mm: float | None = None
    ball_diameter_mm: float | None = None
    max_dn: float | None = None
    dn_diameter_mm: float | None = None
    stock_preload_share: Share | None = None
    max_preload_share: Share | None = None
    nut_stiffness_n_um: float | None = None
    nut_length_mm: float
    nut_mass_kg: float | None = None
    shaft_mass_kg_m: float | None = None
    max_thread_length_mm: float | None = None
    grades: tuple[ScrewGrade, ...] = ()
    order_pattern: str | None = None
    order_note: str | None = None
    note: str | None = None
    sources: tuple[str, ...] = ()
    errata: tuple[Erratum, ...] = ()


SCREW = PartKind(
    name="screw",
    record=CatalogScrew,
    summary=ScrewSummary,
    example="THK WTF2040-2",
    alias="designation",
    exact=("series", "maker", "designation", "family", "make", "preload"),
    ranges=same_names("diameter_mm", "lead_mm", "dynamic_load_n", "static_load_n"),
    tables=Path(__file__).with_name("screw_tables"),
)
