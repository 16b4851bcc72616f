"""How a batch scales from 10,000 to 100,000 cases, and what it costs other callers. It needs Linux's /proc.

Run `python -m tests.benchmarks.batch_scaling`. The exit status is 1 if time is not linear or memory is not flat.
"""

import io
import statistics
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import msgspec

from axisfit.files.batch.answers import Answerer
from axisfit.files.batch.cases import open_cases
from axisfit.files.tables.cells import ReadOptions
from axisfit.files.tables.writers import MEDIA_TYPES, document, table_row
from axisfit.series import open_catalog
from axisfit.sizing.engine import Engine
from tests.batches import HEADER, actuator_request, lines, row, serving
from tests.benchmarks.load import resident_mb

SMALL, LARGE = 10_000, 100_000
MAX_GROWTH_MB = 100
MAX_COST_RATIO = 1.5


def cases(format, count):
    if format == "ndjson":
        return lines(count)
    rows = (row(n, 1 + n / count).split(",") for n in range(count))
    typed = ([float(cell) if cell[0].isdigit() else cell for cell in cells] for cells in rows)
    return b"".join(document(format, HEADER.split(","), (table_row(format, cells) for cells in typed)))


def peak_memory_mb(pid):
    """The peak resident memory of a process and of those below it."""
    return sum(resident_mb(pid, "VmHWM"))


def batch_time_s(client, format, body):
    headers = {"content-type": MEDIA_TYPES[format], "accept": MEDIA_TYPES[format]}
    started = time.perf_counter()
    with client.stream("POST", "/v1/batch?calculation=actuator-life", content=body, headers=headers) as response:
        response.raise_for_status()
        for _ in response.iter_raw():
            pass
    return time.perf_counter() - started


def single_times_ms(client, go_on):
    times = []
    while go_on(times):
        started = time.perf_counter()
        client.post("/v1/actuator-life", json=actuator_request()).raise_for_status()
        times.append(1000 * (time.perf_counter() - started))
        time.sleep(0.01)
    cuts = statistics.quantiles(times, n=100)
    return f"median {cuts[49]:.1f} ms, 99th percentile {cuts[98]:.1f} ms"


def overhead_us():
    """What a line costs, and what the same request costs alone: decoded, calculated and encoded."""
    engine, body = Engine(open_catalog()), lines(SMALL)
    requests = [msgspec.json.encode(msgspec.json.decode(text)["request"]) for text in body.splitlines()]

    def alone():
        for request in requests:
            msgspec.json.encode(engine.run("actuator-life", engine.decode("actuator-life", request)))

    def in_a_batch():
        opened = open_cases(io.BytesIO(body), None, ReadOptions())
        for _ in Answerer.of(opened, "ndjson").pieces(engine, opened.entries()):
            pass

    def cost_us(work):
        started = time.process_time()
        work()
        return 1e6 * (time.process_time() - started) / SMALL

    return [min(costs) for costs in zip(*((cost_us(in_a_batch), cost_us(alone)) for _ in range(5)), strict=True)]


def main():
    print("A named-part case takes {:.0f} µs as a line of a batch, and {:.0f} µs alone.\n".format(*overhead_us()))
    print(f"| in and out | {SMALL:,} cases | {LARGE:,} cases | growth of peak memory |\n|---|---|---|---|")
    held = True
    for format in MEDIA_TYPES:
        with serving() as (server, client):
            small_s = batch_time_s(client, format, cases(format, SMALL))
            before_mb = peak_memory_mb(server.pid)
            large_s = batch_time_s(client, format, cases(format, LARGE))
            growth_mb = peak_memory_mb(server.pid) - before_mb
        print(f"| {format} | {small_s:.2f} s | {large_s:.2f} s | {growth_mb:.0f} MB |", flush=True)
        held &= growth_mb < MAX_GROWTH_MB and large_s / LARGE < MAX_COST_RATIO * small_s / SMALL
    with serving() as (_, client), ThreadPoolExecutor(1) as pool:
        print("\nA single call, with no batch:", single_times_ms(client, lambda times: len(times) < 200))
        batch = pool.submit(batch_time_s, client, "ndjson", lines(LARGE))
        print("A single call, during a batch:", single_times_ms(client, lambda _: not batch.done()))
        batch.result()
    print("\nTime is linear and memory is flat." if held else "\nTime is not linear, or memory is not flat.")
    return 0 if held else 1


if __name__ == "__main__":
    sys.exit(main())
