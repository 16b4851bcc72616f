"""Slow work holds up no quick work, waits in a bounded queue, and ends with its caller."""

import asyncio
import json
import select
import threading
from contextlib import ExitStack
from types import SimpleNamespace

import pytest

from axisfit.api.http.caller import HungUpError
from axisfit.api.lanes import ON_THE_LOOP_S, Lanes
from axisfit.sizing.engine import CALCULATIONS
from axisfit.stopping import checkpoint
from tests.batches import actuator_request, line, lines, wait_until
from tests.benchmarks.slowest import cranks, waves
from tests.operations import CSV, NDJSON, TRACE, begin_post, caller, status_of
from tests.server import serve

SLOW = {"load": waves(4000), "limit": 1000, "explain": True}
COUPLING = next(iter(CALCULATIONS["coupling-resonance"].examples.values()))


def staying():
    """A request whose caller hangs up once `leave` is set."""
    leave = asyncio.Event()

    async def receive():
        await leave.wait()
        return {"type": "http.disconnect"}

    return SimpleNamespace(receive=receive, leave=leave)


def thread_name():
    return threading.current_thread().name.partition("_")[0]


@pytest.mark.parametrize(("cost_s", "thread"), [(0, "MainThread"), (0.01, "quick"), (0.2, "long"), (10, "slow")])
def test_the_cost_picks_the_thread(cost_s, thread):
    assert asyncio.run(Lanes(1).run(staying(), thread_name, cost_s)) == thread


def test_work_that_outruns_its_estimate_moves_on():
    begun = []

    def work():
        begun.append(thread_name())
        while begun[-1] != "long":
            checkpoint()
        return "done"

    assert asyncio.run(Lanes(1).run(staying(), work, 0)) == "done"
    assert begun == ["MainThread", "quick", "long"]


def test_a_caller_that_goes_stops_its_work_or_leaves_the_queue():
    begun = []

    def endless():
        begun.append(thread_name())
        while True:
            checkpoint()

    async def scene():
        lanes, requests = Lanes(2), [staying(), staying()]
        tasks = [asyncio.create_task(lanes.run(request, endless, 10)) for request in requests]
        while not begun:
            await asyncio.sleep(0.001)
        for request, task in reversed(list(zip(requests, tasks, strict=True))):
            request.leave.set()
            with pytest.raises(HungUpError):
                await task
        return await lanes.run(staying(), thread_name, 10)

    assert (asyncio.run(scene()), begun) == ("slow", ["slow"])


@pytest.mark.parametrize(
    ("name", "request_", "on_the_loop"),
    [
        ("actuator-life", actuator_request(), True),
        ("coupling-resonance", COUPLING, True),
        ("coupling-resonance", COUPLING | {"models": ["SFR-030SA1"] * 600, "plots": True}, False),
        ("actuator-life", actuator_request() | {"models": ["SG3310A-500H"] * 400}, False),
        ("gearhead-sizing", {"load": waves(3), "limit": 1000}, False),
        ("gearhead-sizing", {"load": waves(2000), "models": ["DA25-119"]}, False),
        ("load-cycle", {"load": cranks()}, False),
    ],
)
def test_only_what_is_cheap_runs_on_the_event_loop(engine, name, request_, on_the_loop):
    assert (CALCULATIONS[name].cost(engine.convert(name, request_)) <= ON_THE_LOOP_S) == on_the_loop


@pytest.fixture(scope="module")
def service():
    with serve("--max-slow", 3, "--max-batches", 1) as started:
        yield started


def in_flight(client):
    return float(client.get("/metrics").text.rpartition("\naxisfit_requests_in_flight ")[2].split()[0]) - 1


def test_slow_callers_are_bounded_hold_up_no_others_and_leave_no_work_behind(service):
    body = json.dumps(SLOW).encode()
    with caller(service) as client:
        with ExitStack() as stack:
            slow = [stack.enter_context(begin_post(service, "/v1/axis-sizing", {}, len(body), body)) for _ in range(10)]
            wait_until(lambda: len(select.select(slow, [], [], 0)[0]) == 7)
            assert {status_of(each) for each in select.select(slow, [], [], 0)[0]} == {503}
            refused = client.post("/v1/axis-sizing", json=SLOW)
            assert (refused.status_code, refused.headers["retry-after"]) == (503, "5")
            others = [
                client.post("/v1/axis-sizing", json={"load": waves(4)}),
                client.post("/v1/actuator-life", json=actuator_request(), headers={"accept": "text/html"}),
                client.post("/v1/batch", content=lines(3), headers=NDJSON),
                client.post("/v1/load-cycle", content=TRACE, headers=CSV),
                client.get("/v1/motors"),
            ]
            assert {response.status_code for response in others} == {200}
            wait_until(lambda: in_flight(client) == 3)
        wait_until(lambda: in_flight(client) == 0, 5)
        assert client.post("/v1/axis-sizing", json=SLOW | {"motor": {"model": "HG-KR43"}}).status_code == 200


def test_a_batch_stops_in_the_middle_of_a_case(service):
    body = json.dumps({"calculation": "axis-sizing", "request": SLOW}).encode()
    with caller(service) as client:
        with begin_post(service, "/v1/batch", NDJSON, len(body), body):
            wait_until(lambda: in_flight(client) == 1)
            assert client.post("/v1/batch", content=line(1, actuator_request())).status_code == 503
        wait_until(lambda: in_flight(client) == 0, 5)
        assert client.post("/v1/batch", content=line(1, actuator_request())).status_code == 200
