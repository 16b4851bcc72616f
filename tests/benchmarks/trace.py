"""Times long traces: `python -m tests.benchmarks.trace`.

A good one is set against DuckDB's plain read of the same file, and one with a bad last row against a good one.
"""

import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb
import numpy as np

from axisfit.catalog.database import OFFLINE
from axisfit.errors import InputError
from axisfit.files.traces.read import MAX_SAMPLES, TraceOptions, read_trace
from tests.traces import CYCLE, sample

SAMPLES = 1_000_000
ROUNDS = 7
MAX_RATIO = 3
BAD_ROWS = {"A word": "5000,0,oops", "An empty cell": "5000,0,", "A time that runs backwards": "1,0,0"}


def traces():
    instants = np.arange(SAMPLES) / 1000
    speed, torque = sample(CYCLE, instants)
    noise = np.random.default_rng(1).normal(size=(2, SAMPLES))
    yield "clean", (instants, speed, torque)
    yield "noisy", (instants, speed + 0.05 * noise[0], torque + 10 * noise[1])
    yield "smooth", (instants, 20 * np.sin(instants), 300 * np.cos(instants) + 100 * np.sin(instants) + 5 * noise[1])


def plain_read(path):
    with duckdb.connect(config=OFFLINE) as connection:
        return connection.execute("SELECT * FROM read_csv(?)", [str(path)]).fetchnumpy()


def seconds(work, *arguments):
    start = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - start


def refuse(path):
    try:
        read_trace(path, TraceOptions(), [])
    except InputError as error:
        if error.fault.row == MAX_SAMPLES + 1:
            return
    raise AssertionError("The last row was not named.")


def refusals_hold(path):
    instants = np.arange(MAX_SAMPLES - 1) / 1000
    columns = dict(zip(("time_s", "speed_rpm", "torque_nm"), (instants, *sample(CYCLE, instants)), strict=True))
    with duckdb.connect(config=OFFLINE) as connection:
        connection.register("samples", columns)
        connection.sql("SELECT round(COLUMNS(*), 4) FROM samples").write_csv(str(path))
    size, good = path.stat().st_size, min(seconds(read_trace, path, TraceOptions(), []) for _ in range(3))
    print(f"\n| The last of {MAX_SAMPLES:,} rows | good trace | refusal | ratio | at most |\n|---|---|---|---|---|")
    held = True
    for name, row in BAD_ROWS.items():
        with path.open("a") as file:
            file.truncate(size)
            file.write(row + "\n")
        bad = min(seconds(refuse, path) for _ in range(3))
        print(f"| {name} | {good:.2f} s | {bad:.2f} s | {bad / good:.2f} | {MAX_RATIO} |", flush=True)
        held &= bad <= MAX_RATIO * good
    return held


def main():
    print(f"| {SAMPLES:,} samples | segments | DuckDB's read | axisfit | ratio | at most |\n|---|---|---|---|---|---|")
    held = True
    with TemporaryDirectory() as folder:
        path = Path(folder, "trace.csv")
        for name, columns in traces():
            np.savetxt(path, np.column_stack(columns), "%.4f", ",", header="time_s,speed_rpm,torque_nm", comments="")
            count = len(read_trace(path, TraceOptions(), []).segments)
            rounds = [(seconds(plain_read, path), seconds(read_trace, path, TraceOptions(), [])) for _ in range(ROUNDS)]
            floor, ours = np.min(rounds, axis=0)
            print(
                f"| {name} | {count:,} | {floor:.3f} s | {ours:.3f} s | {ours / floor:.2f} | {MAX_RATIO} |", flush=True
            )
            held &= ours <= MAX_RATIO * floor
        held &= refusals_hold(path)
    print("\nEvery ratio holds." if held else f"\nA ratio is over {MAX_RATIO}.")
    return 0 if held else 1


if __name__ == "__main__":
    sys.exit(main())
