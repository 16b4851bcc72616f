"""The tail: what a small request that is hard to answer costs, as a multiple of a usual request of its calculation.

Each is timed in the process, after one run that fills the catalog's caches. `python -m tests.benchmarks.tail 100 300`
hunts among other seeds, and prints the worst requests.
"""

import json
import sys
from statistics import median
from time import process_time

from axisfit.errors import InputError
from axisfit.series import open_catalog
from axisfit.sizing.engine import Engine
from tests import machines
from tests.benchmarks import workloads
from tests.benchmarks.awkward import HOIST, KINDS, WORST_SEEDS, awkward, crank

TARGET = 200
SEEDS = range(60)


def usual_machine(rng):
    axes = zip("XYZ", (machines.screw_axis, machines.screw_axis, machines.actuator), ("Y", "Z", ""), strict=True)
    return {"axes": [{"name": name, "request": make(rng), "carries": list(next_one)} for name, make, next_one in axes]}


def with_a_motor(make, model):
    return lambda rng: make(rng) | {"motor": {"model": model}}


USUAL = {
    "gearhead-sizing": with_a_motor(workloads.gearhead, "HG-KR43"),
    "actuator-life": with_a_motor(workloads.actuator, "HG-KR13"),
    "coupling-resonance": workloads.coupling,
    "load-cycle": machines.geared,
    "guide-life": lambda rng: workloads.guide(rng) | {"limit": 10},
    "axis-sizing": workloads.rotary_axis,
    "machine-sizing": usual_machine,
}
"""Gearheads and actuators have a motor here, as they have in most of the awkward requests."""


def seconds(engine, calculation, request):
    """The least of two runs, or 0 for a request that is refused."""
    body, times = json.dumps(request).encode(), []
    for _ in range(2):
        started = process_time()
        try:
            engine.run(calculation, engine.decode(calculation, body))
        except InputError:
            return 0.0
        times.append(process_time() - started)
    return min(times)


def main(seeds=SEEDS, shows_requests=False):
    """`headroom` judges each train some fifty times, so requests that have it at their top are left to `slowest`."""
    engine, missed = Engine(open_catalog()), False
    usual_s = {
        calculation: median(seconds(engine, calculation, each) for each in workloads.requests(make, count=30))
        for calculation, make in USUAL.items()
    }
    print("| kind | usual | median | worst | worst, as a multiple | its seed | over the target |\n" + "|---" * 7 + "|")
    for kind, (calculation, _) in KINDS.items():
        requests = {seed: awkward(kind, seed) for seed in (*seeds, *WORST_SEEDS.get(kind, ()))}
        if kind == "rotary axis":
            requests |= {"the hoist": HOIST, "the crank": crank()}
        times = {seed: seconds(engine, calculation, each) for seed, each in requests.items() if "headroom" not in each}
        worst, usual = max(times, key=times.get), usual_s[calculation]
        over = sum(each > TARGET * usual for each in times.values())
        missed |= over > 0
        figures = f"{1e3 * usual:.2g} ms | {1e3 * median(times.values()):.3g} ms | {1e3 * times[worst]:.0f} ms"
        print(f"| {kind} | {figures} | {times[worst] / usual:.0f} | {worst} | {over} of {len(times)} |", flush=True)
        if shows_requests:
            print(json.dumps(requests[worst]))
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(range(int(sys.argv[1]), int(sys.argv[2])), shows_requests=True))
