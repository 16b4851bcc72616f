"""Which motor bolts on to which gearhead or actuator."""

from collections.abc import Mapping

from axisfit.catalog.actuator_fits import ActuatorFit, ActuatorFits
from axisfit.catalog.actuators import Actuator
from axisfit.catalog.adapter_fits import AdapterFits
from axisfit.catalog.database import Database
from axisfit.catalog.gearhead_fits import GearheadFit, GearheadFits, with_shaft_length
from axisfit.catalog.gearheads import Gearhead, Output, VendorGearhead
from axisfit.catalog.motors import Motor
from axisfit.catalog.mounts import SAME_MM, Basis, Mounts
from axisfit.catalog.rated_gearheads import InputSide, RatedGearhead

__all__ = ["ActuatorFit", "Basis", "Fits", "GearheadFit"]


class Fits:
    """The vendors' combination tables, and inference where they are silent.

    A motor may be a catalog record, a record with the caller's figures laid over it, or figures alone.
    """

    def __init__(
        self,
        database: Database,
        motors: Mapping[str, Motor],
        gearheads: Mapping[str, Gearhead],
        actuators: Mapping[str, Actuator],
    ) -> None:
        self._motors = motors
        self._mounts = Mounts(motors, gearheads.values())
        with_tables = {model: part for model, part in gearheads.items() if isinstance(part, VendorGearhead)}
        self._gearheads = GearheadFits(database, with_tables, self._mounts.bolts)
        self._adapters = AdapterFits(motors.values(), self._mounts)
        self._shafts_mm = {mm for motor in motors.values() if (mm := self.shaft_mm(motor)) is not None}
        sides = (part.input_side for part in gearheads.values() if isinstance(part, RatedGearhead))
        self._groups = {side: self._name_of(side, place) for place, side in enumerate(dict.fromkeys(sides)) if side}
        self._actuators = ActuatorFits(database, motors, actuators, self._mounts)

    def gearhead(self, motor: Motor, part: Gearhead, output: Output) -> GearheadFit:
        if isinstance(part, RatedGearhead) and part.input_side is not None:
            return self._adapters.fit(motor, part, part.input_side)
        fit = self._gearheads.fit(self._mounts.of(motor), motor.rated_power_w, part, output)
        return fit if motor.shaft_length_mm is None else with_shaft_length(fit, motor.shaft_length_mm)

    def actuator(self, motor: Motor, part: Actuator) -> ActuatorFit:
        return self._actuators.fit(self._mounts.of(motor), motor, part)

    def mount_group(self, part: Gearhead | Actuator) -> str | None:
        """A name that is the same for parts that take the same motors, or None if the part's mounts are not known."""
        if isinstance(part, RatedGearhead):
            side = part.input_side
            return None if side is None else self._groups.get(side) or self._name_of(side)
        if isinstance(part, Gearhead):
            return part.model
        return f"{part.series} frame {part.frame}" if part.brackets else None

    def _name_of(self, side: InputSide, place: int = 0) -> str:
        """A bore alone is named by the thickest catalog shaft that it takes, so requests can add only a few groups."""
        if side.adapters or side.bores_mm:
            return f"input side {place}"
        return f"shafts up to {max((mm for mm in self._shafts_mm if mm <= side.max_bore_mm + SAME_MM), default=0)}"

    def shaft_mm(self, motor: Motor) -> float | None:
        """The motor's shaft, by its dimensions or its flange code."""
        return self._mounts.of(motor).face.shaft_mm

    def least_peak_torque_nm(self, motor: Motor) -> float:
        """A torque that the motor's peak surely reaches, or 0: its own figure, or what the combination tables show."""
        if motor.peak_torque_nm is not None:
            return motor.peak_torque_nm
        record = self._motors.get(motor.model)
        if record is None or record.rated_power_w not in (None, motor.rated_power_w):
            return 0.0
        return self._gearheads.least_peak_nm.get(motor.model, 0.0)
