"""The checks on a drive line's frequencies, where some of its figures may be open, and what would settle them."""

from collections.abc import Callable
from math import inf
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from axisfit.findings.check import FULL, Check, Need, at_most, doubted, ruling
from axisfit.findings.needs import edge
from axisfit.mechanics.torsion import LEAST_ROOT_SHARE
from axisfit.methods.coupling import Bored
from axisfit.sizing.coupling.drive_line import NUT, ROOT, ROTOR, Drive
from axisfit.sizing.coupling.resonance import ORDERS, THREE_MASS, TWO_MASS, Line, Pulses, ResonantSpeed, resonant_speeds

LIGHTEST_ROTOR_KGM2 = 1e-10
"""Where the rotor is not known, this one gives the highest frequency that the line can have."""

_SHAPE = "It depends on the coupling's shape. Give both shafts' diameters."
_THIN = f"the screw's root at {LEAST_ROOT_SHARE:g} of its diameter"
_AXIAL_MODE = "The screw also stretches, and that mode may meet a pulse within the speed range."
_TOP_SPEED = Need("/speed_rpm", unit="r/min")


class Figure(NamedTuple):
    """A field of the request, and the range in which to look for it."""

    pointer: str
    unit: str
    least: float
    most: float


_ROTOR = Figure(ROTOR, "kg·m²", LIGHTEST_ROTOR_KGM2, 1e3)
_NUT = Figure(NUT, "N/µm", 1e-3, 1e6)
_STIFFNESS = Figure("/coupling/stiffness_nm_rad", "N·m/rad", 1e-3, 1e10)
_INERTIA = Figure("/coupling/inertia_kgm2", "kg·m²", 1e-10, 1e3)


class Span(NamedTuple):
    """A drive line with the heaviest and the lightest shape that its coupling may have. They are mostly one."""

    heaviest: Line
    lightest: Line

    @property
    def slowest(self) -> Line:
        """The drive line with its lowest frequencies: a thin root and a usual nut stand in if none are given."""
        softer = self.heaviest.drive.softer
        return self.heaviest if softer is None else self.heaviest.on(softer)

    def on(self, drive: Drive) -> "Span":
        """The same coupling in another drive line."""
        heaviest = self.heaviest.on(drive)
        return Span(heaviest, heaviest if self.lightest is self.heaviest else self.lightest.on(drive))


def span_of(drive: Drive, stiffness: float, inertia: tuple[float, float]) -> Span:
    heaviest = Line(drive, stiffness, inertia[1])
    return Span(heaviest, heaviest if inertia[0] == inertia[1] else Line(drive, stiffness, inertia[0]))


class Wanted(Struct, frozen=True, gc=False):
    """What a request asks of the frequencies."""

    least_hz: float | None
    pulses: Pulses | None
    with_ranges: bool
    """Whether to find the range in which an open figure would pass, which costs many times the checks."""

    def met_by(self, span: Span) -> bool:
        """Whether the drive line meets what is asked, whatever the missing figures turn out to be."""
        slowest = span.slowest
        if self.least_hz is not None and self.least_hz > slowest.lowest_hz() * FULL:
            return False
        return self.pulses is None or not _met(self.pulses, slowest, span.lightest)

    def need(self, figure: Figure, span_with: Callable[[float], Span]) -> Need:
        """The need for this figure, with the first range in which all that is asked is met.

        A frequency rises or falls steadily with the figure, but a resonant speed can enter the speed range and leave it
        again.
        """
        if not self.with_ranges:
            return Need(figure.pointer, unit=figure.unit)
        steps = 1 if self.pulses is None else 60
        tried = [figure.most * (figure.least / figure.most) ** (step / steps) for step in range(steps + 1)]

        def holds(value: float) -> bool:
            return self.met_by(span_with(value))

        first = next((place for place, value in enumerate(tried) if holds(value)), None)
        if first is None:
            return Need(figure.pointer, unit=figure.unit)
        past = next((place for place in range(first + 1, steps + 1) if not holds(tried[place])), None)
        least = None if past is None else edge(holds, tried[past - 1], tried[past])
        return Need(
            figure.pointer, least, edge(holds, tried[first], tried[first - 1]) if first else None, unit=figure.unit
        )


def _met(pulses: Pulses, low: Line, high: Line) -> list[ResonantSpeed]:
    return [speed for speed in resonant_speeds(pulses, low, high) if speed.in_range]


def check_frequencies(wanted: Wanted, span: Span, coupling: Bored) -> list[Check]:
    """A check passes on the slowest line that the open figures allow, and fails only if no such line passes."""
    checks, drive = [], span.heaviest.drive
    judged = span if drive.with_spring is None else span.on(drive.with_spring)
    if wanted.least_hz is not None:
        checks.append(_check_lowest(wanted.least_hz, judged))
    if wanted.pulses is not None:
        speeds = _check_speeds(wanted.pulses, span)
        if speeds.status == "pass" and judged is not span and _met(wanted.pulses, judged.slowest, judged.lightest):
            speeds = doubted(speeds, _AXIAL_MODE)
        checks.append(speeds)
    if judged.heaviest.drive.doubt is not None or all(check.status != "unknown" or check.needs for check in checks):
        return checks
    needs = _needs(wanted, judged, coupling)
    return [replace(check, needs=check.needs or needs) if check.status == "unknown" else check for check in checks]


def _needs(wanted: Wanted, span: Span, coupling: Bored) -> tuple[Need, ...]:
    """The root diameter or the nut's stiffness, if one of them alone can settle it, or else all that is open."""
    drive, needs = span.heaviest.drive, []

    def span_with(root_mm: float | None, nut_n_um: float | None) -> Span:
        softened = drive.softened(root_mm, nut_n_um)
        if wanted.pulses is None:
            return span.on(softened)  # Only the slowest line counts for a lowest frequency.
        stiffest = drive.with_figures(root_mm, nut_n_um)
        stiffest.softer = softened
        return span.on(stiffest)

    if (outer_mm := drive.outer_mm) is not None:
        root = wanted.need(Figure(ROOT, "mm", outer_mm / 10, outer_mm), lambda mm: span_with(mm, None))
        if root.min or root.max:
            return (replace(root, max=root.max or outer_mm),)
        needs.append(root)
    if drive.nut_is_open:
        nut = wanted.need(_NUT, lambda n_um: span_with(None, n_um))
        if nut.min or nut.max:
            return (nut,)
        needs.append(nut)
    return (*needs, *coupling.open_shafts)


def _check_lowest(least_hz: float, span: Span) -> Check:
    """The lowest mode, with the nut at the far end."""
    drive = span.heaviest.drive
    source = TWO_MASS if drive.stretch is None else THREE_MASS

    def on(line: Line) -> Check:
        return at_most("natural_frequency", least_hz, line.lowest_hz(), "Hz", source)

    check = on(span.heaviest)
    if check.status == "fail":
        return check if span.lightest is span.heaviest else doubted(on(span.lightest), _SHAPE)
    if drive.doubt is not None:
        return doubted(check, drive.doubt)
    if (slowest := span.slowest) is span.heaviest:
        return check
    sure = on(slowest)
    open_figures = [_THIN] if drive.outer_mm is not None else []
    if drive.nut_is_open:
        open_figures.append(f"a usual nut and thrust bearing of {drive.usual_nut_n_um:.3g} N/µm")
    case = f"with {' and '.join(open_figures)}"
    if sure.status == "pass" and not drive.nut_is_open:
        return replace(sure, note=f"This is {case}.")
    note = f"It falls to {sure.limit:.0f} Hz {case}."
    return replace(check, note=note) if sure.status == "pass" else doubted(check, note)


def _check_speeds(pulses: Pulses, span: Span) -> Check:
    """Fails where a resonant speed lies in the speed range.

    Where the drive line has a `doubt`, the true speeds may be anywhere below those found.
    """
    if pulses.max_speed_rpm is None:
        return ruling("resonance_speed", "unknown", ORDERS, "Give `speed_rpm`, the top of the speed range.", _TOP_SPEED)
    speeds = f"{pulses.min_speed_rpm:g} to {pulses.max_speed_rpm:g} r/min"
    doubt, slowest = span.heaviest.drive.doubt, span.slowest
    bands = resonant_speeds(pulses, slowest, span.lightest)
    if not any(band.in_range for band in bands):
        if doubt is not None and any(band.speed_rpm > pulses.max_speed_rpm for band in bands):
            return ruling("resonance_speed", "unknown", ORDERS, doubt)
        return ruling("resonance_speed", "pass", ORDERS, f"No resonant speed is within the margin of {speeds}.")
    # A band that is met on the slowest line and on the fastest is met on every line between them.
    met = _met(pulses, span.lightest, slowest) if doubt is None or pulses.min_speed_rpm == 0 else []
    if not met:
        note = doubt or (_SHAPE if slowest is span.heaviest else "It depends on the screw's root diameter.")
        return ruling("resonance_speed", "unknown", ORDERS, note)
    first = next(band for band in bands if (band.order, band.mode) == (met[0].order, met[0].mode))
    note = (
        f"Order {first.order:g} meets mode {first.mode} at {first.speed_rpm:.5g} to {first.near_speed_rpm:.5g} r/min, "
        f"within the margin of {speeds}."
    )
    return ruling("resonance_speed", "fail", ORDERS, note)


def check_without_frequencies(wanted: Wanted, drive: Drive, coupling: Bored) -> list[Check]:
    """The checks for a drive line whose frequencies cannot be worked out, because a figure is missing.

    If only one is missing, its passing range is found. A check passes if every value would, and fails if none would.
    """
    stiffness, inertia = coupling.stiffness_nm_rad, coupling.inertia_kgm2
    lacking = [figure.pointer for figure, value in ((_STIFFNESS, stiffness), (_INERTIA, inertia)) if value is None]
    note = f"A figure is missing: {', '.join(drive.missing) or 'the stiffness or inertia of the coupling'}."
    needs = tuple(Need(pointer) for pointer in (*drive.missing, *(lacking if coupling.ratings_at else ())))
    lowest = at_most("natural_frequency", wanted.least_hz or 0.0, None, "Hz", TWO_MASS, note)
    if lacking and not coupling.ratings_at:
        needs = ()
    elif len(needs) == 1 and drive.doubt is None and (only := _only_missing(drive, stiffness, inertia)):
        figure, span_with = only
        needs = (wanted.need(figure, span_with),)
        if wanted.least_hz is not None:
            ends = [_check_lowest(wanted.least_hz, span_with(value)) for value in (figure.least, figure.most)]
            if ends[0].status == ends[1].status != "unknown":
                sure = (min if ends[0].status == "pass" else max)(ends, key=lambda check: check.limit or inf)
                lowest = replace(sure, note=f"This is so whatever {figure.pointer} is.")
    checks = []
    if wanted.least_hz is not None:
        checks.append(replace(lowest, needs=needs) if lowest.status == "unknown" else lowest)
    if wanted.pulses is not None:
        top_speed = () if wanted.pulses.max_speed_rpm is not None else (_TOP_SPEED,)
        checks.append(ruling("resonance_speed", "unknown", ORDERS, note, *needs, *top_speed))
    return checks


def _only_missing(
    drive: Drive, stiffness: float | None, inertia: tuple[float, float] | None
) -> tuple[Figure, Callable[[float], Span]] | None:
    if stiffness is not None and inertia is not None and drive.missing == [ROTOR]:
        return _ROTOR, lambda kgm2: span_of(drive.with_rotor(kgm2), stiffness, inertia)
    if stiffness is None and inertia is not None:
        return _STIFFNESS, lambda nm_rad: span_of(drive, nm_rad, inertia)
    if stiffness is not None and inertia is None:
        return _INERTIA, lambda kgm2: span_of(drive, stiffness, (kgm2, kgm2))
    return None
