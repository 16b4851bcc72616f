"""A gearhead as a spring: how far it winds up and tilts, and the natural frequency of the load on it.

The frequency is that of the load against a held input, f = sqrt(K / J) / 2π. A position loop cannot be made much faster
than this, whatever the motor.
"""

from math import hypot, inf, pi
from typing import Any, NamedTuple

from axisfit.catalog.gearheads import Gearhead
from axisfit.findings.check import FULL, Check, Need, Values, at_most, doubted
from axisfit.findings.working import Step, step
from axisfit.mechanics.machine import Machine
from axisfit.mechanics.mechanisms import Conveyor, Hoist
from axisfit.mechanics.screws import Ends, ScrewDuty
from axisfit.mechanics.torsion import (
    LEAST_ROOT_SHARE,
    shaft_axial_stiffness_n_um,
    shaft_stiffness,
    two_mass_antiresonance,
)
from axisfit.methods.gearhead import GearheadMethod
from axisfit.sizing.load.request import Load

ARCMIN_PER_RAD = 10800 / pi

SOFT_HZ = 10.0
"""Below this a positioning axis is slow to settle, and the bill says so. It is our estimate."""

_TYPICAL = "The catalog's typical stiffness"
_HELD_INPUT = "The load on the gearhead's stiffness, with the input held"


class LoadSprings(NamedTuple):
    """What gives between the gearhead and the load, as the frequency that it would have on a rigid gearhead.

    That frequency lies between `least_hz` and `most_hz`. Where they differ, `doubt` says why.
    """

    least_hz: float = inf
    most_hz: float = inf
    doubt: str = ""
    needs: tuple[Need, ...] = ()


RIGID = LoadSprings()


def springs_of(load: Load, machine: Machine) -> LoadSprings:
    if load.stages or isinstance(load, Conveyor | Hoist):
        return LoadSprings(0.0, inf, "The stiffness of a belt, a chain, a rope or a further gear is not known.")
    return RIGID if machine.screw is None else _screw_springs(machine.screw, machine.load.inertia_kgm2 or 0.0)


def _screw_springs(screw: ScrewDuty, inertia_kgm2: float) -> LoadSprings:
    """At its best only the shaft's stretch counts. At its worst its twist and the nut count too, at its far end."""
    if not (screw.diameter_mm and screw.length_mm):
        needs = (Need("/load/screw_diameter_mm", unit="mm"), Need("/load/screw_length_mm", unit="mm"))
        return LoadSprings(0.0, inf, "The screw is a spring too, and its size is not known.", needs)
    figures, mass_kg = screw.figures, screw.moved_kg or 1e-9
    held_at_both_ends = 4.0 if figures.ends == "fixed_fixed" else 1.0
    nut_n_um = figures.axial_stiffness_n_um or inf

    def axial_hz(diameter_mm: float, span_mm: float, shaft_factor: float) -> float:
        shaft_n_um = shaft_factor * shaft_axial_stiffness_n_um(diameter_mm, span_mm)
        return two_mass_antiresonance(1e6 / (1 / shaft_n_um + 1 / nut_n_um), mass_kg)

    shortest_mm = max(figures.free_length_mm or 0.0, min(screw.travel_mm, screw.length_mm), 1.0)
    most_hz = axial_hz(
        figures.root_diameter_mm or screw.diameter_mm, shortest_mm, held_at_both_ends if figures.ends else 4.0
    )
    if figures.axial_stiffness_n_um is None:
        need = Need("/load/screw/axial_stiffness_n_um", unit="N/µm")
        return LoadSprings(0.0, most_hz, "The stiffness of the screw's nut and thrust bearing is not known.", (need,))
    root_mm = figures.root_diameter_mm or LEAST_ROOT_SHARE * screw.diameter_mm
    least_hz = sure_screw_hz(root_mm, screw.length_mm, figures.ends, nut_n_um, mass_kg, inertia_kgm2)
    return LoadSprings(least_hz, most_hz, "With the nut at the screw's far end, the frequency may be too low.")


def sure_screw_hz(
    root_mm: float, length_mm: float, ends: Ends | None, nut_n_um: float, mass_kg: float, inertia_kgm2: float
) -> float:
    """With the nut at the far end: the shaft's stretch, the nut and its bearing, and the shaft's twist."""
    shaft_n_um = (4.0 if ends == "fixed_fixed" else 1.0) * shaft_axial_stiffness_n_um(root_mm, length_mm)
    axial_hz = two_mass_antiresonance(1e6 / (1 / shaft_n_um + 1 / nut_n_um), mass_kg or 1e-9)
    return _in_series(axial_hz, two_mass_antiresonance(shaft_stiffness(root_mm, length_mm), inertia_kgm2 or 1e-12))


def _in_series(first_hz: float, second_hz: float) -> float:
    """1/f² = 1/f₁² + 1/f₂² (Dunkerley), which is never above the true frequency."""
    return 1 / hypot(1 / first_hz, 1 / second_hz) if first_hz and second_hz else 0.0


def gearhead_hz(part: Gearhead, inertia_kgm2: float | None) -> float | None:
    """The frequency with the gearhead as the only spring, if its stiffness and an inertia are known."""
    if part.torsional_stiffness_nm_arcmin is None or not inertia_kgm2:
        return None
    return two_mass_antiresonance(part.torsional_stiffness_nm_arcmin * ARCMIN_PER_RAD, inertia_kgm2)


def add_stiffness_values(
    values: Values,
    part: Gearhead,
    method: GearheadMethod[Any],
    peak_nm: float,
    inertia_kgm2: float | None,
    springs: LoadSprings,
) -> None:
    if (stiffness := part.torsional_stiffness_nm_arcmin) is not None:
        values["wind_up_arcmin"] = (
            peak_nm / stiffness if method.wind_up is None else method.wind_up(part, peak_nm).value
        )
    if part.tilt_stiffness_nm_arcmin is not None and (moment_nm := values.get("moment_nm")) is not None:
        values["tilt_arcmin"] = moment_nm / part.tilt_stiffness_nm_arcmin
    if (alone_hz := gearhead_hz(part, inertia_kgm2)) is not None:
        behind_hz = springs.least_hz or springs.most_hz
        values["natural_frequency_hz"] = alone_hz if behind_hz == inf else _in_series(alone_hz, behind_hz)


def softness_notes(values: Values) -> list[str]:
    """The smallest gearhead that bears the torque may be too soft for the load's inertia."""
    frequency_hz = values.get("natural_frequency_hz")
    if frequency_hz is None or frequency_hz >= SOFT_HZ:
        return []
    return [f"The load swings on it at only {frequency_hz:.2g} Hz. If it must settle quickly, give min_frequency_hz."]


def check_frequency(
    wanted_hz: float, part: Gearhead, ratings_at: str | None, inertia_kgm2: float | None, springs: LoadSprings
) -> Check:
    """It fails on the best case of what is not known, and passes on the worst."""
    alone_hz = inf if inertia_kgm2 == 0 else gearhead_hz(part, inertia_kgm2)
    most_hz = min(alone_hz or inf, springs.most_hz)
    if most_hz == inf:
        check = Check("natural_frequency", "pass", wanted_hz, None, "Hz", 0.0, _HELD_INPUT, "The load has no inertia.")
    else:
        check = at_most("natural_frequency", wanted_hz, most_hz, "Hz", _HELD_INPUT)
    if inertia_kgm2 is None:
        return doubted(check, "The load's inertia is not known.", Need("/load/inertia_kgm2", unit="kg·m²"))
    if alone_hz is None and ratings_at is None:
        return doubted(check, "The catalog gives this gearhead no stiffness.")
    if alone_hz is None:
        least = inertia_kgm2 * (2 * pi * wanted_hz) ** 2 / ARCMIN_PER_RAD if springs == RIGID else None
        need = Need(f"{ratings_at}/stiffness_nm_arcmin", least, unit="N·m/arcmin")
        check = doubted(check, "The gearhead's stiffness is not known.", need)
        return check if springs.least_hz else doubted(check, springs.doubt, *springs.needs)
    if springs == RIGID or check.status == "fail":
        return check
    least_hz = _in_series(alone_hz, springs.least_hz)
    if wanted_hz <= least_hz * FULL:
        return at_most(check.id, wanted_hz, least_hz, "Hz", _HELD_INPUT)
    return doubted(check, springs.doubt, *springs.needs)


def stiffness_steps(
    values: Values,
    part: Gearhead,
    method: GearheadMethod[Any],
    peak_nm: float,
    inertia_kgm2: float | None,
    springs: LoadSprings,
) -> list[Step]:
    steps, stiffness = [], part.torsional_stiffness_nm_arcmin
    if method.wind_up is not None:
        steps.append(method.wind_up(part, peak_nm))
    elif stiffness is not None:
        name, angle = "Wind-up at the peak torque", values["wind_up_arcmin"]
        steps.append(step(name, "φ = T / k", angle, "arcmin", _TYPICAL, T=peak_nm, k=stiffness))
    if part.tilt_stiffness_nm_arcmin is not None and "tilt_arcmin" in values:
        symbols = {"M": values["moment_nm"] or 0.0, "k": part.tilt_stiffness_nm_arcmin}
        steps.append(step("Tilt of the output", "θ = M / k", values["tilt_arcmin"], "arcmin", _TYPICAL, **symbols))
    if stiffness and inertia_kgm2 and (alone_hz := gearhead_hz(part, inertia_kgm2)):
        name, equation = "Natural frequency of the load on the gearhead", "f_g = sqrt(k × 10800 / π / J) / (2 × π)"
        steps.append(step(name, equation, alone_hz, "Hz", _HELD_INPUT, k=stiffness, J=inertia_kgm2))
        if (screw_hz := springs.least_hz or springs.most_hz) < inf:
            name, equation = "The same, with the screw's own frequency f_s", "f = 1 / sqrt(1 / f_g^2 + 1 / f_s^2)"
            with_screw_hz = values["natural_frequency_hz"]
            steps.append(step(name, equation, with_screw_hz, "Hz", "Dunkerley's formula", f_g=alone_hz, f_s=screw_hz))
    return steps
