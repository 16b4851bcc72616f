"""Shaft couplings."""

from axisfit.catalog.parts import Erratum, Part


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
    """Everything known of a coupling."""

    sources: tuple[str, ...]
    errata: tuple[Erratum, ...] = ()
