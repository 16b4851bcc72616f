"""How much more one drive train can do: the most mass, the fastest move and the shortest dwell for the same parts.

Each is found by trial: the request is changed, and the train is judged again in full. So the value that is given has
itself passed, whatever the checks are.
"""

from collections.abc import Callable, Iterator
from itertools import zip_longest
from math import sqrt
from typing import NamedTuple

from axisfit.errors import InputError, TooLargeError
from axisfit.quantities import MAX_MASS_KG
from axisfit.sizing.axis import variations
from axisfit.sizing.axis.request import AxisRequest
from axisfit.sizing.axis.result import DriveTrain, Headroom, HeadroomLimit
from axisfit.sizing.calculation import DEFAULT_LIMIT
from axisfit.sizing.cost import expected_segments

MAX_TRAINS = 100
MAX_TRAIN_SEGMENTS = 10_000
"""The most trains that get their headroom in one request, and the most trains × segments of the cycle."""

PRECISION = 1.005
"""The search ends when a value that passes and one that does not are within this ratio."""

LOOK_BEYOND = (1.015, 1.03)
"""A verdict can improve again just past a limit, as where a faster rating table applies. So these are tried too."""

Judge = Callable[[AxisRequest], DriveTrain | None]
"""Judges the train, with the same parts, in a changed request. It raises `InputError` for one that cannot be."""


class Scale(NamedTuple):
    """The values between which a limit is looked for, from the `easiest` for the train to the `hardest`."""

    easiest: float
    hardest: float

    def harder(self, value: float, factor: float) -> float:
        """The value this many times harder, or easier for a factor below 1. It has four digits, and is on the scale."""
        moved = value * factor if self.hardest > self.easiest else value / factor
        return min(max(float(f"{moved:.4g}"), min(self)), max(self))


MASS_KG = Scale(easiest=1e-3, hardest=MAX_MASS_KG)
SPEED_FACTOR = Scale(easiest=1e-3, hardest=1e3)
DWELL_S = Scale(easiest=1e5, hardest=1e-3)


def refuse_too_many_trials(request: AxisRequest) -> None:
    """Each train is judged some fifty times, so there is a limit to how many one request may have."""
    segments = expected_segments(request.load or request) if variations.moves_of(request) else 1
    if segments > MAX_TRAIN_SEGMENTS:
        detail = f"With `headroom`, the moves may have {MAX_TRAIN_SEGMENTS:,} segments. A curved one counts as 300."
        raise TooLargeError("/headroom", detail)
    most = max(1, min(MAX_TRAINS, MAX_TRAIN_SEGMENTS // max(segments, 1)))
    if request.parts is None and (request.limit or DEFAULT_LIMIT) > most:
        raise TooLargeError("/limit", f"With `headroom` and this cycle, `limit` may be {most} at most.")


def headroom_of(request: AxisRequest, judge: Judge) -> Headroom:
    """`request` already names the train's parts."""
    mass = speed = dwell = None
    if (mass_kg := variations.mass_kg(request)) is not None:
        masses = _Trials(request, variations.with_mass, judge)
        mass = _limit(masses, MASS_KG, mass_kg or 1.0)
        if mass is None and (balanced_kg := variations.balanced_mass_kg(request)) is not None:
            mass = _limit(masses, MASS_KG, MASS_KG.harder(balanced_kg, 1))  # Only a narrow range around it may pass.
    if moves := variations.moves_of(request):
        speed = _limit(_Trials(request, variations.with_pace, judge), SPEED_FACTOR, 1.0)
        dwells = _Trials(request, variations.with_dwell, judge)
        if dwells.passes(0.0):
            dwell = HeadroomLimit(0.0, None)
        else:
            dwell = _limit(dwells, DWELL_S, max(move.dwell_s or 0.0 for move in moves) or 1.0)
    return Headroom(mass, speed, dwell)


class _Trials:
    """The train's verdicts as one figure of the request is changed. Each value is judged once."""

    def __init__(self, request: AxisRequest, change: Callable[[AxisRequest, float], AxisRequest], judge: Judge) -> None:
        self._request, self._change, self._judge = request, change, judge
        self._trains: dict[float, DriveTrain | None] = {}

    def passes(self, value: float) -> bool:
        train = self._train(value)
        return train is not None and train.verdict == "pass"

    def stopped_by(self, value: float) -> str | None:
        """The check that keeps this value from passing. There is none if no request can have this value."""
        train = self._train(value)
        if train is None or train.verdict == "pass":
            return None
        if train.verdict == "fail":
            return train.limiting_check
        return next(check.id for check in train.checks if check.status == "unknown")

    def _train(self, value: float) -> DriveTrain | None:
        if value not in self._trains:
            try:
                self._trains[value] = self._judge(self._change(self._request, value))
            except InputError:
                self._trains[value] = None
        return self._trains[value]


def _limit(trials: _Trials, scale: Scale, start: float) -> HeadroomLimit | None:
    """The hardest value that passes, in the stretch of passing values that is nearest to `start`."""
    good = next(filter(trials.passes, _values_around(start, scale)), None)
    if good is None:
        return None
    while True:
        good, bad = _edge(trials, scale, good)
        beyond = [value for factor in LOOK_BEYOND if (value := scale.harder(good, factor)) != good]
        if (further := next(filter(trials.passes, beyond), None)) is None:
            return HeadroomLimit(good, trials.stopped_by(bad))
        good = further


def _values_around(start: float, scale: Scale) -> Iterator[float]:
    """Where to look for a value that passes: near `start` in small steps, and in ever larger ones further off.

    Harder values are tried too: a lift with a counterweight can fail because its load is too light.
    """
    yield start
    easier = [1.1, 1.25, 1.5, 2, 3, 5, 10, 30, 100, 1e3, 1e4, 1e8]
    for easier_by, harder_by in zip_longest(easier, easier[:6]):
        yield scale.harder(start, 1 / easier_by)
        if harder_by is not None:
            yield scale.harder(start, harder_by)


def _edge(trials: _Trials, scale: Scale, good: float) -> tuple[float, float]:
    """The last value that still passes, and the first that does not. If the scale's end passes, it is both."""
    bad = scale.harder(good, 2)
    while trials.passes(bad):
        if bad == scale.hardest:
            return bad, bad
        good, bad = bad, scale.harder(bad, 2)
    while max(good, bad) > PRECISION * min(good, bad):
        middle = float(f"{sqrt(good * bad):.4g}")
        if trials.passes(middle):
            good = middle
        else:
            bad = middle
    return good, bad
