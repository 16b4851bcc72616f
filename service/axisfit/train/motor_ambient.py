"""A motor in the request's ambient temperature: whether it may run there, and how much of its rating it keeps."""

from axisfit.findings.check import Check, Need, Status
from axisfit.train.drive_motor import RATED, RATINGS, DriveMotor

RATED_FROM_C, RATED_UP_TO_C = 0.0, 40.0
"""Any servo motor is taken to run in this range. Makers rate their motors for 40 °C (IEC 60034-1)."""

DERATED_UP_TO_C = 60.0
"""The highest ambient that a maker of the catalog allows with a lower torque."""

CAUTIOUS_DERATING_PER_K = 0.02
"""Our margin for a motor that is given by its figures alone: about twice what Siemens takes off for each K."""


def sure_range_c(motor: DriveMotor) -> tuple[float, float]:
    """The ambient temperatures in which the motor is known to run."""
    usual_high_c = DERATED_UP_TO_C if RATED in motor.own or not motor.model else RATED_UP_TO_C
    return (
        RATED_FROM_C if motor.min_ambient_c is None else motor.min_ambient_c,
        usual_high_c if motor.max_ambient_c is None else motor.max_ambient_c,
    )


def passing_range_c(motor: DriveMotor) -> tuple[float, float]:
    """The ambient temperatures in which the motor can pass. Above 40 °C, that takes a known derating."""
    low_c, high_c = sure_range_c(motor)
    return low_c, high_c if rated_share(motor, high_c) is not None else RATED_UP_TO_C


def rated_share(motor: DriveMotor, ambient_c: float | None) -> float | None:
    """The share of its rated torque that the motor keeps in this heat, or None if that is not known."""
    if ambient_c is None or ambient_c <= RATED_UP_TO_C:
        return 1.0
    if RATED in motor.own and (motor.model or "max_ambient_c" in motor.own):
        return 1.0  # The caller has given the torque for this heat.
    per_k = motor.derating_per_k if motor.model else CAUTIOUS_DERATING_PER_K
    return None if per_k is None else max(1 - per_k * (ambient_c - RATED_UP_TO_C), 0.01)


def check_ambient(motor: DriveMotor, ambient_c: float) -> Check:
    """`motor_temperature` fails outside the maker's range, and is unknown where only the usual range is left."""
    low_c, high_c = sure_range_c(motor)
    is_cold = ambient_c < max(low_c, RATED_FROM_C)
    limit_c, stated_c = (low_c, motor.min_ambient_c) if is_cold else (high_c, motor.max_ambient_c)
    status: Status = "pass"
    note, needs = None, []
    if low_c <= ambient_c <= high_c:
        note = "The maker's limit is not known, and this one is usual." if stated_c is None else None
    elif stated_c is not None:
        status, note = "fail", f"The motor may not run {'below' if is_cold else 'above'} {limit_c:g} °C."
    else:
        status, note = "unknown", f"It is not known whether the motor may run at {ambient_c:g} °C. Give its limit."
        if is_cold:
            needs.append(Need("/motor/min_ambient_c", unit="°C", note=f"It must be {ambient_c:g} °C or lower."))
        else:
            needs.append(Need("/motor/max_ambient_c", ambient_c, unit="°C"))
    source = RATINGS if stated_c is not None else "The usual range of a servo motor"
    known_c = None if status == "unknown" else limit_c
    return Check("motor_temperature", status, ambient_c, known_c, "°C", None, source, note, tuple(needs))
