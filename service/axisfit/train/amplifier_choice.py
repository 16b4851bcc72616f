"""Which amplifier of the catalog drives a motor on the request's supply, and the resistors that it can have."""

from collections.abc import Iterator
from functools import lru_cache
from math import inf

from axisfit.catalog.amplifiers import Pairing, ServoAmplifier, supply_class
from axisfit.findings.check import Check, Need, ruling
from axisfit.train.drive_motor import RATINGS, SECONDARY_MARGIN, DriveMotor
from axisfit.train.link import Item
from axisfit.train.regeneration import Capacitors, Resistor

EFFICIENCY_MARGIN = 1.1
"""Mitsubishi asks for about 10 % on its reverse efficiency (MR-J4-B instruction manual, page 11-13)."""

CHOPPER_V = {200: 370.0, 400: 740.0}
"""Our estimate, on the low side, of the DC link's voltage at which an amplifier of each class turns its resistor on."""

RESISTOR_RATINGS_W = (50, 100, 200, 500, 1000, 2000, 5000, 10000, 20000)
"""The ratings among which a resistor is chosen where the maker allows any."""

ANY_RESISTOR_USE = 0.5
"""Such a resistor is chosen with room to spare. The next size costs little, and it should not limit the train."""


def pairing_on(motor: DriveMotor, supply_v: float) -> Pairing | None:
    """The motor's amplifier for this supply: its standard one, or else another that its maker permits."""
    wanted = supply_class(supply_v)
    if motor.supply_v is not None and supply_class(motor.supply_v) != wanted:
        return None
    return next((each for each in motor.amplifiers if supply_class(each.amplifier.supply_v) == wanted), None)


def check_supply(motor: DriveMotor, supply_v: float, pairing: Pairing | None) -> Check:
    """`supply_voltage`: whether the motor's ratings hold on this supply, with the amplifier that it gets."""
    id, rated_v = "supply_voltage", motor.supply_v
    if pairing is not None:
        source = pairing.amplifier.sources[0]
        if pairing.standard:
            return ruling(
                id, "pass", source, f"The motor and its amplifier are for the {supply_class(supply_v)} V class."
            )
        note = f"{pairing.amplifier.model} may drive this motor, but these ratings are not known to hold with it."
        return ruling(id, "unknown", source, note, Need("/motor", note=note))
    if rated_v is None and motor.amplifiers:
        rated_v = motor.amplifiers[0].amplifier.supply_v
    if rated_v is None:
        note = f"The supply that this motor is rated for is not known. It must be of the class of {supply_v:g} V."
        return ruling(id, "unknown", RATINGS, note, Need("/motor/supply_v", unit="V", note=note))
    status = supply_class(rated_v) == supply_class(supply_v)
    note = f"The motor is rated for {rated_v:g} V, and the supply has {supply_v:g} V."
    return ruling(id, "pass" if status else "fail", RATINGS, note)


def capacitors_of(amplifier: ServoAmplifier, supply_v: float) -> Capacitors:
    """None are counted where their energy is not known.

    They charge from the peak of the mains up to the chopper's voltage, so they absorb less on a higher supply:
    E = C·(U_chopper² − 2·U_supply²) / 2.
    """
    energy_j, rated_v = amplifier.capacitor_j or 0.0, amplifier.capacitor_supply_v
    if rated_v is not None and supply_v > rated_v:
        chopper_v = _chopper_v(amplifier)
        energy_j *= (chopper_v**2 - 2 * supply_v**2) / (chopper_v**2 - 2 * rated_v**2)
    efficiency = min((amplifier.reverse_efficiency or 1.0) * EFFICIENCY_MARGIN, 1.0)
    return Capacitors(energy_j, amplifier.sources[0], efficiency, _trust(amplifier, "capacitor_j"))


@lru_cache(maxsize=256)
def resistors_of(amplifier: ServoAmplifier) -> tuple[Resistor, ...]:
    """The built-in resistor or none, then those that the maker names, and then any of a rating that it allows."""
    return tuple(_each_resistor(amplifier))


def _each_resistor(amplifier: ServoAmplifier) -> Iterator[Resistor]:
    source, trust, most_w = amplifier.sources[0], _trust(amplifier, "resistor_w"), amplifier.external_max_w or inf
    peak_w, largest_w = amplifier.resistor_peak_w or inf, amplifier.resistor_w or 0.0
    yield Resistor(amplifier.resistor_w, source, trust, amplifier.resistor_pulse_j or inf, peak_w)
    for named in amplifier.resistors:
        if (mean_w := min(named.mean_power_w, most_w)) > largest_w:
            item = Item("resistor", named.model, amplifier.maker, named.model, note=named.note)
            yield Resistor(largest_w := mean_w, source, trust, inf, peak_w, item)
    share, ohm = amplifier.any_resistor_share, amplifier.min_resistor_ohm
    if share is None or ohm is None:
        return
    peak_w = min(peak_w, _chopper_v(amplifier) ** 2 / ohm)
    for rating_w in RESISTOR_RATINGS_W:
        if (mean_w := min(rating_w * share, most_w)) > largest_w:
            note = (
                f"Any regenerative resistor will do that has {ohm:g} Ω or a little more, never less, and a rating of "
                f"at least {rating_w} W. Without a fan it may take {100 * share:g} % of its rating."
            )
            item = Item("resistor", f"{ohm:g} Ω, {rating_w} W", None, None, note=note)
            yield Resistor(largest_w := mean_w, source, trust, inf, peak_w, item, ANY_RESISTOR_USE)


def amplifier_item(amplifier: ServoAmplifier, counts_capacitors: bool) -> Item:
    notes = []
    if amplifier.single_phase is False:
        notes.append("It needs a three-phase supply.")
    elif amplifier.three_phase is False:
        notes.append("It needs a single-phase supply.")
    if amplifier.note:
        notes.append(amplifier.note)
    if not counts_capacitors:
        notes.append("The energy that its capacitors absorb is not known, so none is counted.")
    notes.append("Confirm the code of its interface.")
    name = amplifier.order_code or amplifier.model
    return Item("amplifier", name, amplifier.maker, name, note=" ".join(notes))


def _chopper_v(amplifier: ServoAmplifier) -> float:
    return CHOPPER_V[supply_class(amplifier.supply_v) or min(CHOPPER_V)]


def _trust(amplifier: ServoAmplifier, figure: str) -> float:
    return 1 - SECONDARY_MARGIN if figure in amplifier.secondary else 1.0
