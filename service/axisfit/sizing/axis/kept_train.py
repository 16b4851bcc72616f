"""A request with `parts` asks for one train. Here it becomes a request that names each of those parts."""

from collections.abc import Iterator
from contextlib import contextmanager

from msgspec.structs import replace

from axisfit.catalog.actuators import Actuator
from axisfit.catalog.gearheads import Gearhead
from axisfit.catalog.names import fold
from axisfit.catalog.store import Catalog
from axisfit.errors import Fault, InputError, quoted
from axisfit.mechanics.mechanisms import BallScrew, Guided
from axisfit.mechanics.screws import Screw
from axisfit.sizing.axis.parts import TrainParts
from axisfit.sizing.axis.request import AxisRequest
from axisfit.sizing.axis.result import DriveTrain
from axisfit.sizing.motor_input import MotorInput, find_motor
from axisfit.sizing.naming import Names

_NEEDS = {
    "amplifier": "supply_v",
    "resistor": "amplifier",
    "gearhead": "load",
    "actuator": "mounting",
    "coupling": "driven_shaft_mm",
    "screw": "load",
    "support": "load.screw",
    "rail": "load.guide",
}
"""For each role that a train may lack, the field of the request that brings such a part."""


def keeping(request: AxisRequest, parts: TrainParts, names: Names[Gearhead] | Names[Actuator]) -> AxisRequest:
    """The request for just these parts. They take the place of every field that narrows a choice.

    A part that the request gives by its figures stays so. The elements that choose a coupling, an amplifier and a
    resistor read `parts` themselves. `names` finds the main part: a gearhead, or else an actuator.
    """
    request = replace(request, limit=1, distinct=False)
    if parts.motor is not None:
        motor = request.motor or MotorInput(model=parts.motor)  # The request's own may have option letters and figures.
        request = replace(request, motor=motor, motor_makers=None, motor_series=None)
    role, main = ("actuator", parts.actuator) if request.load is None else ("gearhead", parts.gearhead)
    if main is not None and request.gearhead is None:
        request = replace(request, models=[_as_ordered(request, main, f"/parts/{role}", names)], series=None)
    if request.load is None:
        return request
    if main is None and request.drive == "any" and request.gearhead is None:
        request = replace(request, drive="direct", models=None, series=None, output=None, min_ratio=None)
    load = request.load
    if isinstance(load, Guided) and (guide := load.guide) is not None and parts.rail is not None:
        by_ratings = guide.dynamic_load_n is not None or guide.static_load_n is not None
        if not by_ratings:
            load = replace(load, guide=replace(guide, model=parts.rail, makers=None, series=None))
    if isinstance(load, BallScrew) and load.from_catalog:
        screw = load.screw or Screw()
        if parts.screw is not None:
            screw = replace(screw, model=parts.screw, makers=None, make=None)
        load = replace(load, screw=replace(screw, support=parts.support or screw.support))
    return replace(request, load=load)


def _as_ordered(request: AxisRequest, name: str, pointer: str, names: Names[Gearhead] | Names[Actuator]) -> str:
    """The order code that the request has for this model, if it has one, since that fixes the part's options too."""
    model = names.find(name, pointer)[0].model
    for place, listed in enumerate(request.models or ()):
        if fold(name) == fold(model) and names.find(listed, f"/models/{place}")[0].model == model:
            return listed
    return name


@contextmanager
def faults_at_parts(request: AxisRequest, parts: TrainParts) -> Iterator[None]:
    """A fault in a name that came from `parts` is reported there."""
    came_from = {
        "/motor/model": None if request.motor else "motor",
        "/load/guide/model": "rail",
        "/load/screw/model": "screw",
        "/load/screw/support": "support",
        "/models": "actuator" if request.load is None else "gearhead",
        "/models/0": "actuator" if request.load is None else "gearhead",
    }

    def placed(fault: Fault) -> Fault:
        role = came_from.get(fault.pointer)
        return replace(fault, pointer=f"/parts/{role}") if role and getattr(parts, role) else fault

    try:
        yield
    except InputError as error:
        error.place(placed)
        raise


def confirm_kept(catalog: Catalog, request: AxisRequest, parts: TrainParts, train: DriveTrain) -> None:
    """Refuse rather than give another train than the one asked for."""
    for role, field in _NEEDS.items():
        if getattr(parts, role) is not None and getattr(train.parts, role) is None:
            detail = f"This request gives a train with no {role}. Leave this out, or see `{field}`."
            raise InputError(f"/parts/{role}", detail)
    asked = {"bracket": parts.bracket, "amplifier": parts.amplifier, "resistor": parts.resistor}
    if parts.motor is not None and request.motor is not None and request.motor.model is not None:
        asked["motor"] = find_motor(catalog, parts.motor, "/parts/motor").model
    if request.listed_coupling:
        asked["coupling"] = parts.coupling
    for role, name in asked.items():
        found = getattr(train.parts, role)
        if name is not None and found is not None and fold(name) != fold(found):
            detail = f"The rest of the request gives the {role} {quoted(found)}, and not {quoted(name)}."
            raise InputError(f"/parts/{role}", detail)
