"""Slow work holds up no quick work, waits in a bounded queue, and ends with its caller."""

import asyncio
import json
import select
import threading
from contextlib import ExitStack
from math import inf
from time import thread_time
from types import SimpleNamespace

import pytest
from litestar.testing import TestClient

from axisfit.api import turns
from axisfit.api.app import create_app
from axisfit.api.http.caller import HungUpError
from axisfit.api.lanes import ON_THE_LOOP_S, Lanes
from axisfit.api.settings import Settings
from axisfit.errors import TooLargeError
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

    assert (asyncio.run(scene()), set(begun)) == ("slow", {"slow"})


def work_for(seconds):
    due = thread_time() + seconds
    while thread_time() < due:
        checkpoint()
    return thread_name()


@pytest.mark.parametrize(("max_slow", "cost_s", "lane"), [(4, 10, "slow"), (3, 1, "long")], ids=["room", "full"])
def test_a_newcomer_is_answered_while_endless_work_goes_on(max_slow, cost_s, lane):
    async def scene():
        lanes, endless = Lanes(max_slow), staying()
        tasks = [asyncio.create_task(lanes.run(endless, lambda: work_for(inf), 10)) for _ in range(3)]
        await asyncio.sleep(0.05)
        try:
            return await asyncio.wait_for(lanes.run(staying(), lambda: work_for(0.05), cost_s), 60)
        finally:
            endless.leave.set()
            assert {type(each) for each in await asyncio.gather(*tasks, return_exceptions=True)} == {HungUpError}

    assert asyncio.run(scene()) == lane


@pytest.mark.parametrize(("max_held_objects", "ended"), [(inf, ["short", "long"]), (-inf, ["long", "short"])])
def test_long_work_shares_the_lane_unless_memory_is_short(monkeypatch, max_held_objects, ended):
    monkeypatch.setattr(turns, "_FIRST_ROUND_S", 0.01)
    monkeypatch.setattr(turns, "_TURN_S", 0.002)
    monkeypatch.setattr(turns, "_PATIENCE_S", inf)
    monkeypatch.setattr(turns, "MAX_HELD_OBJECTS", max_held_objects)

    async def scene():
        lanes, order = Lanes(2), []

        async def ask(name, seconds):
            await lanes.run(staying(), lambda: work_for(seconds), 10)
            order.append(name)

        await asyncio.gather(ask("long", 0.6), ask("short", 0.12))
        return order

    assert asyncio.run(scene()) == ended


def test_work_that_waits_without_a_checkpoint_does_not_lock_the_lane():
    async def scene():
        lanes, released = Lanes(2), threading.Event()
        stuck = lanes.run(staying(), lambda: released.wait(60), 10)
        return await asyncio.gather(stuck, lanes.run(staying(), released.set, 10))

    assert asyncio.run(scene()) == [True, None]


def test_the_deadline_counts_only_a_requests_own_work():
    async def scene():
        lanes = Lanes(4, deadline_s=0.4)
        asked = [lanes.run(staying(), lambda s=s: work_for(s), 10) for s in (inf, 0.3, 0.3)]
        return await asyncio.gather(*asked, return_exceptions=True)

    refusal, *answers = asyncio.run(scene())
    assert (type(refusal), answers) == (TooLargeError, ["slow", "slow"])


def test_the_deadline_refuses_a_request_or_one_case_of_a_batch_and_says_what_to_narrow():
    with TestClient(create_app(Settings(deadline_s=0.05))) as client:
        refused = client.post("/v1/axis-sizing", json=SLOW)
        cases = "\n".join([line(1, SLOW, "axis-sizing"), line(2, actuator_request())])
        answers = [json.loads(text) for text in client.post("/v1/batch", content=cases).text.splitlines()]
    assert [refused.status_code, *(answer["status"] for answer in answers)] == [413, 413, 200]
    for problem in (refused.json(), answers[0]["problem"]):
        assert "0.05 s" in problem["detail"] and "`limit`" in problem["detail"]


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


@pytest.mark.slow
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


@pytest.mark.slow
def test_a_batch_stops_in_the_middle_of_a_case(service):
    body = json.dumps({"calculation": "axis-sizing", "request": SLOW}).encode()
    with caller(service) as client:
        with begin_post(service, "/v1/batch", NDJSON, len(body), body):
            wait_until(lambda: in_flight(client) == 1)
            assert client.post("/v1/batch", content=line(1, actuator_request())).status_code == 503
        wait_until(lambda: in_flight(client) == 0, 5)
        assert client.post("/v1/batch", content=line(1, actuator_request())).status_code == 200
