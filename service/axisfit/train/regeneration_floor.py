"""The best that can come of `regeneration` against a request's own amplifier, before a train is judged.

A load that comes down gives back the same energy through every train, but for the inertia that the train adds. If the
resistor is too small for it, this bound spares the search from judging thousands of trains that all fail alike.
"""

from bisect import bisect_left
from math import ceil, floor, inf, log2

from axisfit.mechanics.cycle import RAD_S_PER_RPM, Cycle
from axisfit.mechanics.recurring import Recurring
from axisfit.stopping import checkpoint
from axisfit.train.drive_motor import Amplifier, MotorRules
from axisfit.train.link import BestCase, Shaft, best_case_of
from axisfit.train.motor_envelope import MotorEnvelope
from axisfit.train.regeneration import (
    RESISTOR_WINDOW_S,
    Capacitors,
    Resistor,
    Returned,
    check_returned,
    coming_back,
    lifts_only,
    returned,
)

_STEPS_A_DOUBLING = 8
"""Inertias are rounded to steps, so that many trains share one bound. Step 0 is 1 kg·m²."""

_COARSE_STEPS = 3 * _STEPS_A_DOUBLING
"""A quick look rounds to multiples of so many steps."""

_LOWEST_STEP, _HIGHEST_STEP = -20 * _COARSE_STEPS, 15 * _COARSE_STEPS

_FAINT_SHARE = 1e-5
"""An inertia that stores less than this share of the cycle's work changes the energy too little to show its trend."""


def has_floor(rules: MotorRules) -> bool:
    """Whether the request's own figures fix the resistor. Otherwise the catalog's is fitted to the load."""
    own = rules.amplifier
    return own is not None and (rules.supply_v is None or own.resistor_w is not None)


class RegenerationFloors:
    """The bounds of one request, for each cycle that its motors may have to run."""

    def __init__(self, rules: MotorRules) -> None:
        self._rules, self._own = rules, rules.amplifier or Amplifier()
        self._by_cycle: dict[tuple[int, float], _CycleFloor] = {}

    def best_case(
        self, shaft: Shaft, least_kgm2: float, most_kgm2: float, motors: MotorEnvelope, thorough: bool
    ) -> BestCase:
        """For these motors, in a train that adds an inertia between these two, as the shaft's cycle feels it."""
        capacitor_j = self._own.capacitor_j
        if capacitor_j is None:
            capacitor_j = 0.0 if self._rules.supply_v is None else motors.capacitor_j
        if (found := self._by_cycle.get(key := (id(shaft.cycle), capacitor_j))) is None:
            limits = Capacitors(capacitor_j), Resistor(self._own.resistor_w)
            found = self._by_cycle[key] = _CycleFloor(shaft, *limits, self._rules.safety_factor)
        size = 1 if thorough else _COARSE_STEPS
        return found.best_case(size * floor(_step(least_kgm2) / size), size * ceil(_step(most_kgm2) / size))


def _step(inertia_kgm2: float) -> float:
    return min(_STEPS_A_DOUBLING * log2(inertia_kgm2), _HIGHEST_STEP) if inertia_kgm2 else _LOWEST_STEP


class _CycleFloor:
    """The bounds for one cycle, and for its way back down if it only lifts."""

    def __init__(self, shaft: Shaft, capacitors: Capacitors, resistor: Resistor, safety_factor: float) -> None:
        cycle = shaft.cycle
        self._capacitors, self._resistor = capacitors, resistor
        self._may_fail = Recurring not in map(type, cycle.segments)
        self._as_given = _Energy(cycle, False, capacitors, resistor, safety_factor)
        self._way_down = None
        if shaft.holding_nm and lifts_only(cycle):
            self._way_down = _Energy(cycle, True, capacitors, resistor, safety_factor)
        self._found: dict[tuple[int, int], BestCase] = {}

    def best_case(self, lowest: int, highest: int) -> BestCase:
        """With an inertia between these two steps."""
        if (best := self._found.get((lowest, highest))) is None:
            best = self._found[lowest, highest] = self._between(lowest, highest)
        return best

    def _between(self, lowest: int, highest: int) -> BestCase:
        check = check_returned(self._as_given.least(lowest, highest), self._capacitors, self._resistor)
        if check.status == "fail" and self._may_fail:
            return best_case_of([check])
        if check.status == "pass" and self._way_down is not None:
            check = check_returned(self._way_down.least(lowest, highest), self._capacitors, self._resistor)
        return BestCase(0.0, may_pass=check.status == "pass")


class _Energy:
    """What a cycle, or its way down, leaves for the resistor, against the step of the inertia that a train adds.

    The figure that decides the check is convex in that inertia. It may fall at first, where a rotor acts as a flywheel,
    but once it has stopped falling it never falls again.
    """

    def __init__(self, cycle: Cycle, way_down: bool, capacitors: Capacitors, resistor: Resistor, safety: float) -> None:
        self._cycle, self._way_down, self._capacitor_j, self._safety = cycle, way_down, capacitors.energy_j, safety
        self._has_resistor = bool(resistor.mean_w)
        top_rad_s = cycle.max_speed_rpm * RAD_S_PER_RPM or 1.0
        self._faint_step = ceil(_step(_FAINT_SHARE * cycle.rms_torque_nm * cycle.run_time_s / top_rad_s))
        self._at: dict[int, Returned] = {}
        self._lowest: float | None = None

    def least(self, lowest: int, highest: int) -> Returned:
        """No inertia between these two steps leaves less."""
        start = max(lowest, self._faint_step)
        if self._falls_after(start - 1):
            end = max(highest, start)
            return self._by_figure(self._figure(highest) if self._falls_after(end) else self._lowest_figure(start))
        if lowest < start:
            return self._by_figure(min(self._figure(lowest), self._figure(start)))
        # The worst minute is not known to be convex. One stop's energy bounds it, spread over a minute and a run.
        lighter, load = self._returned(start - 1), self._returned(start)
        spread_w = load.pulse_j / (RESISTOR_WINDOW_S + (self._cycle.longest_run_s or inf))
        return load._replace(sustained_w=max(load.mean_w, spread_w if load.pulse_j >= lighter.pulse_j else 0.0))

    def _lowest_figure(self, falling_at: int) -> float:
        """The least with any inertia. Between two steps, the curve cannot dip further than its slope beside them."""
        if self._lowest is None:
            steps = range(falling_at, _HIGHEST_STEP)
            turn = falling_at + bisect_left(steps, True, key=lambda step: not self._falls_after(step))
            rise = max(self._figure(turn - 1), self._figure(turn + 1)) - self._figure(turn)
            self._lowest = max(self._figure(turn) - rise * 2 ** (1 / _STEPS_A_DOUBLING), 0.0)
        return self._lowest

    def _falls_after(self, step: int) -> bool:
        return self._figure(step + 1) < self._figure(step)

    def _figure(self, step: int) -> float:
        """What decides the check: the resistor's mean power or, with no resistor, the energy of the largest stop."""
        load = self._returned(step)
        return load.mean_w if self._has_resistor else load.stop_j

    def _by_figure(self, figure: float) -> Returned:
        """The least load that has this `_figure`."""
        if self._has_resistor:
            return Returned(figure, figure, 0.0, 0.0, 0.0)
        mean_w = max(figure - self._capacitor_j, 0.0) / self._cycle.cycle_time_s
        return Returned(mean_w, mean_w, 0.0, 0.0, figure)

    def _returned(self, step: int) -> Returned:
        if step not in self._at:
            checkpoint()
            back = coming_back(self._cycle, 1.0, 2 ** (step / _STEPS_A_DOUBLING), self._way_down)
            self._at[step] = returned(back, self._capacitor_j, self._safety)
        return self._at[step]
