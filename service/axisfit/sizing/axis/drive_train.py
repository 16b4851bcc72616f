"""A judged chain as the drive train of an answer, with its bill of materials."""

from typing import get_args

from msgspec.structs import replace

from axisfit.findings.check_ids import load_utilization
from axisfit.sizing.actuator.element import ActuatorDetails
from axisfit.sizing.axis.parts import TrainParts
from axisfit.sizing.axis.result import DriveTrain
from axisfit.sizing.coupling.element import CouplingDetails
from axisfit.sizing.gearhead.element import GearheadDetails
from axisfit.sizing.results import as_candidate
from axisfit.train.chain import Train
from axisfit.train.drive_motor import DriveMotor
from axisfit.train.link import Item, Link, Role
from axisfit.train.machine import MachineDetails

_PLACE_IN_BILL = {role: place for place, role in enumerate(get_args(Role))}

_ONE_FOR_ALL_DRIVES: frozenset[Role] = frozenset({"rail"})
"""The roles of the parts that belong to the carriage, however many drive trains move it."""

_LIVES = ("life_h", "bearing_life_h", "gear_life_h", "screw_life_h", "support_life_h", "guide_life_h")
"""The values from which the train's shortest life is taken."""


def as_drive_train(train: Train, motor: DriveMotor) -> DriveTrain:
    drives = machine.drives if (machine := train.details(MachineDetails)) is not None else 1
    bill = sorted(_items(train, drives), key=lambda item: _PLACE_IN_BILL[item.role])
    parts = TrainParts(**{item.role: item.model for item in reversed(bill)})  # Of two in one role, the first counts.
    answer = as_candidate(DriveTrain, train, motor=bill[0].model, bill_of_materials=bill, parts=parts)
    if (coupling := train.details(CouplingDetails)) is not None:
        answer.coupling, answer.frequency_response = coupling.model, coupling.frequency_response
    if (gearhead := train.details(GearheadDetails)) is not None:
        answer.rating_curve = gearhead.rating_curve
    if (actuator := train.details(ActuatorDetails)) is not None:
        answer.cycle = actuator.cycle
    _add_figures_to_compare(answer, train, motor, drives)
    return answer


def _count(link: Link, drives: int) -> int:
    """How many times the machine has the parts of this link."""
    return 1 if drives == 1 or any(item.role in _ONE_FOR_ALL_DRIVES for item in link.items) else drives


def _items(train: Train, drives: int) -> list[Item]:
    if drives == 1:
        return [item for link in train.links for item in link.items]
    return [replace(item, quantity=item.quantity * _count(link, drives)) for link in train.links for item in link.items]


def _add_figures_to_compare(answer: DriveTrain, train: Train, motor: DriveMotor, drives: int) -> None:
    values, masses_kg = answer.values, [link.mass_kg and link.mass_kg * _count(link, drives) for link in train.links]
    values["motor_power_w"] = motor.rated_power_w
    values["mass_kg"] = None if None in masses_kg else sum(filter(None, masses_kg))
    # An element gives a `life_h` of None where one of its own lives is not known.
    values["life_h"] = min(filter(None, map(values.get, _LIVES)), default=None) if values.get("life_h", 1) else None
    values["load_utilization"] = load_utilization(train.checks)
