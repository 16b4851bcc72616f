"""A ball screw in a request, and the limits of its shaft. Source: THK's and MISUMI's technical notes on ball screws.

d is the root diameter and L the free length, both in mm. The screw is steel, with E = 206 GPa.
"""

from typing import Annotated, Literal, NamedTuple

from msgspec import Meta, Struct

from axisfit.quantities import Factor, ForceRating, Input, Length, Name

Ends = Literal["fixed_fixed", "fixed_supported", "supported_supported", "fixed_free"]

USUAL_ENDS: Ends = "fixed_supported"

CHOOSING_FIELDS = ("model", "makers", "make", "support")
"""Any of these fields of `Screw` asks for a screw from the catalog."""


AxialStiffness = Annotated[float, Meta(ge=1e-3, le=1e6)]


class Screw(Input, frozen=True, kw_only=True):
    """Which screws of the catalog to choose from, or else a screw's figures from its maker, and how it is held."""

    model: Annotated[
        Name | None, Meta(description="In axis sizing: use this screw of the catalog, such as THK WTF2040-2.")
    ] = None
    makers: Annotated[
        Annotated[list[Name], Meta(min_length=1, max_length=50)] | None,
        Meta(description="In axis sizing: choose among these makers' screws."),
    ] = None
    make: Annotated[
        Literal["rolled", "peeled", "ground"] | None,
        Meta(description="In axis sizing: choose among the screws whose thread is made this way."),
    ] = None
    support: Annotated[
        Name | None, Meta(description="In axis sizing: hold the screw's driven end in this support unit, such as BK15.")
    ] = None
    root_diameter_mm: Annotated[Length | None, Meta(description="Diameter at the thread's root, in mm.")] = None
    free_length_mm: Annotated[
        Length | None, Meta(description="The longest span between supports, the nut being one, in mm.")
    ] = None
    ends: Annotated[
        Ends | None,
        Meta(description="How the two ends of that span are held. For a catalog screw, default fixed_supported."),
    ] = None
    dynamic_load_n: Annotated[ForceRating | None, Meta(description="Basic dynamic load rating C_a, in N.")] = None
    static_load_n: Annotated[ForceRating | None, Meta(description="Basic static load rating C_0a, in N.")] = None
    load_factor: Annotated[
        Factor | None,
        Meta(description="On the mean thrust, for vibration and shock. Default: the most that goes with the speed."),
    ] = None
    ball_circle_mm: Annotated[Length | None, Meta(description="Diameter of the balls' centres, in mm.")] = None
    max_dn: Annotated[
        Annotated[float, Meta(ge=1e3, le=1e6)] | None,
        Meta(description="The nut's limit on speed × ball circle, in mm·r/min."),
    ] = None
    axial_stiffness_n_um: Annotated[
        AxialStiffness | None,
        Meta(description="Of the nut and the thrust bearing in series, in N/µm. The shaft's own always counts."),
    ] = None


class ScrewDuty(Struct, frozen=True, gc=False):
    """A screw and its work, at its own shaft. `diameter_mm` is the outer one, and `moved_kg` the largest mass.

    `travel_mm` is the stated stroke, or else that of the cycle's moves. The mean speed is over the whole cycle, rests
    included. The mean thrust is cubic, weighted by travel, and one mean over both directions of load.
    """

    figures: Screw
    lead_mm: float
    diameter_mm: float | None
    length_mm: float | None
    moved_kg: float
    travel_mm: float
    max_speed_rpm: float
    mean_speed_rpm: float
    peak_thrust_n: float
    mean_thrust_n: float

    @property
    def from_catalog(self) -> bool:
        """Whether it is a screw of the catalog, which its maker's method judges in place of these figures."""
        return self.figures.model is not None


class EndFactors(NamedTuple):
    """λ and η: 0.8 of a beam's first bending mode and half of Euler's load, in the units of the formulas."""

    speed: float
    buckling: float


END_FACTORS: dict[Ends, EndFactors] = {
    "fixed_free": EndFactors(3.44, 1.25),
    "supported_supported": EndFactors(9.66, 4.99),
    "fixed_supported": EndFactors(15.09, 9.98),
    "fixed_fixed": EndFactors(21.89, 19.96),
}


def critical_speed_rpm(root_mm: float, free_mm: float, ends: Ends) -> float:
    """The permitted speed, λ·d/L²·10⁷.

    >>> round(critical_speed_rpm(17.5, 1100, "fixed_supported"), -1)
    2180.0
    """
    return END_FACTORS[ends].speed * root_mm / free_mm**2 * 1e7


def buckling_load_n(root_mm: float, free_mm: float, ends: Ends) -> float:
    """The permitted thrust, η·d⁴/L²·10⁴.

    >>> round(buckling_load_n(17.5, 1100, "fixed_fixed"), -2)
    15500.0
    """
    return END_FACTORS[ends].buckling * root_mm**4 / free_mm**2 * 1e4
