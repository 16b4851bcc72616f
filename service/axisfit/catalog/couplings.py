"""Shaft couplings."""

from typing import Literal

from msgspec import Struct

from axisfit.catalog.kinds import PartKind, same_names
from axisfit.catalog.parts import Erratum, Part, Record

ShaftTolerance = Literal["h7", "j6", "k6"]
KeywayFit = Literal["H9", "JS9"]


class MisalignmentLimits(Record, frozen=True, kw_only=True):
    """The misalignment allowed, each kind alone. The axial one is plus or minus."""

    parallel_mm: float | None
    angular_deg: float | None
    axial_mm: float | None


class CouplingShape(Record, frozen=True, kw_only=True):
    """Shape A has two small hubs, B one, and C none. Inertia and mass are at the largest bores."""

    shape: Literal["A", "B", "C"]
    inertia_kgm2: float
    mass_kg: float | None


class Keyway(Record, frozen=True, kw_only=True):
    """A keyway. Its width is up to `h9_mm` over in class H9, and within ± `js9_mm` in class JS9."""

    width_mm: float
    h9_mm: float | None
    js9_mm: float | None
    height_mm: float | None
    height_tolerance_mm: float | None


class Bore(Record, frozen=True, kw_only=True):
    """A standard bore for an h7 shaft, the torque that its clamp holds, and its options. The element may carry less."""

    bore_mm: float
    torque_nm: float
    j6: bool
    k6: bool
    keyway: Keyway | None

    def offers(self, tolerance: ShaftTolerance | None, keyway: KeywayFit | None) -> bool:
        if keyway is not None and self.keyway is None:
            return False
        return self.j6 if tolerance == "j6" else self.k6 if tolerance == "k6" else True


class TaperAdapter(Record, frozen=True, kw_only=True):
    """An adapter for a tapered shaft. The shapes, limits and price are those of the coupling with it.

    `wa_mm`, `la_mm`, `da_mm`, `outer_diameter_mm` and `overall_length_mm` are the vendor's WA, LA, dA, DA and LL.
    """

    shaft_mm: float
    misalignment: MisalignmentLimits
    shapes: tuple[CouplingShape, ...]
    keyway_width_mm: float | None
    keyway_height_mm: float | None
    wa_mm: float | None
    la_mm: float | None
    da_mm: float | None
    outer_diameter_mm: float | None
    overall_length_mm: float | None
    price_jpy: int | None


class CouplingSummary(Part, frozen=True, kw_only=True):
    """A coupling's main ratings."""

    size: int
    rated_torque_nm: float
    max_speed_rpm: float
    stiffness_nm_rad: float
    min_bore_mm: float
    max_bore_mm: float
    outer_diameter_mm: float
    length_mm: float


class Coupling(CouplingSummary, frozen=True, kw_only=True):
    """Everything known of a coupling.

    The smaller bore, d1, goes up to `max_d1_mm`. A bore up to `small_hub_max_bore_mm` gets the small hub.
    Each hub has one clamp bolt. `price_jpy` is the list price with plain h7 bores.

    `peak_torque_nm` is there if the element has a rating for peaks of its own. `axial_extension_mm` is there if the
    hubs may move apart, and may not be pushed together.
    """

    axial_stiffness_n_mm: float | None
    misalignment: MisalignmentLimits
    min_ambient_c: float | None
    max_ambient_c: float | None
    max_d1_mm: float
    small_hub_max_bore_mm: float | None
    shapes: tuple[CouplingShape, ...]
    bores: tuple[Bore, ...]
    taper_adapters: tuple[TaperAdapter, ...]
    small_hub_diameter_mm: float | None
    hub_length_mm: float | None
    element_length_mm: float | None
    gap_mm: float | None
    small_hub_bolt_offset_mm: float | None
    bolt_offset_mm: float | None
    bolt_from_face_mm: float | None
    element_bore_mm: float | None
    clamp_bolt: str | None
    min_tightening_torque_nm: float | None
    max_tightening_torque_nm: float | None
    price_jpy: int | None
    peak_torque_nm: float | None = None
    axial_extension_mm: float | None = None
    sources: tuple[str, ...]
    errata: tuple[Erratum, ...] = ()

    @property
    def highest_torque_nm(self) -> float:
        """The most that the element carries, whatever its bores."""
        return self.peak_torque_nm or self.rated_torque_nm


class Hub(Struct, frozen=True, gc=False):
    """What one end of a coupling is bored for. None stands for what nobody has said."""

    bore_mm: float | None
    tolerance: ShaftTolerance | None = None
    keyway: KeywayFit | None = None
    taper_adapter: bool | None = None


COUPLING = PartKind(
    name="coupling",
    record=Coupling,
    summary=CouplingSummary,
    exact=("series",),
    ranges=same_names(
        "rated_torque_nm",
        "stiffness_nm_rad",
        "outer_diameter_mm",
        "length_mm",
        bore_mm="max_bore_mm",
        speed_rpm="max_speed_rpm",
    ),
    example="SFR-030SA1",
    calculation="coupling-resonance",
)
