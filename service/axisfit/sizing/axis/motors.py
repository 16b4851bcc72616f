"""Which motors an axis may use, and which of them fit a part."""

from collections.abc import Callable
from functools import lru_cache

from axisfit.catalog.actuators import Actuator
from axisfit.catalog.gearheads import Gearhead
from axisfit.catalog.motors import Motor
from axisfit.catalog.store import Catalog
from axisfit.errors import InputError
from axisfit.findings.assumptions import Assumption
from axisfit.sizing.axis.request import AxisRequest
from axisfit.sizing.motor_input import assume_ratio, completed, driving_motor, from_catalog
from axisfit.sizing.naming import chosen
from axisfit.train.drive_motor import DriveMotor
from axisfit.train.motor_envelope import NO_MOTORS, MotorEnvelope, Pool, envelope_of, pool_of

Pools = Callable[[Gearhead | Actuator | None], Pool]
"""The motors for a part. With none, or with one that is given by its ratings, any motor will do."""


class MotorChoice:
    """Pairs a part with the motors that its vendor lists for it, or that are inferred to fit."""

    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        motors = (completed(from_catalog(catalog, motor), []) for motor in catalog.motors.values())
        rated = (motor for motor in motors if motor.rated_torque_nm is not None)
        by_size = sorted(rated, key=lambda motor: (motor.rated_power_w or 0.0, motor.rated_torque_nm, motor.model))
        self._motors = [(motor, envelope_of(motor, place)) for place, motor in enumerate(by_size)]
        self._makers = {motor.maker or "" for motor in catalog.motors.values()}
        self._series = {motor.series for motor in catalog.motors.values()}
        self._fitting: dict[str, list[tuple[DriveMotor, MotorEnvelope]]] = {}
        self._among = lru_cache(maxsize=16)(self._pools_among)

    def pools(self, request: AxisRequest, assumptions: list[Assumption], with_inertia: bool) -> Pools:
        with_inertia &= request.max_inertia_ratio is None
        if request.motor is None:
            if with_inertia:
                assume_ratio(assumptions, None)
            makers = chosen(request.motor_makers, self._makers, "/motor_makers/{}", "motor maker")
            series = chosen(request.motor_series, self._series, "/motor_series/{}", "motor series")
            return self._among(frozenset(makers), frozenset(series))
        if request.motor_makers is not None or request.motor_series is not None:
            raise InputError("/motor", "Give one motor, or else motor_makers and motor_series, not both.")
        motor = driving_motor(self._catalog, request.motor, assumptions)
        if motor.rated_torque_nm is None:
            raise InputError("/motor/rated_torque_nm", "Axis sizing needs the motor's rated torque.")
        if with_inertia:
            assume_ratio(assumptions, motor)
        pool = pool_of([envelope_of(motor)])
        return lambda part: NO_MOTORS if self._basis(motor, part) == "none" else pool

    def _pools_among(self, makers: frozenset[str], series: frozenset[str]) -> Pools:
        """A part's pool is made when it is first needed."""
        pools: dict[str, Pool] = {}

        def pool(part: Gearhead | Actuator | None) -> Pool:
            key = (part and self._catalog.fits.mount_group(part)) or ""
            if key not in pools:
                if key not in self._fitting:
                    fitting = (each for each in self._motors if self._basis(each[0], part) in ("listed", "inferred"))
                    self._fitting[key] = list(fitting)
                allowed = [reach for m, reach in self._fitting[key] if (m.maker or "") in makers and m.series in series]
                pools[key] = pool_of(allowed)
            return pools[key]

        return pool

    def _basis(self, motor: Motor, part: Gearhead | Actuator | None) -> str:
        fits = self._catalog.fits
        if part is None or fits.mount_group(part) is None:
            return "listed"
        fit = fits.gearhead(motor, part, part.outputs[0]) if isinstance(part, Gearhead) else fits.actuator(motor, part)
        return fit.basis
