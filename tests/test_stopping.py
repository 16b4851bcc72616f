"""Every loop that a request can make long has a checkpoint, and a stop leaves the engine whole."""

from itertools import count

import msgspec
import pytest

from axisfit.report.sheet import render
from axisfit.sizing.engine import CALCULATIONS, Engine
from axisfit.stopping import Stopped, checkpoint, stoppable
from tests.batches import actuator_request
from tests.benchmarks.slowest import cranks, waves
from tests.benchmarks.workloads import SCREW_ENDS

COUPLING = next(iter(CALCULATIONS["coupling-resonance"].examples.values()))
LINEAR = {name: value for name, value in actuator_request().items() if name != "models"}


def after(checkpoints):
    met = count(1)
    return lambda: next(met) > checkpoints


@pytest.mark.parametrize(
    ("name", "fields"),
    [
        ("gearhead-sizing", {"load": waves(5), "models": ["DA25-119"] * 30}),
        ("gearhead-sizing", {"load": waves(5), "limit": 30}),
        ("gearhead-sizing", {"load": waves(5, 1e6), "limit": 30}),
        ("actuator-life", LINEAR | {"models": ["SG3310A-500H"] * 30}),
        ("actuator-life", LINEAR | {"limit": 30}),
        ("coupling-resonance", COUPLING | {"models": ["SFR-030SA1"] * 30}),
        ("load-cycle", {"load": cranks() | {"moves": cranks()["moves"][:5]}}),
        ("axis-sizing", {"load": waves(5), "limit": 30}),
        ("axis-sizing", LINEAR | {"screw_ends": SCREW_ENDS, "min_frequency_hz": 5000, "limit": 30}),
    ],
)
def test_a_calculation_stops_part_way_and_then_gives_its_usual_answer(catalog, engine, name, fields):
    fresh, request = Engine(catalog), engine.convert(name, fields)
    with pytest.raises(Stopped):
        stoppable(lambda: fresh.run(name, request), after(20))
    assert msgspec.json.encode(fresh.run(name, request)) == msgspec.json.encode(engine.run(name, request))


def test_a_sheet_stops_part_way(engine):
    request = engine.convert("actuator-life", LINEAR | {"models": ["SG3310A-500H"] * 30, "explain": True})
    result = engine.run("actuator-life", request)
    with pytest.raises(Stopped):
        stoppable(lambda: render(CALCULATIONS["actuator-life"], request, result), after(20))


def test_a_stop_holds_for_its_own_work_alone():
    with pytest.raises(Stopped):
        stoppable(checkpoint, lambda: True)
    assert checkpoint() is None
