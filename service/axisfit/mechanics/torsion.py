"""Torsional vibration of a drive line: inertias in a row, joined by springs, with the motor first.

Inertias are in kg·m² and stiffnesses in N·m/rad, all referred to the motor's shaft and above zero.
"""

from cmath import phase
from collections.abc import Sequence
from math import degrees, log10, pi, sqrt, tau

ELASTIC_MODULUS_PA = 206e9
SHEAR_MODULUS_PA = 79e9
DENSITY_KG_M3 = 7850.0
"""Of steel."""

TWO_MASS_SOURCE = "Miki Pulley SFR, natural frequency of a feed screw system"
"""Where the two-mass formula is printed. It holds for a coupling of any maker."""

LEAST_ROOT_SHARE = 0.75
"""The least that a ball screw's root diameter is taken to be, as a share of its outer one."""


def shaft_stiffness(diameter_mm: float, length_mm: float) -> float:
    """K_b = G·π·d⁴ / (32·L), for a round steel bar.

    >>> round(shaft_stiffness(15, 600))
    654
    """
    return SHEAR_MODULUS_PA * pi * (diameter_mm / 1000) ** 4 / (32 * length_mm / 1000)


def shaft_axial_stiffness_n_um(diameter_mm: float, length_mm: float) -> float:
    """k = E·A / L, for a round steel bar that is held at one end.

    >>> round(shaft_axial_stiffness_n_um(17.2, 900))
    53
    """
    return ELASTIC_MODULUS_PA * pi * (diameter_mm / 1000) ** 2 / 4 / (length_mm / 1000) / 1e6


def shaft_inertia(diameter_mm: float, length_mm: float) -> float:
    """J_b = ρ·π·d⁴·L / 32, for a round steel bar."""
    return DENSITY_KG_M3 * pi * (diameter_mm / 1000) ** 4 * length_mm / 1000 / 32


def referred_to_screw(linear: float, lead_mm: float) -> float:
    """x·(P / 2π)²: a mass in kg as an inertia, or a stiffness in N/m as a torsional one.

    Source: Miki Pulley SFR, feed screw system, J_t.
    """
    return linear * (lead_mm / 1000 / tau) ** 2


def two_mass_frequency(stiffness: float, driving: float, driven: float) -> float:
    """N_f = sqrt(K·(1/J₁ + 1/J₂)) / 2π, in Hz. Source: Miki Pulley SFR, feed screw system.

    >>> round(two_mass_frequency(tau**2, 2, 2), 9)
    1.0
    """
    return sqrt(stiffness * (1 / driving + 1 / driven)) / tau


def two_mass_antiresonance(stiffness: float, driven: float) -> float:
    """f_a = sqrt(K / J₂) / 2π, in Hz: the load's frequency with the motor held still."""
    return sqrt(stiffness / driven) / tau


def three_mass_frequencies(k1: float, k2: float, j1: float, j2: float, j3: float) -> tuple[float, float]:
    """The two natural frequencies of J₁ – k₁ – J₂ – k₂ – J₃ in Hz, the lower first.

    They are the roots of ω⁴ − (a + b)·ω² + k₁·k₂·(J₁ + J₂ + J₃) / (J₁·J₂·J₃) = 0, where a = k₁·(1/J₁ + 1/J₂)
    and b = k₂·(1/J₂ + 1/J₃). The lower root comes from the roots' product, which loses no digits.
    A `j1` of infinity holds the motor still, and gives the antiresonances.
    """
    a = k1 * (1 / j1 + 1 / j2)
    b = k2 * (1 / j2 + 1 / j3)
    upper = (a + b + sqrt((a - b) ** 2 + 4 * k1 * k2 / j2**2)) / 2
    product = k1 * k2 * (1 / (j1 * j2) + 1 / (j1 * j3) + 1 / (j2 * j3))
    return sqrt(product / upper) / tau, sqrt(upper) / tau


def resonant_speed(frequency_hz: float, order: float) -> float:
    """n = 60·f / order, in r/min: the speed at which `order` pulses a turn come at this frequency.

    >>> resonant_speed(200, 200)
    60.0
    """
    return 60 * frequency_hz / order


def motor_response(
    inertias: Sequence[float], stiffnesses: Sequence[float], damping_ratio: float, frequency_hz: float
) -> tuple[float, float]:
    """Gain in dB and phase in degrees of motor speed over motor torque, relative to a rigid drive line.

    Each spring is k·(1 + 2ζi), which gives every mode the damping ratio ζ. From the far end inward, the
    inertia felt at a mass is J + 1 / (1/J' − ω²/k), where J' is the one felt at the next.
    """
    felt = complex(inertias[-1])
    for inertia, stiffness in zip(inertias[-2::-1], reversed(stiffnesses), strict=True):
        felt = inertia + 1 / (1 / felt - (tau * frequency_hz) ** 2 / (stiffness * complex(1, 2 * damping_ratio)))
    response = sum(inertias) / felt
    return 20 * log10(abs(response)), degrees(phase(response))
