"""Requests a second as a share of the floor's: one worker each, on the same server, with logs and metrics on."""

import json
import sys
import time
from contextlib import ExitStack
from statistics import median
from tempfile import TemporaryFile

import httpx

from axisfit.series import open_catalog
from tests.benchmarks import workloads
from tests.benchmarks.load import cpu_ticks, gets, posts, wrk
from tests.server import free_port, running, serve

ROUNDS, SECONDS = 5, 2
BATCH_CASES = 30_000


def floor_server(factory):
    port = free_port()
    flags = ["--interface", "asgi", "--factory", "--http", "1", "--no-ws", "--port", str(port)]
    return running([sys.executable, "-m", "granian", *flags, f"tests.benchmarks.floors:{factory}"], port, "/up")


def batch_rate(server, body):
    started = time.perf_counter()
    headers = {"content-type": "application/x-ndjson"}
    with httpx.stream("POST", f"{server.url}/v1/batch", content=body, headers=headers, timeout=300) as response:
        answered = sum(chunk.count(b'"status":200') for chunk in response.raise_for_status().iter_raw())
    if answered < 0.99 * BATCH_CASES:  # The mark may straddle two chunks.
        raise RuntimeError(f"Only {answered} cases were answered.")
    return BATCH_CASES / (time.perf_counter() - started)


def main():
    catalog = open_catalog()
    calculations = workloads.calculations(catalog)
    named = [(name, requests) for label, (name, requests, _) in calculations.items() if "named" in label]
    cases = [{"calculation": name, "request": requests[n]} for n in range(workloads.COUNT) for name, requests in named]
    batch = "".join(json.dumps(cases[n % len(cases)] | {"id": n}) + "\n" for n in range(BATCH_CASES)).encode()
    small = posts("/floor", [{"model": "DA25-119", "torque_nm": n, "speed_rpm": 20} for n in range(workloads.COUNT)])
    with ExitStack() as stack:
        floor, fastapi = (stack.enter_context(floor_server(name)) for name in ("litestar_app", "fastapi_app"))
        ours = stack.enter_context(serve(log=stack.enter_context(TemporaryFile())))

        def rate(server, requests):
            def measure():
                return wrk(server, requests, SECONDS)[0]

            measure.latency = lambda: "{:.2g} | {:.2g}".format(*wrk(server, requests, SECONDS, connections=1)[2:])
            return measure

        lines = {
            "bare FastAPI route": (rate(fastapi, small), None),
            "a part's detail": (rate(ours, gets(workloads.detail_paths(catalog))), 0.8),
            **{
                label: (rate(ours, posts(f"/v1/{name}", requests)), target)
                for label, (name, requests, target) in calculations.items()
            },
            "batch of named parts, cases": (lambda: batch_rate(ours, batch), 2),
        }
        print("| work | a second | share of the floor | lowest to highest | target | median, ms | 99th, ms |")
        print("|---" * 7 + "|")
        floors, held, before = [], True, cpu_ticks()
        for label, (measure, target) in lines.items():
            # Each round is set against a floor measured just before it, since a shared machine's speed drifts.
            pairs = [(rate(floor, small)(), measure()) for _ in range(ROUNDS)]
            floors += [base for base, _ in pairs]
            shares = sorted(found / base for base, found in pairs)
            short = target is not None and median(shares) < target
            held &= not short
            typical = median(found for _, found in pairs)
            figures = f"{typical:,.0f} | {median(shares):.3g} | {shares[0]:.3g} to {shares[-1]:.3g}"
            latency = measure.latency() if hasattr(measure, "latency") else " | "
            print(f"| {label} | {figures} | {target or ''}{', missed' if short else ''} | {latency} |", flush=True)
        print(f"| the floor | {median(floors):,.0f} | 1 | | | {rate(floor, small).latency()} |")
    stolen, whole = (after - ticks for ticks, after in zip(before, cpu_ticks(), strict=True))
    print(f"\nThe host took {stolen / whole:.0%} of the processor time. A busy host slows the floor most.")
    return 0 if held else 1
