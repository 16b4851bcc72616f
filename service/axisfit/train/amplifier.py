"""The amplifier as the last element of a train. It takes the energy that the motor gives back."""

from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from axisfit.catalog.amplifiers import ServoAmplifier
from axisfit.findings.cautions import Caution, Rank
from axisfit.findings.check import FULL, Check, Need, doubted
from axisfit.mechanics.recurring import Recurring
from axisfit.mechanics.regeneration import Regeneration
from axisfit.train.amplifier_choice import amplifier_item, capacitors_of, check_supply, pairing_on, resistors_of
from axisfit.train.drive_motor import ROTOR, Amplifier, DriveMotor, MotorRules
from axisfit.train.link import BestCase, Detail, Link, Shaft
from axisfit.train.motor_envelope import Demand, MotorEnvelope
from axisfit.train.motor_ranges import HEAVIEST_ROTOR_KGM2, LIGHTEST_ROTOR_KGM2, last_within
from axisfit.train.motor_working import regeneration_steps, resistor_step
from axisfit.train.regeneration import (
    Capacitors,
    Resistor,
    Returned,
    check_returned,
    coming_back,
    lifts_only,
    returned,
    utilization,
)

_ROTOR_FIELD = f"/motor/{ROTOR}"

NOTABLE_STOP_J = 20.0
"""A cycle that gives back more than this earns a caution. Yaskawa's smallest amplifiers absorb little more."""

_ANY_AMPLIFIER = BestCase(0.0)
_NO_FIGURES = Amplifier()
_LIFTS_ONLY = "The cycle goes one way only. If the load comes back down, that regenerates, and is not in these figures."
_PULSES = "The energy comes back in a pulse each turn, and the capacitors may absorb each one. Ask the maker."
_NO_ROTOR = "The rotor's inertia is not known well enough."


class _Loads(NamedTuple):
    """What is left for the resistor: as the figures stand, at their worst, and on the way down of a one-way lift."""

    nominal: Returned
    worst: Returned
    down: Returned | None


class AmplifierElement(Struct, frozen=True, gc=False):
    """The amplifier of the request's own figures, or with `rules.supply_v` the catalog's, with its resistor.

    With neither, it only reports the energy that comes back.
    """

    rules: MotorRules

    def link(self, shaft: Shaft, motor: DriveMotor | None, detail: Detail) -> Link:
        link, rules = Link(shaft, [], {}), self.rules
        if motor is None:
            if shaft.holding_nm:
                link.cautions.append(Caution(Rank.ORDER, "Lowering the load regenerates. Size the amplifier for it."))
            return link
        back = _coming_back(shaft, motor.rotor_in(rules, shaft.holding_nm > 0) or 0.0)
        mean_w = back.energy_j / shaft.cycle.cycle_time_s
        link.values = {
            "regen_energy_j": back.energy_j,
            "regen_peak_power_w": back.peak_power_w,
            "regen_mean_power_w": mean_w,
        }
        if detail.working:
            link.working = regeneration_steps(back, shaft.cycle.cycle_time_s)
        one_way = shaft.holding_nm > 0 and lifts_only(shaft.cycle)
        if rules.amplifier is not None or rules.supply_v is not None:
            self._add_regeneration(link, motor, back, one_way, detail)
        elif one_way:
            link.cautions.append(Caution(Rank.ORDER, _LIFTS_ONLY))
        elif back.energy_j > (0.0 if shaft.holding_nm else NOTABLE_STOP_J):
            remedy = "give supply_v or the amplifier's figures" if rules.orders else "add the amplifier's figures"
            text = f"The motor regenerates {back.energy_j:.4g} J a cycle, or {mean_w:.3g} W. To check it, {remedy}."
            link.cautions.append(Caution(Rank.ORDER, text, open_point=True))
        return link

    def least_demand(self, demand: Demand) -> Demand:
        return demand

    def best_case(self, motors: MotorEnvelope, thorough: bool) -> BestCase:
        """The energy depends on the whole train, so the search asks `DriveBounds` instead."""
        return _ANY_AMPLIFIER

    def _add_regeneration(
        self, link: Link, motor: DriveMotor, back: Regeneration, one_way: bool, detail: Detail
    ) -> None:
        rules, shaft, amplifier = self.rules, link.shaft, None
        if rules.supply_v is not None:
            pairing = pairing_on(motor, rules.supply_v)
            amplifier = pairing.amplifier if pairing else None
            if motor.model or motor.supply_v is not None:
                link.checks.append(check_supply(motor, rules.supply_v, pairing))
        capacitors = _capacitors(amplifier, rules)
        loads = _loads(motor, shaft, rules, back, capacitors, one_way)
        resistors = _resistors(amplifier, rules)
        resistor = _chosen(resistors, rules, capacitors, loads)
        largest = resistors[-1] if detail.ranges and rules.find_ranges else None
        link.checks.append(check := _check(motor, shaft, rules, capacitors, resistor, loads, largest))
        link.lacks_ranges = rules.find_ranges and any(need.pointer == _ROTOR_FIELD for need in check.needs)
        if amplifier is not None:
            counted = amplifier.capacitor_j is not None or (rules.amplifier or _NO_FIGURES).capacitor_j is not None
            link.items = [amplifier_item(amplifier, counted), *filter(None, [resistor.item])]
            link.part_errata = amplifier.errata
        if detail.working and resistor.mean_w:
            factor = rules.safety_factor * capacitors.efficiency
            step = resistor_step(back, shaft.cycle.cycle_time_s, factor, loads.nominal.mean_w, resistor.source)
            link.working = [*link.working, step]


def heaviest_absorbed_rotor(shaft: Shaft, rules: MotorRules) -> float:
    """The heaviest rotor whose energy the request's own resistor or capacitors take, or inf if they set no limit."""
    own = rules.amplifier
    if own is None or (own.resistor_w is None and rules.supply_v is not None):
        return inf
    return _heaviest_rotor(shaft, rules, Capacitors(own.capacitor_j or 0.0), Resistor(own.resistor_w)) or inf


def _coming_back(shaft: Shaft, rotor: float) -> Regeneration:
    return coming_back(shaft.cycle, shaft.ratio, shaft.inertia_kgm2 + rotor)


def _capacitors(amplifier: ServoAmplifier | None, rules: MotorRules) -> Capacitors:
    """The request's own figures win, and with them losses earn no credit."""
    own = rules.amplifier or _NO_FIGURES
    if amplifier is None or rules.supply_v is None or own.capacitor_j is not None:
        return Capacitors(own.capacitor_j or 0.0)
    capacitors = capacitors_of(amplifier, rules.supply_v)
    return capacitors if own.resistor_w is None else capacitors._replace(efficiency=1.0)


def _loads(
    motor: DriveMotor, shaft: Shaft, rules: MotorRules, back: Regeneration, capacitors: Capacitors, one_way: bool
) -> _Loads:
    factor, sure_j = rules.safety_factor * capacitors.efficiency, capacitors.energy_j * capacitors.trust
    rotor = motor.rotor_in(rules, shaft.holding_nm > 0) or 0.0
    heaviest = max(rotor, motor.heaviest_rotor_kgm2(shaft.holding_nm > 0))
    nominal = worst = returned(back, capacitors.energy_j, factor)
    if heaviest > rotor or capacitors.trust < 1:
        worst = Returned(*map(max, nominal, returned(_coming_back(shaft, heaviest), sure_j, factor)))
    down = None
    if one_way:
        way_down = coming_back(shaft.cycle, shaft.ratio, shaft.inertia_kgm2 + heaviest, way_down=True)
        down = returned(way_down, sure_j, factor)
    return _Loads(nominal, worst, down)


def _resistors(amplifier: ServoAmplifier | None, rules: MotorRules) -> Sequence[Resistor]:
    """Those to choose from, smallest first: the request's own, the one that it names, or all of the amplifier's."""
    own = rules.amplifier or _NO_FIGURES
    if amplifier is None or own.resistor_w is not None:
        return [Resistor(own.resistor_w)]
    offered = resistors_of(amplifier)
    return [each for each in offered if rules.resistor == (each.item.model if each.item else "")] or offered


def _chosen(resistors: Sequence[Resistor], rules: MotorRules, capacitors: Capacitors, loads: _Loads) -> Resistor:
    """The smallest that has the room asked for, else the largest that passes, and else the largest of all."""
    load = loads.worst if loads.down is None else Returned(*map(max, loads.worst, loads.down))
    sure_j = capacitors.energy_j * capacitors.trust
    passing = None
    for resistor in resistors:
        used = utilization(load, sure_j, resistor)
        # A larger rating does nothing for the peak power, so only the mean asks for room.
        mean_use = load.sustained_w / resistor.mean_w if resistor.mean_w else used
        if used <= FULL:
            if mean_use <= min(rules.resistor_utilization, resistor.usual_use) * FULL:
                return resistor
            passing = resistor
    return passing or resistors[-1]


def _check(
    motor: DriveMotor,
    shaft: Shaft,
    rules: MotorRules,
    capacitors: Capacitors,
    resistor: Resistor,
    loads: _Loads,
    largest: Resistor | None,
) -> Check:
    """The check as the figures stand, and then each doubt that it must also hold for.

    The range of a rotor that is not known is that with the `largest` resistor. Without one, no range is worked out.
    """
    check = check_returned(loads.nominal, capacitors, resistor)
    if check.status == "fail":
        is_sorted = Recurring in map(type, shaft.cycle.segments)
        return replace(check, status="unknown", utilization=None, note=_PULSES) if is_sorted else check
    if shaft.missing or shaft.cycle.has_speed_step:
        return doubted(check, shaft.missing or "The speed jumps, so the energy of a stop is not known.")
    sure = capacitors._replace(energy_j=capacitors.energy_j * capacitors.trust)
    if loads.down is not None and check_returned(loads.down, sure, resistor).status != "pass":
        return doubted(check, "The amplifier may not take the way back down. Add that move to the cycle.")
    has_rotor = motor.rotor_inertia_kgm2 is not None
    worst = check if loads.worst is loads.nominal else check_returned(loads.worst, sure, resistor)
    if check.status == "unknown":
        return replace(check, needs=worst.needs if has_rotor else ())
    if has_rotor and worst.status == "pass":
        return check
    most = _heaviest_rotor(shaft, rules, sure, largest) if largest is not None else None
    return doubted(check, _NO_ROTOR, Need(_ROTOR_FIELD, max=most, unit="kg·m²", note=None if most else _NO_ROTOR))


def _heaviest_rotor(shaft: Shaft, rules: MotorRules, capacitors: Capacitors, resistor: Resistor) -> float | None:
    """The heaviest rotor with which the check passes, or None if not even the lightest does."""

    def used(rotor: float) -> float:
        load = returned(_coming_back(shaft, rotor), capacitors.energy_j, rules.safety_factor * capacitors.efficiency)
        return utilization(load, capacitors.energy_j, resistor)

    return last_within(used, LIGHTEST_ROTOR_KGM2, HEAVIEST_ROTOR_KGM2) if used(LIGHTEST_ROTOR_KGM2) <= 1 else None
