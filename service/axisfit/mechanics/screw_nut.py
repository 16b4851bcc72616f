"""What goes on in a ball screw's nut: the load on each flank of the thread, its preload's drag, and its stiffness.

Forces are in N and lengths in mm. Sources: THK's General Catalog and HIWIN's Ballscrews & Accessories.
"""

from collections.abc import Iterable
from math import cbrt, pi, sqrt, tau
from typing import NamedTuple

LIFT_OFF = 2**1.5
"""A thrust of this many times the preload unloads one half of a preloaded nut."""

NUT_STIFFNESS_SHARE = 0.8
"""The share of its theoretical stiffness that a real nut has."""


class AxialLoad(NamedTuple):
    """A signed thrust, and the distance over which it acts."""

    thrust_n: float
    distance_mm: float


class FlankLoads(NamedTuple):
    """The cubic mean load on each flank of the thread, over the whole travel."""

    positive_n: float
    negative_n: float


def flank_loads(loads: Iterable[AxialLoad], factor: float = 1.0, preload_n: float = 0.0) -> FlankLoads:
    """F_m = (Σ F³·l / Σ l)^⅓ for each flank. `factor` multiplies the thrusts, and not the preload P.

    Without preload a thrust loads one flank only. With it, that flank takes P·(1 + F/(2.83·P))^1.5, and the other
    takes that less F, until F reaches 2.83·P.

    >>> loads = [AxialLoad(10, 10), AxialLoad(50, 50), AxialLoad(-40, 10), AxialLoad(-10, 70)]
    >>> [round(each, 1) for each in flank_loads(loads)]
    [35.5, 17.2]
    """
    positive = negative = travel_mm = 0.0
    lift_off_n = LIFT_OFF * preload_n
    for thrust_n, distance_mm in loads:
        size_n = abs(thrust_n) * factor
        working_n = preload_n * (1 + size_n / lift_off_n) ** 1.5 if size_n < lift_off_n else size_n
        working, resting = working_n**3 * distance_mm, (working_n - size_n) ** 3 * distance_mm
        positive += working if thrust_n >= 0 else resting
        negative += resting if thrust_n >= 0 else working
        travel_mm += distance_mm
    return FlankLoads((positive / travel_mm) ** (1 / 3), (negative / travel_mm) ** (1 / 3))


def preload_torque_nm(preload_n: float, lead_mm: float, ball_circle_mm: float) -> float:
    """T_p = 0.05·P·p / (2π·√tan β), where the lead angle has tan β = p / (π·D).

    >>> round(preload_torque_nm(3000, 10, 41.75), 3)
    0.865
    """
    return 0.05 * preload_n * lead_mm / (tau * sqrt(lead_mm / (pi * ball_circle_mm))) / 1000


def nut_stiffness_n_um(table_n_um: float, load_n: float, table_load_n: float) -> float:
    """K_n = 0.8·K·(F / F_0)^⅓, where the maker's table gives K at the load or the preload F_0.

    >>> round(nut_stiffness_n_um(74, 250, 537))
    46
    """
    return NUT_STIFFNESS_SHARE * table_n_um * cbrt(load_n / table_load_n)


def stress_load_n(root_mm: float, stress_mpa: float) -> float:
    """The thrust that brings the root's section to this stress, σ·π·d²/4.

    >>> round(stress_load_n(17.5, 147), -2)
    35400.0
    """
    return stress_mpa * pi * root_mm * root_mm / 4
