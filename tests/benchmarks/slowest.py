"""The slowest legal request that is known for each route: its cost, and how long it keeps a quick caller waiting."""

import json
import math
import time
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

from axisfit.files.traces.options import MAX_SAMPLES
from axisfit.mechanics.cycle import MAX_SEGMENTS
from axisfit.mechanics.mechanisms import MAX_MOVES
from axisfit.series import open_catalog
from axisfit.sizing.axis import headroom
from axisfit.sizing.axis.rotary import MAX_TRAIN_SEGMENTS
from axisfit.sizing.calculation import MAX_MODELS
from axisfit.sizing.cost import SEGMENTS_OF_A_CURVED_MOVE
from axisfit.sizing.engine import CALCULATIONS
from axisfit.sizing.gearhead.search import MAX_SEGMENT_CHECKS
from axisfit.sizing.whole_machine.request import MAX_AXES
from axisfit.sizing.work_limits import MAX_SLIDE_SEGMENTS
from tests.batches import actuator_request
from tests.benchmarks.load import resident_mb
from tests.benchmarks.workloads import SCREW_ENDS
from tests.operations import caller
from tests.server import serve

MOTOR = {"model": "HG-KR43"}
MOST = {"limit": 1000, "explain": True}
MOST_WITH_HEADROOM = headroom.MAX_TRAIN_SEGMENTS // SEGMENTS_OF_A_CURVED_MOVE


class Slowest(NamedTuple):
    """`body` is a JSON request, the text of a trace, or none."""

    label: str
    path: str
    body: dict | str | None = None
    accept: str = "application/json"


def waves(count, torque_nm=20):
    """Segments that all differ, so that none can be merged."""
    segments = [
        {
            "duration_s": 0.01,
            "speed_rpm": round(30 + 20 * math.sin(n / 50), 4),
            "end_speed_rpm": round(30 + 20 * math.sin((n + 1) / 50), 4),
            "torque_nm": round(torque_nm * math.cos(n / 37), 4),
        }
        for n in range(count)
    ]
    return {"type": "segments", "segments": segments, "inertia_kgm2": 0.1}


def cranks():
    moves = [{"angle_deg": 1000 + n, "move_time_s": 3, "profile": "modified_sine"} for n in range(MAX_MOVES)]
    return {"type": "slider_crank", "mass_kg": 5, "crank_mm": 60, "rod_mm": 240, "friction": 0.1, "moves": moves}


def cams(count):
    move = {"move_time_s": 1, "dwell_s": 0.2, "profile": "modified_sine", "out_and_back": True}
    return [move | {"distance_mm": 100 + n} for n in range(count)]


def on_cams():
    """The routes and fields whose work is limited by their moves, each at its limit."""
    guide, segments = {"rail_spacing_mm": 200, "block_spacing_mm": 200}, SEGMENTS_OF_A_CURVED_MOVE * MAX_MOVES
    slide = {"mounting": "vertical", "payload_kg": 3, "moves": cams(MAX_MOVES)}
    most = {"limit": MAX_SLIDE_SEGMENTS // segments, "explain": True}
    hopeless = {"drive": "any", "required_life_h": 1e9, "amplifier": {"capacitor_j": 0.1, "resistor_w": 0.1}}

    def screw(moves):
        load = {"type": "ball_screw", "mass_kg": 50, "incline_deg": 90, "moves": cams(moves), "guide": guide}
        return {"load": load}

    yield "actuator-life", "50 cams with a motor", slide | most | {"motor": MOTOR}
    yield "guide-life", "50 cams", {"mass_kg": 50, "moves": cams(MAX_MOVES), "guide": guide} | most
    yield "axis-sizing", "Linear, 50 cams", slide | most
    yield "axis-sizing", "A catalog screw, 50 cams, and nothing passes", screw(MAX_MOVES) | hopeless
    yield (
        "axis-sizing",
        "A catalog screw, 1 cam, `headroom`",
        screw(1) | {"headroom": True, "limit": MOST_WITH_HEADROOM},
    )
    axes = [{"name": f"A{n}", "request": screw(2) | hopeless} for n in range(MAX_AXES)]
    yield "machine-sizing", "24 catalog screws, 2 cams each, and nothing passes", {"axes": axes, "explain": True}


def calculations(catalog):
    def models(parts, count=MAX_MODELS):
        return {"models": (list(parts) * MAX_MODELS)[:count], "explain": True}

    linear = {name: value for name, value in actuator_request().items() if name != "models"}
    coupling = next(iter(CALCULATIONS["coupling-resonance"].examples.values()))
    hopeless = MOST | {"limit": MAX_TRAIN_SEGMENTS // MAX_SEGMENTS, "required_life_h": 1e9, "drive": "any"}
    longest, shorter = waves(MAX_SEGMENTS), waves(MAX_SEGMENT_CHECKS // MAX_MODELS)
    for name, label, request in (
        ("gearhead-sizing", "20,000 segments, `limit` 1000", {"load": longest, "motor": MOTOR} | MOST),
        (
            "gearhead-sizing",
            "1,000 models, 2,000 segments",
            {"load": shorter, "motor": MOTOR} | models(catalog.gearheads),
        ),
        ("actuator-life", "1,000 models with a motor", linear | {"motor": MOTOR} | models(catalog.actuators)),
        ("coupling-resonance", "1,000 models with plots", coupling | models(catalog.couplings)),
        ("load-cycle", "50 moves of a crank", {"load": cranks(), "explain": True}),
        ("axis-sizing", "4,000 segments, `limit` 1000", {"load": waves(MAX_TRAIN_SEGMENTS // 1000)} | MOST),
        ("axis-sizing", "20,000 segments, `limit` 200, and none passes", {"load": longest} | hopeless),
        (
            "axis-sizing",
            "Linear, and nothing passes",
            linear | {"screw_ends": SCREW_ENDS, "min_frequency_hz": 5000} | MOST,
        ),
        ("axis-sizing", "50 moves of a crank, `limit` 200", {"load": cranks()} | MOST | {"limit": 200}),
        *on_cams(),
    ):
        yield Slowest(label, f"/v1/{name}", request)
        yield Slowest("… as a sheet", f"/v1/{name}", request, "text/html")


def others():
    rows = (f"{n / 1000},{50 * math.sin(n / 700):.3f},{20 * math.cos(n / 300):.3f}\n" for n in range(MAX_SAMPLES))
    yield Slowest("A trace of 5,000,000 samples", "/v1/load-cycle", "time_s,speed_rpm,torque_nm\n" + "".join(rows))
    yield Slowest("A list", "/v1/motors?limit=1000")
    yield Slowest("An unknown name", "/v1/errata?model=" + "HG-KR43" * 14)
    yield Slowest("What a motor fits", "/v1/motors/HG-KR23/actuators?limit=1000")
    yield Slowest("All errata", "/v1/errata?limit=1000")


def measure(case):
    """On a worker of its own, so that the peak of memory is this request's."""
    is_trace = isinstance(case.body, str)
    body = None if case.body is None else case.body if is_trace else json.dumps(case.body)
    headers = {"accept": case.accept, "content-type": "text/csv" if is_trace else "application/json"}
    with serve() as server, caller(server) as slow, caller(server) as quick, ThreadPoolExecutor(1) as pool:

        def send():
            started = time.perf_counter()
            response = slow.request("POST" if body else "GET", case.path, content=body, headers=headers, timeout=900)
            if response.status_code not in (200, 404):
                raise RuntimeError(f"{case.label}: {response.text}")
            return time.perf_counter() - started, len(response.content) / 1e6

        def wait_s():
            return quick.post("/v1/actuator-life", json=actuator_request()).raise_for_status().elapsed.total_seconds()

        wait_s()
        sent, waits = pool.submit(send), [wait_s()]
        while not sent.done():
            time.sleep(0.02)
            waits.append(wait_s())
        seconds, answer_mb = sent.result()
        peak_mb = max(resident_mb(server.process.pid, "VmHWM"))
    return f"{seconds:.3g} s | {answer_mb:.2g} MB | {peak_mb:,.0f} MB | {1000 * max(waits):,.0f} ms"


def main():
    print("| route | request | time | answer | worker's peak | longest wait of a quick caller |\n" + "|---" * 6 + "|")
    for case in (*calculations(open_catalog()), *others()):
        print(f"| `{case.path.partition('?')[0]}` | {case.label} | {measure(case)} |", flush=True)
    return 0
