"""Start-up time, memory under load, and the cost of a catalog ten times the size."""

import copy
import random
import time
from statistics import median

import msgspec

from axisfit.series import open_catalog
from axisfit.sizing.engine import Engine
from tests.benchmarks import workloads
from tests.benchmarks.load import gets, posts, resident_mb, wrk
from tests.server import serve

WARM_UP, REQUESTS = 30_000, 200_000


def ready_s():
    started = time.perf_counter()
    with serve():
        return time.perf_counter() - started


def memory_mb(catalog):
    """A worker's memory after 30,000 requests of every kind, and after 200,000 more."""
    lists = [f"/v1/{kind}?limit=20" for kind in ("gearheads", "actuators", "couplings", "motors")]
    mixed = gets(workloads.detail_paths(catalog) + lists)
    for label, (name, requests, _) in workloads.calculations(catalog).items():
        mixed += posts(f"/v1/{name}", requests[:20] if "axis" in label else requests)
    with serve() as server:

        def after(requests):
            while requests > 0:
                requests -= wrk(server, mixed, 5)[1]
            return max(resident_mb(server.process.pid))

        return after(WARM_UP), after(REQUESTS)


def tenfold(catalog):
    larger = copy.copy(catalog)
    for kind in ("gearheads", "actuators", "couplings"):
        parts = getattr(catalog, kind).values()
        copies = (msgspec.structs.replace(part, model=part.model + "X" * n) for part in parts for n in range(10))
        setattr(larger, kind, {part.model: part for part in copies})
    return larger


def with_own_motors(catalog, count=1000):
    """Copies of the motors that Kuroda lists, each with a rotor of its own."""
    larger, rng = copy.copy(catalog), random.Random(1)
    listed = [catalog.motors[f"SGM7J-{size}A"] for size in ("A5", "01", "C2", "02", "04", "06", "08")]
    own = []
    for n, motor in enumerate(rng.choices(listed, k=count)):
        rotor = motor.rotor_inertia_kgm2 * rng.uniform(0.5, 2)
        rotors = {"rotor_inertia_kgm2": rotor, "brake_rotor_inertia_kgm2": 1.2 * rotor}
        own.append(msgspec.structs.replace(motor, model=f"OWN-{n}", series="own", errata=(), **rotors))
    larger.motors = catalog.motors | {motor.model: motor for motor in own}
    return larger


def search_s(engine, name, requests):
    decoded = [engine.convert(name, request) for request in requests]
    started = time.process_time()
    for request in decoded:
        msgspec.json.encode(engine.run(name, request))
    return time.process_time() - started


def main():
    catalog = open_catalog()
    start_s = median(ready_s() for _ in range(5))
    print(f"Ready after {start_s:.2f} s (target 2).", flush=True)
    before, after = memory_mb(catalog)
    print(f"A worker holds {before:.0f} MB, and {after:.0f} MB after {REQUESTS:,} requests (target 150, and flat).")
    held = start_s <= 2 and after < 150 and after - before < 5
    engines = Engine(catalog), Engine(tenfold(catalog))
    for label, (name, requests, _) in workloads.calculations(catalog).items():
        if "search" in label:
            small, large = (min(search_s(engine, name, requests) for _ in range(3)) for engine in engines)
            print(f"Ten times the catalog: {label} costs {large / small:.1f} times as much (target 10).")
            held &= large <= 10 * small
    usual = workloads.requests(workloads.linear_axis, count=30)
    hopeless, engine = [each | {"min_frequency_hz": 5000} for each in usual], Engine(with_own_motors(catalog))
    fast, slow = (min(search_s(engine, "axis-sizing", each) for _ in range(2)) for each in (usual, hopeless))
    print(f"With 1,000 own motors, a search that nothing passes costs {slow / fast:.1f} times a usual one (target 20).")
    held &= slow <= 20 * fast
    return 0 if held else 1
