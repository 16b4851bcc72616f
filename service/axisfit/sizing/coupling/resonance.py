"""The natural frequencies of a drive line with one coupling in it: values and plot points."""

from math import inf, sqrt

from msgspec import Struct

from axisfit.errors import InputError
from axisfit.findings.assumptions import Assumption, assume
from axisfit.findings.check import Values
from axisfit.mechanics import torsion
from axisfit.sizing.coupling.drive_line import Drive
from axisfit.sizing.coupling.request import Excitation

TWO_MASS = torsion.TWO_MASS_SOURCE
THREE_MASS = "Three-mass model of motor, screw and table"
ORDERS = "Order of excitation against natural frequency"

NEAR, FAR = 0.0, 1.0
"""The ends of the nut's travel."""

TRAVEL_STEPS = 20
RESPONSE_STEPS = 160


class ResonantSpeed(Struct, frozen=True):
    """Where an order meets a mode: at `speed_rpm` with the nut at the far end, up to `near_speed_rpm` at the near one.

    `in_range` is true if that band, widened by the margin, overlaps the speed range. It is null without a top speed.
    """

    order: float
    mode: int
    speed_rpm: float
    near_speed_rpm: float
    in_range: bool | None


class TravelPoint(Struct, frozen=True):
    """The lowest natural frequency with the nut this far along the screw from the coupling."""

    position_mm: float
    frequency_hz: float


class ResponsePoint(Struct, frozen=True):
    """Motor speed over motor torque, relative to a rigid drive line, with the nut at the far end."""

    frequency_hz: float
    gain_db: float
    phase_deg: float


class Pulses(Struct, frozen=True):
    """The orders of excitation, the range of speeds, and the share of a resonant speed to keep from it."""

    orders: list[float]
    min_speed_rpm: float
    max_speed_rpm: float | None
    margin: float


class Line(Struct, frozen=True, gc=False):
    """A whole drive line. Half of the coupling's inertia turns with each side."""

    drive: Drive
    coupling_stiffness: float
    coupling_inertia: float

    def on(self, drive: Drive) -> "Line":
        """The same coupling in another drive line."""
        return Line(drive, self.coupling_stiffness, self.coupling_inertia)

    def lowest_hz(self) -> float:
        """The first mode with the nut at the far end. It is `modes()[0]`, in half of the time."""
        drive, half = self.drive, self.coupling_inertia / 2
        stiffness = 1 / (1 / self.coupling_stiffness + (drive.twist or 0.0))
        if drive.stretch is None:
            return torsion.two_mass_frequency(stiffness, drive.rotor + half, drive.screw + drive.table + half)
        inertias = drive.rotor + half, drive.screw + half, drive.table
        return torsion.three_mass_frequencies(stiffness, 1 / drive.stretch[1], *inertias)[0]

    def chain(self, place: float = FAR) -> tuple[tuple[float, ...], tuple[float, ...]]:
        """The inertias and the springs between them, with the nut at `place` between NEAR and FAR."""
        drive, half = self.drive, self.coupling_inertia / 2
        twisted = drive.start_share * (1 - place) + place
        stiffness = 1 / (1 / self.coupling_stiffness + (drive.twist or 0.0) * twisted)
        if drive.stretch is None:
            return (drive.rotor + half, drive.screw + drive.table + half), (stiffness,)
        near, far = drive.stretch
        axial = 1 / (near * (1 - place) + far * place)
        return (drive.rotor + half, drive.screw + half, drive.table), (stiffness, axial)

    def modes(self, place: float = FAR) -> tuple[float, ...]:
        """The natural frequencies in Hz, the lowest first."""
        inertias, springs = self.chain(place)
        if len(springs) == 1:
            return (torsion.two_mass_frequency(*springs, *inertias),)
        return torsion.three_mass_frequencies(*springs, *inertias)

    def antiresonances(self) -> tuple[float, ...]:
        inertias, springs = self.chain()
        if len(springs) == 1:
            return (torsion.two_mass_antiresonance(springs[0], inertias[1]),)
        return torsion.three_mass_frequencies(springs[0], springs[1], inf, inertias[1], inertias[2])


def read_pulses(given: Excitation, speed_rpm: float | None, assumptions: list[Assumption]) -> Pulses:
    orders = [*([] if given.steps_per_rev is None else [given.steps_per_rev]), *(given.orders or ())]
    if not orders:
        raise InputError("/excitation", "Give `steps_per_rev` or `orders`.")
    lowest = assume(assumptions, "/excitation/min_speed_rpm", given.min_speed_rpm, 0.0)
    if speed_rpm is not None and lowest > speed_rpm:
        raise InputError("/excitation/min_speed_rpm", f"This is above the top speed of {speed_rpm:g} r/min.")
    margin = assume(assumptions, "/excitation/margin_percent", given.margin_percent, 10.0) / 100
    return Pulses(list(dict.fromkeys(orders)), lowest, speed_rpm, margin)


def add_frequencies(values: Values, line: Line) -> None:
    """Put the frequencies in `values`. The vendor's two-mass figures keep their names."""
    inertias, springs = line.chain()
    driven = sum(inertias[1:])
    lowest = values["natural_frequency_hz"] = torsion.two_mass_frequency(springs[0], inertias[0], driven)
    values["antiresonance_hz"] = torsion.two_mass_antiresonance(springs[0], driven)
    if len(springs) > 1:
        lowest, values["second_mode_hz"] = line.modes()
        values["first_mode_hz"] = lowest
        values["first_antiresonance_hz"], values["second_antiresonance_hz"] = line.antiresonances()
    elif line.drive.with_spring is not None:
        values["first_mode_hz"], values["second_mode_hz"] = line.on(line.drive.with_spring).modes()
    values["notch_frequency_hz"] = lowest
    if line.drive.given.nut_start_mm is not None:
        highest = values["near_frequency_hz"] = line.modes(NEAR)[0]
        values["notch_frequency_hz"] = sqrt(lowest * highest)


def resonant_speeds(pulses: Pulses, heaviest: Line, lightest: Line) -> list[ResonantSpeed]:
    """Each band runs from the first line with the nut at the far end to the second with it at the near one."""
    bands = list(enumerate(zip(heaviest.modes(FAR), lightest.modes(NEAR), strict=True), start=1))
    speeds = []
    for order in pulses.orders:
        for mode, (far_hz, near_hz) in bands:
            low, high = torsion.resonant_speed(far_hz, order), torsion.resonant_speed(near_hz, order)
            in_range = None
            if pulses.max_speed_rpm is not None:
                clear_below, clear_above = low * (1 - pulses.margin), high * (1 + pulses.margin)
                in_range = clear_below <= pulses.max_speed_rpm and clear_above >= pulses.min_speed_rpm
            speeds.append(ResonantSpeed(order, mode, low, high, in_range))
    return speeds


def travel(line: Line) -> list[TravelPoint] | None:
    """The lowest mode along the nut's travel. None without a screw of known length."""
    length_mm = line.drive.given.screw_length_mm
    if length_mm is None:
        return None
    start_mm = line.drive.start_share * length_mm
    places = [step / TRAVEL_STEPS for step in range(TRAVEL_STEPS + 1)]
    return [TravelPoint(start_mm + (length_mm - start_mm) * place, line.modes(place)[0]) for place in places]


def frequency_response(line: Line, damping_ratio: float) -> list[ResponsePoint]:
    """Points evenly spaced on a log scale around the modes, and one on each peak and each dip."""
    marks = sorted((*line.antiresonances(), *line.modes()))
    low, high = marks[0] / 10, marks[-1] * 5
    frequencies = {low * (high / low) ** (step / RESPONSE_STEPS) for step in range(RESPONSE_STEPS + 1)}
    inertias, springs = line.chain()
    return [
        ResponsePoint(hz, *torsion.motor_response(inertias, springs, damping_ratio, hz))
        for hz in sorted(frequencies.union(marks))
    ]
