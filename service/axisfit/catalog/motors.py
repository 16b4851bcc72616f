"""Motors, and finding one as people type its name."""

from collections.abc import Iterable

from axisfit.catalog.names import fold
from axisfit.catalog.parts import Erratum, Part


class MotorSummary(Part, frozen=True, kw_only=True):
    """A motor's ratings and mounting. `series` is its maker's, and `flange_code` is Sumitomo's."""

    maker: str | None = None
    rated_power_w: float | None = None
    rated_speed_rpm: float | None = None
    max_speed_rpm: float | None = None
    rated_torque_nm: float | None = None
    peak_torque_nm: float | None = None
    rotor_inertia_kgm2: float | None = None
    shaft_mm: float | None = None
    flange_code: str | None = None
    bolt_circle_mm: float | None = None
    pilot_mm: float | None = None


class Motor(MotorSummary, frozen=True, kw_only=True):
    """Everything known of a motor. One that a caller gives by its figures alone has an empty `model`."""

    sources: tuple[str, ...] = ()
    errata: tuple[Erratum, ...] = ()


class MotorIndex:
    """Finds a motor by its name."""

    def __init__(self, motors: Iterable[Motor]) -> None:
        self._by_name = {fold(motor.model): motor for motor in motors}

    def find(self, name: str) -> Motor | None:
        """The motor that `name` stands for, options and all."""
        return self._by_name.get(fold(name))
