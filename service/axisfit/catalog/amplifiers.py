"""Servo amplifiers: the motors that each one drives, and what it can do with the energy that they give back."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Annotated, NamedTuple

from msgspec import Meta

from axisfit.catalog.kinds import PartKind, same_names
from axisfit.catalog.motors import MotorIndex
from axisfit.catalog.own_tables import WORDS
from axisfit.catalog.parts import Erratum, Part, Record
from axisfit.catalog.series import CUSTOM
from axisfit.errors import CatalogError, quoted

Share = Annotated[float, Meta(ge=0.01, le=1)]

SUPPLY_CLASSES = {200: (200.0, 240.0), 400: (380.0, 480.0)}
"""The classes of mains, each with its lowest and its highest voltage."""


def supply_class(supply_v: float) -> int | None:
    """
    >>> supply_class(230), supply_class(400), supply_class(100)
    (200, 400, None)
    """
    return next((name for name, (low_v, high_v) in SUPPLY_CLASSES.items() if low_v <= supply_v <= high_v), None)


class RegenerativeResistor(Record, frozen=True, kw_only=True):
    """An external resistor for an amplifier. It takes the place of the built-in one, and may take `mean_power_w`."""

    model: str
    mean_power_w: float
    note: str | None = None


class TorqueShares(Record, frozen=True, kw_only=True):
    """A motor that takes more current than the amplifier gives, and the shares of its torques that are left."""

    motor: str
    rated_share: float
    peak_share: float


class ServoAmplifierSummary(Part, frozen=True, kw_only=True):
    """An amplifier at one supply. Its currents are RMS values.

    `capacitor_j` is the energy that its capacitors absorb in one stop. `resistor_w` is the mean power that its
    built-in resistor may take, and is 0 if it has none.
    """

    maker: str | None = None
    supply_v: float
    single_phase: bool | None = None
    three_phase: bool | None = None
    continuous_current_a: float | None = None
    peak_current_a: float | None = None
    capacitor_j: Annotated[float, Meta(ge=0)] | None = None
    resistor_w: Annotated[float, Meta(ge=0)] | None = None


class ServoAmplifier(ServoAmplifierSummary, frozen=True, kw_only=True):
    """Everything known of an amplifier. One that takes two classes of supply has a record for each.

    It is the standard amplifier of its `motors`, whose ratings hold with it. It may also drive its `other_motors`,
    whose ratings may then differ. `aliases` are the same amplifier with other interfaces.

    `capacitor_j` holds at `capacitor_supply_v`, where the maker states one. `reverse_efficiency` is the share of the
    returned energy that reaches the capacitors. In one stop, the built-in resistor may take `resistor_pulse_j`, at up
    to `resistor_peak_w`.

    `resistors` are the external resistors that the maker names. With `any_resistor_share`, any resistor of at least
    `min_resistor_ohm` will do too, if it is loaded to no more than that share of its rating. No external resistor
    may take a mean power above `external_max_w`.

    `secondary` names the figures that come from a third party's transcription alone.
    """

    order_code: str | None = None
    aliases: tuple[str, ...] = ()
    motors: Annotated[tuple[str, ...], WORDS] = ()
    other_motors: tuple[str, ...] = ()
    torque_shares: tuple[TorqueShares, ...] = ()
    peak_time_s: float | None = None
    capacitor_supply_v: float | None = None
    reverse_efficiency: Share | None = None
    resistor_peak_w: float | None = None
    resistor_pulse_j: float | None = None
    resistors: tuple[RegenerativeResistor, ...] = ()
    min_resistor_ohm: float | None = None
    any_resistor_share: Share | None = None
    external_max_w: float | None = None
    note: str | None = None
    secondary: tuple[str, ...] = ()
    sources: tuple[str, ...] = ()
    errata: tuple[Erratum, ...] = ()


AMPLIFIER = PartKind(
    name="amplifier",
    record=ServoAmplifier,
    summary=ServoAmplifierSummary,
    exact=("series", "maker"),
    ranges=same_names("supply_v", "continuous_current_a", "peak_current_a", "capacitor_j", "resistor_w"),
    example="MR-J4-40A",
    alias="aliases",
)


class Pairing(NamedTuple):
    """An amplifier that drives a motor. With a `standard` one, the motor keeps these shares of its ratings."""

    amplifier: ServoAmplifier
    standard: bool
    rated_share: float = 1.0
    peak_share: float = 1.0


def pairings_by_motor(amplifiers: Iterable[ServoAmplifier], motors: MotorIndex) -> dict[str, tuple[Pairing, ...]]:
    """Each motor's amplifiers, the standard ones first. A company's own are read last, and come before a maker's."""
    standard: defaultdict[str, list[Pairing]] = defaultdict(list)
    others: defaultdict[str, list[Pairing]] = defaultdict(list)
    for amplifier in amplifiers:
        shares = {each.motor: (each.rated_share, each.peak_share) for each in amplifier.torque_shares}
        for name in amplifier.motors:
            if (motor := motors.find(name)) is None:
                if amplifier.series == CUSTOM:
                    raise CatalogError(
                        f"amplifiers: {amplifier.model} drives {quoted(name)}, and no motor has that name."
                    )
                continue
            standard[motor.model].insert(0, Pairing(amplifier, True, *shares.get(motor.model, ())))
        for motor in filter(None, map(motors.find, amplifier.other_motors)):
            others[motor.model].append(Pairing(amplifier, False))
    return {model: (*standard[model], *others[model]) for model in standard.keys() | others.keys()}
