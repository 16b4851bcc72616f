"""Which motors an axis may use, in which order, and which of them fit a part."""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import NamedTuple

from msgspec.structs import replace

from axisfit.catalog.actuators import Actuator
from axisfit.catalog.amplifiers import SUPPLY_CLASSES, supply_class
from axisfit.catalog.gearheads import Gearhead
from axisfit.catalog.motors import Motor
from axisfit.catalog.store import Catalog
from axisfit.errors import InputError
from axisfit.findings.assumptions import Assumption
from axisfit.sizing.axis.request import AxisRequest
from axisfit.sizing.gearhead.wishes import output_of
from axisfit.sizing.motor_input import MotorInput, assume_ratio, completed, driving_motor, from_catalog
from axisfit.sizing.naming import chosen
from axisfit.train.amplifier_choice import check_supply, pairing_on
from axisfit.train.drive_motor import DriveMotor, MotorRules
from axisfit.train.motor_envelope import NO_MOTORS, MotorEnvelope, Pool, envelope_of, pool_of

Pools = Callable[[Gearhead | Actuator | None], Pool]
"""The motors for a part. With no part, or with one whose mounts are not known, any motor will do."""


class _Wishes(NamedTuple):
    """What a request asks of the catalog's motors. A superseded series is not put last if it `names_series`."""

    makers: frozenset[str]
    series: frozenset[str]
    names_series: bool
    supply_v: float | None
    load_falls: bool


def axis_rules(request: AxisRequest, rules: MotorRules) -> MotorRules:
    """The rules of the train's main part, with what only a whole axis asks of its motor and amplifier."""
    if request.supply_v is None:
        return rules
    parts = request.parts
    resistor = None if parts is None else parts.resistor or ("" if parts.amplifier else None)
    return replace(
        rules, supply_v=request.supply_v, resistor=resistor, resistor_utilization=request.max_utilization or 1.0
    )


class MotorChoice:
    """Pairs a part with the motors that its vendor lists for it, or that are inferred to fit."""

    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        motors = (completed(from_catalog(catalog, motor), []) for motor in catalog.motors.values())
        by_size = sorted((motor for motor in motors if motor.rated_torque_nm is not None), key=_rank)
        self._motors = [(motor, envelope_of(motor, place)) for place, motor in enumerate(by_size)]
        self._makers = {motor.maker or "" for motor in catalog.motors.values()}
        self._series = {motor.series for motor in catalog.motors.values()}
        self._fitting: dict[str, list[tuple[DriveMotor, MotorEnvelope]]] = {}
        self._among = lru_cache(maxsize=16)(self._pools_among)

    def pools(self, request: AxisRequest, assumptions: list[Assumption], with_inertia: bool, load_falls: bool) -> Pools:
        """`with_inertia` says that the inertia ratio is checked, and `load_falls` that the motor needs a brake."""
        with_inertia &= request.max_inertia_ratio is None
        supply_v = None if request.supply_v is None else _class_voltage(request.supply_v)
        if request.motor is None:
            if with_inertia:
                assume_ratio(assumptions, None)
            makers = chosen(request.motor_makers, self._makers, "/motor_makers/{}", "motor maker")
            series = chosen(request.motor_series, self._series, "/motor_series/{}", "motor series")
            names_series = request.motor_series is not None
            return self._among(_Wishes(frozenset(makers), frozenset(series), names_series, supply_v, load_falls))
        if request.motor_makers is not None or request.motor_series is not None:
            raise InputError("/motor", "Give one motor, or else motor_makers and motor_series, not both.")
        motor = self._named(request.motor, request.supply_v, assumptions)
        if with_inertia:
            assume_ratio(assumptions, motor)
        pool = pool_of([envelope_of(motor)])
        is_kept = request.parts is not None  # A train that is asked for is judged, even if its motor does not fit.
        return lambda part: pool if is_kept or self._basis(motor, part) != "none" else NO_MOTORS

    def _named(self, given: MotorInput, supply_v: float | None, assumptions: list[Assumption]) -> DriveMotor:
        motor = driving_motor(self._catalog, given, assumptions, supply_v)
        if motor.rated_torque_nm is None:
            raise InputError("/motor/rated_torque_nm", "Axis sizing needs the motor's rated torque.")
        if supply_v is not None and not motor.model and motor.supply_v is None:
            note = "The motor's figures are taken to hold on this supply. The catalog has no amplifier for it."
            assumptions.append(Assumption("/motor/supply_v", supply_v, note))
        return motor

    def _pools_among(self, wishes: _Wishes) -> Pools:
        """A part's pool is made when it is first needed."""
        wanted = [m for m, _ in self._motors if (m.maker or "") in wishes.makers and m.series in wishes.series]
        if wishes.supply_v is not None:
            wanted = _for_supply(wanted, wishes.supply_v)
        allowed = {motor.model for motor in wanted}
        pools: dict[str, Pool] = {}

        def pool(part: Gearhead | Actuator | None) -> Pool:
            key = (part and self._catalog.fits.mount_group(part)) or ""
            if key not in pools:
                if key not in self._fitting:
                    fitting = (each for each in self._motors if self._basis(each[0], part) in ("listed", "inferred"))
                    self._fitting[key] = list(fitting)
                envelopes = [envelope for motor, envelope in self._fitting[key] if motor.model in allowed]
                pools[key] = pool_of(envelopes, partial(_choice, wishes))
            return pools[key]

        return pool

    def _basis(self, motor: Motor, part: Gearhead | Actuator | None) -> str:
        fits = self._catalog.fits
        if part is None or fits.mount_group(part) is None:
            return "listed"
        if isinstance(part, Gearhead):
            return fits.gearhead(motor, part, output_of(part, None)).basis
        return fits.actuator(motor, part).basis


def _rank(motor: DriveMotor) -> tuple[float, bool, float, str]:
    """The lowest power first, and at equal power a motor with its maker's own figures."""
    return motor.rated_power_w or 0.0, bool(motor.secondary), motor.rated_torque_nm or 0.0, motor.model


def _class_voltage(supply_v: float) -> float:
    """The voltage after which the supply's class is named."""
    if (name := supply_class(supply_v)) is None:
        classes = " or ".join(f"{low_v:g} to {high_v:g} V" for low_v, high_v in SUPPLY_CLASSES.values())
        raise InputError(
            "/supply_v",
            f"The catalog's motors are rated for mains of {classes}, and not for {supply_v:g} V. With a transformer, "
            "give its output. Otherwise leave supply_v out, and give the figures of `motor` and `amplifier`.",
        )
    return name


def _for_supply(motors: list[DriveMotor], supply_v: float) -> list[DriveMotor]:
    """Those with a standard amplifier for this supply or, if none has one, those that are not for another supply."""
    paired = [motor for motor in motors if (pairing := pairing_on(motor, supply_v)) and pairing.standard]
    return paired or [m for m in motors if check_supply(m, supply_v, pairing_on(m, supply_v)).status != "fail"]


def _choice(wishes: _Wishes, motor: DriveMotor) -> int:
    """Superseded motors come last. Before them come derated ones, and on a lift those whose brake cannot be checked."""
    if motor.superseded and not wishes.names_series:
        return 2
    return int(motor.derated or (wishes.load_falls and motor.brake_torque_nm is None))
