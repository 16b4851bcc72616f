"""The best that can come of `regeneration` against a request's own amplifier, before a train is judged.

A load that comes down gives back the same energy through every train. If the resistor is too small for it, this bound
spares the search from judging thousands of trains that all fail alike.
"""

from math import floor, inf, log2

from axisfit.mechanics.recurring import Recurring
from axisfit.mechanics.regeneration import regeneration
from axisfit.train.drive_motor import Amplifier, MotorRules
from axisfit.train.link import BestCase, Shaft, best_case_of
from axisfit.train.motor_envelope import MotorEnvelope
from axisfit.train.regeneration import (
    RESISTOR_WINDOW_S,
    Capacitors,
    Resistor,
    Returned,
    backwards,
    check_returned,
    lifts_only,
    returned,
    with_least_drag,
)

_FINE_STEP, _COARSE_STEP = 1 / 8, 3.0
"""Inertias are rounded down to steps of so many doublings, so that many trains share one bound."""

_NO_BOUND = BestCase(0.0)


def has_floor(rules: MotorRules) -> bool:
    """Whether the request's own figures fix the resistor. Otherwise the catalog's is fitted to the load."""
    own = rules.amplifier
    return own is not None and (rules.supply_v is None or own.resistor_w is not None)


class RegenerationFloors:
    """The bounds of one request, for each cycle that its motors may have to run."""

    def __init__(self, rules: MotorRules) -> None:
        self._rules, self._own = rules, rules.amplifier or Amplifier()
        self._by_cycle: dict[tuple[int, float], _CycleFloor] = {}

    def best_case(self, shaft: Shaft, added_kgm2: float, motors: MotorEnvelope, thorough: bool) -> BestCase:
        """For these motors, in a train that adds at least this inertia to the shaft's cycle."""
        capacitor_j = self._own.capacitor_j
        if capacitor_j is None:
            capacitor_j = 0.0 if self._rules.supply_v is None else motors.capacitor_j
        if (found := self._by_cycle.get(key := (id(shaft.cycle), capacitor_j))) is None:
            limits = Capacitors(capacitor_j), Resistor(self._own.resistor_w)
            found = self._by_cycle[key] = _CycleFloor(shaft, *limits, self._rules.safety_factor)
        doublings = log2(max(added_kgm2, 1e-10))
        step = _FINE_STEP if thorough else _COARSE_STEP
        return found.best_case(2 ** (step * floor(doublings / step)))


class _CycleFloor:
    """The bounds for one cycle, by the least inertia that a train adds to it, as felt at the cycle's shaft.

    The energy that is left for the resistor is convex in that inertia. So where it does not fall toward one inertia, it
    is at least as high for every greater one. Where it does fall, a heavy rotor may help, and there is no bound.
    """

    def __init__(self, shaft: Shaft, capacitors: Capacitors, resistor: Resistor, safety_factor: float) -> None:
        self.cycle = cycle = shaft.cycle
        self._capacitors, self._resistor, self._safety = capacitors, resistor, safety_factor
        self._may_fail = Recurring not in map(type, cycle.segments)
        self._segments = with_least_drag(cycle)
        self._way_down = backwards(self._segments) if shaft.holding_nm and lifts_only(cycle.segments) else None
        self._found: dict[float, BestCase] = {}

    def best_case(self, inertia_kgm2: float) -> BestCase:
        if inertia_kgm2 not in self._found:
            self._found[inertia_kgm2] = self._at(inertia_kgm2)
        return self._found[inertia_kgm2]

    def _at(self, inertia_kgm2: float) -> BestCase:
        best = _NO_BOUND
        if (load := self._least(False, inertia_kgm2)) is not None:
            check = check_returned(load, self._capacitors, self._resistor)
            if check.status == "fail" and self._may_fail:
                return best_case_of([check])
            best = BestCase(0.0, may_pass=check.status == "pass")
        if best.may_pass and self._way_down is not None and (down := self._least(True, inertia_kgm2)) is not None:
            return BestCase(0.0, may_pass=check_returned(down, self._capacitors, self._resistor).status == "pass")
        return best

    def _least(self, down: bool, inertia_kgm2: float) -> Returned | None:
        """What is left for the resistor with at least this inertia, or None if more inertia may lessen that."""
        segments = self._way_down if down and self._way_down else self._segments
        lighter, load = (
            returned(regeneration(segments, 1.0, each), self._capacitors.energy_j, self._safety)
            for each in (inertia_kgm2 / 2, inertia_kgm2)
        )
        if (load.mean_w < lighter.mean_w) if self._resistor.mean_w else (load.stop_j < lighter.stop_j):
            return None
        # The worst minute is not known to be convex. One stop's energy bounds it, spread over a minute and a run.
        spread_w = load.pulse_j / (RESISTOR_WINDOW_S + (self.cycle.longest_run_s or inf))
        return load._replace(sustained_w=max(load.mean_w, spread_w if load.pulse_j >= lighter.pulse_j else 0.0))
