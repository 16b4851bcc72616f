"""Which motor bolts on to which gearhead or actuator."""

from collections.abc import Mapping
from typing import Literal

from axisfit.catalog.actuators import Actuator, Bracket
from axisfit.catalog.database import Database
from axisfit.catalog.gearheads import Gearhead, GearheadInput, Output
from axisfit.catalog.motors import Motor
from axisfit.catalog.parts import Record

Basis = Literal["listed", "inferred", "unknown", "none"]
"""`listed`: in the vendor's table. `inferred`: from the flange code or the dimensions. `unknown`: it may
fit, but the catalog cannot tell. `none`: it does not fit."""


class GearheadFit(Record, frozen=True, kw_only=True):
    """How a motor fits a gearhead. `check_no_load_torque` is the vendor's caution on a small motor."""

    basis: Basis
    source: str
    note: str | None = None
    input: GearheadInput | None = None
    max_input_torque_nm: float | None = None
    max_output_torque_nm: float | None = None
    check_no_load_torque: bool = False
    cautions: tuple[str, ...] = ()


class ActuatorFit(Record, frozen=True, kw_only=True):
    """How a motor fits an actuator, and the couplings that the actuator's vendor recommends."""

    basis: Basis
    source: str
    note: str | None = None
    bracket: Bracket | None = None
    recommended_couplings: tuple[str, ...] = ()


class Fits:
    """The vendors' combination tables, and inference where they are silent."""

    def __init__(
        self,
        database: Database,
        motors: Mapping[str, Motor],
        gearheads: Mapping[str, Gearhead],
        actuators: Mapping[str, Actuator],
    ) -> None:
        pass

    def gearhead(self, motor: Motor, part: Gearhead, output: Output) -> GearheadFit:
        raise NotImplementedError

    def actuator(self, motor: Motor, part: Actuator) -> ActuatorFit:
        raise NotImplementedError
